//! Which attribute of an edge in a multinet file is its weight.

use crate::error::{Result, refuse};
use crate::files::network::roles::role::Role;
use crate::files::table::cells::Cell;
use crate::words::quoted;
use std::collections::{BTreeSet, HashMap};

struct Attribute {
    name: String,
    is_numeric: bool,
}

/// The rows under #EDGE ATTRIBUTES. An edge has the values of its layer's own attributes, and then of the common ones.
#[derive(Default)]
pub struct Attributes {
    by_layer: HashMap<String, Vec<Attribute>>,
    common: Vec<Attribute>,
    /// The place of each layer's weight, once it is known.
    places: HashMap<String, Option<usize>>,
    /// The attributes that were taken for weights.
    taken: BTreeSet<String>,
}

impl Attributes {
    pub fn declare(&mut self, row: &[Cell]) {
        let (list, name, kind) = match row {
            [name, kind] => (&mut self.common, name, kind),
            [layer, name, kind] => (self.by_layer.entry(layer.to_string()).or_default(), name, kind),
            // Those of edges between layers.
            _ => return,
        };
        let is_numeric = ["numeric", "double", "integer"].iter().any(|word| kind.eq_ignore_ascii_case(word));
        list.push(Attribute { name: name.to_string(), is_numeric });
    }

    /// The place of the weight among the values of an edge in this layer.
    pub fn weight_place(&mut self, layer: &str, is_wanted: bool) -> Result<Option<usize>> {
        if let Some(&place) = self.places.get(layer) {
            return Ok(place);
        }
        let all: Vec<&Attribute> = self.by_layer.get(layer).into_iter().flatten().chain(&self.common).collect();
        let mut candidates: Vec<usize> =
            (0..all.len()).filter(|&i| Role::of_heading(&all[i].name) == Some(Role::Weight)).collect();
        // A number by another name could be a year, so it is a weight only if weights were asked for.
        if candidates.is_empty() && is_wanted {
            candidates = (0..all.len()).filter(|&i| all[i].is_numeric).collect();
        }
        let place = match candidates[..] {
            [one, other, ..] if is_wanted => refuse!(
                "weighted",
                "in the layer {}, both {} and {} could be the weight. Under #EDGE ATTRIBUTES, name one \"weight\" and rename the other.",
                quoted(layer),
                quoted(&all[one].name),
                quoted(&all[other].name)
            ),
            [place] => {
                self.taken.insert(quoted(&all[place].name));
                Some(place)
            }
            // A value that nothing declares follows the layer directly.
            [] => (all.is_empty() && is_wanted).then_some(0),
            [_, _, ..] => None,
        };
        self.places.insert(layer.into(), place);
        Ok(place)
    }

    /// Says where the weights came from.
    pub fn note(&self) -> Option<String> {
        let names: Vec<&str> = self.taken.iter().map(String::as_str).take(5).collect();
        (!names.is_empty()).then(|| format!("The weights are the edge attribute {}.", names.join(" or ")))
    }
}
