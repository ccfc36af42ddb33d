//! Workbooks, read as they look.

use truckway_netio::{Severity, Source};

use crate::support::*;

/// A workbook in whose XML some text is replaced.
fn edited(sheets: &[(&str, &str)], edits: &[(&str, &str)]) -> Vec<u8> {
    let mut parts = workbook_parts(sheets);
    for (_, xml) in &mut parts {
        for (old, new) in edits {
            *xml = xml.replace(old, new);
        }
    }
    let formats = r#"<xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="46"/>"#;
    let styles = format!("<styleSheet><cellXfs>{formats}</cellXfs></styleSheet>");
    parts.push(("xl/styles.xml".into(), styles));
    archive(&parts)
}

#[test]
fn a_merged_cell_counts_in_each_of_its_rows() {
    let roads = format!("{PAIR}1,3,9,1\n");
    for (rows, regions) in [
        (
            "origin,destination,trips\n1,2,100\n,3,5\n2,1,7",
            &["A2:A3"][..],
        ),
        (
            "Trips\norigin,destination,trips\n1,2,100\n9,3,5\n2,1,7",
            &["A1:C1", "A3:A4"],
        ),
        (
            "Origin,Destination\n,1,2,3\n1,0,100,5\n2,7,0,0\n3,0,0,0",
            &["A1:A2", "B1:D1"],
        ),
        (
            ",,1,2,3\nTo,1,0,7,0\n,2,100,0,0\n,3,5,0,0",
            &["A2:A1048576"],
        ),
    ] {
        let regions = regions
            .iter()
            .map(|region| format!(r#"<mergeCell ref="{region}"/>"#));
        let merges = format!(
            "</sheetData><mergeCells>{}</mergeCells>",
            String::from_iter(regions)
        );
        let book = edited(&[("a", rows)], &[("</sheetData>", &merges)]);
        assert_eq!(
            trips(&read(&with_trips(network(&roads), book), "")),
            ["1>2 100", "1>3 5", "2>1 7"],
            "{rows}"
        );
    }
}

#[test]
fn a_hidden_sheet_is_named_and_read_only_on_request() {
    let sheets = [
        ("demand", "o,d,trips\n1,2,5"),
        ("2030", "o,d,trips\n1,2,100"),
    ];
    let book = edited(
        &sheets,
        &[(r#"name="demand""#, r#"name="demand" state="hidden""#)],
    );
    let sources = with_trips(network(PAIR), book);
    let inputs = read(&sources, "");
    assert_eq!(trips(&inputs), ["1>2 100"]);
    says(
        &inputs.problems,
        Severity::Note,
        "could be a demand table: demand",
    );
    assert_eq!(
        trips(&read(&sources, "sheets.demand = 'demand'")),
        ["1>2 5"]
    );
}

#[test]
fn stored_numbers_settle_the_mark_of_one_in_text() {
    let book = |rows: &str| {
        network(edited(
            &[("a", &format!("from,to,capacity,time\n{rows}"))],
            &[("TEXT", "3,200")],
        ))
    };
    assert_eq!(
        link(&read(&book("1,2,TEXT,5\n2,1,1800,5"), ""), "1").capacity,
        3200.0
    );
    assert_eq!(link(&read(&book("1,2,TEXT,2.5"), ""), "1").capacity, 3200.0);
    assert_eq!(
        link(&read(&book("1,2,900,TEXT\n2,1,900,2.5"), ""), "1").free_flow_time,
        3.2
    );
    refused(&book("1,2,TEXT,5"), "", &["--decimal-mark"]);
}

#[test]
fn a_spreadsheets_time_is_a_deadline_unless_it_is_a_time_of_day() {
    let tasks = |style: u8, minutes: f64| {
        let cell = format!(r#"<c s="{style}"><v>{}</v>"#, minutes / 1440.0);
        let book = edited(
            &[("a", "origin,destination,deadline\n1,2,77")],
            &[("<c><v>77</v>", &cell)],
        );
        network(PAIR).with_tasks(Source::bytes("tasks", book))
    };
    for (style, minutes) in [(1, 25.0), (1, 62.5), (2, 25.0), (2, 510.0)] {
        assert_eq!(read(&tasks(style, minutes), "").tasks[0].deadline, minutes);
    }
    refused(&tasks(1, 510.0), "", &["8:30:00 looks like a time of day"]);
}
