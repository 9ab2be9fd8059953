//! All the strategies of a model, with the game that they play.

use super::general_game::GeneralGame;
use super::general_range::{self, GeneralRange};
use super::population::Population;
use crate::error::Result;

pub const DEFAULT_NAMES: [&str; 2] = ["A", "B"];

#[derive(Debug)]
pub struct Strategies {
    pub names: Vec<String>,
    pub game: GeneralGame,
    /// For more than two strategies.
    pub range: Option<GeneralRange>,
}

impl Strategies {
    pub fn new(names: Vec<String>, game: GeneralGame, population: &Population) -> Result<Self> {
        // For two strategies, this only finds where a formula fails in a group.
        let is_surveyed = names.len() > 2 || game.has_groups();
        let range = is_surveyed.then(|| general_range::over(&game, &names, population)).transpose()?;
        Ok(Self { range: range.filter(|_| names.len() > 2), names, game })
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// Whether they are other than A and B.
    pub fn are_named(&self) -> bool {
        self.names != DEFAULT_NAMES
    }

    /// Each two of them once, in their order.
    pub fn pairs(&self) -> Vec<[usize; 2]> {
        (0..self.count()).flat_map(|a| (a + 1..self.count()).map(move |b| [a, b])).collect()
    }
}
