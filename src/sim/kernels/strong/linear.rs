//! Games on a regular graph in which a payoff is a straight line in one small count.

use crate::model::Model;
use crate::model::configurations::{self, Pooled};
use crate::model::game::Game;

/// The count has to fit in seven bits.
const MOST_COUNT: u32 = 127;
const MOST_CONFIGURATIONS: u64 = 4096;

/// π = intercept + slope × n.
#[derive(Clone, Copy)]
pub struct Line {
    pub intercept: f64,
    pub slope: f64,
}

impl Line {
    pub fn at(self, count: u32) -> f64 {
        self.intercept + self.slope * f64::from(count)
    }

    /// The line through payoffs at counts in rising order, if there is one.
    fn through(points: &[(u32, f64)]) -> Option<Self> {
        let (&(low, at_low), &(high, at_high)) = points.first().zip(points.last())?;
        let slope = (at_high - at_low) / f64::from(high - low);
        let line = Self { intercept: at_low - slope * f64::from(low), slope };
        let rounding = 1e-14 * (at_low.abs() + at_high.abs());
        points.iter().all(|&(count, payoff)| (line.at(count) - payoff).abs() <= rounding).then_some(line)
    }
}

#[derive(Clone, Copy)]
pub struct LinearGame {
    /// For a B-player and for an A-player.
    pub lines: [Line; 2],
    /// n is the sum of the cooperators in each of a player's k + 1 groups. Otherwise it is its cooperating neighbours.
    pub is_in_groups: bool,
    /// k.
    pub degree: u32,
}

impl LinearGame {
    pub fn of(model: &Model) -> Option<Self> {
        let degrees = model.population.regular_degrees().filter(|_| !model.game.is_noisy())?;
        let (degree, is_in_groups) = (degrees.iter().sum(), !model.payoffs.is_counted());
        let most = if is_in_groups { (degree + 1) * (degree + 1) } else { degree };
        if !(2..=MOST_COUNT).contains(&degree) || most > MOST_COUNT {
            return None;
        }
        let line = |is_a| if is_in_groups { in_groups(model, degree, is_a) } else { counted(model, degrees, is_a) };
        Some(Self { lines: [line(false)?, line(true)?], is_in_groups, degree })
    }

    pub fn most_count(&self) -> u32 {
        if self.is_in_groups { (self.degree + 1).pow(2) } else { self.degree }
    }
}

fn counted(model: &Model, degrees: &[u32], is_a: bool) -> Option<Line> {
    let game = &model.payoffs.counted;
    let (pooled, mut points) = (Pooled::new(degrees, game.types_apart()), Vec::new());
    if configurations::count(&pooled.sizes) > MOST_CONFIGURATIONS {
        return None;
    }
    pooled.for_each(|_, s| points.push((s.iter().sum(), game.payoff(is_a, degrees, s))));
    Line::through(&points)
}

fn in_groups(model: &Model, degree: u32, is_a: bool) -> Option<Line> {
    let [part] = &model.payoffs.interactions[..] else { return None };
    let has_every_type = (0..model.population.types.len()).all(|kind| part.types >> kind & 1 == 1);
    if !part.has_groups() || !has_every_type || model.payoffs.counted != Game::NONE {
        return None;
    }
    let cooperators = u32::from(is_a)..=degree + u32::from(is_a);
    let points: Vec<_> = cooperators.map(|count| (count, part.in_group(is_a, count, degree).mean)).collect();
    let Line { intercept, slope } = Line::through(&points)?;
    let factor = part.factor(part.strength(&model.population.sample_graph(), 0));
    Some(Line { intercept: factor * f64::from(degree + 1) * intercept, slope: factor * slope })
}
