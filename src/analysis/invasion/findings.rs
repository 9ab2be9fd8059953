//! The result of `invasion`, in which the errors of each ρ carry through to the shares.

use crate::analysis::estimate::{Estimate, Z_95};
use crate::analysis::fixation::Fixation;
use crate::model::Model;
use crate::model::rule::Update;
use crate::theory::rare_mutation;
use crate::warning::{Annotations, Warning, texts};
use serde::{Deserialize, Serialize};

/// An exact ρ of zero has underflowed, and is really below this.
const UNDERFLOW: f64 = 1e-300;
/// A smaller error in a share is rounding.
const ROUNDING: f64 = 1e-12;

/// Who takes over from whom. Lists are in the order of `strategies`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Invasion {
    /// The names of the strategies.
    pub strategies: Vec<String>,
    /// By mutant and then by resident: the chance that one mutant takes over. Nothing, where the two are the same.
    pub rho: Vec<Vec<Option<Estimate>>>,
    /// The share of the time that each strategy holds the population, if mutants are rare and arise evenly.
    pub shares: Vec<Estimate>,
    /// The runs for each ρ. There are none where the exact chain gives them.
    pub runs: u64,
    /// The runs, of all pairs, that reached the cap on updates. They count as not fixed.
    pub unfinished: u64,
    /// How far the unfinished runs could raise each ρ. The errors of the shares allow for that.
    pub unresolved: Vec<Vec<f64>>,
    /// Whether the runs were enough to trust the errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// What one pair gave. Each list has the mutant A and then the mutant B.
#[derive(Default)]
pub struct Contest {
    rho: [Estimate; 2],
    /// Of the two errors, which share their graphs.
    correlation: f64,
    unresolved: [f64; 2],
    runs: u64,
    unfinished: u64,
    is_doubtful: bool,
    warnings: Vec<Warning>,
}

impl Contest {
    pub fn exact(rho: [f64; 2]) -> Self {
        Self { rho: rho.map(|mean| Estimate { mean, se: 0.0 }), ..Self::default() }
    }

    pub fn simulated(found: Fixation, pair: &Model) -> Self {
        let [of_a, of_b, of_difference] = [found.rho_a.se, found.rho_b.se, found.difference.se];
        let correlation = (of_a / of_b + of_b / of_a - (of_difference / of_a) * (of_difference / of_b)) / 2.0;
        let (of_model, names) = (pair.warnings_without_mutation(), pair.pair_names().map(String::from));
        let own = found.annotations.warnings.into_iter().filter(|warning| !of_model.contains(warning));
        Self {
            rho: [found.rho_a, found.rho_b],
            correlation: if correlation.is_finite() { correlation.clamp(-1.0, 1.0) } else { 0.0 },
            unresolved: [found.unresolved_a, found.unresolved_b],
            runs: found.runs,
            unfinished: found.unfinished,
            is_doubtful: !found.reliable,
            warnings: own.map(|warning| Warning::InPair { names: names.clone(), warning: warning.into() }).collect(),
        }
    }
}

/// What one standard error of one ρ does to each share. It is taken at the worse end of ρ's 95% interval, which is the
/// delta method for a small error, and stays on the safe side for a large one.
fn effect(rho: &[Vec<f64>], shares: &[f64], [mutant, resident]: [usize; 2], se: f64, unresolved: f64) -> Vec<f64> {
    let now = rho[mutant][resident];
    let reach = if now == 0.0 { (Z_95 * se).max(UNDERFLOW) } else { Z_95 * se };
    let [lower, upper] = [now - reach, now + reach + unresolved].map(|end| {
        let mut changed = rho.to_vec();
        changed[mutant][resident] = end;
        rare_mutation::shares(&changed)
    });
    let worse = |i: usize| {
        let (down, up) = (shares[i] - lower[i], upper[i] - shares[i]);
        (if down.abs() > up.abs() { down } else { up }) / Z_95
    };
    (0..shares.len()).map(worse).collect()
}

fn shares(rho: &[Vec<f64>], pairs: &[[usize; 2]], contests: &[Contest]) -> Vec<Estimate> {
    let shares = rare_mutation::shares(rho);
    let mut variances = vec![0.0; shares.len()];
    for (&[a, b], contest) in pairs.iter().zip(contests) {
        let [of_a, of_b] =
            [0, 1].map(|i| effect(rho, &shares, [[a, b], [b, a]][i], contest.rho[i].se, contest.unresolved[i]));
        for (variance, (x, y)) in variances.iter_mut().zip(of_a.iter().zip(of_b)) {
            *variance += (x * x + y * y + 2.0 * contest.correlation * x * y).max(0.0);
        }
    }
    let is_exact = contests[0].runs == 0;
    let error = |variance: f64| if is_exact && variance.sqrt() < ROUNDING { 0.0 } else { variance.sqrt() };
    shares.into_iter().zip(variances).map(|(mean, variance)| Estimate { mean, se: error(variance) }).collect()
}

/// Whether mutation in copying would put a mutant on some nodes more often than on others.
fn are_mutants_uneven(model: &Model) -> bool {
    let population = &model.population;
    let is_regular = population.shared_degrees().is_some() && population.common_weight.is_some();
    matches!(model.update, Update::BirthDeath | Update::PairwiseComparison) && !is_regular
}

pub fn of(model: &Model, seed: u64, contests: &[Contest]) -> Invasion {
    let (count, pairs) = (model.strategies.count(), model.strategies.pairs());
    let (mut rho, mut unresolved) = (vec![vec![None; count]; count], vec![vec![0.0; count]; count]);
    for (&[a, b], contest) in pairs.iter().zip(contests) {
        [rho[a][b], rho[b][a]] = contest.rho.map(Some);
        [unresolved[a][b], unresolved[b][a]] = contest.unresolved;
    }
    let means = |row: &Vec<Option<Estimate>>| row.iter().map(|rho| rho.unwrap_or_default().mean).collect();
    let shares = shares(&rho.iter().map(means).collect::<Vec<_>>(), &pairs, contests);
    let is_unresolved = contests[0].runs == 0 && shares.iter().any(|share| share.se > 0.0);

    let mut warnings = model.warnings_without_mutation();
    warnings.retain(|warning| !matches!(warning, Warning::OnlyPair(_)));
    warnings.extend(contests.iter().flat_map(|contest| contest.warnings.clone()));
    warnings.extend(is_unresolved.then_some(Warning::SharesUnresolved));
    warnings.extend(are_mutants_uneven(model).then_some(Warning::MutantsUneven));
    Invasion {
        strategies: model.strategies.names.clone(),
        rho,
        shares,
        runs: contests[0].runs,
        unfinished: contests.iter().map(|contest| contest.unfinished).sum(),
        unresolved,
        reliable: !is_unresolved && contests.iter().all(|contest| !contest.is_doubtful),
        seed,
        warnings: texts(&warnings),
        annotations: warnings.into(),
    }
}
