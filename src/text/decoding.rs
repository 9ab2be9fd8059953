//! Bytes to text, as people's programs save it.

use crate::error::{Result, refuse};
use std::borrow::Cow;

const NOT_UNICODE: &str =
    "The file is not Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";

pub struct Decoded<'a> {
    /// The text, with line feeds alone between lines.
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    /// Said when the encoding had to be assumed.
    pub note: Option<String>,
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub fn decode<'a>(bytes: &'a [u8], what: &str) -> Result<Decoded<'a>> {
    decode_with(bytes, what, |bytes| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned())
}

/// As [`decode`], with the caller's decoder of Windows-1252. Any use of `encoding_rs` links its East Asian tables too.
pub fn decode_with<'a>(bytes: &'a [u8], what: &str, windows_1252: fn(&[u8]) -> String) -> Result<Decoded<'a>> {
    if is_archive(bytes) {
        refuse!(what, "this is an archive or a workbook of a kind that is not read. Save it as CSV, or unpack it.");
    }
    match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => {
            finish(utf16(bytes, u16::from_le_bytes, what)?.into(), "UTF-16LE", None, what)
        }
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, _, ..] => {
            finish(utf16(bytes, u16::from_be_bytes, what)?.into(), "UTF-16BE", None, what)
        }
        _ => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            match std::str::from_utf8(bytes) {
                Ok(text) => finish(text.into(), "UTF-8", None, what),
                Err(_) => finish(windows_1252(bytes).into(), "windows-1252", Some(NOT_UNICODE.into()), what),
            }
        }
    }
}

pub fn is_archive(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] | [0x1F, 0x8B, ..])
}

/// What every text goes through, whatever its encoding.
pub fn finish<'a>(text: Cow<'a, str>, encoding: &'static str, note: Option<String>, what: &str) -> Result<Decoded<'a>> {
    if text.contains('\0') {
        refuse!(what, "this is not a text file. Save it as text, in UTF-8.");
    }
    Ok(Decoded { text: without_marks(text), encoding, note })
}

/// Ends each line with a line feed, and drops byte-order marks and 0x1A, with which old Windows programs end a file.
fn without_marks<'a>(text: Cow<'a, str>) -> Cow<'a, str> {
    // One character at a time is the quicker search.
    let without_returns = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text,
    };
    let remove =
        |text: Cow<'a, str>, mark: char| if text.contains(mark) { text.replace(mark, "").into() } else { text };
    ['\u{feff}', '\u{1a}'].into_iter().fold(without_returns, remove)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, what: &str) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => refuse!(what, "this starts as UTF-16 but is damaged or cut off. Save it again, in UTF-8."),
    }
}
