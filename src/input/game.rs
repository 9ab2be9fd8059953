//! The `game` of a scenario.

use super::formula;
use super::json::Field;
use crate::error::{Result, refuse};
use crate::model::game::{Dilemma, Formula, Game, Named};
use crate::model::population::Population;
use crate::model::{configurations, limits};
use crate::words::count;
use std::sync::Arc;

/// The ties that a game is played over.
#[derive(Clone, Copy)]
struct Seats<'a> {
    types: usize,
    /// The degrees, if every player has the same.
    degrees: Option<&'a [u32]>,
    inside_per_type: bool,
}

pub fn read(field: &Field, population: &Population) -> Result<Game> {
    game(field, Seats { types: population.types.len(), degrees: population.shared_degrees(), inside_per_type: false })
}

fn game(field: &Field, seats: Seats) -> Result<Game> {
    let kinds = [&Dilemma::NAMES.map(|entry| entry.0)[..], &["matrix", "per-type", "table", "formula"]].concat();
    let place = field.require("kind")?.one_of(&kinds)?;
    match kinds[place] {
        "matrix" => matrix(field),
        "per-type" => per_type(field, seats),
        "table" => table(field, seats),
        "formula" => formula(field, seats),
        _ => named(field, Dilemma::NAMES[place].1, Dilemma::NAMES[place].2),
    }
}

fn named(field: &Field, dilemma: Dilemma, extras: &[&str]) -> Result<Game> {
    field.allow(&[&["kind", "benefit", "cost", "noise"], extras].concat())?;
    let noise = field.optional("noise", |noise| {
        noise.allow(&["benefitVariance", "costVariance"])?;
        let variance = |key| noise.optional(key, Field::non_negative).map(Option::unwrap_or_default);
        Ok((variance("benefitVariance")?, variance("costVariance")?))
    })?;
    Ok(Game::Named(Named {
        dilemma,
        benefit: field.require("benefit")?.number()?,
        cost: field.require("cost")?.number()?,
        threshold: if extras.contains(&"threshold") {
            field.require("threshold")?.small_integer(1, limits::DEGREE + 1)?
        } else {
            1
        },
        accumulative: field.optional("accumulative", Field::boolean)?.unwrap_or(false),
        noise: noise.unwrap_or_default(),
    }))
}

fn matrix(field: &Field) -> Result<Game> {
    field.allow(&["kind", "payoffs"])?;
    let row = |row: &Field| row.sized(2, "strategy of the partner")?.list(Field::number).map(|x| [x[0], x[1]]);
    let rows = field.require("payoffs")?.sized(2, "strategy")?.list(row)?;
    Ok(Game::Matrix([rows[0], rows[1]]))
}

fn per_type(field: &Field, seats: Seats) -> Result<Game> {
    if seats.inside_per_type {
        refuse!(field.path_to("kind"), "a per-type game cannot hold another. Give this type's game directly.");
    }
    field.allow(&["kind", "games", "weights"])?;
    let weights =
        field.optional("weights", |weights| weights.sized(seats.types, "edge type")?.list(Field::non_negative))?;
    let mut games = Vec::new();
    for (i, item) in field.require("games")?.sized(seats.types, "edge type")?.items()?.enumerate() {
        let seats = Seats { types: 1, degrees: seats.degrees.map(|degrees| &degrees[i..=i]), inside_per_type: true };
        games.push((game(&item, seats)?, weights.as_ref().map_or(1.0, |weights| weights[i])));
    }
    Ok(Game::PerType(games))
}

/// Refuses a payoff table with too many rows.
pub fn check_table_size(field: &str, degrees: &[u32]) -> Result<()> {
    if configurations::count(degrees) > limits::TABLE {
        let limit = count(limits::TABLE);
        refuse!(
            field,
            "a table for these degrees is past the limit of {limit} entries. Use a per-type or a formula game."
        );
    }
    Ok(())
}

fn table(field: &Field, seats: Seats) -> Result<Game> {
    fn flatten(field: &Field, degrees: &[u32], depth: usize, flat: &mut Vec<f64>) -> Result<()> {
        let Some(&g) = degrees.get(depth) else { return field.number().map(|x| flat.push(x)) };
        let each = format!("value of s{} from 0 to {g}", depth + 1);
        field.sized(g as usize + 1, &each)?.items()?.try_for_each(|item| flatten(&item, degrees, depth + 1, flat))
    }

    field.allow(&["kind", "a", "b"])?;
    let Some(degrees) = seats.degrees else {
        refuse!(&field.path, "a table needs every node to have the same degrees. On this network, use a formula game.");
    };
    check_table_size(&field.path, degrees)?;
    let (mut a, mut b) = (Vec::new(), Vec::new());
    flatten(&field.require("a")?, degrees, 0, &mut a)?;
    flatten(&field.require("b")?, degrees, 0, &mut b)?;
    Ok(Game::Table(Arc::new([b, a])))
}

fn formula(field: &Field, seats: Seats) -> Result<Game> {
    field.allow(&["kind", "a", "b", "parameters"])?;
    let (mut names, mut parameters) = (Vec::new(), Vec::new());
    if let Some(given) = field.get("parameters") {
        for (name, value) in given.entries()? {
            if !formula::is_free_name(name) {
                refuse!(
                    value.path,
                    "this name is taken or malformed. Use letters, digits and _, and avoid s, k, s1…, g1…."
                );
            }
            names.push(name);
            parameters.push(value.number()?);
        }
    }
    let expression =
        |key| field.require(key).and_then(|text| formula::parse(text.text()?, &text.path, seats.types, &names));
    let (a, b) = (expression("a")?, expression("b")?);
    let place = |name| names.iter().position(|known| *known == name);
    let benefit_and_cost = [("B", "C"), ("benefit", "cost"), ("b", "c")]
        .iter()
        .find_map(|&(benefit, cost)| place(benefit).zip(place(cost)))
        .filter(|&(benefit, _)| a.order_in(benefit).max(b.order_in(benefit)) <= 1);
    Ok(Game::Formula(Formula { payoffs: Arc::new([b, a]), parameters, benefit_and_cost }))
}
