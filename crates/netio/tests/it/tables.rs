//! Tables as people and spreadsheets save them.

use truckway_netio::{Severity, Source, Sources};

use crate::support::*;

const CLEAN: &str = "link_id,from,to,capacity,free_flow_time,name\n\
    1,12,13,1800,1.5,Zürich\n2,13,12,900,2.25,Genève\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_network() {
    let marked = format!("\u{feff}{CLEAN}");
    let european = CLEAN.replace(',', ";").replace('.', ",");
    let texts = [
        marked.clone(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\r\r\n"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', ",,\n"),
        CLEAN.replace('\n', "\n\n,,,,,\n"),
        CLEAN.replace("1800", "\"1,800\""),
        CLEAN.replace("1800", "1 800"),
        CLEAN.replace("12,", "12.0,"),
        CLEAN.replace("1.5", "\"1,5\"").replace("2.25", "\"2,25\""),
        CLEAN.replace("link_id,from,to,capacity,free_flow_time", " Link ID ,FROM,To,CAPACITY (veh/h),Free-flow time"),
        format!("Road inventory, 2024\n\n{CLEAN}"),
        format!("{CLEAN}Total,25,25,2700,3.75,"),
        CLEAN.replace("12,", "1.200000000000000000e+01,"),
        format!("sep=;\n{european}"),
        european.replace("1800", "1.800").replace("12;", "12,0;"),
        "name,free_flow_time,capacity,to,from,link_id\nZürich,1.5,1800,13,12,1\nGenève,2.25,900,12,13,2".into(),
    ];
    let bytes = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned(),
        [CLEAN.as_bytes(), b"# caf\xe9"].concat(),
        gzip(&marked),
        workbook(&[("Sheet1", CLEAN)]),
    ];
    let clean = read(&network(CLEAN), "");
    assert_eq!(link(&clean, "1").capacity, 1800.0);
    for bytes in texts.map(String::into_bytes).into_iter().chain(bytes) {
        let inputs = read(&network(&bytes), "");
        assert_eq!(
            inputs.network,
            clean.network,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
        assert_eq!(inputs.street_names, ["Zürich", "Genève"]);
        no_warnings(&inputs.problems);
    }
}

#[test]
fn a_doubtful_number_names_the_setting_that_settles_it() {
    let sources = network("from;to;capacity;free_flow_time\n1;2;1.800;5\n");
    refused(&sources, "", &["line 2, column capacity", "--decimal-mark"]);
    refused(
        &network("a\tb\tcap\tt0\n1\t2\t1.800\t5\n2\t1\t900\t5\n"),
        "",
        &["--decimal-mark"],
    );
    assert_eq!(
        link(&read(&sources, "decimal_mark = 'comma'"), "1").capacity,
        1800.0
    );
    assert_eq!(
        link(&read(&sources, "decimal_mark = 'point'"), "1").capacity,
        1.8
    );
}

#[test]
fn a_code_page_is_assumed_aloud_or_given() {
    let text = CLEAN.replace("Zürich", "北京").replace("Genève", "上海");
    let sources = network(encoding_rs::GBK.encode(&text).0);
    says(
        &read(&sources, "").problems,
        Severity::Assumption,
        "--encoding",
    );
    assert_eq!(
        read(&sources, "encoding = 'gbk'").street_names,
        ["北京", "上海"]
    );
}

#[test]
fn quotes_keep_text_and_line_numbers() {
    let text = CLEAN
        .replace("Zürich", "\"a, \"\"b\"\"\nc\"")
        .replace("Genève", "\"Old\" Road");
    assert_eq!(
        read(&network(&text), "").street_names,
        ["a, \"b\"\nc", "\"Old\" Road"]
    );
    refused(&network(text.replace("900", "x")), "", &["line 4"]);
    refused(
        &network(CLEAN.replace("Zürich", "\"Zürich")),
        "",
        &["line 2", "quote"],
    );
}

