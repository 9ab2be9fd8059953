//! The equilibria, and their stability.
//!
//! At an equilibrium, all strategies that are played grow alike. So each set of strategies is searched in turn, by
//! Newton's method from a grid of starts. The unknowns are y_i = ln(x_i/x_last), in which no step can leave the simplex.

use super::equation::{Equation, from_logs};
use super::matrices::{self, Matrix, dot, largest};
use crate::model::neighbourhoods;
use crate::pace::Pace;

/// The most starts for one set of strategies, and the work that all sets may take.
const MOST_STARTS: f64 = 200.0;
const WORK: f64 = 4e9;
const MOST_STEPS: usize = 60;
/// These two are in units of the equation's scale. A smaller difference in growth is zero, and so is a smaller eigenvalue.
const AT_REST: f64 = 1e-13;
const NEUTRAL: f64 = 1e-8;
/// A search that passes this y is on its way to a smaller set.
const FARTHEST: f64 = 18.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stability {
    Stable,
    /// To first order, nothing leads away, and something does not lead back. The centre of closed orbits is so.
    Neutral,
    Unstable,
}

#[derive(Default)]
pub struct Equilibria {
    pub isolated: Vec<(Vec<f64>, Stability)>,
    /// The sets of strategies among whose mixtures lies a continuum of them.
    pub continua: Vec<Vec<usize>>,
}

/// A point at rest among strategies that are all played.
struct Root {
    shares: Vec<f64>,
    jacobian: Matrix,
    is_singular: bool,
}

fn shares_at(ratios: &[f64]) -> Vec<f64> {
    from_logs(&[ratios, &[0.0]].concat())
}

/// ẏ, in units of the scale.
fn drift(equation: &Equation, scale: f64, ratios: &[f64]) -> Vec<f64> {
    let growth = equation.growth(&shares_at(ratios));
    growth[..ratios.len()].iter().map(|own| (own - growth[ratios.len()]) / scale).collect()
}

/// The columns of the Jacobian, which as rows have the same eigenvalues.
fn jacobian(equation: &Equation, scale: f64, ratios: &[f64]) -> Matrix {
    const STEP: f64 = 1e-5;
    let column = |i: usize| {
        let [ahead, behind] = [STEP, -STEP].map(|step| {
            let mut moved = ratios.to_vec();
            moved[i] += step;
            drift(equation, scale, &moved)
        });
        ahead.iter().zip(behind).map(|(ahead, behind)| (ahead - behind) / (2.0 * STEP)).collect()
    };
    (0..ratios.len()).map(column).collect()
}

/// Levenberg's form of the step, which also finds the nearest point of a continuum.
fn root_from(equation: &Equation, scale: f64, mut ratios: Vec<f64>) -> Option<Root> {
    for _ in 0..MOST_STEPS {
        let (drift, jacobian) = (drift(equation, scale, &ratios), jacobian(equation, scale, &ratios));
        let mut normal: Matrix =
            jacobian.iter().map(|one| jacobian.iter().map(|other| dot(one, other)).collect()).collect();
        let size = largest(&normal.concat());
        let damping = 1e-20 + 1e-14 * size;
        (0..ratios.len()).for_each(|i| normal[i][i] += damping);
        let (step, least_pivot) = matrices::solve(normal, jacobian.iter().map(|column| dot(column, &drift)).collect());
        if largest(&drift) < AT_REST {
            let is_singular = least_pivot < 1e-13 + 1e-11 * size;
            return Some(Root { shares: shares_at(&ratios), jacobian, is_singular });
        }
        let length = largest(&step);
        ratios.iter_mut().zip(step).for_each(|(ratio, step)| *ratio -= step / length.max(1.0));
        if !(length > 1e-14 && largest(&ratios) < FARTHEST) {
            return None;
        }
    }
    None
}

