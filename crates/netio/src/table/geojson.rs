//! Presents GeoJSON features as a table: a column for each property, and one for the geometry.

use std::{borrow::Cow, fmt, marker::PhantomData};

use memchr::memchr_iter;
use serde::{
    Deserialize, Deserializer,
    de::{self, MapAccess, SeqAccess, Visitor},
};
use serde_json::value::RawValue;
use truckway_core::text::counted;

use super::{
    frame::Table,
    heading::{self, Heading},
    rows::{Body, Grid},
    schema::{self, Schema},
    shape::Geometry,
};
use crate::settings::options::ReadOptions;
use crate::source::{
    ids::{Ids, Key},
    limits,
    problem::{Outcome, Problem, ProblemKind, shown},
    reader::Reader,
    sniff,
};

/// A feature collection or a feature. Values stay as text until they are needed.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(borrow)]
    features: Option<Members<'a>>,
    #[serde(borrow)]
    properties: Option<Members<'a>>,
    geometry: Option<&'a RawValue>,
    id: Option<&'a RawValue>,
    crs: Option<Crs>,
}

/// RFC 7946 dropped this member, but GIS programs still write it for projected data.
#[derive(Deserialize)]
struct Crs {
    properties: Option<CrsName>,
}

#[derive(Deserialize)]
struct CrsName {
    name: Option<String>,
}

/// The members of an object, or the unnamed ones of an array, up to a limit.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(MembersVisitor(PhantomData))
    }
}

struct MembersVisitor<'a>(PhantomData<&'a ()>);

impl<'de: 'a, 'a> Visitor<'de> for MembersVisitor<'a> {
    type Value = Members<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        collect(|| map.next_entry(), limits::COLUMNS)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        collect(
            || Ok(seq.next_element()?.map(|value| (String::new(), value))),
            limits::LINKS,
        )
    }
}

fn collect<'a, E: de::Error>(
    mut next: impl FnMut() -> Result<Option<(String, &'a RawValue)>, E>,
    limit: usize,
) -> Result<Members<'a>, E> {
    let mut members = Vec::new();
    while let Some(member) = next()? {
        if members.len() == limit || members.try_reserve(1).is_err() {
            return Err(E::custom(format!(
                "more members than memory or the limit of {limit} allows"
            )));
        }
        members.push(member);
    }
    Ok(Members(members))
}

pub(crate) fn table<'a>(
    file: &str,
    text: &'a str,
    schema: &Schema,
    reader: &mut Reader,
) -> Outcome<Table<'a>> {
    let (features, crs) = features(file, text, schema)?;
    let is_other = other_features(&features, schema, reader.options);
    let left_out = is_other.iter().filter(|&&is_other| is_other).count();
    if left_out > 0 && schema.key != schema::NODES.key {
        let cause = format!(
            "not lines, and so not links: {}",
            counted(left_out, "feature")
        );
        reader.report(Problem::note(ProblemKind::LeftOut, cause).in_file(file));
    }
    let (mut line, mut position) = (1, 0);
    let line_of = |feature: &&RawValue| {
        let start = feature.get().as_ptr().addr() - text.as_ptr().addr();
        line += memchr_iter(b'\n', &text.as_bytes()[position..start]).count();
        position = start;
        line
    };
    let lines: Vec<usize> = features.iter().map(line_of).collect();
    // Where features share a line, their numbers say more than lines would.
    let shares_lines = lines.windows(2).any(|pair| pair[0] == pair[1]);
    let name = match shares_lines {
        true => format!("{file} (a feature counts as a line)"),
        false => file.to_owned(),
    };
    let mut grid = Grid::default();
    let mut columns = Ids::default();
    let geometry = columns.add(Key::Text("geometry"));
    for (index, (feature, &line)) in features.iter().zip(&lines).enumerate() {
        if is_other[index] {
            continue;
        }
        let row = if shares_lines { index + 1 } else { line };
        let malformed = |error| malformed(file, &error, line - 1);
        let feature: Object = serde_json::from_str(feature.get()).map_err(malformed)?;
        grid.push(
            file,
            (row, geometry),
            feature.geometry.map_or("", RawValue::get),
            true,
        )?;
        let properties = feature.properties.map_or(Vec::new(), |members| members.0);
        let has_id = properties
            .iter()
            .any(|(name, _)| name.trim().eq_ignore_ascii_case("id"));
        let id = feature
            .id
            .filter(|_| !has_id)
            .map(|id| ("id".to_owned(), id));
        for (name, value) in properties.into_iter().chain(id) {
            if name.trim().eq_ignore_ascii_case("geometry") {
                continue;
            }
            let (cell, is_typed) = match value.get() {
                text if text.starts_with('"') => (
                    Cow::Owned(serde_json::from_str(text).map_err(malformed)?),
                    false,
                ),
                text => (Cow::Borrowed(text), true),
            };
            grid.push(
                file,
                (row, columns.intern(Key::Text(&name))),
                &cell,
                is_typed,
            )?;
        }
    }
    let headings = columns.names().map(Heading::new).collect();
    let mut table = Table::new(&name, headings, 0, Body::Stored(grid));
    table.crs = Some(crs.unwrap_or_else(|| "CRS84".to_owned()));
    Ok(table)
}

