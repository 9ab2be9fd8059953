//! Payoffs that counting neighbours cannot give: they depend on which neighbours play A, or on the neighbours' own ties.
//!
//! A game's [`Payoffs`] are a sum of parts. One is counted, and has tables and closed forms. Each other part is a set of
//! [`Interactions`], from which a player gets `factor × (alone + Σ over its ties + Σ over its groups)`.

use super::game::{Dilemma, Formula, Game, Group, Matrix, Named};
use super::graph::{Graph, Tie};
use super::population::Population;
use std::hash::{Hash, Hasher};
use std::iter::Sum;
use std::ops::Add;

/// With Gaussian benefits and costs, a payoff has a variance.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Payoff {
    pub mean: f64,
    pub variance: f64,
}

impl Payoff {
    pub fn times(self, factor: f64) -> Self {
        Self { mean: factor * self.mean, variance: factor * factor * self.variance }
    }
}

impl Add for Payoff {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { mean: self.mean + other.mean, variance: self.variance + other.variance }
    }
}

impl Sum for Payoff {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// How many ties a node has in one set of interactions, and their total weight.
#[derive(Debug, Clone, Copy, Default)]
pub struct Strength {
    pub ties: u32,
    pub weight: f64,
}

#[derive(Debug, Clone)]
enum Source {
    /// One two-player game for each tie, times its weight.
    Ties { means: Matrix, variances: Matrix },
    /// A cooperator pays once, and its benefit is split among its ties by weight.
    SharedDonation(Named),
    /// One game in the player's own group, and one in its neighbour's for each tie.
    Groups(Named),
    /// The same for a formula.
    FormulaInGroups(Formula),
}

#[derive(Debug, Clone)]
pub struct Interactions {
    source: Source,
    /// A bit for each type whose ties it is played on.
    pub types: u32,
    /// ζ, inside a per-type game.
    weight: f64,
    is_mean: bool,
}

impl Interactions {
    /// Nothing, if the game can be counted on these types of this population.
    fn new(game: &Game, types: u32, weight: f64, population: &Population) -> Option<Self> {
        let is_weighted = population.common_weight.is_none();
        let (source, conventions) = match game {
            Game::Named(named) if named.conventions.in_all_groups => (Source::Groups(named.clone()), named.conventions),
            Game::Formula(formula) if formula.conventions.in_all_groups => {
                (Source::FormulaInGroups(formula.clone()), formula.conventions)
            }
            Game::Named(named) if named.conventions.is_shared => {
                let is_shared_alike = !is_weighted && population.is_regular_in(types);
                ((!is_shared_alike).then(|| Source::SharedDonation(named.clone()))?, named.conventions)
            }
            Game::Named(named) if named.dilemma.is_pairwise() && is_weighted => {
                let [means, variances] = named.matrices();
                (Source::Ties { means, variances }, named.conventions)
            }
            Game::Matrix(means, conventions) if is_weighted => {
                (Source::Ties { means: *means, variances: Matrix::default() }, *conventions)
            }
            Game::Named(_) | Game::Matrix(..) | Game::PerType(_) | Game::Table(_) | Game::Formula(_) => return None,
        };
        Some(Self { source, types, weight, is_mean: conventions.is_mean })
    }

    /// Whether the two differ in their payoffs alone.
    pub fn is_played_like(&self, other: &Self) -> bool {
        let shape = |part: &Self| (part.types, part.weight, part.is_mean, part.has_groups());
        shape(self) == shape(other)
    }

    pub fn has_groups(&self) -> bool {
        matches!(self.source, Source::Groups(_) | Source::FormulaInGroups(_))
    }

    /// Hashes all that settles who is in which group, and with what factor.
    pub fn hash_membership(&self, hasher: &mut impl Hasher) {
        (self.types, self.weight.to_bits(), self.is_mean).hash(hasher);
    }

