//! Reads a dBASE table: a header that names the fields, then records of a fixed width.
//!
//! Its numbers are text, and go into the table as they stand.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::{
    source::{
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
        text::encoding_named,
    },
    table::builder::Builder,
};

/// The size of the header's start, and of each field's description after it.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;
const END_OF_FILE: u8 = 0x1a;
const DELETED: u8 = b'*';

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    width: usize,
}

pub(super) struct Dbf<'a> {
    file: &'a str,
    fields: Vec<Field<'a>>,
    records: &'a [u8],
    record_bytes: usize,
    /// The records that the header counts.
    claimed: usize,
    /// The code page of text that is not UTF-8, where something names it.
    encoding: Option<&'static Encoding>,
}

impl<'a> Dbf<'a> {
    /// Needs only the header. `label` is the encoding that the settings or a `.cpg` file name.
    pub(super) fn open(file: &'a str, bytes: &'a [u8], label: Option<&str>) -> Outcome<Self> {
        let Some(head) = bytes.first_chunk::<BLOCK>() else {
            return damaged(file, "it ends within its header").into();
        };
        let count = u32::from_le_bytes([head[4], head[5], head[6], head[7]]) as usize;
        let [start, record_bytes] =
            [8, 10].map(|at| usize::from(u16::from_le_bytes([head[at], head[at + 1]])));
        let described = bytes.get(BLOCK..start).unwrap_or_default();
        let described = described.as_chunks::<BLOCK>().0.iter();
        let described = described.take_while(|block| block[0] != END_OF_FIELDS);
        let fields: Vec<Field> = described.map(Field::described_by).collect();
        let width = 1 + fields.iter().map(|field| field.width).sum::<usize>();
        if fields.is_empty() || width > record_bytes {
            return damaged(file, "its fields do not fit its records").into();
        }
        Ok(Self {
            file,
            fields,
            records: &bytes[start..],
            record_bytes,
            claimed: count,
            encoding: label.and_then(code_page).or(language_driver(head[29])),
        })
    }

    /// The number of records, if the header and the file agree on it.
    pub(super) fn count(&self) -> Outcome<usize> {
        let (stored, claimed) = (self.records.len() / self.record_bytes, self.claimed);
        // Some programs leave old records behind the mark that ends the file.
        let is_marked = || self.records[claimed * self.record_bytes] == END_OF_FILE;
        if stored == claimed || (stored > claimed && is_marked()) {
            return Ok(claimed);
        }
        let fault = format!("its header counts {claimed} records, but it holds {stored}");
        damaged(self.file, &fault).into()
    }

    pub(super) fn headings(&self) -> Vec<String> {
        let name = |field: &Field| self.decoded(field.name).trim().to_owned();
        self.fields.iter().map(name).collect()
    }

    /// Adds each record that is not deleted as a row, which `finish` may add to by its position.
    pub(super) fn read(
        &self,
        rows: &mut Builder,
        reader: &mut Reader,
        mut finish: impl FnMut(usize, &mut Builder) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut first_guess = None;
        let records = self.records.chunks(self.record_bytes).take(self.count()?);
        for (index, record) in records.enumerate() {
            if record[0] == DELETED {
                continue;
            }
            rows.row(index + 1);
            // One check of a whole record is several times quicker than one of each cell.
            let ascii = str::from_utf8(record).ok().filter(|text| text.is_ascii());
            let mut start = 1;
            for field in &self.fields {
                let cell = &record[start..start + field.width];
                let (from, to) = unpadded(cell);
                let text = match ascii {
                    Some(record) => Cow::Borrowed(&record[start + from..start + to]),
                    None => self.decoded(&cell[from..to]),
                };
                if field.kind == b'C' && matches!(text, Cow::Owned(_)) {
                    first_guess.get_or_insert(index + 1);
                }
                field.add(cell, &text, rows)?;
                start += field.width;
            }
            finish(index, rows)?;
        }
        if let Some(line) = first_guess.filter(|_| self.encoding.is_none()) {
            let cause = "the text is not UTF-8, and was read as windows-1252";
            let problem = Problem::assumption(ProblemKind::Encoding, cause).at(self.file, line);
            let remedy = "if names look wrong, give the code page with --encoding";
            reader.report(problem.with_remedy(remedy));
        }
        Ok(())
    }

    fn decoded<'b>(&self, bytes: &'b [u8]) -> Cow<'b, str> {
        let encoding = self.encoding.unwrap_or(WINDOWS_1252);
        let other = |_| encoding.decode_without_bom_handling(bytes).0;
        str::from_utf8(bytes).map_or_else(other, Cow::Borrowed)
    }
}

impl<'a> Field<'a> {
    fn described_by(block: &'a [u8; BLOCK]) -> Self {
        Self {
            name: block[..11].split(|&byte| byte == 0).next().unwrap_or(&[]),
            kind: block[11],
            width: usize::from(block[16]),
        }
    }

    fn add(&self, cell: &[u8], text: &str, rows: &mut Builder) -> Outcome<()> {
        match (self.kind, cell) {
            // A missing number is written as stars.
            (b'N' | b'F', _) if text.starts_with('*') => rows.text(""),
            (b'N' | b'F', _) if text.contains(',') => rows.digits(&text.replace(',', ".")),
            (b'N' | b'F', _) => rows.digits(text),
            (b'L', [b'T' | b't' | b'Y' | b'y']) => rows.text("true"),
            (b'L', [b'F' | b'f' | b'N' | b'n']) => rows.text("false"),
            (b'C' | b'D', _) => rows.text(text),
            // FoxPro stores these two in binary.
            (b'I', &[a, b, c, d]) => rows.number(i32::from_le_bytes([a, b, c, d]).into()),
            (b'B', &[a, b, c, d, e, f, g, h]) => {
                rows.number(f64::from_le_bytes([a, b, c, d, e, f, g, h]))
            }
            _ => rows.text(""),
        }
    }
}

/// Where a cell's content starts and ends.
fn unpadded(cell: &[u8]) -> (usize, usize) {
    let is_content = |&byte: &u8| byte > b' ';
    let end = cell.iter().rposition(is_content).map_or(0, |last| last + 1);
    (cell[..end].iter().position(is_content).unwrap_or(0), end)
}

/// A `.cpg` file holds a name, or a bare number such as `1250` or `ANSI 1250`.
fn code_page(label: &str) -> Option<&'static Encoding> {
    let number = label.split_whitespace().last()?;
    encoding_named(label).or_else(|| match number.strip_prefix("8859") {
        Some(part) => encoding_named(&format!("iso-8859-{}", part.trim_start_matches('-'))),
        None => encoding_named(&format!("cp{number}")),
    })
}

/// The Windows code pages among those that a header can name.
fn language_driver(id: u8) -> Option<&'static Encoding> {
    encoding_named(match id {
        0x03 | 0x58 | 0x59 => "cp1252",
        0x13 | 0x7b => "cp932",
        0x4d | 0x7a => "cp936",
        0x4e | 0x79 => "cp949",
        0x4f | 0x78 => "cp950",
        0xc8 => "cp1250",
        0xc9 => "cp1251",
        0xca => "cp1254",
        0xcb => "cp1253",
        _ => return None,
    })
}

fn damaged(file: &str, fault: &str) -> Problem {
    let cause = format!("the dBASE table is damaged or cut off: {fault}");
    Problem::error(ProblemKind::Unreadable, cause)
        .in_file(file)
        .with_remedy("export or download it again")
}
