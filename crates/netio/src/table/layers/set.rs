//! Finds the layer that holds a kind of table, and reads it.

use rustc_hash::FxHashMap;
use truckway_core::Point;

use super::{
    database::Database,
    geometry::{Kind, Parts},
    layer::Layer,
    shapefile::Shapefiles,
};
use crate::{
    settings::options::ReadOptions,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, Problems, listed, shown},
        reader::{Content, Document, Reader},
        sniff,
    },
    table::{
        builder::Builder,
        frame::Table,
        heading::{self, Heading},
        schema::{self, Schema},
        shape,
    },
};

enum Store {
    Shapefiles(Shapefiles),
    Database(Database),
}

/// The layers of a database, or of a folder or archive of shapefiles.
pub(crate) struct Layers {
    file: String,
    store: Store,
    all: Vec<Layer>,
}

/// Node ids by the bits of their positions.
type Junctions = FxHashMap<[u64; 2], String>;

impl Layers {
    pub(crate) fn of(document: &Document, reader: &Reader) -> Outcome<Self> {
        let file = document.name.clone();
        let (all, store) = match &document.content {
            Content::Database(bytes) => {
                let database = Database::open(&file, bytes)?;
                (database.layers()?, Store::Database(database))
            }
            Content::Files(folder) if let Some(parts) = folder.shapefiles() => {
                let shapefiles = Shapefiles::new(parts.files());
                (shapefiles.layers(reader)?, Store::Shapefiles(shapefiles))
            }
            Content::Files(folder) => {
                let names = listed(folder.files().iter().map(Source::file_name));
                let found = format!("a zip archive of {names}");
                let problem = sniff::wrong_file(&file, &found, "a workbook or a shapefile");
                let remedy = "unpack it; or, if it is a spreadsheet, save it as .xlsx or CSV";
                return problem.with_remedy(remedy).into();
            }
            _ => (Vec::new(), Store::Shapefiles(Shapefiles::new(Vec::new()))),
        };
        Ok(Self { file, store, all })
    }

    pub(crate) fn len(&self) -> usize {
        self.all.len()
    }

    pub(crate) fn named(&self, name: &str) -> Option<&Layer> {
        self.all
            .iter()
            .find(|layer| layer.name.eq_ignore_ascii_case(name))
    }

    /// The layer that the settings name for a kind of table, or else the one that looks like it.
    pub(crate) fn find(&self, schema: &Schema, options: &ReadOptions) -> Outcome<Option<&Layer>> {
        let key = schema.key;
        let choose = format!("choose one with `{key} = \"NAME\"` under [sheets] in a study file");
        let refuse = |kind, cause| {
            Problem::error(kind, cause)
                .in_file(&self.file)
                .with_remedy(&choose)
        };
        if let Some(name) = schema.sheet(options).filter(|_| self.all.len() > 1) {
            let cause = || format!("there is no layer `{}`, but: {}", shown(name), self.names());
            let unknown = || refuse(ProblemKind::UnknownId, cause());
            return Ok(Some(self.named(name).ok_or_else(unknown)?));
        }
        let fits = |layer: &&Layer| fits(layer, schema, options);
        let mut found: Vec<&Layer> = self.all.iter().filter(fits).collect();
        let name_has = |layer: &Layer| {
            schema
                .stems
                .iter()
                .any(|s| layer.name.to_lowercase().contains(s))
        };
        // Nothing in a table of turns tells it from others.
        found.retain(|layer| !schema.telling.is_empty() || self.all.len() == 1 || name_has(layer));
        let preferences: [&dyn Fn(&Layer) -> bool; 3] = [
            &|layer| schema.is_called(&layer.name),
            &|layer| layer.kind.is_some(),
            &name_has,
        ];
        for is_preferred in preferences {
            if found.iter().any(|layer| is_preferred(layer)) {
                found.retain(|layer| is_preferred(layer));
            }
        }
        if found.len() > 1 {
            let names = listed(found.iter().map(|layer| &layer.name));
            let cause = format!("several layers could be {}: {names}", schema.what);
            return refuse(ProblemKind::Ambiguous, cause).into();
        }
        Ok(found.pop())
    }

    fn names(&self) -> String {
        listed(self.all.iter().map(|layer| &layer.name))
    }

