//! What one solve leaves behind: the entries of Kτ that any game can ask for, and the value of each starting node.

use super::equations::{Equations, Right, Solver};
use super::linear::Linear;
use super::mutation::{self, Selection};
use super::row::{Row, WIDTH};
use super::sparse::Sparse;
use super::tiles::{Panel, Symmetric, in_rows};
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::Graph;
use crate::model::interactions::Interactions;
use crate::model::rule::Update;
use crate::pace::Pace;

/// Sums over all nodes come out about a thousand times closer than the residual, so this gives them ten figures.
pub const TOLERANCE: f64 = 1e-7;
/// For single nodes, whose errors do not average out.
const NODE_TOLERANCE: f64 = 1e-9;
/// About as far as double precision goes. Networks up to `SMALL` nodes are solved this closely, as it costs little.
const FINEST_TOLERANCE: f64 = 1e-12;
const SMALL: usize = 300;
/// A critical ratio above this comes from terms that cancel, and the tolerance is lowered in proportion.
const USUAL_RATIO: f64 = 30.0;
const MOST_VALUE_STEPS: usize = 1_000_000;

/// The slope in ω of ρ_A − ρ_B, or with mutation of the share of A, for each unit of an entry of [`Linear`], which has
/// the same fields.
#[derive(Default)]
pub struct Sensitivity {
    pub own: Vec<f64>,
    pub ties: Vec<f64>,
    pub groups: Vec<Vec<f64>>,
}

/// A sum, with the sum of its terms' sizes, to which its error is in proportion.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    pub value: f64,
    pub size: f64,
}

impl Sensitivity {
    /// The slope in ω.
    pub fn gain(&self, game: &Linear) -> Sum {
        let groups = self.groups.iter().flatten().zip(game.groups.iter().flatten());
        let terms = self.own.iter().zip(&game.own).chain(self.ties.iter().zip(&game.ties)).chain(groups);
        terms.fold(Sum::default(), |sum, (sensitivity, entry)| Sum {
            value: sum.value + sensitivity * entry,
            size: sum.size + (sensitivity * entry).abs(),
        })
    }
}

/// How far a solve got.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub residual: f64,
    pub steps: u64,
}

/// Who is in which group, in one part of a game.
struct Membership {
    /// How many times each node is a member of each group.
    multiplicities: Sparse<f64>,
    /// What multiplies each node's payoff.
    factors: Vec<f64>,
}

/// A network and an update rule, with the parts of a game that are played in all groups.
pub struct Network<'a> {
    graph: &'a Graph,
    /// A.
    operator: Sparse<f64>,
    /// √π, where π has a mean of 1.
    roots: Vec<f64>,
    is_two_step: bool,
    memberships: Vec<Membership>,
    /// With mutation.
    selection: Option<Selection>,
}

