//! How wide text is. A canvas measures its own font. An SVG's viewer chooses one later, so room is reserved for it.

pub const FAMILY: &str = "Arial, Helvetica, sans-serif";

/// The size of text in CSS pixels, and its weight.
#[derive(Clone, Copy)]
pub struct Face {
    pub size: f64,
    pub bold: bool,
}

impl Face {
    pub const TICK: Self = Self { size: 12.0, bold: false };
    pub const VALUE: Self = Self { size: 12.0, bold: true };
    pub const LABEL: Self = Self { size: 13.0, bold: false };
    pub const TITLE: Self = Self { size: 15.0, bold: true };
    pub const NOTE: Self = Self { size: 11.0, bold: false };

    pub fn subscript(self) -> Self {
        Self { size: 0.72 * self.size, ..self }
    }

    /// How far a subscript's baseline lies under that of the text.
    pub fn subscript_drop(self) -> f64 {
        0.24 * self.size
    }
}

pub trait Font {
    /// The width in CSS pixels of text without subscripts.
    fn advance(&self, text: &str, face: Face) -> f64;
}

/// Room enough for DejaVu Sans, the widest of the usual stand-ins for Arial, and for Arial itself.
pub struct Reserved;

/// From space to tilde, the wider of the two fonts' widths, in hundredths of the size.
const REGULAR: [u8; 95] = [
    32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84,
    84, 84, 56, 102, 69, 69, 72, 78, 67, 61, 78, 76, 30, 50, 67, 56, 87, 75, 79, 67, 79, 72, 67, 62, 74, 69, 99, 69,
    67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64,
    60, 82, 60, 60, 53, 64, 34, 64, 84,
];
const BOLD: [u8; 95] = [
    35, 46, 53, 84, 70, 101, 88, 31, 46, 46, 53, 84, 38, 42, 38, 37, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 40, 40,
    84, 84, 84, 59, 102, 78, 77, 74, 84, 69, 69, 83, 84, 38, 50, 78, 64, 100, 84, 86, 74, 86, 78, 73, 69, 82, 78, 111,
    78, 73, 73, 46, 37, 46, 84, 56, 50, 68, 72, 60, 72, 68, 44, 72, 72, 35, 35, 67, 35, 105, 72, 69, 72, 72, 50, 60,
    48, 72, 66, 93, 65, 66, 59, 72, 37, 72, 84,
];

impl Font for Reserved {
    fn advance(&self, text: &str, face: Face) -> f64 {
        let hundredths = |c: char| match c {
            ' '..='~' => (if face.bold { &BOLD } else { &REGULAR })[c as usize - 32],
            '⁻' => 53,
            '⁰'..='₉' | '¹' | '²' | '³' => 44,
            'ω' | '−' | '×' | '±' | '≤' | '≥' => 87,
            'à'..='ω' => 80,
            // Emoji.
            '\u{1f000}'.. => 135,
            _ => 110,
        };
        text.chars().map(|c| f64::from(hundredths(c))).sum::<f64>() * face.size / 100.0
    }
}
