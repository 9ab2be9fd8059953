//! The lists from which the explorer makes its controls. `www/explorer/kinds.ts` has their types.

use super::definitions::parse;
use crate::input::form::{Form, Holds, Key, Presence};
use crate::input::game::GAME;
use crate::input::population::POPULATION;
use crate::input::scenario::SCENARIO;
use crate::model::limits;
use serde_json::{Value, json};

pub fn text() -> String {
    let populations = &shape(&POPULATION.holds)["kinds"];
    let games = &shape(&GAME.holds)["kinds"];
    let settings = &shape(&SCENARIO.holds)["fields"];
    format!(
        "import type {{ Field, Kind }} from '../explorer/kinds.js';\n\n\
         export const MOST_TYPES = {};\n\n\
         export const POPULATIONS: Kind[] = {populations:#};\n\n\
         export const GAMES: Kind[] = {games:#};\n\n\
         /** The fields of the scenario itself. */\n\
         export const SETTINGS: Field[] = {settings:#};\n",
        limits::TYPES
    )
}

fn kind(form: &Form) -> Value {
    let fields: Value = form.keys().map(field).collect();
    json!({"tag": form.tag, "name": form.name, "title": form.title, "doc": form.doc, "fields": fields})
}

fn field(key: &Key) -> Value {
    let control = key.control;
    let has_control = control.label.is_some() || control.item_label.is_some();
    let mut field = json!({
        "key": key.name,
        "shape": has_control.then(|| shape(&key.holds)),
        "label": control.label,
        "start": control.start.map(parse),
        "slider": control.slider,
        "itemLabel": control.item_label,
        "itemStart": control.item_start.map(parse),
        "countsTypes": control.counts_types.then_some(true),
    });
    match key.presence {
        Presence::Required => field["required"] = true.into(),
        Presence::Optional => {}
        Presence::Default(json) => field["default"] = parse(json),
        Presence::SameAs(other) => field["sameAs"] = other.into(),
    }
    field.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    field
}

fn shape(holds: &Holds) -> Value {
    match *holds {
        Holds::Number | Holds::Between(..) | Holds::Whole(_) => json!({"is": "number"}),
        Holds::Boolean => json!({"is": "boolean"}),
        Holds::Text | Holds::Name => json!({"is": "text"}),
        Holds::Choice(choices) => {
            let choices: Value = choices()
                .iter()
                .filter(|one| !one.title.is_empty())
                .map(|one| json!({"name": one.name, "title": one.title}))
                .collect();
            json!({"is": "choice", "choices": choices})
        }
        Holds::PerType(item) => json!({"is": "per-type", "item": shape(item)}),
        Holds::OneOrMany(item) => json!({"is": "several", "item": shape(item)}),
        Holds::Object(keys) => json!({"is": "object", "fields": keys.iter().map(field).collect::<Value>()}),
        Holds::Tagged(forms) => json!({"is": "tagged", "kinds": forms().iter().map(kind).collect::<Value>()}),
        Holds::Distinct(list) => shape(list),
        Holds::Defined(definition) => shape(&definition.holds),
        Holds::List { .. } | Holds::Row { .. } | Holds::NestedNumbers(_) | Holds::Map(_) => {
            panic!("The explorer has no general control for this key. Leave out its label, and write an editor.")
        }
    }
}
