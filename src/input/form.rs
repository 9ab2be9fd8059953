//! Describes the objects of a scenario. A reader takes its keys and limits from here, and `npm run generate` writes the
//! JSON Schema, the TypeScript types and the explorer's lists from the same descriptions.

// Most of a description is read by the generator alone, which is a test.
#![cfg_attr(not(all(test, not(target_arch = "wasm32"))), allow(dead_code))]

use crate::error::Result;
use crate::text::json::Field;

/// Text for the generator. Other builds leave it out.
const fn generated(text: &'static str) -> &'static str {
    if cfg!(test) { text } else { "" }
}

/// One kind of population, of game, or of any object in which a tag says what the other keys are.
#[derive(Clone, Copy)]
pub struct Form {
    /// The key that holds `name`. For another than `kind`, write `Form { tag: "…", ..Form::new(…) }`.
    pub tag: &'static str,
    pub name: &'static str,
    /// Its name in a menu.
    pub title: &'static str,
    pub doc: &'static str,
    /// The keys come in groups, so that forms can share one.
    pub groups: &'static [&'static [Key]],
    /// Sets of optional keys, of which an object has exactly one.
    pub either: &'static [&'static [&'static str]],
}

impl Form {
    pub const fn new(
        name: &'static str,
        title: &'static str,
        doc: &'static str,
        groups: &'static [&'static [Key]],
    ) -> Self {
        Self { tag: "kind", name, title: generated(title), doc: generated(doc), groups, either: &[] }
    }

    pub const fn either(self, either: &'static [&'static [&'static str]]) -> Self {
        Self { either, ..self }
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        self.groups.iter().copied().flatten()
    }

    pub fn has(&self, key: &Key) -> bool {
        self.keys().any(|own| own.name == key.name)
    }

    /// Checks that this is an object with no other keys than the form's.
    pub fn allow(&self, field: &Field) -> Result<()> {
        let mut known = vec![self.tag];
        known.extend(self.keys().map(|key| key.name));
        field.allow(&known)
    }
}

/// Checks that this is an object with no other keys than these.
pub fn allow(field: &Field, keys: &[Key]) -> Result<()> {
    let known: Vec<&str> = keys.iter().map(|key| key.name).collect();
    field.allow(&known)
}

/// The place among `forms` of the one that this object's tag names.
pub fn select(field: &Field, forms: &[Form]) -> Result<usize> {
    let names: Vec<&str> = forms.iter().map(|form| form.name).collect();
    field.require(forms[0].tag)?.one_of(&names)
}

/// One key of an object.
#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub holds: Holds,
    pub presence: Presence,
    pub doc: &'static str,
    pub control: Control,
}

#[derive(Clone, Copy)]
pub enum Presence {
    Required,
    Optional,
    /// When absent, it is this JSON.
    Default(&'static str),
    /// When absent, it has the value of this other key.
    SameAs(&'static str),
}

/// How the explorer offers a key. The kind of control follows from what the key holds.
#[derive(Clone, Copy)]
pub struct Control {
    /// Without one, the key gets no control of its own.
    pub label: Option<&'static str>,
    /// The JSON that it has when its kind is first chosen.
    pub start: Option<&'static str>,
    /// The ends and the step, for a number or for each number of a list.
    pub slider: Option<[f64; 3]>,
    /// In a list with an item for each edge type, an item's label. `{i}` is the type's number, `{ᵢ}` its subscript, and
    /// `{name}` its name.
    pub item_label: Option<&'static str>,
    /// The JSON of the item for an added edge type.
    pub item_start: Option<&'static str>,
    /// This is the list whose length is the number of edge types.
    pub counts_types: bool,
}

impl Key {
    pub const fn required(name: &'static str, holds: Holds, doc: &'static str) -> Self {
        let control =
            Control { label: None, start: None, slider: None, item_label: None, item_start: None, counts_types: false };
        Self { name, holds, presence: Presence::Required, doc: generated(doc), control }
    }

    pub const fn optional(name: &'static str, holds: Holds, doc: &'static str) -> Self {
        Self { presence: Presence::Optional, ..Self::required(name, holds, doc) }
    }

    pub const fn default(mut self, json: &'static str) -> Self {
        self.presence = Presence::Default(generated(json));
        self
    }

    pub const fn same_as(mut self, key: &'static str) -> Self {
        self.presence = Presence::SameAs(key);
        self
    }

    pub const fn label(mut self, label: &'static str) -> Self {
        self.control.label = Some(generated(label));
        self
    }

    pub const fn start(mut self, json: &'static str) -> Self {
        self.control.start = Some(generated(json));
        self
    }

    pub const fn slider(mut self, least: f64, most: f64, step: f64) -> Self {
        self.control.slider = Some([least, most, step]);
        self
    }

    pub const fn item_label(mut self, label: &'static str) -> Self {
        self.control.item_label = Some(generated(label));
        self
    }

    pub const fn item_start(mut self, json: &'static str) -> Self {
        self.control.item_start = Some(generated(json));
        self
    }

    pub const fn counts_types(mut self) -> Self {
        self.control.counts_types = true;
        self
    }
}

/// The values that a key can hold.
#[derive(Clone, Copy)]
pub enum Holds {
    Number,
    /// A number from the first to the second, which may be infinite.
    Between(f64, f64),
    Whole(Whole),
    Boolean,
    Text,
    /// Text that is not empty, or a whole number.
    Name,
    Choice(fn() -> Vec<Choice>),
    List {
        item: &'static Holds,
        least: usize,
        most: Option<usize>,
    },
    /// A list with an item for each edge type.
    PerType(&'static Holds),
    /// This list, with no item twice.
    Distinct(&'static Holds),
    /// A list whose items have their meaning by place. Those after the first `least` can be left out.
    Row {
        items: &'static [Holds],
        least: usize,
    },
    /// One of these, or a list of them.
    OneOrMany(&'static Holds),
    /// Lists of numbers, nested to any depth. It needs the name of the [`Definition`] that it makes up.
    NestedNumbers(&'static str),
    Object(&'static [Key]),
    /// An object with keys of the user's choosing.
    Map(&'static Holds),
    /// An object of one of these forms.
    Tagged(fn() -> Vec<Form>),
    Defined(&'static Definition),
}

pub const NON_NEGATIVE: Holds = Holds::Between(0.0, f64::INFINITY);

/// A type with a name, under which TypeScript exports it.
pub struct Definition {
    pub name: &'static str,
    pub doc: &'static str,
    pub holds: Holds,
}

impl Definition {
    pub const fn new(name: &'static str, holds: Holds, doc: &'static str) -> Self {
        Self { name, doc: generated(doc), holds }
    }
}

/// The whole numbers between two limits.
#[derive(Clone, Copy)]
pub struct Whole {
    pub least: u32,
    pub most: u32,
}

impl Whole {
    pub fn read(self, field: &Field) -> Result<u32> {
        field.small_integer(self.least, self.most)
    }
}

/// One of the texts that a key can hold.
pub struct Choice {
    pub name: &'static str,
    /// Its name in a menu. Without one, it is in no menu.
    pub title: &'static str,
}

/// The choices of a table for [`Field::choice`], each shown by its name.
pub fn choices<T>(table: &[(&'static str, T)]) -> Vec<Choice> {
    table.iter().map(|&(name, _)| Choice { name, title: name }).collect()
}

/// The same, each shown by a title.
pub fn titled_choices<T: Copy>(table: &[(&'static str, T)], title: fn(T) -> &'static str) -> Vec<Choice> {
    table.iter().map(|&(name, value)| Choice { name, title: title(value) }).collect()
}
