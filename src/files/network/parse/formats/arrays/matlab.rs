//! MATLAB's MAT-files of level 5, which `save -v6` and `save -v7` write: a header, and then one tagged element for each
//! variable, perhaps compressed. The source is MathWorks' "MAT-File Format".

use super::contents::Contents;
use super::matrix::{Groups, Storage};
use super::network;
use super::numbers::{Array, Kind, Numbers, damaged};
use crate::error::{Result, refuse};
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::shortened;
use crate::files::size;
use crate::model::limits;
use flate2::read::ZlibDecoder;
use std::borrow::Cow;

pub const FORMAT: Format = Format { name: "MATLAB", recognises, read };

const HEADER_LENGTH: usize = 128;
const SAVE_AGAIN: &str = "Load it, and save the matrix again with: save('network.mat', 'A', '-v7')";
/// Of structs and cell arrays. What lies deeper is left out.
const MOST_DEPTH: usize = 8;

/// The types of elements.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;

/// The classes of arrays.
const CELL: usize = 1;
const STRUCT: usize = 2;
const CHAR: usize = 4;
const SPARSE: usize = 5;
const DOUBLE: usize = 6;
const UINT64: usize = 15;
/// Such as a `graph`, a `table` or a `string`, whose data is in a private format.
const OPAQUE: usize = 17;

const COMPLEX_FLAG: usize = 0x800;
const LOGICAL_FLAG: usize = 0x200;

/// The version, and whether the file is big-endian.
fn header(bytes: &[u8]) -> Option<(u8, bool)> {
    match *bytes.get(HEADER_LENGTH - 4..HEADER_LENGTH)? {
        [0, version @ (1 | 2), b'I', b'M'] => Some((version, false)),
        [version @ (1 | 2), 0, b'M', b'I'] => Some((version, true)),
        _ => None,
    }
}

/// Version 4 has no mark, and Octave's text with several variables would pass for one table.
fn is_other_version(file: &File) -> bool {
    // It starts with a small number, in either byte order.
    let is_version_4 = file.has_ending(".mat") && matches!(file.bytes, [0, 0, ..] | [_, _, 0, 0, ..]);
    let has_several_variables = || file.text().is_ok_and(|text| text.matches("\n# name: ").nth(1).is_some());
    is_version_4 || (file.bytes.starts_with(b"# Created by Octave") && has_several_variables())
}

fn recognises(file: &File) -> bool {
    file.bytes.starts_with(b"MATLAB 5.0 MAT-file") || header(file.bytes).is_some() || is_other_version(file)
}

/// A run of elements, each under a tag with its type and its length.
struct Elements<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..length).ok_or_else(|| damaged("a variable is shorter than it declares"))
    }

    fn word(&mut self) -> Result<usize> {
        Numbers { bytes: self.take(4)?, kind: Kind::Unsigned, width: 4, is_big_endian: self.is_big_endian }.index(0)
    }

    /// The type and the data. Up to four bytes can share the eight of their tag.
    fn element(&mut self) -> Result<(usize, &'a [u8])> {
        let first = self.word()?;
        if let small_length @ 1.. = first >> 16 {
            let data = self.take(4)?.get(..small_length).ok_or_else(|| damaged("a tag is wrong"))?;
            return Ok((first & 0xFFFF, data));
        }
        let length = self.word()?;
        let data = self.take(length)?;
        if first != COMPRESSED {
            self.take((length.next_multiple_of(8) - length).min(self.rest.len()))?;
        }
        Ok((first, data))
    }

    /// MATLAB stores numbers in the smallest type that holds them, whatever their class.
    fn numbers(&mut self) -> Result<Numbers<'a>> {
        let (code, bytes) = self.element()?;
        let (kind, width) = match code {
            1 => (Kind::Signed, 1),
            2 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 => (Kind::Unsigned, 4),
            7 => (Kind::Float, 4),
            9 => (Kind::Float, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return Err(damaged("an array holds no numbers")),
        };
        Ok(Numbers { bytes, kind, width, is_big_endian: self.is_big_endian })
    }

    /// The elements inside the next one, which is an array.
    fn array(&mut self) -> Result<Self> {
        match self.element()? {
            (MATRIX, rest) => Ok(Self { rest, is_big_endian: self.is_big_endian }),
            _ => Err(damaged("a variable is no array")),
        }
    }
}

fn name_in(bytes: &[u8]) -> String {
    shortened(&String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next().unwrap_or_default()))
}

fn sparse<'a>(parts: &mut Elements<'a>, is_logical: bool) -> Result<Storage<'a>> {
    let (indices, starts, mut values) = (parts.numbers()?, parts.numbers()?, parts.numbers()?);
    // MATLAB tags the bytes of a logical matrix as doubles.
    if is_logical && values.len() < starts.index(starts.len().saturating_sub(1))? {
        values = Numbers { kind: Kind::Unsigned, width: 1, ..values };
    }
    Ok(Storage::ByColumn(Groups { starts, indices }, values))
}