#[test]
fn slips_are_refused_and_never_misread() {
    let cases: [(String, &[&str]); 7] = [
        (CLEAN.replace("1800", "1,800"), &["line 2", "7 cells"]),
        (CLEAN.replace("1800", "1800 veh"), &["not a number"]),
        (CLEAN.replace("1,12,", "1,1.23457E+11,"), &["lost digits"]),
        (
            CLEAN.replace("name", "Capacity"),
            &["two columns could be capacity"],
        ),
        (
            CLEAN.replace("capacity", "kapazitaet"),
            &["no column capacity", "kapazitaet"],
        ),
        (
            CLEAN.replace("2,13", "1.0,13"),
            &["link 1 is listed already, at line 2"],
        ),
        (CLEAN.lines().next().unwrap().into(), &["no links"]),
    ];
    for (text, words) in cases {
        refused(&network(text), "", words);
    }
    let misspelt = read(&network(CLEAN.replace("name", "lanse")), "");
    says(&misspelt.problems, Severity::Warning, "if it is lanes");
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let zip = archive(&[("content.xml".into(), CLEAN.into())]);
    let cases: [(&[u8], &str); 8] = [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
        (b"<?xml version='1.0'?>\n<osm>", "osm2gmns"),
        (b"{\"status\": 1}", "JSON without"),
        (b"\x01\x02\x00\x00\x03", "binary"),
        (&zip, "content.xml"),
        (&gzip(CLEAN)[..40], "cut off"),
    ];
    for (bytes, words) in cases {
        refused(&network(bytes), "", &[words]);
    }
    let named: [(&str, &[u8], [&str; 2]); 8] = [
        (
            "a.xml",
            b"<?xml version='1.0'?>\n<network name='a'>",
            ["MATSim network", "CSV"],
        ),
        (
            "a.gz",
            &gzip("<?xml version='1.0'?><population>"),
            ["MATSim population", "CSV"],
        ),
        (
            "a",
            b"\x20\0\0\0NET PGM=NETWORK",
            ["Cube network", "shapefiles"],
        ),
        ("a", b"\x20\0\0\0MAT PGM=MATRIX", ["Cube matrix", "OMX"]),
        ("a.DBD", b"anything", ["TransCAD", "shapefiles"]),
        ("a.mtx", b"\x01\0\0\0", ["TransCAD", "OMX"]),
        (
            "a.osm",
            b"<osm version='0.6'>",
            ["OpenStreetMap", "osm2gmns"],
        ),
        ("a.osm.bz2", b"BZh9", ["OpenStreetMap", "osm2gmns"]),
    ];
    for (name, bytes, words) in named {
        refused(&Sources::new(Source::bytes(name, bytes)), "", &words);
    }
    refused(
        &Sources::new(fixture("studie.xlsx")),
        "",
        &["no such file", "study.xlsx?"],
    );
    refused(&Sources::new(fixture("")), "", &["no link.csv"]);
}

#[test]
fn the_users_own_column_names_are_mapped() {
    let sources = network("VON,NACH,CAP_AM,capacity,Länge (km),V0\n1,2,1500,9,2,60\n");
    let names = "[columns.links]\nfrom_node_id = 'von'\nto_node_id = 'NACH'\ncapacity = 'CAP_AM'\n\
        length = 'Länge (km)'\nfree_speed = 'V0'";
    let road = link(&read(&sources, names), "1");
    assert_eq!((road.capacity, road.free_flow_time), (1500.0, 2.0));
    refused(
        &sources,
        &names.replace("CAP_AM", "CAP_PM"),
        &["no column CAP_PM"],
    );
    refused(&sources, "columns.links.capacty = 'CAP_AM'", &["`capacty`"]);
}

