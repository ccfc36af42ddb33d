//! The values that a key takes.

use serde_json::{Value, json};

/// What a value must be.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Path,
    /// One path, or a list of them.
    Paths,
    Text,
    Flag,
    /// A whole number within these bounds.
    Whole(u64, u64),
    AtLeastZero,
    AboveZero,
    /// One word of a list, which gives the word's usual spelling or else the whole list.
    Word(fn(&str) -> Result<String, Vec<&'static str>>),
    /// A link's id, as text or a number.
    Id,
    /// The points of a delay function.
    Points,
    List(&'static Kind),
    /// A table with some of these keys.
    Table(&'static [(&'static str, Kind)]),
    /// A table whose keys are the user's own names.
    Named(&'static Kind),
}

/// What a [`Setting`](crate::Setting) holds, as far as a front end must know.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueType {
    /// A file or folder.
    Path,
    /// A file, or a list of them.
    Paths,
    /// Text, or one of the key's [choices](crate::Study::choices).
    Text,
    /// True or false.
    Flag,
    /// A whole number.
    Integer,
    /// Any number.
    Number,
    /// A list of ids or names.
    Ids,
    /// A list of numbers.
    Numbers,
    /// A table of keys.
    Table,
    /// A list of tables.
    Tables,
}

impl Kind {
    pub(crate) fn value_type(&self) -> ValueType {
        match self {
            Self::Path => ValueType::Path,
            Self::Paths => ValueType::Paths,
            Self::Text | Self::Word(_) | Self::Id => ValueType::Text,
            Self::Flag => ValueType::Flag,
            Self::Whole(..) => ValueType::Integer,
            Self::AtLeastZero | Self::AboveZero => ValueType::Number,
            Self::List(Self::Table(_)) => ValueType::Tables,
            Self::List(Self::Id | Self::Text) => ValueType::Ids,
            Self::List(_) | Self::Points => ValueType::Numbers,
            Self::Table(_) | Self::Named(_) => ValueType::Table,
        }
    }

    /// As [`Study::schema`](crate::Study::schema) gives it.
    pub(crate) fn schema(&self) -> Value {
        let entry = |(name, kind): &(&str, Self)| json!({"name": name, "kind": kind.schema()});
        match self {
            Self::Path => "path".into(),
            Self::Paths => "paths".into(),
            Self::Text => "text".into(),
            Self::Flag => "flag".into(),
            Self::Whole(..) => "whole".into(),
            Self::AtLeastZero | Self::AboveZero => "number".into(),
            Self::Id => "id".into(),
            Self::Word(read) => json!({"words": read("").err()}),
            Self::Points => json!({"list": {"list": "number"}}),
            Self::List(item) => json!({"list": item.schema()}),
            Self::Table(keys) => json!({"table": keys.iter().map(entry).collect::<Value>()}),
            Self::Named(item) => json!({"map": item.schema()}),
        }
    }

    pub(crate) fn is_path(&self) -> bool {
        matches!(self, Self::Path | Self::Paths)
    }

    /// The kind of what lies one key or list position further down.
    pub(crate) fn below(&self, step: &str) -> Option<&'static Self> {
        match *self {
            Self::Paths => Some(&Self::Path),
            Self::List(item) | Self::Named(item) => Some(item),
            Self::Table(keys) => Some(&keys.iter().find(|(name, _)| *name == step)?.1),
            _ => None,
        }
    }

    /// What to give, for the remedy of a refusal.
    pub(crate) fn expected(&self) -> String {
        match self {
            Self::Path => "a path".into(),
            Self::Paths => "a path, or a list of paths".into(),
            Self::Text => "text".into(),
            Self::Flag => "true or false".into(),
            Self::Whole(least, u64::MAX) => format!("a whole number of at least {least}"),
            Self::Whole(least, most) => format!("a whole number from {least} to {most}"),
            Self::AtLeastZero => "a number of at least 0, such as 0.5 or 1e-6".into(),
            Self::AboveZero => "a number above 0, such as 0.8".into(),
            Self::Word(read) => format!("one of {}", read("").err().unwrap_or_default().join(", ")),
            Self::Id => "an id, as text or a number".into(),
            Self::List(Self::Table(_)) => "a list of tables, each under a [[heading]]".into(),
            Self::Points => {
                "pairs of volume over capacity and factor on the time, such as [[0, 1], [1, 1.4]]"
                    .into()
            }
            Self::List(_) => "a list, such as [1, 2]".into(),
            Self::Table(keys) => {
                let names: Vec<_> = keys.iter().map(|(name, _)| *name).collect();
                format!("a table with some of the keys {}", names.join(", "))
            }
            Self::Named(Self::Text) => "a table of names, such as { capacity = \"CAP_AM\" }".into(),
            Self::Named(_) => "a table for each name, under a [heading.NAME]".into(),
        }
    }
}
