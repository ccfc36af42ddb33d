//! Small inputs, and ways to ask what became of them.

use std::{
    io::{Cursor, Write},
    path::Path,
};

use flate2::{Compression, write::GzEncoder};
use truckway_core::Link;
use truckway_netio::{
    Inputs, Problem, Problems, ReadOptions, Severity, Source, Sources, read_inputs,
};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

/// Nodes 1 and 2, with a link each way.
pub(crate) const PAIR: &str = "from,to,capacity,free_flow_time\n1,2,1000,10\n2,1,1000,10\n";

pub(crate) fn fixture(name: &str) -> Source {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data")
        .join(name)
        .into()
}

pub(crate) fn network(bytes: impl AsRef<[u8]>) -> Sources {
    Sources::new(Source::bytes("net", bytes))
}

pub(crate) fn with_trips(sources: Sources, bytes: impl AsRef<[u8]>) -> Sources {
    sources.with_demand(Source::bytes("trips", bytes))
}

pub(crate) fn folder(files: &[(&str, &str)]) -> Sources {
    let files = files.iter().map(|(name, text)| Source::bytes(*name, text));
    Sources::new(Source::folder("gmns", files))
}

/// Options as a study file would give them.
pub(crate) fn options(toml: &str) -> ReadOptions {
    toml::from_str(toml).unwrap()
}

#[track_caller]
pub(crate) fn read(sources: &Sources, settings: &str) -> Inputs {
    match read_inputs(sources, &options(settings)) {
        Ok(inputs) => inputs,
        Err(error) => panic!("{error}"),
    }
}

/// The errors of inputs that must be refused.
#[track_caller]
pub(crate) fn errors(sources: &Sources, settings: &str) -> Vec<Problem> {
    let error = read_inputs(sources, &options(settings)).expect_err("the input was accepted");
    let errors: Vec<Problem> = error.problems.of(Severity::Error).cloned().collect();
    assert!(errors.iter().all(|error| error.remedy.is_some()), "{error}");
    errors
}

/// Asserts that inputs have exactly one error, and that it says all these things.
#[track_caller]
pub(crate) fn refused(sources: &Sources, settings: &str, words: &[&str]) {
    let errors = errors(sources, settings);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    let message = errors[0].to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[track_caller]
pub(crate) fn says(problems: &Problems, severity: Severity, words: &str) {
    let is_said = problems
        .of(severity)
        .any(|problem| problem.to_string().contains(words));
    assert!(is_said, "no {severity} says `{words}`: {problems:#?}");
}

#[track_caller]
pub(crate) fn no_warnings(problems: &Problems) {
    assert_eq!(problems.of(Severity::Warning).next(), None);
}

#[track_caller]
pub(crate) fn close(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-9 * expected.abs(),
        "{found} is not {expected}"
    );
}

#[track_caller]
pub(crate) fn link(inputs: &Inputs, id: &str) -> Link {
    *inputs.network.link(inputs.network.find_link(id).expect(id))
}

/// Each link as `id:from>to`.
pub(crate) fn links(inputs: &Inputs) -> Vec<String> {
    let network = &inputs.network;
    let text = |id| {
        let [from, to] = [network.link(id).from, network.link(id).to].map(|n| network.node_name(n));
        format!("{} {from}>{to}", network.link_name(id))
    };
    network.link_ids().map(text).collect()
}

/// Each OD pair as `from>to trips`.
pub(crate) fn trips(inputs: &Inputs) -> Vec<String> {
    let name = |node| inputs.network.node_name(node);
    let pairs = inputs.demand.pairs().iter();
    pairs
        .map(|p| format!("{}>{} {}", name(p.origin), name(p.destination), p.trips))
        .collect()
}

pub(crate) fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, text) in parts {
        zip.start_file(name, stored).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook of sheets given as CSV without quotes. Each claims to be as large as a sheet can be.
pub(crate) fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    archive(&workbook_parts(sheets))
}

pub(crate) fn workbook_parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| {
        format!(
            "<row>{}</row>",
            line.split(',').map(cell).collect::<String>()
        )
    };
    let (mut parts, mut names, mut targets) = (Vec::new(), String::new(), String::new());
    for (i, (name, csv)) in sheets.iter().enumerate() {
        let rows: String = csv.lines().map(row).collect();
        let sheet = format!(
            r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData></worksheet>"#
        );
        parts.push((format!("xl/worksheets/{i}.xml"), sheet));
        names += &format!(r#"<sheet name="{name}" sheetId="{i}" r:id="r{i}"/>"#);
        targets += &format!(
            r#"<Relationship Id="r{i}" Type="{KINDS}/worksheet" Target="worksheets/{i}.xml"/>"#
        );
    }
    let root =
        format!(r#"<Relationship Id="r" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/>"#);
    parts.extend([
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{names}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{targets}</Relationships>"),
        ),
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
    ]);
    parts
}
