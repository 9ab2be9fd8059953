//! What a format provides, and what it is given.

use crate::error::Result;
use crate::input::encoding::{self, Encoding};
use crate::input::network::choices::Choices;
use crate::input::network::edges::Edges;
use crate::input::text::Decoded;
use std::cell::OnceCell;

pub struct Format {
    /// As a reading reports it.
    pub name: &'static str,
    /// Whether the content is in this format, sound or not. It is asked of most files, so it must be quick.
    pub recognises: fn(&File) -> bool,
    pub read: for<'a> fn(&'a File, &Choices) -> Result<Edges<'a>>,
}

pub struct File<'a> {
    pub bytes: &'a [u8],
    name: String,
    encoding: Option<&'static Encoding>,
    decoded: OnceCell<Result<Decoded<'a>>>,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8], name: &str) -> Self {
        Self { bytes, name: name.to_ascii_lowercase(), encoding: None, decoded: OnceCell::new() }
    }

    /// Without one, it is detected.
    pub fn in_encoding(self, encoding: Option<&'static Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// A hint, for what the content leaves open.
    pub fn has_ending(&self, ending: &str) -> bool {
        self.name.ends_with(ending)
    }

    /// Decoded on first use, so that only a format of text refuses a file for not being text.
    pub fn text(&self) -> Result<&str> {
        match self.decoded.get_or_init(|| encoding::decode(self.bytes, "file", self.encoding)) {
            Ok(decoded) => Ok(&decoded.text),
            Err(error) => Err(error.clone()),
        }
    }

    /// That of the text, if it was asked for.
    pub fn encoding(&self) -> Option<&'static str> {
        Some(self.decoded.get()?.as_ref().ok()?.encoding)
    }

    /// Said when the encoding had to be assumed.
    pub fn encoding_note(&self) -> Option<String> {
        self.decoded.get()?.as_ref().ok()?.note.clone()
    }
}
