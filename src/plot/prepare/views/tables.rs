//! The views that are tables.

use crate::error::{Result, refuse};
use crate::input::scenario::Scenario;
use crate::model::configurations;
use crate::model::game::Game;
use crate::model::population::default_types;
use crate::model::rule::Update;
use crate::plot::data::Table;
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::theory::closed_form::ClosedForm;
use crate::theory::coefficients::coefficient_counts;
use crate::words::{count, number, subscript, tuple};
use serde_json::Value;

const MOST_ROWS: u64 = 20_000;

fn degrees(scenario: &Scenario) -> Result<&[u32]> {
    match scenario.model.population.shared_degrees() {
        Some(degrees) => Ok(degrees),
        None => refuse!(
            "population",
            "this table needs every node to have the same degrees. In the network view, select a node to see its payoff."
        ),
    }
}

pub fn payoffs(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let scenario = builder.base.with(&builder.draft.set)?;
    let (degrees, game) = (degrees(&scenario)?, &scenario.model.game);
    if !scenario.model.payoffs.is_counted() {
        refuse!(
            "game",
            "here a payoff depends on more than the numbers of cooperating neighbours, so it has no table. \
             In the network view, select a node to see its payoff."
        );
    }
    if configurations::count(degrees) > MOST_ROWS {
        refuse!(
            "population",
            "the payoff table would have more than {} rows. Lower the degrees to list it.",
            count(MOST_ROWS)
        );
    }
    // The columns of a payoff file, so that the table can be edited and read back.
    let head = (1..=degrees.len()).map(|i| format!("s{i}")).chain(["a".into(), "b".into()]).collect();
    let mut table = Table { head, rows: Vec::new() };
    configurations::for_each(degrees, |s| {
        let payoffs = [true, false].map(|is_a| Value::from(game.payoff(is_a, degrees, s) + 0.0));
        table.rows.push(s.iter().map(|&s| s.into()).chain(payoffs).collect());
    });
    builder.draft.table = Some(table);
    let population = &scenario.model.population;
    if population.types != default_types(population.types.len()) {
        let name = |(i, name)| format!("s{}: {name}", subscript(i + 1));
        let types: Vec<String> = population.types.iter().enumerate().map(name).collect();
        builder.note(format!("Edge types. {}.", types.join("; ")));
    }
    Ok((
        "Payoff table",
        "What a cooperator (a) and a defector (b) get, for each number of cooperating neighbours of each type.",
    ))
}

pub fn counts(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let mut table = Table {
        head: ["Degrees", "Configurations", "General game", "Per-type game"].map(String::from).into(),
        rows: Vec::new(),
    };
    for series in &builder.figure.series {
        let scenario = builder.base.with(&series.set)?;
        let degrees = degrees(&scenario)?;
        if scenario.model.population.uneven_influence().is_some() || !scenario.model.payoffs.is_counted() {
            refuse!(
                "view",
                "these counts hold only where all neighbours are as likely to be copied, and a payoff depends on \
                 their numbers alone. Use the measured critical ratio, in the view \"fixation\"."
            );
        }
        let (general, per_type) = coefficient_counts(degrees);
        let all: f64 = degrees.iter().map(|&g| f64::from(g) + 1.0).product();
        table.rows.push(vec![tuple(degrees).into(), all.into(), general.round().into(), per_type.into()]);
    }
    builder.draft.table = Some(table);
    Ok((
        "Distinct structure coefficients",
        "Types of the same degree share their coefficients, and a sum of per-type games needs only each degree's marginal.",
    ))
}

pub fn matrix(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let scenario = builder.base.with(&builder.draft.set)?;
    let model = &scenario.model;
    let Some([[alpha, beta], [gamma, theta]]) = model.game.unified_matrix(&model.population.mean_degrees) else {
        refuse!(
            "game",
            "only pairwise games have a matrix. Choose matrix, donation or snowdrift, or a per-type game of these."
        );
    };
    degrees(&scenario)?;
    let form: ClosedForm = builder.closed_form(&scenario, "")?;
    let rows = vec![vec!["A".into(), alpha.into(), beta.into()], vec!["B".into(), gamma.into(), theta.into()]];
    builder.draft.table = Some(Table { head: ["Player", "Against A", "Against B"].map(String::from).into(), rows });
    // The mean number of A-neighbours under σ, over the mean number of B-neighbours.
    let by_total = form.coefficients.sigma();
    let mean: f64 = by_total.iter().zip(0..).map(|(sigma, s)| sigma * f64::from(s)).sum();
    let sigma = mean / (by_total.len() as f64 - 1.0 - mean);
    let closed = if model.update == Update::DeathBirth && !form.is_ring() { "(k + 1)/(k − 1) = " } else { "" };
    let outcome = match form.gain() {
        gain if gain > 0.0 => "A is favoured",
        gain if gain < 0.0 => "B is favoured",
        _ => "neither is favoured",
    };
    let [sigma, left, right] = [sigma, sigma * alpha + beta, gamma + sigma * theta].map(|x| number(x, 4));
    builder.note(format!(
        "With σ = {closed}{sigma}, σα + β = {left} and γ + σθ = {right}, so {outcome} under weak selection."
    ));
    if matches!(&model.game, Game::PerType(games) if games.iter().any(|(game, _)| game.is_per_player())) {
        builder
            .note("A type whose game is averaged or shared counts as one tie in the mean, whatever its degree.".into());
    }
    Ok((
        "The unified matrix",
        "Pairwise games on several edge types act as one matrix [[α, β], [γ, θ]]: their mean, weighted by degree. A is favoured when σα + β > γ + σθ.",
    ))
}