#[test]
fn units_in_headings_are_honoured() {
    let roads = network("from,to,capacity,free_flow_time (s)\n1,2,9,90\n");
    let sources = roads.with_tasks(Source::bytes(
        "tasks",
        "origin,destination,deadline_min\n1,2,2\n",
    ));
    assert_eq!(read(&sources, "").tasks[0].deadline, 120.0);
    assert_eq!(
        link(&read(&sources, "time_unit = 'minute'"), "1").free_flow_time,
        1.5
    );
    refused(
        &network("from,to,capacity,length (yd),speed\n1,2,9,90,5\n"),
        "",
        &["`yd`", "--length-unit"],
    );
}

#[test]
fn one_workbook_holds_a_study() {
    let book = fixture("study.xlsx");
    let sources = Sources::new(book.clone())
        .with_demand(book.clone())
        .with_tasks(book);
    let inputs = read(&sources, "");
    assert_eq!(links(&inputs), ["a 1>2", "b 2>1"]);
    assert_eq!(
        (link(&inputs, "a").free_flow_time, inputs.tasks[0].deadline),
        (10.125, 20.5)
    );
    assert_eq!(inputs.files.len(), 1);
    refused(
        &sources,
        "sheets.tasks = 'slips'",
        &["sheet Slips, line 3", "never calculated"],
    );
    refused(&sources, "sheets.tasks = 'Jobs'", &["no sheet `Jobs`"]);
    refused(
        &network(workbook(&[("2020", CLEAN), ("2030", CLEAN)])),
        "",
        &["2020, 2030", "[sheets]"],
    );
}

#[test]
fn checksums_are_of_the_bytes_as_stored() {
    let mut sources = network(PAIR);
    let expected = "71d79ba75fabe9d365138767c329602e4e0228a7efac7a909c93953cff901b99";
    assert_eq!(
        read(&sources, "").files[0].sha256.as_deref(),
        Some(expected)
    );
    sources.checksums = false;
    assert_eq!(read(&sources, "").files[0].sha256, None);
}

#[test]
fn only_a_last_row_can_be_totals() {
    let first = read(&network(CLEAN.replace("1,12", "total,12")), "");
    assert_eq!(links(&first), ["total 12>13", "2 13>12"]);
    let last = read(&network(CLEAN.replace("2,13,12", "total,13,12")), "");
    says(
        &last.problems,
        Severity::Warning,
        "line 3: the last row is taken for totals",
    );
}

#[test]
fn thousands_do_not_pass_for_decimals_in_any_kind_of_table() {
    let mixed = "from,to,capacity,time\n1,2,1.234,5\n2,1,900,5\n";
    let padded_text = workbook(&[("a", &mixed.replace("1.234", " 1.234"))]);
    let texts = ["\t", "|"].map(|sign| mixed.replace(',', sign).into_bytes());
    for bytes in texts.into_iter().chain([padded_text]) {
        refused(&network(&bytes), "", &["1.234", "--decimal-mark"]);
        let settled = read(&network(&bytes), "decimal_mark = 'comma'");
        assert_eq!(link(&settled, "1").capacity, 1234.0);
    }
    let alike = read(
        &network(mixed.replace("900", "2.345").replace(',', "\t")),
        "",
    );
    says(&alike.problems, Severity::Assumption, "the point in 1.234");
    let roads = network("from,to,capacity,time\n1,2,9,1\n1000,2,9,1\n");
    let sources = with_trips(roads, "o;d;trips\n1.000;2;5\n");
    refused(&sources, "", &["1.000", "--decimal-mark"]);
    assert_eq!(
        trips(&read(&sources, "decimal_mark = 'comma'")),
        ["1000>2 5"]
    );
}

#[test]
fn what_stands_for_no_id_joins_no_links_in_silence() {
    refused(
        &network(format!("{PAIR}1,#N/A,9,1\n")),
        "",
        &["line 4", "#N/A"],
    );
    for blank in ["nan", "NA", "None"] {
        let inputs = read(&network(format!("{PAIR}1,{blank},9,1\n")), "");
        says(&inputs.problems, Severity::Warning, "is read as an id");
    }
}

