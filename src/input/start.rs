//! The `start` of a scenario.

use super::form::{self, Holds, Key};
use super::strategies;
use crate::error::{Result, refuse};
use crate::model::population::Population;
use crate::model::start::Start;
use crate::text::json::Field;
use crate::text::names;
use crate::words::{count, number, quoted};
use std::collections::HashMap;

const NODES: Holds = Holds::List { item: &Holds::Name, least: 0, most: None };

pub const KEYS: &[Key] = &[
    Key::optional(
        "shares",
        strategies::each(&Holds::Between(0.0, 1.0)),
        "The chance that a node plays each strategy. They add up to 1, and by default are equal.",
    ),
    Key::optional("nodes", Holds::Map(&NODES), "For any strategy, the names of nodes that are then given it."),
];

pub fn read(field: &Field, population: &Population, strategies: &[&str]) -> Result<Start> {
    form::allow(field, KEYS)?;
    let given = field.optional("shares", |field| shares(field, strategies.len()))?;
    Ok(Start {
        shares: given.unwrap_or(Start::even(strategies.len()).shares),
        nodes: field.optional("nodes", |nodes| named_nodes(nodes, population, strategies))?.unwrap_or_default(),
    })
}

fn shares(field: &Field, strategies: usize) -> Result<Vec<f64>> {
    let shares = field.sized(strategies, "strategy")?.list(Field::non_negative)?;
    let total: f64 = shares.iter().sum();
    if (total - 1.0).abs() > 1e-6 {
        refuse!(&field.path, "these add up to {}. Give shares that add up to 1.", number(total, 7));
    }
    Ok(shares.iter().map(|share| share / total).collect())
}

fn named_nodes(field: &Field, population: &Population, strategies: &[&str]) -> Result<Vec<(u32, u8)>> {
    field.allow(strategies)?;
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
    let mut given = vec![None; population.size as usize];
    for (strategy, name) in (0..).zip(strategies) {
        let Some(list) = field.get(name) else { continue };
        for node in list.items()? {
            if let Some(other) = given[place(&node)? as usize].replace(strategy).filter(|&other| other != strategy) {
                let other = quoted(strategies[usize::from(other)]);
                return Err(node.error(format!("this node is also listed under {other}. Give it one strategy.")));
            }
        }
    }
    Ok(given.into_iter().zip(0..).filter_map(|(strategy, v)| Some((v, strategy?))).collect())
}
