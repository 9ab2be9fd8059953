//! Sets a parameter of a scenario by name, for sweeps and controls.

use super::scenario::Scenario;
use super::{population, variant};
use crate::error::{Result, refuse};
use crate::model::game::Game;
use crate::model::limits;
use crate::text::json::Field;
use crate::words::{number, parse_number, quoted, subscript};
use serde_json::Value;
use std::sync::Arc;

/// Parameters and their new values, applied in order.
pub type Changes = Vec<(String, Value)>;

/// The parameter that names a network file. Only the native runner reads one.
pub const NETWORK_FILE: &str = "population.file";

/// A parameter's name says which of these it is.
enum Parameter<'a> {
    /// `ratio`: B/C, with all benefits scaled together.
    Ratio,
    /// `g1`, `g2`…: one degree, while another type makes up the difference so that k stays.
    Degree(usize),
    /// `k`: the total degree. The last type makes up the difference.
    TotalDegree,
    /// `types`: n, keeping g₁ and k. The types in between take g₂, and the last one takes the rest.
    Types,
    /// `everywhere`: every type of a per-type game plays the game of the type with this number.
    Everywhere,
    /// `averaged`: the unified game, without noise, in which types of the same degree play their mean game.
    Averaged,
    /// `without`: a given network less the edge type with this number or name.
    Without,
    /// Any field, such as `game.benefit` or `population.degrees[0]`.
    Path(Vec<&'a str>),
}

impl<'a> Parameter<'a> {
    fn named(name: &'a str) -> Self {
        match (name, name.strip_prefix('g').and_then(|digits| digits.parse::<usize>().ok())) {
            ("ratio", _) => Self::Ratio,
            ("k", _) => Self::TotalDegree,
            ("types", _) => Self::Types,
            ("everywhere", _) => Self::Everywhere,
            ("averaged", _) => Self::Averaged,
            ("without", _) => Self::Without,
            (_, Some(i @ 1..)) => Self::Degree(i - 1),
            _ => Self::Path(name.split(['.', '[', ']']).filter(|part| !part.is_empty()).collect()),
        }
    }
}

/// The parameter that someone who writes a symbol of the results will mean.
fn parameter_of_symbol(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "ω" | "omega" | "w" => "selection",
        "u" => "mutation",
        "B" | "b" | "benefit" => "game.benefit",
        "C" | "c" | "cost" => "game.cost",
        "B/C" | "b/c" => "ratio",
        "N" => "population.size",
        _ => return None,
    })
}

/// The notes of a population are about the edges that it had.
fn replace_edges(population: &mut Value, edges: &Field) -> Result<()> {
    if let Some(fields) = population.as_object_mut() {
        fields.remove("notes");
    }
    set(population, &["edges"], edges)
}

/// The symbol for a parameter on an axis.
pub fn label(name: &str) -> String {
    let ordinal = |i: &str| i.parse::<u16>().map_or(0, usize::from) + 1;
    let index = |i: &str| subscript(ordinal(i));
    match Parameter::named(name) {
        Parameter::Ratio => "Benefit-to-cost ratio B/C".into(),
        Parameter::Degree(i) => format!("Degree g{}, at fixed k", subscript(i + 1)),
        Parameter::TotalDegree => "Total degree k".into(),
        Parameter::Types => "Edge types n".into(),
        Parameter::Everywhere | Parameter::Averaged | Parameter::Without => name.into(),
        Parameter::Path(path) => match path[..] {
            ["mutation"] => "Mutation u".into(),
            ["selection"] => "Selection ω".into(),
            ["population", "size"] => "Population size N".into(),
            ["population", "degrees", i] => format!("Degree g{}", index(i)),
            ["population", "influence", i] => format!("Influence of type {}", ordinal(i)),
            ["population", "seed"] => "Seed of the graph".into(),
            ["population", "layers", i, "degree"] => format!("Mean degree g{}", index(i)),
            ["population", "layers", i, "rewiring"] => format!("Rewiring of type {}", ordinal(i)),
            ["population", "layers", i, "communities"] => format!("Communities of type {}", ordinal(i)),
            ["population", "layers", i, "mixing"] => format!("Mixing of type {}", ordinal(i)),
            ["game", "benefit"] => "Benefit B".into(),
            ["game", "cost"] => "Cost C".into(),
            ["game", "threshold"] => "Threshold T".into(),
            ["game", "games", i, key @ ("benefit" | "cost")] => {
                format!("{}{}", label(&format!("game.{key}")), index(i))
            }
            ["game", "weights", i] => format!("Weight ζ{}", index(i)),
            ["game", "payoffs", i] => format!("Payoff of strategy {}", ordinal(i)),
            ["game", "payoffs", i, j] => format!("Payoff of strategy {} against {}", ordinal(i), ordinal(j)),
            ["game", "parameters", name] => name.into(),
            _ => name.into(),
        },
    }
}

