//! The command and its subcommands.

use super::analyse::Analyse;
use super::arguments::{Figure, Input, NetworkFile, Output, Sweep};
use clap::{Parser, Subcommand};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  edgegames solve ties.csv
  edgegames solve networks/*.gml --component largest --format csv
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
    #[command(flatten)]
    Analyse(Analyse),
    /// One analysis over a grid of parameters
    #[command(
        after_help = "Examples:\n  edgegames sweep theory scenario.json --vary g1=1:5 --format csv\n  edgegames sweep fixation scenario.json --vary ratio=1:6:11 --vary selection=0.005,0.01 --seed 1"
    )]
    Sweep(Sweep),
    /// A preset, a network file, a scenario or a figure file, as SVG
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
    /// The ties of a scenario's network, as CSV: source,target,type,weight
    #[command(after_help = "Example:\n  edgegames edges scenario.json --output ties.csv")]
    Edges(Input),
    /// A scenario in full, with the files that it names read into it
    #[command(after_help = "Example:\n  edgegames scenario study.json --output whole.json")]
    Scenario(Input),
}
