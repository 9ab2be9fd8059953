//! Matrix Market: a banner, a size line, and then the entries of a sparse or a dense matrix.

use crate::error::{Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{self, Entry, check_count, node_number, numbered, too_short, words};
use crate::files::size;

pub const FORMAT: Format = Format { name: "Matrix Market", recognises, read };

/// The words of the banner, in lower case. Some collections write it with one percent sign.
fn banner(text: &str) -> Option<Vec<String>> {
    let (_, line) = numbered(text).take_while(|(_, line)| line.starts_with('%')).find(|(_, line)| {
        line.trim_start_matches(['%', ' ']).get(..12).is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
    })?;
    Some(words(line, "%").skip(1).take(4).map(str::to_ascii_lowercase).collect())
}

fn body(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    numbered(text).filter(|(_, line)| !line.starts_with('%'))
}

fn sizes(line: &str) -> Option<Vec<usize>> {
    words(line, "").map(|word| word.parse().ok()).collect()
}

/// The size line of a sparse matrix, if it stands in a comment, as in the files of Network Repository.
fn commented_size_line(text: &str) -> Option<(usize, &str)> {
    let comments = numbered(text).map_while(|(line, written)| Some((line, written.strip_prefix('%')?)));
    let entries = |written: &str| match sizes(written)?[..] {
        [_, _, entries] => Some(entries),
        _ => None,
    };
    let uncommented = comments.map(|(line, comment)| (line, comment.trim_start_matches('%')));
    let (line, comment) = uncommented.filter(|(_, comment)| entries(comment).is_some()).last()?;
    let lacks_size_line = body(text).next().is_none_or(|(_, first)| entries(first).is_none());
    (lacks_size_line || entries(comment) == Some(body(text).count())).then_some((line, comment))
}

fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    // Without its banner, the size line would pass for an edge.
    let has_size_line = || body(text).next().and_then(|(_, line)| sizes(line)).is_some_and(|sizes| sizes.len() == 3);
    banner(text).is_some() || (file.has_ending(".mtx") && has_size_line())
}

struct Header {
    is_dense: bool,
    is_pattern: bool,
    /// Only one half of the matrix is stored, and of a skew-symmetric one not even the diagonal.
    is_half: bool,
    is_skew: bool,
    line: usize,
    rows: usize,
    columns: usize,
    entries: usize,
}

impl Header {
    fn read(text: &str) -> Result<Self> {
        let banner = banner(text).unwrap_or_default();
        let [object, layout, field, symmetry] = match &banner[..] {
            [object, layout, field, symmetry] => [object, layout, field, symmetry].map(String::as_str),
            _ => [""; 4],
        };
        let is_known = object == "matrix"
            && ["coordinate", "array"].contains(&layout)
            && ["real", "double", "integer", "unsigned-integer", "pattern"].contains(&field)
            && ["general", "symmetric", "skew-symmetric", "hermitian"].contains(&symmetry);
        if !is_known {
            refuse!(
                "line 1",
                "a real, integer or pattern matrix must be declared here, as in \"%%MatrixMarket matrix coordinate real symmetric\". Add that, or set the format."
            );
        }
        let (is_dense, is_half, is_skew) = (layout == "array", symmetry != "general", symmetry == "skew-symmetric");
        let commented = if is_dense { None } else { commented_size_line(text) };
        let Some((line, size_line)) = commented.or_else(|| body(text).next()) else {
            refuse!("file", "the file is cut off before its size line. Get the whole file.")
        };
        let (rows, columns, entries) = match (is_dense, &sizes(size_line).unwrap_or_default()[..]) {
            (false, &[rows, columns, entries]) => (rows, columns, entries),
            (true, &[rows, columns]) if is_half => {
                let other = if is_skew { rows.saturating_sub(1) } else { rows.saturating_add(1) };
                (rows, columns, rows.saturating_mul(other) / 2)
            }
            (true, &[rows, columns]) => (rows, columns, rows.saturating_mul(columns)),
            _ => refuse_at!(
                line,
                "this size line is cut off or wrong. Give the rows, the columns and, unless it is an array, the entries."
            ),
        };
        if is_half && rows != columns {
            refuse_at!(line, "a symmetric matrix must be square. Correct the sizes or the banner.");
        }
        Ok(Self { is_dense, is_pattern: field == "pattern", is_half, is_skew, line, rows, columns, entries })
    }

    /// The lines under the size line.
    fn data<'a>(&self, text: &'a str) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        let size_line = self.line;
        body(text).skip_while(move |&(line, _)| line <= size_line)
    }

    fn sparse_entries<'a>(&self, text: &'a str) -> Result<Vec<Entry<'a>>> {
        size::check_edges_in(self.data(text))?;
        check_count(self.line, self.entries, self.data(text).count(), "value")?;
        let entry = |(line, written)| {
            let (row, column, value) = match (self.is_pattern, &words(written, "").take(4).collect::<Vec<_>>()[..]) {
                (true, &[row, column]) => (row, column, "1"),
                (false, &[row, column, value]) => (row, column, value),
                (_, [_] | [_, _]) => return Err(too_short(line)),
                _ => refuse_at!(line, "this has more numbers than the banner declares. Correct one."),
            };
            let (row, column) = (node_number(line, row, self.rows)?, node_number(line, column, self.columns)?);
            Ok(Entry { line, row, column, value })
        };
        self.data(text).map(entry).collect()
    }

    /// An array is written column by column.
    fn dense_entries<'a>(&self, text: &'a str) -> Result<Vec<Entry<'a>>> {
        let cells_per_edge = if self.is_half || self.rows != self.columns { 1 } else { 2 };
        size::check_edges_in(lines::filled_cells(text).step_by(cells_per_edge))?;
        let values = self.data(text).flat_map(|(line, written)| words(written, "").map(move |word| (line, word)));
        check_count(self.line, self.entries, values.clone().count(), "value")?;
        let top = |column: usize| if self.is_half { column + usize::from(self.is_skew) } else { 1 };
        let places = (1..=self.columns).flat_map(|column| (top(column)..=self.rows).map(move |row| (row, column)));
        let mut entries = Vec::new();
        for ((line, value), (row, column)) in values.zip(places) {
            if lines::value(line, value)? != 0.0 {
                entries.push(Entry { line, row, column, value });
            }
        }
        Ok(entries)
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    let header = Header::read(text)?;
    if header.is_skew && choices.weighted {
        refuse!("weighted", "half the values of a skew-symmetric matrix are negative. Read it without its weights.");
    }
    let mut entries = if header.is_dense { header.dense_entries(text)? } else { header.sparse_entries(text)? };
    // The SuiteSparse collection says so in a comment.
    let mut comments = numbered(text).take_while(|(_, line)| line.starts_with('%'));
    let says_bipartite = comments.any(|(_, line)| line.starts_with("% kind:") && line.contains("bipartite"));
    let is_two_mode = header.rows != header.columns || (says_bipartite && !header.is_half);
    let is_undirected = is_two_mode || header.is_half || lines::halve(&mut entries);
    size::check_edges(entries.len())?;

    let mut graph = AttributedGraph::default();
    let [rows, columns] = graph.declare_matrix([header.rows, header.columns], is_two_mode);
    let has_weights = lines::has_weights(&entries);
    for entry in entries {
        graph.link(entry.line, &format!("{rows}{}", entry.row), &format!("{columns}{}", entry.column), is_undirected);
        graph.set_if_given("weight", has_weights.then_some(entry.value))?;
    }
    graph.finish(text.len(), choices)
}
