//! Draws graphs: the paper's random regular ones, afresh for every few runs, and one fixed graph from any family.

pub mod curveball;
pub mod families;
pub mod random_regular;
