//! A plot as plain data.

use crate::words::number;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    /// Markers with 95% error bars.
    Dots,
    Bars,
    /// A heat map of z.
    Cells,
    /// A line between each two points in turn.
    Segments,
    /// Critical ratios: an arrow at the axis and a rule.
    Critical,
    /// Simulated critical ratios: a cross at the axis and a dotted rule.
    Crossing,
    /// A faint upright rule.
    Rule,
    /// Equilibria and players: discs, hollow if open.
    Discs,
    /// An arrow between each two points in turn.
    Arrows,
    /// Discs whose radius is z.
    Bubbles,
    /// Text that starts at a point, and lies in the direction whose angle is z. Without a z, it covers the point.
    Labels,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Colour {
    Series(usize),
    Text,
    Muted,
    /// The faint colour of the grid.
    Grid,
    /// A light grey, for the eighth strategy.
    Pale,
}

impl Colour {
    pub fn of_strategy(is_a: bool) -> Self {
        Self::Series(usize::from(is_a))
    }

    /// That of one of `count` strategies.
    pub fn among(strategy: usize, count: usize) -> Self {
        match strategy {
            _ if count == 2 => Self::of_strategy(strategy == 0),
            0..6 => Self::Series(strategy),
            6 => Self::Text,
            _ => Self::Pale,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub z: Option<f64>,
    /// The standard error of y.
    pub se: Option<f64>,
    /// The standard error of x, where that is what was measured, as with a critical ratio.
    pub x_se: Option<f64>,
    /// The standard error of z.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub z_se: Option<f64>,
    /// How far unfinished runs could lower and raise y.
    pub unresolved: (f64, f64),
    /// Drawn hollow or pale: a value that is not reliable, or an unstable equilibrium.
    pub open: bool,
    /// The seed and the runs of a simulated point.
    pub source: Option<(u64, u64)>,
    /// At each end of a tie, where ties differ in weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// Said of the point on hover and in tables.
    pub remark: String,
    /// The lines of a label.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub label: String,
    /// In a triangle, the shares that the point stands for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub shares: Vec<f64>,
}

impl Point {
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, ..Self::default() }
    }

    /// As a player of one of `count` strategies. Of two, A has z = 1 and B is open. Of more, z is the strategy.
    pub fn playing(self, strategy: usize, count: usize) -> Self {
        match count {
            2 => Self { z: Some((strategy == 0).into()), open: strategy != 0, ..self },
            _ => Self { z: Some(strategy as f64), ..self },
        }
    }

    pub fn label(text: &str, (x, y): (f64, f64), towards: f64) -> Self {
        Self { z: Some(towards), label: text.into(), ..Self::at(x, y) }
    }

    /// Its remark, after a word of doubt if it is simulated and not reliable.
    pub fn remarks(&self) -> String {
        let doubt = if self.open && self.source.is_some() { "not reliable" } else { "" };
        [doubt, &self.remark].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    }
}

/// The style of bars that have their places to themselves, and show their values and errors.
pub const LABELLED: usize = 1;

/// How a layer is drawn. `style` numbers the dash of a line, or the shape of a dot.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Look {
    pub mark: Mark,
    pub colour: Colour,
    pub style: usize,
}

impl Mark {
    pub fn look(self, colour: Colour, style: usize) -> Look {
        Look { mark: self, colour, style }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub look: Look,
    pub series: String,
    /// What the values are, such as "diffusion" or "simulation".
    pub role: String,
    pub points: Vec<Point>,
}

impl Layer {
    /// The series and the role together.
    pub fn name(&self) -> String {
        [self.series.as_str(), &self.role].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    /// Without a range, the axis fits the data.
    pub range: Option<(f64, f64)>,
    /// A value that a fitted y axis always shows.
    pub anchor: f64,
    /// Ticks at whole numbers only.
    pub whole: bool,
    /// Names for the values 0, 1, 2….
    pub names: Vec<String>,
}

impl Axis {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub fn over(label: impl Into<String>, range: (f64, f64)) -> Self {
        Self { range: Some(range), ..Self::new(label) }
    }

