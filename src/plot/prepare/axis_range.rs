//! The values that a parameter takes along an axis, and whether a view depends on it at all.

use crate::input::figure::{Sweep, View};
use crate::input::parameter;
use crate::input::scenario::Scenario;
use crate::plot::data::Axis;
use crate::plot::draw::scale::tidy;
use crate::theory::closed_form::ClosedForm;

/// A sweep with its parameter and range settled.
pub struct AxisRange {
    pub parameter: String,
    pub range: (f64, f64),
    is_whole: bool,
}

impl AxisRange {
    /// `centre` is a value worth showing, for a sweep that gives no range.
    pub fn new(sweep: &Sweep, default: &str, scenario: &Scenario, centre: Option<f64>) -> Self {
        let parameter = sweep.parameter.clone().unwrap_or(default.into());
        let (population, now) = (&scenario.model.population, scenario.parameter(&parameter));
        let k = population.mean_degree() as f64;
        let centre = sweep.around.or(centre).or(now).filter(|centre| centre.abs() > 1e-100).unwrap_or(1.0);
        let step = tidy(centre.abs() / 4.0);
        let is_whole = parameter::is_whole(scenario, &parameter);
        let range = sweep.range.unwrap_or(match parameter.as_str() {
            "types" => (2.0, k.clamp(3.0, 8.0)),
            "k" => {
                let fewest = (k + 1.0 - population.mean_degrees.last().unwrap_or(&0.0)).max(3.0);
                (fewest, (2.0 * k).max(fewest + 6.0))
            }
            name if name.strip_prefix('g').is_some_and(|i| i.parse::<u8>().is_ok()) => (1.0, (k - 1.0).max(2.0)),
            "mutation" if now == Some(0.0) => (0.02, 0.14),
            "mutation" if 7.0 * step > 1.0 => (0.1, 1.0),
            "population.size" => (2.0 * (centre / 4.0).ceil(), 14.0 * (centre / 4.0).ceil()),
            name if is_of_layer(name, "degree") || is_of_layer(name, "communities") => {
                (2.0, 2.0 + 6.0 * (centre / 4.0).ceil().max(1.0))
            }
            name if is_of_layer(name, "rewiring") => (0.0, 1.0),
            // Without mixing, the communities fall apart.
            name if is_of_layer(name, "mixing") => (0.05, 0.95),
            _ if is_whole => (1.0, (2.0 * centre).max(7.0)),
            _ if centre < 0.0 => (-7.0 * step, -step),
            _ => (step, 7.0 * step),
        });
        Self { parameter, range, is_whole }
    }

    /// The same, centred on the formula's critical ratio if the sweep is over B/C.
    pub fn around_critical_ratio(sweep: &Sweep, default: &str, scenario: &Scenario) -> Self {
        let is_ratio = sweep.parameter.as_deref().unwrap_or(default) == "ratio";
        let critical = ClosedForm::new(&scenario.model).ok().and_then(|form| form.critical_ratio()?.0);
        Self::new(sweep, default, scenario, critical.filter(|_| is_ratio))
    }

    pub fn values(&self, points: usize) -> Vec<f64> {
        parameter::spaced(self.is_whole, self.range, points)
    }

    pub fn axis(&self) -> Axis {
        let margin = (self.range.1 - self.range.0) * 0.04;
        let axis = Axis::over(parameter::label(&self.parameter), (self.range.0 - margin, self.range.1 + margin));
        Axis { whole: self.is_whole, ..axis }
    }

    /// The same for a heat map, with this many cells across.
    pub fn axis_of_cells(&self, cells: usize) -> Axis {
        let half = (self.range.1 - self.range.0) / (2 * cells.max(2) - 2) as f64;
        Axis { range: Some((self.range.0 - half, self.range.1 + half)), ..self.axis() }
    }
}

fn is_of_layer(parameter: &str, key: &str) -> bool {
    parameter.starts_with("population.layers") && parameter.ends_with(key)
}

/// Points on a curve: fewer where each takes long.
pub fn curve_points(scenario: &Scenario) -> usize {
    let population = &scenario.model.population;
    if population.mean_degree() > 200 || population.size > 20_000 { 13 } else { 49 }
}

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
    let Some(own) = drawn(scenario, view).filter(|_| !view.runs_from_start()) else { return false };
    let span = AxisRange::new(&Sweep::default(), parameter, scenario, None);
    let mut others = span
        .values(TRIES)
        .into_iter()
        .filter(|&x| Some(x) != scenario.parameter(parameter))
        .filter_map(|x| drawn(&scenario.with(&[(parameter.into(), x.into())]).ok()?, view))
        .peekable();
    let is_same = |other: [f64; 2]| own.iter().zip(other).all(|(own, other)| (own - other).abs() <= 1e-10 * own.abs());
    others.peek().is_some() && others.all(is_same)
}
