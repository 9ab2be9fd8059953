//! The `layers` of a drawn population: a family for each edge type.

use super::form::{self, Definition, Form, Holds, Key, Whole};
use crate::error::Result;
use crate::model::family::{Family, LEAST_CONNECTED_DEGREE, whole_degree};
use crate::model::limits;
use crate::text::json::Field;

pub const LAYER: Definition =
    Definition::new("Layer", Holds::Tagged(forms), "The family of graphs from which one edge type is drawn.");

/// A reader also gets N.
type Reader = fn(&Field, u32) -> Result<Family>;

const FAMILIES: &[(Form, Reader)] = &[
    (family("regular", "Regular", "Every node has the same number of ties.", &[&[REGULAR_DEGREE]]), regular),
    (family("erdos-renyi", "Erdős–Rényi", "Every pair is as likely to be tied.", &[&[DEGREE]]), erdos_renyi),
    (
        family("scale-free", "Scale-free", "New nodes prefer to attach to those with many ties.", &[&[LINKED_DEGREE]]),
        scale_free,
    ),
    (
        family("small-world", "Small world", "A ring with some ties rewired at random.", &[&[LINKED_DEGREE, REWIRING]]),
        small_world,
    ),
    (
        family("communities", "Communities", "Equal blocks, with random ties.", &[&[DEGREE, COMMUNITIES, MIXING]]),
        communities,
    ),
    (family("complete", "Complete", "Every pair is tied.", &[]), |_, _| Ok(Family::Complete)),
    (family("star", "Star", "One node is tied to all others.", &[]), |_, _| Ok(Family::Star)),
];

const fn family(name: &'static str, title: &'static str, doc: &'static str, keys: &'static [&'static [Key]]) -> Form {
    Form { tag: "family", ..Form::new(name, title, doc, keys) }
}

fn forms() -> Vec<Form> {
    FAMILIES.iter().map(|&(form, _)| form).collect()
}

const REGULAR_DEGREE: Key =
    Key::required("degree", Holds::Whole(Whole { least: 0, most: limits::DEGREE }), "The ties of each node.")
        .label("Degree")
        .start("4")
        .slider(0.0, 20.0, 1.0);
const DEGREE: Key = mean_degree(0.0);
const LINKED_DEGREE: Key = mean_degree(LEAST_CONNECTED_DEGREE);

const fn mean_degree(least: f64) -> Key {
    Key::required("degree", Holds::Between(least, f64::INFINITY), "The mean number of ties of a node.")
        .label("Mean degree")
        .start("4")
        .slider(least, 20.0, 1.0)
}

const SHARE: Holds = Holds::Between(0.0, 1.0);
const REWIRING: Key = Key::optional("rewiring", SHARE, "The chance that a tie of the ring is moved.")
    .default("0.1")
    .label("Rewiring")
    .slider(0.0, 1.0, 0.01);
const BLOCKS: Whole = Whole { least: 2, most: limits::SIZE };
const COMMUNITIES: Key = Key::required("communities", Holds::Whole(BLOCKS), "The number of blocks.")
    .label("Communities")
    .start("4")
    .slider(2.0, 20.0, 1.0);
const MIXING: Key = Key::required("mixing", SHARE, "The share of ties that run between blocks.")
    .label("Mixing")
    .start("0.1")
    .slider(0.0, 1.0, 0.01);

/// A layer that can exist on so many nodes.
pub fn read(field: &Field, size: u32) -> Result<Family> {
    let (form, read) = FAMILIES[form::select(field, &forms())?];
    form.allow(field)?;
    let family = read(field, size)?;
    family.check(&field.path, size)?;
    Ok(family)
}

fn degree(layer: &Field) -> Result<f64> {
    layer.require("degree")?.non_negative()
}

fn share(field: &Field) -> Result<f64> {
    let share = field.number()?;
    if (0.0..=1.0).contains(&share) { Ok(share) } else { Err(field.expected("a number from 0 to 1")) }
}

fn regular(layer: &Field, size: u32) -> Result<Family> {
    Ok(Family::Regular { degree: whole_degree(&layer.path_to("degree"), size, degree(layer)?)? })
}

fn erdos_renyi(layer: &Field, _: u32) -> Result<Family> {
    Ok(Family::ErdosRenyi { degree: degree(layer)? })
}

fn scale_free(layer: &Field, _: u32) -> Result<Family> {
    Ok(Family::ScaleFree { degree: degree(layer)? })
}

fn small_world(layer: &Field, _: u32) -> Result<Family> {
    Ok(Family::SmallWorld { degree: degree(layer)?, rewiring: layer.optional("rewiring", share)?.unwrap_or(0.1) })
}

fn communities(layer: &Field, _: u32) -> Result<Family> {
    let (blocks, mixing) = (BLOCKS.read(&layer.require("communities")?)?, share(&layer.require("mixing")?)?);
    Ok(Family::Communities { degree: degree(layer)?, blocks, mixing })
}
