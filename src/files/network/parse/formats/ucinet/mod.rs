//! UCINET's DL format: one or more matrices, each written in full, by half, or as a list.

mod header;

use crate::error::{Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{
    self, Entry, UCINET_MISSING, check_count, node_number, shortened, too_short, words,
};
use crate::files::size;
use crate::model::limits;
use crate::text::names::Names;
use crate::words::{plural, quoted};
use header::{Header, Shape};
use std::collections::{HashMap, HashSet};

pub const FORMAT: Format = Format { name: "UCINET DL", recognises, read };

fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let mut words = words(text, ",=:").map(str::to_ascii_lowercase);
    let settings = ["n", "nr", "nc", "nm", "format", "labels", "row", "diagonal"];
    words.next().is_some_and(|word| word == "dl") && words.next().is_some_and(|word| settings.contains(&word.as_str()))
}

/// The rows or the columns, numbered from 1.
struct Side<'a> {
    size: usize,
    labels: Vec<&'a str>,
    numbers: HashMap<&'a str, usize>,
    /// UCINET turns labels to upper case, so a label that is not found as it is written is looked for here.
    upper_case_numbers: HashMap<String, usize>,
}

impl<'a> Side<'a> {
    fn new(size: usize, labels: Vec<&'a str>) -> Self {
        let mut side = Self { size, labels: Vec::new(), numbers: HashMap::new(), upper_case_numbers: HashMap::new() };
        labels.into_iter().for_each(|label| side.push(label));
        side
    }

    fn push(&mut self, label: &'a str) {
        self.labels.push(label);
        self.numbers.insert(label, self.labels.len());
        self.upper_case_numbers.insert(label.to_uppercase(), self.labels.len());
    }

    fn find(&self, label: &str) -> Option<usize> {
        self.numbers.get(label).or_else(|| self.upper_case_numbers.get(&label.to_uppercase())).copied()
    }

    /// The number of a label in the data. A new one gets the next.
    fn number_of(&mut self, line: usize, label: &'a str) -> Result<usize> {
        if let Some(number) = self.find(label) {
            return Ok(number);
        }
        if self.labels.len() == self.size {
            let (label, nodes) = (quoted(label), plural(self.size, "node"));
            refuse_at!(line, "{label} is one more than the header's {nodes}. Correct one of the two.");
        }
        self.push(label);
        Ok(self.labels.len())
    }

    /// As `number_of`, for the label of a matrix's row or column. Two of those with one label stay apart.
    fn number_at(&mut self, line: usize, label: &'a str, place: usize) -> Result<usize> {
        if self.labels.len() + 1 == place {
            self.push(label);
        }
        if self.labels.get(place - 1) == Some(&label) { Ok(place) } else { self.number_of(line, label) }
    }
}

struct Reader<'h, 'a> {
    header: &'h Header<'a>,
    sides: [Side<'a>; 2],
    missing: usize,
}

impl<'a> Reader<'_, 'a> {
    fn is_tie(&mut self, line: usize, value: &str) -> Result<bool> {
        let says_missing = ["na", "."].iter().any(|word| value.eq_ignore_ascii_case(word));
        let value = if says_missing { UCINET_MISSING } else { lines::value(line, value)? };
        self.missing += usize::from(value >= UCINET_MISSING);
        Ok(value < UCINET_MISSING && value != 0.0)
    }

    /// The words that one matrix takes, with its labels.
    fn matrix_length(&self) -> usize {
        let Header { sizes: [rows, columns], shape, lacks_diagonal, embeds, .. } = *self.header;
        let diagonal = rows.min(columns);
        let apart = rows.saturating_mul(columns) - diagonal;
        let parts = [
            if shape == Shape::Full { apart } else { apart / 2 },
            if lacks_diagonal { 0 } else { diagonal },
            if embeds[0] { rows } else { 0 },
            if embeds[1] { columns } else { 0 },
        ];
        parts.into_iter().fold(0, usize::saturating_add)
    }

