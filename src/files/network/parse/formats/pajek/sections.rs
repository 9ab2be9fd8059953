//! The sections of one Pajek network.

use super::label;
use crate::error::{Error, Result, refuse_at};
use crate::files::network::parse::lines::{self, Entry, check_count, node_number, too_short, words};
use crate::files::size;
use crate::files::table::rows::number;
use crate::words::quoted;
use std::collections::{BTreeMap, HashMap};

pub struct Edge<'a> {
    pub line: usize,
    pub ends: [usize; 2],
    pub relation: Option<u32>,
    pub is_undirected: bool,
    pub weight: Option<&'a str>,
    /// The line, if it is this edge's alone.
    written: &'a str,
}

impl<'a> Edge<'a> {
    /// Names and values in turn. Times, in square brackets, are left out.
    pub fn parameters(&self) -> impl Iterator<Item = &'a str> {
        let rest = words(self.written, "").skip(2 + usize::from(self.weight.is_some()));
        rest.take_while(|word| !word.starts_with('['))
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Shape {
    #[default]
    Nothing,
    Vertices,
    Pairs,
    Lists,
    Matrix,
}

#[derive(Default)]
struct Section<'a> {
    shape: Shape,
    line: usize,
    relation: Option<u32>,
    is_undirected: bool,
    /// The lines, or the cells of a matrix, so far.
    count: usize,
    /// The number of lines, which some programs write after the keyword.
    promised: usize,
    entries: Vec<Entry<'a>>,
}

#[derive(Default)]
pub struct Network<'a> {
    pub name: &'a str,
    pub size: usize,
    /// In a two-mode network, the vertices up to this one are one side.
    first_side: Option<usize>,
    pub labels: BTreeMap<usize, &'a str>,
    pub relations: HashMap<u32, &'a str>,
    pub edges: Vec<Edge<'a>>,
    section: Section<'a>,
}

impl<'a> Network<'a> {
    pub fn named(name: &'a str) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn is_two_mode(&self) -> bool {
        self.first_side.is_some()
    }

    pub fn start_section(&mut self, line: usize, keyword: &str, rest: &'a str) -> Result<()> {
        self.end_section()?;
        let shape = match keyword {
            "vertices" => Shape::Vertices,
            "edges" | "arcs" | "links" => Shape::Pairs,
            "edgeslist" | "arcslist" => Shape::Lists,
            "matrix" => Shape::Matrix,
            _ => {
                refuse_at!(line, "the section {} is unknown or cut off. Remove it.", quoted(&format!("*{keyword}")));
            }
        };
        self.section = Section { shape, line, is_undirected: keyword.starts_with("edges"), ..Section::default() };
        if shape == Shape::Vertices {
            return self.set_size(line, rest);
        }
        let Some(relation) = rest.strip_prefix(':') else {
            self.section.promised = rest.parse().unwrap_or(0);
            return Ok(());
        };
        let relation = relation.trim_start();
        let (digits, name) = relation.split_at(relation.find(|c: char| !c.is_ascii_digit()).unwrap_or(relation.len()));
        let number = relation_number(line, digits)?;
        self.section.relation = Some(number);
        let name = if name.contains('"') { words(name, "").next().unwrap_or("") } else { name.trim() };
        if !name.is_empty() {
            self.relations.insert(number, name);
        }
        Ok(())
    }

    fn set_size(&mut self, line: usize, rest: &str) -> Result<()> {
        let sizes: Vec<usize> = words(rest, "").map_while(|word| word.parse().ok()).collect();
        (self.size, self.first_side) = match sizes[..] {
            _ if self.size > 0 => refuse_at!(line, "this starts a second network. Put *Network above it."),
            [size] | [size, 0] => (size, None),
            [size, side] if side < size => (size, Some(side)),
            _ => refuse_at!(line, "give the number of vertices, and for two modes that of the first."),
        };
        Ok(())
    }

    /// The rows and columns of a matrix. In a two-mode network, the columns are the second side.
    fn matrix_shape(&self) -> (usize, usize) {
        self.first_side.map_or((self.size, self.size), |side| (side, self.size - side))
    }

