//! Warns of the files in a model's folder that were not read, but look as if they shape it.

use crate::source::{
    input::Source,
    problem::{Problem, ProblemKind, listed},
    reader::Reader,
};

const ENDINGS: [&str; 7] = ["csv", "gz", "xlsx", "tsv", "txt", "dbf", "yml"];

/// Words in a file's name, and what to do about such a file.
const TELLING: [(&[&str], &str); 5] = [
    (
        &[
            "turn",
            "turns",
            "restriction",
            "restrictions",
            "penalty",
            "penalties",
            "prohibitions",
        ],
        "give a table of turns with --turns",
    ),
    (
        &["link_type", "link_types"],
        "give a table of link types with --link-types",
    ),
    (
        &["tod", "segment", "toll", "tolls", "vdf", "qvdf"],
        "put the values of the period into the link table",
    ),
    (
        &["signal_timing_plan", "timing"],
        "give the delay at signals as turn penalties, with --turns",
    ),
    (
        &[
            "settings",
            "mode_type",
            "use_definition",
            "agent_type",
            "demand_period",
            "demand_file_list",
        ],
        "give the classes and the period in a study file",
    ),
];

pub(super) fn report(folder: &Source, reader: &mut Reader) {
    let name_of = |name: &str| name.rsplit(['/', '\\']).next().unwrap_or("").to_lowercase();
    let mut names: Vec<String> = folder.files().iter().map(Source::file_name).collect();
    names.retain(|name| {
        ENDINGS.contains(&name.rsplit('.').next().unwrap_or(""))
            && !name.starts_with("sample_")
            && !reader.options.ignores(name)
            && reader.files.iter().all(|file| name_of(&file.name) != *name)
    });
    for (words, remedy) in TELLING {
        let is_telling = |name: &mut String| {
            let stem = name.split('.').next().unwrap_or("");
            words.contains(&stem)
                || stem
                    .split(|c: char| !c.is_alphabetic())
                    .any(|word| words.contains(&word))
        };
        let found = listed(names.extract_if(.., is_telling).collect::<Vec<_>>());
        if !found.is_empty() {
            let cause = format!("these files may shape the model, but are not read: {found}");
            let problem = Problem::warning(ProblemKind::LeftOut, cause).in_file(&folder.name());
            reader
                .report(problem.with_remedy(format!("{remedy}; or list the files under `ignore`")));
        }
    }
}
