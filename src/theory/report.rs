//! The result of the `theory` analysis.

use super::bernstein;
use super::closed_form::ClosedForm;
use super::coefficients::{self, Sigma};
use super::pair::Drift;
use super::ratio::{self, Favoured};
use crate::error::Result;
use crate::model::{Model, configurations, limits};
use crate::warning::{Annotations, Warning, texts};
use crate::words::number;
use serde::{Deserialize, Serialize};

/// A rest point of the replicator equation.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Equilibrium {
    /// The share of A.
    pub x: f64,
    /// Whether it attracts from every side.
    pub stable: bool,
}

/// ρ_A, ρ_B and their difference.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Probabilities {
    /// The chance that one A-player takes over.
    pub rho_a: f64,
    /// The chance that one B-player takes over.
    pub rho_b: f64,
    /// ρ_A − ρ_B.
    pub difference: f64,
}

/// What the closed forms predict.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Theory {
    /// The finding, in a sentence.
    pub verdict: String,
    /// `pair-approximation` or `ring`.
    #[serde(deserialize_with = "read_method")]
    #[cfg_attr(test, ts(type = r#""pair-approximation" | "ring""#))]
    pub method: Method,
    /// The B/C at which ρ_A = ρ_B to first order, if there is a positive one.
    pub critical_ratio: Option<f64>,
    /// The ratios at which A is favoured. Nothing, for a game without a B/C.
    pub favoured: Option<Favoured>,
    /// ρ_A to first order in ω. It can leave [0, 1], with a warning.
    pub rho_a: f64,
    /// ρ_B to first order in ω.
    pub rho_b: f64,
    /// ρ_A − ρ_B to first order in ω: ω times the sigma rule.
    pub difference: f64,
    /// The same by the full diffusion, or exactly on a ring with one type of edge.
    pub diffusion: Option<Probabilities>,
    /// Every equilibrium, with 0 and 1. Empty on a ring, and when every x is at rest.
    pub equilibria: Vec<Equilibrium>,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
    /// σ by the total S = 0…k. It sums to 1.
    pub sigma_total: Vec<f64>,
    /// For each type i, σ summed over the other types, for sᵢ = 0…gᵢ.
    pub sigma_by_type: Vec<Vec<f64>>,
    /// α by total, where ρ_A = 1/N + ω Σ(α_S ā_S + β_S b̄_S).
    pub alpha_total: Vec<f64>,
    /// β by total.
    pub beta_total: Vec<f64>,
    /// σ for each configuration. Empty when there are more than 1,000,000.
    pub sigma: Vec<Sigma>,
}

/// Under this name, serde does not try to borrow it from the input.
type Method = &'static str;
const RING: Method = "ring";
const PAIR_APPROXIMATION: Method = "pair-approximation";

fn read_method<'de, D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Method, D::Error> {
    let name = String::deserialize(input)?;
    let known = [RING, PAIR_APPROXIMATION].into_iter().find(|method| *method == name);
    known.ok_or_else(|| serde::de::Error::unknown_variant(&name, &[RING, PAIR_APPROXIMATION]))
}

pub fn equilibria(drift: &Drift) -> Vec<Equilibrium> {
    let Some((rises_at_zero, rises_at_one)) = bernstein::end_signs(&drift.coefficients) else { return Vec::new() };
    let mut all = vec![Equilibrium { x: 0.0, stable: !rises_at_zero }];
    let inner = bernstein::roots(&drift.coefficients).into_iter();
    all.extend(inner.map(|root| Equilibrium { x: root.x, stable: root.positive_before && !root.positive_after }));
    all.push(Equilibrium { x: 1.0, stable: rises_at_one });
    all
}

/// The caveat that goes wherever the pair approximation is used outside its home ground.
pub fn caveat(form: &ClosedForm) -> Option<Warning> {
    let (population, k) = (&form.model.population, form.payoffs.a.len() - 1);
    if form.is_ring() {
        None
    } else if population.is_fixed() {
        Some(Warning::FormulaForOtherGraph)
    } else {
        let size_over_degree = f64::from(population.size) / k as f64;
        (population.size < 10 * k as u32).then_some(Warning::SmallPopulation { size_over_degree })
    }
}

