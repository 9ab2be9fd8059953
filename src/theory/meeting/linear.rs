//! The odd part of a game's payoffs, f(x) − f(1 − x), where it is linear in the strategies x.

use crate::model::configurations::{self, Pooled};
use crate::model::game::{Game, played};
use crate::model::graph::Graph;
use crate::model::interactions::{Interactions, Payoffs};
use crate::model::population::Population;
use std::collections::hash_map::{Entry, HashMap};

/// Past this many configurations, division of labor is known not to be linear. Tables and formulas have no more.
const MOST_CONFIGURATIONS: u64 = crate::model::limits::TABLE;
/// What counts as rounding, relative to the payoffs.
const ROUNDING: f64 = 1e-12;

/// H, in f(x) − f(1 − x) = Hx + constant.
pub struct Linear {
    /// By node: its entry on the diagonal.
    pub own: Vec<f64>,
    /// By slot: the entry for this neighbour.
    pub ties: Vec<f64>,
    /// For each part of the game that is played in all groups, by centre: what one more cooperator gives each member.
    pub groups: Vec<Vec<f64>>,
    /// Whether the payoffs themselves are linear, as they are when their even part is constant.
    pub is_whole: bool,
}

/// A player's gain from flipping, a_s − b_{g−s}, as `base` + Σ slopesᵢ sᵢ.
#[derive(Clone)]
struct Line {
    base: f64,
    slopes: Vec<f64>,
    /// a_s + b_{g−s} is the same for all s.
    is_whole: bool,
}

impl Line {
    /// Fits `payoffs`, which gives a_s and b_{g−s}. Nothing, if their difference is not linear.
    fn fit(degrees: &[u32], apart: u32, payoffs: impl Fn(&[u32]) -> (f64, f64)) -> Option<Self> {
        let pooled = Pooled::new(degrees, apart);
        if configurations::count(&pooled.sizes) > MOST_CONFIGURATIONS {
            return None;
        }
        let (a, b) = payoffs(&vec![0; degrees.len()]);
        let (base, even) = (a - b, a + b);
        // From the whole length of each type's range, where rounding matters least.
        let slope = |kind: usize| {
            let s: Vec<u32> = (0..degrees.len()).map(|i| if i == kind { degrees[i] } else { 0 }).collect();
            let (a, b) = payoffs(&s);
            (a - b - base) / f64::from(degrees[kind].max(1))
        };
        let slopes: Vec<f64> = (0..degrees.len()).map(slope).collect();
        let (mut size, mut odd_miss, mut even_miss) = (0.0_f64, 0.0_f64, 0.0_f64);
        pooled.for_each(|_, s| {
            let (a, b) = payoffs(s);
            let line = base + slopes.iter().zip(s).map(|(slope, &s)| slope * f64::from(s)).sum::<f64>();
            size = size.max(a.abs() + b.abs());
            odd_miss = odd_miss.max((a - b - line).abs());
            even_miss = even_miss.max((a + b - even).abs());
        });
        (odd_miss <= ROUNDING * size).then_some(Self { base, slopes, is_whole: even_miss <= ROUNDING * size })
    }

    fn of_counted(game: &Game, degrees: &[u32]) -> Option<Self> {
        let Game::PerType(games) = game else {
            let payoffs = |s: &[u32]| {
                (game.payoff(true, degrees, s), game.payoff(false, degrees, &configurations::flipped(degrees, s)))
            };
            return Self::fit(degrees, game.types_apart(), payoffs);
        };
        let mut sum = Self { base: 0.0, slopes: vec![0.0; degrees.len()], is_whole: true };
        for (kind, game, weight) in played(games, degrees).filter(|&(_, _, weight)| weight != 0.0) {
            let part = Self::of_counted(game, &degrees[kind..=kind])?;
            sum.base += weight * part.base;
            sum.slopes[kind] = weight * part.slopes[0];
            sum.is_whole &= part.is_whole;
        }
        Some(sum)
    }

    /// What the odd part gains when the player itself turns to A: the gains at s and at g − s together.
    fn own(&self, degrees: &[u32]) -> f64 {
        2.0 * self.base + self.slopes.iter().zip(degrees).map(|(slope, &g)| slope * f64::from(g)).sum::<f64>()
    }
}

impl Linear {
    /// Nothing, if the odd part is not linear.
    pub fn new(game: &Payoffs, population: &Population, graph: &Graph) -> Option<Self> {
        let lines = population.classes.iter().map(|degrees| Line::of_counted(&game.counted, degrees));
        let lines: Vec<Line> = lines.collect::<Option<_>>()?;
        let mut linear = Self {
            own: (0..graph.size()).map(|v| lines[population.class_of(v)].own(population.degrees_of(v))).collect(),
            ties: vec![0.0; graph.neighbours.len()],
            groups: Vec::new(),
            is_whole: lines.iter().all(|line| line.is_whole),
        };
        for v in 0..graph.size() {
            graph
                .weighted_ties(v)
                .for_each(|tie| linear.ties[tie.slot] += lines[population.class_of(v)].slopes[tie.kind]);
        }
        for part in &game.interactions {
            if part.has_groups() {
                linear.add_groups(part, graph)?;
            } else {
                linear.add_ties(part, graph);
            }
        }
        Some(linear)
    }

    fn add_ties(&mut self, part: &Interactions, graph: &Graph) {
        let strengths = part.strengths(graph);
        for (v, &strength) in strengths.iter().enumerate() {
            let factor = part.factor(strength);
            self.own[v] += 2.0 * factor * (part.alone(true).mean - part.alone(false).mean);
            for tie in part.ties(graph, v) {
                let payoff =
                    |is_a, other_is_a| factor * part.over_tie(tie.weight, strengths[tie.to], is_a, other_is_a).mean;
                let [alpha, beta, gamma, theta] =
                    [(true, true), (true, false), (false, true), (false, false)].map(|(own, other)| payoff(own, other));
                self.own[v] += (alpha - theta) + (beta - gamma);
                self.ties[tie.slot] += (alpha - theta) - (beta - gamma);
                let size = alpha.abs() + beta.abs() + gamma.abs() + theta.abs();
                self.is_whole &= (alpha + theta - beta - gamma).abs() <= ROUNDING * size;
            }
        }
    }

    fn add_groups(&mut self, part: &Interactions, graph: &Graph) -> Option<()> {
        let strengths = part.strengths(graph);
        let mut by_size: HashMap<u32, Line> = HashMap::new();
        for ties in strengths.iter().map(|strength| strength.ties) {
            if let Entry::Vacant(place) = by_size.entry(ties) {
                let payoffs = |s: &[u32]| {
                    (part.in_group(true, s[0] + 1, ties).mean, part.in_group(false, ties - s[0], ties).mean)
                };
                place.insert(Line::fit(&[ties], 0, payoffs)?);
            }
        }
        let line = |centre: usize| &by_size[&strengths[centre].ties];
        // A group's count has the player in it too, which is taken out of its own entry here.
        let own = |centre: usize| line(centre).own(&[strengths[centre].ties]) - line(centre).slopes[0];
        for (v, &strength) in strengths.iter().enumerate() {
            let centres = part.ties(graph, v).map(|tie| tie.to).chain([v]);
            self.own[v] += part.factor(strength) * centres.map(own).sum::<f64>();
        }
        self.is_whole &= by_size.values().all(|line| line.is_whole);
        self.groups.push((0..graph.size()).map(|centre| line(centre).slopes[0]).collect());
        Some(())
    }
}
