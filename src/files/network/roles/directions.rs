//! Columns that say of each edge whether it has a direction: Gephi's "Type", and "directed" in GML and JSON.

use super::role::{self, Role};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::table::cells::MISSING;
use crate::files::table::rows::{is_one_of, plain_heading};

/// Whether the cell calls its edge undirected, if it says either.
fn says_undirected(cell: &str, is_flag: bool) -> Option<bool> {
    if is_flag && is_one_of(cell, &["0", "false", "1", "true"]) {
        return Some(is_one_of(cell, &["0", "false"]));
    }
    role::is_direction(cell).then(|| cell.eq_ignore_ascii_case("undirected"))
}

/// What such a column says of an edge outranks what the file says of all.
pub fn follow(edges: &mut EdgeTable, roles: &[Role]) {
    for column in (0..roles.len()).filter(|&column| roles[column] == Role::Ignore) {
        let is_flag = plain_heading(&edges.headings[column]) == "directed";
        let is_filled = |cell: &&str| !["", MISSING].contains(cell);
        let mut cells = edges.body().map(|row| edges.rows.cell(row, column)).filter(is_filled).peekable();
        if cells.peek().is_none() || !cells.all(|cell| says_undirected(cell, is_flag).is_some()) {
            continue;
        }
        edges.undirected.resize(edges.rows.len(), false);
        for row in edges.body() {
            if let Some(is_undirected) = says_undirected(edges.rows.cell(row, column), is_flag) {
                edges.undirected[row] = is_undirected;
                edges.directed |= !is_undirected;
            }
        }
    }
}
