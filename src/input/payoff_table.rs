//! A `table` game from a CSV file or a spreadsheet paste, with the columns s1…sn, a and b.

use super::game::check_table_size;
use super::rows::{self, Rows, plain_heading};
use super::text;
use crate::error::{Error, Result, refuse};
use crate::model::{configurations, limits};
use crate::words::{plural, quoted, tuple};
use serde_json::{Value, json};

/// The columns of s1…sn, a and b, if this row is a header.
fn header(row: &[rows::Cell]) -> Option<Vec<usize>> {
    let names: Vec<String> = row.iter().map(|cell| plain_heading(cell)).collect();
    let find = |name: &str| names.iter().position(|heading| heading == name);
    let mut columns: Vec<usize> = (1..).map_while(|i| find(&format!("s{i}"))).collect();
    if columns.is_empty() {
        columns.push(find("s")?);
    }
    columns.extend([find("a")?, find("b")?]);
    Some(columns)
}

/// Where "1,234" or "1.234" could hold a thousands separator, the rest of the file must settle it.
fn check_separators(rows: &Rows, cells: impl Iterator<Item = (usize, usize)> + Clone) -> Result<()> {
    let could_be_thousands = |cell: &str| {
        cell.trim_start_matches(['-', '−', '+'])
            .split_once(',')
            .is_some_and(|(whole, rest)| rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0'))
    };
    let with = |mark: char| cells.clone().filter(move |&(row, column)| rows.cell(row, column).contains(mark));
    let settled = rows.delimiter == ';' || with(',').any(|(row, column)| !could_be_thousands(rows.cell(row, column)));
    match with(',').next() {
        Some((row, column)) if with('.').next().is_some() || !settled => Err(Error::at_line(
            rows.line(row),
            format!(
                "the comma in {} could be a decimal mark or a thousands separator. Use decimal points, and no separators.",
                quoted(rows.cell(row, column))
            ),
        )),
        _ => Ok(()),
    }
}

/// Returns the game as JSON. Without `degrees`, they are the largest counts in the table.
pub fn read(bytes: &[u8], degrees: Option<&[u32]>) -> Result<Value> {
    let decoded = text::decode(bytes, "table")?;
    let rows = Rows::read(&decoded.text)?;
    let is_data = |row: usize| rows.row(row).len() > 2 && rows.row(row).iter().all(|cell| rows::number(cell).is_some());
    let (first, columns, width) = match (0..rows.len().min(30)).find_map(|row| Some((row, header(rows.row(row))?))) {
        Some((row, columns)) => (row + 1, columns, rows.row(row).len()),
        None if rows.len() > 0 && is_data(0) => (0, (0..rows.row(0).len()).collect(), rows.row(0).len()),
        None => refuse!("table", "found no header with the columns s1…sn, a and b. Add one, such as: s1,s2,a,b"),
    };
    let types = columns.len() - 2;
    if let Some(degrees) = degrees.filter(|degrees| degrees.len() != types) {
        refuse!(
            "table",
            "the table has counts for {}, and the population has {}. Give the columns s1…s{}, a and b.",
            plural(types, "edge type"),
            degrees.len(),
            degrees.len()
        );
    }
    let is_header = |row: usize| first > 0 && rows.row(row) == rows.row(first - 1);
    // The record of an exported table may run on under its last row.
    let is_record = |row: usize| {
        first > 0 && rows.cell(first - 1, width - 1) == "record" && (0..width - 1).all(|i| rows.cell(row, i).is_empty())
    };
    let data = (first..rows.len()).filter(|&row| !is_header(row) && !is_record(row));
    check_separators(&rows, data.clone().flat_map(|row| columns.iter().map(move |&column| (row, column))))?;

    let mut entries = Vec::new();
    for row in data {
        let fail = |message: String| Error::at_line(rows.line(row), message);
        if rows.row(row).len() > width {
            return Err(fail(format!(
                "this row has more than {width} cells. If commas are decimal marks, separate the cells with semicolons."
            )));
        }
        let number = |i: usize, name: &str| {
            let cell = rows.cell(row, columns[i]);
            rows::number(cell).ok_or_else(|| {
                fail(format!(
                    "{name} is {}, which is not a number. Give one such as 2.5.",
                    if cell.is_empty() { "empty".into() } else { quoted(cell) }
                ))
            })
        };
        let count = |i: usize| {
            let (s, most) = (number(i, &format!("s{}", i + 1))?, degrees.map_or(limits::DEGREE, |degrees| degrees[i]));
            let fits = s.fract() == 0.0 && (0.0..=most.into()).contains(&s);
            if fits {
                Ok(s as u32)
            } else {
                Err(fail(format!("s{} is {s}. Give a whole number from 0 to {most}, or change the degrees.", i + 1)))
            }
        };
        entries.push((
            rows.line(row),
            (0..types).map(count).collect::<Result<Vec<u32>>>()?,
            [number(types, "a")?, number(types + 1, "b")?],
        ));
    }
    let largest = |i: usize| entries.iter().map(|entry| entry.1[i]).max().unwrap_or(0);
    let degrees = degrees.map_or_else(|| (0..types).map(largest).collect(), <[u32]>::to_vec);
    super::population::check_type_count("table", types)?;
    check_table_size("table", &degrees)?;

    let mut table = vec![(0, [0.0; 2]); configurations::count(&degrees) as usize];
    for (line, s, payoffs) in entries {
        let before = std::mem::replace(&mut table[configurations::index(&degrees, &s)], (line, payoffs)).0;
        if before > 0 {
            return Err(Error::at_line(
                line,
                format!("the row for s = {} repeats line {before}. Remove one of them.", tuple(&s)),
            ));
        }
    }
    let mut missing = Vec::new();
    configurations::for_each(&degrees, |s| {
        missing.extend((table[configurations::index(&degrees, s)].0 == 0).then(|| tuple(s)))
    });
    if !missing.is_empty() {
        let more = if missing.len() > 5 { format!(" and {} more", missing.len() - 5) } else { String::new() };
        refuse!("table", "a row is missing for s = {}{more}. Add it.", missing[..missing.len().min(5)].join(", "));
    }
    let [a, b] = [0, 1].map(|i| nest(&table.iter().map(|entry| entry.1[i]).collect::<Vec<_>>(), &degrees));
    Ok(json!({"kind": "table", "a": a, "b": b}))
}

fn nest(flat: &[f64], degrees: &[u32]) -> Value {
    match degrees.split_first() {
        None => flat[0].into(),
        Some((&g, rest)) => flat.chunks(flat.len() / (g as usize + 1)).map(|part| nest(part, rest)).collect(),
    }
}