/// Where the formulas are stretched.
pub fn limits(form: &ClosedForm) -> Vec<Warning> {
    let (rho_a, rho_b) = form.first_order();
    let mut warnings = Vec::from_iter(caveat(form).into_iter().chain(form.model.fitness_warning()));
    let too_strong = strong_selection(form);
    if [rho_a, rho_b].iter().any(|rho| !(0.0..=1.0).contains(rho)) {
        warnings.push(Warning::NotAProbability { diffusion_holds: too_strong.is_none() });
    }
    warnings.extend(too_strong);
    warnings
}

/// The warning that ω is too strong for every formula.
pub fn strong_selection(form: &ClosedForm) -> Option<Warning> {
    let selection_times_payoffs = form.model.selection * form.model.payoff_scale();
    (!form.is_ring() && selection_times_payoffs > 1.0).then_some(Warning::FormulasTooCoarse { selection_times_payoffs })
}

fn verdict(form: &ClosedForm, critical: Option<(Option<f64>, Favoured)>) -> String {
    let verdict = match critical {
        Some((ratio, favoured)) => {
            ratio::verdict(favoured, &number(ratio.unwrap_or(0.0), if ratio < Some(10.0) { 3 } else { 4 }))
        }
        None => ratio::verdict_on_gain(
            form.gain(),
            form.model.pair_names(),
            &format!("ρ_A − ρ_B = {} ω", number(form.gain(), 3)),
        ),
    };
    // On a given network the formula can even have the wrong sign, as it has on a complete graph.
    let is_for_another_graph = form.model.population.is_fixed() && !form.is_ring();
    if is_for_another_graph { verdict + " (on a large random regular graph with these degrees)" } else { verdict }
}

impl Theory {
    /// Everything but σ by configuration, which can be long.
    pub(crate) fn brief(form: &ClosedForm) -> Self {
        let model = form.model;
        let (rho_a, rho_b) = form.first_order();
        let critical = form.critical_ratio();
        let critical_ratio = critical.and_then(|critical| critical.0);
        let sigma_total = form.coefficients.sigma();
        let equilibria = form.drift().as_ref().map(equilibria);

        let mut warnings = [model.warnings_without_mutation(), limits(form)].concat();
        if equilibria.as_ref().is_some_and(Vec::is_empty) {
            warnings.push(Warning::ReplicatorAtRest);
        }

        Self {
            verdict: verdict(form, critical),
            method: if form.is_ring() { RING } else { PAIR_APPROXIMATION },
            critical_ratio,
            favoured: critical.map(|critical| critical.1),
            rho_a,
            rho_b,
            difference: model.selection * form.gain(),
            diffusion: form.all_orders().map(|(rho_a, rho_b)| Probabilities {
                rho_a,
                rho_b,
                difference: rho_a - rho_b,
            }),
            equilibria: equilibria.unwrap_or_default(),
            warnings: texts(&warnings),
            annotations: warnings.into(),
            sigma_by_type: coefficients::marginals(&sigma_total, form.degrees),
            sigma_total,
            alpha_total: form.coefficients.alpha.clone(),
            beta_total: form.coefficients.beta.clone(),
            sigma: Vec::new(),
        }
    }

    pub(crate) fn new(model: &Model) -> Result<Self> {
        let form = ClosedForm::new(model)?;
        let mut theory = Self::brief(&form);
        if configurations::count(form.degrees) <= limits::TABLE {
            theory.sigma = coefficients::by_configuration(&theory.sigma_total, form.degrees);
        } else {
            let warning = Warning::SigmaNotListed { limit: limits::TABLE };
            theory.warnings.push(warning.to_string());
            theory.annotations.warnings.push(warning);
        }
        Ok(theory)
    }
}
