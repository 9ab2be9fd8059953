//! Games for any number of strategies. Any two of the strategies make a [`Game`].
//!
//! A neighbourhood is a list of `counts`: the ties of each type to players of the first strategy, then those to players
//! of the second, and so on.

use super::expression::Expression;
use super::game::{Conventions, Formula, Game};
use super::graph::{Graph, Tie};
use super::limits;
use std::sync::Arc;

/// A payoff is the sum of those from the parts. Only a per-type game has more than one.
#[derive(Debug, Clone)]
pub struct GeneralGame(pub Vec<Part>);

#[derive(Debug, Clone)]
pub struct Part {
    /// The one edge type on which it is played, inside a per-type game.
    pub kind: Option<usize>,
    /// ζ.
    pub weight: f64,
    pub game: PartGame,
}

#[derive(Debug, Clone)]
pub enum PartGame {
    /// With a row for the player's own strategy.
    Matrix(Vec<Vec<f64>>, Conventions),
    Formulas(Formulas),
    /// A game that only two strategies can play.
    OfTwo(Game),
}

#[derive(Debug, Clone)]
pub struct Formulas {
    /// By strategy.
    pub payoffs: Vec<Expression>,
    /// The key that holds each of them in the scenario's game.
    pub keys: Vec<String>,
    pub parameters: Vec<f64>,
    pub benefit_and_cost: Option<(usize, usize)>,
    pub conventions: Conventions,
}

impl Formulas {
    pub fn are_constant(&self) -> bool {
        self.payoffs.iter().all(|payoff| matches!(payoff, Expression::Number(_)))
    }
}

impl GeneralGame {
    /// The game in a population where only these two strategies are played, as A and B.
    pub fn of_pair(&self, pair: [usize; 2]) -> Game {
        match &self.0[..] {
            [whole @ Part { kind: None, .. }] => whole.game.of_pair(pair),
            parts => Game::PerType(parts.iter().map(|part| (part.game.of_pair(pair), part.weight)).collect()),
        }
    }

    pub fn has_groups(&self) -> bool {
        self.0.iter().any(Part::has_groups)
    }
}

impl PartGame {
    fn of_pair(&self, [a, b]: [usize; 2]) -> Game {
        match self {
            Self::Matrix(rows, conventions) => {
                Game::Matrix([a, b].map(|own| [rows[own][a], rows[own][b]]), *conventions)
            }
            Self::Formulas(formulas) => Game::Formula(Formula {
                payoffs: Arc::new([b, a].map(|own| formulas.payoffs[own].between(a, b))),
                keys: [b, a].map(|own| formulas.keys[own].clone()),
                parameters: formulas.parameters.clone(),
                benefit_and_cost: formulas.benefit_and_cost,
                conventions: formulas.conventions,
            }),
            Self::OfTwo(game) => game.clone(),
        }
    }
}

impl Part {
    pub fn is_played_on(&self, kind: usize) -> bool {
        self.kind.is_none_or(|own| own == kind)
    }

    pub fn ties<'a>(&'a self, graph: &'a Graph, v: usize) -> impl Iterator<Item = Tie> + 'a {
        graph.weighted_ties(v).filter(|tie| self.is_played_on(tie.kind))
    }

    /// Whether a formula is also played in the group of each neighbour.
    pub fn has_groups(&self) -> bool {
        matches!(&self.game, PartGame::Formulas(formulas) if formulas.conventions.in_all_groups)
    }

    /// If not, all its ties count as of one type.
    pub fn tells_types_apart(&self) -> bool {
        let names_a_type = match &self.game {
            PartGame::Matrix(..) => false,
            PartGame::Formulas(formulas) => formulas.payoffs.iter().any(Expression::names_a_type),
            PartGame::OfTwo(game) => game.types_apart() != 0,
        };
        names_a_type && self.kind.is_none()
    }

    /// A node's degrees, as this part sees them.
    pub fn degrees(&self, all: &[u32]) -> Vec<u32> {
        match self.kind {
            Some(kind) => vec![all[kind]],
            None if self.tells_types_apart() => all.to_vec(),
            None => vec![all.iter().sum()],
        }
    }

    /// The payoff from one group, or from ties of one weight. `degrees` are as this part sees them.
    pub fn counted(&self, strategy: usize, degrees: &[u32], counts: &[u32]) -> f64 {
        if degrees.iter().all(|&degree| degree == 0) {
            return 0.0;
        }
        let payoff = match &self.game {
            PartGame::Matrix(rows, conventions) => {
                let sum: f64 = rows[strategy].iter().zip(counts).map(|(payoff, &ties)| payoff * f64::from(ties)).sum();
                sum * conventions.pairwise_factor(degrees[0])
            }
            PartGame::Formulas(formulas) => formulas.payoffs[strategy].evaluate(&formulas.parameters, degrees, counts),
            PartGame::OfTwo(game) => game.payoff(strategy == 0, degrees, &counts[..degrees.len()]),
        };
        self.weight * payoff
    }

    /// What multiplies the sum over a player's groups, or over its ties' weights, which come to `amount`.
    #[inline]
    pub fn factor(&self, amount: f64) -> f64 {
        let is_mean = match &self.game {
            PartGame::Matrix(_, conventions) | PartGame::Formulas(Formulas { conventions, .. }) => conventions.is_mean,
            PartGame::OfTwo(_) => false,
        };
        if is_mean && amount > 0.0 { 1.0 / amount } else { 1.0 }
    }

    /// Straight from the definition. `strategies` has that of each node, out of `count`.
    pub fn payoff(&self, graph: &Graph, degrees: &[u32], v: usize, strategies: &[u8], count: usize) -> f64 {
        let (strategy_of, counts) =
            (|u: usize| usize::from(strategies[u]), &mut [0; limits::STRATEGIES * limits::TYPES]);
        let own = strategy_of(v);
        if let PartGame::Matrix(rows, _) = &self.game {
            let sum: f64 = self.ties(graph, v).map(|tie| tie.weight * rows[own][strategy_of(tie.to)]).sum();
            return self.weight * sum * self.factor(self.ties(graph, v).map(|tie| tie.weight).sum());
        }
        if self.has_groups() {
            let members = |centre: usize| self.ties(graph, centre).map(|tie| tie.to).chain([centre]);
            let of_group = |centre: usize| {
                counts[..count].fill(0);
                members(centre).for_each(|member| counts[strategy_of(member)] += 1);
                counts[own] -= 1;
                self.counted(own, &[counts[..count].iter().sum()], &counts[..count])
            };
            return members(v).map(of_group).sum::<f64>() * self.factor(members(v).count() as f64);
        }
        let degrees = self.degrees(degrees);
        for tie in self.ties(graph, v) {
            counts[strategy_of(tie.to) * degrees.len() + tie.kind.min(degrees.len() - 1)] += 1;
        }
        self.counted(own, &degrees, &counts[..count * degrees.len()])
    }
}
