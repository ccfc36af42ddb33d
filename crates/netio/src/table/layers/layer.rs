//! What is known of a layer before its rows are read.

use super::geometry::Kind;
use crate::{
    settings::options::ReadOptions,
    table::{
        heading::squeezed,
        schema::{self, Field, Schema},
    },
};

/// A `.dbf` file cuts each column's name to this many letters.
const LONGEST_IN_DBF: usize = 10;

/// One table of a database, or one shapefile or `.dbf` file.
pub(crate) struct Layer {
    /// The table's name, or the file's without its ending.
    pub(crate) name: String,
    /// What messages call it.
    pub(crate) file: String,
    /// Without that of the geometry.
    pub(crate) headings: Vec<String>,
    /// `None` for a plain table.
    pub(super) kind: Option<Kind>,
}

impl Layer {
    /// The headings, with ours made whole again where they were cut short, and the geometry last.
    pub(super) fn headings_for(&self, schema: &Schema, options: &ReadOptions) -> Vec<String> {
        let renamed = schema.renamed(options);
        let whole = |heading: &String| {
            let is_own = renamed
                .values()
                .any(|name| squeezed(name) == squeezed(heading));
            let whole = self
                .whole(&heading.to_lowercase(), schema)
                .filter(|_| !is_own);
            whole.unwrap_or_else(|| heading.clone())
        };
        let geometry = self.kind.map(|_| schema::GEOMETRY.name.to_owned());
        // A shape that was once a column of text is in the layer's own geometry too.
        let rival = |heading: String| match &geometry {
            Some(name) if heading.eq_ignore_ascii_case(name) => String::new(),
            _ => heading,
        };
        self.headings
            .iter()
            .map(whole)
            .map(rival)
            .chain(geometry.clone())
            .collect()
    }

    /// The one column of a schema that is not there whole, and whose name starts so.
    fn whole(&self, start: &str, schema: &Schema) -> Option<String> {
        if start.len() != LONGEST_IN_DBF {
            return None;
        }
        let has = |key: &str| self.headings.iter().any(|heading| squeezed(heading) == key);
        if ["capacity_a", "capacity_b"].contains(&start) && has("capacitya") && has("capacityb") {
            return Some(start.replace("_a", "_ab").replace("_b", "_ba"));
        }
        let key = squeezed(start);
        let could_be = |field: &&&Field| {
            let mut aliases = field.aliases.iter().filter(|alias| **alias != key);
            aliases.clone().any(|alias| alias.starts_with(&key)) && !aliases.any(|alias| has(alias))
        };
        match schema.fields.iter().filter(could_be).collect::<Vec<_>>()[..] {
            [field] if field.name.starts_with(start) => Some(field.name.to_owned()),
            _ => None,
        }
    }
}
