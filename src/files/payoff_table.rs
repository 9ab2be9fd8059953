//! A `table` game from a CSV file, a workbook or a spreadsheet paste, with the columns s1…sn, a and b.

use super::encoding::{self, Encoding};
use super::table::cells::{Cell, shown};
use super::table::rows::{self, Rows, plain_heading};
use super::table::workbook::{Workbook, is_workbook};
use crate::error::{Error, Result, refuse, refuse_at};
use crate::model::{configurations, limits};
use crate::text::checks::{self, check_table_size};
use crate::text::json::Field;
use crate::words::{plural, quoted, tuple};
use serde_json::{Value, json};

/// What the user has decided about a file.
#[derive(Default)]
pub struct Choices<'a> {
    encoding: Option<&'static Encoding>,
    sheet: Option<&'a str>,
}

impl<'a> Choices<'a> {
    pub const KEYS: [&'static str; 2] = ["encoding", "sheet"];

    pub fn read(field: &Field<'a>) -> Result<Self> {
        Ok(Self { encoding: field.optional("encoding", encoding::read)?, sheet: field.optional("sheet", Field::text)? })
    }
}

/// The columns of s1…sn, a and b, if this row is a header.
fn header(row: &[Cell]) -> Option<Vec<usize>> {
    let names: Vec<String> = row.iter().map(|cell| plain_heading(cell)).collect();
    let find = |name: &str| names.iter().position(|heading| heading == name);
    let mut columns: Vec<usize> = (1..).map_while(|i| find(&format!("s{i}"))).collect();
    if columns.is_empty() {
        columns.push(find("s")?);
    }
    columns.extend([find("a")?, find("b")?]);
    Some(columns)
}

/// Where the table is in the file.
struct Layout {
    /// The row after the header, or 0 if there is none.
    first: usize,
    /// The columns of s1…sn, a and b.
    columns: Vec<usize>,
    width: usize,
}

/// One row of the table.
struct Entry {
    line: usize,
    counts: Vec<u32>,
    payoffs: [f64; 2],
}

impl Layout {
    fn find(rows: &Rows) -> Result<Self> {
        for row in 0..rows.len().min(30) {
            if let Some(columns) = header(rows.row(row)) {
                return Ok(Self { first: row + 1, columns, width: rows.row(row).len() });
            }
        }
        let is_data = |cells: &[Cell]| cells.len() > 2 && cells.iter().all(|cell| rows::number(cell).is_some());
        if rows.len() == 0 || !is_data(rows.row(0)) {
            refuse!("table", "found no header with the columns s1…sn, a and b. Add one, such as: s1,s2,a,b");
        }
        let width = rows.row(0).len();
        Ok(Self { first: 0, columns: (0..width).collect(), width })
    }

    fn types(&self) -> usize {
        self.columns.len() - 2
    }

    /// Leaves out a repeated header, and the record of an exported table, which may run on under its last row.
    fn holds_payoffs(&self, rows: &Rows, row: usize) -> bool {
        let Some(header) = self.first.checked_sub(1) else { return true };
        let last = self.width - 1;
        let is_record =
            rows.cell(header, last) == "record" && (0..last).all(|column| rows.cell(row, column).is_empty());
        rows.row(row) != rows.row(header) && !is_record
    }

