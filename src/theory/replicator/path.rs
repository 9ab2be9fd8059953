//! The path from a start. It is followed in the logarithms of the shares, so that none can turn negative.

use super::equation::{Equation, from_logs};
use super::matrices::largest;
use crate::pace::Pace;

/// The error of one step in a logarithm.
const TOLERANCE: f64 = 1e-10;
/// The work that a path may take, and the steps that it may take whatever their work.
const WORK: u64 = 1_000_000_000;
const LEAST_STEPS: u64 = 1500;
/// The calls of the equation in one step.
const CALLS: u64 = 12;

fn moved(logs: &[f64], change: &[f64], factor: f64) -> Vec<f64> {
    logs.iter().zip(change).map(|(log, change)| log + factor * change).collect()
}

/// What the logarithms gain in one step of Runge and Kutta's classic method.
fn gain(equation: &Equation, logs: &[f64], length: f64) -> Vec<f64> {
    let (mut slope, mut gain) = (vec![0.0; logs.len()], vec![0.0; logs.len()]);
    for (ahead, weight) in [(0.0, 1.0), (0.5, 2.0), (0.5, 2.0), (1.0, 1.0)] {
        slope = equation.growth(&from_logs(&moved(logs, &slope, ahead * length)));
        gain = moved(&gain, &slope, weight * length / 6.0);
    }
    gain
}

/// The shares at each of these values of ωt, which rise. The list is cut short if the work runs out.
pub async fn follow(equation: &Equation, start: &[f64], times: impl Iterator<Item = f64>) -> Vec<Vec<f64>> {
    let mut logs: Vec<f64> = start.iter().map(|&share| libm::log(share)).collect();
    let (mut path, mut pace, work) = (Vec::new(), Pace::default(), CALLS * equation.work());
    let (mut now, mut length, mut steps_left) =
        (0.0, 0.1 / equation.scale().max(1e-200), (WORK / work).max(LEAST_STEPS));
    for time in times {
        while now < time {
            if steps_left == 0 {
                return path;
            }
            steps_left -= 1;
            pace.spend(work / 8).await;
            // One step against two halves gives the error.
            let taken = length.min(time - now);
            let (whole, first) = (gain(equation, &logs, taken), gain(equation, &logs, taken / 2.0));
            let halves = moved(&first, &gain(equation, &moved(&logs, &first, 1.0), taken / 2.0), 1.0);
            let excess = largest(&moved(&halves, &whole, -1.0)) / (15.0 * TOLERANCE * (1.0 + largest(&halves)));
            let is_good = excess <= 1.0 && halves.iter().all(|gain| gain.is_finite());
            if is_good {
                (logs, now) = (moved(&logs, &halves, 1.0), if taken < length { time } else { now + taken });
            }
            if !is_good || taken == length {
                length = taken * (0.9 * libm::pow(excess, -0.2)).clamp(0.2, if is_good { 4.0 } else { 0.9 });
            }
        }
        path.push(if now == 0.0 { start.to_vec() } else { from_logs(&logs) });
    }
    path
}
