//! Names are found, and the checksums are those of the public files.

use std::ops::ControlFlow;
use std::path::Path;

use truckway_datasets::{Origin, Role, catalogue, find};

#[test]
fn names_are_found_in_any_spelling_and_typos_get_a_hint() {
    for dataset in catalogue() {
        assert_eq!(find(dataset.name).unwrap(), dataset);
        assert_eq!(find(dataset.folder).unwrap(), dataset);
    }
    assert_eq!(find("Sioux Falls").unwrap().name, "sioux-falls");
    let message = |name| find(name).unwrap_err().to_string();
    assert_eq!(
        message("chicago"),
        "there is no dataset `chicago`; did you mean `chicago-sketch`?"
    );
    assert!(message("").ends_with("names them all"));
}

#[test]
fn a_gmns_network_is_its_folder() {
    let path = |name, role| find(name).unwrap().path(Path::new("data"), role);
    assert_eq!(path("lima", Role::Network), Some("data/Lima-GMNS".into()));
    assert_eq!(
        path("lima", Role::Demand),
        Some("data/Lima-GMNS/demand.csv".into())
    );
    assert_eq!(path("braess", Role::Nodes), None);
}

#[test]
#[expect(clippy::print_stderr, reason = "says that it was skipped")]
fn every_public_file_passes_its_checksum() {
    let Some(data) = std::env::var_os("TRUCKWAY_DATA") else {
        return eprintln!("skipped: TRUCKWAY_DATA is not set");
    };
    let (origin, out) = (Origin::Folder(data.into()), tempfile::tempdir().unwrap());
    for dataset in catalogue() {
        let stored = dataset
            .get(&origin, out.path(), |_| ControlFlow::Continue(()))
            .unwrap();
        let sizes = stored
            .iter()
            .map(|file| file.path.metadata().unwrap().len());
        assert_eq!(sizes.sum::<u64>(), dataset.size());
    }
}
