//! Unpacks the bytes of a file, and decodes them when a format asks for text.

use crate::error::{Result, refuse};
use crate::files::encoding::{self, Encoding};
use crate::model::limits;
use crate::text::checks::megabytes;
use crate::text::decoding::Decoded;
use flate2::bufread::GzDecoder;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::io::{ErrorKind, Read};

const MAGIC: [u8; 2] = [0x1F, 0x8B];
/// A download may be packed a second time on its way.
const MOST_WRAPPINGS: usize = 2;

/// The content and the name of the file inside, or of this one if it is not packed.
pub fn gunzip<'a>(bytes: &'a [u8], name: &'a str) -> Result<(Cow<'a, [u8]>, &'a str)> {
    let mut content = Cow::from(bytes);
    for _ in 0..MOST_WRAPPINGS {
        if content.starts_with(&MAGIC) {
            content = inflate(&content)?.into();
        }
    }
    let inner = name.rsplit_once('.').filter(|(_, ending)| ending.eq_ignore_ascii_case("gz"));
    Ok((content, inner.map_or(name, |(stem, _)| stem)))
}

/// Unpacks every member, up to one byte past the limit. Tapes and block devices pad a member with zeros.
fn read_members(mut packed: &[u8], content: &mut Vec<u8>) -> std::io::Result<usize> {
    while !packed.is_empty() && content.len() <= limits::NETWORK_FILE {
        let room = limits::NETWORK_FILE + 1 - content.len();
        GzDecoder::new(&mut packed).take(room as u64).read_to_end(content)?;
        packed = &packed[packed.iter().take_while(|&&byte| byte == 0).count()..];
    }
    Ok(content.len())
}

fn inflate(packed: &[u8]) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    match read_members(packed, &mut content) {
        Ok(length) if length > limits::NETWORK_FILE => {
            refuse!(
                "file",
                "unpacked, this is past the limit of {}. Use a smaller one.",
                megabytes(limits::NETWORK_FILE)
            )
        }
        Ok(_) => Ok(content),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            refuse!("file", "this gzip archive is cut off. Get the whole file.")
        }
        Err(_) => refuse!("file", "this gzip archive is damaged or cut off. Get the file again."),
    }
}

pub struct File<'a> {
    pub bytes: &'a [u8],
    name: String,
    encoding: Option<&'static Encoding>,
    decoded: OnceCell<Result<Decoded<'a>>>,
}

impl<'a> File<'a> {
    /// Without an `encoding`, it is detected.
    pub fn new(bytes: &'a [u8], name: &str, encoding: Option<&'static Encoding>) -> Self {
        Self { bytes, name: name.to_ascii_lowercase(), encoding, decoded: OnceCell::new() }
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
