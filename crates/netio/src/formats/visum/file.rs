//! Splits a `.net` or `.dmd` file into its tables, each of which opens with `$NAME:A;B;C`.

use memchr::{memchr, memchr_iter};

use super::values::Units;
use crate::source::{
    limits,
    problem::{Outcome, Problem, ProblemKind, shown},
    sniff::{self, starts_with},
};

/// The German names of the tables and columns that are read, and their English ones.
#[rustfmt::skip]
const GERMAN: [(&str, &str); 51] = [
    ("NETZ", "NETWORK"), ("NETZPARA", "NETWORK"), ("NETPARA", "NETWORK"), ("VSYS", "TSYS"),
    ("MODUS", "MODE"), ("NACHFRAGESEGMENT", "DEMANDSEGMENT"), ("KNOTEN", "NODE"),
    ("BEZIRK", "ZONE"), ("STRECKENTYP", "LINKTYPE"), ("STRECKE", "LINK"),
    ("STRECKENPOLY", "LINKPOLY"), ("ABBIEGER", "TURN"), ("OBERABBIEGER", "MAINTURN"),
    ("ANBINDUNG", "CONNECTOR"), ("MATRIXEINTRAEGE", "MATRIXSINGLELISTITEM"),
    ("NACHFRAGEBESCHREIBUNG", "DEMANDDESCRIPTION"),

    ("NR", "NO"), ("TYP", "TYPE"), ("TYPNR", "TYPENO"), ("PKWE", "PCU"), ("VSYSSET", "TSYSSET"),
    ("BGRAD", "OCCUPANCYRATE"), ("DEFKOORD", "PROJECTIONDEFINITION"), ("XKOORD", "XCOORD"),
    ("YKOORD", "YCOORD"), ("OBERKNOTNR", "MAINNODENO"), ("VONKNOTNR", "FROMNODENO"),
    ("UEBERKNOTNR", "VIANODENO"), ("NACHKNOTNR", "TONODENO"),
    ("VONKORDONKNOTNR", "FROMCORDONNODENO"), ("NACHKORDONKNOTNR", "TOCORDONNODENO"),
    ("LAENGE", "LENGTH"), ("ANZFAHRSTREIFEN", "NUMLANES"), ("KAPIV", "CAPPRT"), ("V0IV", "V0PRT"),
    ("T0IV", "T0PRT"), ("VMAX_IVSYS", "VMAX_PRTSYS"), ("MAUT_IVSYS", "TOLL_PRTSYS"),
    ("T0_VSYS", "T0_TSYS"), ("BEZNR", "ZONENO"), ("KNOTNR", "NODENO"), ("RICHTUNG", "DIRECTION"),
    ("IVANTEIL_Q", "SHAREPRTORIG"), ("IVANTEIL_Z", "SHAREPRTDEST"), ("MATRIXNR", "MATRIXNO"),
    ("VONNR", "FROMNO"), ("NACHNR", "TONO"), ("WERT", "VALUE"), ("MATRIXTYP", "MATRIXTYPE"),
    ("BEZUGSTYP", "OBJECTTYPEREF"), ("NSEGCODE", "DSEGCODE"),
];

/// A name in English and in capitals. What stands in brackets is a system's code, and stays.
fn english(name: &str) -> String {
    let name = name.trim().trim_matches('"').to_uppercase();
    let (word, code) = name.split_at(name.find('(').unwrap_or(name.len()));
    let word = word.replace('Ä', "AE").replace('Ü', "UE").replace('-', "_");
    let known = GERMAN.iter().find(|(german, _)| *german == word);
    [known.map_or(word.as_str(), |(_, english)| english), code].concat()
}

pub(crate) fn is_visum(text: &str) -> bool {
    let start = text.trim_start().trim_start_matches('"');
    starts_with(start, "$vision") || starts_with(start, "$version:")
}

pub(super) struct File<'a> {
    pub(super) name: &'a str,
    /// Each table's name, the line of its heading, and its text from the first column's name on.
    tables: Vec<(String, usize, &'a str)>,
}

