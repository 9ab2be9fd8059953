//! A figure: a view of a scenario, with series, a sweep and controls. The presets are figures too.

use super::options;
use super::parameter::Changes;
use super::scenario::check_version;
use crate::analysis::options::Options;
use crate::error::{Result, refuse};
use crate::text::json::{self, Field};
use serde_json::{Map, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    Fixation,
    Probabilities,
    Sigma,
    Drift,
    Payoffs,
    PayoffRatio,
    Critical,
    Map,
    Network,
    Ties,
    Starts,
    Abundance,
    FixationTime,
    Evolution,
    Shares,
    Phases,
    Snapshot,
    Triangle,
    Invasion,
    PayoffTable,
    CountTable,
    MatrixTable,
}

impl View {
    pub const NAMES: [(&str, Self); 22] = [
        ("fixation", Self::Fixation),
        ("probabilities", Self::Probabilities),
        ("sigma", Self::Sigma),
        ("drift", Self::Drift),
        ("payoffs", Self::Payoffs),
        ("payoff-ratio", Self::PayoffRatio),
        ("critical", Self::Critical),
        ("map", Self::Map),
        ("network", Self::Network),
        ("ties", Self::Ties),
        ("starts", Self::Starts),
        ("abundance", Self::Abundance),
        ("fixation-time", Self::FixationTime),
        ("evolution", Self::Evolution),
        ("shares", Self::Shares),
        ("phases", Self::Phases),
        ("snapshot", Self::Snapshot),
        ("triangle", Self::Triangle),
        ("invasion", Self::Invasion),
        ("payoff-table", Self::PayoffTable),
        ("count-table", Self::CountTable),
        ("matrix-table", Self::MatrixTable),
    ];

    pub fn is_of_critical_ratio(self) -> bool {
        matches!(self, Self::Critical | Self::Map)
    }

    /// Whether it shows long runs from the scenario's start, under any rule.
    pub fn runs_from_start(self) -> bool {
        matches!(self, Self::Evolution | Self::Shares | Self::Phases | Self::Snapshot | Self::Network | Self::Triangle)
    }

    /// If not, it shows the two that are A and B.
    pub fn shows_all_strategies(self) -> bool {
        self.runs_from_start() || self == Self::Invasion
    }

    /// Whether mutation would change what it shows, and is not in it.
    pub fn leaves_out_mutation(self) -> bool {
        !self.runs_from_start() && !matches!(self, Self::Abundance | Self::PayoffTable | Self::CountTable)
    }
}

/// How the `sigma` view groups the configurations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Configuration,
    Total,
    Type,
}

impl Grouping {
    const NAMES: [(&str, Self); 3] =
        [("configuration", Self::Configuration), ("total", Self::Total), ("type", Self::Type)];
}

#[derive(Debug, Clone, Default)]
pub struct Sweep {
    pub parameter: Option<String>,
    pub range: Option<(f64, f64)>,
    /// Without a range, a tidy one is chosen around this value.
    pub around: Option<f64>,
    pub points: Option<usize>,
}

#[derive(Debug, Clone, Default)]
pub struct Series {
    pub label: String,
    /// The figure's changes, then this series' own.
    pub set: Changes,
    /// Drawn dashed and without colour, for the others to be compared with.
    pub baseline: bool,
}

#[derive(Debug, Clone)]
pub struct Control {
    pub parameter: String,
    pub label: Option<String>,
    pub range: (f64, f64),
    pub step: f64,
}

/// All of a figure but its scenario.
#[derive(Debug, Clone)]
pub struct Figure {
    pub view: View,
    pub title: Option<String>,
    pub caption: Option<String>,
    /// What the figure shows for its scenario as written. It need not hold for another.
    pub finding: Option<String>,
    /// Parameters that the paper leaves unstated, and the values taken.
    pub choices: Option<String>,
    pub set: Changes,
    /// Never empty.
    pub series: Vec<Series>,
    pub x: Sweep,
    pub y: Sweep,
    pub by: Option<Grouping>,
    /// For `drift`: the plain share of A, also where nodes differ in reproductive value.
    pub has_plain_share: bool,
    /// For `critical`: each ratio is divided by the mean degree.
    pub is_per_degree: bool,
    pub controls: Option<Vec<Control>>,
    pub simulate: Option<bool>,
    pub options: Options,
}

/// The keys of a figure, besides the options of its simulations.
const KEYS: &[&str] = &[
    "version",
    "scenario",
    "view",
    "title",
    "caption",
    "finding",
    "choices",
    "set",
    "series",
    "x",
    "y",
    "by",
    "controls",
    "simulate",
    "share",
    "joint",
    "perDegree",
];
const MOST_SERIES: usize = 8;
const MOST_POINTS: u64 = 200;

/// The paper's figures and our own, as JSON: objects of figures by name.
pub const PRESETS: [&str; 2] = [include_str!("../../presets/paper.json"), include_str!("../../presets/beyond.json")];

