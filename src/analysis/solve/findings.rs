//! From one solve and a game to the verdict.

use super::tally::Tally;
use crate::analysis::ratio_variants::RatioVariants;
use crate::model::Model;
use crate::model::population::Fixed;
use crate::theory::meeting::linear::Linear;
use crate::theory::meeting::sensitivity::{Sensitivity, Sum, TOLERANCE};
use crate::theory::ratio::{self, Favoured};
use crate::warning::{Annotations, Warning, texts};
use crate::words::{number, with_all_figures};
use serde::{Deserialize, Serialize};

/// The structure coefficients of one edge type. With its matrix [[α, β], [γ, θ]], summed over its ties, the type adds
/// like·(α − θ) + unlike·(β − γ) to a sum that is positive when A is favoured.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct TypeSigma {
    /// The type's name.
    #[serde(rename = "type")]
    pub name: String,
    /// The weight of meeting one's own strategy.
    pub like: f64,
    /// The weight of meeting the other strategy.
    pub unlike: f64,
}

/// The advantage of a mutant that starts at one node.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct NodeDifference {
    /// The node's name.
    pub name: String,
    /// ρ_A − ρ_B from this node, to first order in ω.
    pub difference: f64,
}

/// Weak selection on one network, exact to first order in ω.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solution {
    /// The finding, in a sentence.
    pub verdict: String,
    /// The B/C at which ρ_A = ρ_B, or with mutation at which the long-run share of A is 1/2. It is negative where only a
    /// harmful act would be favoured. Nothing, where B makes no difference or the game has no B/C.
    pub critical_ratio: Option<f64>,
    /// The positive ratios at which A is favoured. Nothing, for a game without a B/C.
    pub favoured: Option<Favoured>,
    /// ρ_A − ρ_B for this game. Like the other fields on fixation, it is for u = 0.
    pub difference: f64,
    /// How much `difference` gains for each unit of B/C.
    pub difference_per_ratio: Option<f64>,
    /// ρ_A, if the payoffs are linear in the strategies. Otherwise it takes more than pairs of nodes.
    pub rho_a: Option<f64>,
    /// ρ_B, likewise.
    pub rho_b: Option<f64>,
    /// With mutation: the derivative of the long-run share of A in ω, at ω = 0.
    pub share_slope: Option<f64>,
    /// How much `share_slope` gains for each unit of B/C.
    pub share_slope_per_ratio: Option<f64>,
    /// The coefficients of each edge type, which sum to 1 over all types. They depend on u, but not on the game.
    pub sigma_by_type: Vec<TypeSigma>,
    /// With the option `nodes`: each node, in the network's order.
    pub nodes: Vec<NodeDifference>,
    /// Whether the equations were solved closely enough: to a residual of 10⁻⁷ or less.
    pub converged: bool,
    /// What is left of the equations' right side, as a share of it.
    pub residual: f64,
    /// The steps of conjugate gradients.
    pub steps: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// A sum is taken for zero below this share of its terms, or the residual if that is more.
const RESOLUTION: f64 = 1e-10;

/// gain = base + slope × B/C.
struct Line {
    base: f64,
    slope: f64,
}

impl Line {
    fn new(at_zero: Sum, at_one: Sum, resolution: f64) -> Self {
        let slope = Sum { value: at_one.value - at_zero.value, size: at_one.size + at_zero.size };
        Self { base: resolved(at_zero, resolution), slope: resolved(slope, resolution) }
    }

    fn root(&self) -> Option<f64> {
        (self.slope != 0.0).then(|| -self.base / self.slope + 0.0)
    }

    fn favoured(&self) -> Favoured {
        ratio::solve(self.base, self.slope).1
    }

    /// A large ratio is the quotient of terms that nearly cancel, and has fewer good figures.
    fn warning(&self, residual: f64) -> Option<Warning> {
        let relative_error = self.root()?.abs() * residual.max(1e-14);
        (relative_error > 1e-5).then_some(Warning::RatioImprecise { relative_error })
    }

    fn verdict(&self) -> String {
        match (self.favoured(), self.root()) {
            (Favoured::Never, Some(root)) if root < 0.0 => format!(
                "Cooperation is not favoured at any B/C: the critical ratio is negative, {}, so spite can be favoured instead",
                number(root, 4)
            ),
            (Favoured::Never, None) if self.base < 0.0 => {
                "Cooperation is not favoured at any B/C: the benefit has no net effect, so the critical ratio is infinite".into()
            }
            (Favoured::Always, Some(_)) => "Cooperation is favoured at every positive B/C".into(),
            (favoured, root) => ratio::verdict(favoured, &with_all_figures(root.unwrap_or(0.0), 4)),
        }
    }
}

fn resolved(sum: Sum, resolution: f64) -> f64 {
    if sum.value.abs() <= resolution * sum.size { 0.0 } else { sum.value }
}