/// Whether a parameter changes nothing but payoffs or ω.
pub fn is_of_payoffs(name: &str) -> bool {
    match Parameter::named(name) {
        Parameter::Ratio | Parameter::Everywhere | Parameter::Averaged => true,
        Parameter::Path(path) => matches!(path[..], ["game", ..] | ["selection"]),
        _ => false,
    }
}

/// Whether a parameter takes whole numbers only.
pub fn is_whole(scenario: &Scenario, name: &str) -> bool {
    match Parameter::named(name) {
        Parameter::Ratio => false,
        Parameter::Degree(_)
        | Parameter::TotalDegree
        | Parameter::Types
        | Parameter::Everywhere
        | Parameter::Averaged
        | Parameter::Without => true,
        Parameter::Path(path) => match path[..] {
            ["population", "layers", i, "degree"] => {
                scenario.population.pointer(&format!("/layers/{i}/family")).is_some_and(|family| family == "regular")
            }
            ["population", "layers", _, "rewiring" | "mixing"] | ["population", "influence", ..] => false,
            ["population", ..] | [.., "threshold"] => !path.contains(&"parameters"),
            _ => false,
        },
    }
}

impl Scenario {
    /// The scenario after some changes. Only the end result has to be valid.
    pub(crate) fn with(&self, changes: &[(String, Value)]) -> Result<Self> {
        let network = self.network_named_in(changes);
        let (mut source, mut rest) = (network.unwrap_or(&self.population).clone(), self.rest.clone());
        // It is applied last, since it depends on the degrees and the cost.
        let mut ratio = None;
        for (done, (name, value)) in changes.iter().enumerate() {
            let field = Field::at(value, name.clone());
            match Parameter::named(name) {
                Parameter::Ratio => ratio = Some(field.number()?),
                Parameter::Degree(i) => change_degrees(&mut source, &field, |degrees| with_degree(degrees, i, &field))?,
                Parameter::TotalDegree => change_degrees(&mut source, &field, |degrees| with_total(degrees, &field))?,
                Parameter::Types => change_degrees(&mut source, &field, |degrees| with_types(degrees, &field))?,
                Parameter::Everywhere => rest["game"]["games"] = variant::everywhere(&rest["game"], &field)?,
                Parameter::Averaged if field.boolean()? => {
                    rest["game"] = variant::averaged(&self.with(&changes[..done])?)?
                }
                Parameter::Averaged => {}
                Parameter::Without => {
                    let (population, game) = variant::without(&self.with(&changes[..done])?, &field)?;
                    (source, rest["game"]) = (Arc::new(population), game);
                }
                Parameter::Path(path) => match &path[..] {
                    ["population", "file"] if network.is_some() => {}
                    ["population", "edges"] => replace_edges(Arc::make_mut(&mut source), &field)?,
                    ["population", inner @ ..] => set(Arc::make_mut(&mut source), inner, &field)?,
                    [] => refuse!("parameter", "the name is empty. Give one such as \"game.benefit\"."),
                    _ => match parameter_of_symbol(name) {
                        Some(meant) => refuse!(name, "this parameter is called \"{meant}\". Use that name."),
                        None => set(&mut rest, &path, &field)?,
                    },
                },
            }
        }
        let built = if Arc::ptr_eq(&source, &self.population) {
            self.model.population.clone()
        } else {
            Arc::new(population::read(&Field::at(&source, "population".into()))?)
        };
        let scenario = Self::assemble(built, source, rest)?;
        match ratio {
            Some(ratio) => scenario.with_ratio(ratio),
            None => Ok(scenario),
        }
    }

    /// The other changes apply to it, wherever it stands among them.
    fn network_named_in(&self, changes: &[(String, Value)]) -> Option<&Arc<Value>> {
        let (_, file) = changes.iter().find(|(name, _)| name == NETWORK_FILE)?;
        self.networks.iter().find(|(known, _)| known == file).map(|(_, population)| population)
    }

