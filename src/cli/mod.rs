//! The `edgegames` command. It lives in the library only to reach its private modules, and is not public API.

mod analyse;
mod arguments;
mod commands;
mod destination;
mod edges;
mod figure;
mod files;
mod journal;
mod merge;
mod output;
mod recall;
mod runner;
mod sweep;

use crate::analysis::options::Options;
use crate::error::{Error, Result};
use crate::files::network;
use crate::text::json;
use analyse::Analyse;
use arguments::{Format, Input, NetworkFile, Output};
use clap::Parser;
use commands::{Arguments, Command};
use std::process::ExitCode;

/// Runs the command on this process's arguments.
pub fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::say(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { command, threads, mut output }: Arguments) -> Result<()> {
    output.infer_format()?;
    start_threads(threads)?;
    if output.format == Some(Format::Svg) && !matches!(command, Command::Figure(_)) {
        return Err(Error::new("--format", "only \"figure\" writes SVG. Ask for json or csv."));
    }
    output.check()?;
    match command {
        Command::Analyse(arguments) => run_analysis(&arguments, &output),
        Command::Sweep(sweep) => sweep::run(&sweep, &output),
        Command::Figure(figure) => figure::run(&figure, &output),
        Command::Merge { shards } => output.result(&merge::run(&shards)?),
        Command::Edges(input) => edges::run(&input, &output),
        Command::Scenario(input) => print_scenario(&input, &output),
        Command::Network(file) => describe_network(&file, &output),
    }
}

/// As many as were asked for, up to a few for each core. The default is one for each core.
fn start_threads(asked: Option<u16>) -> Result<()> {
    let most = 4 * std::thread::available_parallelism().map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(asked.map_or(0, usize::from).min(most));
    pool.build_global().map_err(|error| Error::new("--threads", format!("{error}. Ask for fewer.")))
}

fn run_analysis(Analyse { kind, input, simulation, detail }: &Analyse, output: &Output) -> Result<()> {
    let (scenario, options) =
        (files::scenario(input)?, Options { nodes: detail.nodes, ..simulation.effort.options()? });
    let mut work = runner::Work::new(&scenario, *kind, &options, simulation.checkpoint.as_deref(), simulation.shard)?;
    work.bar = if kind.about().is_simulation { runner::progress_bar(0, "runs") } else { runner::percent_bar() };
    match simulation.shard {
        Some(_) => output.write(&work.shard()?),
        None => output.result(&work.report()?),
    }
}

fn print_scenario(input: &Input, output: &Output) -> Result<()> {
    if output.format == Some(Format::Csv) {
        return Err(Error::new("--format", "\"scenario\" writes JSON only. For the ties as CSV, use \"edges\"."));
    }
    output.write(&format!("{}\n", files::scenario(input)?.to_value()))
}

fn describe_network(file: &NetworkFile, output: &Output) -> Result<()> {
    let choices = network::Choices::read(&json::Field::root(&file.choices(), "options"))?;
    let reading = network::read(&files::network_bytes(&file.file)?, &file.file.to_string_lossy(), &choices)?;
    if !file.population {
        output.result(&reading)?;
    } else if let Some(population) = &reading.population {
        reading.notes.all().for_each(|note| output::say(&format!("note: {note}")));
        output.write(&format!("{population}\n"))?;
    }
    reading.problem.map_or(Ok(()), |problem| Err(files::explain(&file.file, &problem, "--")))
}
