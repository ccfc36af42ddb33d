//! The XML parts of a workbook, separated by form feeds. They are packed here, since a mutated
//! archive mostly fails its checksum. Input that is an archive already is read as it is.
#![no_main]

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn relationship(kind: &str, target: &str) -> String {
    let attributes = format!(r#"Id="r" Type="{KINDS}/{kind}" Target="{target}""#);
    format!("<Relationships><Relationship {attributes}/></Relationships>")
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"PK") {
        return truckway_fuzz::as_network_and_demand(bytes);
    }
    let sheets = r#"<sheets><sheet name="a" sheetId="1" r:id="r"/></sheets>"#;
    let book = format!(r#"<workbook xmlns:r="{KINDS}">{sheets}</workbook>"#);
    let to_book = relationship("officeDocument", "xl/workbook.xml");
    let to_sheet = relationship("worksheet", "worksheets/a.xml");
    let mut parts = bytes.split(|&byte| byte == 0x0c);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, sound) in [
        ("xl/worksheets/a.xml", ""),
        ("xl/sharedStrings.xml", "<sst><si><t>from</t></si></sst>"),
        ("xl/styles.xml", "<styleSheet></styleSheet>"),
        ("xl/workbook.xml", &book),
        ("xl/_rels/workbook.xml.rels", &to_sheet),
        ("_rels/.rels", &to_book),
    ] {
        zip.start_file(name, stored).unwrap();
        zip.write_all(parts.next().unwrap_or(sound.as_bytes()))
            .unwrap();
    }
    truckway_fuzz::as_network_and_demand(zip.finish().unwrap().get_ref());
});
