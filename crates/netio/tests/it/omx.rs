//! OMX as it is written, and its lookups and missing values as they are read.

use truckway_netio::{Severity, output::write_omx};

use crate::support::*;

fn written(zones: &[String], matrices: &[(&str, &[f64])]) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write_omx(&mut bytes, zones, matrices).map(|()| bytes)
}

#[test]
fn written_matrices_keep_their_cells_and_ids() {
    // 131 zones leave the last band of rows part empty.
    for (count, prefix) in [(2, "1"), (131, "Zö"), (3, "900000000"), (3, "0")] {
        let zones: Vec<String> = (0..count).map(|zone| format!("{prefix}{zone}")).collect();
        let mut cells = vec![0.0; count * count];
        (cells[count - 1], cells[count * (count - 1)]) = (100.5, 7.0);
        let other = vec![1.0; count * count];
        let file = written(&zones, &[("time", &other), ("car/van", &cells)]).unwrap();
        let (first, last) = (&zones[0], &zones[count - 1]);
        let roads = format!("from,to,capacity,time\n{first},{last},1,1\n{last},{first},1,1\n");
        let inputs = read(&with_trips(network(roads), file), "matrix = 'car_van'");
        let expected = [format!("{first}>{last} 100.5"), format!("{last}>{first} 7")];
        assert_eq!(trips(&inputs), expected);
    }
}

#[test]
fn matrices_that_do_not_fit_are_not_written() {
    let zones = ["1".to_owned()];
    assert!(written(&[], &[]).is_err());
    assert!(written(&zones, &[("a", &[1.0, 2.0])]).is_err());
    assert!(written(&zones, &[("a/b", &[1.0]), ("a_b", &[1.0])]).is_err());
}

#[test]
fn a_lookup_labels_the_side_that_its_dim_names() {
    let of = |name| network(PAIR).with_demand(fixture(name));
    for settings in ["", "lookup = 'o'", "lookup = 'd'"] {
        assert_eq!(
            trips(&read(&of("sides.omx"), settings)),
            ["1>2 100", "2>1 7"]
        );
    }
    refused(&of("rows.omx"), "", &["2 columns", "--lookup"]);
    assert_eq!(
        trips(&read(&of("rows.omx"), "lookup = 'o'")),
        ["1>2 7", "2>1 100"]
    );
}

#[test]
fn districts_are_no_zone_ids_and_missing_cells_are_counted() {
    let inputs = read(&network(PAIR).with_demand(fixture("groups.omx")), "");
    assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"]);
    says(
        &inputs.problems,
        Severity::Warning,
        "district only groups zones",
    );
    says(&inputs.problems, Severity::Note, "no trips: 2");
}
