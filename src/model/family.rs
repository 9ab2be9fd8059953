//! The families of graphs from which a layer can be drawn, and the mean degrees that each can have.

use super::limits;
use crate::error::{Result, refuse};
use crate::words::count;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Family {
    Regular { degree: u32 },
    ErdosRenyi { degree: f64 },
    ScaleFree { degree: f64 },
    SmallWorld { degree: f64, rewiring: f64 },
    Communities { degree: f64, blocks: u32, mixing: f64 },
    Complete,
    Star,
}

/// A ring has this mean degree, and so has a graph that grows by one tie with each node.
pub const LEAST_CONNECTED_DEGREE: f64 = 2.0;

/// The pairs among so many nodes.
pub fn pairs(size: u32) -> u64 {
    u64::from(size) * u64::from(size.saturating_sub(1)) / 2
}

/// The number of ties that comes nearest to a mean degree.
pub fn ties_for(size: u32, degree: f64) -> u64 {
    (f64::from(size) * degree / 2.0).round() as u64
}

/// The pairs within blocks and those between blocks, if the blocks differ in size by one node at most.
pub fn pairs_by_block(size: u32, blocks: u32) -> (u64, u64) {
    let (small, larger) = (size / blocks, size % blocks);
    let within = u64::from(larger) * pairs(small + 1) + u64::from(blocks - larger) * pairs(small);
    (within, pairs(size) - within)
}

impl Family {
    /// The ties of a layer on so many nodes. Every draw has as many.
    pub fn ties(self, size: u32) -> u64 {
        match self {
            Self::Regular { degree } => ties_for(size, degree.into()),
            Self::ErdosRenyi { degree }
            | Self::ScaleFree { degree }
            | Self::SmallWorld { degree, .. }
            | Self::Communities { degree, .. } => ties_for(size, degree),
            Self::Complete => pairs(size),
            Self::Star => u64::from(size) - 1,
        }
    }

    /// Refuses a layer that cannot exist on so many nodes. `layer` is its path.
    pub fn check(self, layer: &str, size: u32) -> Result<()> {
        let field = format!("{layer}.degree");
        match self {
            Self::Regular { degree } => check_regular(&field, size, degree),
            Self::ErdosRenyi { degree } => check_room(&field, size, degree),
            Self::ScaleFree { degree } => check_connected(&field, size, degree, "each new node brings a tie"),
            Self::SmallWorld { degree, .. } => check_connected(&field, size, degree, "it starts from a ring"),
            Self::Communities { blocks, .. } if blocks > size => refuse!(
                format!("{layer}.communities"),
                "each community needs a node. Take {} or fewer, or raise N.",
                count(size)
            ),
            Self::Communities { degree, blocks, mixing } => check_blocks(&field, size, degree, blocks, mixing),
            Self::Complete | Self::Star => Ok(()),
        }
    }
}

fn check_room(field: &str, size: u32, degree: f64) -> Result<()> {
    let most = size - 1;
    if degree > most.into() {
        refuse!(field, "among {} nodes, none can have more than {most} ties. Take {most}, or raise N.", count(size));
    }
    Ok(())
}

fn check_regular(field: &str, size: u32, degree: u32) -> Result<()> {
    check_room(field, size, degree.into())?;
    if size % 2 == 1 && degree % 2 == 1 {
        refuse!(
            field,
            "N·g = {size} × {degree} is odd, so one tie would have no other end. Take {} or {}, or make N even.",
            degree - 1,
            degree + 1
        );
    }
    Ok(())
}

/// The degree of a regular layer, which the user may have given as a fraction.
pub fn whole_degree(field: &str, size: u32, degree: f64) -> Result<u32> {
    let step = if size % 2 == 1 { 2.0 } else { 1.0 };
    let nearest = ((degree / step).round() * step).min((size - 1).min(limits::DEGREE).into());
    if degree.fract() != 0.0 {
        refuse!(field, "all nodes of a regular layer have the same whole number of ties. Take {nearest}.");
    }
    if degree > limits::DEGREE.into() {
        refuse!(field, "a regular layer is limited to a degree of {}. Take {nearest}.", count(limits::DEGREE));
    }
    Ok(degree as u32)
}

fn check_connected(field: &str, size: u32, degree: f64, why: &str) -> Result<()> {
    if size < 3 {
        refuse!(field, "this family has a mean degree of 2 or more, which takes 3 nodes. Raise N.");
    }
    if degree < LEAST_CONNECTED_DEGREE {
        refuse!(field, "this family has a mean degree of 2 or more, since {why}. Take 2.");
    }
    check_room(field, size, degree)
}

fn check_blocks(field: &str, size: u32, degree: f64, blocks: u32, mixing: f64) -> Result<()> {
    let (within, between) = pairs_by_block(size, blocks);
    let degree_that_fills =
        |pairs: u64, share: f64| if share > 0.0 { 2.0 * pairs as f64 / f64::from(size) / share } else { f64::INFINITY };
    let (inside, outside) = (degree_that_fills(within, 1.0 - mixing), degree_that_fills(between, mixing));
    // The margin keeps a degree that just fills the pairs from being lost to rounding.
    let most = inside.min(outside) * (1.0 + 1e-12);
    if degree > most {
        let (place, remedy) =
            if inside < outside { ("within", "raise the mixing") } else { ("between", "lower the mixing") };
        refuse!(
            field,
            "there are too few pairs {place} the {} communities for their share of these ties. Take {}, {remedy}, or raise N.",
            count(blocks),
            (most * 100.0).floor() / 100.0
        );
    }
    Ok(())
}