    /// For bars at 0, 1, 2…, one for each name.
    pub fn named(label: &str, names: Vec<String>) -> Self {
        Self { whole: true, range: Some((-0.7, names.len() as f64 - 0.3)), names, ..Self::new(label) }
    }

    pub fn name_of(&self, value: f64) -> Option<&str> {
        self.names.get(value.round() as usize).map(String::as_str)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// The colour scale of a heat map.
    pub z: Option<Axis>,
    /// No axes, and the same scale in x and y.
    pub is_picture: bool,
    /// What a picture shows, if not a network.
    pub diagram: Option<Diagram>,
    /// Their names, where the plot tells strategies apart.
    pub strategies: Vec<String>,
    /// The scale for the points' weights.
    pub widths: Option<Widths>,
    /// A lattice, in place of a layer with a point for each node.
    pub pixels: Option<Pixels>,
    pub layers: Vec<Layer>,
    pub legend: Vec<(Look, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Diagram {
    Triangle,
    Invasion,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    /// Row by row. Empty until the strategies are known.
    pub strategies: Vec<u8>,
    /// By strategy.
    pub colours: Vec<Colour>,
}

impl Plot {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, ..Self::default() }
    }

    pub fn is_network(&self) -> bool {
        self.is_picture && self.diagram.is_none()
    }

    /// Whether a cell has a band for each strategy, in place of one colour from a scale.
    pub fn has_bands(&self) -> bool {
        self.z.is_some() && self.strategies.len() > 2
    }

    /// Whether a point says something, and is not only part of the drawing.
    pub fn can_probe(&self, layer: &Layer, point: &Point) -> bool {
        match self.diagram {
            Some(_) => !point.shares.is_empty() || !point.remark.is_empty(),
            None => layer.look.mark != Mark::Segments,
        }
    }

    /// A network whose nodes are coloured by z.
    pub fn is_coloured_network(&self) -> bool {
        self.is_picture && self.z.is_some()
    }

    /// Adds a layer, and returns its place.
    pub fn add(&mut self, look: Look, series: &str, role: &str, points: Vec<Point>) -> usize {
        self.layers.push(Layer { look, series: series.into(), role: role.into(), points });
        self.layers.len() - 1
    }

    /// Adds a layer of no series, with its role in the legend.
    pub fn add_keyed(&mut self, look: Look, role: &str, points: Vec<Point>) -> usize {
        self.key(look, role);
        self.add(look, "", role, points)
    }

    /// Adds an entry to the legend, unless it is there.
    pub fn key(&mut self, look: Look, label: &str) {
        if !label.is_empty() && self.legend.iter().all(|key| key.1 != label || key.0 != look) {
            self.legend.push((look, label.into()));
        }
    }
}

/// Rows under a heading. A cell is text, a number or null.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub head: Vec<String>,
    pub rows: Vec<Vec<serde_json::Value>>,
}

/// The widest line over the thinnest, at most.
const WIDEST: f64 = 8.0;

/// The range of the weights in a picture, which gives each tie the width of its line.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Widths {
    pub least: f64,
    pub most: f64,
}

impl Widths {
    /// Nothing, if all weights are the same.
    pub fn of(weights: impl Iterator<Item = f64>) -> Option<Self> {
        let (least, most) = weights.fold((f64::INFINITY, 0.0_f64), |(least, most), w| (least.min(w), most.max(w)));
        (least < most).then_some(Self { least, most })
    }

    fn is_proportional(self) -> bool {
        self.most <= WIDEST * self.least
    }

    /// A line's width over the usual one. The thinnest is as many times below 1 as the widest is above.
    pub fn factor(self, weight: f64) -> f64 {
        if self.is_proportional() {
            return weight / (self.least.sqrt() * self.most.sqrt());
        }
        let share = libm::log(weight / self.least) / libm::log(self.most / self.least);
        (1.0 + (WIDEST - 1.0) * share) / WIDEST.sqrt()
    }

    pub fn note(self) -> String {
        let [least, most] = [self.least, self.most].map(|weight| number(weight, 3));
        let scale = if self.is_proportional() { "in proportion" } else { "on a logarithmic scale" };
        format!("Line width shows the weight of a tie, {scale}, from {least} to {most}.")
    }
}
