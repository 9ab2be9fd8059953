//! Text that a spreadsheet would run as a formula. Our CSV guards it with an apostrophe, which our reader takes off.

/// The header of the edge lists that we write.
pub const EDGE_LIST_HEADER: [&str; 4] = ["source", "target", "type", "weight"];

/// Whether a spreadsheet would run this text.
pub fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r'])
}

/// A name that looks guarded already is guarded too, so that no two names become one.
pub fn needs_guard(name: &str) -> bool {
    !is_plain_number(name) && is_formula(name.trim_start_matches('\''))
}

/// A whole number that any program writes back as it is, unlike 007.
pub fn is_plain_number(name: &str) -> bool {
    name.parse::<i32>().is_ok_and(|number| number.to_string() == name)
}

pub fn without_guard(name: &str) -> &str {
    name.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(name)
}
