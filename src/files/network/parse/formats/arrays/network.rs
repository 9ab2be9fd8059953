//! Picks the matrices that are the network, and lists their edges. Each matrix is an edge type.

use super::contents::Contents;
use super::matrix::{Entry, Matrix, Storage};
use crate::error::{Error, Result, refuse};
use crate::files::network::choices::Layout;
use crate::files::network::parse::format::{Choices, EdgeTable};
use crate::files::network::parse::layouts;
use crate::files::network::roles::role::Role;
use crate::files::size;
use crate::files::table::cells::Cell;
use crate::files::table::rows::Rows;
use crate::model::limits;
use crate::words::{plural, quoted};
use std::collections::BTreeSet;

/// The relative difference between two halves of a matrix that is put down to rounding.
const ROUNDING: f64 = 1e-9;
/// Two nodes, a type and a weight.
const WIDEST_LIST: usize = 4;

pub fn read(mut contents: Contents, choices: &Choices) -> Result<EdgeTable<'static>> {
    let matrices = pick(&mut contents, choices);
    let mut edges = match &matrices[..] {
        [] => {
            let found = contents.others().map_or(String::new(), |others| format!(", only {others}"));
            refuse!("file", "found no matrix of real numbers{found}. Save each edge type as a square matrix.")
        }
        [matrix] if choices.layout == Some(Layout::Edges) => layouts::read(as_table(matrix)?, choices, None)?,
        _ => edge_table(&matrices, choices)?,
    };
    match contents.others().map(|others| format!("Not used: {others}.")) {
        Some(note) if contents.may_lack_ties => edges.notes.warn(note),
        note => edges.notes.remarks(note),
    }
    Ok(edges)
}

fn is_square(matrix: &Matrix) -> bool {
    matrix.shape[0] == matrix.shape[1]
}

fn is_named(matrix: &Matrix, choices: &Choices) -> bool {
    choices.types.as_ref().is_some_and(|types| types.contains(&matrix.name))
}

fn dimensions(matrix: &Matrix) -> String {
    format!("{} × {}", matrix.shape[0], matrix.shape[1])
}

/// Those with the shape of one that `types` names; failing that, the square ones; failing that, all.
fn pick<'a>(contents: &mut Contents<'a>, choices: &Choices) -> Vec<Matrix<'a>> {
    let all = std::mem::take(&mut contents.matrices);
    let shapes_where = |test: &dyn Fn(&Matrix) -> bool| {
        Some(all.iter().filter(|matrix| test(matrix)).map(|matrix| matrix.shape).collect::<Vec<_>>())
            .filter(|shapes| !shapes.is_empty())
    };
    let shapes = shapes_where(&|matrix| is_named(matrix, choices)).or_else(|| shapes_where(&is_square));
    let (picked, others): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|matrix| shapes.as_ref().is_none_or(|shapes| shapes.contains(&matrix.shape)));
    for matrix in others {
        contents.leave_out_unread(&matrix.name, &dimensions(&matrix));
    }
    picked
}

/// The shortest text that reads back as the number.
fn number_cell(value: f64) -> Cell<'static> {
    let is_plain = value == 0.0 || (1e-5..1e15).contains(&value.abs());
    if is_plain { value.to_string().into() } else { format!("{value:e}").into() }
}

/// The rows of an array that lists edges.
fn as_table(matrix: &Matrix) -> Result<Rows<'static>> {
    let Storage::Dense(array) = &matrix.storage else {
        refuse!("layout", "only a dense array of two dimensions can list edges. Choose the layout matrix.")
    };
    size::check_edges(matrix.shape[0])?;
    size::check_cells(array.numbers.len())?;
    let mut rows = Rows::default();
    for row in 0..matrix.shape[0] {
        let cells = (0..matrix.shape[1]).map(|column| array.at(&[row, column]).map(number_cell));
        rows.push(row + 1, cells.collect::<Result<Vec<_>>>()?);
    }
    Ok(rows)
}

/// What the shapes leave open.
fn doubt(matrices: &[Matrix], entries: &[Entry], choices: &Choices) -> Option<Error> {
    let first = &matrices[0];
    if let Some(other) = matrices.iter().find(|other| other.shape != first.shape) {
        let [one, other] = [first, other].map(|matrix| format!("{} is {}", quoted(&matrix.name), dimensions(matrix)));
        let why = format!("the matrices differ in size: {one}, and {other}. Choose those of one network as the types.");
        return Some(Error::new("types", why));
    }
    let is_settled = is_square(first) || choices.layout.is_some() || choices.two_mode == Some(true);
    let is_narrow = first.shape.iter().any(|&length| length <= WIDEST_LIST);
    let could_list_edges =
        matches!(first.storage, Storage::Dense(_)) && is_narrow && entries.iter().any(|entry| entry.value != 1.0);
    let why = format!(
        "this array of {} could be a two-mode matrix, or a list with an edge in each row. Say which: matrix or edges.",
        dimensions(first)
    );
    (could_list_edges && !is_settled).then(|| Error::new("layout", why))
}

