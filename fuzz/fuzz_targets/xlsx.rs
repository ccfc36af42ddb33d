//! The XML of a sheet. It is packed here, since a mutated archive only ever fails its checksum.
#![no_main]

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn relationship(kind: &str, target: &str) -> String {
    let attributes = format!(r#"Id="r" Type="{KINDS}/{kind}" Target="{target}""#);
    format!("<Relationships><Relationship {attributes}/></Relationships>")
}

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let sheets = r#"<sheets><sheet name="a" sheetId="1" r:id="r"/></sheets>"#;
    let book = format!(r#"<workbook xmlns:r="{KINDS}">{sheets}</workbook>"#);
    let to_book = relationship("officeDocument", "xl/workbook.xml");
    let to_sheet = relationship("worksheet", "worksheets/a.xml");
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in [
        ("_rels/.rels", to_book.as_bytes()),
        ("xl/workbook.xml", book.as_bytes()),
        ("xl/_rels/workbook.xml.rels", to_sheet.as_bytes()),
        ("xl/sharedStrings.xml", b"<sst><si><t>from</t></si></sst>"),
        ("xl/worksheets/a.xml", sheet),
    ] {
        zip.start_file(name, stored).unwrap();
        zip.write_all(bytes).unwrap();
    }
    truckway_fuzz::as_network_and_demand(zip.finish().unwrap().get_ref());
});
