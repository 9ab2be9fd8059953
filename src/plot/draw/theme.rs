//! The colours of a plot.

use super::font::Face;
use super::pen::Lettering;
use crate::plot::data::Colour;
use plotters::prelude::RGBAColor;

/// Colours as 0xRRGGBB: the background, text, muted text and the grid, then six for series.
#[derive(Clone, Copy)]
pub struct Theme(pub [u32; 10]);

impl Theme {
    /// On white, with Okabe and Ito's colours, which colour-blind readers can tell apart.
    pub const PRINT: Self =
        Self([0xffffff, 0x1b2430, 0x566273, 0xe6e9ee, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9]);

    fn entry(&self, i: usize) -> RGBAColor {
        let [_, red, green, blue] = self.0[i].to_be_bytes();
        RGBAColor(red, green, blue, 1.0)
    }

    pub fn background(&self) -> RGBAColor {
        self.entry(0)
    }

    pub fn grid(&self) -> RGBAColor {
        self.entry(3)
    }

    pub fn colour(&self, colour: Colour) -> RGBAColor {
        self.entry(match colour {
            Colour::Pale => {
                let (RGBAColor(a, b, c, _), RGBAColor(x, y, z, _)) = (self.entry(2), self.entry(3));
                return RGBAColor(a.midpoint(x), b.midpoint(y), c.midpoint(z), 1.0);
            }
            Colour::Text => 1,
            Colour::Grid => 3,
            Colour::Muted => 2,
            Colour::Series(i) => 4 + i % 6,
        })
    }

    pub fn lettering(&self, face: Face, colour: Colour, align: f64) -> Lettering {
        Lettering { face, colour: self.colour(colour), align, upright: false }
    }
}
