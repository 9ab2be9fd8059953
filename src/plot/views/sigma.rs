//! Structure coefficients: the formula's bars, and measured dots over them.

use super::Words;
use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::figure::Grouping;
use crate::model::configurations;
use crate::plot::data::{Axis, Ink, Mark, Plot, Point};
use crate::plot::drafting::Drafting;
use crate::plot::fill::Fill;
use crate::theory::coefficients;
use crate::words::subscript;

/// Configurations up to which each gets a bar by default, and at most.
const FEW: u64 = 32;
const MOST_BARS: u64 = 125;
const MOST_CELLS: u64 = 10_000;

pub fn draw(drafting: &mut Drafting) -> Result<Words> {
    let set = drafting.figure.series[0].set.clone();
    let scenario = drafting.base.with(&set)?;
    let population = &scenario.model.population;
    let Some(degrees) = population.shared_degrees() else {
        refuse!(
            "population",
            "the nodes differ in degree, so each kind has structure coefficients of its own. The measured critical ratio sums them up."
        );
    };
    let form = drafting.closed_form(&scenario).ok();
    let sigma = form.as_ref().map(|form| form.coefficients.sigma()).unwrap_or_default();
    let role = if population.is_fixed() && !form.is_some_and(|form| form.is_ring()) {
        "random-graph formula"
    } else {
        "formula"
    };
    let count = configurations::count(degrees);
    let by = drafting.figure.by.unwrap_or(if degrees.len() > 1 && count <= FEW {
        Grouping::Configuration
    } else {
        Grouping::Total
    });
    let (k, bars) = (degrees.iter().sum::<u32>(), Mark::Bars.look(Ink::Series(0), 0));
    let plot = &mut drafting.draft.plot;
    let whole = |label: &str, top: f64| Axis { whole: true, ..Axis::over(label, (-0.7, top + 0.7)) };
    let places = |values: &[f64]| values.iter().zip(0..).map(|(&y, x)| Point::at(f64::from(x), y)).collect::<Vec<_>>();

    let fill = match by {
        Grouping::Total => {
            *plot = Plot::new(whole("Cooperating neighbours S", k.into()), Axis::new("Structure coefficient σ"));
            plot.add(bars, "", role, places(&sigma));
            Some(Fill::SigmaByTotal((0..=k).map(f64::from).collect()))
        }
        Grouping::Type => {
            let top = degrees.iter().max().copied().unwrap_or(0);
            *plot = Plot::new(
                whole("Cooperating neighbours of one type", top.into()),
                Axis::new("σ, summed over the other types"),
            );
            let marginals = if sigma.is_empty() { Vec::new() } else { coefficients::marginals(&sigma, degrees) };
            // Types of the same degree have the same marginal.
            for (i, marginal) in marginals.iter().enumerate().filter(|(i, _)| !degrees[..*i].contains(&degrees[*i])) {
                let alike: Vec<&str> = (i..degrees.len())
                    .filter(|&j| degrees[j] == degrees[i])
                    .map(|j| population.types[j].as_str())
                    .collect();
                let names = if alike.len() > 3 { format!("{} types", alike.len()) } else { alike.join(", ") };
                let (look, label) =
                    (Mark::Bars.look(Ink::Series(plot.layers.len()), 0), format!("{names} (g = {})", degrees[i]));
                plot.add(look, &label, role, places(marginal));
                plot.key(look, &label);
            }
            None
        }
        Grouping::Configuration if count <= FEW || (count <= MOST_BARS && degrees.len() != 2) => {
            let mut all = Vec::new();
            configurations::for_each(degrees, |s| all.push(s.to_vec()));
            let order: Vec<usize> = (0..=k)
                .flat_map(|total| (0..all.len()).filter(|&i| all[i].iter().sum::<u32>() == total).collect::<Vec<_>>())
                .collect();
            let symbols: Vec<String> = (1..=degrees.len()).map(|i| format!("s{}", subscript(i))).collect();
            let mut axis =
                whole(&format!("Cooperating neighbours of each type, {}", symbols.join(",")), all.len() as f64 - 1.0);
            axis.names =
                order.iter().map(|&i| all[i].iter().map(u32::to_string).collect::<Vec<_>>().join(",")).collect();
            *plot = Plot::new(axis, Axis::new("Structure coefficient σ"));
            let values = if sigma.is_empty() { Vec::new() } else { coefficients::by_configuration(&sigma, degrees) };
            plot.add(
                bars,
                "",
                role,
                places(&order.iter().filter_map(|&i| Some(values.get(i)?.value)).collect::<Vec<_>>()),
            );
            Some(Fill::SigmaByConfiguration(
                (0..all.len()).map(|i| order.iter().position(|&j| j == i).unwrap_or(0) as f64).collect(),
            ))
        }
        Grouping::Configuration if degrees.len() == 2 && count <= MOST_CELLS && !sigma.is_empty() => {
            let [x, y] = [0, 1].map(|i| Axis {
                whole: true,
                ..Axis::over(
                    format!("s{}: {}", subscript(i + 1), population.types[i]),
                    (-0.5, f64::from(degrees[i]) + 0.5),
                )
            });
            *plot = Plot { z: Some(Axis::new("Structure coefficient σ")), ..Plot::new(x, y) };
            let cell = |sigma: coefficients::Sigma| Point {
                z: Some(sigma.value),
                ..Point::at(sigma.s[0].into(), sigma.s[1].into())
            };
            plot.add(
                Mark::Cells.look(Ink::Series(0), 0),
                "",
                role,
                coefficients::by_configuration(&sigma, degrees).into_iter().map(cell).collect(),
            );
            None
        }
        Grouping::Configuration => {
            refuse!("by", "there are too many configurations to draw one by one. Show σ by total or by type.")
        }
    };
    if let Some(fill) = fill.filter(|_| drafting.figure.simulate.unwrap_or(population.is_fixed())) {
        let dots = Mark::Dots.look(Ink::Series(1), 0);
        plot.key(bars, if sigma.is_empty() { "" } else { role });
        plot.key(dots, "measured (95% interval)");
        let layer = plot.add(dots, "", "measured", Vec::new());
        drafting.task(Kind::Measure, (&scenario, set), vec![(layer, fill)]);
    }
    Ok((
        "Structure coefficients",
        "Each σ is the weight that selection gives to one neighbourhood of a cooperator. They sum to 1, and depend on the \
         network and the update rule, not on the game. Weight on the right helps cooperation.",
    ))
}
