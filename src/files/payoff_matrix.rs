//! A `matrix` game from a spreadsheet paste. Headings, along the top or down the side or both, name the strategies.

use super::encoding;
use super::table::rows::{self, Rows};
use crate::error::{Result, refuse, refuse_at};
use crate::model::limits;
use crate::text::checks;
use crate::words::{plural, quoted};
use serde_json::{Value, json};

/// The `payoffs`, and the `strategies` if there are headings.
pub fn read(bytes: &[u8]) -> Result<Value> {
    checks::check_bytes(bytes.len(), limits::FILE, "matrix")?;
    let decoded = encoding::decode(bytes, "matrix", None)?;
    let rows = Rows::read(&decoded.text)?;
    let is_text = |row: usize, column: usize| rows::number(rows.cell(row, column)).is_none();
    if rows.len() < 2 {
        refuse!(
            "matrix",
            "found {}. Copy a row for each strategy, with or without headings.",
            plural(rows.len(), "row")
        );
    }
    let top = usize::from((0..rows.row(0).len()).skip(1).all(|column| is_text(0, column)));
    let left = usize::from((top..rows.len()).all(|row| is_text(row, 0)));
    let count = rows.len() - top;
    if !(2..=limits::STRATEGIES).contains(&count) {
        refuse!(
            "matrix",
            "found {} of payoffs. Give from 2 to the limit of {}.",
            plural(count, "row"),
            limits::STRATEGIES
        );
    }
    rows.check_separators((top..rows.len()).flat_map(|row| (left..left + count).map(move |column| (row, column))))?;
    let mut payoffs: Vec<Vec<f64>> =
        (top..rows.len()).map(|row| of_row(&rows, row, left, count)).collect::<Result<_>>()?;

    let down: Option<Vec<&str>> = (left > 0).then(|| (top..rows.len()).map(|row| rows.cell(row, 0)).collect());
    let across = (top > 0).then(|| headings(&rows, left, count)).transpose()?;
    if let (Some(down), Some(across)) = (&down, &across) {
        let columns = columns_of(down, across, rows.line(0))?;
        payoffs = payoffs.iter().map(|row| columns.iter().map(|&column| row[column]).collect()).collect();
    }
    Ok(json!({"strategies": down.or(across), "payoffs": payoffs}))
}

fn of_row(rows: &Rows, row: usize, left: usize, count: usize) -> Result<Vec<f64>> {
    let (line, cells) = (rows.line(row), &rows.row(row)[left..]);
    if cells.len() != count {
        refuse_at!(
            line,
            "this row has {}, and there are {count} rows. Give one for each strategy.",
            plural(cells.len(), "payoff")
        );
    }
    let payoff = |cell: &str| match rows::number(cell) {
        Some(payoff) => Ok(payoff),
        None => refuse_at!(line, "{} is not a number. Give a payoff in every cell.", quoted(cell)),
    };
    cells.iter().map(|cell| payoff(cell)).collect()
}

/// Without the corner, which may be missing.
fn headings<'a>(rows: &'a Rows, left: usize, count: usize) -> Result<Vec<&'a str>> {
    let found = rows.row(0).len();
    if !(count..=count + left).contains(&found) {
        refuse_at!(
            rows.line(0),
            "found {} over {count} columns of payoffs. Give one for each.",
            plural(found, "heading")
        );
    }
    Ok((found - count..found).map(|column| rows.cell(0, column)).collect())
}

/// The column of each row's strategy. The columns may come in another order.
fn columns_of(down: &[&str], across: &[&str], line: usize) -> Result<Vec<usize>> {
    let column = |(row, name): (usize, &&str)| match across.iter().position(|heading| heading == name) {
        _ if down[..row].contains(name) => {
            refuse!("matrix", "the name {} is repeated. Give each strategy its own.", quoted(name))
        }
        Some(column) => Ok(column),
        None => refuse_at!(line, "no column is headed {}, as a row is. Use the same names for both.", quoted(name)),
    };
    down.iter().enumerate().map(column).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_may_be_on_either_side_and_in_any_order() {
        let named = json!({"strategies": ["hawk", "a dove"], "payoffs": [[-1.5, 2.0], [0.0, 1.0]]});
        let pastes = [
            "\thawk\ta dove\r\nhawk\t-1.5\t2\r\na dove\t0\t1\r\n",
            "hawk\ta dove\nhawk\t−1,5\t2\na dove\t0\t1",
            "player;a dove;hawk\nhawk;2;-1,5\na dove;1;0",
            "hawk,a dove\n-1.5,2\n0,1",
            "hawk\t-1.5\t2\na dove\t0\t1",
        ];
        pastes.iter().for_each(|paste| assert_eq!(read(paste.as_bytes()).unwrap(), named, "{paste}"));
        assert_eq!(read(b"1 2\n3 4").unwrap(), json!({"strategies": null, "payoffs": [[1.0, 2.0], [3.0, 4.0]]}));
    }

    #[test]
    fn what_is_not_a_square_of_numbers_is_refused() {
        let faults = [
            ("1\t2", "1 row"),
            ("1\t2\t3\n4\t5\t6", "3 payoffs"),
            ("1\tx\t3\n4\t5\t6\n7\t8\t9", "not a number"),
            ("\ta\tb\na\t1\t2\nc\t3\t4", "no column is headed \"c\""),
            ("\ta\ta\na\t1\t2\na\t3\t4", "repeated"),
            ("1,234\t2\n3\t4", "thousands"),
        ];
        for (paste, cause) in faults {
            let error = read(paste.as_bytes()).unwrap_err();
            assert!(error.message().contains(cause), "{error}");
        }
    }
}