impl<'a> File<'a> {
    pub(super) fn new(name: &'a str, text: &'a str) -> Outcome<Self> {
        let bytes = text.as_bytes();
        let starts_line = |&at: &usize| matches!(bytes[..at], [] | [.., b'\n'] | [.., b'\n', b'"']);
        let mut starts = memchr_iter(b'$', bytes).filter(starts_line).peekable();
        let (mut tables, mut line, mut counted) = (Vec::new(), 1, 0);
        while let Some(start) = starts.next() {
            line += memchr_iter(b'\n', &bytes[counted..start]).count();
            counted = start;
            let table = &text[start + 1..starts.peek().copied().unwrap_or(text.len())];
            if let Some((title, rest)) = table.split_once(':').filter(|(t, _)| !t.contains('\n')) {
                limits::check(name, "tables", tables.len() + 1, limits::COLUMNS)?;
                tables.push((english(title), line, rest));
            }
        }
        Ok(Self { name, tables })
    }

    /// A table by its English name. One that is not there has no columns and no rows.
    pub(super) fn table(&self, name: &str) -> Outcome<Table<'a>> {
        let mut found = self.tables.iter().filter(|table| table.0 == name);
        let (line, text) = found.next().map_or((0, ""), |table| (table.1, table.2));
        if let Some((_, again, _)) = found.next() {
            let cause = format!("the table ${name} is here again, after line {line}");
            return Problem::error(ProblemKind::Syntax, cause)
                .at(self.name, *again)
                .with_remedy("read the files into Visum, and save them as one")
                .into();
        }
        let (heading, body) = text.split_once('\n').unwrap_or((text, ""));
        let separator = [';', '\t', ','].into_iter().find(|&c| heading.contains(c));
        let separator = separator.unwrap_or(if heading.trim().contains(' ') {
            ' '
        } else {
            ';'
        });
        let heading = heading.trim_end().trim_end_matches(separator);
        let columns = heading.split_terminator(separator).take(limits::COLUMNS);
        Ok(Table {
            file: self.name,
            line,
            columns: columns.map(english).collect(),
            separator: separator as u8,
            body,
        })
    }

    /// A table that makes the file what it should be.
    pub(super) fn require(&self, name: &str, wanted: &str, remedy: &str) -> Outcome<Table<'a>> {
        let table = self.table(name)?;
        if table.line > 0 {
            return Ok(table);
        }
        let found = format!("a Visum file without a ${name} table");
        let remedy = format!("{remedy}, saved in English or German");
        sniff::wrong_file(self.name, &found, wanted)
            .with_remedy(remedy)
            .into()
    }

    pub(super) fn units(&self) -> Outcome<Units> {
        let (version, mut units) = (self.table("VERSION")?, Units::Metric);
        let unit = version.column("UNIT");
        version.for_each(|row| {
            if row.text(unit).eq_ignore_ascii_case("mi") {
                units = Units::Imperial;
            }
            Ok(())
        })?;
        Ok(units)
    }
}

pub(super) struct Table<'a> {
    file: &'a str,
    pub(super) line: usize,
    pub(super) columns: Vec<String>,
    separator: u8,
    body: &'a str,
}

/// A column's position, if the table has it.
pub(super) type Column = Option<usize>;

impl<'a> Table<'a> {
    pub(super) fn column(&self, name: &str) -> Column {
        self.columns.iter().position(|column| column == name)
    }

    pub(super) fn has_rows(&self) -> bool {
        self.body
            .lines()
            .any(|line| line.starts_with(|c: char| c.is_ascii_digit()))
    }

    /// The column that a transport system has to itself, such as `T0_TSYS(CAR)`.
    pub(super) fn column_of(&self, name: &str, system: &str) -> Column {
        self.column(&format!("{name}({})", system.to_uppercase()))
    }

    /// Columns that a table cannot do without, if it is there at all.
    pub(super) fn require<const N: usize>(&self, names: [&str; N]) -> Outcome<[Column; N]> {
        match names.iter().find(|name| self.column(name).is_none()) {
            Some(name) if self.line > 0 => {
                Problem::error(ProblemKind::Column, format!("there is no column {name}"))
                    .at(self.file, self.line)
                    .with_remedy("save the file again with this attribute")
                    .into()
            }
            _ => Ok(names.map(|name| self.column(name))),
        }
    }

    pub(super) fn for_each(&self, visit: impl FnMut(&Row<'a, '_>) -> Outcome<()>) -> Outcome<()> {
        self.for_each_up_to(&[Some(self.columns.len())], visit)
    }

