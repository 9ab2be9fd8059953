//! The variables of a file, sorted into matrices and the rest.

use super::matrix::{Matrix, Storage};
use super::numbers::Array;
use crate::error::{Result, refuse};
use crate::files::network::parse::lines::shortened;
use crate::words::quoted;

const MOST_MATRICES: usize = 1_000;
/// Variables that a note names.
const MOST_NAMED: usize = 8;

#[derive(Default)]
pub struct Contents<'a> {
    pub matrices: Vec<Matrix<'a>>,
    /// The first few of the other variables, each with what it is.
    others: Vec<String>,
    other_count: usize,
    /// One of them could have been a network, unlike a scalar, a vector or text.
    pub may_lack_ties: bool,
}

impl<'a> Contents<'a> {
    pub fn leave_out(&mut self, name: &str, what: &str) {
        self.other_count += 1;
        if self.others.len() < MOST_NAMED {
            self.others.push(format!("{} ({what})", quoted(name)));
        }
    }

    /// As `leave_out`, for a variable that could hold ties.
    pub fn leave_out_unread(&mut self, name: &str, what: &str) {
        self.may_lack_ties = true;
        self.leave_out(name, what);
    }

    pub fn others(&self) -> Option<String> {
        let unnamed = self.other_count - self.others.len();
        let rest = if unnamed > 0 { format!(" and {unnamed} more") } else { String::new() };
        (self.other_count > 0).then(|| self.others.join(", ") + &rest)
    }

    pub fn add_matrix(&mut self, name: &str, shape: [usize; 2], storage: Storage<'a>) -> Result<()> {
        if shape.iter().any(|&length| length < 2) {
            self.leave_out(name, "a vector");
        } else if self.matrices.len() < MOST_MATRICES {
            self.matrices.push(Matrix { name: shortened(name), shape, storage });
        } else {
            refuse!("file", "this is past the limit of 1,000 matrices. Save only those of the network.");
        }
        Ok(())
    }

    /// A stack of square matrices gives one for each layer, if its shape tells which axis counts the layers.
    pub fn add_array(&mut self, name: &str, array: Array<'a>) -> Result<()> {
        let (layers, size, is_first_axis) = match array.shape[..] {
            _ if array.numbers.len() < 2 => {
                self.leave_out(name, if array.numbers.len() == 0 { "empty" } else { "a scalar" });
                return Ok(());
            }
            [length] => return self.add_matrix(name, [1, length], Storage::Dense(array)),
            [rows, columns] => return self.add_matrix(name, [rows, columns], Storage::Dense(array)),
            [layers, size @ (2..), columns] if size == columns && layers != size => (layers, size, true),
            [size @ (2..), columns, layers] if size == columns && layers != size => (layers, size, false),
            _ => {
                self.leave_out_unread(name, "an array whose shape does not tell its layers");
                return Ok(());
            }
        };
        (0..layers).try_for_each(|layer| {
            let storage = Storage::Layer { stack: array.clone(), is_first_axis, layer };
            self.add_matrix(&format!("{name} {}", layer + 1), [size; 2], storage)
        })
    }
}
