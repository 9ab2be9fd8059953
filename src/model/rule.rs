//! Update rules, and the map from payoff to fitness.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Update {
    /// A random node copies a neighbour, chosen by fitness.
    DeathBirth,
    /// The same, but the node competes too.
    Imitation,
    /// A node chosen by fitness among all replaces a random neighbour.
    BirthDeath,
    /// A random node v copies a random neighbour u with chance 1/(1 + exp(ω(π_v − π_u))).
    PairwiseComparison,
}

impl Update {
    pub const NAMES: [(&str, Self); 4] = [
        ("death-birth", Self::DeathBirth),
        ("imitation", Self::Imitation),
        ("birth-death", Self::BirthDeath),
        ("pairwise-comparison", Self::PairwiseComparison),
    ];

    /// Its name in a menu.
    pub fn title(self) -> &'static str {
        match self {
            Self::DeathBirth => "Death-birth",
            Self::Imitation => "Imitation",
            Self::BirthDeath => "Birth-death",
            Self::PairwiseComparison => "Pairwise comparison",
        }
    }

    /// Whether an update starts from a parent, chosen by fitness among all, and not from the node that is replaced.
    pub fn draws_parent(self) -> bool {
        match self {
            Self::BirthDeath => true,
            Self::DeathBirth | Self::Imitation | Self::PairwiseComparison => false,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fitness {
    /// 1 − ω + ωπ.
    Linear,
    /// exp(ωπ).
    Exponential,
}

impl Fitness {
    pub const NAMES: [(&str, Self); 2] = [("linear", Self::Linear), ("exponential", Self::Exponential)];

    /// Its name in a menu.
    pub fn title(self) -> &'static str {
        match self {
            Self::Linear => "1 − ω + ωπ",
            Self::Exponential => "exp(ωπ)",
        }
    }
}