#[test]
fn rows_of_an_odd_shape_are_pointed_out() {
    for (text, words) in [
        (
            "from,to,capacity,time,name\n1,2,9,15,a\n2,1,9,1",
            "not cut off",
        ),
        (
            "from,to,time,capacity,\n1,2,5,1,800\n",
            "column 5 has no heading",
        ),
        (
            "id,from,to,capacity,time\na,1,2,9,1\n#b,1,2,9,1\n",
            "starts with #",
        ),
    ] {
        says(&read(&network(text), "").problems, Severity::Warning, words);
    }
    no_warnings(&read(&network("id,from,to,capacity,time\n#1,1,2,9,1\n"), "").problems);
    let numbered = with_trips(network(PAIR), "origin destination trips\n1 2 1 7\n");
    refused(&numbered, "", &["line 2", "4 values"]);
    let wide = utf16(&format!("\u{feff}{PAIR}"), u16::to_le_bytes);
    refused(&network(&wide[..wide.len() - 1]), "", &["cut off"]);
}

#[test]
fn a_formulas_zero_counts_only_once_calculated() {
    let book = |settings: &str| {
        let mut parts = workbook_parts(&[("a", "o,d,trips\n1,2,0\n2,1,7")]);
        for (_, xml) in &mut parts {
            *xml = xml
                .replace("<v>0</v>", "<f>50+50</f><v>0</v>")
                .replace("</sheets>", &format!("</sheets><calcPr {settings}/>"));
        }
        with_trips(network(PAIR), archive(&parts))
    };
    assert_eq!(trips(&read(&book(""), "")), ["2>1 7"]);
    refused(
        &book(r#"fullCalcOnLoad="1""#),
        "",
        &["line 2", "never calculated"],
    );
}

#[test]
fn notes_under_a_table_are_left_out_and_said() {
    for notes in [
        "Source: county model, 2024",
        "\"Source: county model, 2024\",,,",
        "Total,,2000,20\n\nNotes\n1) capacities are for one hour\n* provisional",
        "\nPrepared by the county, 2024",
        "Note: a, b, c, d, e and f are closed",
    ] {
        let text = format!("{PAIR}{notes}\n");
        for bytes in [workbook(&[("a", &text.replace('"', ""))]), text.into()] {
            let inputs = read(&network(bytes), "");
            assert_eq!(links(&inputs), ["1 1>2", "2 2>1"], "{notes}");
            says(&inputs.problems, Severity::Note, "a note under the table");
            no_warnings(&inputs.problems);
        }
    }
}

#[test]
fn a_faulty_row_does_not_pass_for_a_note() {
    for rows in [
        "Old Mill Road,2,,",
        "Gate: north,2,9,",
        "north",
        "Source: county\n2,3,9,1",
    ] {
        assert!(!errors(&network(format!("{PAIR}{rows}\n")), "").is_empty());
    }
    assert_eq!(
        links(&read(&network(format!("{PAIR}Gate: north,2,9,1\n")), "")).len(),
        3
    );
}

#[test]
fn coordinates_with_three_decimals_are_degrees() {
    for nodes in ["1;5.100;52.100\n2;5.100;52.109", "1;5,100;52,100\n2;5;52"] {
        let nodes = Source::bytes("nodes", format!("node_id;x;y\n{nodes}\n"));
        let inputs = read(&network(PAIR).with_nodes(nodes), "");
        assert_eq!(inputs.geometry.unwrap().nodes[0], Some([5.1, 52.1]));
    }
    let plane = Source::bytes("nodes", "node_id;x;y\n1;1.200;900\n2;300;1.500\n");
    let inputs = read(&network(PAIR).with_nodes(plane), "");
    assert_eq!(inputs.geometry.unwrap().nodes[0], Some([1200.0, 900.0]));
}
