//! A graph that a program holds, as a table of edges. It is then tidied as a file's edges are.

use super::parse::edge_table::EdgeTable;
use super::roles::given;
use super::{Choices, Report, Role, finish};
use crate::error::{Result, refuse};
use crate::files::size;
use crate::files::table::cells::Cell;
use crate::words::quoted;

/// Each list but `names` and `unused` has an entry for each edge.
pub struct GraphInMemory {
    pub names: Vec<String>,
    /// The places of an edge's nodes among the names.
    pub ends: Vec<[u32; 2]>,
    /// None for the row of a table, which does not say.
    pub is_directed: Vec<Option<bool>>,
    /// NaN for an edge that has none.
    pub weights: Option<Vec<f64>>,
    pub types: Option<Vec<String>>,
    /// The attributes of the edges that the caller has left out.
    pub unused: Vec<String>,
}

/// The role that a column or an attribute has by its name.
pub fn role_of(name: &str) -> Option<&'static str> {
    let role = Role::of_heading(name)?;
    Role::NAMES.into_iter().find(|&(_, known)| known == role).map(|(name, _)| name)
}

impl GraphInMemory {
    pub fn read(&self, choices: &Choices) -> Result<Report> {
        let mut edges = self.table()?;
        let roles = edges.roles.take().unwrap_or_default();
        let report = Report { format: "graph", columns: given::describe(&edges, &roles), ..Report::default() };
        Ok(finish(edges, &roles, choices, report))
    }

    /// An edge's line is its number, from 1.
    fn table(&self) -> Result<EdgeTable<'_>> {
        if self.ends.is_empty() {
            refuse!("population", "the graph has no edge. Add some.");
        }
        size::check_edges(self.ends.len())?;
        let mut table = EdgeTable::default();
        let name = |end: u32| Cell::from(self.names[end as usize].as_str());
        let written = |weight: f64| if weight.is_nan() { String::new() } else { format!("{weight:?}") };
        for (i, ends) in self.ends.iter().enumerate() {
            let kind = self.types.as_ref().map(|types| Cell::from(types[i].as_str()));
            let weight = self.weights.as_ref().map(|weights| Cell::from(written(weights[i])));
            table.rows.push(i + 1, ends.map(name).into_iter().chain(kind).chain(weight));
        }
        let mut columns = vec![("source", Role::Source), ("target", Role::Target)];
        columns.extend(self.types.as_ref().map(|_| ("type", Role::Type)));
        columns.extend(self.weights.as_ref().map(|_| ("weight", Role::Weight)));
        table.fix_columns(&columns);
        table.undirected = self.is_directed.iter().map(|&is_directed| is_directed == Some(false)).collect();
        table.directed = self.is_directed.contains(&Some(true));
        table.nodes = self.names.clone();
        for name in &self.unused {
            table.notes.warn(format!("Not used: the edges' {}.", quoted(name)));
        }
        Ok(table)
    }
}
