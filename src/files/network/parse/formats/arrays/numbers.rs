//! Numbers as they lie in a binary file, and arrays of them.

use crate::error::{Error, Result};

pub fn damaged(why: &str) -> Error {
    Error::new("file", format!("this file is cut off or damaged: {why}. Save it again."))
}

#[derive(Clone, Copy)]
pub enum Kind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    pub bytes: &'a [u8],
    pub kind: Kind,
    /// The bytes of each number: 1, 2, 4 or 8.
    pub width: usize,
    pub is_big_endian: bool,
}

impl Numbers<'_> {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    pub fn get(&self, place: usize) -> Result<f64> {
        let bytes = self.bytes.chunks_exact(self.width).nth(place).ok_or_else(|| damaged("an array is too short"))?;
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) };
        let unused_bits = 64 - 8 * self.width;
        Ok(match (self.kind, self.width) {
            (Kind::Unsigned, _) => bits as f64,
            (Kind::Signed, _) => ((bits << unused_bits) as i64 >> unused_bits) as f64,
            (Kind::Float, 8) => f64::from_bits(bits),
            (Kind::Float, 4) => f32::from_bits(bits as u32).into(),
            (Kind::Float, _) => half_precision(bits as u16),
        })
    }

    /// A size, or a place in another array.
    pub fn index(&self, place: usize) -> Result<usize> {
        let number = self.get(place)?;
        let is_index = number.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&number);
        if is_index { Ok(number as usize) } else { Err(damaged("a size or an index is out of range")) }
    }
}

/// IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
fn half_precision(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => libm::ldexp(fraction, -24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// An array that has a number for each of its places.
#[derive(Clone)]
pub struct Array<'a> {
    pub numbers: Numbers<'a>,
    pub shape: Vec<usize>,
    /// The first index runs fastest, as in MATLAB and Fortran.
    is_column_major: bool,
}

impl<'a> Array<'a> {
    pub fn new(numbers: Numbers<'a>, shape: Vec<usize>, is_column_major: bool) -> Result<Self> {
        if shape.iter().try_fold(1_usize, |count, &length| count.checked_mul(length)) != Some(numbers.len()) {
            return Err(damaged("an array does not hold as many numbers as it declares"));
        }
        Ok(Self { numbers, shape, is_column_major })
    }

    /// `index` has one place on each axis, within the shape.
    pub fn at(&self, index: &[usize]) -> Result<f64> {
        let axes = index.iter().zip(&self.shape);
        let step = |place: usize, (index, length): (&usize, &usize)| place * length + index;
        self.numbers.get(if self.is_column_major { axes.rev().fold(0, step) } else { axes.fold(0, step) })
    }
}

#[test]
fn numbers_of_every_kind_have_their_values() {
    let number = |bytes, kind, is_big_endian| Numbers { bytes, kind, width: 2, is_big_endian }.get(0).unwrap();
    assert_eq!(number(&[0xFF, 0xFE], Kind::Signed, true), -2.0);
    assert_eq!(number(&[0xFF, 0xFE], Kind::Unsigned, false), 65279.0);
    assert_eq!(number(&[0xC1, 0x00], Kind::Float, true), -2.5);
}
