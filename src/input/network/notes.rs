//! What a reading tells the user, in the order in which it came up.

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
        if count > 0 {
            self.warn(format!("Set aside: {}{why}.", plural(count, noun)));
        }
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
