//! Neighbour lists: in each row a node, and then the nodes that it is tied to.

use super::reading::Reading;
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::roles::role::{self, Role};
use crate::files::network::weigh::Fit;
use crate::files::size;
use crate::files::table::cells::{Cell, MISSING};
use crate::files::table::python;
use crate::files::table::rows::{Rows, number, plain_heading, whole_number};
use crate::model::limits;
use crate::words::quoted;
use std::collections::{HashMap, HashSet};

/// Rows that tell most edge lists from neighbour lists at once.
const SAMPLE: usize = 2000;
/// The node's name is copied for each of its neighbours.
const LONGEST_NAME: usize = 200;

struct List<'r> {
    line: usize,
    node: &'r str,
    neighbours: Vec<&'r str>,
}

/// Nothing, if the table is no neighbour list and was not said to be one.
pub fn read<'a>(rows: &Rows<'a>, choices: &Choices, is_given: bool) -> Option<Reading<'a>> {
    if rows.len() == 0 || (!is_given && !starts_each_node_once(rows)) {
        return None;
    }
    let (lists, is_marked) = lists(rows);
    let top = lists.iter().position(|list| !list.neighbours.is_empty())?;
    let has_header = choices.header.unwrap_or_else(|| is_header(rows.row(top)));
    let body = &lists[top + usize::from(has_header)..];
    let names_columns = role::names_both_ends(rows.row(top)) || rows.cell(top, 0).is_empty();
    let listed: usize = body.iter().map(|list| list.neighbours.len()).sum();
    let fit = match (is_given || is_marked, names_columns) {
        (true, _) => Fit::Certain,
        (false, true) => Fit::No,
        // If these are neighbours they will be refused, and the first lists tell that as well as all.
        (false, false) if listed > limits::EDGES => fit(body, &body[..1 + body.len() / 100]),
        (false, false) => fit(body, body),
    };
    if fit == Fit::No || body.is_empty() || body.iter().any(|list| list.node.len() > LONGEST_NAME) {
        return None;
    }
    if let Err(fault) = size::check_edges(listed) {
        return Some((Err(fault), fit));
    }

    let mut edges = EdgeTable { layout: Some(Layout::Neighbours), header: has_header, ..EdgeTable::default() };
    edges.fix_columns(&[("node", Role::Source), ("neighbour", Role::Target)]);
    for list in body {
        for neighbour in &list.neighbours {
            edges.rows.push(list.line, [list.node, neighbour].map(|name| Cell::from(name.to_owned())));
        }
    }
    let alone = lists.iter().filter(|list| list.neighbours.is_empty() && list.node != MISSING);
    edges.nodes = alone.map(|list| list.node.to_owned()).collect();
    edges.notes.remark("Read as a neighbour list: in each row a node, and then its neighbours.");
    if choices.header.is_none() && !has_header && stands_apart(body) {
        let (line, text) = (body[0].line, quoted(&rows.row(top).join(", ")));
        edges.question =
            Some(format!("line {line}, {text}, could be a header or a node. Say whether the file has a header."));
    }
    Some((Ok(edges), fit))
}

/// A few repeats are allowed, so that a slip does not turn the file into an edge list.
fn starts_each_node_once(rows: &Rows) -> bool {
    let count = rows.len().min(SAMPLE);
    let distinct: HashSet<&str> = (0..count).map(|row| rows.cell(row, 0)).collect();
    10 * distinct.len() >= 9 * count
}

/// The lists, and whether their punctuation shows them to be such: `a: b c`, or all neighbours in one cell.
fn lists<'r>(rows: &'r Rows) -> (Vec<List<'r>>, bool) {
    let all = || (0..rows.len()).map(|row| rows.row(row));
    let has_colons = all().all(|row| row[0].ends_with(':') || row[0].contains(": "));
    let inner_mark = if has_colons { None } else { inner_mark(rows) };
    let list = |row: usize| {
        let (mut node, mut neighbours) = (rows.cell(row, 0), Vec::new());
        if has_colons && let Some((name, first)) = node.split_once(": ").or(node.strip_suffix(':').zip(Some(""))) {
            node = name.trim();
            neighbours.push(first.trim());
        }
        for cell in &rows.row(row)[1..] {
            match inner_mark {
                Some(mark) => neighbours.extend(parts(cell, mark)),
                None => neighbours.push(cell),
            }
        }
        neighbours.retain(|name| !["", MISSING].contains(name));
        List { line: rows.line(row), node, neighbours }
    };
    ((0..rows.len()).map(list).collect(), has_colons || inner_mark.is_some())
}

fn parts(cell: &str, mark: char) -> impl Iterator<Item = &str> {
    cell.trim_matches(['[', ']', '{', '}']).split(mark).map(python::plain)
}

