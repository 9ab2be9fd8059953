//! Makes the draft of a figure: its view, its words and its sliders.

use super::draft::{Draft, Slider};
use super::drafting::Drafting;
use super::preview::is_network;
use super::{views, wording};
use crate::error::Result;
use crate::input::figure::{Control, Figure, View};
use crate::input::parameter;
use crate::input::scenario::Scenario;
use crate::model::fit::misfit;
use crate::model::game::Game;

pub async fn draft(figure: &Figure, base: &Scenario) -> Result<Draft> {
    let first = base.with(&figure.series[0].set).ok();
    let filled = |text: &str| first.as_ref().map_or_else(|| text.into(), |first| wording::filled(text, first));
    let notes = figure.choices.iter().map(|choices| format!("Our choices: {}", filled(choices))).collect();
    let draft = Draft {
        notes,
        seed: figure.seed(),
        set: figure.series[0].set.clone(),
        sliders: sliders(figure, base, &base.with(&figure.set)?),
        ..Draft::default()
    };
    let mut drafting = Drafting::new(figure, base, draft);
    let (title, reading) = views::draw(&mut drafting).await?;
    if matches!(figure.view, View::Fixation | View::Ties) {
        let network = first.as_ref().map(|first| &first.model).filter(|model| is_network(model));
        drafting.draft.notes.extend(network.and_then(|model| misfit(&model.game, &model.population)));
    }
    let mut draft = drafting.finish();
    // The series first, then what the kinds of mark stand for.
    let (series, roles): (Vec<_>, Vec<_>) =
        draft.plot.legend.drain(..).partition(|key| figure.series.iter().any(|series| series.label == key.1));
    draft.plot.legend = [series, roles].concat();
    draft.title = filled(figure.title.as_deref().unwrap_or(title));
    draft.caption = filled(figure.caption.as_deref().unwrap_or(reading));
    if let Some(finding) = wording::finding(figure, base) {
        draft.caption = format!("{} {}", draft.caption, filled(finding));
    }
    Ok(draft)
}

/// The figure's controls, or else ones for the game's parameters and ω.
fn sliders(figure: &Figure, base: &Scenario, scenario: &Scenario) -> Vec<Slider> {
    let defaults = || {
        let mut names = match &scenario.model.game {
            Game::Formula(_) => {
                let names = scenario.rest["game"]["parameters"].as_object().into_iter().flat_map(|map| map.keys());
                names.map(|name| format!("game.parameters.{name}")).collect()
            }
            Game::PerType(games) => (0..games.len()).map(|i| format!("game.games[{i}].benefit")).collect(),
            _ => vec!["game.benefit".into(), "game.cost".into()],
        };
        let has_mutation = matches!(figure.view, View::Abundance | View::Network) && scenario.model.mutation > 0.0;
        let is_simulated = matches!(
            figure.view,
            View::Fixation | View::Probabilities | View::Drift | View::Network | View::Abundance | View::FixationTime
        );
        names.extend(is_simulated.then(|| "selection".into()));
        names.extend(has_mutation.then(|| "mutation".into()));
        let control = |parameter: String| {
            // From the scenario before any slider moved it, so that a range holds still.
            let start = base.parameter(&parameter)?;
            let step = super::draw::scale::tidy(if start == 0.0 { 0.1 } else { start.abs() / 20.0 });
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
