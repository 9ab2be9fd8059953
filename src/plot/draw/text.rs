//! Text widths from a table. Plotters measures with the document, which a worker and a strict CSP do not allow.

pub const FONT: &str = "Arial, Helvetica, sans-serif";
/// The size of a subscript, and how far it drops, relative to the text.
pub const SUBSCRIPT: (f64, f64) = (0.72, 0.26);

/// Helvetica's widths from space to tilde, in hundredths of the size. Arial's are the same.
const WIDTHS: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58,
    58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67,
    67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56,
    50, 72, 50, 50, 50, 33, 26, 33, 58,
];

fn char_width(c: char) -> f64 {
    let hundredths = match c {
        ' '..='~' => WIDTHS[c as usize - 32],
        '⁰'..='₉' | '¹' | '²' | '³' => 38,
        'ω' => 78,
        'π' | 'Δ' => 68,
        '\u{2e80}'.. => 100,
        _ => 58,
    };
    f64::from(hundredths) / 100.0
}

pub fn plain_width(text: &str) -> f64 {
    text.chars().map(char_width).sum()
}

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

pub fn width(text: &str, size: f64) -> f64 {
    runs(text).iter().map(|&(run, low)| plain_width(run) * size * if low { SUBSCRIPT.0 } else { 1.0 }).sum()
}

/// The text, cut with an ellipsis to fit.
pub fn shortened(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.into();
    }
    let mut used = size;
    let fits = |c: &char| {
        used += char_width(*c) * size;
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

pub fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => *line = format!("{line} {word}"),
            _ => lines.push(shortened(word, size, room)),
        }
    }
    lines
}

/// Without the characters that XML forbids.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c }).collect()
}
