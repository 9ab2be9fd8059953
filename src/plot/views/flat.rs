//! Parameters that a view does not depend on, and so is not worth sweeping over.

use super::span::Span;
use crate::input::figure::{Sweep, View};
use crate::input::scenario::Scenario;
use crate::theory::closed_form::ClosedForm;

/// How many values of a parameter are tried, besides the scenario's own.
const TRIES: usize = 4;

/// The theory that the view draws for one scenario.
fn drawn(scenario: &Scenario, view: View) -> Option<[f64; 2]> {
    let form = ClosedForm::new(&scenario.model).ok()?;
    if view.is_of_critical_ratio() {
        return Some([form.critical_ratio()?.0?, 0.0]);
    }
    Some(form.first_order().into())
}

/// Whether the view's theory is the same over the parameter's usual range. Where there is no theory, it is not.
///
/// Values are tried, since no list would do for formulas, or for per-type games that happen to be alike.
pub fn is_flat(scenario: &Scenario, view: View, parameter: &str) -> bool {
    // Simulated dots know more than first order does: they feel ω at the critical ratio, and a given network's shape.
    if !view.is_of_critical_ratio() && (parameter == "selection" || scenario.model.population.is_fixed()) {
        return false;
    }
    let Some(own) = drawn(scenario, view) else { return false };
    let span = Span::new(&Sweep::default(), parameter, scenario, None);
    let mut others = span
        .values(TRIES)
        .into_iter()
        .filter(|&x| Some(x) != scenario.parameter(parameter))
        .filter_map(|x| drawn(&scenario.with(&[(parameter.into(), x.into())]).ok()?, view))
        .peekable();
    let is_same = |other: [f64; 2]| own.iter().zip(other).all(|(own, other)| (own - other).abs() <= 1e-10 * own.abs());
    others.peek().is_some() && others.all(is_same)
}
