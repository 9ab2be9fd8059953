//! Checks on a list of edge types, for scenarios and files alike.

use super::edges::name;
use super::json::Field;
use super::names::Names;
use crate::error::{Result, refuse};
use crate::model::limits;
use crate::words::quoted;

pub fn check_type_count(field: &str, types: usize) -> Result<()> {
    match types {
        0 => refuse!(field, "there is no edge type. Give at least one."),
        1..=limits::TYPES => Ok(()),
        _ => refuse!(field, "{types} edge types are past the limit of {}. Merge or drop some.", limits::TYPES),
    }
}

pub fn distinct_names(field: &Field) -> Result<Names> {
    let mut names = Names::default();
    for (item, place) in field.items()?.zip(0..) {
        let text = name(item.value).ok_or_else(|| item.expected("a name"))?;
        if names.add(&text) != place {
            refuse!(item.path, "two types are named {}. Rename one.", quoted(&text));
        }
    }
    Ok(names)
}

/// An empty type still counts in the game. Division of labor, for one, then never pays.
pub fn empty_type_note(name: &str) -> String {
    format!("The type {} has no ties, yet it counts as a type in the game.", quoted(name))
}
