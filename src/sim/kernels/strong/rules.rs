//! The strategy that one node takes next, under any rule that starts from that node.

use super::arena::Arena;
use super::fermi;
use super::players::Players;
use crate::model::Model;
use crate::model::limits::STRATEGIES;
use crate::model::rule::Update;
use crate::sim::random::Random;

/// Payoffs are equal if they differ by less than this share of the largest that the game has.
const ROUNDING: f64 = 1e-11;

struct Rival {
    strategy: usize,
    weight: f64,
    payoff: f64,
}

/// Room for a node's rivals.
#[derive(Default)]
pub struct Chooser(Vec<Rival>);

/// With the chance u, a random strategy in place of this one.
pub fn mutated(strategy: usize, model: &Model, random: &mut Random) -> usize {
    let count = model.strategies.count();
    // Counted from the last, as the digits of a seed have it.
    if model.mutation > 0.0 && random.unit() < model.mutation { count - 1 - random.below(count) } else { strategy }
}

impl Chooser {
    pub fn next_strategy(&mut self, arena: &Arena, players: &impl Players, v: usize, random: &mut Random) -> usize {
        let (model, graph, own) = (&arena.model, arena.graph(), players.strategy(v));
        if model.update == Update::PairwiseComparison && !model.copies_best {
            let u = arena.partners.draw(graph, v, random);
            let lead = players.drawn_payoff(arena, u, random) - players.drawn_payoff(arena, v, random);
            let copies = random.unit() < fermi::chance(model.selection * lead);
            return if copies { mutated(players.strategy(u), model, random) } else { own };
        }
        if arena.partners.of(graph, v).all(|(u, _)| players.strategy(u) == own) {
            return mutated(own, model, random);
        }
        let itself = (model.update == Update::Imitation).then(|| (v, arena.partners.own_weight(v)));
        let rival = |(u, weight)| Rival {
            strategy: players.strategy(u),
            weight,
            payoff: players.drawn_payoff(arena, u, random),
        };
        self.0.clear();
        self.0.extend(arena.partners.of(graph, v).chain(itself).map(rival));
        let best = self.0.iter().fold(f64::MIN, |best, rival| best.max(rival.payoff));
        let chosen = if model.copies_best {
            let least = best - ROUNDING * model.payoff_range.0.abs().max(model.payoff_range.1.abs()).max(best.abs());
            let is_outdone = players.drawn_payoff(arena, v, random) < least;
            if is_outdone { self.contest(|rival| f64::from(rival.payoff >= least), random) } else { own }
        } else if model.is_exponential() {
            // Against the best rival, no fitness can overflow.
            self.contest(|rival| rival.weight * libm::exp(model.selection * (rival.payoff - best)), random)
        } else {
            self.contest(|rival| rival.weight * model.fitness_of(rival.payoff), random)
        };
        mutated(chosen, model, random)
    }

    /// The strategy of a rival that is drawn by its `claim`. A sure outcome takes no random number.
    #[inline(always)]
    fn contest(&self, claim: impl Fn(&Rival) -> f64, random: &mut Random) -> usize {
        let (mut totals, mut first, mut last) = ([0.0; STRATEGIES], STRATEGIES - 1, 0);
        for rival in &self.0 {
            let own = claim(rival);
            totals[rival.strategy] += own;
            if own > 0.0 {
                (first, last) = (first.min(rival.strategy), last.max(rival.strategy));
            }
        }
        if first >= last {
            return last;
        }
        let mut rest = random.unit() * totals[first..=last].iter().sum::<f64>();
        let wins = |&strategy: &usize| {
            rest -= totals[strategy];
            rest < 0.0
        };
        (first..last).find(wins).unwrap_or(last)
    }
}
