//! Notes on a network, worded alike whether it comes from a scenario or a file.

use crate::words::{count, plural, quoted};

/// `sizes` are those of all components, and `kept_node` names a node of the one that is kept.
pub fn on_largest_component(sizes: &[u32], kept_node: &str) -> Vec<String> {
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

/// An empty type still counts in the game. Division of labor, for one, then never pays.
pub fn empty_type_note(name: &str) -> String {
    format!("The type {} has no ties, yet it counts as a type in the game.", quoted(name))
}

pub fn set_aside(count: usize, noun: &str, place: &str) -> Option<String> {
    (count > 0).then(|| format!("Set aside: {}{place}.", plural(count, noun)))
}
