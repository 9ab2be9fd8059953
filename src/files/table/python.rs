//! Python's tuples and dictionaries, which NetworkX writes without quotes around them.

/// Whether a line seems to hold one.
pub fn has_literal(line: &str) -> bool {
    let opens_tuple = |word: &str| {
        let inside = word.strip_prefix('(').unwrap_or("");
        let is_number = inside.starts_with(|c: char| c.is_ascii_digit() || "(-".contains(c)) && !inside.contains(')');
        (is_number && inside.ends_with(',')) || inside.starts_with('\'') || inside.starts_with("np.")
    };
    line.contains("{'") || line.contains("{\"") || (line.contains(", ") && line.split([' ', '\t']).any(opens_tuple))
}

/// The bytes before the first character outside all brackets that `ends` accepts, or before the end of the line.
/// There are none if a bracket stays open.
pub fn length_until(text: &str, ends: impl Fn(char) -> bool) -> Option<usize> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    // An apostrophe within a word opens no string.
    let mut previous = ' ';
    for (place, c) in text.char_indices() {
        match c {
            '\n' => return (depth == 0).then_some(place),
            _ if is_escaped => is_escaped = false,
            '\\' if quote.is_some() => is_escaped = true,
            _ if quote.is_some() => quote = quote.filter(|&open| open != c),
            '\'' | '"' if (depth > 0 || place == 0) && !previous.is_alphanumeric() => quote = Some(c),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && ends(c) => return Some(place),
            _ => {}
        }
        previous = c;
    }
    (depth == 0).then_some(text.len())
}

/// The keys and values of a dictionary with its braces.
pub fn items(dictionary: &str) -> Option<Vec<(&str, &str)>> {
    let mut rest = dictionary.strip_prefix('{')?.strip_suffix('}')?.trim();
    let mut items = Vec::new();
    while !rest.is_empty() {
        let (key, after) = rest.split_at(length_until(rest, |c| c == ':')?);
        let after = after.strip_prefix(':')?.trim_start();
        let (value, after) = after.split_at(length_until(after, |c| c == ',')?);
        items.push((plain(key), plain(value)));
        rest = if after.is_empty() { after } else { after.strip_prefix(',')?.trim_start() };
    }
    Some(items)
}

/// A value without the wrapping of NumPy 2, as in `np.float64(1.5)`, in either letter case.
pub fn without_numpy(value: &str) -> &str {
    let wrapped = || {
        let (kind, inside) = value.strip_prefix("np.").or(value.strip_prefix("NP."))?.split_once('(')?;
        inside.strip_suffix(')').filter(|_| kind.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
    };
    wrapped().unwrap_or(value)
}

/// A value without its quotes, and without the wrapping of NumPy 2.
pub fn plain(value: &str) -> &str {
    let value = without_numpy(value.trim());
    ['\'', '"'].iter().find_map(|&quote| value.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(value)
}
