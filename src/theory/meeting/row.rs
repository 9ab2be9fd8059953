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

    #[inline(always)]
    fn widened([a, b, c, d]: [Self; LANES]) -> [f64; LANES] {
        [a.wide(), b.wide(), c.wide(), d.wide()]
    }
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

    #[cfg(not(target_feature = "simd128"))]
    #[inline(always)]
    fn transposed([a, b, c, d]: [[Self; LANES]; LANES]) -> [[Self; LANES]; LANES] {
        let [a, b, c, d] = f32x4::transpose([a.into(), b.into(), c.into(), d.into()]);
        [a.into(), b.into(), c.into(), d.into()]
    }

    /// In wasm, `wide` would move the numbers one by one.
    #[cfg(target_feature = "simd128")]
    #[inline(always)]
    fn transposed(block: [[Self; LANES]; LANES]) -> [[Self; LANES]; LANES] {
        use std::arch::wasm32::{i32x4_shuffle, i64x2_shuffle, v128};
        let [a, b, c, d]: [v128; LANES] = bytemuck::cast(block);
        let (low_ab, high_ab) = (i32x4_shuffle::<0, 4, 1, 5>(a, b), i32x4_shuffle::<2, 6, 3, 7>(a, b));
        let (low_cd, high_cd) = (i32x4_shuffle::<0, 4, 1, 5>(c, d), i32x4_shuffle::<2, 6, 3, 7>(c, d));
        bytemuck::cast([
            i64x2_shuffle::<0, 2>(low_ab, low_cd),
            i64x2_shuffle::<1, 3>(low_ab, low_cd),
            i64x2_shuffle::<0, 2>(high_ab, high_cd),
            i64x2_shuffle::<1, 3>(high_ab, high_cd),
        ])
    }

    /// In wasm, a plain conversion would also go one by one.
    #[cfg(target_feature = "simd128")]
    #[inline(always)]
    fn widened(lanes: [Self; LANES]) -> [f64; LANES] {
        use std::arch::wasm32::{f64x2_promote_low_f32x4 as promote, i64x2_shuffle};
        let lanes = bytemuck::cast(lanes);
        bytemuck::cast([promote(lanes), promote(i64x2_shuffle::<1, 1>(lanes, lanes))])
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

    #[inline(always)]
    pub fn widened(&self) -> Row<f64> {
        by_vector!(|place| T::widened(self.lanes(place)))
    }

    #[inline(always)]
    pub fn rounded(exact: &Row<f64>) -> Self {
        let round = |[a, b, c, d]: [f64; LANES]| [T::of(a), T::of(b), T::of(c), T::of(d)];
        by_vector!(|place| round(exact.lanes(place)))
    }

    #[inline(always)]
    pub fn total(&self) -> f64 {
        let mut sums = f64x4::ZERO;
        for &lanes in self.0.as_chunks::<LANES>().0 {
            sums += f64x4::from(T::widened(lanes));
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
