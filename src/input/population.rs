//! The `population` of a scenario.

use super::edges::EdgeList;
use super::form::{self, Definition, Form, Holds, Key, NON_NEGATIVE, Whole};
use super::layers::{self, LAYER};
use crate::error::{Result, refuse};
use crate::model::graph::Largest;
use crate::model::limits::{self, WEIGHTS};
use crate::model::population::{Population, Shape, default_types};
use crate::sim::graphs::families;
use crate::text::checks::check_type_count;
use crate::text::json::Field;
use crate::text::names::distinct_names;
use crate::text::notes::{self, empty_type_note};
use crate::text::repeats::Repeats;

pub const POPULATION: Definition = Definition::new("Population", Holds::Tagged(forms), "Who is tied to whom.");

type Reader = fn(&Field) -> Result<Population>;

const KINDS: &[(Form, Reader)] =
    &[(RANDOM_REGULAR, random_regular), (NETWORK, network), (RING, ring), (LATTICE, lattice), (LAYERS, drawn)];

const NAME: Definition = Definition::new("Name", Holds::Name, "The name of a node or of an edge type.");

/// The keys that every kind has.
pub const SHARED: &[Key] = &[
    Key::optional("types", Holds::Distinct(&Holds::PerType(&Holds::Defined(&NAME))), "The names of the edge types."),
    INFLUENCE,
];

const INFLUENCE: Key = Key::optional(
    "influence",
    Holds::PerType(&NON_NEGATIVE),
    "For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1.",
)
.label("Types differ in influence")
.item_label("Influence of {name}")
.item_start("1")
.slider(0.0, 2.0, 0.05);

fn forms() -> Vec<Form> {
    KINDS.iter().map(|&(form, _)| form).collect()
}

pub fn read(field: &Field) -> Result<Population> {
    let (_, read) = KINDS[form::select(field, &forms())?];
    let mut population = read(field)?;
    note_empty_types(&mut population);
    let Some(list) = field.get("influence") else { return Ok(population) };
    let influence = list.sized(population.types.len(), "edge type")?.list(influence)?;
    population.with_influence(&list.path, influence)
}

/// A random regular graph is left out: its degrees are written down, and the paper sweeps them from 0.
fn note_empty_types(population: &mut Population) {
    if !population.is_fixed() {
        return;
    }
    for (name, _) in population.types.iter().zip(&population.mean_degrees).filter(|&(_, &degree)| degree == 0.0) {
        population.notes.push(empty_type_note(name));
    }
}

fn influence(field: &Field) -> Result<f64> {
    match field.non_negative()? {
        influence if influence == 0.0 || WEIGHTS.contains(&influence) => Ok(influence),
        _ => Err(field.expected("0, or a number of at least 1e-100")),
    }
}

/// The names of `count` types, which `defined_by` lists.
fn type_names(field: &Field, defined_by: &str, count: usize) -> Result<Vec<String>> {
    check_type_count(&field.path_to(defined_by), count)?;
    let given = field.optional("types", |types| distinct_names(types.sized(count, "edge type")?))?;
    Ok(given.map_or_else(|| default_types(count), |names| names.list))
}

const fn size_key(sizes: Whole) -> Key {
    Key::required("size", Holds::Whole(sizes), "N, the number of nodes.").label("Size N").slider(10.0, 1000.0, 10.0)
}

const REGULAR_SIZES: Whole = Whole { least: 2, most: limits::THEORY_SIZE };
pub const DEGREES: Whole = Whole { least: 0, most: limits::DEGREE };
const RANDOM_REGULAR: Form = Form::new(
    "random-regular",
    "Random regular",
    "Random graphs in which every node has the same degrees. Simulations average over them.",
    &[
        &[
            size_key(REGULAR_SIZES).start("200"),
            Key::required("degrees", Holds::PerType(&Holds::Whole(DEGREES)), "g₁…gₙ, a node's ties of each type.")
                .counts_types()
                .start("[2, 4]")
                .item_label("Degree g{ᵢ}")
                .item_start("2")
                .slider(0.0, 40.0, 1.0),
        ],
        SHARED,
    ],
);

fn random_regular(field: &Field) -> Result<Population> {
    RANDOM_REGULAR.allow(field)?;
    let size = REGULAR_SIZES.read(&field.require("size")?)?;
    let degrees = field.require("degrees")?.list(|degree| DEGREES.read(degree))?;
    let types = type_names(field, "degrees", degrees.len())?;
    Population::random_regular(size, degrees, types)
}

