//! From the flags that name files to the runner's question.

use super::arguments::{Asking, Input};
use super::output::say;
use crate::error::{Result, refuse};
use crate::input::scenario::Scenario;
use crate::runner::{Note, Question, Source, Spelling, Subject, disk};
use std::io::IsTerminal;
use std::path::Path;

/// Nobody types a file in, so the command would only seem to hang.
pub fn check_input(path: &Path) -> Result<()> {
    if path == Path::new("-") && std::io::stdin().is_terminal() {
        refuse!("scenario", "none was given. Name a network file or a scenario, or pipe one in. See --help.");
    }
    Ok(())
}

pub fn open(path: &Path) -> Result<Source> {
    check_input(path).and_then(|()| Source::open(path))
}

pub fn say_note(Note { file, text, .. }: Note) {
    say(&format!("note: {}: {text}", disk::name(file)));
}

/// For an answer that lists the warnings itself.
pub fn say_remark(note: Note) {
    if !note.is_warning {
        say_note(note);
    }
}

pub fn question(asking: &Asking) -> Result<Question<'static>> {
    let template = |path: &Path| open(path).and_then(|source| Ok((source.document()?, source.folder().into())));
    Ok(Question {
        template: asking.scenario.as_deref().map(template).transpose()?,
        settings: asking.network.settings(),
        spelling: Spelling::Flags,
        changes: asking.set.clone(),
        on_note: &say_note,
    })
}

pub fn subjects(input: &Input, question: &Question) -> Result<Vec<Subject>> {
    input.files.iter().try_for_each(|path| check_input(path))?;
    Subject::list(&input.files, question)
}

/// For a subcommand that takes one file.
pub fn scenario(input: &Input) -> Result<Scenario> {
    let [path] = &input.files[..] else { refuse!("scenario", "this subcommand takes one file. Run it once for each.") };
    question(&input.asking)?.scenario(&open(path)?)
}
