//! The parts of an invasion diagram, and its table. The strategies stand on a circle of radius 1, the first at the top.

use crate::analysis::estimate::Estimate;
use crate::analysis::invasion::Invasion;
use crate::plot::data::{Point, Table};
use crate::words::{estimate, number};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The radius of a disc with the share 1, the room around a disc, and that between two arrows side by side.
const FULL_RADIUS: f64 = 0.3;
const GAP: f64 = 0.06;
const LANE: f64 = 0.04;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Element {
    Disc(usize),
    Names,
    /// Those whose ρ is above the `neutral` one, or else the others.
    Arrows {
        neutral: f64,
        are_above: bool,
    },
    Chances,
}

/// The takeovers that get an arrow.
#[derive(Clone, Copy, PartialEq)]
enum Drawn {
    All,
    LikelierInPair,
    LikeliestFromEach,
}

impl Drawn {
    /// As many as stay legible.
    fn among(strategies: usize) -> Self {
        match strategies {
            ..=3 => Self::All,
            4..=5 => Self::LikelierInPair,
            _ => Self::LikeliestFromEach,
        }
    }
}

struct Arrow {
    ends: [(f64, f64); 2],
    /// The direction of its right-hand side.
    side: f64,
    rho: Estimate,
    remark: String,
}

fn angle(found: &Invasion, strategy: usize) -> f64 {
    FRAC_PI_2 + TAU * strategy as f64 / found.strategies.len() as f64
}

fn step((x, y): (f64, f64), angle: f64, length: f64) -> (f64, f64) {
    (x + length * libm::cos(angle), y + length * libm::sin(angle))
}

fn centre(found: &Invasion, strategy: usize) -> (f64, f64) {
    step((0.0, 0.0), angle(found, strategy), 1.0)
}

fn radius(found: &Invasion, strategy: usize) -> f64 {
    FULL_RADIUS * found.shares[strategy].mean.sqrt()
}

/// With no more figures than its error leaves, and queried if that cannot be trusted.
fn printed(found: &Invasion, Estimate { mean, se }: Estimate) -> String {
    let figures = if se > 0.0 { (libm::log10(mean / se) + 1.0).clamp(1.0, 3.0) as usize } else { 3 };
    number(mean, figures.max(1)) + if found.reliable { "" } else { "?" }
}

fn in_full(Estimate { mean, se }: Estimate) -> String {
    if se > 0.0 { format!("{} (standard error)", estimate(mean, se)) } else { number(mean, 6) }
}

/// The mutant, the resident and ρ.
fn takeovers(found: &Invasion) -> impl Iterator<Item = (usize, usize, Estimate)> {
    let rows = found.rho.iter().enumerate();
    rows.flat_map(|(mutant, row)| {
        row.iter().enumerate().filter_map(move |(resident, rho)| Some((mutant, resident, (*rho)?)))
    })
}

/// Which arrows are left out, if any are.
pub fn note(strategies: usize) -> Option<&'static str> {
    match Drawn::among(strategies) {
        Drawn::All => None,
        Drawn::LikelierInPair => {
            Some("Of the two takeovers in each pair, only the likelier is drawn. The table has both.")
        }
        Drawn::LikeliestFromEach => {
            Some("Only the likeliest takeover from each strategy is drawn. The table has them all.")
        }
    }
}

fn arrows(found: &Invasion) -> impl Iterator<Item = Arrow> {
    let count = found.strategies.len();
    let drawn = Drawn::among(count);
    let rank = |mutant: usize, resident: usize| (found.rho[mutant][resident].map(|rho| rho.mean), mutant);
    let is_drawn = move |&(mutant, resident, _): &(usize, usize, Estimate)| match drawn {
        Drawn::All => true,
        Drawn::LikelierInPair => rank(mutant, resident) > rank(resident, mutant),
        Drawn::LikeliestFromEach => (0..count).all(|other| rank(mutant, resident) >= rank(other, resident)),
    };
    let has_both = drawn != Drawn::LikelierInPair;
    takeovers(found).filter(is_drawn).map(move |(mutant, resident, rho)| {
        let (from, to) = (centre(found, resident), centre(found, mutant));
        let heading = libm::atan2(to.1 - from.1, to.0 - from.0);
        let ends =
            [step(from, heading, radius(found, resident) + GAP), step(to, heading, -radius(found, mutant) - GAP)];
        let (side, names) = (heading - FRAC_PI_2, &found.strategies);
        let remark = format!("One {} among {}: ρ = {}", names[mutant], names[resident], in_full(rho));
        Arrow { ends: ends.map(|end| step(end, side, if has_both { LANE } else { 0.0 })), side, rho, remark }
    })
}

impl Element {
    pub fn points(self, found: &Invasion) -> Vec<Point> {
        let count = found.strategies.len();
        let at = |(x, y)| Point::at(x, y);
        let name = |i: usize| {
            let (name, outward) = (&found.strategies[i], angle(found, i));
            // A label goes above or below, except at the very sides.
            let towards = if libm::cos(outward).abs() > 0.9 { outward } else { FRAC_PI_2.copysign(libm::sin(outward)) };
            let spot = step(centre(found, i), towards, radius(found, i) + GAP / 2.0);
            Point::label(&format!("{name}\n{}", printed(found, found.shares[i])), spot, towards)
        };
        let chance = |Arrow { ends: [from, to], side, rho, remark }| {
            // Labels in the middles would meet, except on the diagonals of a pentagon.
            let along = if count == 5 { 0.5 } else { 1.0 / 3.0 };
            let spot = (from.0 + along * (to.0 - from.0), from.1 + along * (to.1 - from.1));
            // In a crowd, a label sits on its arrow.
            Point {
                remark,
                z: (Drawn::among(count) == Drawn::All).then_some(side),
                ..Point::label(&printed(found, rho), spot, side)
            }
        };
        match self {
            Self::Disc(i) => {
                let remark = format!("Share of {} = {}", found.strategies[i], in_full(found.shares[i]));
                vec![Point { z: Some(radius(found, i)), remark, ..at(centre(found, i)) }]
            }
            Self::Names => (0..count).map(name).collect(),
            Self::Arrows { neutral, are_above } => {
                let own = arrows(found).filter(|arrow| (arrow.rho.mean > neutral * (1.0 + 1e-9)) == are_above);
                own.flat_map(|arrow| arrow.ends.map(at)).collect()
            }
            Self::Chances => arrows(found).map(chance).collect(),
        }
    }
}

pub fn table(found: Option<&Invasion>) -> Table {
    let head =
        ["kind", "strategy", "resident", "value", "standard error", "runs", "seed", "remark"].map(String::from).into();
    let Some(found) = found else { return Table { head, rows: Vec::new() } };
    let row = |kind: &str, own: usize, resident: Option<usize>, Estimate { mean, se }| -> Vec<Value> {
        let [own, resident] = [Some(own), resident].map(|i| i.map(|i| found.strategies[i].as_str()).into());
        let remark = if found.reliable { "" } else { "not reliable" };
        let (runs, seed) = (found.runs > 0).then_some((found.runs, found.seed)).unzip();
        vec![kind.into(), own, resident, mean.into(), se.into(), runs.into(), seed.into(), remark.into()]
    };
    let shares = found.shares.iter().enumerate().map(|(i, &share)| row("share", i, None, share));
    let chances = takeovers(found).map(|(mutant, resident, rho)| row("ρ", mutant, Some(resident), rho));
    Table { head, rows: shares.chain(chances).collect() }
}
