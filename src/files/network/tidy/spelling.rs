//! Names as people and programs spell them: which are one name, and which only look alike.

use crate::files::table::rows::{SHEET_ERRORS, composed, whole_number};
use crate::text::formulas::without_guard;
use crate::text::names::Names;
use crate::words::{plural, quoted};
use std::borrow::Cow;
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// Groups of names that a note lists, and names in each.
const MOST_NAMED: usize = 10;

/// A name without its case, its width, its spaces, and stray or invisible marks. Signs, as in `A+` and `A-`, stay,
/// and so does a mark between digits.
pub fn folded(name: &str) -> String {
    let letters: Vec<char> = name.nfkc().flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect();
    let is_stray = |&(place, &c): &(usize, &char)| {
        let around = [place.checked_sub(1), Some(place + 1)].map(|place| place.and_then(|place| letters.get(place)));
        let is_between = |test: fn(char) -> bool| around.iter().all(|c| c.is_some_and(|&c| test(c)));
        let is_invisible = c.is_control() || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{307}');
        let is_mark = c.is_whitespace() || ".,;:!?*'\"`_/\\()[]‘’“”。、".contains(c);
        let is_hyphen = "-‐–—".contains(c) && is_between(char::is_alphanumeric);
        is_invisible || ((is_mark || is_hyphen) && !is_between(char::is_numeric))
    };
    let kept: String = letters.iter().enumerate().filter(|letter| !is_stray(letter)).map(|(_, c)| c).collect();
    if kept.is_empty() { name.into() } else { kept }
}

/// Names under their new spellings, and the new number of each old one.
pub struct Respelt {
    pub names: Names,
    pub numbers: Vec<u32>,
}

fn respell<'a>(spellings: impl Iterator<Item = Cow<'a, str>>) -> Respelt {
    let mut names = Names::default();
    let numbers = spellings.map(|name| names.add(&name)).collect();
    Respelt { names, numbers }
}

/// Joins the Unicode forms of a name, and `2.0` with `2` if `is_in_numbers` holds for it. Nothing, if no name changes.
pub fn unify(names: &Names, is_in_numbers: impl Fn(usize) -> bool) -> Option<Respelt> {
    // Where all are written as floats, they are consistent, and keep their spelling.
    let has_plain_numbers = names.list.iter().any(|name| name.parse::<i64>().is_ok());
    let spellings = names.list.iter().enumerate().map(|(place, name)| {
        let whole = whole_number(name).filter(|_| has_plain_numbers && is_in_numbers(place));
        whole.map_or_else(|| composed(name), Cow::from)
    });
    spellings.clone().any(|name| matches!(name, Cow::Owned(_))).then(|| respell(spellings))
}

/// Takes off the apostrophes that guard against formulas.
pub fn unguard(names: &Names) -> Respelt {
    respell(names.list.iter().map(|name| without_guard(name).into()))
}

/// The numbers of names that look alike, in groups of two or more, in the order of the file.
pub fn lookalikes(names: &Names) -> Vec<Vec<usize>> {
    let is_folded = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase());
    let mut groups: HashMap<String, Vec<usize>> = HashMap::new();
    for (place, name) in names.list.iter().enumerate() {
        // Leading zeros are what a spreadsheet drops.
        let unpadded = name.strip_prefix('0').and_then(|_| name.parse::<u64>().ok()).map(|number| number.to_string());
        if unpadded.is_none() && is_folded(name) {
            continue;
        }
        let key = unpadded.unwrap_or_else(|| folded(name));
        if key != *name {
            groups.entry(key).or_default().push(place);
        }
    }
    let with_plain = |(key, mut group): (String, Vec<usize>)| {
        group.extend(names.get(&key).map(|place| place as usize));
        group.sort_unstable();
        group
    };
    let mut groups: Vec<Vec<usize>> = groups.into_iter().map(with_plain).filter(|group| group.len() > 1).collect();
    groups.sort_unstable();
    groups
}

/// Gives each group the spelling that comes first.
pub fn merge(names: &Names, groups: &[Vec<usize>]) -> Respelt {
    let mut firsts: Vec<usize> = (0..names.list.len()).collect();
    for group in groups {
        group.iter().for_each(|&place| firsts[place] = group[0]);
    }
    respell(firsts.into_iter().map(|first| names.list[first].as_str().into()))
}

/// `"kin", "KIN"; "work", "work."`
pub fn list(names: &Names, groups: &[Vec<usize>]) -> String {
    let group = |group: &Vec<usize>| {
        group.iter().take(MOST_NAMED).map(|&place| quoted(&names.list[place])).collect::<Vec<_>>().join(", ")
    };
    let mut listed: Vec<String> = groups.iter().take(MOST_NAMED).map(group).collect();
    if groups.len() > MOST_NAMED {
        listed.push(format!("and {}", plural(groups.len() - MOST_NAMED, "more group")));
    }
    listed.join("; ")
}

/// Warns of a name that some program writes for a missing value.
pub fn placeholder_note(names: &Names, noun: &str) -> Option<String> {
    let words = ["NaN", "nan", "N/A", "n/a", "NULL", "null", "None", "?", "-"];
    let word = words.into_iter().chain(SHEET_ERRORS).find(|word| names.get(word).is_some())?;
    Some(format!("{} was read as the name of a {noun}. If it marks a missing value, write NA.", quoted(word)))
}

/// Warns of a name with a tab, a colour code or the like.
pub fn control_note(names: &Names) -> Option<String> {
    let name = names.list.iter().find(|name| name.bytes().any(|byte| byte.is_ascii_control()))?;
    Some(format!("Some names hold a tab or another control character, such as {}.", quoted(name)))
}
