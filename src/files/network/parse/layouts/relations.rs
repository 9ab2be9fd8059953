//! Tables of pairs with a column for each relation, in which 0 is no tie.

use super::entries::{entry, is_binary, is_zero, weight_cell};
use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::choices::Layout;
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::parse::two_mode;
use crate::files::network::roles::role::{self, Role};
use crate::files::size;
use crate::files::table::cells::{Cell, MISSING};
use crate::model::limits;
use crate::words::quoted;
use std::collections::HashSet;

struct Table<'e, 'a> {
    list: &'e EdgeTable<'a>,
    ends: [usize; 2],
    /// The columns that could be relations.
    columns: Vec<usize>,
    /// A heading names a type or a weight.
    has_roles: bool,
}

/// Reads the edge list again as such a table, if it is one or was said to be.
pub fn read(mut list: EdgeTable<'_>, is_given: bool) -> Result<EdgeTable<'_>> {
    let Some(table) = Table::find(&list, is_given) else {
        if is_given {
            refuse!("layout", "found no header with two nodes and a column of numbers for each relation. Add one.");
        }
        return Ok(list);
    };
    let is_binary = table.columns.iter().all(|&column| table.cells(column).all(is_binary));
    let has_all_pairs = table.has_all_pairs();
    let flags_each_row =
        || list.body().all(|row| table.columns.iter().any(|&column| !is_zero(list.rows.cell(row, column))));
    // A measure, such as a distance, can be 0 now and then.
    let is_sparse = table.columns.iter().all(|&column| table.share(column, is_zero) >= 0.2);
    let are_several = table.columns.len() > 1;
    let is_plain = (has_all_pairs && (is_binary || is_sparse)) || (is_binary && are_several && flags_each_row());
    if is_given || (is_plain && !table.has_roles) {
        return table.to_edges(!is_binary);
    }
    let has_weight = list.headings.iter().any(|heading| Role::of_heading(heading) == Some(Role::Weight));
    if (has_all_pairs && !has_weight) || ((is_binary || (are_several && is_sparse)) && !table.has_roles) {
        let why = format!(
            "the column {} could say which pairs are tied, with 0 for no tie. Say whether each row is an edge (edges), \
             or each such column a relation (relations).",
            quoted(&list.headings[table.columns[0]])
        );
        list.doubt = Some(Error::new("layout", why));
    }
    Ok(list)
}

impl<'e, 'a> Table<'e, 'a> {
    fn find(list: &'e EdgeTable<'a>, is_given: bool) -> Option<Self> {
        let headings = &list.headings;
        let named = |role| headings.iter().position(|heading| Role::of_heading(heading) == Some(role));
        let mut open = (0..headings.len())
            .filter(|&column| !role::is_index(&headings[column]) && !role::is_time(&headings[column]));
        let ends = match (named(Role::Source), named(Role::Target)) {
            (Some(source), Some(target)) => [source, target],
            _ => [open.next()?, open.next()?],
        };
        let mut table = Self { list, ends, columns: Vec::new(), has_roles: false };
        for column in open.filter(|column| !ends.contains(column) && !role::is_id(&headings[*column])) {
            let role = Role::of_heading(&headings[column]);
            let is_flag = || table.cells(column).all(is_binary);
            // A column headed "tie" that holds 0 and 1 for all pairs is a relation, and no list of types.
            let is_free = role.is_none() || (role == Some(Role::Type) && is_flag() && table.has_all_pairs());
            // A slip in a column is refused later, and does not hide it.
            let holds_entries = || table.share(column, |cell| entry(cell).is_some()) >= 0.8;
            let is_filled = || table.cells(column).any(|cell| entry(cell).is_some_and(|value| value != 0.0));
            let could_be_relation = || is_free && is_filled() && (table.cells(column).any(is_zero) || is_flag());
            if (is_given || could_be_relation()) && holds_entries() {
                table.columns.push(column);
            } else {
                table.has_roles |= role.is_some();
            }
        }
        let has_zeros = table.columns.iter().any(|&column| table.cells(column).any(is_zero));
        (has_zeros || (is_given && !table.columns.is_empty())).then_some(table)
    }

    fn share(&self, column: usize, test: impl Fn(&str) -> bool) -> f64 {
        self.cells(column).filter(|cell| test(cell)).count() as f64 / self.list.body().len() as f64
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'e str> + use<'e, 'a> {
        let list = self.list;
        list.body().map(move |row| list.rows.cell(row, column))
    }

    /// Nearly every pair of nodes has a row, or nearly every pair of a source and a target.
    fn has_all_pairs(&self) -> bool {
        let [sources, targets] = self.ends.map(|end| HashSet::<&str>::from_iter(self.cells(end)));
        let pairs: HashSet<(&str, &str)> = self.cells(self.ends[0]).zip(self.cells(self.ends[1])).collect();
        let nodes = sources.union(&targets).count() as f64;
        let grid = sources.len() as f64 * targets.len() as f64;
        let is_grid = sources.len().min(targets.len()) > 2 && pairs.len() as f64 >= 0.9 * grid;
        nodes > 3.0 && (is_grid || pairs.len() as f64 >= 0.9 * nodes * (nodes - 1.0) / 2.0)
    }

    fn to_edges(&self, has_weights: bool) -> Result<EdgeTable<'a>> {
        let list = self.list;
        let mut edges = EdgeTable { layout: Some(Layout::Relations), header: list.header, ..EdgeTable::default() };
        (edges.notes, edges.question) = (list.notes.clone(), list.question.clone());
        edges.rows.delimiter = list.rows.delimiter;
        edges.types = self.columns.iter().map(|&column| list.headings[column].clone()).collect();
        size::check_edges_in(self.columns.iter().flat_map(|&column| self.cells(column)).filter(|cell| !is_zero(cell)))?;
        let mut copied_bytes = 0;
        for row in list.body() {
            let (cells, line) = (list.rows.row(row), list.rows.line(row));
            list.check_width(row)?;
            let ends = self.ends.map(|end| cells.get(end).cloned().unwrap_or_default());
            for (&column, name) in self.columns.iter().zip(&edges.types) {
                if let Some(cell) = cells.get(column).filter(|cell| !is_zero(cell)) {
                    if entry(cell).is_none() {
                        refuse_at!(line, "{} is not a number. Write a weight, or 0 for no tie.", quoted(cell));
                    }
                    copied_bytes += ends[0].len() + ends[1].len() + name.len();
                    size::check_edge_table(copied_bytes, limits::EDGE_TABLE)?;
                    let rest = [Some(Cell::from(name.clone())), has_weights.then(|| weight_cell(cell))];
                    edges.rows.push(line, ends.iter().cloned().chain(rest.into_iter().flatten()));
                }
            }
        }
        let [source, target] = self.ends.map(|end| list.headings[end].as_str());
        let [sources, targets] = self.ends.map(|end| Vec::from_iter(HashSet::<&str>::from_iter(self.cells(end))));
        // Told here, since the rows of zeros are gone later. A one-mode table of all pairs may list self-loops too.
        edges.sides_doubt = two_mode::doubt([&sources, &targets], [source, target], sources.len() != targets.len());
        edges.unlisted_nodes = count_untied(sources.into_iter().chain(targets), &edges);
        let columns =
            [(source, Role::Source), (target, Role::Target), ("relation", Role::Type), ("value", Role::Weight)];
        edges.fix_columns(&columns[..3 + usize::from(has_weights)]);
        let names: Vec<String> = edges.types.iter().take(10).map(|name| quoted(name)).collect();
        edges.notes.remark(format!("Read as relations, in which 0 is no tie: {}.", names.join(", ")));
        let is_unused = |column: &usize| !self.ends.contains(column) && !self.columns.contains(column);
        let unused = (0..list.headings.len()).filter(is_unused).map(|column| &list.headings[column]);
        for heading in unused.filter(|heading| !role::is_index(heading)) {
            edges.notes.warn(format!("Not used: the column {}.", quoted(heading)));
        }
        Ok(edges)
    }
}

/// How many of the nodes have only rows of zeros.
fn count_untied<'n>(nodes: impl Iterator<Item = &'n str>, edges: &EdgeTable) -> usize {
    let tied: HashSet<&str> = edges.body().flat_map(|row| [0, 1].map(|end| edges.rows.cell(row, end))).collect();
    let untied = nodes.filter(|node| !tied.contains(node) && !["", MISSING].contains(node));
    untied.collect::<HashSet<_>>().len()
}
