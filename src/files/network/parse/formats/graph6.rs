//! graph6, sparse6 and digraph6, the formats of nauty: one graph in each line, with six bits in each character. The
//! source is McKay's "Description of graph6, sparse6 and digraph6 encodings".

use crate::error::{Result, refuse, refuse_at};
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::numbered;
use crate::files::network::roles::role::Role;
use crate::files::size;
use crate::files::table::cells::Cell;
use crate::words::count;
use std::collections::BTreeSet;

pub const FORMAT: Format = Format { name: "graph6", recognises, read };

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
/// Lines from which the format is told.
const SAMPLE: usize = 20;
/// The characters for the values 0 and 63.
const LOWEST: u8 = b'?';
const HIGHEST: u8 = b'~';

/// Each graph's line number and code.
pub fn codes(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text)
        .map(|(line, code)| (line, HEADERS.iter().find_map(|header| code.strip_prefix(header)).unwrap_or(code)))
        .filter(|(_, code)| !code.is_empty())
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// A bit for each pair: the upper triangle, column by column.
    Triangle,
    /// A bit for each ordered pair, row by row.
    Square,
    /// A list of edges.
    Sparse,
}

struct Graph<'a> {
    encoding: Encoding,
    size: u64,
    data: &'a [u8],
}

fn bits(characters: &[u8]) -> impl Iterator<Item = bool> {
    characters.iter().flat_map(|character| (0..6).rev().map(move |bit| (character - LOWEST) >> bit & 1 == 1))
}

/// The number in the next `width` bits, if there are as many.
fn number(bits: &mut impl Iterator<Item = bool>, width: u32) -> Option<u64> {
    (0..width).try_fold(0, |number, _| Some(2 * number + u64::from(bits.next()?)))
}

impl<'a> Graph<'a> {
    /// Nothing, if the code has other characters or another length than it should.
    fn decode(code: &'a str) -> Option<Self> {
        let (encoding, code) = match code.as_bytes() {
            [b':', rest @ ..] => (Encoding::Sparse, rest),
            [b'&', rest @ ..] => (Encoding::Square, rest),
            whole => (Encoding::Triangle, whole),
        };
        if !code.iter().all(|character| (LOWEST..=HIGHEST).contains(character)) {
            return None;
        }
        let (digits, data) = match code {
            [HIGHEST, HIGHEST, rest @ ..] => rest.split_at_checked(6)?,
            [HIGHEST, rest @ ..] => rest.split_at_checked(3)?,
            _ => code.split_at_checked(1)?,
        };
        let size = number(&mut bits(digits), 6 * digits.len() as u32)?;
        let pairs = match encoding {
            Encoding::Triangle => size.checked_mul(size.saturating_sub(1))? / 2,
            Encoding::Square => size.checked_mul(size)?,
            Encoding::Sparse => return Some(Self { encoding, size, data }),
        };
        (pairs.div_ceil(6) == data.len() as u64).then_some(Self { encoding, size, data })
    }

    fn edges(&self) -> Box<dyn Iterator<Item = [u64; 2]> + '_> {
        let size = self.size;
        let if_set = |(is_set, pair): (bool, [u64; 2])| is_set.then_some(pair);
        let triangle = (1..size).flat_map(|column| (0..column).map(move |row| [row, column]));
        let square = (0..size).flat_map(move |row| (0..size).map(move |column| [row, column]));
        match self.encoding {
            Encoding::Triangle => Box::new(bits(self.data).zip(triangle).filter_map(if_set)),
            Encoding::Square => Box::new(bits(self.data).zip(square).filter_map(if_set)),
            Encoding::Sparse => Box::new(self.listed_edges()),
        }
    }

    /// Each item is a bit that moves on to the next node, and then another node: a later one to move to, or else a neighbour.
    fn listed_edges(&self) -> impl Iterator<Item = [u64; 2]> {
        let width = u64::BITS - self.size.saturating_sub(1).leading_zeros();
        let (mut bits, mut node) = (bits(self.data), 0);
        std::iter::from_fn(move || {
            loop {
                node += number(&mut bits, 1)?;
                let other = number(&mut bits, width)?;
                if other <= node {
                    return (node < self.size).then_some([other, node]);
                }
                node = other;
            }
        })
    }
}

/// Without a header or an ending, most lines must be codes, and they must not be an edge list such as `D|C`.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let sample: Vec<&str> = codes(text).take(SAMPLE).map(|(_, code)| code).collect();
    let sound = sample.iter().filter(|code| Graph::decode(code).is_some()).count();
    let is_edge_list = sample.len() > 1 && sample.iter().all(|code| code.len() == 3 && code.as_bytes()[1] == b'|');
    let has_ending = [".g6", ".s6", ".d6", ".graph6", ".sparse6"].iter().any(|ending| file.has_ending(ending));
    HEADERS.iter().any(|header| text.starts_with(header)) || has_ending || (2 * sound > sample.len() && !is_edge_list)
}

fn read<'a>(file: &'a File, _: &Choices) -> Result<EdgeTable<'a>> {
    let mut codes = codes(file.text()?);
    let Some((line, code)) = codes.next() else { refuse!("file", "found no graph. Write one in each line.") };
    if let others @ 1.. = codes.count() {
        let graphs = count(others as u64 + 1);
        refuse!(
            "file",
            "this lists {graphs} graphs, one in each line. Keep one, or give the file to an analysis of the command, \
             such as \"edgegames solve\", for a row on each."
        );
    }
    let Some(graph) = Graph::decode(code) else {
        refuse_at!(
            line,
            "this is cut off, or is not graph6, sparse6 or digraph6. Write the graph again in one of these."
        )
    };
    size::check_edges_in(graph.edges())?;
    let nodes: BTreeSet<u64> = graph.edges().flatten().collect();
    if nodes.is_empty() {
        refuse!("file", "the graph has no edge. Give one with edges.");
    }
    let mut edges = EdgeTable { directed: graph.encoding == Encoding::Square, ..EdgeTable::default() };
    graph.edges().for_each(|ends| edges.rows.push(line, ends.map(|node| Cell::from(node.to_string()))));
    edges.fix_columns(&[("source", Role::Source), ("target", Role::Target)]);
    edges.undirected = vec![!edges.directed; edges.rows.len()];
    edges.unlisted_nodes = usize::try_from(graph.size - nodes.len() as u64).unwrap_or(usize::MAX);
    edges.nodes = nodes.iter().map(u64::to_string).collect();
    Ok(edges)
}

#[test]
fn the_examples_of_the_description_have_their_edges() {
    let edges = |code| Graph::decode(code).unwrap().edges().collect::<Vec<_>>();
    assert_eq!(edges("DQc"), [[0, 2], [1, 3], [0, 4], [3, 4]]);
    assert_eq!(edges(":Fa@x^"), [[0, 1], [0, 2], [1, 2], [5, 6]]);
    assert_eq!(edges("&DI?AO?"), [[0, 2], [0, 4], [3, 1], [3, 4]]);
    assert_eq!([":~B?x", ":~~?ZZZZZ"].map(|code| Graph::decode(code).unwrap().size), [12345, 460_175_067]);
}
