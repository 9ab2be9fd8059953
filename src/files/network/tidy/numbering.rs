//! The edges as the rows list them, with numbers for their nodes and types.

use super::merge::Listed;
use super::spelling::{self, Respelt};
use super::two_mode::{self, Sides};
use super::weights::Weights;
use crate::error::{Error, Result};
use crate::files::network::choices::Choices;
use crate::files::network::choices::Layout;
use crate::files::network::parse::edge_table::Edges;
use crate::files::network::report::Reading;
use crate::files::network::roles::role::Role;
use crate::files::table::cells::MISSING;
use crate::files::table::rows::number;
use crate::text::names::Names;
use crate::text::names::UNTYPED;

/// Edges, and the names that their numbers stand for.
#[derive(Default)]
pub struct Named {
    pub nodes: Names,
    pub types: Names,
    pub edges: Vec<Listed>,
    sides: Sides,
}

impl Named {
    pub fn collect(edges: &Edges, roles: &[Role], weights: &Weights, reading: &mut Reading) -> Result<Self> {
        let column_of = |role| roles.iter().position(|&other| other == role);
        let [source, target, kind] = [Role::Source, Role::Target, Role::Type].map(column_of);
        let mut named = Self { edges: Vec::with_capacity(edges.body().len()), ..Self::default() };
        let (mut weightless, mut incomplete) = (0, Vec::new());
        // The source and the target of each row. Until all are read, an edge refers to their places here.
        let mut ends = Vec::with_capacity(2 * edges.body().len());
        for name in &edges.types {
            named.types.add(name);
        }
        for row in edges.body() {
            if edges.header && edges.rows.row(row).iter().eq(&edges.headings) {
                continue;
            }
            edges.check_width(row)?;
            let line = edges.rows.line(row);
            let cell = |column: Option<usize>, or| column.map_or(or, |column| edges.rows.cell(row, column));
            let (from, to, kind) = (cell(source, ""), cell(target, ""), cell(kind, UNTYPED));
            if [from, to, kind].contains(&MISSING) {
                incomplete.push(line);
                continue;
            }
            let place = ends.len() as u32;
            ends.extend([name(from, "source", line)?, name(to, "target", line)?]);
            let edge = (place, place + 1, named.types.add(name(kind, "type", line)?));
            match weights.of(row) {
                Some(weight) => named.edges.push(Listed { edge, row: row as u32, weight }),
                None => weightless += 1,
            }
        }
        named.number_nodes(&ends);
        for name in &edges.nodes {
            named.nodes.add(name);
        }
        named.sides.resize(named.nodes.list.len(), [false; 2]);
        if let Some(line) = incomplete.first() {
            let why = format!(" with NA for a node or a type, starting on line {line} (quote NA if it is a name)");
            reading.notes.set_aside(incomplete.len(), "row", &why);
        }
        reading.notes.set_aside(weightless, "edge", " of weight 0");
        Ok(named)
    }

    fn number_nodes(&mut self, ends: &[&str]) {
        let nodes = self.nodes.add_all(ends);
        self.sides.resize(self.nodes.list.len(), [false; 2]);
        for (place, &node) in nodes.iter().enumerate() {
            self.sides[node as usize][place % 2] = true;
        }
        for Listed { edge: (from, to, _), .. } in &mut self.edges {
            (*from, *to) = (nodes[*from as usize], nodes[*to as usize]);
        }
    }

