//! The scenario: the one value that describes a model.

use super::form::{self, Holds, Key, NON_NEGATIVE, Whole};
use super::{game, population, start, strategies};
use crate::error::{Result, refuse};
use crate::model::population::Population;
use crate::model::rule::{Fitness, Update};
use crate::model::strategies::{DEFAULT_NAMES, Strategies};
use crate::model::{Model, limits};
use crate::text::json::{self, Field};
use serde_json::Value;
use std::sync::Arc;

/// The newest scenario format.
pub const VERSION: u64 = 1;

const KEYS: &[Key] = &[
    Key::optional("version", Holds::Whole(Whole { least: 1, most: VERSION as u32 }), "The version of the format."),
    Key::required("population", Holds::Defined(&population::POPULATION), "Who is tied to whom."),
    Key::optional("strategies", strategies::NAMES, "The names of the strategies, from 2 to 8.")
        .default(r#"["A", "B"]"#),
    Key::optional("pair", strategies::PAIR, "The two strategies that are A and B, in an analysis for two."),
    Key::required("game", Holds::Defined(&game::GAME), "What the players get."),
    Key::optional("selection", NON_NEGATIVE, "ω, the strength of selection.")
        .default("0.01")
        .label("Selection ω")
        .slider(0.0, 0.1, 0.001),
    Key::optional(
        "mutation",
        Holds::Between(0.0, 1.0),
        "u, the chance that a node which takes a strategy takes a random one instead.",
    )
    .default("0")
    .label("Mutation u")
    .slider(0.0, 0.2, 0.002),
    Key::optional(
        "update",
        Holds::Choice(rule_choices),
        "The update rule. `fermi` is another name for `pairwise-comparison`.",
    )
    .default(r#""death-birth""#)
    .label("Update"),
    Key::optional(
        "fitness",
        Holds::Choice(|| form::titled_choices(&Fitness::NAMES, Fitness::title)),
        "How a payoff π becomes a fitness: 1 − ω + ωπ, or exp(ωπ).",
    )
    .default(r#""linear""#)
    .label("Fitness"),
    Key::optional(
        "synchronous",
        Holds::Boolean,
        "For `evolve`: in a time step, every node updates once, from the old state.",
    )
    .default("false"),
    Key::optional("start", Holds::Object(start::KEYS), "For `evolve` and the live network: the first strategies."),
    Key::optional("$schema", Holds::Text, "The address of the JSON Schema, for editors."),
];

/// The names of a rule beside [`Update::NAMES`], which no menu offers. `best-neighbour` has no [`Update`].
const OTHER_RULES: [(&str, Option<Update>); 2] =
    [("fermi", Some(Update::PairwiseComparison)), ("best-neighbour", None)];

fn rule_choices() -> Vec<form::Choice> {
    let others = form::titled_choices(&OTHER_RULES, |_| "");
    form::titled_choices(&Update::NAMES, Update::title).into_iter().chain(others).collect()
}

fn rule(field: &Field) -> Result<Option<Update>> {
    field.choice(&[&Update::NAMES.map(|(name, update)| (name, Some(update)))[..], &OTHER_RULES].concat())
}

#[cfg(all(test, not(target_arch = "wasm32")))]
pub const SCENARIO: form::Definition = form::Definition::new(
    "Scenario",
    Holds::Object(KEYS),
    "A model: who is tied to whom, what they play, and how strategies spread.",
);

/// A validated population, game and update rule. `docs/scenario.md` describes the format.
#[derive(Debug, Clone)]
pub struct Scenario {
    pub(crate) model: Model,
    /// The JSON of the population, which can be large and is shared between the points of a sweep.
    pub(crate) population: Arc<Value>,
    /// The JSON of everything else.
    pub(crate) rest: Value,
    /// The same for each model of [`Model::curve`].
    pub(crate) curve: Vec<Value>,
    /// For a sweep over `population.file`: each file's name, and the population that was read from it.
    pub(crate) networks: Arc<Vec<(Value, Arc<Value>)>>,
}

/// Refuses a document from a later release. `what` names its kind.
pub fn check_version(document: &Field, what: &str) -> Result<()> {
    match document.optional("version", |version| version.integer(1, u32::MAX.into()))? {
        Some(version) if version > VERSION => {
            refuse!(
                document.path_to("version"),
                "this {what} has version {version}, and this release reads up to version {VERSION}. Update edgegames."
            )
        }
        _ => Ok(()),
    }
}

impl Scenario {
    /// Reads a scenario from JSON text.
    ///
    /// # Errors
    /// If the text is not JSON, a key is unknown or missing, a limit is passed, or the population cannot exist.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(json::parse(text, "scenario")?)
    }

    pub(crate) fn from_value(mut value: Value) -> Result<Self> {
        let root = Field::root(&value, "scenario");
        check_keys(&root)?;
        let population = Arc::new(population::read(&root.require("population")?)?);
        let source = value.as_object_mut().and_then(|map| map.remove("population")).unwrap_or_default();
        Self::assemble(population, Arc::new(source), value)
    }

    /// Reads everything but the population, which is already built.
    pub(crate) fn assemble(built: Arc<Population>, population: Arc<Value>, rest: Value) -> Result<Self> {
        let root = Field::root(&rest, "scenario");
        check_keys(&root)?;
        let own_names = root.optional("strategies", strategies::names)?;
        let own_names = own_names.unwrap_or_else(|| DEFAULT_NAMES.map(String::from).into());
        let names: Vec<&str> = own_names.iter().map(String::as_str).collect();
        let game = game::read(&root.require("game")?, &built, &names)?;
        let pair = root.optional("pair", |field| strategies::pair(field, &names, &game))?;
        let selection = root.optional("selection", Field::non_negative)?.unwrap_or(0.01);
        let rule = root.optional("update", rule)?.unwrap_or(Some(Update::DeathBirth));
        let (update, copies_best) = (rule.unwrap_or(Update::DeathBirth), rule.is_none());
        let is_synchronous = root.optional("synchronous", Field::boolean)?.unwrap_or(false);
        if is_synchronous && update.draws_parent() {
            refuse!("synchronous", "birth-death picks one parent at a time. Remove this, or choose another rule.");
        }
        let start = root.optional("start", |field| start::read(field, &built, &names))?.map(Arc::new);
        let fitness = root.optional("fitness", |field| field.choice(&Fitness::NAMES))?.unwrap_or(Fitness::Linear);
        let mutation = root.optional("mutation", mutation)?.unwrap_or(0.0);
        let strategies = Strategies::new(own_names, game, &built)?;
        let model = Model {
            mutation,
            copies_best,
            is_synchronous,
            start,
            ..Model::new(built, strategies, pair, selection, update, fitness)?
        };
        Ok(Self { model, population, rest, curve: Vec::new(), networks: Arc::default() })
    }

    /// This scenario with the points of a curve on its population. Each is the JSON of all but that population.
    pub(crate) fn with_curve(mut self, points: Vec<Value>) -> Result<Self> {
        let model = |rest: &Value| Self::assemble(self.model.population.clone(), self.population.clone(), rest.clone());
        self.model.curve = points.iter().map(|rest| Ok(model(rest)?.model)).collect::<Result<_>>()?;
        Ok(Self { curve: points, ..self })
    }

    /// The scenario as JSON, in full.
    pub(crate) fn to_value(&self) -> Value {
        let mut value = self.rest.clone();
        value["population"] = (*self.population).clone();
        value["version"] = VERSION.into();
        value
    }
}

fn mutation(field: &Field) -> Result<f64> {
    match field.number()? {
        chance if chance == 0.0 || (limits::LEAST_MUTATION..=1.0).contains(&chance) => Ok(chance.abs()),
        chance if (0.0..1.0).contains(&chance) => Err(field.expected("0, or a chance of at least 1e-100")),
        _ => Err(field.expected("a chance from 0 to 1")),
    }
}

fn check_keys(root: &Field) -> Result<()> {
    // First, since a later version may have keys that this one does not know.
    check_version(root, "scenario")?;
    form::allow(root, KEYS)
}
