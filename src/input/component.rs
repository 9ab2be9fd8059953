//! What to say when only the largest component of a network is kept.

use super::edges::set_aside;
use crate::words::{count, plural, quoted};

/// `sizes` are those of all components, and `kept_node` names a node of the one that is kept.
pub fn notes(sizes: &[u32], kept_node: &str) -> Vec<String> {
    let outside = sizes.iter().sum::<u32>() - sizes.iter().max().unwrap_or(&0);
    let lost = set_aside(outside as usize, "node", " outside the largest component");
    lost.into_iter().chain(draw_note(sizes, kept_node)).collect()
}

/// Where several components are largest, the order of the nodes decides, and with it the result.
pub fn draw_note(sizes: &[u32], kept_node: &str) -> Option<String> {
    let largest = *sizes.iter().max()?;
    let rivals = sizes.iter().filter(|&&size| size == largest).count();
    (rivals > 1).then(|| {
        format!(
            "There is a draw for the largest component: {} have {} each. The first was kept, which has the node {}.",
            count(rivals as u64),
            plural(largest as usize, "node"),
            quoted(kept_node)
        )
    })
}