    /// The layer for a kind of table, before its columns are bound. Failing one that fits, it is
    /// the only one that could, so that the error can say which columns it lacks.
    pub(crate) fn table(&self, schema: &Schema, reader: &mut Reader) -> Outcome<Table<'static>> {
        let is_links = schema.key == schema::LINKS.key;
        let mut likely = self.all.iter();
        let is_likely =
            |l: &&Layer| self.all.len() == 1 || (is_links && l.kind == Some(Kind::Lines));
        let only = likely
            .find(is_likely)
            .filter(|_| !likely.any(|l| is_likely(&l)));
        let Some(layer) = self.find(schema, reader.options)?.or(only) else {
            let (what, names) = (schema.what, self.names());
            let cause = format!("no layer has the columns of {what}; the layers are: {names}");
            let remedy = "name the layer under [sheets], and its columns under [columns]";
            let problem = Problem::error(ProblemKind::WrongFile, cause).in_file(&self.file);
            return problem.with_remedy(remedy).into();
        };
        let lacks_ends = is_links && layer.kind.is_some() && !fits(layer, schema, reader.options);
        let junctions = match lacks_ends {
            true => self.junctions(layer, reader)?,
            false => None,
        };
        self.read_between(layer, schema, junctions.as_ref(), reader)
    }

    /// TransCAD exports lines without their nodes' ids, which only the layer of nodes has.
    fn junctions(&self, lines: &Layer, reader: &mut Reader) -> Outcome<Option<Junctions>> {
        let nodes = self.find(&schema::NODES, reader.options)?;
        let Some(nodes) = nodes.filter(|nodes| nodes.kind.is_some() && nodes.name != lines.name)
        else {
            return Ok(None);
        };
        let table = self
            .read(nodes, &schema::NODES, reader)?
            .bind(&schema::NODES, reader)?;
        let (id, mut junctions) = (table.require(schema::NODE_ID)?, Junctions::default());
        table.for_each_row(&mut Problems::default(), |cells| {
            if let Some(&point) = shape::in_cell(cells, None).first() {
                // Two nodes in one place leave it open which of them a line ends at.
                let name = junctions.entry(place(point)).and_modify(String::clear);
                name.or_insert_with(|| cells.text(id).to_owned());
            }
            Ok(())
        })?;
        let cause = format!(
            "each line runs between the nodes of {} at its ends",
            nodes.file
        );
        reader.report(Problem::assumption(ProblemKind::Coordinates, cause).in_file(&lines.file));
        Ok(Some(junctions))
    }

    /// A layer's table, before its columns are bound.
    pub(crate) fn read(
        &self,
        layer: &Layer,
        schema: &Schema,
        reader: &mut Reader,
    ) -> Outcome<Table<'static>> {
        self.read_between(layer, schema, None, reader)
    }

    fn read_between(
        &self,
        layer: &Layer,
        schema: &Schema,
        junctions: Option<&Junctions>,
        reader: &mut Reader,
    ) -> Outcome<Table<'static>> {
        let mut headings = layer.headings_for(schema, reader.options);
        let ends = [schema::FROM_NODE, schema::TO_NODE].map(|field| field.name.to_owned());
        if junctions.is_some() {
            let geometry = headings.len() - 1;
            headings.splice(geometry..geometry, ends);
        }
        let (mut rows, mut damaged) = (Builder::new(&layer.file, headings), Problems::default());
        let add_shape = |parts: Option<Parts>, rows: &mut Builder| {
            let parts = parts.unwrap_or_else(|| {
                let cause = "the geometry is damaged, and is not drawn";
                let problem = Problem::warning(ProblemKind::Coordinates, cause);
                damaged.push(
                    problem
                        .at(&layer.file, rows.line())
                        .with_remedy("export the layer again"),
                );
                Parts::new()
            });
            if let Some(junctions) = junctions {
                let mut points = parts.iter().flatten();
                for end in [points.next(), points.next_back()] {
                    let id = end.and_then(|&end| junctions.get(&place(end)));
                    rows.text(id.map_or("", String::as_str))?;
                }
            }
            rows.shape(parts)
        };
        let crs = match &self.store {
            Store::Shapefiles(files) => files.read(layer, &mut rows, reader, add_shape)?,
            Store::Database(database) => database.read(layer, &mut rows, add_shape)?,
        };
        reader.problems.extend(damaged);
        Ok(rows.into_table(crs))
    }
}

fn place(point: Point) -> [u64; 2] {
    // A millionth of a degree is 11 cm, and is the unit that TransCAD stores.
    point.map(|value| ((value * 1e6).round() + 0.0).to_bits())
}

/// Whether a layer has the columns and the geometry of a kind of table.
fn fits(layer: &Layer, schema: &Schema, options: &ReadOptions) -> bool {
    let headings = layer.headings_for(schema, options);
    let headings: Vec<Heading> = headings.iter().map(|text| Heading::new(text)).collect();
    let (has_telling, count) = heading::fit(&headings, schema, &schema.renamed(options));
    let is_nodes = schema.key == schema::NODES.key;
    has_telling
        && match layer.kind {
            Some(Kind::Areas) => false,
            Some(Kind::Points) => schema.key != schema::LINKS.key,
            Some(Kind::Lines) => !is_nodes,
            // Any table may have an `id`, and any layer has its geometry.
            _ => !is_nodes || (count > 1 && !fits(layer, &schema::LINKS, options)),
        }
}