fn scaled(mut panel: Panel<f64>, factors: &[f64]) -> Panel<f64> {
    panel.truncate(factors.len());
    for (row, factor) in panel.iter_mut().zip(factors) {
        *row = *row * Row::all(*factor);
    }
    panel
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph, walk: &AncestralWalk, interactions: &[Interactions]) -> Self {
        let membership = |part: &Interactions| Membership {
            multiplicities: Sparse::new(graph, |_| 1.0, |_, slot| (graph.masks[slot] & part.types).count_ones().into()),
            factors: part.strengths(graph).into_iter().map(|strength| part.factor(strength)).collect(),
        };
        Self {
            graph,
            operator: mutation::operator(graph, walk, 0.0),
            memberships: interactions.iter().filter(|part| part.has_groups()).map(membership).collect(),
            roots: walk.roots(),
            is_two_step: walk.is_two_step,
            selection: None,
        }
    }

    /// The same with mutation, and whether the equations of the reproductive values converged.
    pub async fn with_mutation(self, walk: &AncestralWalk, update: Update, chance: f64) -> (Self, bool) {
        let (reproductive_values, has_converged) =
            mutation::reproductive_values(self.graph, walk, chance, MOST_VALUE_STEPS).await;
        let selection = Some(Selection::new(self.graph, walk, update, chance, reproductive_values));
        (Self { operator: mutation::operator(self.graph, walk, chance), selection, ..self }, has_converged)
    }

    /// The nodes of tile number j, each with its place in a row.
    fn columns(&self, j: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        (j * WIDTH..self.roots.len().min((j + 1) * WIDTH)).zip(0..)
    }

    /// Applies K/√(π πᵀ), which is A, or A(2 − A) where a payoff acts over two steps.
    fn apply_k(&self, panel: &Panel<f64>) -> Panel<f64> {
        let mut once = self.operator.times(panel);
        if self.is_two_step {
            let twice = self.operator.times(&once);
            once.iter_mut().zip(twice).for_each(|(once, twice)| *once = *once + *once - twice);
        }
        once
    }

    /// −1/N², of which one N comes from the mutant's start and one from the scale of π.
    fn unit(&self) -> f64 {
        -1.0 / (self.roots.len() * self.roots.len()) as f64
    }

    async fn solve<'s>(&'s self, right: Right<'s>, tolerance: f64, progress: (f64, f64)) -> Option<Solver<'s>> {
        let mut solver = Solver::new(Equations { operator: &self.operator, roots: &self.roots, right, progress })?;
        solver.reach(if self.roots.len() <= SMALL { FINEST_TOLERANCE } else { tolerance }).await?;
        Some(solver)
    }

    /// Solves for the meeting times. Nothing, if the memory cannot be had.
    pub async fn sensitivity(&self, progress: (f64, f64)) -> Option<(Sensitivity, Effort)> {
        let columns = in_rows(&self.roots, 0.0);
        let rate = |v: usize| self.selection.as_ref().map_or(0.5, |selection| selection.copy_rates[v]);
        let right = |j: usize| (0..self.roots.len()).map(|v| Row::all(self.roots[v] * rate(v)) * columns[j]).collect();
        let mut solver = self.solve(&right, TOLERANCE, progress).await?;
        let mut sensitivity = self.read(&solver.solution).await;
        let ratio = self.donation_ratio(&sensitivity);
        let closer = (TOLERANCE / 100.0 * USUAL_RATIO / ratio).max(FINEST_TOLERANCE);
        if ratio > USUAL_RATIO && closer < solver.residual && solver.residual <= TOLERANCE {
            solver.reach(closer).await?;
            sensitivity = self.read(&solver.solution).await;
        }
        Some((sensitivity, Effort { residual: solver.residual, steps: solver.steps }))
    }

    /// The size of the donation game's critical ratio, with summed payoffs. It shows how far terms cancel on this network.
    fn donation_ratio(&self, sensitivity: &Sensitivity) -> f64 {
        let (mut cost, mut benefit) = (0.0, 0.0);
        for (v, own) in sensitivity.own.iter().enumerate() {
            self.graph.weighted_ties(v).for_each(|tie| {
                cost += tie.weight * own;
                benefit += tie.weight * sensitivity.ties[tie.slot];
            });
        }
        (cost / benefit).abs()
    }

    async fn read(&self, times: &Symmetric<f64>) -> Sensitivity {
        let size = self.roots.len();
        let read = |j: usize, (): &mut ()| self.read_panel(j, times.panel(j));
        let work = 32 * self.operator.entry_count() as u64;
        let parts = Pace::default().for_each(&mut vec![(); times.strips.len()], work, read).await;
        let mut sensitivity =
            Sensitivity { groups: vec![vec![0.0; size]; self.memberships.len()], ..Sensitivity::default() };
        let mut by_column = Vec::with_capacity(self.graph.neighbours.len());
        for part in parts {
            sensitivity.own.extend(part.own);
            by_column.extend(part.ties);
            for (sum, term) in sensitivity.groups.iter_mut().flatten().zip(part.groups.iter().flatten()) {
                *sum += term;
            }
        }
        sensitivity.ties = self.graph.reversed(&by_column);
        sensitivity
    }

    /// The part of the sensitivity in some columns of Kτ. Its ties are by the slots of the columns' nodes.
    fn read_panel(&self, j: usize, times: Panel<f64>) -> Sensitivity {
        let (k_tau, unit) = match &self.selection {
            None => (scaled(self.apply_k(&times), &self.roots), self.unit()),
            Some(selection) => {
                let inverses: Vec<f64> = self.roots.iter().map(|root| 1.0 / root).collect();
                let scales = in_rows(&self.roots[j * WIDTH..], 0.0)[0];
                (selection.on_correlations(&scaled(times, &inverses), scales), 1.0 / 8.0)
            }
        };
        let unit = |m: usize| unit / self.roots[m];
        let mut part = Sensitivity::default();
        for (m, place) in self.columns(j) {
            part.own.push(unit(m) * k_tau[m][place]);
            part.ties.extend(self.graph.row(m).iter().map(|&l| unit(m) * k_tau[l as usize][place]));
        }
        for Membership { multiplicities, factors } in &self.memberships {
            let by_members = multiplicities.times(&scaled(k_tau.clone(), factors));
            let mut by_centre = vec![0.0; self.roots.len()];
            for (m, place) in self.columns(j) {
                for &(centre, multiplicity) in multiplicities.row(m) {
                    by_centre[centre as usize] += multiplicity * unit(m) * by_members[centre as usize][place];
                }
            }
            part.groups.push(by_centre);
        }
        part
    }

    /// The slope of ρ_A − ρ_B in ω for a mutant at each node. It takes the transposed equations, with KH on the right.
    pub async fn gains_by_start(&self, game: &Linear, progress: (f64, f64)) -> Option<(Vec<f64>, Effort)> {
        // Scaled to about 1, so that single precision can hold it.
        let entries = game.own.iter().chain(&game.ties).chain(game.groups.iter().flatten());
        let largest = entries.fold(f64::MIN_POSITIVE, |largest, entry| largest.max(entry.abs()));
        let by_column = self.graph.reversed(&game.ties);
        let right = |j: usize| self.apply_k(&scaled(self.columns_of(game, &by_column, j, largest), &self.roots));
        let Solver { solution, residual, steps, .. } = self.solve(&right, NODE_TOLERANCE, progress).await?;

        // The right side was twice the symmetric part.
        let unit = largest * self.unit() * self.roots.len() as f64 / 2.0;
        let mut gains = Vec::new();
        for j in 0..solution.strips.len() {
            let panel = scaled(solution.panel(j), &self.roots);
            gains.extend(
                self.columns(j)
                    .map(|(m, place)| unit * self.roots[m] * panel.iter().map(|row| row[place]).sum::<f64>()),
            );
        }
        Some((gains, Effort { residual, steps }))
    }

    /// Panel number j of H, with each column divided by its √π and by `scale`.
    fn columns_of(&self, game: &Linear, ties_by_column: &[f64], j: usize, scale: f64) -> Panel<f64> {
        let blank = || vec![Row::zero(); self.roots.len()];
        let unit = |m: usize| 1.0 / (self.roots[m] * scale);
        let mut panel = blank();
        for (m, place) in self.columns(j) {
            panel[m][place] = unit(m) * game.own[m];
            for slot in self.graph.slots(m) {
                panel[self.graph.neighbours[slot] as usize][place] = unit(m) * ties_by_column[slot];
            }
        }
        for (Membership { multiplicities, factors }, slopes) in self.memberships.iter().zip(&game.groups) {
            let mut by_centre = blank();
            for (m, place) in self.columns(j) {
                for &(centre, multiplicity) in multiplicities.row(m) {
                    by_centre[centre as usize][place] = unit(m) * multiplicity * slopes[centre as usize];
                }
            }
            let by_member = scaled(multiplicities.times(&by_centre), factors);
            panel.iter_mut().zip(by_member).for_each(|(sum, term)| *sum = *sum + term);
        }
        panel
    }
}