    fn entry(&self, rows: &Rows, row: usize, degrees: Option<&[u32]>) -> Result<Entry> {
        let (line, width, types) = (rows.line(row), self.width, self.types());
        if rows.row(row).len() > width {
            refuse_at!(
                line,
                "this row has more than {width} cells. If commas are decimal marks, separate the cells with semicolons."
            );
        }
        let read = |i: usize, name: &str| number(rows.cell(row, self.columns[i]), name, line);
        let mut counts = Vec::new();
        for i in 0..types {
            let name = format!("s{}", i + 1);
            let count = read(i, &name)?;
            let most = degrees.map_or(limits::DEGREE, |degrees| degrees[i]);
            if count.fract() != 0.0 || !(0.0..=most.into()).contains(&count) {
                refuse_at!(line, "{name} is {count}. Give a whole number from 0 to {most}, or change the degrees.");
            }
            counts.push(count as u32);
        }
        Ok(Entry { line, counts, payoffs: [read(types, "a")?, read(types + 1, "b")?] })
    }
}

fn number(cell: &str, name: &str, line: usize) -> Result<f64> {
    rows::number(cell).ok_or_else(|| {
        let found = if cell.is_empty() { "empty".into() } else { quoted(shown(cell)) };
        Error::at_line(line, format!("{name} is {found}, which is not a number. Give one such as 2.5."))
    })
}

/// The payoffs in the order of their configurations, each of which must have exactly one row.
fn arrange(entries: &[Entry], degrees: &[u32]) -> Result<Vec<[f64; 2]>> {
    let mut table: Vec<Option<&Entry>> = vec![None; configurations::count(degrees) as usize];
    for entry in entries {
        if let Some(earlier) = table[configurations::index(degrees, &entry.counts)].replace(entry) {
            refuse_at!(
                entry.line,
                "the row for s = {} repeats line {}. Remove one of them.",
                tuple(&entry.counts),
                earlier.line
            );
        }
    }
    let mut missing = Vec::new();
    configurations::for_each(degrees, |counts| {
        if table[configurations::index(degrees, counts)].is_none() {
            missing.push(tuple(counts));
        }
    });
    if !missing.is_empty() {
        let more = if missing.len() > 5 { format!(" and {} more", missing.len() - 5) } else { String::new() };
        refuse!("table", "a row is missing for s = {}{more}. Add it.", missing[..missing.len().min(5)].join(", "));
    }
    Ok(table.into_iter().flatten().map(|entry| entry.payoffs).collect())
}

/// Returns the game as JSON. Without `degrees`, they are the largest counts in the table.
pub fn read(bytes: &[u8], degrees: Option<&[u32]>, choices: &Choices) -> Result<Value> {
    checks::check_bytes(bytes.len(), limits::FILE, "table")?;
    if is_workbook(bytes) {
        return from_rows(&sheet(bytes, choices.sheet)?, degrees);
    }
    from_rows(&Rows::read(&encoding::decode(bytes, "table", choices.encoding)?.text)?, degrees)
}

/// The sheet that is named, or the only one with a table.
fn sheet(bytes: &[u8], name: Option<&str>) -> Result<Rows<'static>> {
    let mut workbook = Workbook::open(bytes, limits::FILE, "table")?;
    if let Some(name) = name {
        return workbook.rows(name);
    }
    let sheets = workbook.sheets()?;
    let has_table = |name: &&String| workbook.rows(name).is_ok_and(|rows| Layout::find(&rows).is_ok());
    let tables: Vec<&String> = sheets.iter().filter(has_table).collect();
    if tables.len() > 1 {
        let names: Vec<String> = tables.iter().map(|name| quoted(name)).collect();
        refuse!("sheet", "several sheets hold a table: {}. Name one, or copy it and paste it.", names.join(", "));
    }
    workbook.rows(tables.first().copied().unwrap_or(&sheets[0]))
}

fn from_rows(rows: &Rows, degrees: Option<&[u32]>) -> Result<Value> {
    let layout = Layout::find(rows)?;
    let types = layout.types();
    if let Some(expected) = degrees.map(<[u32]>::len).filter(|&expected| expected != types) {
        refuse!(
            "table",
            "the table has counts for {}, and the population has {expected}. Give the columns s1…s{expected}, a and b.",
            plural(types, "edge type")
        );
    }
    let data = (layout.first..rows.len()).filter(|&row| layout.holds_payoffs(rows, row));
    rows.check_separators(data.clone().flat_map(|row| layout.columns.iter().map(move |&column| (row, column))))?;
    let entries: Vec<Entry> = data.map(|row| layout.entry(rows, row, degrees)).collect::<Result<_>>()?;

    let largest = |i: usize| entries.iter().map(|entry| entry.counts[i]).max().unwrap_or(0);
    let degrees = degrees.map_or_else(|| (0..types).map(largest).collect(), <[u32]>::to_vec);
    checks::check_type_count("table", types)?;
    check_table_size("table", &degrees)?;
    let (a, b): (Vec<f64>, Vec<f64>) = arrange(&entries, &degrees)?.into_iter().map(|[a, b]| (a, b)).unzip();
    Ok(json!({"kind": "table", "a": nest(&a, &degrees), "b": nest(&b, &degrees)}))
}

fn nest(flat: &[f64], degrees: &[u32]) -> Value {
    match degrees.split_first() {
        None => flat[0].into(),
        Some((&g, rest)) => flat.chunks(flat.len() / (g as usize + 1)).map(|part| nest(part, rest)).collect(),
    }
}
