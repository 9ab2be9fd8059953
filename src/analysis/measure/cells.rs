//! The cells in which `measure` tallies structure coefficients.
//!
//! The slope of ρ_A − ρ_B is Σ σ (a_s − b_{g−s}) over the configurations s of every kind of node. A cell gathers
//! configurations with the same gain from flipping. Where the cells do not depend on the payoffs, one measurement
//! answers for any game.

use crate::analysis::ratio_variants::RatioVariants;
use crate::error::Result;
use crate::model::game::{Game, Group};
use crate::model::interactions::Payoffs;
use crate::model::{Model, configurations};
use std::hash::{Hash, Hasher};

/// Cells by configuration, and by summary.
const MOST_CONFIGURATIONS: u64 = 1 << 12;
const MOST_SUMMARIES: usize = 1 << 15;

pub enum Cells {
    /// One for each configuration. These are the places where each class of nodes starts, then the end.
    Configurations(Vec<usize>),
    /// One for each k and [`Summary`]; then one for each type, gᵢ and sᵢ.
    /// Row 0 has the start for each k, and row i + 1 the start for each gᵢ. `by_class` has those of each class.
    Summaries { starts: Vec<Vec<Option<usize>>>, by_class: Vec<Vec<usize>>, length: usize },
    /// The total weight, then the gain of each of the [`RatioVariants`].
    Gains(Vec<Payoffs>),
}

/// What a named game needs to know of a configuration s.
#[derive(Clone, Copy)]
struct Summary {
    /// S.
    total: u32,
    /// Whether s has an A-player on every type after the first, and whether g − s has one on every type.
    is_covered: bool,
    is_mirror_covered: bool,
}

impl Summary {
    /// Its cell, counted from the start of those with the same k.
    fn offset(self) -> usize {
        4 * self.total as usize + 2 * usize::from(self.is_covered) + usize::from(self.is_mirror_covered)
    }

    fn all(k: u32) -> impl Iterator<Item = Self> {
        let covers = [(false, false), (false, true), (true, false), (true, true)];
        (0..=k).flat_map(move |total| {
            covers.map(|(is_covered, is_mirror_covered)| Self { total, is_covered, is_mirror_covered })
        })
    }
}

