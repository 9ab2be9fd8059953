//! The options of a simulation, from JSON.

use crate::analysis::options::{Estimator, KEYS, Method, Options, Precision};
use crate::error::Result;
use crate::model::limits;
use crate::text::json::Field;
use serde_json::{Value, json};

pub fn read(value: &Value) -> Result<Options> {
    let field = Field::root(value, "options");
    field.allow(&KEYS)?;
    read_among_others(&field)
}

/// Reads the options from an object that has other keys too.
pub fn read_among_others(field: &Field) -> Result<Options> {
    let whole = |key, least| field.optional(key, |value| value.integer(least, limits::INTEGER));
    let precision = |value: &Field| match (value.value.as_str(), value.value.as_f64()) {
        (Some("paper"), _) => Ok(Precision::Paper),
        (_, Some(se)) if se > 0.0 => Ok(Precision::StandardError(se)),
        _ => Err(value.expected("\"paper\", or a positive standard error such as 1e-5")),
    };
    Ok(Options {
        runs: whole("runs", 1)?,
        seed: whole("seed", 0)?,
        precision: field.optional("precision", precision)?,
        estimator: field.optional("estimator", |name| name.choice(&Estimator::NAMES))?.unwrap_or_default(),
        max_updates: whole("maxUpdates", 1)?,
        max_steps: whole("maxSteps", 1)?,
        bins: whole("bins", 1)?,
        method: field.optional("method", |name| name.choice(&Method::NAMES))?,
        nodes: field.optional("nodes", Field::boolean)?.unwrap_or(false),
        steps: whole("steps", 1)?,
        discard: whole("discard", 0)?,
        snapshot: field.optional("snapshot", Field::boolean)?.unwrap_or(false),
        joint: false,
        is_brief: false,
        work_budget: None,
    })
}

/// The JSON that [`read`] turns back into these options.
pub fn write(options: &Options) -> Value {
    let precision = options.precision.map(|precision| match precision {
        Precision::Paper => "paper".into(),
        Precision::StandardError(se) => se.into(),
    });
    let estimator = Estimator::NAMES.iter().find(|&&(_, known)| known == options.estimator);
    let estimator = estimator.filter(|_| options.estimator != Estimator::default());
    let entries: [(&str, Option<Value>); 12] = [
        ("runs", options.runs.map(Value::from)),
        ("seed", options.seed.map(Value::from)),
        ("precision", precision),
        ("estimator", estimator.map(|&(name, _)| name.into())),
        ("maxUpdates", options.max_updates.map(Value::from)),
        ("maxSteps", options.max_steps.map(Value::from)),
        ("bins", options.bins.map(Value::from)),
        ("method", options.method.map(|method| json!(method))),
        ("steps", options.steps.map(Value::from)),
        ("discard", options.discard.map(Value::from)),
        ("snapshot", options.snapshot.then_some(Value::Bool(true))),
        ("nodes", options.nodes.then_some(Value::Bool(true))),
    ];
    let given = entries.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?)));
    Value::Object(given.collect())
}

/// The analysis with this name.
#[cfg(any(target_arch = "wasm32", feature = "python"))]
pub fn analysis(name: &str) -> Result<crate::analysis::list::Kind> {
    let names: Vec<_> = crate::analysis::list::Kind::all().map(|kind| (kind.about().name, kind)).collect();
    Field::root(&name.into(), "analysis").choice(&names)
}
