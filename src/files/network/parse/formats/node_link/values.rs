//! JSON values, parsed one level at a time.

use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Values stay unparsed until they are needed. So they keep their place in the file, and long numbers their digits.
pub type Object<'a> = BTreeMap<String, &'a RawValue>;

pub fn object(value: &RawValue) -> Option<Object<'_>> {
    serde_json::from_str(value.get()).ok()
}

pub fn list(value: &RawValue) -> Option<Vec<&RawValue>> {
    serde_json::from_str(value.get()).ok()
}

/// The fields of a node or an edge, with those that some programs put one level down.
pub fn fields(value: &RawValue) -> Option<Object<'_>> {
    let mut fields = object(value)?;
    for key in ["data", "attributes", "metadata", "properties"] {
        for (name, value) in fields.get(key).and_then(|&inner| object(inner)).unwrap_or_default() {
            fields.entry(name).or_insert(value);
        }
    }
    Some(fields)
}

/// Any value but an object or null. NetworkX writes a tuple as a list.
pub fn text(value: &RawValue) -> Option<String> {
    match value.get() {
        "null" => None,
        written if written.starts_with('{') => None,
        written if written.starts_with('"') => serde_json::from_str(written).ok(),
        written if written.starts_with('[') => {
            Some(written.lines().map(str::trim).collect::<String>().replace(", ", ","))
        }
        written => Some(written.strip_suffix(".0").unwrap_or(written).into()),
    }
}

pub fn first_text(fields: &Object, keys: &[&str]) -> Option<String> {
    keys.iter().find_map(|&key| text(fields.get(key)?))
}

/// The items of a list, or the values of an object, in the order of the file.
pub fn members(value: &RawValue) -> Option<Vec<&RawValue>> {
    list(value).or_else(|| {
        let mut values: Vec<&RawValue> = object(value)?.into_values().collect();
        values.sort_unstable_by_key(|value| value.get().as_ptr());
        Some(values)
    })
}
