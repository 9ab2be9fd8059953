//! The bytes of a file or of standard input, and whether they are a scenario or a network.

use super::disk::{name, unreadable};
use crate::error::{Result, refuse};
use crate::model::limits;
use crate::text::{checks, decoding, json};
use serde::de::IgnoredAny;
use serde_json::Value;
use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Keys of which JSON has one at its top, if it is a scenario or a figure, or if it is a network.
const SCENARIO_KEYS: [&str; 3] = ["population", "game", "scenario"];
const NETWORK_KEYS: [&str; 7] = ["nodes", "links", "edges", "elements", "adjacency", "graph", "source"];

pub struct Source {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Source {
    /// Reads a scenario or a network. The path `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        Self::open_within(path, limits::NETWORK_FILE)
    }

    /// Reads one byte past the limit at most, so that an endless input is refused too.
    pub fn open_within(path: &Path, limit: usize) -> Result<Self> {
        let mut bytes = Vec::new();
        let input: Box<dyn Read> = if path == Path::new("-") {
            Box::new(std::io::stdin())
        } else {
            let file = std::fs::File::open(path).map_err(|error| unreadable(path, &error))?;
            let length = file.metadata().map_or(0, |found| found.len()).try_into().unwrap_or(usize::MAX);
            checks::check_bytes(length, limit, &name(path))?;
            bytes.reserve(length + 1);
            Box::new(file)
        };
        input.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
        checks::check_bytes(bytes.len(), limit, &name(path))?;
        Ok(Self { path: path.into(), bytes })
    }

    /// From which the files that it names are found.
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// A scenario or a figure, as it is written.
    pub fn document(&self) -> Result<Value> {
        let name = name(&self.path);
        checks::check_bytes(self.bytes.len(), limits::FILE, &name)?;
        match json::parse(&decoding::decode(&self.bytes, &name)?.text, &name)? {
            document @ Value::Object(_) => Ok(document),
            _ => refuse!("scenario", "expected an object with a population and a game. See --help for one."),
        }
    }

    /// A scenario with a mistake is still taken for one, so that its error names the mistake.
    pub fn is_network(&self) -> bool {
        // White space, a byte-order mark, and the empty halves of UTF-16.
        let is_blank = |byte: &&u8| byte.is_ascii_whitespace() || b"\0\xEF\xBB\xBF\xFE\xFF".contains(byte);
        match self.bytes.iter().find(|byte| !is_blank(byte)) {
            None => false,
            Some(b'{') => decoding::decode(&self.bytes, "file").is_ok_and(|decoded| is_json_network(&decoded.text)),
            Some(b'[') => true,
            Some(_) => decoding::is_archive(&self.bytes) || self.path.extension().is_none_or(|ending| ending != "json"),
        }
    }
}

fn is_json_network(text: &str) -> bool {
    let mut objects = serde_json::Deserializer::from_str(text).into_iter::<HashMap<String, IgnoredAny>>();
    let first = objects.next().and_then(|object| object.ok());
    // JSON that is cut off or broken is searched instead.
    let has =
        |key: &&str| first.as_ref().map_or_else(|| text.contains(&format!("\"{key}\"")), |top| top.contains_key(*key));
    let is_json_lines = matches!(objects.next(), Some(Ok(_)));
    !SCENARIO_KEYS.iter().any(has) && (NETWORK_KEYS.iter().any(has) || is_json_lines)
}
