//! The edges as the rows list them, with numbers for their nodes and types.

use super::merge::Listed;
use super::spelling::{self, Respelt};
use super::weights::Weights;
use super::wrapped;
use crate::error::{Error, Result, refuse_at};
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::parse::two_mode;
use crate::files::network::report::Report;
use crate::files::network::roles::role::Role;
use crate::files::table::cells::MISSING;
use crate::files::table::rows::{number, plain_heading};
use crate::files::table::workbook::{UNSAVED_FORMULA, UNSAVED_REMEDY};
use crate::text::formulas::{EDGE_LIST_HEADER, needs_guard, without_guard};
use crate::text::names::{Names, UNTYPED};
use crate::words::quoted;

/// Edges, and the names that their numbers stand for.
#[derive(Default)]
pub struct Network {
    pub nodes: Names,
    pub types: Names,
    pub edges: Vec<Listed>,
    /// For each node, whether it is listed as a source, and as a target.
    sides: Vec<[bool; 2]>,
}

impl Network {
    pub fn collect(edges: &EdgeTable, roles: &[Role], weights: &Weights, report: &mut Report) -> Result<Self> {
        let column_of = |role| roles.iter().position(|&other| other == role);
        let [source, target, kind] = [Role::Source, Role::Target, Role::Type].map(column_of);
        let mut network = Self { edges: Vec::with_capacity(edges.body().len()), ..Self::default() };
        let (mut weightless, mut incomplete) = (0, Vec::new());
        // The source and the target of each row. Until all are read, an edge refers to their places here.
        let mut ends = Vec::with_capacity(2 * edges.body().len());
        let default_type = kind.and_then(|column| default_type(edges, column));
        for name in &edges.types {
            network.types.add(name);
        }
        for row in edges.body() {
            if edges.header && edges.rows.row(row).iter().eq(&edges.headings) {
                continue;
            }
            edges.check_width(row)?;
            let line = edges.rows.line(row);
            let cell = |column: Option<usize>, or| column.map_or(or, |column| edges.rows.cell(row, column));
            let (from, to, kind) = (cell(source, ""), cell(target, ""), cell(kind, UNTYPED));
            let kind = default_type.as_deref().filter(|_| kind.is_empty()).unwrap_or(kind);
            if [from, to, kind].contains(&MISSING) {
                incomplete.push(line);
                continue;
            }
            let place = ends.len() as u32;
            ends.extend([name(from, "source", line)?, name(to, "target", line)?]);
            let edge = (place, place + 1, network.types.add(name(kind, "type", line)?));
            match weights.of(row) {
                Some(weight) => network.edges.push(Listed { edge, row: row as u32, weight }),
                None => weightless += 1,
            }
        }
        network.number_nodes(&ends);
        if network.nodes.list.iter().chain(&network.types.list).any(|name| name.contains('\n')) {
            wrapped::check(edges)?;
        }
        if let Some(name) = default_type {
            report.notes.remark(format!("The edges without a kind are a type of their own, {}.", quoted(&name)));
        }
        for name in &edges.nodes {
            network.nodes.add(name);
        }
        network.sides.resize(network.nodes.list.len(), [false; 2]);
        if let Some(line) = incomplete.first() {
            let why = format!(" with NA for a node or a type, starting on line {line} (quote NA if it is a name)");
            report.notes.set_aside(incomplete.len(), "row", &why);
        }
        report.notes.set_aside(weightless, "edge", " of weight 0");
        Ok(network)
    }

    fn number_nodes(&mut self, ends: &[&str]) {
        let nodes = self.nodes.add_all(ends);
        self.sides.resize(self.nodes.list.len(), [false; 2]);
        for (place, &node) in nodes.iter().enumerate() {
            self.sides[node as usize][place % 2] = true;
        }
        self.renumber_ends(&nodes);
    }

    fn renumber_ends(&mut self, numbers: &[u32]) {
        for Listed { edge: (from, to, _), .. } in &mut self.edges {
            (*from, *to) = (numbers[*from as usize], numbers[*to as usize]);
        }
    }