/// The ratios of at most this many points, spread evenly inside the simplex.
fn starts(strategies: usize, most: f64) -> Vec<Vec<f64>> {
    let divisions = (0..).take_while(|&divisions| neighbourhoods::count(&[divisions], strategies) <= most).last();
    let mut starts = Vec::new();
    neighbourhoods::for_each(&[divisions.unwrap_or(0)], strategies, &mut |counts| {
        let logs: Vec<f64> = counts.iter().map(|&count| libm::log(f64::from(count) + 0.5)).collect();
        starts.push(logs[..strategies - 1].iter().map(|log| log - logs[strategies - 1]).collect());
    });
    starts
}

/// The isolated roots, and whether there is a continuum too.
async fn roots(equation: &Equation, scale: f64, work: f64, pace: &mut Pace) -> (Vec<Root>, bool) {
    if equation.strategies == 1 {
        return (vec![Root { shares: vec![1.0], jacobian: Matrix::new(), is_singular: false }], false);
    }
    let work_of_start = 30 * equation.strategies as u64 * equation.work();
    let mut roots: Vec<Root> = Vec::new();
    for start in starts(equation.strategies, (work / work_of_start as f64).clamp(10.0, MOST_STARTS)) {
        pace.spend(work_of_start / 8).await;
        let Some(root) = root_from(equation, scale, start) else { continue };
        // Towards the boundary, growth rates can vanish together without a root.
        let is_boundary = root.is_singular && root.shares.iter().any(|&share| share < 0.01);
        let reach = if root.is_singular { 1e-3 } else { 1e-6 };
        let is_near = |known: &Root| known.shares.iter().zip(&root.shares).all(|(x, y)| (x - y).abs() < reach);
        if !is_boundary && !roots.iter().any(is_near) {
            roots.push(root);
        }
    }
    let has_continuum = roots.iter().filter(|root| root.is_singular).count() > 1;
    roots.retain(|root| !(has_continuum && root.is_singular));
    (roots, has_continuum)
}

/// The rate at which an absent strategy grows. Where that is zero at a corner, a little of it settles the matter.
fn invading(equation: &Equation, scale: f64, shares: &[f64], absent: usize) -> f64 {
    let rate = equation.growth(shares)[absent] / scale;
    if rate.abs() > NEUTRAL || !shares.contains(&1.0) {
        return rate;
    }
    let mut nearby: Vec<f64> = shares.iter().map(|share| 0.999 * share).collect();
    nearby[absent] = 0.001;
    equation.growth(&nearby)[absent] / scale
}

fn stability(equation: &Equation, scale: f64, shares: &[f64], root: &Root) -> Stability {
    let absent = (0..shares.len()).filter(|&i| shares[i] == 0.0).map(|i| invading(equation, scale, shares, i));
    let within = (!root.jacobian.is_empty()).then(|| matrices::growth_rate(&root.jacobian));
    match absent.chain(within).fold(f64::MIN, f64::max) {
        rate if rate > NEUTRAL => Stability::Unstable,
        rate if rate < -NEUTRAL && !root.is_singular => Stability::Stable,
        _ => Stability::Neutral,
    }
}

/// Those with fewer strategies come first.
pub async fn find(equation: &Equation) -> Equilibria {
    let (count, scale) = (equation.strategies, if equation.scale() > 0.0 { equation.scale() } else { 1.0 });
    let (mut found, mut pace, work) = (Equilibria::default(), Pace::default(), WORK / f64::from(1 << count));
    let sets = (1..=count as u32).flat_map(|size| (1..1_u32 << count).filter(move |set| set.count_ones() == size));
    for set in sets {
        let played: Vec<usize> = (0..count).filter(|i| set >> i & 1 == 1).collect();
        let (roots, has_continuum) = roots(&equation.among(&played), scale, work, &mut pace).await;
        for root in roots {
            let mut shares = vec![0.0; count];
            played.iter().zip(&root.shares).for_each(|(&i, &share)| shares[i] = share);
            let stability = stability(equation, scale, &shares, &root);
            found.isolated.push((shares, stability));
        }
        if has_continuum {
            found.continua.retain(|earlier| !earlier.iter().all(|i| played.contains(i)));
            found.continua.push(played);
        }
    }
    found
}
