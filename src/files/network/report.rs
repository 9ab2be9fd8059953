//! The account of a file that the user gets, which every stage adds to.

use crate::error::Error;
use crate::text::notes;
use crate::words::plural;
use serde::{Serialize, Serializer};

#[derive(Clone)]
struct Note {
    text: String,
    /// The network lacks something that the file has, so every result on it repeats the note.
    is_warning: bool,
}

#[derive(Clone, Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    /// Says how the file was read.
    pub fn remark(&mut self, text: impl Into<String>) {
        self.0.push(Note { text: text.into(), is_warning: false });
    }

    /// As `remark`, for what may or may not need saying.
    pub fn remarks(&mut self, texts: impl IntoIterator<Item = String>) {
        texts.into_iter().for_each(|text| self.remark(text));
    }

    /// Says what the network lacks of the file, or has in its place.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.0.push(Note { text: text.into(), is_warning: true });
    }

    /// Warns that `count` things were left out, unless that is none.
    pub fn set_aside(&mut self, count: usize, noun: &str, why: &str) {
        notes::set_aside(count, noun, why).into_iter().for_each(|text| self.warn(text));
    }

    pub fn append(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|note| note.text.as_str())
    }

    pub fn warnings(&self) -> Vec<&str> {
        self.0.iter().filter(|note| note.is_warning).map(|note| note.text.as_str()).collect()
    }
}

impl Serialize for Notes {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_seq(self.all())
    }
}

#[derive(Serialize)]
pub struct Column {
    pub heading: String,
    pub role: &'static str,
    pub examples: Vec<String>,
}

#[derive(Serialize)]
pub struct TypeCount {
    pub name: String,
    /// The rows of this type, before any are merged.
    pub rows: usize,
    pub used: bool,
}

/// What was read. The counts are of the network that would be used.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub format: &'static str,
    /// Of a text file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<&'static str>,
    /// Those of a workbook, and the one that was read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sheets: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Of a table in text or in a sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<&'static str>,
    pub two_mode: bool,
    pub header: bool,
    pub columns: Vec<Column>,
    pub types: Vec<TypeCount>,
    /// The names of some types only look alike, whether or not they were merged.
    pub similar_types: bool,
    pub nodes: usize,
    /// Tied pairs, and those tied in more than one type.
    pub pairs: usize,
    pub multiple_pairs: usize,
    /// The least, mean and most neighbours of a node.
    pub degrees: (usize, f64, usize),
    /// Some edge of the chosen types has a weight, whether or not it is used.
    pub has_weights: bool,
    /// All those weights are positive numbers, apart from any 0, which is no tie.
    pub positive_weights: bool,
    /// Unless the user decides, the weights are to be used: all are positive, and their column is not in question.
    pub suggests_weights: bool,
    /// The total over all ties, if weights are used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// How the weights were combined, if they are used and some tie is listed more than once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<&'static str>,
    /// Before the largest is picked.
    pub components: usize,
    pub largest_component: usize,
    pub notes: Notes,
    /// Why the network cannot be used yet: an ambiguity, a bad row, or a limit.
    pub problem: Option<Error>,
    /// The JSON of the population, when there is no problem.
    #[serde(skip)]
    pub population: Option<String>,
}

impl Report {
    pub fn note_joined(&mut self, count: usize, what: &str) {
        if count > 0 {
            let spellings = plural(count, "other spelling");
            self.notes.remark(format!("Merged: {spellings} of {what}, such as 2.0 for 2, or another Unicode form."));
        }
    }
}