/// Adds an array, or those inside it. One that is inside another has no name of its own, and goes by its `path`.
fn add<'a>(mut parts: Elements<'a>, path: &str, depth: usize, contents: &mut Contents<'a>) -> Result<()> {
    if parts.rest.is_empty() {
        return Ok(());
    }
    let flags = parts.numbers()?.index(0)?;
    let class = flags & 0xFF;
    let lengths = (class != OPAQUE).then(|| parts.numbers()).transpose()?;
    let shape = lengths.iter().flat_map(|all| (0..all.len().min(limits::NESTING)).map(|axis| all.index(axis)));
    let shape: Vec<usize> = shape.collect::<Result<_>>()?;
    let own_name = name_in(parts.element()?.1);
    let name = if depth == 0 { &own_name } else { path };
    match (class, &shape[..]) {
        // The private data of objects.
        _ if name.is_empty() => {}
        _ if flags & COMPLEX_FLAG != 0 => contents.leave_out_unread(name, "complex numbers"),
        (CHAR, _) => contents.leave_out(name, "text"),
        (DOUBLE..=UINT64, _) => contents.add_array(name, Array::new(parts.numbers()?, shape, true)?)?,
        (SPARSE, &[rows, columns]) => {
            contents.add_matrix(name, [rows, columns], sparse(&mut parts, flags & LOGICAL_FLAG != 0)?)?;
        }
        (CELL, _) if depth < MOST_DEPTH => add_members(parts, |i| format!("{name}{{{}}}", i + 1), depth, contents)?,
        (STRUCT, _) if depth < MOST_DEPTH => add_fields(parts, name, shape == [1, 1], depth, contents)?,
        _ => contents.leave_out_unread(name, "an object; of a graph G, save adjacency(G, 'weighted')"),
    }
    Ok(())
}

fn add_members<'a>(
    mut members: Elements<'a>,
    path_of: impl Fn(usize) -> String,
    depth: usize,
    contents: &mut Contents<'a>,
) -> Result<()> {
    let mut place = 0;
    while !members.rest.is_empty() {
        add(members.array()?, &path_of(place), depth + 1, contents)?;
        place += 1;
    }
    Ok(())
}

fn add_fields<'a>(
    mut parts: Elements<'a>,
    name: &str,
    is_single: bool,
    depth: usize,
    contents: &mut Contents<'a>,
) -> Result<()> {
    let name_length = parts.numbers()?.index(0)?.max(1);
    let names = parts.element()?.1;
    let count = (names.len() / name_length).max(1);
    let path_of = |place: usize| {
        let field = names.chunks(name_length).nth(place % count).unwrap_or_default();
        let field = name_in(&field[..field.len().min(64)]);
        if is_single { format!("{name}.{field}") } else { format!("{name}({}).{field}", place / count + 1) }
    };
    add_members(parts, path_of, depth, contents)
}

/// The element of each variable, unpacked and with its tag.
fn variables(mut file: Elements<'_>) -> Result<Vec<Cow<'_, [u8]>>> {
    let (mut variables, mut unpacker) = (Vec::new(), size::Unpacker::new(limits::NETWORK_FILE));
    while !file.rest.is_empty() {
        let start = file.rest;
        variables.push(match file.element()? {
            (COMPRESSED, packed) => {
                let unpacked = unpacker.unpack(ZlibDecoder::new(packed))?;
                unpacked.ok_or_else(|| damaged("a variable cannot be unpacked"))?.into()
            }
            (MATRIX, _) => start[..start.len() - file.rest.len()].into(),
            _ => return Err(damaged("a variable is no array")),
        });
        size::check_parts(variables.len())?;
    }
    Ok(variables)
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let is_big_endian = match header(file.bytes) {
        Some((1, is_big_endian)) => is_big_endian,
        Some(_) => refuse!("file", "this is a MAT-file of version 7.3, which is HDF5 and is not read. {SAVE_AGAIN}"),
        None if is_other_version(file) => {
            refuse!("file", "this is a MAT-file of version 4 or in Octave's text, which is not read. {SAVE_AGAIN}")
        }
        None => return Err(damaged("it lacks the header of a MAT-file")),
    };
    let variables = variables(Elements { rest: &file.bytes[HEADER_LENGTH..], is_big_endian })?;
    let mut contents = Contents::default();
    for variable in &variables {
        add(Elements { rest: variable, is_big_endian }.array()?, "", 0, &mut contents)?;
    }
    network::read(contents, choices)
}
