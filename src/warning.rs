//! What to bear in mind about a result. Code goes by a warning's kind and data. Its text is only for people.

use crate::words::{at_most, count, number, plural, quoted};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Warning {
    // On the model.
    PopulationNote(String),
    PlayersLackType { players: u32, size: u32, rarest: String },
    GroupsBelowThreshold { players: u32, size: u32, threshold: u32 },
    StartLeftOut,
    OnlyPair([String; 2]),
    MutationLeftOut,
    MutationOnlyInVerdict,
    MutationOnlyInShare,
    ProcessUndefined { is_exponential: bool, reason: String },

    // On the theory.
    FormulaForOtherGraph,
    SmallPopulation { size_over_degree: f64 },
    FormulasTooCoarse { selection_times_payoffs: f64 },
    FirstOrderTooLarge,
    NotAProbability { diffusion_holds: bool },
    ReplicatorAtRest,
    SigmaNotListed { limit: u64 },
    ChainUnsettledForTime,
    ChainUnsettledForShare,
    NotConverged { steps: u64, residual: f64 },

    // On the critical ratio.
    RatioImprecise { relative_error: f64 },
    RatioSkewed,
    RatioUndetermined { lower_bound: Option<f64> },

    // On the runs.
    PrecisionNotReached,
    FewLongFixationRuns { needed: u64 },
    UnfinishedFixationRuns { runs: u64, cap: u64, unresolved_a: f64, unresolved_b: f64 },
    ProbabilityUnresolved,
    FewTakeovers { is_a: bool, seen: u64, needed: u64 },
    UnfinishedTimeRuns { runs: u64, cap: u64 },
    NoBins,
    ThinBins { bins: usize },
    UnfinishedDriftRuns { runs: u64, of: u64, cap: u64 },
    FewAbundanceRuns { needed: u64 },
    ChainsDidNotMeet { cap: u64 },
    ChainsDisagree,
    RareTakeovers { seen: u64 },
    FewLongForwardRuns { needed: u64 },
    FewBottleneckCrossings { needed: u64 },
    RarePairsMissed,
    UnfinishedMeasureRuns { runs: u64, cap: u64 },
    ReleaseMisreadPayoffs { release: String },
    ReleaseBiasedGraphs { release: String },

    // On long runs from a start.
    OneLongRun,
    FewLongRuns { needed: u64 },
    SharesStillMoving { strategy: String, rise: f64 },
    DiedOut { strategy: String, runs: u64, of: u64 },
    RunsAllAlike { runs: u64, strategies: Vec<String> },
    ExtinctionUnseen { runs: u64, is_allowed_for: bool },

    // On many strategies.
    InPair { names: [String; 2], warning: Box<Warning> },
    MutantsUneven,
    SharesUnresolved,
    EquilibriaNotIsolated(Vec<String>),
    PathCutShort { step: u64 },

    // On a point of a figure.
    TimeNotDrawn,
    Verdict { text: String, lacks_ratio: bool },
}

/// What a warning is about, for a figure or a page that does not show that, or that says it once in its own words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Mutation,
    /// The scenario's own ω, on which a result to first order does not depend.
    Selection,
    CriticalRatio,
    /// The mean shares of long runs, and their errors.
    MeanShares,
    Other,
}

impl Warning {
    pub fn topic(&self) -> Topic {
        match self {
            Self::MutationLeftOut | Self::MutationOnlyInVerdict | Self::MutationOnlyInShare => Topic::Mutation,
            Self::ProcessUndefined { .. } | Self::FirstOrderTooLarge => Topic::Selection,
            Self::RatioImprecise { .. } | Self::RatioSkewed | Self::RatioUndetermined { .. } => Topic::CriticalRatio,
            Self::OneLongRun
            | Self::FewLongRuns { .. }
            | Self::SharesStillMoving { .. }
            | Self::RunsAllAlike { .. }
            | Self::ExtinctionUnseen { .. } => Topic::MeanShares,
            _ => Topic::Other,
        }
    }

