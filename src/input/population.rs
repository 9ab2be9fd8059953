//! The `population` of a scenario.

use super::json::Field;
use super::names::Names;
use crate::error::{Result, refuse};
use crate::model::graph::Graph;
use crate::model::limits;
use crate::model::population::{Population, Shape, default_types};
use crate::words::{plural, quoted, suggestion};
use serde_json::Value;
use std::borrow::Cow;

/// The type of an edge that names none.
pub const UNTYPED: &str = "tie";

type Step = (i32, i32);
const DIRECTIONS: [(&str, Step); 4] =
    [("horizontal", (1, 0)), ("vertical", (0, 1)), ("diagonal", (1, 1)), ("antidiagonal", (-1, 1))];

pub fn read(field: &Field) -> Result<Population> {
    type Reader = fn(&Field) -> Result<Population>;
    let kinds: [(&str, Reader); 4] =
        [("random-regular", random_regular), ("network", network), ("ring", ring), ("lattice", lattice)];
    field.require("kind")?.choice(&kinds)?(field)
}

pub fn check_type_count(field: &str, types: usize) -> Result<()> {
    match types {
        0 => refuse!(field, "there is no edge type. Give at least one."),
        1..=limits::TYPES => Ok(()),
        _ => refuse!(field, "{types} edge types are past the limit of {}. Merge or drop some.", limits::TYPES),
    }
}

pub fn distinct_names(field: &Field) -> Result<Names> {
    let mut names = Names::default();
    for (item, place) in field.items()?.zip(0..) {
        let text = name(item.value).ok_or_else(|| item.expected("a name"))?;
        if names.add(&text) != place {
            refuse!(item.path, "two types are named {}. Rename one.", quoted(&text));
        }
    }
    Ok(names)
}

/// The names of `count` types, which `defined_by` lists.
fn type_names(field: &Field, defined_by: &str, count: usize) -> Result<Vec<String>> {
    check_type_count(&field.path_to(defined_by), count)?;
    let given = field.optional("types", |types| distinct_names(types.sized(count, "edge type")?))?;
    Ok(given.map_or_else(|| default_types(count), |names| names.list))
}

fn random_regular(field: &Field) -> Result<Population> {
    field.allow(&["kind", "size", "degrees", "types"])?;
    let size = field.require("size")?.small_integer(2, limits::THEORY_SIZE)?;
    let degrees = field.require("degrees")?.list(|g| g.small_integer(0, limits::DEGREE))?;
    let types = type_names(field, "degrees", degrees.len())?;
    Population::random_regular(size, degrees, types)
}

/// For each type, one step or a list of them. No step may be used twice.
fn steps(field: &Field, read: &dyn Fn(&Field) -> Result<Step>) -> Result<Vec<Vec<Step>>> {
    let mut used = Vec::new();
    let mut once = |item: &Field| {
        let step = read(item)?;
        if used.contains(&step) {
            refuse!(&item.path, "this is listed twice. Give it to one type only.");
        }
        if used.len() as u32 >= limits::DEGREE / 2 {
            refuse!(&field.path, "k is past the limit of 1,000. List fewer.");
        }
        used.push(step);
        Ok(step)
    };
    field.list(|item| if item.value.is_array() { item.list(&mut once) } else { Ok(vec![once(item)?]) })
}

fn ring(field: &Field) -> Result<Population> {
    field.allow(&["kind", "size", "distances", "types"])?;
    let size = field.require("size")?.small_integer(3, limits::SIZE)?;
    let distance = |item: &Field| Ok((item.small_integer(1, size / 2)? as i32, 0));
    let steps = field.optional("distances", |list| steps(list, &distance))?.unwrap_or(vec![vec![(1, 0)]]);
    Population::periodic(&field.path_to("distances"), (size, 1), &steps, type_names(field, "distances", steps.len())?)
}

fn lattice(field: &Field) -> Result<Population> {
    field.allow(&["kind", "width", "height", "directions", "types"])?;
    let width = field.require("width")?.small_integer(3, limits::SIZE)?;
    let height = field.optional("height", |height| height.small_integer(3, limits::SIZE))?.unwrap_or(width);
    let direction = |item: &Field| item.choice(&DIRECTIONS);
    let steps = field.optional("directions", |list| steps(list, &direction))?.unwrap_or(vec![vec![(1, 0), (0, 1)]]);
    Population::periodic(&field.path, (width, height), &steps, type_names(field, "directions", steps.len())?)
}

/// Nodes and types are named by text or by whole numbers.
fn name(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) if !text.is_empty() => Some(text.into()),
        Value::Number(number) if !number.is_f64() => Some(number.to_string().into()),
        _ => None,
    }
}

fn network(field: &Field) -> Result<Population> {
    if let Some(file) = field.get("file") {
        refuse!(
            file.path,
            "only the edgegames command opens files. List the \"edges\", or drop the file on the explorer."
        );
    }
    field.allow(&["kind", "edges", "types", "component"])?;
    let listed = field.optional("types", distinct_names)?;
    let (closed, mut types) = (listed.is_some(), listed.unwrap_or_default());
    let (mut nodes, mut edges) = (Names::default(), Vec::new());
    let rows = field.require("edges")?;
    for row in rows.items()? {
        let cells: Option<Vec<_>> = row.value.as_array().and_then(|cells| cells.iter().map(name).collect());
        let (from, to, kind) = match cells.as_deref() {
            Some([from, to, kind]) => (from, to, kind.as_ref()),
            Some([from, to]) => {
                (from, to, if closed && types.list.len() == 1 { types.list[0].as_str() } else { UNTYPED })
            }
            _ => return Err(row.expected("[from, to, type], each a name or a whole number")),
        };
        let kind = match types.get(kind) {
            Some(known) => known,
            None if closed => {
                let known: Vec<&str> = types.list.iter().map(String::as_str).take(limits::TYPES).collect();
                refuse!(row.path, "the type {} is not in \"types\". {}", quoted(kind), suggestion(kind, &known))
            }
            None => {
                let kind = kind.to_owned();
                types.add(&kind)
            }
        };
        edges.push((nodes.add(from), nodes.add(to), kind));
    }
    if edges.is_empty() {
        refuse!(rows.path, "there are no edges. Add rows of [from, to, type].");
    }
    check_type_count(&field.path_to("types"), types.list.len())?;

    let (mut graph, mut names) = (Graph::from_edges(nodes.list.len(), &edges), nodes.list);
    let loops = edges.iter().filter(|edge| edge.0 == edge.1).count();
    let mut set_aside = vec![(loops, "self-loop", ""), (edges.len() - loops - graph.tie_count(), "repeated edge", "")];
    if field.optional("component", |component| component.choice(&[("all", false), ("largest", true)]))? == Some(true) {
        let (kept, largest) = graph.largest_component();
        set_aside.push((names.len() - kept.len(), "node", " outside the largest component"));
        (graph, names) = (largest, kept.iter().map(|&v| std::mem::take(&mut names[v])).collect());
    }
    let mut population = Population::on_graph(&rows.path, graph, Shape::Network { names }, types.list)?;
    let notes = set_aside.iter().filter(|entry| entry.0 > 0);
    population.notes = notes.map(|(n, noun, place)| format!("Set aside: {}{place}.", plural(*n, noun))).collect();
    Ok(population)
}