    pub fn ties<'a>(&self, graph: &'a Graph, v: usize) -> impl Iterator<Item = Tie> + use<'a> {
        let types = self.types;
        graph.weighted_ties(v).filter(move |tie| types >> tie.kind & 1 == 1)
    }

    pub fn strength(&self, graph: &Graph, v: usize) -> Strength {
        let add = |sum: Strength, tie: Tie| Strength { ties: sum.ties + 1, weight: sum.weight + tie.weight };
        self.ties(graph, v).fold(Strength::default(), add)
    }

    pub fn strengths(&self, graph: &Graph) -> Vec<Strength> {
        (0..graph.size()).map(|v| self.strength(graph, v)).collect()
    }

    /// What multiplies all of a node's terms. Without ties, it has no game.
    pub fn factor(&self, own: Strength) -> f64 {
        if own.ties == 0 {
            return 0.0;
        }
        let divisor = if self.has_groups() { f64::from(own.ties + 1) } else { own.weight };
        if self.is_mean { self.weight / divisor } else { self.weight }
    }

    /// The term that depends on nobody else.
    pub fn alone(&self, is_a: bool) -> Payoff {
        match &self.source {
            Source::SharedDonation(game) if is_a => Payoff { mean: -game.cost, variance: game.noise.cost_variance },
            Source::SharedDonation(_) | Source::Ties { .. } | Source::Groups(_) | Source::FormulaInGroups(_) => {
                Payoff::default()
            }
        }
    }

    /// The term of one tie, to a neighbour with the strength `other`.
    #[inline]
    pub fn over_tie(&self, weight: f64, other: Strength, is_a: bool, other_is_a: bool) -> Payoff {
        let (row, column) = (usize::from(!is_a), usize::from(!other_is_a));
        match &self.source {
            Source::Ties { means, variances } => {
                Payoff { mean: means[row][column], variance: variances[row][column] }.times(weight)
            }
            Source::SharedDonation(game) if other_is_a => {
                Payoff { mean: game.benefit, variance: game.noise.benefit_variance }.times(weight / other.weight)
            }
            Source::SharedDonation(_) | Source::Groups(_) | Source::FormulaInGroups(_) => Payoff::default(),
        }
    }

    /// The term of one group, whose centre has `ties` ties. `cooperators` counts the player too.
    pub fn in_group(&self, is_a: bool, cooperators: u32, ties: u32) -> Payoff {
        let group = Group { is_a, ties, a_ties: cooperators.saturating_sub(is_a.into()), covered: false };
        match &self.source {
            Source::Groups(game) => {
                debug_assert!(game.dilemma != Dilemma::DivisionOfLabor);
                Payoff { mean: game.payoff(group), variance: game.variance(group) }
            }
            // A node without ties has no group. Nor can a group have more cooperators than members.
            Source::FormulaInGroups(Formula { payoffs, parameters, .. }) if ties > 0 => {
                let mean = payoffs[usize::from(is_a)].evaluate(parameters, &[ties], &[group.a_ties.min(ties)]);
                Payoff { mean, variance: 0.0 }
            }
            Source::FormulaInGroups(_) | Source::Ties { .. } | Source::SharedDonation(_) => Payoff::default(),
        }
    }

    /// A node's payoff, straight from the definition.
    pub fn payoff(&self, graph: &Graph, v: usize, is_a: &impl Fn(usize) -> bool) -> Payoff {
        let of_tie = |tie: Tie| self.over_tie(tie.weight, self.strength(graph, tie.to), is_a(v), is_a(tie.to));
        let of_group = |centre: usize| {
            let members = self.ties(graph, centre).map(|tie| tie.to).chain([centre]);
            self.in_group(is_a(v), members.filter(|&u| is_a(u)).count() as u32, self.strength(graph, centre).ties)
        };
        let terms: Payoff = if self.has_groups() {
            self.ties(graph, v).map(|tie| tie.to).chain([v]).map(of_group).sum()
        } else {
            self.ties(graph, v).map(of_tie).sum()
        };
        (self.alone(is_a(v)) + terms).times(self.factor(self.strength(graph, v)))
    }
}

/// A game on one population. A player's payoff is that of `counted` plus those of the `interactions`.
#[derive(Debug, Clone)]
pub struct Payoffs {
    pub counted: Game,
    pub interactions: Vec<Interactions>,
}

impl Payoffs {
    pub fn new(game: &Game, population: &Population) -> Self {
        let Game::PerType(games) = game else {
            return match Interactions::new(game, u32::MAX, 1.0, population) {
                Some(part) => Self { counted: Game::NONE, interactions: vec![part] },
                None => Self { counted: game.clone(), interactions: Vec::new() },
            };
        };
        let (mut counted, mut interactions) = (games.clone(), Vec::new());
        for (kind, (game, weight)) in counted.iter_mut().enumerate() {
            if let Some(part) = Interactions::new(game, 1 << kind, *weight, population) {
                interactions.push(part);
                *game = Game::NONE;
            }
        }
        Self {
            counted: if interactions.len() == games.len() { Game::NONE } else { Game::PerType(counted) },
            interactions,
        }
    }

    /// Whether a node's strategy and configuration settle its payoff.
    pub fn is_counted(&self) -> bool {
        self.interactions.is_empty()
    }

    /// A node's payoff, straight from the definition. `counts` receives its configuration.
    pub fn payoff(
        &self,
        graph: &Graph,
        degrees: &[u32],
        v: usize,
        is_a: impl Fn(usize) -> bool,
        counts: &mut [u32],
    ) -> Payoff {
        graph.count_ties(v, &is_a, counts);
        let counted = Payoff {
            mean: self.counted.payoff(is_a(v), degrees, counts),
            variance: if self.counted.is_noisy() { self.counted.variance(is_a(v), degrees, counts) } else { 0.0 },
        };
        self.interactions.iter().fold(counted, |sum, part| sum + part.payoff(graph, v, &is_a))
    }
}
