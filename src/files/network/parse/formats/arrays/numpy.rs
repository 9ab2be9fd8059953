//! NumPy's `.npy`, which is one array under a header, and `.npz`, which is a zip archive of them. The source is
//! `numpy.lib.format`. An array of Python objects is a pickle, which can run code, so it is never read.

use super::contents::Contents;
use super::numbers::{Array, Kind, Numbers, damaged};
use super::{network, scipy};
use crate::error::Result;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::size;
use crate::model::limits;
use std::io::Cursor;

pub const FORMAT: Format =
    Format { name: "NumPy", recognises: |file| file.bytes.starts_with(MAGIC) || is_archive(file.bytes), read };

const MAGIC: &[u8] = b"\x93NUMPY";

/// Told by the name of the first part, which is there even if the archive is cut off.
fn is_archive(bytes: &[u8]) -> bool {
    let Some(&[low, high]) = bytes.get(26..28).filter(|_| bytes.starts_with(b"PK\x03\x04")) else { return false };
    bytes.get(30..30 + usize::from(u16::from_le_bytes([low, high]))).is_some_and(|name| name.ends_with(b".npy"))
}

enum Variable<'a> {
    Array(Array<'a>),
    Text(&'a [u8]),
    /// With what it is.
    Unread(&'static str),
}

/// The header, which is a dictionary in Python's notation, and the data.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    rest.split_at_checked(length as usize)
}

/// The header from the value of this key on.
fn value_of<'h>(header: &'h str, key: &str) -> Option<&'h str> {
    Some(header.rsplit_once(&format!("'{key}'"))?.1.trim_start().strip_prefix(':')?.trim_start())
}

/// Python 2 wrote an L after each length.
fn shape(header: &str) -> Option<Vec<usize>> {
    let (lengths, _) = value_of(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    let lengths = lengths.split(',').map(str::trim).filter(|length| !length.is_empty());
    lengths.take(limits::NESTING).map(|length| length.trim_end_matches('L').parse().ok()).collect()
}

fn variable(bytes: &[u8]) -> Result<Variable<'_>> {
    let no_header = || damaged("an array lacks its header");
    let (header, bytes) = split(bytes).ok_or_else(no_header)?;
    let header = String::from_utf8_lossy(header).replace('"', "'");
    let Some(data_type) = value_of(&header, "descr").ok_or_else(no_header)?.strip_prefix('\'') else {
        return Ok(Variable::Unread("records with named fields"));
    };
    let (kind, width) = match *data_type.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
        [b'b' | b'u', width @ (b'1' | b'2' | b'4' | b'8'), b'\'', ..] => (Kind::Unsigned, width),
        [b'i', width @ (b'1' | b'2' | b'4' | b'8'), b'\'', ..] => (Kind::Signed, width),
        [b'f', width @ (b'2' | b'4' | b'8'), b'\'', ..] => (Kind::Float, width),
        [b'S' | b'U', ..] => return Ok(Variable::Text(bytes)),
        [b'O', ..] => return Ok(Variable::Unread("pickled objects, never loaded; for a sparse matrix, use save_npz")),
        [b'c', ..] => return Ok(Variable::Unread("complex numbers")),
        _ => return Ok(Variable::Unread("a data type that is not read; convert it with astype(float)")),
    };
    let numbers = Numbers { bytes, kind, width: usize::from(width - b'0'), is_big_endian: data_type.starts_with('>') };
    let is_column_major = value_of(&header, "fortran_order").ok_or_else(no_header)?.starts_with("True");
    Array::new(numbers, shape(&header).ok_or_else(no_header)?, is_column_major).map(Variable::Array)
}

/// The name and the bytes of each array.
fn unzip(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>> {
    let unreadable = || damaged("its archive cannot be unpacked");
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| unreadable())?;
    size::check_parts(archive.len())?;
    let (mut parts, mut unpacker) = (Vec::new(), size::Unpacker::new(limits::NETWORK_FILE));
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(|_| unreadable())?;
        if let Some(name) = String::from_utf8_lossy(part.name_raw()).strip_suffix(".npy").map(String::from) {
            parts.push((name, unpacker.unpack(part)?.ok_or_else(unreadable)?));
        }
    }
    Ok(parts)
}

/// The name of SciPy's format, if the archive is one sparse matrix. The text has one byte or four for each letter.
fn sparse_format(variables: &[(&str, Variable)]) -> Option<String> {
    let has = |wanted: &str| variables.iter().any(|(name, _)| *name == wanted);
    variables.iter().find_map(|variable| match variable {
        ("format", Variable::Text(text)) if has("shape") && has("data") => {
            Some(text.iter().filter(|&&byte| byte != 0).take(8).map(|&byte| char::from(byte)).collect())
        }
        _ => None,
    })
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let parts = if file.bytes.starts_with(b"PK") { Some(unzip(file.bytes)?) } else { None };
    let variables: Vec<(&str, Variable)> = match &parts {
        Some(parts) => {
            parts.iter().map(|(name, bytes)| Ok((name.as_str(), variable(bytes)?))).collect::<Result<_>>()?
        }
        None => vec![("array", variable(file.bytes)?)],
    };
    let (mut contents, mut arrays) = (Contents::default(), Vec::new());
    let sparse_format = sparse_format(&variables);
    for (name, variable) in variables {
        match variable {
            Variable::Array(array) => arrays.push((name, array)),
            Variable::Text(_) if sparse_format.is_some() => {}
            Variable::Text(_) => contents.leave_out(name, "text"),
            Variable::Unread(what) => contents.leave_out_unread(name, what),
        }
    }
    match sparse_format {
        Some(format) => scipy::add(&format, &arrays, &mut contents)?,
        None => arrays.into_iter().try_for_each(|(name, array)| contents.add_array(name, array))?,
    }
    network::read(contents, choices)
}
