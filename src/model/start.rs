//! The strategies from which a long run starts.

#[derive(Debug, Clone, PartialEq)]
pub struct Start {
    /// The chance that a node plays each strategy.
    pub shares: Vec<f64>,
    /// Nodes that are set afterwards, each with its strategy.
    pub nodes: Vec<(u32, u8)>,
}

impl Start {
    pub fn even(strategies: usize) -> Self {
        Self { shares: vec![1.0 / strategies as f64; strategies], nodes: Vec::new() }
    }

    /// Each node's strategy. `unit` gives random numbers from [0, 1), and is not called if the start is sure.
    pub fn draw(&self, size: usize, mut unit: impl FnMut() -> f64) -> Vec<u8> {
        // The first strategy has the top of the interval.
        let (mut floors, mut rest) = (Vec::new(), 1.0);
        for (strategy, &share) in (0..).zip(&self.shares).filter(|&(_, &share)| share > 0.0) {
            rest -= share;
            floors.push((strategy, rest));
        }
        let (last, _) = floors.pop().unwrap_or_default();
        let mut drawn = || {
            let variate = unit();
            floors.iter().find(|&&(_, floor)| variate >= floor).map_or(last, |&(strategy, _)| strategy)
        };
        let mut strategies: Vec<u8> = (0..size).map(|_| if floors.is_empty() { last } else { drawn() }).collect();
        self.nodes.iter().for_each(|&(v, own)| strategies[v as usize] = own);
        strategies
    }

    pub fn lacks(&self, strategy: usize) -> bool {
        self.shares[strategy] == 0.0 && self.nodes.iter().all(|&(_, own)| usize::from(own) != strategy)
    }
}
