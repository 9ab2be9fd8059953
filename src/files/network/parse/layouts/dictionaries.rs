//! Edge lists as NetworkX writes them, with a dictionary at the end of each row. Each key becomes a column.

use crate::error::{Error, Result, refuse_at};
use crate::files::network::choices::Layout;
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::parse::lines::check_count;
use crate::files::network::roles::role::Role;
use crate::files::size;
use crate::files::table::cells::{Cell, MISSING};
use crate::files::table::python;
use crate::files::table::rows::Rows;
use crate::model::limits;
use crate::text::names::Names;

const MOST_KEYS: usize = 100;
const MOST_CELLS: usize = 25_000_000;

fn is_dictionary(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'") || cell.starts_with("{\"")
}

/// Nothing, if the rows have no dictionaries.
pub fn read<'a>(rows: &Rows<'a>) -> Result<Option<EdgeTable<'a>>> {
    let has_dictionary = |&row: &usize| rows.row(row).last().is_some_and(|cell| is_dictionary(cell));
    let Some(first) = (0..rows.len().min(30)).find(has_dictionary) else { return Ok(None) };
    // Under a header that names further columns, a dictionary is one more cell of an edge list.
    let has_header = first > 0 && rows.row(first - 1).iter().any(|cell| Role::of_heading(cell).is_some());
    if has_header && rows.row(first - 1).len() > 3 {
        return Ok(None);
    }
    if let Some(rows) = from_multiline(rows)? {
        return read(&rows);
    }
    let start = if has_header { first } else { 0 };
    let mut edges = EdgeTable { layout: Some(Layout::Edges), ..EdgeTable::default() };
    let (mut keys, mut size) = (Names::default(), 0);
    for row in start..rows.len() {
        let cells = to_columns(rows.row(row), &mut keys).map_err(|why| Error::at_line(rows.line(row), why))?;
        size += cells.len();
        if keys.list.len() > MOST_KEYS || size > MOST_CELLS {
            refuse_at!(
                rows.line(row),
                "the attributes are past the limit of 100 keys or 25,000,000 values. Write only the type and weight."
            );
        }
        edges.rows.push(rows.line(row), cells);
    }
    edges.headings = ["source", "target"].map(String::from).into_iter().chain(keys.list).collect();
    Ok(Some(edges))
}

/// NetworkX's `write_multiline_adjlist` has a node and a count, and then as many rows of a neighbour and a dictionary.
fn from_multiline<'a>(rows: &Rows<'a>) -> Result<Option<Rows<'a>>> {
    let heading = |row: usize| match rows.row(row) {
        [node, count] => Some((node, count.parse::<usize>().ok()?)),
        _ => None,
    };
    let is_neighbour = |row: usize| matches!(rows.row(row), [_, dictionary] if is_dictionary(dictionary));
    if heading(0).is_none() || !(0..rows.len()).all(|row| heading(row).is_some() || is_neighbour(row)) {
        return Ok(None);
    }
    let (mut edges, mut copied_bytes) = (Rows::default(), 0_usize);
    for (row, (node, count)) in (0..rows.len()).filter_map(|row| Some((row, heading(row)?))) {
        let neighbours = (row + 1..rows.len()).take_while(|&row| is_neighbour(row));
        check_count(rows.line(row), count, neighbours.clone().count(), "neighbour")?;
        copied_bytes = copied_bytes.saturating_add(count.saturating_mul(node.len()));
        size::check_edge_table(copied_bytes, limits::EDGE_TABLE)?;
        for row in neighbours {
            edges.push(rows.line(row), [node].into_iter().chain(rows.row(row)).cloned());
        }
    }
    Ok(Some(edges))
}

/// The two nodes, and then each value in the column of its key.
fn to_columns<'a>(row: &[Cell<'a>], keys: &mut Names) -> std::result::Result<Vec<Cell<'a>>, &'static str> {
    let (from, to, dictionary) = match row {
        [from, to, dictionary] if is_dictionary(dictionary) => (from, to, dictionary.as_ref()),
        [from, to] if !is_dictionary(to) => (from, to, "{}"),
        _ => {
            return Err("this row is not two nodes and a dictionary. Write the network with write_edgelist, and with \
                        delimiter=\"\\t\" if names hold spaces.");
        }
    };
    let mut cells = vec![from.clone(), to.clone()];
    let items = python::items(dictionary).ok_or("this dictionary is cut off or damaged. Write the file again.")?;
    for (key, value) in items {
        let column = 2 + keys.add(key) as usize;
        cells.resize(cells.len().max(column + 1), Cell::default());
        cells[column] = if ["None", "nan"].contains(&value) { MISSING.into() } else { value.to_owned().into() };
    }
    Ok(cells)
}
