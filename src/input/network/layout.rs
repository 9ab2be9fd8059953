//! The ways in which a table can hold a network.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Edges,
    Matrix,
    Neighbours,
    Relations,
}

impl Layout {
    pub const NAMES: [(&str, Self); 4] = [
        ("edges", Self::Edges),
        ("matrix", Self::Matrix),
        ("neighbours", Self::Neighbours),
        ("relations", Self::Relations),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}
