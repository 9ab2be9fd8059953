//! The strategies from which a long run starts.

#[derive(Debug, Clone, PartialEq)]
pub struct Start {
    /// The chance that a node plays A.
    pub share_of_a: f64,
    /// Nodes that are set afterwards, each with whether it plays A.
    pub nodes: Vec<(u32, bool)>,
}

impl Default for Start {
    fn default() -> Self {
        Self { share_of_a: 0.5, nodes: Vec::new() }
    }
}

impl Start {
    /// Whether each node plays A. `unit` gives random numbers from [0, 1), and is not called if the start is sure.
    pub fn draw(&self, size: usize, mut unit: impl FnMut() -> f64) -> Vec<bool> {
        let share = self.share_of_a;
        let mut is_a: Vec<bool> = (0..size).map(|_| share == 1.0 || (share > 0.0 && unit() >= 1.0 - share)).collect();
        self.nodes.iter().for_each(|&(v, own)| is_a[v as usize] = own);
        is_a
    }
}