    pub fn end_section(&mut self) -> Result<()> {
        let Section { shape, line, relation, count, promised, mut entries, .. } = std::mem::take(&mut self.section);
        if shape == Shape::Pairs && count < promised {
            check_count(line, promised, count, "edge")?;
        }
        if shape != Shape::Matrix {
            return Ok(());
        }
        let (rows, columns) = self.matrix_shape();
        check_count(line, rows.saturating_mul(columns), count, "matrix cell")?;
        let is_undirected = self.is_two_mode() || lines::halve(&mut entries);
        size::check_edges(self.edges.len() + entries.len())?;
        let has_weights = lines::has_weights(&entries);
        for Entry { line, row, column, value } in entries {
            let weight = has_weights.then_some(value);
            self.edges.push(Edge { line, ends: [row, column], relation, is_undirected, weight, written: "" });
        }
        Ok(())
    }

    /// Some programs number from 0, which their list of vertices then shows. Pajek ignores the sign of a number.
    fn vertex(&self, line: usize, word: &str) -> Result<usize> {
        let word = word.strip_prefix('-').unwrap_or(word);
        match word.parse() {
            Ok(number) if self.labels.contains_key(&0) && number < self.size => Ok(number),
            _ if self.labels.contains_key(&0) => node_number(line, word, self.size.saturating_sub(1)),
            _ => node_number(line, word, self.size),
        }
    }

    pub fn take(&mut self, line: usize, written: &'a str) -> Result<()> {
        match self.section.shape {
            Shape::Nothing => Err(Error::at_line(line, "this is in no section. Put *Vertices above it.")),
            Shape::Vertices => self.take_vertex(line, written),
            Shape::Pairs | Shape::Lists => self.take_edges(line, written),
            Shape::Matrix => self.take_cells(line, written),
        }
    }

    fn take_vertex(&mut self, line: usize, written: &'a str) -> Result<()> {
        let (word, rest) = written.split_once(char::is_whitespace).unwrap_or((written, ""));
        let word = word.trim_matches('"');
        let vertex = if word == "0" && self.labels.is_empty() { 0 } else { self.vertex(line, word)? };
        if self.labels.insert(vertex, label::read(rest)).is_some() {
            refuse_at!(line, "vertex {vertex} is listed twice. Remove one, or put *Edges above the edges.");
        }
        Ok(())
    }

    fn take_edges(&mut self, line: usize, written: &'a str) -> Result<()> {
        self.section.count += 1;
        // A line may name its own relation, as in "2: 1 5".
        let (relation, written) = match written.split_once(':') {
            Some((digits, rest)) if digits.trim().parse::<u32>().is_ok() => {
                (Some(relation_number(line, digits)?), rest)
            }
            _ => (self.section.relation, written),
        };
        let mut words = words(written, "");
        let from = self.vertex(line, words.next().ok_or_else(|| too_short(line))?)?;
        let is_undirected = self.section.is_undirected;
        let edge = |to, weight, written| Edge { line, ends: [from, to], relation, is_undirected, weight, written };
        if self.section.shape == Shape::Lists {
            return words.try_for_each(|word| self.add(edge(self.vertex(line, word)?, None, "")));
        }
        let to = self.vertex(line, words.next().ok_or_else(|| too_short(line))?)?;
        // What is neither a number nor a parameter with its value is kept as a weight, to be refused as one.
        let (third, fourth) = (words.next().filter(|word| !word.starts_with('[')), words.next());
        if third.and_then(number).is_some() && fourth.and_then(number).is_some() {
            refuse_at!(line, "this has more than two vertices and a weight. Put lists under *Edgeslist.");
        }
        self.add(edge(to, third.filter(|word| number(word).is_some() || fourth.is_none()), written))
    }

    fn add(&mut self, edge: Edge<'a>) -> Result<()> {
        let first = usize::from(!self.labels.contains_key(&0));
        if self.first_side.is_some_and(|side| (edge.ends[0] < side + first) == (edge.ends[1] < side + first)) {
            refuse_at!(
                edge.line,
                "this edge stays on one side, but *Vertices declares two modes. Correct one of the two."
            );
        }
        self.edges.push(edge);
        Ok(())
    }

    fn take_cells(&mut self, line: usize, written: &'a str) -> Result<()> {
        let columns = self.matrix_shape().1.max(1);
        let first = usize::from(!self.labels.contains_key(&0));
        for value in words(written, "") {
            if lines::value(line, value)? != 0.0 {
                let row = first + self.section.count / columns;
                let column = first + self.section.count % columns + self.first_side.unwrap_or(0);
                self.section.entries.push(Entry { line, row, column, value });
            }
            self.section.count += 1;
        }
        Ok(())
    }
}

fn relation_number(line: usize, digits: &str) -> Result<u32> {
    digits
        .trim()
        .parse()
        .map_err(|_| Error::at_line(line, "a relation needs a number, as in *Edges :1 \"kin\". Add it."))
}
