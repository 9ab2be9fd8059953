//! The names of nodes and edge types, numbered in order of first appearance.

use super::json::Field;
use crate::error::{Result, refuse};
use crate::words::quoted;
use serde_json::Value;
use std::borrow::Cow;
use std::collections::HashMap;

/// A short name stands in the table itself, which spares a large file a cache miss for each cell.
type Short = [u8; 12];

/// The bytes of the name, and its length in the last place.
fn short(name: &str) -> Option<Short> {
    let mut key = Short::default();
    let (length, bytes) = key.split_last_mut()?;
    bytes.get_mut(..name.len())?.copy_from_slice(name.as_bytes());
    *length = name.len() as u8;
    Some(key)
}

#[derive(Default, Debug)]
pub struct Names {
    pub list: Vec<String>,
    short_places: HashMap<Short, u32>,
    long_places: HashMap<String, u32>,
}

impl Names {
    pub fn get(&self, name: &str) -> Option<u32> {
        short(name).map_or_else(|| self.long_places.get(name), |key| self.short_places.get(&key)).copied()
    }

    /// As `add` for each in turn. Looked up a few at a time, names wait for memory side by side.
    pub fn add_all(&mut self, names: &[&str]) -> Vec<u32> {
        let mut places = Vec::with_capacity(names.len());
        for names in names.chunks(64) {
            let keys: Vec<Option<Short>> = names.iter().map(|name| short(name)).collect();
            let known: Vec<Option<u32>> =
                keys.iter().map(|key| self.short_places.get(key.as_ref()?).copied()).collect();
            places.extend(names.iter().zip(known).map(|(name, known)| known.unwrap_or_else(|| self.add(name))));
        }
        places
    }

    pub fn add(&mut self, name: &str) -> u32 {
        self.get(name).unwrap_or_else(|| {
            let place = self.list.len() as u32;
            match short(name) {
                Some(key) => self.short_places.insert(key, place),
                None => self.long_places.insert(name.into(), place),
            };
            self.list.push(name.into());
            place
        })
    }
}

pub fn distinct_names(field: &Field) -> Result<Names> {
    let mut names = Names::default();
    for (item, place) in field.items()?.zip(0..) {
        let text = name(item.value).ok_or_else(|| item.expected("a name"))?;
        if names.add(&text) != place {
            refuse!(item.path, "two types are named {}. Rename one.", quoted(&text));
        }
    }
    Ok(names)
}

/// The type of an edge that names none.
pub const UNTYPED: &str = "tie";

/// Nodes and types are named by text or by whole numbers.
pub fn name(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) if !text.is_empty() => Some(text.into()),
        Value::Number(number) if !number.is_f64() => Some(number.to_string().into()),
        _ => None,
    }
}
