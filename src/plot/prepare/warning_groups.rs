//! The warnings of a figure's points, gathered into a few notes.

use crate::input::parameter;
use crate::warning::Warning;
use crate::words::{number, plural};
use std::collections::BTreeSet;

/// Names a point by its series and its values, as in "imitation, Cost C = 2". A lone point has no name.
pub fn place<'a>(series: &str, values: impl IntoIterator<Item = (&'a str, f64)>) -> String {
    let values = values.into_iter().map(|(label, value)| format!("{label} = {}", number(value, 6)));
    let series = (!series.is_empty()).then(|| series.to_owned());
    series.into_iter().chain(values).collect::<Vec<_>>().join(", ")
}

/// The same from the names of parameters.
pub fn place_of(series: &str, settings: &[(&str, f64)]) -> String {
    let labels: Vec<String> = settings.iter().map(|(name, _)| parameter::label(name)).collect();
    place(series, labels.iter().zip(settings).map(|(label, &(_, value))| (label.as_str(), value)))
}

/// Warnings that differ only in their numbers.
struct Group {
    /// The first of them, and where it was given.
    first: Warning,
    first_place: String,
    places: BTreeSet<String>,
    has_one_text: bool,
}

/// A sweep repeats a warning at many points, each time with its own numbers. One note serves them all.
#[derive(Default)]
pub struct WarningGroups {
    groups: Vec<Group>,
    places: BTreeSet<String>,
}

impl WarningGroups {
    /// Takes the warnings of one point. Call it also for a point that has none.
    pub fn add(&mut self, place: &str, warnings: impl IntoIterator<Item = Warning>) {
        self.places.insert(place.into());
        for warning in warnings {
            let is_same = |group: &Group| group.first.to_string() == warning.to_string();
            // Two different warnings of one point stay apart, even if they are alike.
            let belongs =
                |group: &&mut Group| group.first.is_like(&warning) && (is_same(group) || !group.places.contains(place));
            if let Some(group) = self.groups.iter_mut().find(belongs) {
                group.has_one_text &= is_same(group);
                group.places.insert(place.into());
            } else {
                let places = BTreeSet::from([place.to_owned()]);
                self.groups.push(Group { first: warning, first_place: place.into(), places, has_one_text: true });
            }
        }
    }

    pub fn has_points(&self) -> bool {
        !self.places.is_empty()
    }

    /// A note names a point unless it holds, word for word, at all of them.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.groups.iter().map(|Group { first, first_place, places, has_one_text }| {
            let holds_everywhere = *has_one_text && places.len() == self.places.len();
            let first_place = if first_place.is_empty() { "This scenario" } else { first_place };
            match places.len() - 1 {
                _ if holds_everywhere => first.to_string(),
                0 => format!("{first_place}: {first}"),
                others => format!("{first_place} (and likewise in {}): {first}", plural(others, "other case")),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_says_where_it_holds() {
        let mut groups = WarningGroups::default();
        let note = |text: &str| Warning::PopulationNote(text.into());
        let few = |is_a, seen| Warning::FewTakeovers { is_a, seen, needed: 50 };
        groups.add("x = 1", [note("Everywhere."), note("Lost 1 node."), few(true, 1)]);
        groups.add("x = 2", [note("Everywhere."), note("Lost 12 nodes."), few(false, 1)]);
        groups.add("x = 3", [note("Everywhere."), few(true, 7)]);
        let notes: Vec<String> = groups.notes().collect();
        assert_eq!(notes[..2], ["Everywhere.", "x = 1 (and likewise in 1 other case): Lost 1 node."]);
        assert_eq!(notes[2], format!("x = 1 (and likewise in 1 other case): {}", few(true, 1)));
        assert_eq!(notes[3..], [format!("x = 2: {}", few(false, 1))]);
    }
}
