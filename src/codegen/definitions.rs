//! What the writers have in common.

use crate::input::form::{Definition, Holds};
use crate::input::scenario::SCENARIO;
use serde_json::Value;

/// The JSON in a description.
pub fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap_or_else(|error| panic!("{json} is not JSON: {error}"))
}

/// Every named type that a scenario can hold, in the order of first use.
pub fn within_scenario() -> Vec<&'static Definition> {
    let mut found = Vec::new();
    collect(&SCENARIO.holds, &mut found);
    found
}

fn collect(holds: &Holds, found: &mut Vec<&'static Definition>) {
    match *holds {
        Holds::Defined(definition) => {
            if found.iter().all(|known| known.name != definition.name) {
                found.push(definition);
                collect(&definition.holds, found);
            }
        }
        Holds::List { item, .. }
        | Holds::PerType(item)
        | Holds::Distinct(item)
        | Holds::OneOrMany(item)
        | Holds::Map(item) => collect(item, found),
        Holds::Row { items, .. } => items.iter().for_each(|item| collect(item, found)),
        Holds::Object(keys) => keys.iter().for_each(|key| collect(&key.holds, found)),
        Holds::Tagged(forms) => forms().iter().flat_map(|form| form.keys()).for_each(|key| collect(&key.holds, found)),
        Holds::Number
        | Holds::Between(..)
        | Holds::Whole(_)
        | Holds::Boolean
        | Holds::Text
        | Holds::Name
        | Holds::Choice(_)
        | Holds::NestedNumbers(_) => {}
    }
}
