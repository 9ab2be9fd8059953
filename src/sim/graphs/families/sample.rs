//! Uniform samples without repeats, which take about as long at any density.

use crate::sim::random::Random;
use std::ops::Range;

/// From one number in so many, it is quicker to go through all numbers than to draw and sort.
const DENSE: u64 = 8;

pub fn shuffle(items: &mut [u32], random: &mut Random) {
    for last in (1..items.len()).rev() {
        items.swap(last, random.below(last + 1));
    }
}

/// Uniform on 0..n, where n can be past 32 bits, as the number of pairs is.
fn below(n: u64, random: &mut Random) -> u64 {
    const LOW: u64 = 1 << 20;
    if n <= u32::MAX.into() {
        return random.below(n as usize) as u64;
    }
    loop {
        let drawn = random.below(n.div_ceil(LOW) as usize) as u64 * LOW + random.below(LOW as usize) as u64;
        if drawn < n {
            return drawn;
        }
    }
}

/// `count` different numbers from 0..n, in rising order. Every such set is as likely.
pub fn distinct(count: u64, n: u64, random: &mut Random) -> Vec<u64> {
    let mut chosen = Vec::with_capacity(count as usize);
    if count * DENSE >= n {
        for number in 0..n {
            if below(n - number, random) < count - chosen.len() as u64 {
                chosen.push(number);
            }
        }
        return chosen;
    }
    while chosen.len() < count as usize {
        chosen.resize_with(count as usize, || below(n, random));
        // This sort finds what earlier rounds have sorted, and only merges it.
        chosen.sort();
        chosen.dedup();
    }
    chosen
}

/// `count` different pairs, from those of each node with its `partners`. Every such set is as likely.
pub fn pairs(size: u32, count: u64, partners: impl Fn(u32) -> Range<u32>, random: &mut Random) -> Vec<(u32, u32)> {
    let all = (0..size).map(|u| partners(u).len() as u64).sum();
    let mut ranks = distinct(count, all, random).into_iter().peekable();
    let (mut pairs, mut first_rank) = (Vec::with_capacity(count as usize), 0);
    for u in 0..size {
        let partners = partners(u);
        let end = first_rank + partners.len() as u64;
        while let Some(rank) = ranks.next_if(|&rank| rank < end) {
            pairs.push((u, partners.start + (rank - first_rank) as u32));
        }
        first_rank = end;
    }
    pairs
}
