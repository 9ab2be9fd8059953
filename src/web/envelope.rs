//! How a result crosses to the page.

use super::boundary::{internal, own};
use crate::analysis::list::{Kind, Report};
use crate::error::Result;
use crate::text::json::to_text;
use crate::warning::{Annotations, Topic, Warning};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A result with what its sentences say, for the explorer and the figure. The public API gives out `result` alone.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Envelope<R> {
    pub result: R,
    /// The topic of each of its warnings.
    topics: Vec<Topic>,
    verdict_has_error: bool,
    verdict_has_doubt: bool,
    /// As JSON text, since JavaScript would round the larger counts.
    pub annotations: String,
}

impl<R> Envelope<R> {
    pub fn new(result: R, annotations: &Annotations) -> Self {
        let topics = annotations.warnings.iter().map(Warning::topic).collect();
        let Annotations { verdict_has_error, verdict_has_doubt, .. } = *annotations;
        Self { result, topics, verdict_has_error, verdict_has_doubt, annotations: to_text(annotations) }
    }
}

/// The report in an envelope that a worker has sent. It is read through a `Value`, since a parser of text for each type
/// of result would make the module larger.
pub fn read_report(analysis: Kind, envelope: &str) -> Result<Report> {
    let envelope: Value = own(envelope)?;
    let annotations: Value = own(envelope["annotations"].as_str().unwrap_or_default())?;
    let annotations = Annotations::deserialize(&annotations).map_err(internal)?;
    analysis.read_report(&envelope["result"], annotations).map_err(internal)
}
