//! How a result crosses to the page.

use crate::text::json::to_text;
use crate::warning::{Annotations, Topic, Warning};
use serde::{Deserialize, Serialize};

/// A result with what its sentences say, for the explorer and the figure. The public API gives out `result` alone.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Envelope<R> {
    pub result: R,
    /// The topic of each of its warnings.
    #[serde(skip_deserializing)]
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
