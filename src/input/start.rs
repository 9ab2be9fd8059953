//! The `start` of a scenario.

use super::form::{self, Holds, Key};
use crate::error::{Result, refuse};
use crate::model::population::Population;
use crate::model::start::Start;
use crate::text::json::Field;
use crate::text::names;
use crate::words::{count, number, quoted};
use std::collections::HashMap;

const NODES: Holds = Holds::List { item: &Holds::Name, least: 0, most: None };
const STRATEGIES: &[Key] =
    &[Key::optional("A", NODES, "The nodes that play A."), Key::optional("B", NODES, "The nodes that play B.")];

pub const KEYS: &[Key] = &[
    Key::optional(
        "shares",
        Holds::List { item: &Holds::Between(0.0, 1.0), least: 2, most: Some(2) },
        "The chances that a node plays A and B, which add up to 1. By default they are equal.",
    ),
    Key::optional("nodes", Holds::Object(STRATEGIES), "Nodes that are then given a strategy, by name."),
];

pub fn read(field: &Field, population: &Population) -> Result<Start> {
    form::allow(field, KEYS)?;
    Ok(Start {
        share_of_a: field.optional("shares", share_of_a)?.unwrap_or(0.5),
        nodes: field.optional("nodes", |nodes| named_nodes(nodes, population))?.unwrap_or_default(),
    })
}

fn share_of_a(field: &Field) -> Result<f64> {
    let shares = field.sized(2, "strategy")?.list(Field::non_negative)?;
    let total = shares[0] + shares[1];
    if (total - 1.0).abs() > 1e-6 {
        refuse!(&field.path, "these add up to {}. Give shares that add up to 1, such as [0.9, 0.1].", number(total, 7));
    }
    Ok(shares[0] / total)
}

fn named_nodes(field: &Field, population: &Population) -> Result<Vec<(u32, bool)>> {
    form::allow(field, STRATEGIES)?;
    let named = population.named_nodes();
    let places: Option<HashMap<String, u32>> =
        named.map(|shape| (0..population.size).map(|v| (shape.node_name(v as usize), v)).collect());
    let place = |node: &Field| {
        let name = names::name(node.value).ok_or_else(|| node.expected("the name or the number of a node"))?;
        let (found, remedy) = match &places {
            Some(places) => (places.get(&*name).copied(), "Name one that the network has.".into()),
            None => {
                let remedy = format!("Give a number from 0 to {}.", count(population.size - 1));
                (name.parse().ok().filter(|&v| v < population.size), remedy)
            }
        };
        found.ok_or_else(|| node.error(format!("there is no node {}. {remedy}", quoted(&name))))
    };
    let mut strategies = vec![None; population.size as usize];
    for (key, is_a) in [("A", true), ("B", false)] {
        let Some(list) = field.get(key) else { continue };
        for node in list.items()? {
            if strategies[place(&node)? as usize].replace(is_a) == Some(!is_a) {
                return Err(node.error("this node is also listed under A. Give it one strategy."));
            }
        }
    }
    Ok(strategies.into_iter().zip(0..).filter_map(|(is_a, v)| Some((v, is_a?))).collect())
}
