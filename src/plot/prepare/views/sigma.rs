//! Structure coefficients: the formula's bars, and measured dots over them.

use crate::analysis::list::Kind;
use crate::error::{Result, refuse};
use crate::input::figure::Grouping;
use crate::model::configurations;
use crate::order::sort_by_number;
use crate::plot::data::{Axis, Colour, Look, Mark, Plot, Point};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::results::points::Quantity;
use crate::theory::closed_form::obstacle;
use crate::theory::coefficients::{self, Sigma};
use crate::words::subscript;

/// Configurations up to which each gets a bar by default, and at most.
const FEW: u64 = 32;
const MOST_BARS: u64 = 125;
const MOST_CELLS: u64 = 10_000;

pub fn draw(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let set = builder.figure.series[0].set.clone();
    let scenario = builder.base.with(&set)?;
    let population = &scenario.model.population;
    let Some(degrees) = population.shared_degrees().filter(|_| scenario.model.payoffs.is_counted()) else {
        return super::sigma_irregular::sigma(builder, scenario, set);
    };
    let form = builder.closed_form(&scenario, "").ok();
    let sigma = form.as_ref().map(|form| form.coefficients.sigma()).unwrap_or_default();
    let role = if population.is_fixed() && !form.is_some_and(|form| form.is_ring()) {
        "random-graph formula"
    } else {
        "formula"
    };
    let plots = SigmaPlots { degrees, types: &population.types, sigma: &sigma, role };
    let count = configurations::count(degrees);
    let usual = if degrees.len() > 1 && count <= FEW { Grouping::Configuration } else { Grouping::Total };
    let (plot, quantity) = match builder.figure.by.unwrap_or(usual) {
        Grouping::Total => plots.by_total(),
        Grouping::Type if sigma.is_empty() => {
            refuse!("by", "σ by type comes from the formula, which does not apply here. Show σ by total.")
        }
        Grouping::Type => (plots.by_type(), None),
        Grouping::Configuration if count <= FEW || (count <= MOST_BARS && degrees.len() != 2) => {
            plots.by_configuration()
        }
        Grouping::Configuration if degrees.len() == 2 && count <= MOST_CELLS && !sigma.is_empty() => {
            (plots.map(), None)
        }
        Grouping::Configuration => {
            refuse!("by", "there are too many configurations to draw one by one. Show σ by total or by type.")
        }
    };
    builder.draft.plot = plot;
    if let Some(reason) = obstacle(&scenario.model) {
        builder.note(format!("No formula applies, because {reason}. Here σ can only be measured."));
    }
    if let Some(quantity) =
        quantity.filter(|_| builder.figure.simulate.unwrap_or(population.is_fixed() || sigma.is_empty()))
    {
        let plot = &mut builder.draft.plot;
        let dots = Mark::Dots.look(Colour::Series(1), 0);
        plot.key(bars(0), if sigma.is_empty() { "" } else { role });
        plot.key(dots, "measured (95% interval)");
        let layer = plot.add(dots, "", "measured", Vec::new());
        builder.task(Kind::Measure, (&scenario, set), vec![(layer, quantity)]);
    }
    Ok((
        "Structure coefficients",
        "Each σ is the weight that selection gives to one neighbourhood of a cooperator. They sum to 1, and depend on the \
         network and the update rule, not on the game. Weight on the right helps cooperation, if payoffs rise with the \
         cooperating neighbours.",
    ))
}

const SIGMA: &str = "Structure coefficient σ";

fn bars(series: usize) -> Look {
    Mark::Bars.look(Colour::Series(series), 0)
}

/// An axis for bars at 0, 1, … `last`.
fn counting_axis(label: &str, last: f64) -> Axis {
    Axis { whole: true, ..Axis::over(label, (-0.7, last + 0.7)) }
}

fn in_a_row(values: &[f64]) -> Vec<Point> {
    values.iter().zip(0..).map(|(&y, x)| Point::at(f64::from(x), y)).collect()
}

