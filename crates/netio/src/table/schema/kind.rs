//! What a field and a kind of table are.

use std::{borrow::Cow, collections::BTreeMap};

use crate::settings::options::{PerTable, ReadOptions};

pub(crate) struct Field {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) is_numeric: bool,
}

macro_rules! fields {
    ($($constant:ident: $kind:ident $name:literal = $($alias:literal)+;)+) => {
        $(pub(crate) const $constant: &Field = &Field {
            name: $name,
            aliases: &[$($alias),+],
            is_numeric: fields!(@is_numeric $kind),
        };)+
    };
    (@is_numeric number) => { true };
    (@is_numeric text) => { false };
}

pub(super) use fields;

/// A kind of table.
pub(crate) struct Schema {
    /// What messages call it.
    pub(crate) what: &'static str,
    /// Its key in [`PerTable`], if it has one.
    pub(crate) key: &'static str,
    /// The flag that takes it.
    pub(crate) flag: &'static str,
    /// What its file is called in a folder, or its sheet in a workbook.
    pub(crate) stems: &'static [&'static str],
    /// The fields by which its header is told from a title, or from another table's.
    pub(crate) telling: &'static [&'static Field],
    pub(crate) fields: &'static [&'static Field],
}

impl Schema {
    pub(crate) fn is_called(&self, sheet: &str) -> bool {
        self.stems
            .iter()
            .any(|stem| stem.eq_ignore_ascii_case(sheet.trim()))
    }

    fn pick<'a, T>(&self, settings: &'a PerTable<T>) -> Option<&'a T> {
        match self.key {
            "links" => Some(&settings.links),
            "nodes" => Some(&settings.nodes),
            "link_attributes" => Some(&settings.link_attributes),
            "demand" => Some(&settings.demand),
            "tasks" => Some(&settings.tasks),
            "turns" => Some(&settings.turns),
            "link_types" => Some(&settings.link_types),
            _ => None,
        }
    }

    /// The user's names for this table's columns.
    pub(crate) fn renamed<'a>(&self, of: &'a ReadOptions) -> Cow<'a, BTreeMap<String, String>> {
        let mut names = self
            .pick(&of.columns)
            .map_or_else(Cow::default, Cow::Borrowed);
        if let Some(matrix) = of.matrix.as_ref().filter(|_| self.key == "demand") {
            names.to_mut().insert("trips".to_owned(), matrix.clone());
        }
        names
    }

    /// The sheet that the user chose for this table.
    pub(crate) fn sheet<'a>(&self, options: &'a ReadOptions) -> Option<&'a str> {
        self.pick(&options.sheets)?.as_deref()
    }
}
