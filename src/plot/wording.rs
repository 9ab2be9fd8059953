//! A figure's own words, kept true to its scenario when a slider or `set` changes that.

use crate::input::figure::Figure;
use crate::input::scenario::Scenario;
use crate::words::number;

/// A parameter's value, or for a list of numbers such as `population.degrees` all of them.
fn value(name: &str, scenario: &Scenario) -> Option<String> {
    let written = |name: &str| scenario.parameter(name).map(|x| number(x, 6));
    written(name).or_else(|| {
        let items: Vec<String> = (0..).map_while(|i| written(&format!("{name}[{i}]"))).collect();
        (!items.is_empty()).then(|| format!("({})", items.join(", ")))
    })
}

/// The text with the value of each `{{parameter}}` in its place. Braces around anything else stay.
pub fn filled(text: &str, scenario: &Scenario) -> String {
    let mut parts = text.split("{{");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once("}}").and_then(|(name, rest)| Some((value(name, scenario)?, rest))) {
            Some((value, rest)) => result.extend([&value, rest]),
            None => result.extend(["{{", part]),
        }
    }
    result
}

/// The figure's finding, unless `set` has changed the scenario in which it was found.
pub fn finding<'a>(figure: &'a Figure, base: &Scenario) -> Option<&'a str> {
    let is_unchanged = figure.set.iter().all(|(name, value)| {
        value.as_f64().zip(base.parameter(name)).is_some_and(|(now, before)| (now - before).abs() <= 1e-12 * now.abs())
    });
    figure.finding.as_deref().filter(|_| is_unchanged)
}