/// A move to the right and down.
type Step = (i32, i32);

/// The lengths of a ring, and of a side of a lattice.
const SIDES: Whole = Whole { least: 3, most: limits::SIZE };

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

const fn distances(size: u32) -> Whole {
    Whole { least: 1, most: size / 2 }
}

const RING: Form = Form::new(
    "ring",
    "Ring",
    "Nodes on a circle, tied at given distances.",
    &[
        &[
            size_key(SIDES).start("60"),
            Key::optional(
                "distances",
                Holds::PerType(&Holds::OneOrMany(&Holds::Whole(distances(SIDES.most)))),
                "For each edge type, a distance or a list of them.",
            )
            .default("[[1]]")
            .counts_types()
            .start("[[1], [2]]")
            .item_label("Distances of type {i}"),
        ],
        SHARED,
    ],
);

fn ring(field: &Field) -> Result<Population> {
    RING.allow(field)?;
    let size = SIDES.read(&field.require("size")?)?;
    let distance = |item: &Field| Ok((distances(size).read(item)? as i32, 0));
    let steps = field.optional("distances", |list| steps(list, &distance))?.unwrap_or(vec![vec![(1, 0)]]);
    let types = type_names(field, "distances", steps.len())?;
    Population::periodic(&field.path_to("distances"), (size, 1), &steps, types)
}

const DIRECTIONS: [(&str, Step); 4] =
    [("horizontal", (1, 0)), ("vertical", (0, 1)), ("diagonal", (1, 1)), ("antidiagonal", (-1, 1))];
const DIRECTION: Definition =
    Definition::new("Direction", Holds::Choice(|| form::choices(&DIRECTIONS)), "A direction on a lattice.");