/// What separates the neighbours, if the second cell holds them all.
fn inner_mark(rows: &Rows) -> Option<char> {
    if (0..rows.len()).any(|row| rows.row(row).len() > 2) {
        return None;
    }
    let nodes: HashSet<&str> = (0..rows.len()).map(|row| rows.cell(row, 0)).collect();
    [',', ';', '|', ' '].into_iter().find(|&mark| {
        let cells = (0..rows.len()).map(|row| rows.cell(row, 1)).filter(|cell| cell.contains(mark));
        let names: Vec<&str> = cells.filter(|cell| !nodes.contains(cell)).flat_map(|cell| parts(cell, mark)).collect();
        // A name or two may be made of other names, as "Ann Lee" is.
        let is_habit = mark != ' ' || (names.len() > 5 && names.iter().all(|name| nodes.contains(name)));
        is_habit && 2 * names.iter().filter(|name| nodes.contains(*name)).count() > names.len()
    })
}

/// As in "name, friend 1, friend 2" or "node, neighbours".
fn is_header(row: &[Cell]) -> bool {
    let headings: Vec<String> = row.iter().map(|cell| plain_heading(cell)).collect();
    let starts = ["node", "name", "id", "ego", "vertex", "source", "from", "person", "actor", "respondent", "student"];
    let lists = ["neighbours", "neighbors", "friends", "alters", "targets", "contacts"];
    starts.contains(&headings[0].as_str()) || headings.iter().any(|heading| lists.contains(&heading.as_str()))
}

/// No name of the first row is found again, as with a header of unknown words.
fn stands_apart(lists: &[List]) -> bool {
    let first: HashSet<&str> = lists[0].neighbours.iter().copied().chain([lists[0].node]).collect();
    let mut later = lists[1..].iter().flat_map(|list| list.neighbours.iter().chain([&list.node]));
    lists.len() > 1 && !later.any(|name| first.contains(name))
}

/// As NetworkX writes them: every node starts a row, and each tie is listed once, so the last node stands alone.
fn is_closed(all: &[List], lists: &[List]) -> bool {
    if all.last().is_none_or(|last| !last.neighbours.is_empty()) {
        return false;
    }
    let rows: HashMap<&str, usize> = all.iter().map(|list| list.node).zip(0..).collect();
    let lists_later_nodes = |(row, list): (usize, &List)| {
        let distinct: HashSet<&str> = list.neighbours.iter().copied().collect();
        distinct.len() == list.neighbours.len()
            && distinct.iter().all(|name| rows.get(name).is_some_and(|&own| own >= row))
    };
    rows.len() == all.len() && lists.iter().enumerate().all(lists_later_nodes)
}

/// How well these `lists` among `all` fit, as against rows of an edge list.
fn fit(all: &[List], lists: &[List]) -> Fit {
    let lengths: HashSet<usize> = lists.iter().map(|list| list.neighbours.len()).collect();
    let longest = lengths.iter().copied().max().unwrap_or(0);
    let is_closed = is_closed(all, lists);
    if longest < 2 {
        return Fit::Possible.given(is_closed || lists.iter().filter(|list| list.neighbours.is_empty()).count() > 1);
    }
    if is_closed {
        return Fit::Certain;
    }
    // In rows of one length, the second and third cells could be an edge after an index or a time.
    let seconds = lists.iter().filter_map(|list| list.neighbours.first().copied()).filter(|_| lengths.len() > 1);
    let nodes: HashSet<&str> = all.iter().map(|list| list.node).chain(seconds).collect();
    let further: Vec<&str> = lists.iter().flat_map(|list| list.neighbours.iter().skip(1)).copied().collect();
    let is_fraction = |cell: &&str| number(cell).is_some() && cell.contains(['.', ',']) && whole_number(cell).is_none();
    if further.iter().any(is_fraction) {
        return Fit::No;
    }
    let known = further.iter().filter(|name| nodes.contains(*name)).count();
    let are_nodes = 3 * known >= 2 * further.len();
    let is_numeric = further.iter().all(|cell| number(cell).is_some());
    let pairs = || lists.iter().flat_map(|list| list.neighbours.iter().map(|&neighbour| (list.node, neighbour)));
    let distinct: HashSet<(&str, &str)> = pairs().collect();
    let is_simple = distinct.len() == pairs().count() && pairs().all(|(from, to)| from != to);
    let is_mutual = is_simple && pairs().all(|(from, to)| distinct.contains(&(to, from)));
    let is_ragged = lengths.len() > 2;
    if is_mutual || (are_nodes && if is_numeric { is_ragged && is_simple } else { lists.len() > 3 }) {
        return Fit::Certain;
    }
    let is_varied = 2 * HashSet::<&&str>::from_iter(&further).len() > lists.len() && lists.len() > 5;
    let lists_other_nodes = known > 0 && is_simple && is_varied && (are_nodes || lengths.len() > 1);
    Fit::Possible.given((is_ragged && longest > 2) || lists_other_nodes)
}
