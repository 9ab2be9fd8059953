//! The TypeScript types of a scenario.

use super::definitions;
use crate::input::form::{Definition, Form, Holds, Key, Presence};
use crate::input::scenario::SCENARIO;

pub fn scenario() -> String {
    let all = [&SCENARIO].into_iter().chain(definitions::within_scenario());
    all.map(declaration).collect()
}

fn declaration(Definition { name, doc, holds }: &Definition) -> String {
    let body = expression(holds);
    match holds {
        Holds::Object(_) => format!("\n/** {doc} */\nexport interface {name} {body}\n"),
        Holds::Tagged(_) => format!("\n/** {doc} */\nexport type {name} ={body};\n"),
        _ => format!("\n/** {doc} */\nexport type {name} = {body};\n"),
    }
}

/// Lists are never tuples, so that a scenario kept in a variable fits without `as const`.
fn expression(holds: &Holds) -> String {
    match *holds {
        Holds::Number | Holds::Between(..) | Holds::Whole(_) => "number".into(),
        Holds::Boolean => "boolean".into(),
        Holds::Text => "string".into(),
        Holds::Name => "string | number".into(),
        Holds::Choice(choices) => union(choices().iter().map(|choice| format!("'{}'", choice.name))),
        Holds::List { item, .. } | Holds::PerType(item) => list(&expression(item)),
        Holds::Distinct(list) => expression(list),
        Holds::Row { items, .. } => list(&union(items.iter().map(expression))),
        Holds::OneOrMany(item) => union([expression(item), list(&expression(item))]),
        Holds::NestedNumbers(name) => format!("number[] | {name}[]"),
        Holds::Object(keys) => block(&keys.iter().map(member).collect::<String>()),
        Holds::Map(value) => format!("Record<string, {}>", expression(value)),
        Holds::Tagged(forms) => indented(&forms().iter().map(case).collect::<String>()),
        Holds::Defined(definition) => definition.name.into(),
    }
}

fn union(cases: impl IntoIterator<Item = String>) -> String {
    let mut cases: Vec<String> = cases.into_iter().collect();
    cases.dedup();
    cases.join(" | ")
}

fn list(item: &str) -> String {
    if item.contains('|') { format!("({item})[]") } else { format!("{item}[]") }
}

fn indented(lines: &str) -> String {
    lines.replace('\n', "\n  ")
}

/// Each of the members starts with a line break.
pub fn block(members: &str) -> String {
    format!("{{{}\n}}", indented(members))
}

fn case(form: &Form) -> String {
    let tag = format!("\n/** {} */\n{}: '{}';", form.doc, form.tag, form.name);
    let members: String = form.keys().map(member).collect();
    format!("\n| {}", indented(&block(&(tag + &members))))
}

fn member(key: &Key) -> String {
    let (mark, default) = match key.presence {
        Presence::Required => ("", String::new()),
        Presence::Optional => ("?", String::new()),
        Presence::Default(json) => ("?", format!(" The default is `{json}`.")),
        Presence::SameAs(other) => ("?", format!(" The default is the value of `{other}`.")),
    };
    format!("\n/** {}{default} */\n{}{mark}: {};", key.doc, key.name, expression(&key.holds))
}
