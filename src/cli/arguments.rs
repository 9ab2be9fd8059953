//! The arguments of the subcommands.

use crate::analysis::list::Kind;
use crate::analysis::options::{KEYS, Options};
use crate::error::Result;
use crate::input::options;
use crate::runner::Shard;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::{Map, Value};
use std::ffi::OsString;
use std::path::PathBuf;

/// The end of a help page.
pub fn examples(lines: &[&str]) -> String {
    format!("Example{}:\n  {}", if lines.len() > 1 { "s" } else { "" }, lines.join("\n  "))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Json,
    Csv,
    Svg,
}

#[derive(Args)]
pub struct Output {
    /// Write to this file, replacing it only once the result is complete
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// [default: as the output file's name ends; else svg for a figure, a short answer on a terminal, and otherwise json]
    #[arg(long, global = true)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Input {
    /// A network file or a scenario, or - for standard input. An analysis or a sweep takes many, and gives a row for each
    #[arg(default_value = "-", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub asking: Asking,
}

/// What makes a scenario of a file.
#[derive(Args)]
pub struct Asking {
    /// For a network file: all but the population [default: the donation game with B = 4, C = 1, mean payoffs and death-birth]
    #[arg(long, value_name = "FILE")]
    pub scenario: Option<PathBuf>,
    /// Change a parameter, as in game.benefit=6
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<(String, Value)>,
    #[command(flatten)]
    pub network: NetworkSettings,
}

/// These go through the reader of the JavaScript options, so both take the same values.
#[derive(Args, Default)]
pub struct Effort {
    /// The number of runs; with --precision, the most
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    runs: Option<Value>,
    /// From 0 to 2^53 − 1 [default: drawn and reported; 1 for a figure]
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    seed: Option<Value>,
    /// Stop at this standard error, or at the paper's precision with "paper". For measure and fixation-time it is relative
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    precision: Option<Value>,
    /// martingale (the default), count or literal
    #[arg(long, value_parser = value)]
    estimator: Option<Value>,
    /// The updates after which a run is unfinished, or within which the chains of abundance must meet
    #[arg(long, value_parser = value)]
    max_updates: Option<Value>,
    /// For drift: the time steps after which a run is cut short
    #[arg(long, value_parser = value)]
    max_steps: Option<Value>,
    /// For drift: the number of bins [default: 20]
    #[arg(long, value_parser = value)]
    bins: Option<Value>,
    /// For measure: forward or ancestry [default: forward with --runs, else the cheaper]
    #[arg(long, value_parser = value)]
    method: Option<Value>,
    /// For evolve and replicator: the time steps of a run, each of N updates [default: 1000]
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    pub steps: Option<Value>,
    /// For evolve: the first time steps, which are left out of the mean [default: half]
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    discard: Option<Value>,
    /// For evolve: also each node's last strategy in the first run
    #[arg(long)]
    snapshot: bool,
}

#[derive(Args)]
pub struct Duration {
    /// The time steps of the series, each of N updates [default: 1000]
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    pub steps: Option<Value>,
}

#[derive(Args, Default)]
pub struct Detail {
    /// For solve: also the advantage of a mutant that starts at each node
    #[arg(long)]
    pub nodes: bool,
}

#[derive(Args, Default)]
pub struct Simulation {
    #[command(flatten)]
    pub effort: Effort,
    /// Keep finished batches in this file, and resume from it
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Run part I of N, from 1, and write a shard for "merge"
    #[arg(long, value_name = "I/N", value_parser = shard, requires_all = ["runs", "seed"], conflicts_with_all = ["precision", "format"])]
    pub shard: Option<Shard>,
}

#[derive(Args)]
pub struct Sweep {
    #[arg(value_parser = analysis())]
    pub analysis: Kind,
    #[command(flatten)]
    pub input: Input,
    /// A parameter and its values: NAME=A,B,C or NAME=FROM:TO:POINTS, or NAME=FROM:TO in steps of 1
    #[arg(long, required = true, value_name = "NAME=VALUES")]
    pub vary: Vec<String>,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub detail: Detail,
    /// Keep each point's finished batches in this folder, and resume from it
    #[arg(long, value_name = "FOLDER", requires = "seed")]
    pub checkpoint: Option<PathBuf>,
    /// Run part I of N of every point, from 1, and write a shard for "merge"
    #[arg(long, value_name = "I/N", value_parser = shard, requires_all = ["runs", "seed"], conflicts_with_all = ["precision", "format"])]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub sharing: Sharing,
}

#[derive(Args)]
pub struct Figure {
    /// A preset (fig1, fig2a … fig5b, figS1a … figS2b), a network, scenario or figure file, an exported CSV, or - for standard input
    #[arg(default_value = "-")]
    pub source: PathBuf,
    /// fixation, probabilities, sigma, drift, payoffs, payoff-ratio, critical, map, network, ties,
    /// starts, abundance, fixation-time, evolution, shares, phases, snapshot, triangle, invasion,
    /// payoff-table, count-table or matrix-table
    #[arg(long)]
    pub view: Option<String>,
    #[command(flatten)]
    pub asking: Asking,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub sharing: Sharing,
}

#[derive(Args)]
pub struct Sharing {
    /// Points that differ only in payoffs or ω share their runs [default: false; true for a preset without --seed or --runs]
    #[arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub joint: Option<bool>,
}

/// Flags that take the next word only if that is true or false, so that a file can follow them.
const SWITCHES: [&str; 3] = ["--joint", "--weighted", "--two-mode"];

