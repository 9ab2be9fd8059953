//! LEDA's native format: a header, the number of nodes and a label for each, and the number of edges and a line for each.

use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{check_count, node_number, numbered, too_short};
use crate::files::size;
use crate::words::parse_number;

pub const FORMAT: Format = Format { name: "LEDA", recognises, read };

const MARK: &str = "LEDA.GRAPH";

fn body(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    numbered(text).filter(|(_, line)| !line.starts_with('#'))
}

fn recognises(file: &File) -> bool {
    file.text().is_ok_and(|text| body(text).next().is_some_and(|(_, line)| line == MARK))
}

/// What stands before a label, and the label, which is written as `|{label}|`.
fn split(line: &str) -> (&str, &str) {
    line.split_once("|{").map_or((line, ""), |(start, label)| (start, label.trim_end_matches("}|").trim()))
}

fn declared_count(found: Option<(usize, &str)>, things: &str) -> Result<(usize, usize)> {
    let Some((line, written)) = found else {
        refuse!("file", "the file is cut off before the number of its {things}. Get the whole file.")
    };
    let why = || Error::at_line(line, format!("the number of {things} should stand here. Correct the lines above."));
    Ok((line, written.parse().map_err(|_| why())?))
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    if !recognises(file) {
        refuse_at!(1, "a LEDA file starts with \"{MARK}\". Add it, or set the format.");
    }
    size::check_rows(text)?;
    // After the mark come the types of the two kinds of label, and in newer files the direction.
    let mut lines = body(text).skip(3).peekable();
    let is_undirected = lines.next_if(|(_, line)| ["-1", "-2"].contains(line)).is_some_and(|(_, line)| line == "-2");

    let mut graph = AttributedGraph::default();
    let (_, size) = declared_count(lines.next(), "nodes")?;
    for (node, (_, written)) in (1..=size).zip(lines.by_ref()) {
        graph.declare(&node.to_string(), split(written).1);
    }
    let (count_line, count) = declared_count(lines.next(), "edges")?;
    check_count(count_line, count, lines.clone().count(), "edge")?;
    let has_numbers = lines.clone().all(|(_, written)| parse_number(split(written).1).is_some());
    for (line, written) in lines {
        let (numbers, label) = split(written);
        let mut ends = numbers.split_whitespace().map(|word| node_number(line, word, size));
        let (Some(source), Some(target)) = (ends.next(), ends.next()) else { return Err(too_short(line)) };
        graph.link(line, &source?.to_string(), &target?.to_string(), is_undirected);
        graph.set_if_given(
            if has_numbers { "weight" } else { "label" },
            Some(label).filter(|label| !label.is_empty()),
        )?;
    }
    graph.finish(text.len(), choices)
}
