//! Tells a name with a line break from rows that two stray quotes have made into one cell.

use crate::error::{Result, refuse_at};
use crate::files::network::parse::edge_table::EdgeTable;
use std::collections::HashMap;

/// Swallowed rows leave a row's worth of delimiters for each line break, and are found in one place only.
pub fn check(edges: &EdgeTable) -> Result<()> {
    let delimiters_per_row = edges.headings.len().saturating_sub(1);
    let holds_rows = |cell: &str| {
        let breaks = cell.matches('\n').count();
        breaks > 0 && cell.matches(char::from(edges.rows.delimiter)).count() >= breaks * delimiters_per_row
    };
    let mut lines_of_cell: HashMap<&str, Vec<usize>> = HashMap::new();
    for row in edges.body() {
        for cell in edges.rows.row(row).iter().filter(|cell| holds_rows(cell)) {
            lines_of_cell.entry(cell).or_default().push(edges.rows.line(row));
        }
    }
    if let Some(line) = lines_of_cell.values().filter(|lines| lines.len() == 1).map(|lines| lines[0]).min() {
        refuse_at!(
            line,
            "a quoted cell runs over several lines, which look like rows of their own. Remove the stray quotes, or \
             write the name on one line."
        );
    }
    Ok(())
}