/// `entries` are in order of row and column.
fn is_symmetric(entries: &[Entry]) -> bool {
    entries.iter().all(|&Entry { row, column, value }| {
        let mirror = entries.binary_search_by_key(&(column, row), |other| (other.row, other.column));
        mirror
            .map(|place| entries[place].value)
            .is_ok_and(|other| other == value || (other - value).abs() <= ROUNDING * other.abs().min(value.abs()))
    })
}

/// The edges of one matrix. A symmetric one lists each tie once.
struct Layer<'m> {
    name: &'m str,
    entries: Vec<Entry>,
    is_undirected: bool,
    missing: usize,
}

impl<'m> Layer<'m> {
    fn of(matrix: &'m Matrix, is_two_mode: bool) -> Result<Self> {
        let mut entries = matrix.entries()?;
        let is_missing = |entry: &&Entry| entry.value.is_nan() && (is_two_mode || entry.row != entry.column);
        let missing = entries.iter().filter(is_missing).count();
        entries.retain(|entry| !entry.value.is_nan());
        let is_halved = !is_two_mode && is_symmetric(&entries);
        entries.retain(|entry| !is_halved || entry.row <= entry.column);
        Ok(Self { name: &matrix.name, entries, is_undirected: is_two_mode || is_halved, missing })
    }
}

fn layers<'m>(matrices: &'m [Matrix], is_two_mode: bool) -> Result<Vec<Layer<'m>>> {
    let (mut layers, mut edges, mut name_bytes) = (Vec::new(), 0, 0_usize);
    for matrix in matrices {
        let layer = Layer::of(matrix, is_two_mode)?;
        edges += layer.entries.len();
        size::check_edges(edges)?;
        name_bytes = name_bytes.saturating_add(layer.entries.len().saturating_mul(layer.name.len()));
        size::check_edge_table(name_bytes, limits::EDGE_TABLE)?;
        layers.push(layer);
    }
    Ok(layers)
}

/// The line of an edge is its row in the matrix.
fn edge_table(matrices: &[Matrix], choices: &Choices) -> Result<EdgeTable<'static>> {
    let first = &matrices[0];
    if !is_square(first) && choices.two_mode == Some(false) {
        refuse!("twoMode", "the matrix is {}, so it is not square. Read it as two-mode.", dimensions(first));
    }
    let is_two_mode = !is_square(first) || choices.two_mode == Some(true);
    let layers = layers(matrices, is_two_mode)?;
    let entries = || layers.iter().flat_map(|layer| &layer.entries);
    if entries().next().is_none() {
        refuse!("file", "the matrix has no tie. Write 1, or a weight, for each.");
    }
    let has_types = matrices.len() > 1 || is_named(first, choices);
    let has_weights = entries().any(|entry| entry.value != 1.0);
    let [row_word, column_word] = if is_two_mode { ["row ", "column "] } else { [""; 2] };
    let ends = |entry: &Entry| [(row_word, entry.row), (column_word, entry.column)];
    let node_name = |(side, index): (&str, usize)| format!("{side}{}", index + 1);

    let mut edges = EdgeTable { doubt: doubt(matrices, &layers[0].entries, choices), ..EdgeTable::default() };
    for layer in &layers {
        for entry in &layer.entries {
            let nodes = ends(entry).map(|end| Cell::from(node_name(end)));
            let kind = has_types.then(|| Cell::from(layer.name.to_owned()));
            let weight = has_weights.then(|| number_cell(entry.value));
            edges.rows.push(entry.row + 1, nodes.into_iter().chain(kind).chain(weight));
            edges.undirected.push(layer.is_undirected);
        }
    }
    let mut columns = vec![("row", Role::Source), ("column", Role::Target)];
    columns.extend(has_types.then_some(("matrix", Role::Type)));
    columns.extend(has_weights.then_some(("entry", Role::Weight)));
    edges.fix_columns(&columns);
    edges.directed = edges.undirected.contains(&false);
    edges.types = layers.iter().filter(|_| has_types).map(|layer| layer.name.to_owned()).collect();
    edges.nodes = entries().flat_map(ends).collect::<BTreeSet<_>>().into_iter().map(node_name).collect();
    let size = if is_two_mode { first.shape[0].saturating_add(first.shape[1]) } else { first.shape[0] };
    edges.unlisted_nodes = size.saturating_sub(edges.nodes.len());
    edges.has_declared_sides = is_two_mode;
    if is_two_mode {
        edges.notes.remark("This is a two-mode network: its rows and its columns are different nodes.");
    }
    let missing: usize = layers.iter().map(|layer| layer.missing).sum();
    if missing > 0 {
        edges.notes.warn(format!("Read as no tie: {} (NaN).", plural(missing, "missing value")));
    }
    Ok(edges)
}
