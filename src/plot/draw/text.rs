//! Text with subscripts, measured and fitted to its room.

use super::font::{Face, Font};

/// No line has room for more characters than this.
const LONGEST: usize = 1000;

/// Cuts text into runs, each plain or a subscript. Only the symbols ρ_A, π_B, p_A and their like have one.
pub fn runs(mut text: &str) -> Vec<(&str, bool)> {
    let is_symbol = |text: &str, at: usize| {
        let before = text[..at]
            .strip_suffix(['ρ', 'π', 'p'])
            .is_some_and(|before| !before.ends_with(|c: char| c.is_ascii_alphanumeric()));
        before && text[at + 1..].strip_prefix(['A', 'B']).is_some_and(|after| !after.starts_with(char::is_alphanumeric))
    };
    let mut runs = Vec::new();
    while let Some((at, _)) = text.match_indices('_').find(|&(at, _)| is_symbol(text, at)) {
        runs.extend([(&text[..at], false), (&text[at + 1..at + 2], true)]);
        text = &text[at + 2..];
    }
    runs.push((text, false));
    runs
}

pub fn width(font: &dyn Font, text: &str, face: Face) -> f64 {
    let advance = |(run, is_subscript)| font.advance(run, if is_subscript { face.subscript() } else { face });
    runs(&printable(text)).into_iter().map(advance).sum()
}

/// The text, cut with an ellipsis to fit.
pub fn shortened(font: &dyn Font, text: &str, face: Face, room: f64) -> String {
    let ends: Vec<usize> = text.char_indices().map(|(at, _)| at).take(LONGEST).collect();
    if ends.len() < LONGEST && width(font, text, face) <= room {
        return text.into();
    }
    let cut = |end: usize| format!("{}…", &text[..end]);
    let fitting = ends.partition_point(|&end| width(font, &cut(end), face) <= room);
    cut(ends[..fitting].last().copied().unwrap_or(0))
}

pub fn wrapped(font: &dyn Font, text: &str, face: Face, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(font, &format!("{line} {word}"), face) <= room => *line = format!("{line} {word}"),
            _ => lines.push(shortened(font, word, face, room)),
        }
    }
    lines
}

/// Without the characters that XML forbids.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c }).collect()
}
