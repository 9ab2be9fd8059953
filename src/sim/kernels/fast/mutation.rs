//! One update of the kernel, with mutation.

use super::Kernel;
use crate::model::rule::Update;
use crate::sim::random::Random;

/// An update that has been drawn up to its last coin.
pub struct Attempt {
    pub node: usize,
    /// The chance that the node changes its strategy, and what that would be without selection.
    pub chance: f64,
    pub neutral: f64,
    /// The chance that this is an update at all, since birth-death can reject its parent; and the same without selection.
    pub time: f64,
    pub neutral_time: f64,
}

/// The chances that a node which takes a strategy copies it, and that it gets the other one than its own by mutation.
#[derive(Clone, Copy)]
pub struct MutationChances {
    copy: f64,
    mutant: f64,
}

impl MutationChances {
    /// Where all have one strategy, this skips the wait for a mutant: each attempt stands for 2/u.
    pub const SURE_MUTANT: Self = Self { copy: 0.0, mutant: 1.0 };

    pub fn new(mutation: f64) -> Self {
        Self { copy: 1.0 - mutation, mutant: mutation / 2.0 }
    }

    /// The chance of a change, if the strategy on offer is the other one with this chance.
    #[inline(always)]
    fn of_change(self, opposing: f64) -> f64 {
        self.copy * opposing + self.mutant
    }
}

/// `acceptance` follows the chance that birth-death accepts a parent. Any value that is known before the draw would do
/// for the neutral chance, and this one leaves little noise.
#[inline(always)]
pub fn attempt<const PLAIN: bool>(
    kernel: &mut Kernel,
    chances: MutationChances,
    acceptance: &mut f64,
    random: &mut Random,
) -> Attempt {
    let v = random.below(kernel.size());
    let update = if PLAIN { Update::DeathBirth } else { kernel.model.update };
    let sure = |node, chance, neutral| Attempt { node, chance, neutral, time: 1.0, neutral_time: 1.0 };
    if matches!(update, Update::DeathBirth | Update::Imitation) && kernel.opponents_as::<PLAIN>(v) == 0 {
        return sure(v, chances.mutant, chances.mutant);
    }
    let step = kernel.propose::<PLAIN>(v, false, random);
    let offer = chances.of_change(step.changes.into());
    match update {
        Update::DeathBirth | Update::Imitation => {
            sure(v, chances.of_change(step.chance), chances.of_change(step.neutral))
        }
        Update::PairwiseComparison => sure(v, step.chance * offer, step.neutral * offer),
        Update::BirthDeath => {
            let usual = *acceptance;
            *acceptance += (step.chance - usual) / 32.0;
            let (chance, neutral) = (step.chance * offer, usual * offer);
            Attempt { node: step.node, chance, neutral, time: step.chance, neutral_time: usual }
        }
    }
}
