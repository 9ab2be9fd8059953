//! Reads back JSON that this module wrote, with a fraction of the code that `serde_json` generates for each type.
//!
//! Each type is offered one shape only, fields and variants go by their places, and errors have no message. So the rest
//! of what `Deserialize` derives is never linked. A `serde(alias)` would upset the places.

use crate::error::Error;
use serde::de::value::{MapDeserializer, UsizeDeserializer};
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, SeqAccess, VariantAccess,
    Visitor,
};
use serde::forward_to_deserialize_any;
use serde_json::Value;
use std::fmt;

pub fn internal(error: impl fmt::Display) -> Error {
    Error::new("internal", format!("{error}. Reload the page."))
}

/// Parses what this module wrote.
pub fn own_json(text: &str) -> Result<Value, Error> {
    serde_json::from_str(text).map_err(internal)
}

/// Reads back what this module wrote.
pub fn own<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    T::deserialize(Compact(&own_json(text)?)).map_err(internal)
}

/// The JSON does not fit the type.
#[derive(Debug)]
pub struct Misfit;

type Result<T, E = Misfit> = std::result::Result<T, E>;

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the data has an unexpected shape")
    }
}

impl std::error::Error for Misfit {}

impl de::Error for Misfit {
    fn custom<T>(_message: T) -> Self {
        Self
    }
}

#[derive(Clone, Copy)]
pub struct Compact<'a>(pub &'a Value);

impl<'de> Deserializer<'de> for Compact<'de> {
    type Error = Misfit;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(_) => self.deserialize_bool(visitor),
            Value::Number(number) => number.deserialize_any(visitor).map_err(|_| Misfit),
            Value::String(_) => self.deserialize_string(visitor),
            Value::Array(_) => self.deserialize_seq(visitor),
            Value::Object(map) => {
                visitor.visit_map(MapDeserializer::new(map.iter().map(|(key, value)| (key.as_str(), Self(value)))))
            }
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_bool(self.0.as_bool().ok_or(Misfit)?)
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_u64(visitor)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_u64(self.0.as_u64().ok_or(Misfit)?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f64(self.0.as_f64().ok_or(Misfit)?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_str(self.0.as_str().ok_or(Misfit)?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _name: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(Items(self.0.as_array().ok_or(Misfit)?.iter()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _name: &str, names: &[&str], visitor: V) -> Result<V::Value> {
        if self.0.is_object() { visitor.visit_seq(Fields { object: self.0, names }) } else { Err(Misfit) }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _name: &str, names: &[&str], visitor: V) -> Result<V::Value> {
        visitor.visit_enum(Variant::of(self.0, names).ok_or(Misfit)?)
    }

    forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 f32 char str bytes byte_buf unit unit_struct tuple_struct map identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Misfit> for Compact<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct Items<'a>(std::slice::Iter<'a, Value>);

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = Misfit;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.0.next().map(|item| seed.deserialize(Compact(item))).transpose()
    }
}

/// The fields of a struct, in the order of its declaration.
struct Fields<'a, 'n> {
    object: &'a Value,
    names: &'n [&'n str],
}

impl<'a> Fields<'a, '_> {
    #[inline(never)]
    fn next(&mut self) -> Option<&'a Value> {
        self.object.get(self.names.split_off_first()?)
    }
}

impl<'de> SeqAccess<'de> for Fields<'de, '_> {
    type Error = Misfit;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let given = self.next();
        // A missing field is null if it can be. If not, the struct takes its default or fails.
        let read = seed.deserialize(Compact(given.unwrap_or(&Value::Null)));
        if given.is_some() { read.map(Some) } else { Ok(read.ok()) }
    }
}

struct Variant<'a> {
    place: usize,
    content: Compact<'a>,
}

impl<'a> Variant<'a> {
    fn of(value: &'a Value, names: &[&str]) -> Option<Self> {
        let (name, content) = match value {
            Value::String(name) => (name, &Value::Null),
            _ => value.as_object()?.iter().next()?,
        };
        Some(Self { place: names.iter().position(|known| known == name)?, content: Compact(content) })
    }
}

impl<'de> EnumAccess<'de> for Variant<'de> {
    type Error = Misfit;
    type Variant = Compact<'de>;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Compact<'de>)> {
        Ok((seed.deserialize(UsizeDeserializer::new(self.place))?, self.content))
    }
}

impl<'de> VariantAccess<'de> for Compact<'de> {
    type Error = Misfit;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, names: &'static [&str], visitor: V) -> Result<V::Value> {
        self.deserialize_struct("", names, visitor)
    }
}