impl Cells {
    pub fn new(model: &Model) -> Result<Self> {
        if !model.payoffs.is_counted() {
            return Ok(Self::Gains(RatioVariants::new(model, Ok)?.into_vec()));
        }
        let classes = &model.population.classes;
        let counts = classes.iter().map(|degrees| configurations::count(degrees));
        if counts.clone().fold(0, u64::saturating_add) <= MOST_CONFIGURATIONS {
            let mut starts = vec![0];
            counts.for_each(|count| starts.push(starts[starts.len() - 1] + count as usize));
            return Ok(Self::Configurations(starts));
        }
        let (mut starts, mut length) = (vec![Vec::new(); classes[0].len() + 1], 0);
        let mut by_class = vec![Vec::new(); classes.len()];
        for (degrees, own) in classes.iter().zip(&mut by_class) {
            let sizes = [(degrees.iter().sum(), 4)].into_iter().chain(degrees.iter().map(|&g| (g, 1)));
            for (row, (size, cells)) in starts.iter_mut().zip(sizes) {
                row.resize(row.len().max(size as usize + 1), None);
                if row[size as usize].is_none() {
                    row[size as usize] = Some(length);
                    length += cells * (size as usize + 1);
                }
                own.extend(row[size as usize]);
            }
        }
        let summarised = matches!(model.game, Game::Named(_) | Game::PerType(_)) || model.game.types_apart() == 0;
        // A formula may also depend on the degrees of each type, which a summary does not keep.
        let by_degrees = matches!(model.game, Game::Formula(_)) && classes.len() > 1;
        Ok(if summarised && !by_degrees && length <= MOST_SUMMARIES {
            Self::Summaries { starts, by_class, length }
        } else {
            Self::Gains(RatioVariants::new(model, Ok)?.into_vec())
        })
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Configurations(starts) => starts[starts.len() - 1],
            Self::Summaries { length, .. } => *length,
            Self::Gains(games) => 1 + games.len(),
        }
    }

    /// A fingerprint of the population and the cells, if they serve other games too.
    pub fn reuse_key(&self, model: &Model) -> Option<u64> {
        let mut hasher = std::hash::DefaultHasher::new();
        (&model.population, self.len()).hash(&mut hasher);
        (!matches!(self, Self::Gains(_))).then(|| hasher.finish())
    }

    /// The games whose gains have cells of their own, each with its place in the tally.
    pub fn games(&self) -> impl Iterator<Item = (usize, &Payoffs)> {
        let games = if let Self::Gains(games) = self { &games[..] } else { &[] };
        (1..).zip(games)
    }

    /// Adds a weight for a node of this class, seen as an A-player in configuration s.
    pub fn add(&self, tally: &mut [f64], class: usize, degrees: &[u32], s: &[u32], weight: f64) {
        match self {
            Self::Configurations(starts) => tally[starts[class] + configurations::index(degrees, s)] += weight,
            Self::Summaries { by_class, .. } => {
                // One pass with no early exit, since this is where a measurement spends its time.
                let starts = &by_class[class];
                let mut summary = Summary { total: 0, is_covered: true, is_mirror_covered: true };
                for (kind, ((&g, &s), start)) in degrees.iter().zip(s).zip(&starts[1..]).enumerate() {
                    tally[start + s as usize] += weight;
                    summary.total += s;
                    summary.is_covered &= (kind == 0) | (s > 0);
                    summary.is_mirror_covered &= s < g;
                }
                tally[starts[0] + summary.offset()] += weight;
            }
            Self::Gains(games) => {
                tally[0] += weight;
                tally[1..]
                    .iter_mut()
                    .zip(games)
                    .for_each(|(sum, game)| *sum += weight * game.counted.gain_from_flipping(degrees, s));
            }
        }
    }

    /// For each cell, its total S. Nothing for the cells that repeat others by type, or that hold a gain.
    pub fn totals(&self, model: &Model) -> Vec<Option<u32>> {
        let mut totals = vec![None; self.len()];
        match self {
            Self::Configurations(_) => {
                totals.clear();
                for degrees in &model.population.classes {
                    configurations::for_each(degrees, |s| totals.push(Some(s.iter().sum())));
                }
            }
            Self::Summaries { starts, .. } => {
                for (k, start) in present(&starts[0]) {
                    Summary::all(k).for_each(|summary| totals[start + summary.offset()] = Some(summary.total));
                }
            }
            Self::Gains(_) => totals[0] = Some(0),
        }
        totals
    }

    /// For each cell, the share S/k of neighbours who cooperate, where it has a total.
    pub fn shares(&self, model: &Model) -> Vec<Option<f64>> {
        let mut ties = vec![0; self.len()];
        match self {
            Self::Configurations(starts) => {
                for (degrees, ends) in model.population.classes.iter().zip(starts.windows(2)) {
                    ties[ends[0]..ends[1]].fill(degrees.iter().sum());
                }
            }
            Self::Summaries { starts, .. } => {
                present(&starts[0]).for_each(|(k, start)| ties[start..][..Summary::all(k).count()].fill(k));
            }
            Self::Gains(_) => return vec![None; self.len()],
        }
        self.totals(model).into_iter().zip(ties).map(|(total, k)| Some(f64::from(total?) / f64::from(k))).collect()
    }

    /// For each cell, what a unit in it adds to the gain.
    pub fn gains(&self, model: &Model) -> Result<RatioVariants<Vec<f64>>> {
        let mut own_cells = self.games().map(|(cell, _)| cell);
        RatioVariants::new(model, |game| {
            Ok(match own_cells.next() {
                Some(own) => (0..self.len()).map(|cell| f64::from(cell == own)).collect(),
                None => self.gains_from_flipping(model, &game.counted),
            })
        })
    }

    /// For each cell that gathers configurations, a_s − b_{g−s}.
    fn gains_from_flipping(&self, model: &Model, game: &Game) -> Vec<f64> {
        let (classes, mut gains) = (&model.population.classes, vec![0.0; self.len()]);
        match (self, game) {
            (Self::Gains(_), _) => {}
            (Self::Configurations(_), _) => {
                gains.clear();
                classes.iter().for_each(|degrees| {
                    configurations::for_each(degrees, |s| gains.push(game.gain_from_flipping(degrees, s)))
                });
            }
            (Self::Summaries { starts, .. }, Game::PerType(games)) => {
                for (row, (game, weight)) in starts[1..].iter().zip(games) {
                    for (g, start) in present(row).filter(|&(g, _)| g > 0) {
                        (0..=g).for_each(|s| gains[start + s as usize] = weight * game.gain_from_flipping(&[g], &[s]));
                    }
                }
            }
            (Self::Summaries { starts, .. }, _) => {
                for (ties, start) in present(&starts[0]) {
                    for summary @ Summary { total, is_covered, is_mirror_covered } in Summary::all(ties) {
                        let own = Group { is_a: true, ties, a_ties: total, covered: is_covered };
                        let mirror = Group { is_a: false, ties, a_ties: ties - total, covered: is_mirror_covered };
                        gains[start + summary.offset()] = match game {
                            Game::Named(named) => named.payoff(own) - named.payoff(mirror),
                            Game::Formula(_) => game.gain_from_flipping(&classes[0], &with_total(&classes[0], total)),
                            _ => game.gain_from_flipping(&[ties], &[total]),
                        };
                    }
                }
            }
        }
        gains
    }
}

/// Each size that occurs, with its start.
fn present(starts: &[Option<usize>]) -> impl Iterator<Item = (u32, usize)> {
    (0..).zip(starts).filter_map(|(size, start)| Some((size, (*start)?)))
}

/// Some configuration with this total.
fn with_total(degrees: &[u32], mut total: u32) -> Vec<u32> {
    let take = |&g: &u32| {
        let s = g.min(total);
        total -= s;
        s
    };
    degrees.iter().map(take).collect()
}