    /// Joins the spellings of one name, and warns of those that only look alike.
    pub fn settle_names(&mut self, is_table: bool, choices: &Choices, reading: &mut Reading) {
        let are_numbers = |names: &[&str]| is_table && names.iter().all(|name| number(name).is_some());
        let is_numeric = [0, 1].map(|side| are_numbers(&two_mode::names_on(&self.nodes, &self.sides, side)));
        let is_in_numbers = |node: usize| (0..2).any(|side| is_numeric[side] && self.sides[node][side]);
        if let Some(respelt) = spelling::unify(&self.nodes, is_in_numbers) {
            reading.note_joined(self.nodes.list.len() - respelt.names.list.len(), "a node");
            self.rename_nodes(respelt);
        }
        let has_numeric_types = self.types.list.iter().all(|name| number(name).is_some());
        if let Some(respelt) = spelling::unify(&self.types, |_| has_numeric_types) {
            reading.note_joined(self.types.list.len() - respelt.names.list.len(), "a type");
            self.rename_types(respelt);
        }

        let differ = "differ only in letter case, width, spaces, leading zeros or punctuation";
        let groups = spelling::lookalikes(&self.nodes);
        if !groups.is_empty() {
            let names = spelling::list(&self.nodes, &groups);
            reading.notes.remark(format!("Some nodes {differ}: {names}. They are kept apart."));
        }
        let groups = spelling::lookalikes(&self.types);
        let names = spelling::list(&self.types, &groups);
        reading.similar_types = !groups.is_empty();
        if reading.similar_types && choices.merge_types {
            reading.notes.remark(format!("Merged, since they {differ}: the types {names}."));
            self.rename_types(spelling::merge(&self.types, &groups));
        } else if reading.similar_types {
            let way = "To merge them, set \"mergeTypes\" (for the command, --merge-types)";
            reading.notes.remark(format!("Some types {differ}: {names}. They are kept apart. {way}."));
        }
        reading.notes.remarks(spelling::placeholder_note(&self.nodes, "node"));
        reading.notes.remarks(spelling::placeholder_note(&self.types, "type"));
        reading.notes.remarks(spelling::control_note(&self.nodes).or_else(|| spelling::control_note(&self.types)));
    }

    fn rename_nodes(&mut self, Respelt { names, numbers }: Respelt) {
        for Listed { edge: (from, to, _), .. } in &mut self.edges {
            (*from, *to) = (numbers[*from as usize], numbers[*to as usize]);
        }
        let mut sides = vec![[false; 2]; names.list.len()];
        for (old, &node) in self.sides.iter().zip(&numbers) {
            let new = &mut sides[node as usize];
            *new = [new[0] || old[0], new[1] || old[1]];
        }
        (self.nodes, self.sides) = (names, sides);
    }

    fn rename_types(&mut self, Respelt { names, numbers }: Respelt) {
        for Listed { edge: (_, _, kind), .. } in &mut self.edges {
            *kind = numbers[*kind as usize];
        }
        self.types = names;
    }

    /// Keeps the sides of a two-mode network apart. Returns the question, if the file may be one.
    pub fn settle_sides(
        &mut self,
        edges: &Edges,
        roles: &[Role],
        given: Option<bool>,
        reading: &mut Reading,
    ) -> Option<Error> {
        if edges.has_declared_sides {
            reading.two_mode = true;
            return None;
        }
        reading.two_mode = given.unwrap_or(edges.two_mode);
        if reading.two_mode && self.sides.contains(&[true; 2]) {
            let (names, numbers) = two_mode::split(&self.nodes, &self.sides);
            for Listed { edge: (from, to, _), .. } in &mut self.edges {
                (*from, *to) = (numbers[*from as usize][0], numbers[*to as usize][1]);
            }
            self.nodes = names;
            reading.notes.remark("The two sides share names, so each name now starts with \"left\" or \"right\".");
        }
        if given.is_some() || edges.layout != Some(Layout::Edges) {
            return edges.sides_doubt.clone().filter(|_| given.is_none());
        }
        let heading = |role| roles.iter().position(|&other| other == role).map_or("", |column| &edges.headings[column]);
        let [sources, targets] = [0, 1].map(|side| two_mode::names_on(&self.nodes, &self.sides, side));
        let has_loops = self.edges.iter().any(|listed| listed.edge.0 == listed.edge.1);
        two_mode::doubt([&sources, &targets], [Role::Source, Role::Target].map(heading), has_loops)
    }
}

/// A cell that must name a node or a type.
fn name<'a>(cell: &'a str, what: &str, line: usize) -> Result<&'a str> {
    if cell.is_empty() || cell.contains('\n') {
        let why = format!(
            "this edge has no {what}, or one that runs over several lines. Complete it, remove it, or change the columns' roles."
        );
        return Err(Error::at_line(line, why));
    }
    Ok(cell)
}
