//! A short row of numbers, with arithmetic along it in vector instructions, native and in wasm.
//!
//! All sums run in a fixed order, and none is fused with a product, so the digits are the same everywhere.

use std::ops::{Add, Deref, DerefMut, Div, Mul, Sub};
use wide::{f32x4, f64x4};

pub const WIDTH: usize = 32;
/// The numbers in a vector.
pub const LANES: usize = 4;

pub trait Arithmetic: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> {}
impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>> Arithmetic for T {}

/// `f32` or `f64`.
pub trait Real: Arithmetic + Default + Send + Sync + 'static {
    type Vector: Arithmetic + From<[Self; LANES]> + Into<[Self; LANES]>;

    fn of(x: f64) -> Self;
    fn wide(self) -> f64;
    fn transposed(block: [[Self; LANES]; LANES]) -> [[Self; LANES]; LANES];
}

impl Real for f32 {
    type Vector = f32x4;

    #[inline(always)]
    fn of(x: f64) -> Self {
        x as f32
    }

    #[inline(always)]
    fn wide(self) -> f64 {
        self.into()
    }

    #[inline(always)]
    fn transposed([a, b, c, d]: [[Self; LANES]; LANES]) -> [[Self; LANES]; LANES] {
        let [a, b, c, d] = f32x4::transpose([a.into(), b.into(), c.into(), d.into()]);
        [a.into(), b.into(), c.into(), d.into()]
    }
}

impl Real for f64 {
    type Vector = f64x4;

    #[inline(always)]
    fn of(x: f64) -> Self {
        x
    }

    #[inline(always)]
    fn wide(self) -> f64 {
        self
    }

    #[inline(always)]
    fn transposed([a, b, c, d]: [[Self; LANES]; LANES]) -> [[Self; LANES]; LANES] {
        let column = |i: usize| [a[i], b[i], c[i], d[i]];
        [column(0), column(1), column(2), column(3)]
    }
}

/// It starts on a cache line, so that it takes the fewest of them.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Row<T>(pub [T; WIDTH]);

/// A row from an expression for each of its vectors. A loop would stay a loop in wasm, and keep the row out of registers.
macro_rules! by_vector {
    (|$place:ident| $vector:expr) => {
        by_vector!($place, $vector, 0 1 2 3 4 5 6 7)
    };
    ($place:ident, $vector:expr, $($i:literal)*) => {{
        let mut row = Row([Default::default(); WIDTH]);
        $(
            let $place = $i;
            row.0.as_chunks_mut::<LANES>().0[$i] = $vector;
        )*
        row
    }};
}

impl<T: Real> Row<T> {
    #[inline(always)]
    pub fn all(x: T) -> Self {
        by_vector!(|_place| [x, x, x, x])
    }

    #[inline(always)]
    pub fn zero() -> Self {
        Self::all(T::default())
    }

    #[inline(always)]
    fn lanes(&self, place: usize) -> [T; LANES] {
        self.0.as_chunks().0[place]
    }

    /// In another precision.
    #[inline(always)]
    pub fn converted<U: Real>(&self) -> Row<U> {
        let convert = |[a, b, c, d]: [T; LANES]| [U::of(a.wide()), U::of(b.wide()), U::of(c.wide()), U::of(d.wide())];
        by_vector!(|place| convert(self.lanes(place)))
    }

    #[inline(always)]
    pub fn total(&self) -> f64 {
        let mut sums = f64x4::ZERO;
        for &[a, b, c, d] in self.0.as_chunks::<LANES>().0 {
            sums += f64x4::from([a.wide(), b.wide(), c.wide(), d.wide()]);
        }
        let [a, b, c, d] = sums.to_array();
        (a + b) + (c + d)
    }
}

macro_rules! along_the_row {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Real> $operator for Row<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                by_vector!(|place| T::Vector::from(self.lanes(place)).$method(other.lanes(place).into()).into())
            }
        }
    )*};
}
along_the_row!(Add add, Sub sub, Mul mul, Div div);

impl<T> Deref for Row<T> {
    type Target = [T; WIDTH];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T> DerefMut for Row<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
