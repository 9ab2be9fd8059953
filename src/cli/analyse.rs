//! One subcommand for each analysis on the list.

use super::arguments::{Detail, Input, Simulation, examples};
use crate::analysis::list::Kind;
use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};

pub struct Analyse {
    pub kind: Kind,
    pub input: Input,
    /// Empty for a calculation.
    pub simulation: Simulation,
    pub detail: Detail,
}

fn has_detail(kind: Kind) -> bool {
    kind.about().options.contains(&"nodes")
}

fn subcommand(kind: Kind) -> Command {
    let about = kind.about();
    let mut command = Input::augment_args(Command::new(about.name));
    if about.is_simulation {
        command = Simulation::augment_args(command);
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
        let simulation =
            if kind.about().is_simulation { Simulation::from_arg_matches(matches)? } else { Simulation::default() };
        let detail = if has_detail(kind) { Detail::from_arg_matches(matches)? } else { Detail::default() };
        Ok(Self { kind, input: Input::from_arg_matches(matches)?, simulation, detail })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
