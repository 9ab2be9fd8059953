//! The command line.

use crate::error::Result;
use crate::input::options;
use crate::sim::options::Options;
use clap::{Args, Parser, Subcommand, ValueEnum};
use serde_json::{Map, Value};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  edgegames theory scenario.json
  edgegames fixation scenario.json --runs 100000 --seed 1
  edgegames sweep fixation scenario.json --vary ratio=1:6:6 --seed 1 --format csv
  edgegames figure fig2a --output fig2a.svg

A scenario is JSON, such as:
  {\"population\": {\"kind\": \"random-regular\", \"size\": 200, \"degrees\": [2, 4]},
   \"game\": {\"kind\": \"division-of-labor\", \"benefit\": 4, \"cost\": 1}}";

/// Evolutionary multiplayer games on graphs whose edges come in several types.
#[derive(Parser)]
#[command(name = "edgegames", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The most threads to use [default: all cores]
    #[arg(long, global = true, value_parser = clap::value_parser!(u16).range(1..))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Subcommand)]
pub enum Command {
    /// Structure coefficients, fixation probabilities, the critical ratio and equilibria, from closed forms
    #[command(after_help = "Example:\n  edgegames theory scenario.json --set game.benefit=6")]
    Theory(Input),
    /// Fixation probabilities by simulation
    #[command(
        after_help = "Examples:\n  edgegames fixation scenario.json --precision paper\n  edgegames fixation scenario.json --runs 1e7 --seed 1 --checkpoint job.checkpoint"
    )]
    Fixation(Job),
    /// The change in the frequency of A, by simulation
    #[command(after_help = "Example:\n  edgegames drift scenario.json --runs 1000 --seed 1 --format csv")]
    Drift(Job),
    /// Structure coefficients and the critical ratio on any network, from neutral runs
    #[command(after_help = "Example:\n  edgegames measure network.json --runs 200000 --seed 1")]
    Measure(Job),
    /// Fixation probabilities from the full Markov chain, for up to 16 nodes
    #[command(after_help = "Example:\n  edgegames exact network.json")]
    Exact(Input),
    /// One analysis over a grid of parameters
    #[command(
        after_help = "Examples:\n  edgegames sweep theory scenario.json --vary g1=1:5 --format csv\n  edgegames sweep fixation scenario.json --vary ratio=1:6:11 --vary selection=0.005,0.01 --seed 1"
    )]
    Sweep(Sweep),
    /// A preset, a scenario or a figure file, as SVG
    #[command(
        after_help = "Examples:\n  edgegames figure fig2a --output fig2a.svg\n  edgegames figure scenario.json --view drift --format csv"
    )]
    Figure(Figure),
    /// The result of a job that was run in shards
    #[command(after_help = "Example:\n  edgegames merge shard-*.jsonl")]
    Merge {
        /// Every shard of the job, in any order
        #[arg(required = true)]
        shards: Vec<PathBuf>,
    },
    /// What a network file holds, and what would be merged or set aside
    #[command(after_help = "Example:\n  edgegames network ties.csv --columns source,target,type")]
    Network(NetworkFile),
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
    /// [default: as the output file's name ends; else json, or svg for a figure]
    #[arg(long, global = true)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Input {
    /// A scenario file, or - for standard input
    #[arg(default_value = "-")]
    pub scenario: PathBuf,
    /// Change a parameter, as in game.benefit=6
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<(String, Value)>,
}

/// These go through the reader of the JavaScript options, so both take the same values.
#[derive(Args)]
pub struct Effort {
    /// The number of runs; with --precision, the most
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    runs: Option<Value>,
    /// From 0 to 2^53 − 1 [default: drawn and reported; 1 for a figure]
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    seed: Option<Value>,
    /// Stop at this standard error, or at the paper's precision with "paper"
    #[arg(long, value_parser = value, allow_negative_numbers = true)]
    precision: Option<Value>,
    /// martingale (the default), count or literal
    #[arg(long, value_parser = value)]
    estimator: Option<Value>,
    /// For fixation and measure: the updates after which a run is unfinished
    #[arg(long, value_parser = value)]
    max_updates: Option<Value>,
    /// For drift: the time steps after which a run is cut short
    #[arg(long, value_parser = value)]
    max_steps: Option<Value>,
    /// For drift: the number of bins [default: 20]
    #[arg(long, value_parser = value)]
    bins: Option<Value>,
}

