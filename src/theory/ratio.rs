//! The critical benefit-to-cost ratio.

use serde::{Deserialize, Serialize};

/// The benefit-to-cost ratios at which ρ_A > ρ_B, to first order in ω.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Favoured {
    /// Above the critical ratio.
    Above,
    /// Below the critical ratio: the gain falls as B rises.
    Below,
    /// At every positive ratio.
    Always,
    /// At no positive ratio.
    Never,
    /// The measurement is too noisy to say. More runs may settle it.
    Undetermined,
}

/// A sum, or zero if it is lost in the rounding of terms whose sizes add up to `size`.
pub fn unless_rounding(sum: f64, size: f64) -> f64 {
    if sum.abs() <= 1e-13 * size { 0.0 } else { sum }
}

/// Solves `base + slope × B/C > 0` over the positive ratios.
pub fn solve(base: f64, slope: f64) -> (Option<f64>, Favoured) {
    match (base, slope) {
        _ if base < 0.0 && slope > 0.0 => (Some(-base / slope), Favoured::Above),
        _ if base > 0.0 && slope < 0.0 => (Some(-base / slope), Favoured::Below),
        _ if base > 0.0 || slope > 0.0 => (None, Favoured::Always),
        _ => (None, Favoured::Never),
    }
}

/// The verdict in a sentence. `ratio` is the critical ratio as it should be printed.
pub fn verdict(favoured: Favoured, ratio: &str) -> String {
    match favoured {
        Favoured::Above => format!("Cooperation is favoured when B/C > {ratio}"),
        Favoured::Below => format!("Cooperation is favoured when B/C < {ratio}"),
        Favoured::Always => "Cooperation is favoured at every positive B/C, so no critical ratio exists".into(),
        Favoured::Never => "Cooperation is not favoured at any B/C, so no critical ratio exists".into(),
        Favoured::Undetermined => "These runs cannot tell whether a critical ratio exists".into(),
    }
}

/// The verdict for a game without a B/C. `gain` is the slope in ω of the quantity that decides, and `evidence` states it.
pub fn verdict_on_gain(gain: f64, [a, b]: [&str; 2], evidence: &str) -> String {
    if gain == 0.0 {
        return "Neither strategy is favoured".into();
    }
    let (winner, loser) = if gain > 0.0 { (a, b) } else { (b, a) };
    format!("{winner} is favoured over {loser}: {evidence}")
}
