//! How a result crosses to the page.

use super::compact::{Compact, internal, own, own_json};
use crate::analysis::list::{Kind, Report};
use crate::error::Result;
use crate::text::json::to_text;
use crate::warning::{Annotations, Topic, Warning};
use serde::Serialize;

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

/// The report in an envelope that a worker has sent.
pub fn read_report(analysis: Kind, envelope: &str) -> Result<Report> {
    let envelope = own_json(envelope)?;
    let annotations = own(envelope["annotations"].as_str().unwrap_or_default())?;
    analysis.read_report(Compact(&envelope["result"]), annotations).map_err(internal)
}
