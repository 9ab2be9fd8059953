//! The columns as the user sets them and sees them.

use super::role::Role;
use crate::error::{Result, refuse};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::Column;
use crate::files::table::cells::shown;

/// The user's roles, which settle every question about them.
pub fn check(given: &[Role], edges: &mut EdgeTable, header_given: bool) -> Result<Vec<Role>> {
    if given.len() != edges.headings.len() {
        refuse!("columns", "{} roles are given for {} columns. Give one for each.", given.len(), edges.headings.len());
    }
    if header_given {
        edges.question = None;
    }
    let times = |role| given.iter().filter(|other| **other == role).count();
    if times(Role::Source) != 1 || times(Role::Target) != 1 || times(Role::Type) > 1 || times(Role::Weight) > 1 {
        edges.question = Some(
            "there must be one source column, one target column, and at most one each for type and weight.".into(),
        );
    }
    Ok(given.to_vec())
}

pub fn describe(edges: &EdgeTable, roles: &[Role]) -> Vec<Column> {
    let describe = |column: usize| {
        let example = |row: usize| shown(edges.rows.cell(row, column)).chars().take(60).collect();
        Column {
            heading: edges.headings[column].clone(),
            role: Role::NAMES[roles[column] as usize].0,
            examples: edges.body().take(3).map(example).collect(),
        }
    };
    (0..roles.len()).map(describe).collect()
}