    /// Visits each row, split only as far as some columns: Visum's tables run to a hundred.
    pub(super) fn for_each_up_to(
        &self,
        columns: &[Column],
        mut visit: impl FnMut(&Row<'a, '_>) -> Outcome<()>,
    ) -> Outcome<()> {
        let wanted = columns.iter().flatten().max().map_or(0, |last| last + 1);
        let mut cells = Vec::new();
        let is_padding = |byte: u8| byte <= b' ' || byte == self.separator || byte == b'"';
        for (line, text) in (self.line + 1..).zip(self.body.split_inclusive('\n')) {
            if text.trim_start_matches('"').starts_with('*') || text.bytes().all(is_padding) {
                continue;
            }
            self.split(text, wanted, &mut cells);
            self.check_width(text, line)?;
            let (table, cells) = (self, &cells[..]);
            visit(&Row { table, line, cells })?;
        }
        Ok(())
    }

    /// A row that is cut off, or whose name holds the separator, would be read without a fault.
    fn check_width(&self, text: &str, line: usize) -> Outcome<()> {
        let count = |text: &str| 1 + memchr_iter(self.separator, text.as_bytes()).count();
        let (width, named) = (count(text), self.columns.len());
        let filled = || count(text.trim_end().trim_end_matches(char::from(self.separator)));
        let (cause, remedy) = if width < named && !text.ends_with('\n') {
            (
                "the file ends within this row",
                "it is cut off: save or download it again",
            )
        } else if width > named && !text.contains('"') && filled() > named {
            (
                "the row has more cells than the table has columns",
                "put quotes around any name that holds the separator",
            )
        } else {
            return Ok(());
        };
        Problem::error(ProblemKind::Syntax, cause)
            .at(self.file, line)
            .with_remedy(remedy)
            .into()
    }

    fn split(&self, mut rest: &'a str, wanted: usize, cells: &mut Vec<&'a str>) {
        cells.clear();
        while cells.len() < wanted {
            let quoted = match rest.as_bytes() {
                [b'"', inside @ ..] => closing_quote(inside).map_or(0, |close| close + 2),
                _ => 0,
            };
            let end = rest[quoted..]
                .bytes()
                .position(|byte| byte == self.separator);
            let end = end.map_or(rest.len(), |end| quoted + end);
            let cell = if quoted > 0 {
                &rest[1..quoted - 1]
            } else {
                &rest[..end]
            };
            cells.push(cell.trim_ascii());
            match rest.get(end + 1..) {
                Some(next) => rest = next,
                None => break,
            }
        }
    }
}

/// The first quote that is not doubled.
fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let mut at = memchr(b'"', bytes)?;
    while bytes.get(at + 1) == Some(&b'"') {
        at += 2 + memchr(b'"', &bytes[at + 2..])?;
    }
    Some(at)
}

pub(super) struct Row<'a, 'b> {
    table: &'b Table<'a>,
    pub(super) line: usize,
    cells: &'b [&'a str],
}

impl<'a> Row<'a, '_> {
    pub(super) fn text(&self, column: Column) -> &'a str {
        column
            .and_then(|column| self.cells.get(column))
            .unwrap_or(&"")
    }

    /// A cell's value unless it is blank.
    pub(super) fn value(
        &self,
        column: Column,
        parse: impl FnOnce(&str) -> Option<f64>,
    ) -> Outcome<Option<f64>> {
        let text = self.text(column);
        if text.is_empty() {
            return Ok(None);
        }
        let invalid = || {
            self.invalid(column, "a number, with a known unit or none")
                .into()
        };
        parse(text).map_or_else(invalid, |value| Ok(Some(value)))
    }

    /// The number of a node, zone or link.
    pub(super) fn id(&self, column: Column) -> Outcome<u64> {
        let id = self.text(column).parse();
        id.or_else(|_| self.invalid(column, "a whole number").into())
    }

    pub(super) fn invalid(&self, column: Column, wanted: &str) -> Problem {
        let cause = format!("`{}` is not {wanted}", shown(self.text(column)));
        let name = column.map_or("", |column| &self.table.columns[column]);
        Problem::error(ProblemKind::InvalidValue, cause)
            .at(self.table.file, self.line)
            .in_column(&shown(name))
            .with_remedy("correct it, or save the file again")
    }
}