pub fn solution(model: &Model, network: &Fixed, games: &RatioVariants<Linear>, tally: &Tally) -> Solution {
    let Tally { fixation, by_start, share, .. } = tally;
    let resolution = RESOLUTION.max(tally.residual);
    let gain_of = |sensitivity: &Sensitivity| resolved(sensitivity.gain(&games.own), resolution);
    let line_of = |sensitivity: &Sensitivity| {
        let (at_zero, at_one) = (games.at_zero.as_ref()?, games.at_one.as_ref()?);
        Some(Line::new(sensitivity.gain(at_zero), sensitivity.gain(at_one), resolution))
    };
    // With mutation nothing ever fixes, so the verdict is on which strategy is the more abundant.
    let deciding = share.as_ref().unwrap_or(fixation);
    let (gain, line) = (gain_of(fixation), line_of(deciding));
    let (difference, neutral) = (model.selection * gain, 1.0 / f64::from(model.population.size));
    let converged = tally.residual <= TOLERANCE;
    let mut verdict = verdict(model, line.as_ref(), gain_of(deciding));
    if !converged {
        verdict += " (not converged)";
    }
    let node = |(v, gain): (usize, &f64)| NodeDifference {
        name: network.shape.node_name(v),
        difference: model.selection * gain,
    };
    let mut warnings = warnings(model, tally, difference);
    warnings.extend(line.as_ref().and_then(|line| line.warning(tally.residual)).filter(|_| converged));
    Solution {
        verdict,
        critical_ratio: line.as_ref().and_then(Line::root),
        favoured: line.as_ref().map(Line::favoured),
        difference,
        difference_per_ratio: line_of(fixation).map(|line| model.selection * line.slope),
        rho_a: games.own.is_whole.then_some(neutral + difference / 2.0),
        rho_b: games.own.is_whole.then_some(neutral - difference / 2.0),
        share_slope: share.as_ref().map(gain_of),
        share_slope_per_ratio: share.as_ref().and_then(line_of).map(|line| line.slope),
        sigma_by_type: sigma_by_type(model, network, deciding),
        nodes: by_start.iter().enumerate().map(node).collect(),
        converged,
        residual: tally.residual,
        steps: tally.steps as u64,
        warnings: texts(&warnings),
        annotations: Annotations { warnings, verdict_has_error: false, verdict_has_doubt: !converged },
    }
}

/// `gain` is the slope in ω of ρ_A − ρ_B, or with mutation of the long-run share of A.
fn verdict(model: &Model, line: Option<&Line>, gain: f64) -> String {
    let evidence = match model.mutation > 0.0 {
        true => {
            format!("the long-run share of A is 1/2 {} {} ω", if gain < 0.0 { '−' } else { '+' }, number(gain.abs(), 3))
        }
        false => format!("ρ_A − ρ_B = {} ω", number(gain, 3)),
    };
    let verdict = line.map_or_else(|| ratio::verdict_on_gain(gain, model.pair_names(), &evidence), Line::verdict);
    if model.mutation == 0.0 {
        return verdict;
    }
    let starts_with_a_strategy = line.is_none() && gain != 0.0;
    let first_letter = if starts_with_a_strategy { verdict[..1].into() } else { verdict[..1].to_lowercase() };
    format!("With mutation u = {}, {first_letter}{}", number(model.mutation, 4), &verdict[1..])
}

/// like = Σ w (own + tie) and unlike = Σ w (own − tie) over the ends of a type's ties, scaled to a total of 1. A tie has
/// the weight w, and `own` and `tie` are the sensitivities of its node and of itself.
fn sigma_by_type(model: &Model, network: &Fixed, sensitivity: &Sensitivity) -> Vec<TypeSigma> {
    let blank = |name: &String| TypeSigma { name: name.clone(), like: 0.0, unlike: 0.0 };
    let mut sigma: Vec<TypeSigma> = model.population.types.iter().map(blank).collect();
    for (v, own) in sensitivity.own.iter().enumerate() {
        for tie in network.graph.weighted_ties(v) {
            sigma[tie.kind].like += tie.weight * (own + sensitivity.ties[tie.slot]);
            sigma[tie.kind].unlike += tie.weight * (own - sensitivity.ties[tie.slot]);
        }
    }
    let total: f64 = sigma.iter().map(|sigma| sigma.like + sigma.unlike).sum();
    // Two nodes under death-birth have no rivals, so no payoff matters.
    let scale = if total > 0.0 { 1.0 / total } else { 0.0 };
    for sigma in &mut sigma {
        (sigma.like, sigma.unlike) = (scale * sigma.like, scale * sigma.unlike);
    }
    sigma
}

fn warnings(model: &Model, tally: &Tally, difference: f64) -> Vec<Warning> {
    let mut warnings = model.population_warnings();
    warnings.extend((model.mutation > 0.0).then_some(Warning::MutationOnlyInVerdict));
    if tally.residual > TOLERANCE {
        warnings.push(Warning::NotConverged { steps: tally.steps as u64, residual: tally.residual });
    }
    warnings.extend(model.first_order_warning(difference));
    warnings
}