    fn with_ratio(mut self, ratio: f64) -> Result<Self> {
        let Some(game) = self.model.game.with_ratio(ratio, &self.model.population.mean_degrees) else {
            refuse!("ratio", "this game has no B/C, which needs a benefit and a positive cost. Vary another parameter.")
        };
        write_benefits(&game, &mut self.rest["game"]);
        self.model = Self::assemble(self.model.population.clone(), self.population.clone(), self.rest.clone())?.model;
        Ok(self)
    }

    /// The scenario at a point of a sweep. The point is labelled with the varied values, so each must hold at the end.
    pub(crate) fn at_point(&self, held: &[(String, Value)], varied: &[(String, Value)]) -> Result<Self> {
        let scenario = self.with(&[held, varied].concat())?;
        for (name, value) in varied {
            if let Some((asked, found)) = value.as_f64().zip(scenario.parameter(name))
                && (asked - found).abs() > 1e-9 * asked.abs()
            {
                refuse!(
                    name,
                    "another parameter, varied or held, changes it to {}. Vary only one of the two, and do not set the other.",
                    number(found, 6)
                );
            }
        }
        Ok(scenario)
    }

    /// The scenario of a job: after `changes`, and with the points of its curve if it has any.
    pub(crate) fn of_job(&self, changes: &[(String, Value)], points: &[Changes]) -> Result<Self> {
        let points = points.iter().map(|point| Ok(self.with(point)?.rest)).collect::<Result<_>>()?;
        self.with(changes)?.with_curve(points)
    }

    /// The value of a numeric parameter.
    pub(crate) fn parameter(&self, name: &str) -> Option<f64> {
        let population = &self.model.population;
        match Parameter::named(name) {
            Parameter::Ratio => {
                let (benefit, cost) = self.model.game.benefit_and_cost(&population.mean_degrees)?;
                (cost > 0.0).then(|| benefit / cost)
            }
            Parameter::Degree(i) => population.mean_degrees.get(i).copied(),
            Parameter::TotalDegree => Some(population.mean_degrees.iter().sum()),
            Parameter::Types => Some(population.types.len() as f64),
            Parameter::Everywhere | Parameter::Averaged | Parameter::Without => None,
            Parameter::Path(path) => match &path[..] {
                ["mutation"] => Some(self.model.mutation),
                ["selection"] => Some(self.model.selection),
                ["population", inner @ ..] => self.population.pointer(&format!("/{}", inner.join("/")))?.as_f64(),
                _ => self.rest.pointer(&format!("/{}", path.join("/")))?.as_f64(),
            },
        }
    }
}

/// Keeps the JSON of a game in step with its scaled benefits.
fn write_benefits(game: &Game, source: &mut Value) {
    match game {
        Game::Named(named) => source["benefit"] = named.benefit.into(),
        Game::PerType(games) => {
            for (i, (game, _)) in games.iter().enumerate() {
                write_benefits(game, &mut source["games"][i]);
            }
        }
        Game::Formula(formula) => {
            let values = source["parameters"].as_object_mut().into_iter().flat_map(|map| map.values_mut());
            for (value, &x) in values.zip(&formula.parameters) {
                *value = x.into();
            }
        }
        Game::Matrix(..) | Game::Table(_) => {}
    }
}

fn set(mut target: &mut Value, path: &[&str], field: &Field) -> Result<()> {
    for (depth, &key) in path.iter().enumerate() {
        // A new key is checked when the scenario is read, except among a formula's parameters, where any name is valid.
        let may_add = depth + 1 == path.len() && !path[..depth].contains(&"parameters");
        let next = match target {
            Value::Array(items) => key.parse().ok().and_then(|i: usize| items.get_mut(i)),
            Value::Object(map) => (may_add || map.contains_key(key)).then(|| map.entry(key).or_insert(Value::Null)),
            _ => None,
        };
        target = next.ok_or_else(|| {
            field.error(format!("the scenario has no {} there. Name a field that it has.", quoted(key)))
        })?;
    }
    *target = field.value.clone();
    Ok(())
}

