//! The readers do what the descriptions say.

use super::definitions::parse;
use crate::input::form::{Definition, Form, Holds, Key, Presence};
use crate::input::game::GAME;
use crate::input::population::POPULATION;
use crate::input::scenario::{SCENARIO, Scenario};
use serde_json::{Value, json};

fn forms(definition: &Definition) -> Vec<Form> {
    let Holds::Tagged(forms) = definition.holds else { panic!("{} has no kinds", definition.name) };
    forms()
}

/// The object that the explorer starts from. Where it has no start for a required key, this gives one.
fn start(form: &Form) -> Value {
    let donation = json!({"kind": "donation", "benefit": 4, "cost": 1});
    let mut object = match form.name {
        "network" => json!({"edges": [[1, 2], [2, 3]]}),
        "per-type" => json!({"games": [donation, donation]}),
        "table" => json!({"a": vec![[1; 5]; 3], "b": vec![[0; 5]; 3]}),
        _ => json!({}),
    };
    object[form.tag] = form.name.into();
    for key in form.keys() {
        if let Some(json) = key.control.start {
            object[key.name] = parse(json);
        }
    }
    object
}

/// The model, in a form that can be compared, when the key of the object at `pointer` is set or removed.
fn model_with(scenario: &Value, pointer: &str, key: &Key, value: Option<Value>) -> Result<String, crate::Error> {
    let mut scenario = scenario.clone();
    let object = scenario.pointer_mut(pointer).and_then(Value::as_object_mut).unwrap();
    match value {
        Some(value) => object.insert(key.name.into(), value),
        None => object.remove(key.name),
    };
    Scenario::from_value(scenario).map(|scenario| format!("{:?}", scenario.model))
}

fn check_key(scenario: &Value, pointer: &str, key: &Key) {
    let place = format!("{pointer}/{} in {scenario}", key.name);
    let with = |value| model_with(scenario, pointer, key, value);
    match key.presence {
        Presence::Required => assert!(with(None).is_err(), "{place} is not required"),
        // A formula needs the parameters that it names.
        Presence::Optional if key.control.start.is_some() => {}
        Presence::Optional => assert!(with(None).is_ok(), "{place} is required"),
        Presence::Default(json) => assert!(with(None).unwrap() == with(Some(parse(json))).unwrap(), "{place}"),
        Presence::SameAs(other) => {
            let value = scenario.pointer(&format!("{pointer}/{other}")).cloned();
            assert!(with(None).unwrap() == with(value).unwrap(), "{place}");
        }
    }
    let outside = match key.holds {
        Holds::Whole(whole) => vec![f64::from(whole.least) - 1.0, f64::from(whole.most) + 1.0],
        Holds::Between(least, most) => vec![least - 0.001, (most + 0.001).max(most.next_up())],
        _ => Vec::new(),
    };
    for value in outside {
        assert!(with(Some(value.into())).is_err(), "{place} takes {value}");
    }
}

#[test]
fn starts_are_valid_and_defaults_and_limits_are_those_of_the_readers() {
    let (populations, games) = (forms(&POPULATION), forms(&GAME));
    let base = json!({"population": start(&populations[0]), "game": start(&games[0])});
    let Holds::Object(keys) = SCENARIO.holds else { panic!("a scenario is an object") };
    for key in keys {
        check_key(&base, "", key);
    }
    for (part, forms) in [("population", populations), ("game", games)] {
        for form in forms {
            let mut scenario = base.clone();
            scenario[part] = start(&form);
            Scenario::from_value(scenario.clone()).unwrap_or_else(|error| panic!("{scenario}: {error}"));
            for key in form.keys() {
                check_key(&scenario, &format!("/{part}"), key);
            }
        }
    }
}