/// The arguments, with each switch joined to its value.
pub fn joined(given: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut words: Vec<OsString> = Vec::new();
    for word in given {
        match words
            .last_mut()
            .filter(|last| SWITCHES.iter().any(|switch| *last == switch) && (word == "true" || word == "false"))
        {
            Some(last) => last.extend(["=".into(), word]),
            None => words.push(word),
        }
    }
    words
}

#[derive(Args)]
pub struct NetworkFile {
    /// A table, a workbook or the file of a network program, perhaps gzipped, or - for standard input
    pub file: PathBuf,
    /// Print the network as a scenario's population
    #[arg(long)]
    pub population: bool,
    #[command(flatten)]
    pub network: NetworkSettings,
}

const READING: &str = "Reading a network file";

#[derive(Args)]
pub struct NetworkSettings {
    /// Each column's role: source, target, type, weight or ignore
    #[arg(help_heading = READING, long, value_delimiter = ',')]
    columns: Option<Vec<String>>,
    /// Whether the first row is a header
    #[arg(help_heading = READING, long)]
    header: Option<bool>,
    /// The edge types to use, in order
    #[arg(help_heading = READING, long, value_delimiter = ',')]
    types: Option<Vec<String>>,
    /// all (the default) or largest
    #[arg(help_heading = READING, long)]
    component: Option<String>,
    /// either (the default), or both to keep only ties listed both ways
    #[arg(help_heading = READING, long)]
    direction: Option<String>,
    /// Use the weights. Those of repeated rows and of the two directions add up.
    /// [default: true for a file in place of a scenario, if all are positive; else false]
    #[arg(help_heading = READING, long, num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    weighted: Option<bool>,
    /// For a tie that is listed more than once: add its weights, or count it once, with the largest
    #[arg(help_heading = READING, long, value_name = "add|once")]
    repeats: Option<String>,
    /// How a table holds the network: edges, matrix, neighbours or relations
    #[arg(help_heading = READING, long)]
    layout: Option<String>,
    /// Whether sources and targets are different nodes, even where they have the same name
    #[arg(help_heading = READING, long, num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    two_mode: Option<bool>,
    /// Merge the types whose names differ only in letter case, width or punctuation
    #[arg(help_heading = READING, long)]
    merge_types: bool,
    /// The sheet of a workbook, by name
    #[arg(help_heading = READING, long)]
    sheet: Option<String>,
    /// Such as utf-8, windows-1251, gbk or shift_jis. The default is to detect it.
    #[arg(help_heading = READING, long)]
    encoding: Option<String>,
    /// dot, edge-list, excel, gexf, gml, graph6, graphml, konect, leda, lgl, matlab, matrix-market, multinet, muxviz,
    /// node-link-json, numpy, opendocument, pajek, sif, tgf or ucinet-dl. The default is to tell it from the content.
    #[arg(help_heading = READING, long, value_name = "FORMAT")]
    input_format: Option<String>,
}

/// JSON if it parses, and text otherwise.
pub fn value(text: &str) -> std::result::Result<Value, String> {
    let number = || text.parse::<f64>().ok().filter(|x| x.is_finite()).map(Value::from);
    Ok(serde_json::from_str(text).ok().or_else(number).unwrap_or_else(|| text.into()))
}

fn analysis() -> impl TypedValueParser<Value = Kind> {
    let names = PossibleValuesParser::new(Kind::all().map(|kind| kind.about().name));
    names.try_map(|name| Kind::named(&name).ok_or("name an analysis"))
}

fn setting(text: &str) -> std::result::Result<(String, Value), String> {
    let (name, given) = text.split_once('=').ok_or("write NAME=VALUE, as in game.benefit=6")?;
    Ok((name.into(), value(given)?))
}

fn shard(text: &str) -> std::result::Result<Shard, String> {
    let parsed = text
        .split_once('/')
        .and_then(|(index, count)| Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? }));
    parsed
        .filter(|shard| shard.is_valid())
        .ok_or("write I/N with I from 1 to N, as in 3/8, and N at most 100,000".into())
}

fn object<const N: usize>(keys: [&str; N], values: [Option<Value>; N]) -> Map<String, Value> {
    keys.into_iter().zip(values).filter_map(|(key, value)| Some((key.into(), value?))).collect()
}

impl Effort {
    pub fn given(&self) -> Map<String, Value> {
        let values = [
            &self.runs,
            &self.seed,
            &self.precision,
            &self.estimator,
            &self.max_updates,
            &self.max_steps,
            &self.bins,
            &self.method,
            &self.steps,
            &self.discard,
            &None,
            &self.snapshot.then_some(true.into()),
        ];
        object(KEYS, values.map(Clone::clone))
    }

    pub fn options(&self) -> Result<Options> {
        options::read(&self.given().into())
    }
}

impl NetworkSettings {
    /// Those that were given, as `readNetwork` names them.
    pub fn settings(&self) -> Map<String, Value> {
        let (list, text) = (
            |list: &Option<Vec<String>>| list.clone().map(Value::from),
            |text: &Option<String>| text.clone().map(Value::from),
        );
        let values = [
            list(&self.columns),
            self.header.map(Value::from),
            list(&self.types),
            text(&self.component),
            text(&self.direction),
            self.weighted.map(Value::from),
            text(&self.repeats),
            text(&self.layout),
            self.two_mode.map(Value::from),
            self.merge_types.then_some(true.into()),
            text(&self.sheet),
            text(&self.encoding),
            text(&self.input_format),
        ];
        object(crate::files::network::Choices::KEYS, values)
    }
}