fn change_degrees(
    source: &mut Arc<Value>,
    field: &Field,
    change: impl FnOnce(Vec<u32>) -> Result<Vec<u32>>,
) -> Result<()> {
    let Some(degrees) = source.get("degrees") else {
        refuse!(&field.path, "only a random-regular population has degrees to vary. Vary another parameter.");
    };
    let before = Field::at(degrees, "population.degrees".into()).list(|g| population::DEGREES.read(g))?;
    let types = before.len();
    let after = change(before)?;
    let source = Arc::make_mut(source);
    if after.len() != types
        && let Some(fields) = source.as_object_mut()
    {
        fields.remove("types");
        // The first and the last type keep their influence, and those in between take the second's.
        if let Some(Value::Array(influence)) = fields.get_mut("influence")
            && influence.len() == types
        {
            let (between, last) = (influence[1].clone(), influence[types - 1].clone());
            influence.truncate(1);
            influence.resize(after.len() - 1, between);
            influence.push(last);
        }
    }
    source["degrees"] = after.into();
    Ok(())
}

/// The type that makes up the difference is the last, or for the last the first. It must keep a tie.
fn with_degree(mut degrees: Vec<u32>, i: usize, field: &Field) -> Result<Vec<u32>> {
    if degrees.len() < 2 || i >= degrees.len() {
        refuse!(&field.path, "this needs at least {} edge types. Add a type.", (i + 1).max(2));
    }
    let other = if i + 1 == degrees.len() { 0 } else { degrees.len() - 1 };
    let g = population::DEGREES.read(field)?;
    let both = degrees[i] + degrees[other];
    if g >= both {
        refuse!(&field.path, "{g} leaves no tie for type {} at this k. Take a value below {both}.", other + 1);
    }
    (degrees[i], degrees[other]) = (g, both - g);
    Ok(degrees)
}

fn with_total(mut degrees: Vec<u32>, field: &Field) -> Result<Vec<u32>> {
    degrees.pop();
    let k = field.small_integer(1, limits::DEGREE)?;
    let others: u32 = degrees.iter().sum();
    if k <= others {
        refuse!(&field.path, "{k} leaves no tie for the last type. Take a value above {others}.");
    }
    degrees.push(k - others);
    Ok(degrees)
}

fn with_types(degrees: Vec<u32>, field: &Field) -> Result<Vec<u32>> {
    let k: u32 = degrees.iter().sum();
    let types = field.small_integer(2, limits::TYPES as u32)? as usize;
    let [first, middle, ..] = degrees[..] else {
        refuse!(&field.path, "this needs at least 2 edge types. Add a type.")
    };
    let mut degrees = vec![middle; types - 1];
    degrees[0] = first;
    match k.checked_sub(degrees.iter().sum()) {
        Some(rest @ 1..) => degrees.push(rest),
        _ => refuse!(&field.path, "k = {k} is too small for {types} types of these degrees. Take fewer types."),
    }
    Ok(degrees)
}

/// The changes that put a game of A and B in place of the scenario's, whatever strategies that has.
pub fn standing_in(scenario: &Scenario, game: Value) -> Changes {
    let mut changes = vec![("game".into(), game)];
    if !scenario.model.is_of_a_and_b() {
        let names = Value::from(&scenario.model.pair_names()[..]);
        changes.extend([("strategies".into(), names.clone()), ("pair".into(), names)]);
        changes.extend(scenario.model.start.as_ref().map(|_| ("start".into(), Value::Object(serde_json::Map::new()))));
    }
    changes
}

/// The changes that set several parameters at once. Those that free ties come first, so that degrees which share k
/// never overdraw it on the way.
pub fn in_order(scenario: &Scenario, settings: &[(&str, f64)]) -> Changes {
    let frees_ties = |name: &str, x: f64| match scenario.parameter(name) {
        Some(now) if name == "k" => x > now,
        Some(now) => x <= now,
        None => false,
    };
    let (first, last): (Vec<_>, Vec<_>) = settings.iter().partition(|&&(name, x)| frees_ties(name, x));
    first.into_iter().chain(last).map(|&(name, x)| (name.to_owned(), x.into())).collect()
}

/// Evenly spaced values of a parameter, rounded to what a person would have typed.
pub fn spaced(is_whole: bool, (from, to): (f64, f64), points: usize) -> Vec<f64> {
    let tidy = |x: f64| if is_whole { x.round() } else { parse_number(&number(x, 12)).unwrap_or(x) };
    let at = |i: usize| (from * (points - 1 - i) as f64 + to * i as f64) / (points - 1) as f64;
    let mut values: Vec<f64> = (0..points).map(|i| tidy(if points == 1 { from } else { at(i) })).collect();
    values.dedup();
    values
}
