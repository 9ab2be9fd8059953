//! The warnings of a figure's points, gathered into a few notes.

use crate::input::parameter;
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
    wording: String,
    /// The first of them, and where it was given.
    text: String,
    first_place: String,
    places: BTreeSet<String>,
    has_one_text: bool,
}

/// A sweep repeats a warning at many points, each time with its own numbers. One note serves them all.
#[derive(Default)]
pub struct WarningGroups {
    caveats: Vec<Group>,
    places: BTreeSet<String>,
}

/// A text less its numbers, and less the plural endings that follow from them.
fn wording(text: &str) -> String {
    let words = text.split_whitespace().filter(|word| !word.contains(|c: char| c.is_ascii_digit()));
    words.map(|word| word.trim_end_matches(['.', ',', 's'])).collect()
}

impl WarningGroups {
    /// Takes the warnings of one point. Call it also for a point that has none.
    pub fn add(&mut self, place: &str, warnings: impl IntoIterator<Item = String>) {
        self.places.insert(place.into());
        for text in warnings {
            let wording = wording(&text);
            // Two warnings of one point are two caveats, even if they are worded alike.
            let is_alike = |caveat: &&mut Group| {
                caveat.wording == wording && (caveat.text == text || !caveat.places.contains(place))
            };
            if let Some(caveat) = self.caveats.iter_mut().find(is_alike) {
                caveat.has_one_text &= caveat.text == text;
                caveat.places.insert(place.into());
            } else {
                let places = BTreeSet::from([place.to_owned()]);
                self.caveats.push(Group { wording, text, first_place: place.into(), places, has_one_text: true });
            }
        }
    }

    pub fn has_points(&self) -> bool {
        !self.places.is_empty()
    }

    /// A note names a point unless it holds, word for word, at all of them.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.caveats.iter().map(|Group { text, first_place, places, has_one_text, .. }| {
            let holds_everywhere = *has_one_text && places.len() == self.places.len();
            let first_place = if first_place.is_empty() { "This scenario" } else { first_place };
            match places.len() - 1 {
                _ if holds_everywhere => text.clone(),
                0 => format!("{first_place}: {text}"),
                others => format!("{first_place} (and likewise in {}): {text}", plural(others, "other case")),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_says_where_it_holds() {
        let mut caveats = WarningGroups::default();
        caveats.add("x = 1", ["Everywhere.".into(), "Lost 1 node.".into()]);
        caveats.add("x = 2", ["Everywhere.".into(), "Lost 12 nodes.".into()]);
        caveats.add("x = 3", ["Everywhere.".into(), "Only here.".into()]);
        let notes: Vec<String> = caveats.notes().collect();
        assert_eq!(notes, ["Everywhere.", "x = 1 (and likewise in 1 other case): Lost 1 node.", "x = 3: Only here."]);
    }
}
