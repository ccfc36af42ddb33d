//! Reads shapefiles and `.dbf` tables, by the ESRI Shapefile Technical Description of 1998.

use std::collections::BTreeMap;

use super::{
    dbf::Dbf,
    geometry::{self, Kind, Parts},
    layer::Layer,
};
use crate::{
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::builder::Builder,
};

const HEADER_BYTES: usize = 100;
const MAGIC: [u8; 4] = 9994_u32.to_be_bytes();

/// Files that form layers by sharing a name.
pub(super) struct Shapefiles(BTreeMap<String, Source>);

impl Shapefiles {
    pub(super) fn new(files: Vec<Source>) -> Self {
        Self(
            files
                .into_iter()
                .map(|file| (file.file_name(), file))
                .collect(),
        )
    }

    fn part(&self, stem: &str, ending: &str) -> Option<&Source> {
        self.0.get(&format!("{}.{ending}", stem.to_lowercase()))
    }

    /// The encoding that the settings or the `.cpg` file name.
    fn encoding(&self, stem: &str, reader: &Reader) -> Option<String> {
        let stated = || Some(text(&self.part(stem, "cpg")?.opening()));
        reader.options.encoding.clone().or_else(stated)
    }

    pub(super) fn layers(&self, reader: &Reader) -> Outcome<Vec<Layer>> {
        let mut layers = Vec::new();
        for table in self.0.values().filter(|file| file.has_ending("dbf")) {
            let (name, shapes) = (table.stem(), self.part(&table.stem(), "shp"));
            let kind = |shapes: &Source| word(&shapes.opening(), 32).map(u32::from_le_bytes);
            let (file, opening) = (table.name(), table.opening());
            let dbf = Dbf::open(&file, &opening, self.encoding(&name, reader).as_deref())?;
            layers.push(Layer {
                file: shapes.unwrap_or(table).name(),
                headings: dbf.headings(),
                kind: shapes.map(|shapes| Kind::of_shape(kind(shapes).unwrap_or(0))),
                name,
            });
        }
        match self.0.values().find(|file| file.has_ending("shp")) {
            Some(shapes) if layers.is_empty() => {
                let cause = "the shapefile's attributes are missing";
                Problem::error(ProblemKind::Unreadable, cause)
                    .in_file(&shapes.name())
                    .with_remedy(format!("put {}.dbf beside it", shapes.stem()))
                    .into()
            }
            _ => Ok(layers),
        }
    }

    /// Adds a layer's rows, and gives its coordinate system.
    pub(super) fn read(
        &self,
        layer: &Layer,
        rows: &mut Builder,
        reader: &mut Reader,
        mut add_shape: impl FnMut(Option<Parts>, &mut Builder) -> Outcome<()>,
    ) -> Outcome<Option<String>> {
        let mut load = |ending: &str| {
            let part = self.part(&layer.name, ending);
            part.map(|part| reader.load(part)).transpose()
        };
        let (table, shapes, system) = (load("dbf")?, load("shp")?, load("prj")?);
        let index = load("shx")?;
        let (table, encoding) = (
            table.unwrap_or_default(),
            self.encoding(&layer.name, reader),
        );
        let dbf = Dbf::open(&layer.file, &table, encoding.as_deref())?;
        let count = dbf.count()?;
        let records = match &shapes {
            Some(shapes) => Some(records(&layer.file, shapes, index.as_deref(), count)?),
            None => None,
        };
        dbf.read(rows, reader, |record, rows| match &records {
            Some(records) => add_shape(geometry::of_record(records[record]), rows),
            None => Ok(()),
        })?;
        Ok(system.map(|wkt| text(&wkt)).filter(|wkt| !wkt.is_empty()))
    }
}

/// The content of each record, of which there must be one for each row.
fn records<'a>(
    file: &str,
    shapes: &'a [u8],
    index: Option<&[u8]>,
    rows: usize,
) -> Outcome<Vec<&'a [u8]>> {
    // Places and lengths count words of two bytes.
    let length = |bytes: &[u8], at| (u32::from_be_bytes(word(bytes, at)?) as usize).checked_mul(2);
    let (mut records, mut next, mut total) = (Vec::new(), HEADER_BYTES, 0);
    // Editing leaves gaps between records, which only the index skips.
    let index = index.filter(|index| index.len() == HEADER_BYTES + 8 * rows);
    let end = index.map_or(shapes.len(), |_| usize::MAX);
    while shapes.starts_with(&MAGIC) && next < end && records.len() <= rows {
        let start = index.map_or(Some(next), |i| length(i, HEADER_BYTES + 8 * records.len()));
        let Some(record) = start.and_then(|start| {
            let rest = shapes.get(start..)?;
            rest.get(8..)?.get(..length(rest, 4)?)
        }) else {
            break;
        };
        // An index could name one large record again and again.
        total += record.len();
        if total > shapes.len() {
            break;
        }
        next += 8 + record.len();
        records.push(record);
    }
    if records.len() == rows {
        return Ok(records);
    }
    let shapes = if records.len() > rows {
        "more"
    } else {
        &records.len().to_string()
    };
    let cause = format!("the .dbf table has {rows} rows, but the .shp file has {shapes} shapes");
    Problem::error(ProblemKind::CountMismatch, cause)
        .in_file(file)
        .with_remedy("one is cut off, or was edited alone: export the layer again")
        .into()
}

fn word(bytes: &[u8], at: usize) -> Option<[u8; 4]> {
    bytes.get(at..)?.first_chunk().copied()
}

fn text(bytes: &[u8]) -> String {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}');
    String::from_utf8_lossy(bytes)
        .trim_matches(is_padding)
        .to_owned()
}
