//! The forms that name a file. The command replaces them before a scenario is read, so only the schema has them.

use crate::files::network::{Choices, FORMAT_NAMES, Layout, Role};
use crate::input::form::{self, Definition, Form, Holds, Key};
use crate::input::game::GAME;
use crate::input::population::{COMPONENT, POPULATION, REPEATS, SHARED};

const FILE: Key = Key::required("file", Holds::Text, "Its path, from the scenario's folder.");
const ROLE: Holds = Holds::Choice(|| form::choices(&Role::NAMES));
const LAYOUT: Holds = Holds::Choice(|| form::choices(&Layout::NAMES));
const FORMAT: Holds = Holds::Choice(|| form::choices(&FORMAT_NAMES.map(|name| (name, ()))));
const SHEET: Key = Key::optional("sheet", Holds::Text, "The sheet of a workbook, by name.");
const ENCODING: Key = Key::optional("encoding", Holds::Text, "Such as `windows-1251`. Without it, it is detected.");
const DIRECTION: Holds = Holds::Choice(|| form::choices(&[("either", ()), ("both", ())]));

const NETWORK: Form = Form::new(
    "network",
    "",
    "A network in a file. For the command only.",
    &[
        SHARED,
        &[
            FILE,
            COMPONENT,
            Key::optional("columns", Holds::List { item: &ROLE, least: 0, most: None }, "What each column holds."),
            Key::optional("header", Holds::Boolean, "Whether the first row is a header."),
            Key::optional("direction", DIRECTION, "With `both`, a tie must be listed in both directions."),
            Key::optional("weighted", Holds::Boolean, "Whether the weights in the file are used.").default("false"),
            REPEATS,
            Key::optional("layout", LAYOUT, "How a table holds the network."),
            Key::optional("twoMode", Holds::Boolean, "Whether sources and targets are different nodes."),
            Key::optional("mergeTypes", Holds::Boolean, "Whether types that are spelt nearly alike are one.")
                .default("false"),
            Key::optional("format", FORMAT, "Without it, it is told from the content."),
            SHEET,
            ENCODING,
        ],
    ],
);
const TABLE: Form =
    Form::new("table", "", "A payoff table in a file. For the command only.", &[&[FILE, SHEET, ENCODING]]);

/// Those that can stand for a definition.
pub fn of(definition: &Definition) -> Vec<Form> {
    let all = [(POPULATION.name, NETWORK), (GAME.name, TABLE)];
    all.into_iter().filter(|&(name, _)| name == definition.name).map(|(_, form)| form).collect()
}

#[test]
fn a_network_file_has_the_keys_that_the_command_allows() {
    let mut described: Vec<&str> = NETWORK.keys().map(|key| key.name).collect();
    let mut allowed = [&Choices::KEYS[..], &[FILE.name, "influence"]].concat();
    described.sort_unstable();
    allowed.sort_unstable();
    assert_eq!(described, allowed);
}