const LATTICE: Form = Form::new(
    "lattice",
    "Lattice",
    "A square lattice that wraps around.",
    &[
        &[
            Key::required("width", Holds::Whole(SIDES), "The nodes in a row.")
                .label("Width")
                .slider(3.0, 40.0, 1.0)
                .start("12"),
            Key::optional("height", Holds::Whole(SIDES), "The nodes in a column.")
                .same_as("width")
                .label("Height")
                .slider(3.0, 40.0, 1.0)
                .start("12"),
            Key::optional(
                "directions",
                Holds::PerType(&Holds::OneOrMany(&Holds::Defined(&DIRECTION))),
                "For each edge type, a direction or a list of them.",
            )
            .default(r#"[["horizontal", "vertical"]]"#)
            .counts_types()
            .start(r#"[["horizontal"], ["vertical"]]"#)
            .item_label("Directions of type {i}"),
        ],
        SHARED,
    ],
);

fn lattice(field: &Field) -> Result<Population> {
    LATTICE.allow(field)?;
    let width = SIDES.read(&field.require("width")?)?;
    let height = field.optional("height", |height| SIDES.read(height))?.unwrap_or(width);
    let direction = |item: &Field| item.choice(&DIRECTIONS);
    let steps = field.optional("directions", |list| steps(list, &direction))?.unwrap_or(vec![vec![(1, 0), (0, 1)]]);
    let types = type_names(field, "directions", steps.len())?;
    Population::periodic(&field.path, (width, height), &steps, types)
}

const DRAWN_SIZES: Whole = Whole { least: 2, most: limits::SIZE };
const LAYERS: Form = Form::new(
    "layers",
    "Drawn from families",
    "One graph drawn from a seed, with a family for each edge type. It keeps its largest component.",
    &[
        &[
            size_key(DRAWN_SIZES).start("100"),
            Key::optional(
                "seed",
                Holds::Between(0.0, limits::INTEGER as f64),
                "A whole number. The same seed gives the same graph.",
            )
            .default("1")
            .label("Seed of the graph"),
            Key::required("layers", Holds::PerType(&Holds::Defined(&LAYER)), "The family of each edge type.")
                .counts_types()
                .start(r#"[{"family": "scale-free", "degree": 4}, {"family": "regular", "degree": 2}]"#)
                .item_label("Family of type {i}")
                .item_start(r#"{"family": "regular", "degree": 2}"#),
            Key::optional(
                "aligned",
                Holds::Boolean,
                "Whether all layers take the nodes in the same order, and so share their hubs, ring and blocks.",
            )
            .default("false")
            .label("Align the layers"),
        ],
        SHARED,
    ],
);

fn drawn(field: &Field) -> Result<Population> {
    LAYERS.allow(field)?;
    let size = DRAWN_SIZES.read(&field.require("size")?)?;
    let seed = field.optional("seed", |seed| seed.integer(0, limits::INTEGER))?.unwrap_or(1);
    let is_aligned = field.optional("aligned", Field::boolean)?.unwrap_or(false);
    let list = field.require("layers")?;
    let layers = list.list(|layer| layers::read(layer, size))?;
    let types = type_names(field, "layers", layers.len())?;
    let ties: u64 = layers.iter().map(|family| family.ties(size)).sum();
    limits::check_graph_size(&field.path_to("size"), size.into(), 2 * ties)?;
    if ties == 0 {
        refuse!(list.path, "these layers have no ties. Raise a degree.");
    }

    let Largest { nodes: numbers, graph, sizes } = families::draw(size, &layers, seed, is_aligned).largest_component();
    let notes = notes::on_largest_component(&sizes, &numbers[0].to_string());
    let mut population = Population::on_graph(&list.path, graph, Shape::Layers { numbers }, types)?;
    population.notes = notes;
    Ok(population)
}

const WEIGHT: Holds = Holds::Between(*WEIGHTS.start(), *WEIGHTS.end());
const EDGE: Holds =
    Holds::Row { items: &[Holds::Defined(&NAME), Holds::Defined(&NAME), Holds::Defined(&NAME), WEIGHT], least: 2 };
/// Whether each choice keeps the largest component alone.
const COMPONENTS: [(&str, bool); 2] = [("all", false), ("largest", true)];
pub const COMPONENT: Key = Key::optional(
    "component",
    Holds::Choice(|| form::choices(&COMPONENTS)),
    "With `largest`, the nodes outside the largest component are set aside.",
)
.default(r#""all""#);
pub const REPEATS: Key = Key::optional(
    "repeats",
    Holds::Choice(|| form::choices(&Repeats::NAMES)),
    "Whether the weights of a tie that is listed more than once add up, or the largest counts once.",
);
const NOTES: Key = Key::optional(
    "notes",
    Holds::List { item: &Holds::Text, least: 0, most: None },
    "What was set aside when the network was read from a file. Each result repeats it in its warnings.",
);
const NETWORK: Form = Form::new(
    "network",
    "Your network",
    "A given network.",
    &[
        &[Key::required(
            "edges",
            Holds::List { item: &EDGE, least: 1, most: None },
            "Each is `[from, to, type]`, or `[from, to, type, weight]`.",
        )],
        SHARED,
        &[COMPONENT, REPEATS, NOTES],
    ],
);

fn network(field: &Field) -> Result<Population> {
    if let Some(file) = field.get("file") {
        refuse!(
            file.path,
            "a file can be named only in a scenario file, and only the edgegames command opens it. List the \"edges\", \
             or drop the file on the explorer."
        );
    }
    NETWORK.allow(field)?;
    let listed_types = field.optional("types", distinct_names)?;
    let rows = field.require("edges")?;
    let list = EdgeList::read(&rows, listed_types)?;
    check_type_count(&field.path_to("types"), list.types.list.len())
        .map_err(|error| list.with_advice_on_weights(error))?;

    let mut notes = field.optional("notes", |notes| notes.list(Field::string))?.unwrap_or_default();
    let repeats = field.optional("repeats", |repeats| repeats.choice(&Repeats::NAMES))?;
    let (mut graph, edge_notes) = list.graph(repeats);
    notes.extend(edge_notes);
    notes.extend(list.numbered_types_note());
    let mut names = list.nodes.list;
    if field.optional("component", |component| component.choice(&COMPONENTS))?.unwrap_or(false) {
        let largest = graph.largest_component();
        names = largest.nodes.iter().map(|&v| std::mem::take(&mut names[v])).collect();
        notes.extend(notes::on_largest_component(&largest.sizes, &names[0]));
        graph = largest.graph;
    }
    let mut population = Population::on_graph(&rows.path, graph, Shape::Network { names }, list.types.list)?;
    population.notes = notes;
    Ok(population)
}
