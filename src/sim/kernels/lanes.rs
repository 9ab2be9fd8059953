//! One number for each lane of shared runs, with arithmetic across the lanes in vector instructions.
//!
//! No sum is reordered or fused with a product, so the digits are the same natively and in wasm.

use super::running_payoffs::Number;
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use wide::f32x4;

pub const LANES: usize = 16;

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub struct Lanes([f32x4; 4]);

impl Lanes {
    #[inline(always)]
    pub fn all(x: f32) -> Self {
        let vector = f32x4::from([x, x, x, x]);
        Self([vector, vector, vector, vector])
    }

    /// Lanes that get no value are zero.
    pub fn from_values(values: impl IntoIterator<Item = f64>) -> Self {
        let mut lanes = [[0.0; 4]; 4];
        lanes.as_flattened_mut().iter_mut().zip(values).for_each(|(lane, value)| *lane = value as f32);
        Self(lanes.map(f32x4::from))
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> f64 {
        self.0[lane / 4 % 4].as_array_ref()[lane % 4].into()
    }

    #[inline(always)]
    pub fn total(self) -> f32 {
        let [a, b, c, d] = ((self.0[0] + self.0[1]) + (self.0[2] + self.0[3])).to_array();
        (a + b) + (c + d)
    }

    /// eˣ − 1 by its series, to single precision for |x| up to 1.1.
    #[inline(always)]
    pub fn exp_m1(self) -> Self {
        let horner = |rest: Self, n: f32| self * Self::all(1.0 / n) * (Self::all(1.0) + rest);
        [9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0].into_iter().fold(self * Self::all(0.1), horner)
    }
}

/// Each vector is written out, since a loop would stay a loop in wasm.
macro_rules! across_the_lanes {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
                Self([a.$method(e), b.$method(f), c.$method(g), d.$method(h)])
            }
        }
    )*};
}

across_the_lanes!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Number for Lanes {
    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self * Self::all(factor as f32)
    }
}

#[test]
fn the_series_has_single_precision() {
    let xs = [-1.1, -0.3, -1e-9, 1e-4, 0.5, 1.1];
    let found = Lanes::from_values(xs).exp_m1();
    for (lane, x) in xs.into_iter().enumerate() {
        assert!((found.get(lane) / libm::expm1(x) - 1.0).abs() < 4e-7, "at {x}");
    }
}