/// Each way of showing σ gives a plot, and perhaps the places for measured dots on it.
struct SigmaPlots<'a> {
    degrees: &'a [u32],
    types: &'a [String],
    /// By total. Empty where no formula applies.
    sigma: &'a [f64],
    role: &'a str,
}

impl SigmaPlots<'_> {
    fn by_total(&self) -> (Plot, Option<Quantity>) {
        let k: u32 = self.degrees.iter().sum();
        let mut plot = Plot::new(counting_axis("Cooperating neighbours S", k.into()), Axis::new(SIGMA));
        plot.add(bars(0), "", self.role, in_a_row(self.sigma));
        (plot, Some(Quantity::SigmaByTotal((0..=k).map(f64::from).collect())))
    }

    fn by_type(&self) -> Plot {
        let degrees = self.degrees;
        let highest = degrees.iter().max().copied().unwrap_or(0);
        let axis = counting_axis("Cooperating neighbours of one type", highest.into());
        let mut plot = Plot::new(axis, Axis::new("σ, summed over the other types"));
        if self.sigma.is_empty() {
            return plot;
        }
        for (i, marginal) in coefficients::marginals(self.sigma, degrees).iter().enumerate() {
            // Types of the same degree have the same marginal.
            if !degrees[..i].contains(&degrees[i]) {
                let (look, label) = (bars(plot.layers.len()), self.types_with_degree(degrees[i]));
                plot.add(look, &label, self.role, in_a_row(marginal));
                plot.key(look, &label);
            }
        }
        plot
    }

    fn types_with_degree(&self, degree: u32) -> String {
        let alike = self.types.iter().zip(self.degrees).filter(|&(_, &g)| g == degree);
        let names: Vec<&str> = alike.map(|(name, _)| name.as_str()).collect();
        let names = if names.len() > 3 { format!("{} types", names.len()) } else { names.join(", ") };
        format!("{names} (g = {degree})")
    }

    /// The bars stand in the order of their totals.
    fn by_configuration(&self) -> (Plot, Option<Quantity>) {
        let mut all = Vec::new();
        configurations::for_each(self.degrees, |s| all.push(s.to_vec()));
        let mut order: Vec<usize> = (0..all.len()).collect();
        sort_by_number(&mut order, |&i| all[i].iter().sum::<u32>().into());

        let symbols: Vec<String> = (1..=self.degrees.len()).map(|i| format!("s{}", subscript(i))).collect();
        let label = format!("Cooperating neighbours of each type, {}", symbols.join(","));
        let name = |&i: &usize| all[i].iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        let axis = Axis { names: order.iter().map(name).collect(), ..counting_axis(&label, all.len() as f64 - 1.0) };
        let mut plot = Plot::new(axis, Axis::new(SIGMA));
        let values = self.configurations();
        let heights: Vec<f64> = order.iter().filter_map(|&i| Some(values.get(i)?.value)).collect();
        plot.add(bars(0), "", self.role, in_a_row(&heights));

        let mut places = vec![0.0; all.len()];
        for (place, &i) in order.iter().enumerate() {
            places[i] = place as f64;
        }
        (plot, Some(Quantity::SigmaByConfiguration(places)))
    }

    /// For two types.
    fn map(&self) -> Plot {
        let [x, y] = [0, 1].map(|i| {
            let label = format!("s{}: {}", subscript(i + 1), self.types[i]);
            Axis { whole: true, ..Axis::over(label, (-0.5, f64::from(self.degrees[i]) + 0.5)) }
        });
        let mut plot = Plot { z: Some(Axis::new(SIGMA)), ..Plot::new(x, y) };
        let cell = |sigma: Sigma| Point { z: Some(sigma.value), ..Point::at(sigma.s[0].into(), sigma.s[1].into()) };
        let cells = self.configurations().into_iter().map(cell).collect();
        plot.add(Mark::Cells.look(Colour::Series(0), 0), "", self.role, cells);
        plot
    }

    fn configurations(&self) -> Vec<Sigma> {
        if self.sigma.is_empty() { Vec::new() } else { coefficients::by_configuration(self.sigma, self.degrees) }
    }
}
