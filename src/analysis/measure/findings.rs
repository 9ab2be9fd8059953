//! From the groups' tallies to the gain, the critical ratio and σ.

use super::cells::Cells;
use super::critical::Critical;
use super::tally::{GainSums, Tally};
use crate::analysis::estimate::{Estimate, quotient};
use crate::analysis::options::Method;
use crate::analysis::ratio_variants::RatioVariants;
use crate::error::Result;
use crate::model::{Model, configurations};
use crate::theory::ratio::{self, Favoured, unless_rounding};
use crate::warning::Annotations;
use crate::words;
use serde::{Deserialize, Serialize};

/// Weak selection on one network, with no pair approximation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Measurement {
    /// The finding, in a sentence.
    pub verdict: String,
    /// The B/C at which ρ_A = ρ_B to first order, if the runs show a positive one. Where its symmetric error would
    /// mislead, the result is not `reliable`, and `critical_interval` is what to quote.
    pub critical_ratio: Option<Estimate>,
    /// Fieller's 95% interval for that B/C, which may be negative. Both ends are open where the runs cannot bound it.
    /// Nothing, for a game without a B/C.
    pub critical_interval: Option<[Option<f64>; 2]>,
    /// The ratios at which A is favoured. Nothing, for a game without a B/C.
    pub favoured: Option<Favoured>,
    /// ρ_A − ρ_B for this game, to first order in ω.
    pub difference: Estimate,
    /// How much `difference` gains for each unit of B/C.
    pub difference_per_ratio: Option<Estimate>,
    /// How the runs were made.
    pub method: Method,
    /// The number of neutral runs, or of genealogies.
    pub runs: u64,
    /// The runs that reached the cap on updates.
    pub unfinished: u64,
    /// Whether the runs were enough to trust every error that is given, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `method` and `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
    /// σ by the total S, summing to 1, where all nodes have the same degrees.
    pub sigma_total: Vec<Estimate>,
    /// σ pooled over all nodes by the share of neighbours who cooperate: nearest to 0, 1/4, 1/2, 3/4 and 1. It sums to 1.
    /// Empty where only the game at hand was tallied.
    pub sigma_by_share: Vec<Estimate>,
    /// σ by configuration, summing to 1, where all nodes have the same degrees and at most 4,096 configurations.
    pub sigma: Vec<MeasuredSigma>,
}

/// The measured structure coefficient of one configuration.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct MeasuredSigma {
    /// The number of A-neighbours of each type.
    pub s: Vec<u32>,
    /// σ_s.
    pub mean: f64,
    /// Its standard error.
    pub se: f64,
}

/// Σ cell × weight, or zero where that is only rounding.
fn weighted(tally: &Tally, weights: &[f64]) -> f64 {
    let terms = tally.cells.iter().zip(weights).map(|(cell, weight)| cell * weight);
    unless_rounding(terms.clone().sum(), terms.map(f64::abs).sum())
}

/// What each cell adds to the gain, to the gain at B/C = 0, and to its rise with B/C. Without a ratio, those two are empty.
pub struct Weights {
    gain: Vec<f64>,
    base: Vec<f64>,
    rise: Vec<f64>,
}

impl Weights {
    pub fn new(model: &Model, cells: &Cells) -> Result<Self> {
        let RatioVariants { own: gain, at_zero, at_one } = cells.gains(model)?;
        let (base, at_one) = (at_zero.unwrap_or_default(), at_one.unwrap_or_default());
        let rise = at_one.iter().zip(&base).map(|(one, zero)| one - zero).collect();
        Ok(Self { gain, base, rise })
    }

    pub fn has_ratio(&self) -> bool {
        !self.base.is_empty()
    }

    pub fn gain_sums(&self, tally: &Tally, length: f64) -> GainSums {
        let [gain, base, rise] = [&self.gain, &self.base, &self.rise].map(|weights| weighted(tally, weights));
        GainSums { length, gain, base, rise }
    }
}

/// The sums of independent groups of runs.
pub struct GainSamples(pub Vec<GainSums>);

impl GainSamples {
    fn column(&self, of: fn(&GainSums) -> f64) -> Vec<f64> {
        self.0.iter().map(of).collect()
    }

