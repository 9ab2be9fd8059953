//! The label of a vertex. NetworkX puts quotes around one only if it has a space, and escapes none inside it.

use crate::files::network::parse::lines::words;
use crate::words::parse_number;

const SHAPES: [&str; 7] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house"];

/// `written` is the line after the number of the vertex.
pub fn read(written: &str) -> &str {
    let written = written.trim_start();
    before_place_and_shape(written).or_else(|| quoted(written)).or_else(|| words(written, "").next()).unwrap_or("")
}

/// NetworkX follows every label with two coordinates and a shape.
fn before_place_and_shape(written: &str) -> Option<&str> {
    let is_number = |word: &str| parse_number(word).is_some();
    let starts_place_and_shape = |&place: &usize| {
        let mut words = written[place + 1..].split(' ');
        words.by_ref().take(2).all(is_number) && words.next().is_some_and(|word| SHAPES.contains(&word))
    };
    let end = written.match_indices(' ').map(|(place, _)| place).find(starts_place_and_shape)?;
    let label = written[..end].trim_end();
    match label.strip_prefix('"').and_then(|label| label.strip_suffix('"')) {
        // Further quoted words, as in `"a" ic "Red"`, are parameters.
        Some(inside) => (!inside.contains("\" ") || quoted(label) == Some(inside)).then_some(inside),
        None => (!label.contains(' ')).then_some(label),
    }
}

/// The closing quote ends a word, and leaves the later quotes in pairs.
fn quoted(written: &str) -> Option<&str> {
    let opened = written.strip_prefix('"')?;
    let quotes = opened.matches('"').count();
    let ends_word = |place: usize| opened[place + 1..].chars().next().is_none_or(char::is_whitespace);
    let places = opened.match_indices('"').map(|(place, _)| place);
    let (end, _) = places.zip((0..quotes).rev()).find(|&(place, later)| later % 2 == 0 && ends_word(place))?;
    Some(&opened[..end])
}

#[test]
fn labels_keep_their_own_quotes() {
    let cases = [
        (r#""Ann "Red" Lee" 0.0 0.0 ellipse"#, r#"Ann "Red" Lee"#),
        (r#"""Red" Ann" 0.0 0.0 ellipse club "the hill""#, r#""Red" Ann"#),
        (r#""5" disk" 0.0 0.0 ellipse"#, r#"5" disk"#),
        (r#""Red"Ann 0.0 0.0 ellipse"#, r#""Red"Ann"#),
        (r#""Ann Lee" 0.1 0.2 0.5 ellipse"#, "Ann Lee"),
        (r#""Ann" ic "Red" 0.1 0.2 box"#, "Ann"),
        ("Ann 0.1 0.2 0.5 box", "Ann"),
        ("", ""),
    ];
    for (written, label) in cases {
        assert_eq!(read(written), label);
    }
}
