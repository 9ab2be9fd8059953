//! Numbers names in order of first appearance.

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
