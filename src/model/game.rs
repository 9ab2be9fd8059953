//! Games: the payoff of a player, given its strategy and its neighbours'.

use super::configurations;
use super::expression::Expression;
use std::sync::Arc;

/// The games that are given by a benefit B and a cost C.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dilemma {
    DivisionOfLabor,
    Threshold,
    Volunteer,
    PublicGoods,
    StagHunt,
    GroupSnowdrift,
    Donation,
    Snowdrift,
}

impl Dilemma {
    /// Whether it is played once for each tie, and not in a group.
    pub fn is_pairwise(self) -> bool {
        match self {
            Self::Donation | Self::Snowdrift => true,
            Self::DivisionOfLabor
            | Self::Threshold
            | Self::Volunteer
            | Self::PublicGoods
            | Self::StagHunt
            | Self::GroupSnowdrift => false,
        }
    }
}

/// How a player's interactions make up its payoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Conventions {
    /// Divided by the weight of the player's ties, or by the number of its groups.
    pub is_mean: bool,
    /// A donor pays once, and splits its benefit among its ties.
    pub is_shared: bool,
    /// The player also joins the group of each neighbour.
    pub in_all_groups: bool,
    /// The weight of every tie, where all have the same.
    pub tie_weight: f64,
}

impl Conventions {
    /// The paper's: summed, in the player's own group.
    pub const PLAIN: Self = Self { is_mean: false, is_shared: false, in_all_groups: false, tie_weight: 1.0 };

    /// What multiplies a pairwise game's sum over this many ties. Among nodes of one degree, sharing is taking the mean.
    pub fn pairwise_factor(self, ties: u32) -> f64 {
        if self.is_mean || self.is_shared { 1.0 / f64::from(ties) } else { self.tie_weight }
    }
}

/// All that a [`Dilemma`] needs to know of a player's neighbourhood.
#[derive(Debug, Clone, Copy)]
pub struct Group {
    pub is_a: bool,
    /// k.
    pub ties: u32,
    /// S, the ties to A-players.
    pub a_ties: u32,
    /// Every type has a cooperator; the focal player counts for type 1.
    pub covered: bool,
}

impl Group {
    pub fn new(is_a: bool, degrees: &[u32], s: &[u32]) -> Self {
        let covered = s[usize::from(is_a)..].iter().all(|&s| s > 0);
        Self { is_a, ties: degrees.iter().sum(), a_ties: s.iter().sum(), covered }
    }
}

/// Each interaction may draw its own B and C from Gaussians.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Noise {
    pub benefit_variance: f64,
    pub cost_variance: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Named {
    pub dilemma: Dilemma,
    pub benefit: f64,
    pub cost: f64,
    pub threshold: u32,
    pub accumulative: bool,
    pub noise: Noise,
    pub conventions: Conventions,
}

impl Named {
    /// (u, v), such that the payoff is uB − vC.
    fn coefficients(&self, group: Group) -> (f64, f64) {
        let (own, s, k) = (f64::from(group.is_a), f64::from(group.a_ties), f64::from(group.ties));
        let (j, threshold) = (s + own, f64::from(self.threshold));
        let (reached, amount) = (f64::from(j >= threshold), if self.accumulative { j } else { 1.0 });
        match self.dilemma {
            Dilemma::DivisionOfLabor => (f64::from(group.covered) * amount, own),
            Dilemma::Threshold => (reached * amount, own),
            Dilemma::Volunteer => (f64::from(j >= 1.0), own),
            Dilemma::PublicGoods => (j / (k + 1.0), own),
            Dilemma::StagHunt => (reached * j / (k + 1.0), own),
            Dilemma::GroupSnowdrift => (reached, own / j.max(threshold)),
            Dilemma::Donation => (s, own * k),
            Dilemma::Snowdrift => (if group.is_a { k } else { s }, own * (k - s / 2.0)),
        }
    }

    pub fn payoff(&self, group: Group) -> f64 {
        let (u, v) = self.coefficients(group);
        (u * self.benefit - v * self.cost) * self.factor(group)
    }

    fn factor(&self, group: Group) -> f64 {
        if self.dilemma.is_pairwise() { self.conventions.pairwise_factor(group.ties) } else { 1.0 }
    }

