//! What a UCINET DL file says above "data:".

use crate::error::{Error, Result, refuse};
use crate::files::network::parse::lines::{check_count, numbered, words};
use crate::words::quoted;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    #[default]
    Full,
    Upper,
    Lower,
    EdgeList,
    NodeList,
    /// Each line is the next node's: the number of its neighbours, and then those.
    CountedList,
}

/// Lines of text, each with its number.
pub type Lines<'a> = Vec<(usize, &'a str)>;

#[derive(Default)]
pub struct Header<'a> {
    /// The numbers of rows and of columns.
    pub sizes: [usize; 2],
    pub matrices: usize,
    pub shape: Shape,
    /// The shape or the sizes say that rows and columns are different nodes.
    pub is_two_mode: bool,
    pub lacks_diagonal: bool,
    /// Whether the data hold the labels of rows, and of columns.
    pub embeds: [bool; 2],
    /// The lines with the labels of rows, columns and matrices.
    label_lines: [Lines<'a>; 3],
    pub data_line: usize,
    pub data: Lines<'a>,
}

/// Among labels, only a line that starts so is a setting.
fn is_setting(line: &str) -> bool {
    let start: String = line.chars().filter(|c| !c.is_whitespace()).take(20).collect::<String>().to_ascii_lowercase();
    let rest = ["row", "column", "col", "matrix", "level"].iter().find_map(|word| start.strip_prefix(word));
    let is_about_labels = |text: &str| ["labels:", "labelsembedded"].iter().any(|word| text.starts_with(word));
    let others = ["data:", "format=", "diagonal=", "diagonalp", "diagonala", "n=", "nm=", "nr=", "nc="];
    is_about_labels(rest.unwrap_or(&start)) || others.iter().any(|word| start.starts_with(word))
}

/// What the lines below a setting are.
enum Next {
    Settings,
    Labels(&'static [usize]),
    Data,
}

impl<'a> Header<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let mut header = Self { matrices: 1, ..Self::default() };
        let mut next = Next::Settings;
        for (line, mut written) in numbered(text) {
            if matches!(next, Next::Settings) || (matches!(next, Next::Labels(_)) && is_setting(written)) {
                let (settings, rest) = written.split_once(':').unwrap_or((written, ""));
                next = header.take_settings(line, &settings.to_ascii_lowercase())?;
                header.data_line = line;
                written = rest.trim();
                if matches!(next, Next::Settings) && !written.is_empty() {
                    next = header.take_settings(line, &written.replace(':', " ").to_ascii_lowercase())?;
                    written = "";
                }
            }
            match next {
                _ if written.is_empty() => {}
                Next::Labels(lists) => lists.iter().for_each(|&list| header.label_lines[list].push((line, written))),
                Next::Data => header.data.push((line, written)),
                Next::Settings => {}
            }
        }
        if !matches!(next, Next::Data) {
            refuse!("file", "the file is cut off before \"data:\". Get the whole file.");
        }
        if header.sizes.contains(&0) || header.matrices == 0 {
            refuse!("line 1", "the header gives no size. Add n=, or nr= and nc=.");
        }
        Ok(header)
    }

    fn take_settings(&mut self, line: usize, settings: &str) -> Result<Next> {
        let fault = |word: &str| {
            Error::at_line(
                line,
                format!("the setting {} is unknown or cut off. Export a full matrix or an edge list.", quoted(word)),
            )
        };
        let mut words = words(settings, ",=").peekable();
        let mut lists: &'static [usize] = &[0, 1];
        let mut next = Next::Settings;
        while let Some(word) = words.next() {
            let mut size = || words.next().and_then(|size| size.parse::<usize>().ok()).ok_or_else(|| fault(word));
            match word {
                "dl" | "format" | "diagonal" | "present" => {}
                "absent" => self.lacks_diagonal = true,
                "n" => self.sizes = [size()?; 2],
                "nr" => (self.sizes[0], self.is_two_mode) = (size()?, true),
                "nc" => (self.sizes[1], self.is_two_mode) = (size()?, true),
                "nm" => self.matrices = size()?,
                "row" => lists = &[0],
                "col" | "column" => lists = &[1],
                "matrix" | "level" => lists = &[2],
                "labels" | "embedded" => {
                    if word == "embedded" || words.next_if_eq(&"embedded").is_some() {
                        lists.iter().filter(|&&list| list < 2).for_each(|&list| self.embeds[list] = true);
                        next = Next::Settings;
                    } else {
                        next = Next::Labels(lists);
                    }
                    lists = &[0, 1];
                }
                "data" => next = Next::Data,
                "fullmatrix" | "fm" => self.shape = Shape::Full,
                "upperhalf" | "uh" => self.shape = Shape::Upper,
                "lowerhalf" | "lh" => self.shape = Shape::Lower,
                "edgelist" | "edgelist1" | "el1" => self.shape = Shape::EdgeList,
                "nodelist" | "nodelist1" | "nl1" => self.shape = Shape::NodeList,
                "nodelist1b" | "nl1b" => self.shape = Shape::CountedList,
                "edgelist2" | "el2" => (self.shape, self.is_two_mode) = (Shape::EdgeList, true),
                "nodelist2" | "nl2" => (self.shape, self.is_two_mode) = (Shape::NodeList, true),
                _ => return Err(fault(word)),
            }
        }
        Ok(next)
    }

    /// The labels of the rows, the columns and the matrices: one for each, or none.
    pub fn labels(&self) -> Result<[Vec<&'a str>; 3]> {
        let list = |place: usize, size: usize| {
            let lines = &self.label_lines[place];
            let by_words: Vec<&str> = lines.iter().flat_map(|(_, line)| words(line, ",")).collect();
            // Labels with spaces and no quotes.
            let by_commas = lines.iter().flat_map(|(_, line)| line.split(',')).map(str::trim);
            let by_commas: Vec<&str> = by_commas.filter(|label| !label.is_empty()).collect();
            match lines.first() {
                Some(_) if by_words.len() != size && by_commas.len() == size => Ok(by_commas),
                Some(&(line, _)) => check_count(line, size, by_words.len(), "label").map(|()| by_words),
                None => Ok(Vec::new()),
            }
        };
        Ok([list(0, self.sizes[0])?, list(1, self.sizes[1])?, list(2, self.matrices)?])
    }
}
