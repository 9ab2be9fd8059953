//! The `strategies` of a scenario, and its `pair`.

use super::form::Holds;
use crate::error::Result;
use crate::model::general_game::{GeneralGame, PartGame};
use crate::model::limits;
use crate::text::json::Field;
use crate::words::quoted;

pub const NAMES: Holds = Holds::Distinct(&each(&Holds::Text));
pub const PAIR: Holds = Holds::Distinct(&Holds::List { item: &Holds::Text, least: 2, most: Some(2) });
const LONGEST_NAME: usize = 60;

/// A list with an item for each strategy.
pub const fn each(item: &'static Holds) -> Holds {
    Holds::List { item, least: 2, most: Some(limits::STRATEGIES) }
}

pub fn names(field: &Field) -> Result<Vec<String>> {
    let count = field.items()?.len();
    if !(2..=limits::STRATEGIES).contains(&count) {
        return Err(
            field.error(format!("found {count}. Name from 2 to the limit of {} strategies.", limits::STRATEGIES))
        );
    }
    let mut names: Vec<String> = Vec::new();
    for item in field.items()? {
        let name = item.string()?;
        if name.is_empty() || name.trim() != name || name.contains(char::is_control) {
            return Err(
                item.error("a name cannot be empty, start or end with a space, or hold a line break. Change it.")
            );
        }
        if name.chars().count() > LONGEST_NAME {
            return Err(item.error(format!("this name is past the limit of {LONGEST_NAME} characters. Shorten it.")));
        }
        if names.contains(&name) {
            return Err(item.error(format!("the name {} is repeated. Give each strategy its own.", quoted(&name))));
        }
        names.push(name);
    }
    Ok(names)
}

pub fn pair(field: &Field, names: &[&str], game: &GeneralGame) -> Result<[usize; 2]> {
    let places = field.sized(2, "of A and B")?.list(|name| name.one_of(names))?;
    if places[0] == places[1] {
        return Err(field.error(format!("{} is named twice. Name two different strategies.", quoted(names[places[0]]))));
    }
    if places != [0, 1] && game.0.iter().any(|part| matches!(part.game, PartGame::OfTwo(_))) {
        return Err(field.error("in this kind of game, the first strategy is always A. Remove this, or use a formula."));
    }
    Ok([places[0], places[1]])
}
