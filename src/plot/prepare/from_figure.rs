//! Makes the draft of a figure: its view, its title, its caption and its sliders.

use super::builder::DraftBuilder;
use super::effort::is_network;
use super::views;
use super::{Draft, Slider};
use crate::error::Result;
use crate::input::figure::{Control, Figure, View};
use crate::input::parameter;
use crate::input::scenario::Scenario;
use crate::model::Model;
use crate::model::fit::misfit;
use crate::model::game::Game;
use crate::plot::draw::scale::tidy;
use crate::plot::draw::text;
use crate::words::number;

pub async fn draft(figure: &Figure, base: &Scenario) -> Result<Draft> {
    let first = base.with(&figure.series[0].set).ok();
    if !figure.view.shows_all_strategies() {
        let check = if figure.view == View::PayoffTable { Model::check_pair } else { Model::check_usual_rule };
        let mut scenarios = figure.series.iter().filter_map(|series| base.with(&series.set).ok());
        scenarios.try_for_each(|scenario| check(&scenario.model))?;
    }
    let filled = |text: &str| first.as_ref().map_or_else(|| text.into(), |first| with_values(text, first));
    let notes = figure.choices.iter().map(|choices| format!("{}{}", super::CHOICES, filled(choices))).collect();
    let draft = Draft {
        notes,
        seed: figure.seed(),
        set: figure.series[0].set.clone(),
        sliders: sliders(figure, base, &base.with(&figure.set)?),
        ..Draft::default()
    };
    let mut builder = DraftBuilder::new(figure, base, draft);
    let (title, caption) = views::draw(&mut builder).await?;
    if matches!(figure.view, View::Fixation | View::Ties) {
        let network = first.as_ref().map(|first| &first.model).filter(|model| is_network(model));
        let misfit = network.and_then(|model| misfit(&model.game, &model.population));
        builder.draft.notes.extend(misfit.map(|warning| warning.to_string()));
    }
    let mut draft = builder.finish();
    // The series first, then what the kinds of mark stand for.
    let (series, roles): (Vec<_>, Vec<_>) =
        draft.plot.legend.drain(..).partition(|key| figure.series.iter().any(|series| series.label == key.1));
    draft.plot.legend = [series, roles].concat();
    draft.title = filled(figure.title.as_deref().unwrap_or(title));
    draft.caption = filled(figure.caption.as_deref().unwrap_or(caption));
    if let Some(finding) = finding(figure, base) {
        draft.caption = format!("{} {}", draft.caption, filled(finding));
    }
    if let Some(first) = first.filter(|first| first.model.strategies.are_named() && !figure.view.shows_all_strategies())
    {
        name_pair(&mut draft, &first.model);
    }
    Ok(draft)
}

/// Puts the names of A and B into the symbols on a plot, as in ρ(loner), and says which is which.
fn name_pair(draft: &mut Draft, model: &Model) {
    let ([a, b], plot) = (model.pair_names(), &mut draft.plot);
    let roles = plot.layers.iter_mut().map(|layer| &mut layer.role);
    let keys = plot.legend.iter_mut().map(|(_, label)| label);
    for label in [&mut plot.x.label, &mut plot.y.label, &mut draft.caption].into_iter().chain(roles).chain(keys) {
        let named = |(run, is_subscript): (&str, bool)| match is_subscript {
            true => format!("({})", if run == "A" { a } else { b }),
            false => run.into(),
        };
        *label = text::runs(label).into_iter().map(named).collect();
    }
    let others = if model.strategies.count() > 2 { " The other strategies are left out." } else { "" };
    draft.notes.push(format!("A, or the cooperator, stands for {a}, and B for {b}.{others}"));
}

/// The figure's controls, or else ones for the game's parameters and ω.
fn sliders(figure: &Figure, base: &Scenario, scenario: &Scenario) -> Vec<Slider> {
    let defaults = || {
        let mut names = match &scenario.model.game {
            Game::Formula(_) if scenario.rest["game"]["kind"] == "constant" => {
                (0..scenario.model.strategies.count()).map(|i| format!("game.payoffs[{i}]")).collect()
            }
            Game::Formula(_) => {
                let names = scenario.rest["game"]["parameters"].as_object().into_iter().flat_map(|map| map.keys());
                names.map(|name| format!("game.parameters.{name}")).collect()
            }
            Game::PerType(games) => (0..games.len()).map(|i| format!("game.games[{i}].benefit")).collect(),
            _ => vec!["game.benefit".into(), "game.cost".into()],
        };
        let has_mutation = !figure.view.leaves_out_mutation() && scenario.model.mutation > 0.0;
        let is_simulated = figure.view.shows_all_strategies()
            || matches!(
                figure.view,
                View::Fixation | View::Probabilities | View::Drift | View::Abundance | View::FixationTime
            );
        names.extend((is_simulated && !scenario.model.copies_best).then(|| "selection".into()));
        names.extend((is_simulated && has_mutation).then(|| "mutation".into()));
        let control = |parameter: String| {
            // From the scenario before any slider moved it, so that a range holds still.
            let start = base.parameter(&parameter)?;
            let step = tidy(if start == 0.0 { 0.1 } else { start.abs() / 20.0 });
            Some(Control {
                parameter,
                label: None,
                range: (if start < 0.0 { -60.0 * step } else { 0.0 }, 60.0 * step),
                step,
            })
        };
        names.into_iter().filter_map(control).collect()
    };
    let slider = |Control { parameter, label, range, step }| {
        Some(Slider {
            label: label.unwrap_or_else(|| parameter::label(&parameter)),
            value: scenario.parameter(&parameter)?,
            parameter,
            range,
            step,
        })
    };
    figure.controls.clone().unwrap_or_else(defaults).into_iter().filter_map(slider).collect()
}

/// A parameter's value, or for a list of numbers such as `population.degrees` all of them.
fn written_value(name: &str, scenario: &Scenario) -> Option<String> {
    let written = |name: &str| scenario.parameter(name).map(|x| number(x, 6));
    written(name).or_else(|| {
        let items: Vec<String> = (0..).map_while(|i| written(&format!("{name}[{i}]"))).collect();
        (!items.is_empty()).then(|| format!("({})", items.join(", ")))
    })
}

/// The text with the value of each `{{parameter}}` in its place. Braces around anything else stay.
fn with_values(text: &str, scenario: &Scenario) -> String {
    let mut parts = text.split("{{");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once("}}").and_then(|(name, rest)| Some((written_value(name, scenario)?, rest))) {
            Some((value, rest)) => result.extend([&value, rest]),
            None => result.extend(["{{", part]),
        }
    }
    result
}

/// The figure's finding, unless `set` has changed the scenario in which it was found.
fn finding<'a>(figure: &'a Figure, base: &Scenario) -> Option<&'a str> {
    let is_unchanged = figure.set.iter().all(|(name, value)| {
        value.as_f64().zip(base.parameter(name)).is_some_and(|(now, before)| (now - before).abs() <= 1e-12 * now.abs())
    });
    figure.finding.as_deref().filter(|_| is_unchanged)
}
