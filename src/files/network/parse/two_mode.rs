//! Whether a list could be two-mode: its sources and its targets are then different nodes, even where they share a name.

use crate::error::Error;
use crate::files::network::roles::role::Role;
use crate::files::table::rows::plain_heading;

/// How a side is numbered, if it is from 0 or 1.
struct Numbering {
    start: u32,
    count: usize,
    last: u32,
}

impl Numbering {
    fn of(names: &[&str]) -> Option<Self> {
        let numbers: Vec<u32> = names.iter().map(|name| name.parse().ok()).collect::<Option<_>>()?;
        let (start, last) = (*numbers.iter().min()?, *numbers.iter().max()?);
        let numbering = Self { start, count: numbers.len(), last };
        (start <= 1 && numbering.count > 1 && 4 * numbering.gaps() <= numbering.count as u64).then_some(numbering)
    }

    fn gaps(&self) -> u64 {
        (u64::from(self.last - self.start) + 1).saturating_sub(self.count as u64)
    }
}

/// As "person" and "event" do, and "from" and "to" or "V1" and "V2" do not.
fn name_different_things(headings: [&str; 2]) -> bool {
    let stem = |heading: &str| plain_heading(heading).chars().filter(|c| c.is_alphabetic()).take(3).collect::<String>();
    let [one, other] = headings.map(stem);
    one != other && one.len().min(other.len()) > 2 && headings.iter().all(|heading| Role::of_heading(heading).is_none())
}

/// The question to ask if both sides are numbered from the same start, and something else speaks for two modes.
/// In a two-mode list, a row such as "1 1" looks like a self-loop.
pub fn doubt(names: [&[&str]; 2], headings: [&str; 2], has_loops: bool) -> Option<Error> {
    let (sources, targets) = (Numbering::of(names[0])?, Numbering::of(names[1])?);
    let (fewer, more) = (sources.count.min(targets.count), sources.count.max(targets.count));
    let is_whole = sources.gaps() + targets.gaps() == 0;
    let is_lopsided = 2 * more >= 3 * fewer && more > 4;
    let is_uneven = sources.last != targets.last && (is_whole || 10 * more >= 11 * fewer) && more > 3;
    let is_likely =
        is_lopsided || (is_uneven && has_loops) || (name_different_things(headings) && (has_loops || is_uneven));
    let why = format!(
        "the sources are numbered {} to {}, and the targets {} to {}, so they could be two kinds of node, such as \
         people and events. Say whether the network is two-mode.",
        sources.start, sources.last, targets.start, targets.last
    );
    (sources.start == targets.start && is_likely).then(|| Error::new("twoMode", why))
}
