//! Characters that GML and Pajek write as HTML does, such as `&eacute;` and `&#34;`.

use std::borrow::Cow;

/// Each reference is decoded alone, so that a bare ampersand beside it, as in "R&D", changes nothing.
pub fn decode(text: &str) -> Cow<'_, str> {
    decode_if(text, |_| true)
}

/// Pajek knows only the references that are numbers.
pub fn decode_numbers(text: &str) -> Cow<'_, str> {
    decode_if(text, |reference| reference.starts_with("&#"))
}

fn decode_if(text: &str, is_known: fn(&str) -> bool) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut decoded = String::new();
    for piece in text.split_inclusive(';') {
        let (before, reference) = piece.split_at(piece.rfind('&').unwrap_or(0));
        decoded.push_str(before);
        decoded.push_str(&if is_known(reference) {
            html_escape::decode_html_entities(reference)
        } else {
            reference.into()
        });
    }
    decoded.into()
}