    /// Joins the spellings of one name, and warns of those that only look alike.
    pub fn settle_names(&mut self, edges: &EdgeTable, choices: &Choices, report: &mut Report) {
        if self.is_guarded(edges) {
            self.rename_nodes(spelling::unguard(&self.nodes));
            self.rename_types(spelling::unguard(&self.types));
            report
                .notes
                .remark("The apostrophes that keep a spreadsheet from running names as formulas were taken off.");
        }
        let is_table = edges.layout.is_some();
        let are_numbers = |names: &[&str]| is_table && names.iter().all(|name| number(name).is_some());
        let is_numeric = [0, 1].map(|side| are_numbers(&self.names_on(side)));
        let is_in_numbers = |node: usize| (0..2).any(|side| is_numeric[side] && self.sides[node][side]);
        let joins_declared_nodes =
            |respelt: &Respelt| edges.declares_each_node && respelt.names.list.len() < self.nodes.list.len();
        if let Some(respelt) = spelling::unify(&self.nodes, is_in_numbers).filter(|new| !joins_declared_nodes(new)) {
            report.note_joined(self.nodes.list.len() - respelt.names.list.len(), "a node");
            self.rename_nodes(respelt);
        }
        let has_numeric_types = self.types.list.iter().all(|name| number(name).is_some());
        if let Some(respelt) = spelling::unify(&self.types, |_| has_numeric_types) {
            report.note_joined(self.types.list.len() - respelt.names.list.len(), "a type");
            self.rename_types(respelt);
        }

        let differ = "differ only in letter case, width, spaces, leading zeros or punctuation";
        let groups = spelling::lookalikes(&self.nodes);
        if !groups.is_empty() {
            let names = spelling::list(&self.nodes, &groups);
            report.notes.remark(format!("Some nodes {differ}: {names}. They are kept apart."));
        }
        let groups = spelling::lookalikes(&self.types);
        let names = spelling::list(&self.types, &groups);
        report.similar_types = !groups.is_empty();
        if report.similar_types && choices.merge_types {
            report.notes.remark(format!("Merged, since they {differ}: the types {names}."));
            self.rename_types(spelling::merge(&self.types, &groups));
        } else if report.similar_types {
            let way = "To merge them, set \"mergeTypes\" (for the command, --merge-types)";
            report.notes.remark(format!("Some types {differ}: {names}. They are kept apart. {way}."));
        }
        report.notes.remarks(spelling::placeholder_note(&self.nodes, "node"));
        report.notes.remarks(spelling::placeholder_note(&self.types, "type"));
        report.notes.remarks(spelling::control_note(&self.nodes).or_else(|| spelling::control_note(&self.types)));
    }

    /// Whether this is a list as we write it: under our header, with a guard on every name that needs one.
    fn is_guarded(&self, edges: &EdgeTable) -> bool {
        let names = || self.nodes.list.iter().chain(&self.types.list);
        edges.header
            && edges.headings == EDGE_LIST_HEADER
            && names().any(|name| without_guard(name) != name)
            && names().all(|name| name.starts_with('\'') || !needs_guard(name))
    }

    fn rename_nodes(&mut self, Respelt { names, numbers }: Respelt) {
        self.renumber_ends(&numbers);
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

    fn names_on(&self, side: usize) -> Vec<&str> {
        self.nodes.list.iter().zip(&self.sides).filter(|(_, on)| on[side]).map(|(name, _)| name.as_str()).collect()
    }

    /// Makes a node of each side that a name stands on.
    fn separate_sides(&mut self) {
        let mut apart = Names::default();
        let renumber = |(name, on): (&String, &[bool; 2])| {
            [(0, "left"), (1, "right")]
                .map(|(side, word)| if on[side] { apart.add(&format!("{word} {name}")) } else { 0 })
        };
        let numbers: Vec<[u32; 2]> = self.nodes.list.iter().zip(&self.sides).map(renumber).collect();
        for Listed { edge: (from, to, _), .. } in &mut self.edges {
            (*from, *to) = (numbers[*from as usize][0], numbers[*to as usize][1]);
        }
        self.nodes = apart;
    }

    /// Keeps the sides of a two-mode network apart. Returns the question, if the file may be one.
    pub fn settle_sides(
        &mut self,
        edges: &EdgeTable,
        roles: &[Role],
        given: Option<bool>,
        report: &mut Report,
    ) -> Option<Error> {
        if edges.has_declared_sides {
            report.two_mode = true;
            return None;
        }
        report.two_mode = given.unwrap_or(edges.two_mode);
        if report.two_mode && self.sides.contains(&[true; 2]) {
            self.separate_sides();
            report.notes.remark("The two sides share names, so each name now starts with \"left\" or \"right\".");
        }
        if given.is_some() || edges.layout != Some(Layout::Edges) {
            return edges.sides_doubt.clone().filter(|_| given.is_none());
        }
        let heading = |role| roles.iter().position(|&other| other == role).map_or("", |column| &edges.headings[column]);
        let [sources, targets] = [0, 1].map(|side| self.names_on(side));
        let has_loops = self.edges.iter().any(|listed| listed.edge.0 == listed.edge.1);
        two_mode::doubt([&sources, &targets], [Role::Source, Role::Target].map(heading), has_loops)
    }
}

/// Gephi writes no "kind" for the edges of its default kind. This names their type, if there are any.
fn default_type(edges: &EdgeTable, column: usize) -> Option<String> {
    let has_kind = |name: &str| edges.body().any(|row| edges.rows.cell(row, column) == name);
    let are_gephi_kinds = plain_heading(&edges.headings[column]) == "kind" && !edges.undirected.is_empty();
    if !are_gephi_kinds || !has_kind("") {
        return None;
    }
    [UNTYPED, "default kind"].into_iter().find(|name| !has_kind(name)).map(String::from)
}

/// A cell that must name a node or a type.
fn name<'a>(cell: &'a str, what: &str, line: usize) -> Result<&'a str> {
    match cell {
        "" => refuse_at!(line, "this edge has no {what}. Complete it, remove it, or change the columns' roles."),
        UNSAVED_FORMULA => refuse_at!(line, "the {what} is a formula with no saved value. {UNSAVED_REMEDY}."),
        _ => Ok(cell),
    }
}
