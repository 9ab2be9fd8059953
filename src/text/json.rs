//! Reads JSON so that every error names its field.

use crate::error::{Error, Result, refuse};
use crate::model::limits;
use crate::words::{count, quoted, suggestion};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::io;

/// Parses JSON text. `what` names it in errors. It may hold a network that was read from a file, and so has that limit.
pub fn parse(text: &str, what: &str) -> Result<Value> {
    super::checks::check_bytes(text.len(), limits::NETWORK_FILE, what)?;
    match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
        Ok(Strict(value)) => Ok(value),
        Err(error) => refuse!(what, "this is not valid JSON: {error}. Correct it there."),
    }
}

/// A value in which no object repeats a key. The default is to keep the last in silence.
struct Strict(Value);

impl<'de> Deserialize<'de> for Strict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_any(Strict(Value::Null))
    }
}

macro_rules! scalars {
    ($($method:ident: $kind:ty),*) => {
        $(fn $method<E>(self, value: $kind) -> std::result::Result<Self, E> {
            Ok(Self(value.into()))
        })*
    };
}

impl<'de> Visitor<'de> for Strict {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("JSON")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> std::result::Result<Self, E> {
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Self, A::Error> {
        let mut list = Vec::new();
        while let Some(Self(item)) = items.next_element()? {
            list.push(item);
        }
        Ok(Self(list.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<Self, A::Error> {
        let mut map = Map::new();
        while let Some((key, Self(value))) = entries.next_entry::<String, Self>()? {
            if map.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {} is repeated", quoted(&key))));
            }
            map.insert(key, value);
        }
        Ok(Self(map.into()))
    }
}

/// A value with the path that leads to it.
#[derive(Clone)]
pub struct Field<'a> {
    pub value: &'a Value,
    pub path: String,
    /// The path is the document's name, which its children's paths leave out.
    is_root: bool,
}

impl<'a> Field<'a> {
    pub fn root(value: &'a Value, name: &str) -> Self {
        Self { value, path: name.into(), is_root: true }
    }

    pub fn at(value: &'a Value, path: String) -> Self {
        Self { value, path, is_root: false }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(&self.path, message)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.value {
            Value::String(text) if text.is_empty() => "nothing".into(),
            Value::String(text) => format!("the text {}", quoted(text)),
            Value::Array(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".into(),
            other => other.to_string(),
        };
        self.error(format!("found {found}. Give {what}."))
    }

    pub fn path_to(&self, key: &str) -> String {
        let key: String = key.chars().take(60).collect();
        if self.is_root { key } else { format!("{}.{key}", self.path) }
    }

    pub fn entries(&self) -> Result<impl Iterator<Item = (&'a str, Field<'a>)>> {
        let map = self.value.as_object().ok_or_else(|| self.expected("an object, in { }"))?;
        Ok(map.iter().map(|(key, value)| (key.as_str(), Self::at(value, self.path_to(key)))))
    }

    /// Checks that this is an object with no other keys.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        match self.entries()?.find(|(key, _)| !known.contains(key)) {
            Some((key, field)) => Err(field.error(format!("unknown key {}. {}", quoted(key), suggestion(key, known)))),
            None => Ok(()),
        }
    }

    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        self.value.get(key).map(|value| Self::at(value, self.path_to(key)))
    }

    pub fn require(&self, key: &str) -> Result<Field<'a>> {
        let mut given = self.entries()?.map(|(given, _)| given);
        if let Some(field) = self.get(key) {
            return Ok(field);
        }
        Err(match given.find(|given| is_misspelling(given, key)) {
            Some(given) => {
                Error::new(self.path_to(given), format!("unknown key {}. Did you mean \"{key}\"?", quoted(given)))
            }
            None => Error::new(self.path_to(key), format!("this is missing. Add \"{key}\".")),
        })
    }

    /// Reads a key, if it is there.
    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Field<'a>) -> Result<T>) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }

    pub fn number(&self) -> Result<f64> {
        match self.value.as_f64() {
            Some(x) if x.abs() <= limits::MAGNITUDE => Ok(x),
            Some(_) => Err(self.expected("a number within the limit of 1e100 in size")),
            None => Err(self.expected("a number, such as 2.5")),
        }
    }

    pub fn non_negative(&self) -> Result<f64> {
        let x = self.number()?;
        if x >= 0.0 { Ok(x) } else { Err(self.expected("a number that is 0 or more")) }
    }

    pub fn integer(&self, least: u64, most: u64) -> Result<u64> {
        match self.value.as_f64() {
            Some(x) if x.fract() == 0.0 && x >= least as f64 && x <= most as f64 => Ok(x as u64),
            _ => Err(self.expected(&format!("a whole number from {} to the limit of {}", count(least), count(most)))),
        }
    }

    pub fn small_integer(&self, least: u32, most: u32) -> Result<u32> {
        Ok(self.integer(least.into(), most.into())? as u32)
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected("text, in double quotes"))
    }

    pub fn string(&self) -> Result<String> {
        self.text().map(String::from)
    }

    pub fn items(&self) -> Result<impl ExactSizeIterator<Item = Field<'a>>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list, in [ ]"))?;
        Ok(items.iter().enumerate().map(|(i, item)| Self::at(item, format!("{}[{i}]", self.path))))
    }

    pub fn list<T>(&self, mut read: impl FnMut(&Field<'a>) -> Result<T>) -> Result<Vec<T>> {
        let mut list = Vec::new();
        for item in self.items()? {
            list.push(read(&item)?);
        }
        Ok(list)
    }

    /// Checks that this is a list of a given length. `each` says what the entries stand for.
    pub fn sized(&self, length: usize, each: &str) -> Result<&Self> {
        match self.value.as_array() {
            Some(items) if items.len() == length => Ok(self),
            _ => Err(self.expected(&format!("a list of {length}, one for each {each}"))),
        }
    }

    /// The place of this text among `names`.
    pub fn one_of(&self, names: &[&str]) -> Result<usize> {
        let text = self.text()?;
        let place = names.iter().position(|name| *name == text);
        place.ok_or_else(|| self.error(format!("{} is not known. {}", quoted(text), suggestion(text, names))))
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        let (_, chosen) = choices[self.one_of(&names)?];
        Ok(chosen)
    }
}

fn is_misspelling(given: &str, key: &str) -> bool {
    given.len() < 60 && strsim::osa_distance(&given.to_ascii_lowercase(), key) <= 1
}

/// Serialises plain data, which cannot fail.
pub fn to_text(value: &impl serde::Serialize) -> String {
    let mut output = Output(Vec::new());
    serde_json::to_writer(&mut output, value).ok().and_then(|()| String::from_utf8(output.0).ok()).unwrap_or_default()
}

/// A plain `Vec` would have its growth inlined at every comma of every type, which weighs on the wasm module.
struct Output(Vec<u8>);

impl io::Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.push(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Output {
    #[inline(never)]
    fn push(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }
}
