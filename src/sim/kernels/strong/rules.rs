//! The strategy that one node takes next, under any rule that starts from that node.

use super::arena::Arena;
use super::fermi;
use super::players::{AnyPlayers, Players};
use crate::model::rule::Update;
use crate::sim::random::Random;

/// Payoffs are equal if they differ by less than this share of the largest that the game has.
const ROUNDING: f64 = 1e-11;

struct Rival {
    is_a: bool,
    weight: f64,
    payoff: f64,
}

/// Room for a node's rivals.
#[derive(Default)]
pub struct Chooser(Vec<Rival>);

/// With the chance u, a random strategy in place of this one.
pub fn mutated(is_a: bool, mutation: f64, random: &mut Random) -> bool {
    if mutation > 0.0 && random.unit() < mutation { random.below(2) == 1 } else { is_a }
}

impl Chooser {
    /// Whether that strategy is A.
    pub fn next_strategy(&mut self, arena: &Arena, players: &AnyPlayers, v: usize, random: &mut Random) -> bool {
        let (model, graph, own) = (&arena.model, arena.graph(), players.is_a(v));
        if model.update == Update::PairwiseComparison && !model.copies_best {
            let u = arena.partners.draw(graph, v, random);
            let lead = players.drawn_payoff(u, random) - players.drawn_payoff(v, random);
            let copies = random.unit() < fermi::chance(model.selection * lead);
            return if copies { mutated(players.is_a(u), model.mutation, random) } else { own };
        }
        if arena.partners.of(graph, v).all(|(u, _)| players.is_a(u) == own) {
            return mutated(own, model.mutation, random);
        }
        let itself = (model.update == Update::Imitation).then(|| (v, arena.partners.own_weight(v)));
        let rival = |(u, weight)| Rival { is_a: players.is_a(u), weight, payoff: players.drawn_payoff(u, random) };
        self.0.clear();
        self.0.extend(arena.partners.of(graph, v).chain(itself).map(rival));
        let best = self.0.iter().fold(f64::MIN, |best, rival| best.max(rival.payoff));
        let chosen = if model.copies_best {
            let least = best - ROUNDING * model.payoff_range.0.abs().max(model.payoff_range.1.abs());
            let is_outdone = players.drawn_payoff(v, random) < least;
            if is_outdone { self.contest(|rival| f64::from(rival.payoff >= least), random) } else { own }
        } else if model.is_exponential() {
            // Against the best rival, no fitness can overflow.
            self.contest(|rival| rival.weight * libm::exp(model.selection * (rival.payoff - best)), random)
        } else {
            self.contest(|rival| rival.weight * model.fitness_of(rival.payoff), random)
        };
        mutated(chosen, model.mutation, random)
    }

    /// Whether a rival that is drawn by its `claim` plays A. A sure outcome takes no random number.
    #[inline(always)]
    fn contest(&self, claim: impl Fn(&Rival) -> f64, random: &mut Random) -> bool {
        let mut totals = [0.0; 2];
        self.0.iter().for_each(|rival| totals[usize::from(rival.is_a)] += claim(rival));
        let [of_b, of_a] = totals;
        of_a > 0.0 && (of_b == 0.0 || random.unit() * (of_a + of_b) < of_a)
    }
}