    /// Whether the two differ at most in their numbers.
    pub fn is_like(&self, other: &Self) -> bool {
        use Warning::*;
        match (self, other) {
            (ProcessUndefined { is_exponential: a, .. }, ProcessUndefined { is_exponential: b, .. })
            | (NotAProbability { diffusion_holds: a }, NotAProbability { diffusion_holds: b })
            | (FewTakeovers { is_a: a, .. }, FewTakeovers { is_a: b, .. }) => a == b,
            (DiedOut { strategy: a, .. }, DiedOut { strategy: b, .. }) => a == b,
            (InPair { names: a, warning: one }, InPair { names: b, warning: other }) => a == b && one.is_like(other),
            (RatioUndetermined { lower_bound: a }, RatioUndetermined { lower_bound: b }) => a.is_some() == b.is_some(),
            (PopulationNote(_), PopulationNote(_)) | (Verdict { .. }, Verdict { .. }) => {
                without_numbers(&self.to_string()) == without_numbers(&other.to_string())
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// For the two kinds whose data is free text. The plural endings that follow from the numbers go too.
fn without_numbers(text: &str) -> String {
    let words = text.split_whitespace().filter(|word| !word.contains(|c: char| c.is_ascii_digit()));
    words.map(|word| word.trim_end_matches(['.', ',', 's'])).collect()
}

pub fn texts(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(Warning::to_string).collect()
}

/// What a result's sentences say, as values. It is no part of the result's JSON, and so none of its equality.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Annotations {
    pub warnings: Vec<Warning>,
    /// Whether the verdict gives a standard error, and whether it says that it cannot be trusted.
    pub verdict_has_error: bool,
    pub verdict_has_doubt: bool,
}

impl From<Vec<Warning>> for Annotations {
    fn from(warnings: Vec<Warning>) -> Self {
        Self { warnings, ..Self::default() }
    }
}

impl PartialEq for Annotations {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let misfit = |players: u32, size: u32, cause: String| {
            let share = format!("{} of {} players", count(players), count(size));
            format!("This game does not suit this network: {share} {cause}, so they never get the benefit.")
        };
        let unsettled =
            |what: &str| format!("The chain did not settle for {what}, since some states last very long. Lower ω.");
        let thin = |place: &str| format!("Too few runs to trust the error bar in {place}. Make more runs.");
        let known_fault = |release: &str, fault: &str| {
            format!(
                "This result may be wrong: it has runs from release {release}, {fault}. \
                 Compute it again, without the old shards or checkpoint."
            )
        };
        let text: &str = match *self {
            Self::PopulationNote(ref note) => note,
            Self::PlayersLackType { players, size, ref rarest } => {
                let cause = format!("lack a tie of some type, most often {}", quoted(rarest));
                &misfit(players, size, cause + ", and division of labor needs every type")
            }
            Self::GroupsBelowThreshold { players, size, threshold } => {
                &misfit(players, size, format!("have a group of fewer than T = {threshold}"))
            }
            Self::MutationLeftOut => {
                "Mutation is left out: this result is for u = 0. For the long run with it, use \"abundance\" or \"evolve\"."
            }
            Self::MutationOnlyInVerdict => {
                "With mutation, \"favoured\" means the more abundant in the long run. It is left out of ρ, which is for u = 0."
            }
            Self::MutationOnlyInShare => {
                "Only the share of A is with mutation. It is left out of fixation, which is for u = 0."
            }
            Self::ProcessUndefined { ref reason, .. } => &format!("The process is not defined at this ω: {reason}"),

            Self::FormulaForOtherGraph => {
                "No closed form applies to this network. The formula is that of a large random regular graph with the same \
                 degrees, and it ignores short loops. Use \"solve\" or \"measure\" for this very network."
            }
            Self::SmallPopulation { size_over_degree } => &format!(
                "The formula assumes that N is far above k, and here N/k is {}. Check it by simulation.",
                number(size_over_degree, 2)
            ),
            Self::FormulasTooCoarse { selection_times_payoffs } => &format!(
                "The formulas, the diffusion too, need ω times the payoffs to be small, and here it reaches {}. They may be far off.",
                number(selection_times_payoffs, 2)
            ),
            Self::FirstOrderTooLarge => {
                "At this ω, first order moves ρ by more than half of 1/N, so the probabilities may be far off. The verdict \
                 holds for weak selection. Use \"fixation\" for this ω."
            }
            Self::NotAProbability { diffusion_holds } => &format!(
                "First order in ω gives a probability outside [0, 1]: selection is too strong for it. Use {}a simulation.",
                if diffusion_holds { "the diffusion or " } else { "" }
            ),
            Self::ReplicatorAtRest => "The replicator equation is at rest at every frequency.",
            Self::SigmaNotListed { limit } => {
                &format!("σ is not listed by configuration: there are more than {}.", count(limit))
            }
            Self::ChainUnsettledForTime => &unsettled("a fixation time"),
            Self::ChainUnsettledForShare => &unsettled("the share of A"),
            Self::NotConverged { steps, residual } => &format!(
                "The equations have not converged: after {} steps their residual is {}, and the numbers may be off by that \
                 share or more. Very unequal weights cause this. Drop the weakest ties, or bring the weights closer.",
                count(steps),
                number(residual, 2)
            ),

            Self::RatioImprecise { relative_error } => &format!(
                "The benefit's effects nearly cancel, so the critical ratio may be off by {}%.",
                number(100.0 * relative_error, 1)
            ),
            Self::RatioSkewed => {
                "The critical ratio's error reaches further one way than the other, so its ± is not reliable. Quote its \
                 95% interval, or make more runs."
            }
            Self::RatioUndetermined { lower_bound: None } => "More runs may settle it.",
            Self::RatioUndetermined { lower_bound: Some(bound) } => {
                &format!("Any critical ratio is above {}. More runs may settle it.", at_most(bound))
            }

            Self::PrecisionNotReached => "The runs ran out before the precision was reached.",
            Self::FewLongFixationRuns { needed } => {
                &format!("Too few runs got far to trust the error bars. Make about {} runs or more.", count(needed))
            }
            Self::UnfinishedFixationRuns { runs, cap, unresolved_a, unresolved_b } => &format!(
                "{} did not end within {} updates. Such unfinished runs count as not fixed, and could add up to {} to \
                 ρ_A and {} to ρ_B. The strategies may coexist for a very long time: lower ω or N, or raise maxUpdates.",
                plural(runs as usize, "run"),
                count(cap),
                number(unresolved_a, 2),
                number(unresolved_b, 2)
            ),
            Self::ProbabilityUnresolved => {
                "A probability is too small for these runs to resolve, so only its upper bound is known."
            }
            Self::FewTakeovers { is_a, seen, needed } => &format!(
                "{} took over in {}, and it takes {needed} to trust its time. Make more runs, or lower ω.",
                if is_a { "A" } else { "B" },
                plural(seen as usize, "run")
            ),
            Self::UnfinishedTimeRuns { runs, cap } => &format!(
                "{} runs were unfinished after {} updates at nodes that could change. Some may yet have fixed, so the times \
                 are likely too short. Raise maxUpdates.",
                count(runs),
                count(cap)
            ),
            Self::NoBins => &thin("any bin"),
            Self::ThinBins { bins } => &thin(&plural(bins, "bin")),
            Self::UnfinishedDriftRuns { runs, of, cap } => &format!(
                "{} of {} runs were unfinished after {} time steps. Their steps are included.",
                count(runs),
                count(of),
                count(cap)
            ),
            Self::FewAbundanceRuns { needed } => {
                &format!("Too few runs to trust the error bar. Make {needed} runs or more.")
            }
            Self::ChainsDidNotMeet { cap } => &format!(
                "Chains from all-A and from all-B did not meet in {} updates, so the share depends on the start and is not \
                 reliable. Raise maxUpdates or the mutation, or lower ω.",
                count(cap)
            ),
            Self::ChainsDisagree => {
                "Chains from all-A and from all-B give different shares, so the share is not reliable. Raise the mutation, \
                 or lower ω."
            }
            Self::RareTakeovers { seen } => &format!(
                "The share rests on rare takeovers, and with {} seen its error is not reliable. Make more runs.",
                plural(seen as usize, "takeover")
            ),
            Self::FewLongForwardRuns { needed } => {
                &format!("Too few runs got far to trust the error bars. Make {} runs or more.", count(needed))
            }
            Self::FewBottleneckCrossings { needed } => &format!(
                "This network has a bottleneck, such as a weak bridge, and too few runs have crossed it to trust the \
                 result or its error bars. Make {} runs or more, or use the forward method.",
                count(needed)
            ),
            Self::RarePairsMissed => {
                "These runs have missed some rare pairs that matter, such as those across a weak bridge, so the error bars \
                 may be too small. Make more runs."
            }
            Self::UnfinishedMeasureRuns { runs, cap } => &format!(
                "{} runs were unfinished after {} updates, which biases the result. Raise maxUpdates.",
                count(runs),
                count(cap)
            ),
            Self::ReleaseMisreadPayoffs { ref release } => {
                &known_fault(release, "whose command could misread a table or formula with several edge types")
            }
            Self::ReleaseBiasedGraphs { ref release } => {
                &known_fault(release, "whose small random regular graphs were not uniform")
            }

            Self::StartLeftOut => {
                "The scenario's start is left out: only evolve, replicator and the live network use it."
            }
            Self::OnlyPair([ref a, ref b]) => &format!("A is {a} and B is {b}. The other strategies are left out."),
            Self::InPair { names: [ref a, ref b], ref warning } => &format!("With {a} as A and {b} as B: {warning}"),
            Self::MutantsUneven => {
                "The shares are for mutants that arise evenly. Under this rule and on this network, mutation in copying \
                 would put them on some nodes more often than on others."
            }
            Self::SharesUnresolved => {
                "The shares depend on chances that are too small to tell from zero. Lower ω to compare them."
            }
            Self::EquilibriaNotIsolated(ref names) => {
                &format!("The mixtures of {} have a continuum of equilibria, which is not listed.", names.join(", "))
            }
            Self::PathCutShort { step } => &format!(
                "The series ends after {} time steps, where the limit on work was reached. Lower steps or ω.",
                count(step)
            ),
            Self::OneLongRun => {
                "With one run, the error is from blocks of its steps, and misses how runs differ. Make 10 or more."
            }
            Self::FewLongRuns { needed } => &format!("Too few runs to trust the error bars. Make {needed} or more."),
            Self::SharesStillMoving { ref strategy, rise } => &format!(
                "The shares are still moving: that of {strategy} changes by {} between the halves of the averaged steps. Raise steps.",
                number(rise, 2)
            ),
            Self::DiedOut { ref strategy, runs, of } => {
                &format!("{strategy} died out in {} of {} runs, which count in the means.", count(runs), count(of))
            }
            Self::ExtinctionUnseen { runs, is_allowed_for: true } => &format!(
                "A strategy came near to dying out, though it lasted in all {} runs. The error bars are widened for an \
                 extinction that they may have missed. More runs will narrow them.",
                count(runs)
            ),
            Self::ExtinctionUnseen { runs, is_allowed_for: false } => &format!(
                "No strategy died out in {runs} runs. In a small population that may still happen now and then, and the \
                 error bars would miss it. If it may, make 100 runs or more."
            ),
            Self::RunsAllAlike { runs, ref strategies } => &format!(
                "The {} runs did not differ in the share of {}, as when a strategy always dies out. So the error only \
                 bounds an outcome that none of them met.",
                count(runs),
                strategies.join(" and ")
            ),

            Self::TimeNotDrawn => "A dot is missing where that strategy hardly ever took over.",
            Self::Verdict { ref text, lacks_ratio: false } => &format!("{text}."),
            Self::Verdict { ref text, lacks_ratio: true } => &format!("{text}. No ratio is drawn."),
        };
        f.write_str(text)
    }
}
