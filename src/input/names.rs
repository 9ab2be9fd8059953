//! Numbers names in order of first appearance.

use std::collections::HashMap;

#[derive(Default, Debug)]
pub struct Names {
    pub list: Vec<String>,
    places: HashMap<String, u32>,
}

impl Names {
    pub fn get(&self, name: &str) -> Option<u32> {
        self.places.get(name).copied()
    }

    pub fn add(&mut self, name: &str) -> u32 {
        self.get(name).unwrap_or_else(|| {
            self.places.insert(name.into(), self.list.len() as u32);
            self.list.push(name.into());
            self.list.len() as u32 - 1
        })
    }
}
