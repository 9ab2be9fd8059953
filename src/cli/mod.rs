//! The `edgegames` command: flags in, and printed results out. It lives in the library only to reach its private modules, and is not public API.

mod analyse;
mod arguments;
mod commands;
mod edges;
mod figure;
mod files;
mod many;
mod output;
mod progress;
mod readable;
mod sweep;

use crate::error::{Error, Result};
use crate::files::network;
use crate::runner::{self, Runner, Spelling};
use crate::text::json;
use arguments::{Format, Input, NetworkFile, Output};
use clap::Parser;
use commands::{Arguments, Command};
use std::process::ExitCode;

/// Runs the command on this process's arguments.
pub fn main() -> ExitCode {
    main_with(std::env::args_os())
}

/// The first word is the program's name.
pub(crate) fn main_with(words: impl IntoIterator<Item = std::ffi::OsString>) -> ExitCode {
    match run(Arguments::parse_from(arguments::joined(words))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::say(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { command, threads, mut output }: Arguments) -> Result<()> {
    output.infer_format()?;
    let runner = Runner::new(threads.map(usize::from)).map_err(|error| Error::new("--threads", error.message()))?;
    if output.format == Some(Format::Svg) && !matches!(command, Command::Figure(_)) {
        return Err(Error::new("--format", "only \"figure\" writes SVG. Ask for json or csv."));
    }
    output.check()?;
    match command {
        Command::Analyse(arguments) => analyse::run(&runner, &arguments, &output),
        Command::Sweep(sweep) => sweep::run(&runner, &sweep, &output),
        Command::Figure(figure) => figure::run(&runner, &figure, &output),
        Command::Merge { shards } if runner::is_sweep(&shards[0]) => {
            let (plan, reports) = runner::merge_sweep(&shards)?;
            sweep::print(&plan, &reports, None, &output)
        }
        Command::Merge { shards } => output.result(&runner::merge(&shards)?),
        Command::Edges(input) => edges::run(&input, &output),
        Command::Scenario(input) => print_scenario(&input, &output),
        Command::Network(file) => describe_network(&file, &output),
    }
}

fn print_scenario(input: &Input, output: &Output) -> Result<()> {
    if output.format == Some(Format::Csv) {
        return Err(Error::new("--format", "\"scenario\" writes JSON only. For the ties as CSV, use \"edges\"."));
    }
    output.write(&format!("{}\n", files::scenario(input)?.to_value()))
}

fn describe_network(file: &NetworkFile, output: &Output) -> Result<()> {
    let choices = network::Choices::read(&json::Field::root(&file.network.settings().into(), "options"))?;
    let reading = network::read(&files::open(&file.file)?.bytes, &file.file.to_string_lossy(), &choices)?;
    if !file.population {
        output.result(&reading)?;
    } else if let Some(population) = &reading.population {
        reading.notes.all().for_each(|note| output::say(&format!("note: {note}")));
        output.write(&format!("{population}\n"))?;
    }
    reading.problem.map_or(Ok(()), |problem| Err(runner::explain(&file.file, &problem, Spelling::Flags)))
}
