//! Seeded damage to each tool's files: they are read or refused with a remedy, and never panic.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed},
};
use truckway_netio::{Severity, Source, Sources, check_network, read_inputs};

use crate::{aequilibrae, emme, layer_files::*, support::*};

type Files = Vec<(String, Vec<u8>)>;

/// The files of a sound model of each kind, and its settings.
fn models() -> Vec<(Files, &'static str)> {
    let stored = |folder: &str| {
        let Source::Folder { files, .. } = fixture(folder).in_memory().unwrap() else {
            panic!("{folder} is a folder")
        };
        let file = |file: Source| match file {
            Source::Bytes { name, bytes } => (name, bytes.to_vec()),
            _ => panic!("a file gives bytes"),
        };
        files.into_iter().map(file).collect()
    };
    let named = |files: &[(&str, &[u8])]| {
        files
            .iter()
            .map(|(name, bytes)| (name.to_string(), bytes.to_vec()))
            .collect()
    };
    let (roads, line) = (
        "A,B,DIR,CAP,FFTIME\n1,2,0,900,10\n",
        vec![[5e5, 5e6], [5e5, 5.1e6]],
    );
    let package = database(&[("roads", roads, vec![geopackage_blob(&line)])], "");
    let system = br#"PROJCS["",GEOGCS["",DATUM["D_Tokyo",SPHEROID["",6377397,299]],PRIMEM["",0],UNIT["",0.01745]],PROJECTION["Mercator"],UNIT["",1]]"#;
    let with_pair = |trips: &[u8]| named(&[("link.csv", PAIR.as_bytes()), ("demand.txt", trips)]);
    vec![
        (stored("visum"), ""),
        (stored("emme"), emme::SETTINGS),
        (
            named(&[
                ("r.dbf", &dbf(roads)),
                ("r.shp", &shp(&[line])),
                ("r.prj", system),
            ]),
            "",
        ),
        (named(&[("r.gpkg", &package)]), ""),
        (
            named(&[("project_database.sqlite", &aequilibrae::project([1, 1, 0]))]),
            "",
        ),
        (with_pair(&aequilibrae::aem()), "matrix = 'car'"),
        (
            with_pair(b"$VM\n3\n0 24\n1.5\n2\n1 2\n0 100\n7 0\n$NAMES\n"),
            "",
        ),
        (with_pair(b"$E\n0 24\n1\n-1 2 100\n-2 1 7\n"), ""),
        (with_pair(b"t matrices\na matrix=mf1 am 0\n 1 2:1k5\n"), ""),
    ]
}

fn is_read(files: &Files, settings: &str) -> Result<bool, TestCaseError> {
    let files = files.iter().map(|(name, bytes)| Source::bytes(name, bytes));
    let mut sources = Sources::new(Source::folder("model", files));
    (sources.own_demand, sources.checksums) = (true, false);
    match read_inputs(&sources, &options(settings)) {
        Ok(inputs) => drop(check_network(&inputs)),
        Err(error) => {
            let mut errors = error.problems.of(Severity::Error);
            prop_assert!(errors.all(|error| error.remedy.is_some()), "{error}");
            return Ok(false);
        }
    }
    Ok(true)
}

#[test]
fn the_models_are_sound_before_the_damage() {
    for (files, settings) in models() {
        assert!(is_read(&files, settings).unwrap(), "{}", files[0].0);
    }
}

proptest! {
    #![proptest_config(Config { cases: 1_000, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_model_is_read_or_refused_with_a_remedy(
        (mut files, settings) in select(models()),
        edits in vec((any::<[Index; 2]>(), prop_oneof![any::<u8>(), select(b"\"';:=$*\n-.0 ".to_vec())], 0..6), 1..5),
    ) {
        for ([file, place], byte, kind) in edits {
            let (_, bytes) = file.get_mut(&mut files);
            let at = place.index(bytes.len());
            match kind {
                0 => bytes.truncate(at + 1),
                1 => bytes.insert(at, byte),
                _ => bytes[at] = byte,
            }
        }
        is_read(&files, settings)?;
    }
}
