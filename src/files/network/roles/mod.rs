//! Gives each column of the edge table its role: as the user says, or by a guess.

pub mod directions;
pub mod given;
pub mod guess;
pub mod role;
mod values;