    /// The means and the variances of a pairwise game over one tie of weight 1.
    pub fn matrices(&self) -> [Matrix; 2] {
        let plain = Self { conventions: Conventions::PLAIN, ..self.clone() };
        let groups = [true, false].map(|is_a| [1, 0].map(|s| Group::new(is_a, &[1], &[s])));
        [Self::payoff, Self::variance].map(|of| groups.map(|row| row.map(|group| of(&plain, group))))
    }

    /// A group game is one interaction. A pairwise game is one for each tie, and their variances add.
    pub fn variance(&self, group: Group) -> f64 {
        let (u, v) = self.coefficients(group);
        let (of_benefit, of_cost) = match self.dilemma {
            // A donor who shares draws its cost once, and not for each tie.
            Dilemma::Donation if self.conventions.is_shared => (u, v * v),
            Dilemma::Donation => (u, v),
            Dilemma::Snowdrift => (u, f64::from(group.is_a) * (v - f64::from(group.a_ties) / 4.0)),
            _ => (u * u, v * v),
        };
        let factor = self.factor(group);
        (of_benefit * self.noise.benefit_variance + of_cost * self.noise.cost_variance) * (factor * factor)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Formula {
    /// The payoffs of B and of A.
    pub payoffs: Arc<[Expression; 2]>,
    /// The keys that hold them in the scenario's game.
    pub keys: [String; 2],
    pub parameters: Vec<f64>,
    /// The parameters that serve as B and C, if the payoffs are affine in B.
    pub benefit_and_cost: Option<(usize, usize)>,
    /// In all groups, the payoffs are those from one group.
    pub conventions: Conventions,
}

/// [[α, β], [γ, θ]].
pub type Matrix = [[f64; 2]; 2];

#[derive(Debug, Clone, PartialEq)]
pub enum Game {
    Named(Named),
    Matrix(Matrix, Conventions),
    /// A game and a weight for each edge type.
    PerType(Vec<(Game, f64)>),
    /// The payoffs of B and of A, in table order.
    Table(Arc<[Vec<f64>; 2]>),
    Formula(Formula),
}

impl Game {
    /// The game in which nobody gets anything.
    pub const NONE: Self = Self::Matrix([[0.0; 2]; 2], Conventions::PLAIN);

    /// a_s or b_s, for a player with these degrees. With noise, this is the mean. It is the whole payoff only where the
    /// game [can be counted](super::interactions::Payoffs).
    pub fn payoff(&self, is_a: bool, degrees: &[u32], s: &[u32]) -> f64 {
        match self {
            Self::Named(game) => game.payoff(Group::new(is_a, degrees, s)),
            Self::Matrix(matrix, conventions) => {
                let (row, k, s) = (matrix[usize::from(!is_a)], degrees.iter().sum::<u32>(), s.iter().sum::<u32>());
                (f64::from(s) * row[0] + f64::from(k - s) * row[1]) * conventions.pairwise_factor(k)
            }
            Self::PerType(games) => played(games, degrees)
                .map(|(i, game, weight)| weight * game.payoff(is_a, &degrees[i..=i], &s[i..=i]))
                .sum(),
            Self::Table(table) => table[usize::from(is_a)][configurations::index(degrees, s)],
            Self::Formula(game) => game.payoffs[usize::from(is_a)].evaluate(&game.parameters, degrees, s),
        }
    }

    /// a_s − b_{g−s}: what an A-player gains over its mirror image, in which every strategy is flipped.
    pub fn gain_from_flipping(&self, degrees: &[u32], s: &[u32]) -> f64 {
        self.payoff(true, degrees, s) - self.payoff(false, degrees, &configurations::flipped(degrees, s))
    }

    /// The variance of [`Game::payoff`] under Gaussian benefits and costs.
    pub fn variance(&self, is_a: bool, degrees: &[u32], s: &[u32]) -> f64 {
        match self {
            Self::Named(game) => game.variance(Group::new(is_a, degrees, s)),
            Self::PerType(games) => played(games, degrees)
                .map(|(i, game, weight)| weight * weight * game.variance(is_a, &degrees[i..=i], &s[i..=i]))
                .sum(),
            _ => 0.0,
        }
    }

    pub fn is_noisy(&self) -> bool {
        match self {
            Self::Named(game) => game.noise != Noise::default(),
            Self::PerType(games) => games.iter().any(|(game, _)| game.is_noisy()),
            _ => false,
        }
    }

    /// A bit for each type whose own count matters. The other types matter only by their total.
    pub fn types_apart(&self) -> u32 {
        match self {
            Self::Named(Named { dilemma: Dilemma::DivisionOfLabor, .. }) | Self::PerType(_) | Self::Table(_) => {
                u32::MAX
            }
            Self::Named(_) | Self::Matrix(..) => 0,
            Self::Formula(game) => game.payoffs[0].counts_used() | game.payoffs[1].counts_used(),
        }
    }

    /// B and C. For `per-type`, their means weighted by degree and weight.
    pub fn benefit_and_cost(&self, mean_degrees: &[f64]) -> Option<(f64, f64)> {
        match self {
            Self::Named(game) => Some((game.benefit, game.cost)),
            Self::Formula(game) => game.benefit_and_cost.map(|(b, c)| (game.parameters[b], game.parameters[c])),
            Self::PerType(games) => {
                let (mut benefit, mut cost, mut total) = (0.0, 0.0, 0.0);
                for ((game, weight), degree) in games.iter().zip(mean_degrees) {
                    let (b, c) = game.benefit_and_cost(&[])?;
                    benefit += degree * weight * b;
                    cost += degree * weight * c;
                    total += degree * weight;
                }
                (total > 0.0).then(|| (benefit / total, cost / total))
            }
            Self::Matrix(..) | Self::Table(_) => None,
        }
    }

    /// The game with all benefits scaled together to a given B/C. Payoffs are affine in that ratio.
    /// There is none for a game without a benefit and a positive cost.
    pub fn with_ratio(&self, ratio: f64, mean_degrees: &[f64]) -> Option<Self> {
        let (mean, cost) = self.benefit_and_cost(mean_degrees).filter(|&(_, cost)| cost > 0.0)?;
        let mut game = self.clone();
        game.map_benefits(&|benefit| ratio * cost * if mean == 0.0 { 1.0 } else { benefit / mean });
        Some(game)
    }

    fn map_benefits(&mut self, change: &dyn Fn(f64) -> f64) {
        match self {
            Self::Named(game) => game.benefit = change(game.benefit),
            Self::Formula(Formula { parameters, benefit_and_cost: Some((b, _)), .. }) => {
                parameters[*b] = change(parameters[*b])
            }
            Self::PerType(games) => games.iter_mut().for_each(|(game, _)| game.map_benefits(change)),
            _ => {}
        }
    }

    /// Whether a pairwise game's payoff stays the same size as a player gains ties.
    pub fn is_per_player(&self) -> bool {
        match self {
            Self::Named(Named { conventions, .. }) | Self::Matrix(_, conventions) => {
                conventions.is_mean || conventions.is_shared
            }
            Self::PerType(_) | Self::Table(_) | Self::Formula(_) => false,
        }
    }

    fn tie_weight(&self) -> f64 {
        match self {
            Self::Named(Named { conventions, .. }) | Self::Matrix(_, conventions) => conventions.tie_weight,
            Self::PerType(_) | Self::Table(_) | Self::Formula(_) => 1.0,
        }
    }

    /// For pairwise games, the one matrix that stands for all types: their mean, weighted by degree.
    pub fn unified_matrix(&self, mean_degrees: &[f64]) -> Option<Matrix> {
        match self {
            Self::Matrix(matrix, _) => Some(*matrix),
            Self::Named(game) if game.dilemma.is_pairwise() => Some(game.matrices()[0]),
            Self::PerType(games) => {
                let k: f64 = mean_degrees.iter().sum();
                let mut mean = [[0.0; 2]; 2];
                for ((game, weight), degree) in games.iter().zip(mean_degrees) {
                    // A mean over a type's ties counts as one tie of weight 1, however many there are.
                    let degree = if game.is_per_player() { degree.min(1.0) / game.tie_weight() } else { *degree };
                    for (sum, entry) in mean.as_flattened_mut().iter_mut().zip(game.unified_matrix(&[])?.as_flattened())
                    {
                        *sum += entry * weight * degree / k;
                    }
                }
                Some(mean)
            }
            _ => None,
        }
    }
}

/// The type, game and weight of each part of a `per-type` game that a player takes part in.
pub fn played<'a>(games: &'a [(Game, f64)], degrees: &'a [u32]) -> impl Iterator<Item = (usize, &'a Game, f64)> {
    games.iter().enumerate().filter(|(i, _)| degrees[*i] > 0).map(|(i, (game, weight))| (i, game, *weight))
}

/// Gaussian draws are cut at this many standard deviations, so that fitness has a lower bound. One in 10¹⁵ is affected.
pub const NOISE_CUT: f64 = 8.0;