/// A preset by name, with its scenario.
pub fn preset(name: &str) -> Result<Value> {
    let mut presets = Map::new();
    for text in PRESETS {
        presets.append(json::parse(text, "preset")?.as_object_mut().unwrap_or(&mut Map::new()));
    }
    let names: Vec<&str> = presets.keys().map(String::as_str).collect();
    Field::root(&name.into(), "preset").one_of(&names)?;
    Ok(presets[name].take())
}

/// A preset shares its runs, unless the settings have a seed or a run count, which keep the digits of separate runs.
#[cfg(not(target_arch = "wasm32"))]
pub fn preset_for(name: &str, settings: &Value) -> Result<Value> {
    let mut preset = preset(name)?;
    if ["seed", "runs"].iter().all(|key| settings.get(key).is_none()) {
        preset["joint"] = true.into();
    }
    Ok(preset)
}

fn changes(field: &Field) -> Result<Changes> {
    let Some(set) = field.get("set") else { return Ok(Changes::new()) };
    Ok(set.entries()?.map(|(name, change)| (name.to_owned(), change.value.clone())).collect())
}

fn range(field: &Field) -> Result<(f64, f64)> {
    let (from, to) = (field.require("from")?.number()?, field.require("to")?.number()?);
    if from >= to {
        refuse!(field.path_to("to"), "the range from {from} to {to} is empty. Make its end larger than its start.");
    }
    Ok((from, to))
}

fn sweep(field: &Field) -> Result<Sweep> {
    field.allow(&["parameter", "from", "to", "around", "points"])?;
    let has_range = field.get("from").is_some() || field.get("to").is_some();
    Ok(Sweep {
        parameter: field.optional("parameter", Field::string)?,
        range: if has_range { Some(range(field)?) } else { None },
        around: field.optional("around", Field::number)?,
        points: field.optional("points", |points| points.integer(2, MOST_POINTS))?.map(|points| points as usize),
    })
}

fn control(field: &Field) -> Result<Control> {
    field.allow(&["parameter", "label", "from", "to", "step"])?;
    Ok(Control {
        parameter: field.require("parameter")?.string()?,
        label: field.optional("label", Field::string)?,
        range: range(field)?,
        step: field.require("step")?.non_negative()?,
    })
}

/// `shared` is the figure's own changes.
fn one_series(field: &Field, shared: &Changes) -> Result<Series> {
    field.allow(&["label", "set", "baseline"])?;
    Ok(Series {
        label: field.require("label")?.string()?,
        set: [shared.clone(), changes(field)?].concat(),
        baseline: field.optional("baseline", Field::boolean)?.unwrap_or(false),
    })
}

/// A figure that lists no series has one, without a label.
fn all_series(figure: &Field, shared: &Changes) -> Result<Vec<Series>> {
    let Some(list) = figure.get("series") else { return Ok(vec![Series { set: shared.clone(), ..Series::default() }]) };
    let series = list.list(|field| one_series(field, shared))?;
    if !(1..=MOST_SERIES).contains(&series.len()) {
        refuse!("series", "found {} series. Give from 1 to the limit of {MOST_SERIES}.", series.len());
    }
    Ok(series)
}

impl Figure {
    pub fn read(value: &Value) -> Result<Self> {
        let root = Field::root(value, "figure");
        check_version(&root, "figure")?;
        root.allow(&[KEYS, &crate::analysis::options::KEYS].concat())?;
        let set = changes(&root)?;
        let series = all_series(&root, &set)?;
        let joint = root.optional("joint", Field::boolean)?.unwrap_or(false);
        let options = Options { joint, ..options::read_among_others(&root)? };
        let view = root.optional("view", |view| view.choice(&View::NAMES))?.unwrap_or(View::Fixation);
        let is_per_degree = root.optional("perDegree", Field::boolean)?.unwrap_or(false);
        Ok(Self {
            view,
            title: root.optional("title", Field::string)?,
            caption: root.optional("caption", Field::string)?,
            finding: root.optional("finding", Field::string)?,
            choices: root.optional("choices", Field::string)?,
            x: root.optional("x", sweep)?.unwrap_or_default(),
            y: root.optional("y", sweep)?.unwrap_or_default(),
            by: root.optional("by", |by| by.choice(&Grouping::NAMES))?,
            has_plain_share: root
                .optional("share", |share| share.choice(&[("weighted", false), ("plain", true)]))?
                .unwrap_or(false),
            is_per_degree: is_per_degree && view == View::Critical,
            controls: root.optional("controls", |list| list.list(control))?,
            simulate: root.optional("simulate", Field::boolean)?,
            set,
            series,
            options,
        })
    }

    pub fn seed(&self) -> u64 {
        self.options.seed.unwrap_or(1)
    }
}
