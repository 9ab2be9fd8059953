//! The `edgegames` command. It lives in the library only to reach its private modules, and is not public API.

mod arguments;
mod destination;
mod figure;
mod files;
mod journal;
mod output;
mod recall;
mod runner;
mod sweep;

use crate::error::{Error, Result};

use crate::input::{json, network};
use crate::sim::job::Analysis;
use crate::theory::report::Theory;
use arguments::{Arguments, Command, Format, Job, Output};
use clap::Parser;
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
    let pool = rayon::ThreadPoolBuilder::new().num_threads(
        threads.map_or(0, usize::from).min(std::thread::available_parallelism().map_or(1, usize::from) * 4),
    );
    pool.build_global().map_err(|error| Error::new("--threads", format!("{error}. Ask for fewer.")))?;
    if output.format == Some(Format::Svg) && !matches!(command, Command::Figure(_)) {
        return Err(Error::new("--format", "only \"figure\" writes SVG. Ask for json or csv."));
    }
    output.check()?;
    match command {
        Command::Theory(input) => output.result(&Theory::new(&files::scenario(&input)?.model)?),
        Command::Exact(input) => output.result(&crate::exact(&files::scenario(&input)?)?),
        Command::Fixation(job) => simulate(Analysis::Fixation, &job, &output),
        Command::Drift(job) => simulate(Analysis::Drift, &job, &output),
        Command::Measure(job) => simulate(Analysis::Measure, &job, &output),
        Command::Sweep(sweep) => sweep::run(&sweep, &output),
        Command::Figure(figure) => figure::run(&figure, &output),
        Command::Merge { shards } => output.result(&journal::merge(&shards)?),
        Command::Network(file) => {
            let choices = network::Choices::read(&json::Field::root(&file.choices(), "options"))?;
            let reading = network::read(&files::read(&file.file)?, &file.file.to_string_lossy(), &choices)?;
            match (&reading.population, file.population) {
                (Some(population), true) => output.write(&format!("{population}\n"))?,
                (None, true) => {}
                (_, false) => output.result(&reading)?,
            }
            reading.problem.map_or(Ok(()), |problem| Err(files::explain(&file.file, &problem, "--")))
        }
    }
}

fn simulate(analysis: Analysis, job: &Job, output: &Output) -> Result<()> {
    let (scenario, options) = (files::scenario(&job.input)?, job.effort.options()?);
    let mut work = runner::Work::new(&scenario, analysis, &options, job.checkpoint.as_deref(), job.shard)?;
    work.bar = runner::progress_bar(0, "runs");
    match job.shard {
        Some(_) => output.write(&work.shard()?),
        None => output.result(&work.report()?),
    }
}
