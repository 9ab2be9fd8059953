//! Which ties matter: the critical ratio with each edge type left out in turn.

use crate::error::{Result, refuse};
use crate::input::parameter::Changes;
use crate::input::scenario::Scenario;
use crate::model::game::{Dilemma, Game};
use crate::plot::data::{Axis, Colour, LABELLED, Mark, Plot, Point};
use crate::plot::prepare::builder::{DraftBuilder, TitleAndCaption};
use crate::plot::prepare::effort::work_budget;
use crate::plot::results::points::Quantity;
use crate::theory::closed_form::ClosedForm;
use crate::theory::ratio::Favoured;
use crate::words::{count, quoted, tuple};
use serde_json::json;

/// The most characters of a type's name under its bar.
const NAME_LENGTH: usize = 16;

pub fn draw(builder: &mut DraftBuilder) -> Result<TitleAndCaption> {
    let set = builder.draft.set.clone();
    let whole = builder.base.with(&set)?;
    let population = &whole.model.population;
    if !population.is_fixed() {
        refuse!(
            "population",
            "this view needs one given network. For a random regular graph, the view \"critical\" varies its degrees."
        );
    }
    if whole.parameter("ratio").is_none() {
        refuse!(
            "game",
            "this game has no B/C, and so no critical ratio to compare. Choose a game with a benefit and a positive cost."
        );
    }
    let left_out = if population.types.len() > 1 { &population.types[..] } else { &[] };
    let mut names = vec!["all ties".to_owned()];
    names.extend(left_out.iter().map(|name| format!("no {}", shortened(name))));
    names.push("formula".into());
    let label = if left_out.is_empty() { "Network" } else { "The network, less one type of tie" };
    builder.draft.plot = Plot::new(Axis::named(label, names), Axis::new("Critical ratio (B/C)*"));

    add_bar(builder, (&whole, set.clone()), 0, "the whole network", "With all ties".into());
    // These bars are only compared by eye.
    builder.options.work_budget =
        work_budget(&whole.model).map(|work| work / if builder.figure.options.joint { 10.0 } else { 5.0 });
    if !left_out.is_empty()
        && matches!(&whole.model.game, Game::Named(game) if game.dilemma == Dilemma::DivisionOfLabor)
    {
        builder.note("Without a type, division of labor also has one task fewer.".into());
    }
    for (kind, name) in left_out.iter().enumerate() {
        let set = [set.clone(), vec![("without".into(), (kind + 1).into())]].concat();
        let case = format!("Without {}", quoted(name));
        match builder.base.with(&set) {
            Ok(rest) => {
                let (kept, all) = (rest.model.population.size, population.size);
                if kept < all {
                    builder.note(format!(
                        "{case} the network falls apart, and its largest part is taken: {} of {} nodes.",
                        count(kept),
                        count(all)
                    ));
                }
                add_bar(builder, (&rest, set), kind + 1, "one type left out", case);
            }
            Err(error) => builder.note(format!("{case} there is no answer: {}", error.message())),
        }
    }
    add_formula(builder, &whole, left_out.len() + 1);
    if left_out.is_empty() {
        return Ok((
            "This network and the paper's formula",
            "Under weak selection, cooperation is favoured at a B/C above the bar, unless a note says otherwise. With \
             several types of tie, this chart also leaves out each in turn.",
        ));
    }
    Ok((
        "Which ties matter",
        "Under weak selection, cooperation is favoured at a B/C above the bar, unless a note says otherwise. If such a bar \
         rises when a type is left out, those ties help cooperation, and if it falls, they hinder it.",
    ))
}

fn shortened(name: &str) -> String {
    let short: String = name.chars().take(NAME_LENGTH).collect();
    if short.len() < name.len() { short + "…" } else { short }
}

fn add_bar(builder: &mut DraftBuilder, (scenario, set): (&Scenario, Changes), place: usize, role: &str, case: String) {
    let (analysis, how) = builder.first_order(scenario);
    let look = Mark::Bars.look(Colour::Series(if place == 0 { 0 } else { 5 }), LABELLED);
    let layer = builder.draft.plot.add_keyed(look, &format!("{role}, {how}"), Vec::new());
    builder.task(analysis, (scenario, set), vec![(layer, Quantity::Ratio { x: place as f64, case })]);
}

/// The paper's formula, for a random regular graph with the network's mean degrees.
fn add_formula(builder: &mut DraftBuilder, whole: &Scenario, place: usize) {
    let population = &whole.model.population;
    let rounded = |&mean: &f64| if mean > 0.0 { mean.round().max(1.0) as u32 } else { 0 };
    let degrees: Vec<u32> = population.mean_degrees.iter().map(rounded).collect();
    // The formula's ratio does not depend on N.
    let regular = json!({"kind": "random-regular", "size": 1_000_000, "degrees": degrees});
    let ratio = |regular: Scenario| ClosedForm::new(&regular.model).ok()?.critical_ratio();
    let graph = format!("a large random regular graph with the mean degrees rounded, {}", tuple(&degrees));
    let Some((Some(ratio), favoured)) = whole.with(&[("population".into(), regular)]).ok().and_then(ratio) else {
        return builder.note(format!("The paper's formula gives no critical ratio for this game on {graph}."));
    };
    let (look, role) = (Mark::Bars.look(Colour::Muted, LABELLED), "the paper's formula");
    builder.draft.plot.add_keyed(look, role, vec![Point::at(place as f64, ratio)]);
    builder.note(format!("The formula is for {graph}. It knows nothing of hubs, loops, weights or influence."));
    if favoured == Favoured::Below {
        builder.note("By the formula, cooperation is favoured below its ratio, and not above.".into());
    }
}