/// Shard `index` of `count`, from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

#[derive(Args)]
pub struct Job {
    #[command(flatten)]
    pub input: Input,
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
    #[arg(value_parser = ["theory", "fixation", "drift", "measure", "exact"])]
    pub analysis: String,
    #[command(flatten)]
    pub input: Input,
    /// A parameter and its values: NAME=A,B,C or NAME=FROM:TO:POINTS, or NAME=FROM:TO in steps of 1
    #[arg(long, required = true, value_name = "NAME=VALUES")]
    pub vary: Vec<String>,
    #[command(flatten)]
    pub effort: Effort,
    /// Keep each point's finished batches in this folder, and resume from it
    #[arg(long, value_name = "FOLDER", requires = "seed")]
    pub checkpoint: Option<PathBuf>,
}

#[derive(Args)]
pub struct Figure {
    /// A preset (fig1, fig2a … fig5b, figS1a … figS2b), a scenario or figure file, an exported CSV, or - for standard input
    #[arg(default_value = "-")]
    pub source: PathBuf,
    /// fixation, probabilities, sigma, drift, payoffs, payoff-ratio, critical, map, network, payoff-table,
    /// count-table or matrix-table
    #[arg(long)]
    pub view: Option<String>,
    /// Change a parameter, as in selection=0.02
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<(String, Value)>,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct NetworkFile {
    /// An edge list, a multinet .mpx file or GraphML, or - for standard input
    pub file: PathBuf,
    /// Each column's role: source, target, type, weight or ignore
    #[arg(long, value_delimiter = ',')]
    columns: Option<Vec<String>>,
    /// Whether the first row is a header
    #[arg(long)]
    header: Option<bool>,
    /// The edge types to use, in order
    #[arg(long, value_delimiter = ',')]
    types: Option<Vec<String>>,
    /// all (the default) or largest
    #[arg(long)]
    component: Option<String>,
    /// either (the default), or both to keep only ties listed both ways
    #[arg(long)]
    direction: Option<String>,
    /// Print the network as a scenario's population
    #[arg(long)]
    pub population: bool,
}

/// JSON if it parses, and text otherwise.
pub fn value(text: &str) -> std::result::Result<Value, String> {
    let number = || text.parse::<f64>().ok().filter(|x| x.is_finite()).map(Value::from);
    Ok(serde_json::from_str(text).ok().or_else(number).unwrap_or_else(|| text.into()))
}

fn setting(text: &str) -> std::result::Result<(String, Value), String> {
    let (name, given) = text.split_once('=').ok_or("write NAME=VALUE, as in game.benefit=6")?;
    Ok((name.into(), value(given)?))
}

fn shard(text: &str) -> std::result::Result<Shard, String> {
    let parsed = text
        .split_once('/')
        .and_then(|(index, count)| Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? }));
    let fits = |shard: &Shard| (1..=shard.count).contains(&shard.index) && shard.count <= 100_000;
    parsed.filter(fits).ok_or("write I/N with I from 1 to N, as in 3/8, and N at most 100,000".into())
}

fn object<const N: usize>(keys: [&str; N], values: [Option<Value>; N]) -> Map<String, Value> {
    keys.into_iter().zip(values).filter_map(|(key, value)| Some((key.into(), value?))).collect()
}

impl Effort {
    pub fn given(&self) -> Map<String, Value> {
        let values =
            [&self.runs, &self.seed, &self.precision, &self.estimator, &self.max_updates, &self.max_steps, &self.bins];
        object(options::KEYS, values.map(Clone::clone))
    }

    pub fn options(&self) -> Result<Options> {
        options::read(&self.given().into())
    }
}

impl NetworkFile {
    pub fn choices(&self) -> Value {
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
        ];
        object(crate::input::network::Choices::KEYS, values).into()
    }
}