/// By feature, whether it belongs to another layer: a point among links, or a line among nodes.
fn other_features(features: &[&RawValue], schema: &Schema, options: &ReadOptions) -> Vec<bool> {
    #[derive(Deserialize)]
    struct Shaped<'a> {
        #[serde(borrow)]
        geometry: Option<Geometry<'a>>,
    }
    let wanted = if schema.key == schema::NODES.key {
        "Point"
    } else {
        "LineString"
    };
    let is_wanted = |feature: &&RawValue| {
        let geometry = serde_json::from_str::<Shaped>(feature.get())
            .ok()?
            .geometry?;
        Some(geometry.kind.ends_with(wanted))
    };
    let kinds: Vec<Option<bool>> = features.iter().map(is_wanted).collect();
    let is_mixed = kinds.contains(&Some(true));
    // A link of no length may be stored as a point, and still names its ends.
    let renamed = schema.renamed(options);
    let has_columns = |feature: &RawValue| {
        let object = serde_json::from_str::<Object>(feature.get()).ok();
        let members = object
            .and_then(|object| object.properties)
            .into_iter()
            .flat_map(|members| members.0);
        let filled = members.filter(|(_, value)| !matches!(value.get(), "null" | "\"\""));
        let headings: Vec<Heading> = filled.map(|(name, _)| Heading::new(&name)).collect();
        wanted != "Point" && heading::fit(&headings, schema, &renamed).0
    };
    let is_other = |(feature, kind): (&&RawValue, Option<bool>)| {
        is_mixed && kind == Some(false) && !has_columns(feature)
    };
    features.iter().zip(kinds).map(is_other).collect()
}

/// The features of a collection, or of a file with one feature after another, and their system.
fn features<'a>(
    file: &str,
    text: &'a str,
    schema: &Schema,
) -> Outcome<(Vec<&'a RawValue>, Option<String>)> {
    let (mut features, mut crs) = (Vec::new(), None);
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(|error| malformed(file, &error, 0))?;
        let start = value.get().as_ptr().addr() - text.as_ptr().addr();
        let object: Object = serde_json::from_str(value.get()).map_err(|error| {
            malformed(
                file,
                &error,
                crate::source::text::line_at(text.as_bytes(), start) - 1,
            )
        })?;
        match (object.kind.as_deref(), object.features) {
            (Some("FeatureCollection"), Some(members)) => {
                features.extend(members.0.iter().map(|member| member.1))
            }
            (Some("Feature"), _) => features.push(value),
            _ if text.contains("openstreetmap.org") && text.contains("\"elements\"") => {
                let problem =
                    sniff::wrong_file(file, "OpenStreetMap data from Overpass", schema.what);
                return problem
                    .with_remedy("download it as .osm, and convert that with osm2gmns")
                    .into();
            }
            _ => {
                let problem = sniff::wrong_file(file, "JSON without GeoJSON features", schema.what);
                return problem
                    .with_remedy("export the layer as a GeoJSON FeatureCollection")
                    .into();
            }
        }
        limits::check(file, "features", features.len(), limits::LINKS)?;
        crs = crs.or_else(|| object.crs?.properties?.name);
    }
    Ok((features, crs))
}

fn malformed(file: &str, error: &serde_json::Error, lines_before: usize) -> Problem {
    let message = error.to_string();
    let reason = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(reason, _)| reason);
    let remedy = match error.is_eof() {
        true => "the file is cut off: export or download it again",
        false => "correct it, or export the layer again",
    };
    Problem::error(
        ProblemKind::Syntax,
        format!("this is not valid GeoJSON: {}", shown(reason)),
    )
    .at(file, lines_before + error.line())
    .with_remedy(remedy)
}
