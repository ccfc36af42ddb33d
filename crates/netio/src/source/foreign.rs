//! Names the formats that are not read, and says how to get from each to one that is.

use crate::source::problem::{Outcome, Problem, ProblemKind};

/// What a file is, and what to do about it.
pub(crate) type Foreign = (&'static str, &'static str);

const OPENSTREETMAP: Foreign = (
    "an OpenStreetMap extract",
    "convert it to a GMNS folder with osm2gmns",
);
const CUBE_NETWORK: Foreign = (
    "a Cube network",
    "in Cube, export its links and nodes as shapefiles or .dbf tables",
);
const CUBE_MATRIX: Foreign = (
    "a Cube matrix",
    "convert it to OMX, or export it as a CSV table of origin,destination,trips",
);
const TRANSCAD_LAYER: Foreign = (
    "a TransCAD geographic file",
    "in TransCAD, export the line layer and its node layer as shapefiles",
);

/// Refuses a file by the mark that it opens with or, for formats without one, by its ending.
pub(crate) fn refuse(bytes: &[u8], file: &str) -> Outcome<()> {
    let Some((what, remedy)) = by_mark(bytes).or_else(|| by_name(bytes, file)) else {
        return Ok(());
    };
    Problem::error(ProblemKind::WrongFile, format!("this is {what}"))
        .in_file(file)
        .with_remedy(remedy)
        .into()
}

fn by_mark(bytes: &[u8]) -> Option<Foreign> {
    // Cube's files are records, each after four bytes that give its length.
    let record = bytes.get(4..).unwrap_or_default();
    Some(match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => (
            "an old .xls workbook, or one with a password",
            "save it as .xlsx without a password, or as CSV",
        ),
        [0, 0, 0x27, 0x0a, ..] => (
            "the shapes or index of a shapefile, without its table",
            "name the .shp file, with its .dbf beside it, or zip them together",
        ),
        [3, 0, b'$', b'B', ..] => (
            "a binary Visum matrix",
            "save it in $O or $V form, or as OMX",
        ),
        [0, 0, 0, _, 0x0a, 0x09, b'O', b'S', b'M', ..] => OPENSTREETMAP,
        _ if record.starts_with(b"NET PGM=") => CUBE_NETWORK,
        _ if record.starts_with(b"MAT PGM=") => CUBE_MATRIX,
        _ if bytes.starts_with(b"PAR1\x15") => ("a Parquet file", "export it as CSV"),
        _ if bytes.starts_with(b"version https://git-lfs") => (
            "a Git LFS pointer",
            "run `git lfs pull` to get the file itself",
        ),
        _ => return None,
    })
}

fn by_name(bytes: &[u8], file: &str) -> Option<Foreign> {
    const OPENING_BYTES: usize = 4_096;
    let opening = &bytes[..bytes.len().min(OPENING_BYTES)];
    // Every other byte of UTF-16 text may be 0, but seldom two together.
    let is_binary = opening.windows(2).any(|pair| pair == [0, 0]);
    let name = file.to_lowercase();
    Some(match name.rsplit(['.', '/', '\\']).next()? {
        "dbd" | "cdf" => TRANSCAD_LAYER,
        "o5m" | "pbf" => OPENSTREETMAP,
        "bz2" if name.ends_with(".osm.bz2") => OPENSTREETMAP,
        "dcb" => (
            "the description of a TransCAD table",
            "in TransCAD, save the table as CSV or .dbf",
        ),
        _ if !is_binary => return None,
        "bin" => (
            "a binary table, as TransCAD writes them",
            "in TransCAD, save it as CSV or .dbf",
        ),
        "mtx" => (
            "a binary matrix, as TransCAD writes them",
            "in TransCAD, export it as OMX or CSV",
        ),
        "mat" | "trp" => CUBE_MATRIX,
        "net" => (
            "a binary network, as Cube and TransCAD write them",
            "export its links and nodes as shapefiles or .dbf tables",
        ),
        "ver" => (
            "a Visum version file",
            "in Visum, save the network as .net and the demand as .dmd",
        ),
        "emmebank" => (
            "an Emme database",
            "in Emme, export the base network and the matrices as transaction files",
        ),
        _ => return None,
    })
}

/// What a text is that opens as XML or HTML does.
pub(crate) fn markup(text: &str) -> Foreign {
    const OPENING_BYTES: usize = 1 << 16;
    let opening = &text[..text.floor_char_boundary(OPENING_BYTES)];
    let has = |tags: &[&str]| tags.iter().any(|tag| opening.contains(tag));
    if has(&["<osm"]) {
        OPENSTREETMAP
    } else if has(&["<population", "<plans"]) {
        (
            "a MATSim population",
            "count its car trips by origin and destination, and save those as CSV",
        )
    } else if has(&["<network", "matsim.org"]) {
        (
            "a MATSim network",
            "save its links as CSV with from, to, capacity, permlanes as lanes, length and freespeed as \
             `speed (mps)`; the Python package matsim-tools reads them into a table",
        )
    } else {
        (
            "a web page or XML",
            "if it was downloaded, fetch the raw file and not the page that shows it",
        )
    }
}
