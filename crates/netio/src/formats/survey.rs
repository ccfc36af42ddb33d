//! Sorts the files of a model's folder by the part that each could play in a study.

use super::recognise::{network_file, read_demand};
use crate::{
    settings::options::ReadOptions,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, Problems, ReadError, listed},
        reader::{Content, Document, Reader},
        sniff::{self, TextFormat},
    },
    table::{
        Table,
        schema::{self, Field, Schema},
    },
};

/// The endings of files that are worth opening.
#[rustfmt::skip]
const ENDINGS: [&str; 17] = [
    "csv", "tsv", "txt", "dat", "tntp", "gz", "xlsx", "geojson", "json", "dbf", "omx", "aem", "mtx",
    "fma", "dmd", "311", "in",
];

/// Words in the names of another run's results, which have the columns of links or of demand.
const RESULT_WORDS: [&str; 5] = ["performance", "results", "skim", "skims", "assignment"];

/// A model's files, by what their content and names suggest. Each list has the likeliest first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The network: the folder itself, where its format is a folder.
    pub network: Source,
    /// The files that could be given with it, each with its study key, such as `demand` or `nodes`.
    /// The network may read some of them by itself.
    pub files: Vec<(&'static str, Source)>,
}

/// Finds the network in a folder, or takes a file for it, and looks at the files beside it.
pub fn survey(model: &Source) -> Result<Survey, ReadError> {
    let mut problems = Problems::default();
    problems.keep(sort(model)).ok_or(ReadError { problems })
}

fn sort(model: &Source) -> Outcome<Survey> {
    let folder = if model.is_folder() {
        Some(model.clone())
    } else {
        model.parent()
    };
    let mut beside = folder.map_or(Vec::new(), |folder| folder.files());
    beside.retain(|file| ENDINGS.iter().any(|ending| file.has_ending(ending)));
    let with_keys =
        |file: &Source| Vec::from_iter(keys(file).into_iter().map(|key| (key, file.clone())));
    let mut files: Vec<(&str, Source)> = beside.iter().flat_map(with_keys).collect();
    let is_map = |file: &Source| file.file_name().contains("json");
    let mut networks: Vec<Source> = files
        .extract_if(.., |(key, _)| *key == "network")
        .map(|(_, file)| file)
        .collect();
    if !networks.iter().all(is_map) {
        let maps = networks.extract_if(.., |file| is_map(file));
        files.splice(..0, maps.map(|file| ("nodes", file)));
    }
    let network = match (network_file(model), &networks[..]) {
        (Ok(_), _) => model.clone(),
        (Err(_), [only]) => only.clone(),
        (Err(problem), []) => return Err(problem),
        (Err(_), _) => {
            let names = listed(networks.iter().map(Source::name));
            let problem = Problem::error(
                ProblemKind::Ambiguous,
                format!("there are several networks: {names}"),
            );
            return problem
                .in_file(&model.name())
                .with_remedy("name the network file itself")
                .into();
        }
    };
    // Among several models, a file belongs to the one whose name it starts with.
    if !network.is_folder()
        && networks
            .iter()
            .any(|other| other.file_name() != network.file_name())
    {
        let prefix = |file: &Source| file.file_name().split(['_', '.']).next().map(str::to_owned);
        if files
            .iter()
            .any(|(_, file)| prefix(file) == prefix(&network))
        {
            files.retain(|(_, file)| prefix(file) == prefix(&network));
        }
    }
    files.retain(|(key, file)| *key != "nodes" || file.file_name() != network.file_name());
    // Longitude and latitude make a better map than a plane does.
    files.sort_by_key(|(_, file)| !is_map(file));
    Ok(Survey { network, files })
}

/// The study keys that could take a file. A workbook may have a sheet for each.
fn keys(file: &Source) -> Vec<&'static str> {
    let options = ReadOptions::default();
    let mut reader = Reader::new(&options);
    let name = file.file_name();
    let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).collect();
    let says = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    let is_result = says(&RESULT_WORDS) || (says(&["flow", "flows"]) && !says(&["od"]));
    let Some(document) = reader.open(file).ok().filter(|_| !is_result) else {
        return Vec::new();
    };
    if matches!(&document.content, Content::Text(text) if sniff::text_format(text) == TextFormat::TntpNetwork && !says(&["node", "nodes"]))
    {
        return vec!["network"];
    }
    let has = |schema: &Schema, fields: &[&Field]| has_any(&document, schema, fields, &options);
    let is_demand = || match read_demand(file, &mut Reader::new(&options)) {
        Ok(_) => true,
        Err(problem) => problem.kind == ProblemKind::Ambiguous || says(&["demand", "trips", "od"]),
    };
    use schema::{CAPACITY, FREE_FLOW_TIME, FREE_SPEED, LANE_CAPACITY, LENGTH, LINK_CAPACITY};
    let of_roads = [
        CAPACITY,
        LINK_CAPACITY,
        LANE_CAPACITY,
        FREE_FLOW_TIME,
        FREE_SPEED,
        LENGTH,
    ];
    let tests: [(&str, &dyn Fn() -> bool); 7] = [
        ("turns", &|| {
            says(&["turn", "turns"]) && has(&schema::TURNS, schema::TURNS.fields)
        }),
        ("link_types", &|| name.starts_with("link_type")),
        ("link_attributes", &|| name.starts_with("link_attributes")),
        ("tasks", &|| has(&schema::TASKS, &[schema::DEADLINE])),
        ("network", &|| has(&schema::LINKS, &of_roads)),
        ("nodes", &|| {
            let is_tntp = says(&["node", "nodes"]) && file.has_ending("tntp");
            is_tntp
                || (!document.has_sheets() && has(&schema::NODES, &[schema::X, schema::GEOMETRY]))
        }),
        ("demand", &is_demand),
    ];
    let passed = tests.into_iter().filter(|(_, passes)| passes());
    let most = if document.has_sheets() { usize::MAX } else { 1 };
    passed.take(most).map(|(key, _)| key).collect()
}

fn has_any(document: &Document, schema: &Schema, fields: &[&Field], options: &ReadOptions) -> bool {
    let table = Table::find(document, schema, &mut Reader::new(options));
    table.is_ok_and(|table| fields.iter().any(|field| table.column(field).is_some()))
}