    /// The slope of ρ_A − ρ_B in ω: Σ gain / Σ length.
    pub fn gain(&self) -> Estimate {
        quotient(&self.column(|sums| sums.gain), &self.column(|sums| sums.length))
    }

    pub fn critical(&self) -> Critical {
        let lengths = self.column(|sums| sums.length);
        Critical::new(&self.column(|sums| sums.base), &self.column(|sums| sums.rise), &lengths)
    }

    /// The error of the critical ratio over that ratio, or without one the same for the gain.
    pub fn relative_error(&self) -> f64 {
        let Estimate { mean, se } = self.critical().ratio.unwrap_or_else(|| self.gain());
        if se == 0.0 { 0.0 } else { se / mean.abs() }
    }
}

/// The independent groups that have runs. Any quantity is a list with its sum in each group.
pub struct Groups<'a> {
    pub model: &'a Model,
    pub cells: Cells,
    pub tallies: Vec<Tally>,
}

impl Groups<'_> {
    fn weighted(&self, weights: &[f64]) -> Vec<f64> {
        self.tallies.iter().map(|tally| weighted(tally, weights)).collect()
    }

    /// σ by the share of neighbours who cooperate, to the nearest quarter. A share halfway counts half for each.
    pub fn sigma_by_share(&self) -> Vec<Estimate> {
        let shares = self.cells.shares(self.model);
        let with_weight = |weight: &dyn Fn(f64) -> f64| {
            self.weighted(&shares.iter().map(|share| share.map_or(0.0, weight)).collect::<Vec<_>>())
        };
        let all = with_weight(&|_| 1.0);
        if all.iter().sum::<f64>() == 0.0 {
            return Vec::new();
        }
        let near = |quarters: u8, share: f64| match (4.0 * share - f64::from(quarters)).abs() {
            distance if distance < 0.5 => 1.0,
            0.5 => 0.5,
            _ => 0.0,
        };
        (0..=4).map(|quarters| quotient(&with_weight(&|share| near(quarters, share)), &all)).collect()
    }

    /// σ by total and by configuration, as far as the cells tell them.
    pub fn sigma(&self) -> (Vec<Estimate>, Vec<MeasuredSigma>) {
        let totals = self.cells.totals(self.model);
        let with_total = |is_wanted: &dyn Fn(u32) -> bool| {
            let weights: Vec<f64> = totals.iter().map(|total| total.is_some_and(is_wanted).into()).collect();
            self.weighted(&weights)
        };
        let all = with_total(&|_| true);
        let is_known = !matches!(self.cells, Cells::Gains(_)) && all.iter().sum::<f64>() != 0.0;
        let Some(degrees) = self.model.population.shared_degrees().filter(|_| is_known) else {
            return (Vec::new(), Vec::new());
        };
        let by_total = (0..=degrees.iter().sum()).map(|s| quotient(&with_total(&|total| total == s), &all)).collect();
        let mut by_configuration = Vec::new();
        if let Cells::Configurations(_) = self.cells {
            configurations::for_each(degrees, |s| {
                let cell: Vec<f64> = self.tallies.iter().map(|tally| tally.cells[by_configuration.len()]).collect();
                let Estimate { mean, se } = quotient(&cell, &all);
                by_configuration.push(MeasuredSigma { s: s.to_vec(), mean, se });
            });
        }
        (by_total, by_configuration)
    }
}

/// Whether [`verdict`] gives a standard error.
pub fn verdict_has_error(gain: Estimate, critical: Option<&Critical>) -> bool {
    let quoted = match critical {
        Some(critical) => critical.symmetric_ratio(),
        None => Some(gain).filter(|gain| !gain.is_unclear() && gain.mean != 0.0),
    };
    quoted.is_some_and(|Estimate { mean, se }| !words::is_rounding(mean, se))
}

pub fn verdict(gain: Estimate, critical: Option<&Critical>, names: [&str; 2]) -> String {
    match critical {
        Some(critical) => critical.verdict(gain),
        None if gain.is_unclear() => "These runs cannot tell which strategy is favoured".into(),
        None => ratio::verdict_on_gain(
            gain.mean,
            names,
            &format!("ρ_A − ρ_B = ({}) ω", words::estimate(gain.mean, gain.se)),
        ),
    }
}
