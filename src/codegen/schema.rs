//! The JSON Schema of a scenario.

use super::{definitions, file_forms};
use crate::input::form::{Definition, Form, Holds, Key, Presence};
use crate::input::scenario::{SCENARIO, VERSION};
use crate::model::limits;
use serde_json::{Map, Value, json};

const DESCRIPTION: &str = "The shape of a scenario. The engine also checks what a schema cannot, such as that the \
                           graph exists and that lists fit the edge types.";

pub fn text(notice: &str) -> String {
    let named = definitions::within_scenario().into_iter();
    let named: Map<_, _> = named.map(|definition| (definition.name.to_lowercase(), defined(definition))).collect();
    let mut root = schema(&SCENARIO.holds);
    root["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    root["$comment"] = notice.into();
    root["$defs"] = named.into();
    root["title"] = format!("edgegames scenario, version {VERSION}").into();
    root["description"] = DESCRIPTION.into();
    format!("{root:#}\n")
}

fn defined(definition: &Definition) -> Value {
    let mut schema = match definition.holds {
        Holds::Tagged(forms) => one_of(&[forms(), file_forms::of(definition)].concat()),
        other => schema(&other),
    };
    schema["description"] = definition.doc.into();
    schema
}

fn schema(holds: &Holds) -> Value {
    match *holds {
        Holds::Number => json!({"type": "number"}),
        Holds::Between(least, f64::INFINITY) => json!({"type": "number", "minimum": least}),
        Holds::Between(least, most) => json!({"type": "number", "minimum": least, "maximum": most}),
        Holds::Whole(whole) => json!({"type": "integer", "minimum": whole.least, "maximum": whole.most}),
        Holds::Boolean => json!({"type": "boolean"}),
        Holds::Text => json!({"type": "string"}),
        Holds::Name => json!({"type": ["string", "integer"], "minLength": 1}),
        Holds::Choice(choices) => json!({"enum": choices().iter().map(|choice| choice.name).collect::<Value>()}),
        Holds::List { item, least, most } => list(schema(item), least, most),
        Holds::PerType(item) => list(schema(item), 1, Some(limits::TYPES)),
        Holds::Distinct(list) => {
            let mut list = schema(list);
            list["uniqueItems"] = true.into();
            list
        }
        // Strict validators want a row to have one length.
        Holds::Row { items, least } => {
            json!({"anyOf": (least..=items.len()).map(|length| row(&items[..length])).collect::<Value>()})
        }
        Holds::OneOrMany(item) => json!({"anyOf": [schema(item), list(schema(item), 0, None)]}),
        Holds::NestedNumbers(name) => list(json!({"anyOf": [schema(&Holds::Number), reference(name)]}), 1, None),
        Holds::Object(keys) => object(None, keys.iter()),
        Holds::Map(value) => json!({"type": "object", "additionalProperties": schema(value)}),
        Holds::Tagged(forms) => one_of(&forms()),
        Holds::Defined(definition) => reference(definition.name),
    }
}

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/$defs/{}", name.to_lowercase())})
}

fn list(item: Value, least: usize, most: Option<usize>) -> Value {
    let mut list = json!({"type": "array", "items": item});
    if least > 0 {
        list["minItems"] = least.into();
    }
    if let Some(most) = most {
        list["maxItems"] = most.into();
    }
    list
}

fn row(items: &[Holds]) -> Value {
    let schemas: Value = items.iter().map(schema).collect();
    json!({"type": "array", "prefixItems": schemas, "minItems": items.len(), "maxItems": items.len()})
}

fn one_of(forms: &[Form]) -> Value {
    let case = |form: &Form| {
        let mut case = object(Some(form), form.keys());
        case["description"] = form.doc.into();
        let only = |keys: &&[&str]| {
            let allowed: Map<_, _> =
                form.either.concat().iter().map(|key| (key.to_string(), keys.contains(key).into())).collect();
            json!({"properties": allowed, "required": keys})
        };
        if !form.either.is_empty() {
            case["oneOf"] = form.either.iter().map(only).collect();
        }
        case
    };
    json!({"oneOf": forms.iter().map(case).collect::<Value>()})
}

/// An object with these keys, and with the tag of `form`.
fn object<'a>(form: Option<&Form>, keys: impl Iterator<Item = &'a Key>) -> Value {
    let (mut properties, mut required) = (Map::new(), Vec::new());
    if let Some(form) = form {
        properties.insert(form.tag.into(), json!({"enum": [form.name]}));
        required.push(form.tag);
    }
    for key in keys {
        let mut property = schema(&key.holds);
        property["description"] = key.doc.into();
        match key.presence {
            Presence::Required => required.push(key.name),
            Presence::Default(json) => property["default"] = definitions::parse(json),
            Presence::Optional | Presence::SameAs(_) => {}
        }
        properties.insert(key.name.into(), property);
    }
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}
