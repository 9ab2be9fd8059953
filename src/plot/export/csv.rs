//! CSV that a spreadsheet opens whole, and in which users' text stays text.
//!
//! Each cell is quoted by its type. The `csv` crate's writer goes by content: it leaves a node named 007 bare, like a
//! number, or else it quotes the numbers too.

use crate::plot::data::Table;
use crate::text::formulas::is_formula;
use serde_json::Value;

/// The heading of the column that holds an export's record.
pub const RECORD: &str = "record";

/// A spreadsheet's cell holds 32,767 UTF-16 units, and text never has more of those than it has bytes in UTF-8.
const MOST_BYTES: usize = 32_000;

/// The longest start of the text that fits in a cell.
fn fitting(text: &str) -> &str {
    &text[..(0..=MOST_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// Cuts JSON into cells that, joined in order, are the same JSON.
///
/// No cell starts with what a spreadsheet would change: a formula's sign, a digit, a space or an apostrophe.
fn pieces(mut json: &str) -> Vec<String> {
    let may_start = |c: char| c.is_alphabetic() || ",[{\"\\".contains(c);
    let (mut pieces, mut start) = (Vec::new(), String::new());
    while json.len() > MOST_BYTES {
        let window = fitting(json);
        let cut = window.rfind(may_start).filter(|&at| at > MOST_BYTES / 2);
        let (piece, rest) = json.split_at(cut.unwrap_or(window.len()));
        pieces.push(std::mem::take(&mut start) + piece);
        json = rest;
        // Only a string runs for so long without such a character, and there any character can be escaped.
        if let Some(first) = rest.chars().next().filter(|&c| !may_start(c)) {
            start = first.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
            json = &rest[first.len_utf8()..];
        }
    }
    pieces.push(start + json);
    pieces
}

/// The table with a column that holds the notes in its first row, if there are any.
pub fn with_notes(mut table: Table, notes: &[String]) -> Table {
    if !notes.is_empty() {
        table.rows.resize(table.rows.len().max(1), vec![Value::Null; table.head.len()]);
        table.head.push("notes".into());
        let mut text = Some(notes.join(" "));
        table.rows.iter_mut().for_each(|row| row.push(text.take().into()));
    }
    table
}

/// The table with a last column that holds the record, from the first row down. Rows are added if it needs more.
pub fn with_record(mut table: Table, record: &str) -> Table {
    let pieces = pieces(record);
    table.rows.resize(table.rows.len().max(pieces.len()), vec![Value::Null; table.head.len()]);
    table.head.push(RECORD.into());
    let mut pieces = pieces.into_iter();
    table.rows.iter_mut().for_each(|row| row.push(pieces.next().into()));
    table
}

/// Text is always quoted. Text that a spreadsheet would run as a formula gets an apostrophe in front.
fn quoted(text: &str) -> String {
    let guard = if is_formula(text) { "'" } else { "" };
    // The margin lets a piece of a record, with its escape, pass whole.
    let (text, ending) = if text.len() > MOST_BYTES + 100 { (fitting(text), "…") } else { (text, "") };
    format!("\"{guard}{}{ending}\"", text.replace('"', "\"\""))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.is_empty() => String::new(),
        Value::String(text) => quoted(text),
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        Value::Array(_) | Value::Object(_) => quoted(&value.to_string()),
    }
}

pub fn write(table: &Table) -> String {
    let head: Vec<Value> = table.head.iter().map(|name| name.as_str().into()).collect();
    let line = |row: &Vec<Value>| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\n";
    [&head].into_iter().chain(&table.rows).map(line).collect()
}