    fn matrices(&mut self) -> Result<Vec<Vec<Entry<'a>>>> {
        let header = self.header;
        if header.shape != Shape::Full && header.sizes[0] != header.sizes[1] {
            refuse!("line 1", "half a matrix must be square. Correct the sizes or the format.");
        }
        let may_be_symmetric = header.shape == Shape::Full && header.sizes[0] == header.sizes[1];
        let filled = header.data.iter().flat_map(|&(_, written)| lines::filled_cells(written));
        size::check_edges_in(filled.step_by(if may_be_symmetric { 2 } else { 1 }))?;
        let cells = header.data.iter().flat_map(|&(line, written)| words(written, ",").map(move |word| (line, word)));
        let mut cells = cells.filter(|(_, word)| *word != "!").peekable();
        let length = self.matrix_length().saturating_mul(header.matrices);
        check_count(header.data_line, length, cells.clone().count(), "matrix cell")?;
        let mut matrices = Vec::new();
        while cells.peek().is_some() {
            matrices.push(self.matrix(&mut cells)?);
        }
        Ok(matrices)
    }

    fn matrix(&mut self, cells: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<Vec<Entry<'a>>> {
        let Header { sizes: [rows, columns], shape, lacks_diagonal, embeds, data_line, .. } = *self.header;
        let mut next = || cells.next().ok_or_else(|| too_short(data_line));
        let mut column_numbers = Vec::new();
        for place in (1..=columns).take_while(|_| embeds[1]) {
            let (line, label) = next()?;
            column_numbers.push(self.sides[1].number_at(line, label, place)?);
        }
        let mut entries = Vec::new();
        for place in 1..=rows {
            let row = if embeds[0] {
                next().and_then(|(line, label)| self.sides[0].number_at(line, label, place))?
            } else {
                place
            };
            let span = match shape {
                Shape::Upper => place..=columns,
                Shape::Lower => 1..=place,
                _ => 1..=columns,
            };
            for column in span.filter(|&column| !lacks_diagonal || column != place) {
                let (line, value) = next()?;
                if self.is_tie(line, value)? {
                    let column = column_numbers.get(column - 1).copied().unwrap_or(column);
                    entries.push(Entry { line, row, column, value });
                }
            }
        }
        Ok(entries)
    }

    fn node(&mut self, side: usize, line: usize, word: &'a str) -> Result<usize> {
        let is_label = self.header.embeds[side];
        let side = &mut self.sides[if self.header.is_two_mode { side } else { 0 }];
        if is_label { side.number_of(line, word) } else { node_number(line, word, side.size) }
    }

    /// A line with "!" or "|" ends a list.
    fn lists(&mut self) -> Result<Vec<Vec<Entry<'a>>>> {
        let header = self.header;
        if header.shape != Shape::EdgeList {
            size::check_edges_in(header.data.iter().flat_map(|&(_, written)| words(written, ",").skip(1)))?;
        }
        let ends_list = |line: &(usize, &str)| ["!", "|"].contains(&line.1);
        let mut parts: Vec<_> = header.data.split(ends_list).collect();
        parts.pop_if(|last| last.is_empty());
        check_count(header.data_line, header.matrices, parts.len(), "list")?;
        parts.into_iter().map(|lines| self.list(lines)).collect()
    }

    fn list(&mut self, lines: &[(usize, &'a str)]) -> Result<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        if self.header.shape == Shape::CountedList {
            check_count(self.header.data_line, self.header.sizes[0], lines.len(), "row")?;
        }
        for (place, &(line, written)) in (1..).zip(lines) {
            let cells: Vec<&str> = words(written, ",").take(limits::EDGES + 1).collect();
            let (row, targets, value) = match (self.header.shape, &cells[..]) {
                (_, []) => continue,
                (Shape::CountedList, [count, targets @ ..]) => {
                    check_count(line, lines::value(line, count)? as usize, targets.len(), "neighbour")?;
                    (place, targets, "1")
                }
                (_, [from, targets @ ..]) if self.header.shape == Shape::NodeList || targets.len() < 2 => {
                    (self.node(0, line, from)?, targets, "1")
                }
                (_, [from, _, value]) => (self.node(0, line, from)?, &cells[1..2], *value),
                _ => refuse_at!(line, "this has more than two nodes and a value. Quote labels with spaces."),
            };
            for target in targets {
                let column = self.node(1, line, target)?;
                if self.is_tie(line, value)? {
                    entries.push(Entry { line, row, column, value });
                }
            }
        }
        Ok(entries)
    }

    /// Whether rows and columns are different nodes. If they are the same in another order, the columns are renumbered.
    fn match_sides(&self, matrices: &mut [Vec<Entry>], is_list: bool) -> bool {
        let [rows, columns] = &self.sides;
        if rows.labels.is_empty() || columns.labels.is_empty() || (is_list && self.header.is_two_mode) {
            return self.header.is_two_mode;
        }
        // Labels that are only numbers do not show that two sides are one.
        let are_numbers = rows.labels.iter().all(|label| label.parse::<usize>().is_ok());
        if self.header.is_two_mode && are_numbers {
            return true;
        }
        if rows.labels == columns.labels {
            return false;
        }
        // Where the header declares two modes, rows a, b and columns A, B are meant as four nodes.
        let row_of =
            |label: &&str| if self.header.is_two_mode { rows.numbers.get(label).copied() } else { rows.find(label) };
        let Some(matches) = columns.labels.iter().map(row_of).collect::<Option<Vec<usize>>>() else { return true };
        if matches.len() != columns.size || matches.iter().collect::<HashSet<_>>().len() != rows.size {
            return true;
        }
        for entry in matrices.iter_mut().flatten() {
            entry.column = matches[entry.column - 1];
        }
        false
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    size::check_rows(text)?;
    let header = Header::read(text)?;
    let [rows, columns, levels] = header.labels()?;
    let sides = [Side::new(header.sizes[0], rows), Side::new(header.sizes[1], columns)];
    let mut reader = Reader { header: &header, sides, missing: 0 };
    let is_half = matches!(header.shape, Shape::Upper | Shape::Lower);
    let is_list = !is_half && header.shape != Shape::Full;
    let mut matrices = if is_list { reader.lists()? } else { reader.matrices()? };
    let is_two_mode = reader.match_sides(&mut matrices, is_list);
    let is_undirected = |entries: &mut Vec<Entry>| is_two_mode || is_half || lines::halve(entries);
    let are_undirected: Vec<bool> = matrices.iter_mut().map(is_undirected).collect();
    size::check_edges(matrices.iter().map(Vec::len).sum())?;

    let mut graph = AttributedGraph::default();
    let prefixes = graph.declare_matrix(header.sizes, is_two_mode);
    let id = |side: usize, number: usize| format!("{}{number}", prefixes[side]);
    let has_row_labels = !reader.sides[0].labels.is_empty();
    for side in (0..2).filter(|&side| side == 0 || is_two_mode || !has_row_labels) {
        for (number, label) in (1..).zip(&reader.sides[side].labels) {
            graph.declare(&id(side, number), label);
        }
    }
    let has_weights = matrices.iter().any(|entries| lines::has_weights(entries));
    let mut types = Names::default();
    for (place, (entries, is_undirected)) in matrices.into_iter().zip(are_undirected).enumerate() {
        let mut name = levels.get(place).map_or((place + 1).to_string(), |label| shortened(label));
        while types.get(&name).is_some() {
            name = format!("{name} ({})", place + 1);
        }
        types.add(&name);
        for entry in entries {
            graph.link(entry.line, &id(0, entry.row), &id(1, entry.column), is_undirected);
            if header.matrices > 1 || !levels.is_empty() {
                graph.set_named("relation", name.clone())?;
            }
            graph.set_if_given("weight", has_weights.then_some(entry.value))?;
        }
    }
    graph.notes.set_aside(reader.missing, "missing value", "");
    graph.finish(text.len(), choices)
}
