//! Axis ranges, ticks and their labels.

use crate::plot::data::{Axis, LABELLED, Mark, Plot};
use crate::words::number;

/// The largest power of ten that is not above x.
fn decade(x: f64) -> (f64, i32) {
    let power = libm::log10(x).floor();
    (libm::pow(10.0, power), power as i32)
}

/// The nearest number from x upwards that a person would choose.
pub fn tidy(x: f64) -> f64 {
    step_from(x, &[1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5])
}

fn step_from(x: f64, leads: &[f64]) -> f64 {
    let unit = decade(x).0;
    unit * leads.iter().copied().find(|lead| lead * unit >= x * 0.999).unwrap_or(10.0)
}

/// An axis as it is drawn: never empty, and never infinite.
#[derive(Debug, Clone)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
    /// The power of ten that the ticks leave out, as it follows the axis's label.
    pub factor: String,
}

impl Scale {
    /// `room` is the most ticks that fit.
    pub fn new(axis: &Axis, (mut low, mut high): (f64, f64), room: f64) -> Self {
        if (high - low).partial_cmp(&(1e-9 * high.abs().max(1e-200))) != Some(std::cmp::Ordering::Greater)
            || !(high - low).is_finite()
        {
            let centre = if low.is_finite() && low.abs() > 1e-200 { low } else { 0.0 };
            let reach = if centre == 0.0 { 1.0 } else { centre.abs() / 10.0 };
            (low, high) = (centre - reach, centre + reach);
        }
        let step = step_from((high - low) / room.max(2.0), &[1.0, 2.0, 5.0]).max(if axis.whole { 1.0 } else { 0.0 });
        let step = if axis.names.is_empty() { step } else { 1.0 };
        let power = Some(decade(low.abs().max(high.abs())).1).filter(|power| !(-2..6).contains(power)).unwrap_or(0);
        let unit = libm::pow(10.0, power.into());
        let decimals = (-decade(step / unit * 1.001).1).clamp(0, 12) as usize;
        let tick = |i: i64| {
            let value = i as f64 * step;
            let digits =
                || if i == 0 { "0".into() } else { format!("{:.decimals$}", value / unit).replace('-', "−") };
            (value, axis.name_of(value).map_or_else(digits, String::from))
        };
        let ticks = ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64).map(tick).collect();
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10).unwrap_or(10) as usize).unwrap_or('⁻');
        let factor = if power == 0 {
            String::new()
        } else {
            format!(" (×10{})", power.to_string().chars().map(raised).collect::<String>())
        };
        Self { low, high, ticks, factor }
    }

    /// Where a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    pub fn contains(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }
}

/// The y range that shows its anchor and every value. Wide early error bars are cut instead, so the axis holds still.
pub fn fit_y(plot: &Plot) -> (f64, f64) {
    let (mut low, mut high) = (plot.y.anchor, plot.y.anchor);
    let has_theory =
        plot.layers.iter().any(|layer| matches!(layer.look.mark, Mark::Line | Mark::Bars) && !layer.points.is_empty());
    for (layer, point) in plot.layers.iter().flat_map(|layer| layer.points.iter().map(move |point| (layer, point))) {
        let reach = if point.open { 0.0 } else { 1.96 * point.se.unwrap_or(0.0) };
        let is_early_dot = layer.look.mark == Mark::Dots && point.open && point.remark.is_empty();
        if !(is_early_dot && has_theory) {
            (low, high) =
                (low.min(point.y - reach - point.unresolved.0), high.max(point.y + reach + point.unresolved.1));
        }
    }
    let margin = (high - low) * 0.06;
    let on_axis =
        plot.layers.iter().any(|layer| matches!(layer.look.mark, Mark::Discs | Mark::Critical | Mark::Crossing));
    let has_labels = plot.layers.iter().any(|layer| layer.look.mark == Mark::Bars && layer.look.style == LABELLED);
    (if low != 0.0 || on_axis { low - margin } else { low }, high + if has_labels { 1.7 * margin } else { margin })
}

/// The range of a heat map: from zero, or even about zero if it has both signs.
pub fn fit_z(plot: &Plot) -> (f64, f64) {
    let values = plot.layers.iter().flat_map(|layer| &layer.points).filter_map(|point| point.z);
    let (low, high) = values.fold((0.0_f64, 0.0_f64), |(low, high), z| (low.min(z), high.max(z)));
    if plot.is_picture {
        (low, high)
    } else if low < 0.0 {
        (low.min(-high), high.max(-low))
    } else {
        (0.0, high)
    }
}

/// A value on hover.
pub fn reading(axis: &Axis, value: f64) -> String {
    format!("{} = {}", axis.label, axis.name_of(value).map_or_else(|| number(value, 5), String::from))
}
