//! Communities: blocks of consecutive nodes, with given numbers of ties within and between them.

use super::sample;
use crate::model::family::{pairs_by_block, ties_for};
use crate::sim::random::Random;

/// Node u is in block ⌊u·blocks/N⌋.
pub fn draw(size: u32, degree: f64, blocks: u32, mixing: f64, random: &mut Random) -> Vec<(u32, u32)> {
    let end_of_block = |u: u32| {
        let (size, blocks) = (u64::from(size), u64::from(blocks));
        ((u64::from(u) * blocks / size + 1) * size).div_ceil(blocks) as u32
    };
    let ties = ties_for(size, degree);
    let (room_within, room_between) = pairs_by_block(size, blocks);
    // Where the ties just fit, rounding must not push one over.
    let between = ((mixing * ties as f64).round() as u64).clamp(ties.saturating_sub(room_within), room_between);
    let mut pairs = sample::pairs(size, ties - between, |u| u + 1..end_of_block(u), random);
    pairs.extend(sample::pairs(size, between, |u| end_of_block(u)..size, random));
    pairs
}
