//! One subcommand for each analysis on the list.

use super::arguments::{Detail, Duration, Input, Output, Simulation, examples};
use super::{files, many, progress, readable};
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error;
use crate::runner::{Question, Request, Runner, Subject, Survey, disk};
use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};
use serde_json::json;

pub struct Analyse {
    pub kind: Kind,
    pub input: Input,
    /// Empty for a calculation.
    pub simulation: Simulation,
    pub detail: Detail,
}

pub fn run(runner: &Runner, arguments: &Analyse, output: &Output) -> error::Result<()> {
    let question = files::question(&arguments.input.asking)?;
    let options = Options { nodes: arguments.detail.nodes, ..arguments.simulation.effort.options()? };
    match &files::subjects(&arguments.input, &question)?[..] {
        [subject] => run_one(runner, arguments, subject, question, &options, output),
        subjects => {
            let question = &Question { on_note: &|_| (), ..question };
            run_many(runner, arguments, Survey { subjects, question, kind: arguments.kind }, &options, output)
        }
    }
}

fn run_one(
    runner: &Runner,
    Analyse { kind, simulation, .. }: &Analyse,
    subject: &Subject,
    mut question: Question,
    options: &Options,
    output: &Output,
) -> error::Result<()> {
    if output.is_for_a_person() && simulation.shard.is_none() {
        question.on_note = &files::say_remark;
    }
    let scenario = &subject.read(|source| question.scenario(source))?;
    let request = Request { scenario, kind: *kind, options, checkpoint: simulation.checkpoint.as_deref() };
    if let Some(shard) = simulation.shard {
        return output.write(&progress::shown(|watch| runner.shard(request, shard, watch))?);
    }
    let report = progress::shown(|watch| runner.analyse(request, watch))?;
    if output.is_for_a_person() {
        return output.write(&readable::answer(&disk::name(&subject.path), scenario, &json!(report)));
    }
    output.result(&report)
}

fn run_many(
    runner: &Runner,
    arguments: &Analyse,
    survey: Survey,
    options: &Options,
    output: &Output,
) -> error::Result<()> {
    many::refuse_flags(arguments.simulation.checkpoint.is_some(), arguments.simulation.shard.is_some())?;
    let questions = readable::Questions::default();
    let reports = progress::shown(|watch| {
        runner.each(survey, watch, |scenario, watch| {
            questions.add(scenario);
            runner.analyse(Request { scenario, kind: survey.kind, options, checkpoint: None }, watch)
        })
    });
    many::print(
        survey.subjects,
        &reports,
        |report| vec![(Vec::new(), json!(report))],
        questions.shared().as_deref(),
        output,
    )
}

fn has_detail(kind: Kind) -> bool {
    kind.about().options.contains(&"nodes")
}

/// A simulation has this flag among all the others.
fn has_duration(kind: Kind) -> bool {
    kind.about().options.contains(&"steps") && !kind.about().is_simulation
}

fn subcommand(kind: Kind) -> Command {
    let about = kind.about();
    let mut command = Input::augment_args(Command::new(about.name));
    if about.is_simulation {
        command = Simulation::augment_args(command);
    }
    if has_duration(kind) {
        command = Duration::augment_args(command);
    }
    if has_detail(kind) {
        command = Detail::augment_args(command);
    }
    command.about(about.summary).long_about(None).after_help(examples(about.examples))
}

impl Subcommand for Analyse {
    fn augment_subcommands(command: Command) -> Command {
        command.subcommands(Kind::all().map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        Kind::named(name).is_some()
    }
}

impl FromArgMatches for Analyse {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let missing = || clap::Error::new(clap::error::ErrorKind::MissingSubcommand);
        let (name, matches) = matches.subcommand().ok_or_else(missing)?;
        let kind = Kind::named(name).ok_or_else(missing)?;
        let mut simulation =
            if kind.about().is_simulation { Simulation::from_arg_matches(matches)? } else { Simulation::default() };
        if has_duration(kind) {
            simulation.effort.steps = Duration::from_arg_matches(matches)?.steps;
        }
        let detail = if has_detail(kind) { Detail::from_arg_matches(matches)? } else { Detail::default() };
        Ok(Self { kind, input: Input::from_arg_matches(matches)?, simulation, detail })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
