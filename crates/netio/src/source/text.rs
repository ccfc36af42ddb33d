//! Turns bytes into text, whatever their encoding and line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter};

use crate::source::{
    limits,
    problem::{Outcome, Problem, ProblemKind, Problems},
};

/// How many bytes of UTF-8 one byte of another encoding can become.
const MOST_GROWTH: usize = 3;

/// The encoding with a WHATWG label, or with a Windows code page's number such as `cp932`.
pub(crate) fn encoding_named(label: &str) -> Option<&'static Encoding> {
    let label = label.trim().to_ascii_lowercase();
    let label = match label.as_str() {
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

/// Decodes a file. Unicode is recognised; `label` names the code page of anything else.
pub(crate) fn decode(
    bytes: Vec<u8>,
    label: Option<&str>,
    file: &str,
    problems: &mut Problems,
) -> Outcome<String> {
    let mut bytes = match from_wide_unicode(&bytes, file)? {
        Some(text) => text.into_bytes(),
        None => bytes,
    };
    if let Some(at) = memchr(0, &bytes) {
        return Problem::error(ProblemKind::WrongFile, "this is binary data, not text")
            .at(file, line_at(&bytes, at))
            .with_remedy("export it as CSV, xlsx, GeoJSON or OMX")
            .into();
    }
    while bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    // DOS programs end a file with Ctrl-Z.
    bytes.pop_if(|last| *last == 0x1a);
    replace_lone_returns(&mut bytes);
    String::from_utf8(bytes).or_else(|error| {
        let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
        from_code_page(error.as_bytes(), label, file, line, problems)
    })
}

fn from_code_page(
    bytes: &[u8],
    label: Option<&str>,
    file: &str,
    line: usize,
    problems: &mut Problems,
) -> Outcome<String> {
    limits::check_room(file, MOST_GROWTH * bytes.len())?;
    let named = label.and_then(encoding_named);
    if let Some(text) = with_stray_bytes(bytes).filter(|_| named.is_none()) {
        let cause = "the text is UTF-8 but for a few bytes, which were read as windows-1252";
        problems.push(Problem::assumption(ProblemKind::Encoding, cause).at(file, line));
        return Ok(text);
    }
    let encoding = named.unwrap_or(WINDOWS_1252);
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
        let cause = format!("the text is not valid {}", encoding.name());
        return Problem::error(ProblemKind::Encoding, cause)
            .at(file, if encoding == UTF_8 { line } else { 0 })
            .with_remedy("give the file's real encoding with --encoding, or save it as UTF-8")
            .into();
    };
    if named.is_none() {
        let cause = "the text is not UTF-8, and was read as windows-1252";
        problems.push(
            Problem::assumption(ProblemKind::Encoding, cause)
                .at(file, line)
                .with_remedy("if names look wrong, give the code page with --encoding"),
        );
    }
    Ok(text.into_owned())
}

/// Decodes text that is mostly UTF-8, as when a row was pasted in from an older file.
fn with_stray_bytes(bytes: &[u8]) -> Option<String> {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    let decode = |mut text: String, chunk: std::str::Utf8Chunk| {
        text.push_str(chunk.valid());
        text + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
    };
    (sound >= 2 * stray).then(|| bytes.utf8_chunks().fold(String::new(), decode))
}

/// Decodes UTF-16 or UTF-32. Without a byte-order mark, UTF-16 shows by the zeros in its ASCII.
fn from_wide_unicode(bytes: &[u8], file: &str) -> Outcome<Option<String>> {
    let utf_32 = |unit: fn([u8; 4]) -> u32| {
        limits::check_room(file, MOST_GROWTH * bytes.len())?;
        let units = bytes.as_chunks::<4>().0.iter();
        Ok(units.map(|&four| char::from_u32(unit(four))).collect())
    };
    let zeros_at = |offset: usize| {
        let units = bytes.iter().skip(offset).step_by(2).take(200);
        units.filter(|&&byte| byte == 0).count()
    };
    let most = (bytes.len() / 2).min(200) / 2;
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, ..] => return utf_32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return utf_32(u32::from_be_bytes),
        [0xff, 0xfe, ..] => UTF_16LE,
        [0xfe, 0xff, ..] => UTF_16BE,
        _ if zeros_at(1) > most && zeros_at(0) <= most / 8 => UTF_16LE,
        _ if zeros_at(0) > most && zeros_at(1) <= most / 8 => UTF_16BE,
        _ => return Ok(None),
    };
    limits::check_room(file, MOST_GROWTH * bytes.len())?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    if text.is_none() && Encoding::for_bom(bytes).is_some() {
        return Problem::error(
            ProblemKind::Encoding,
            "the UTF-16 text is damaged or cut off",
        )
        .in_file(file)
        .with_remedy("save or download it again")
        .into();
    }
    Ok(text.map(Cow::into_owned))
}

fn replace_lone_returns(bytes: &mut [u8]) {
    let mut start = 0;
    while let Some(offset) = memchr(b'\r', &bytes[start..]) {
        start += offset + 1;
        if bytes.get(start) != Some(&b'\n') {
            bytes[start - 1] = b'\n';
        }
    }
}

/// The line that holds a byte, counted from 1.
pub(crate) fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + memchr_iter(b'\n', &bytes[..offset]).count()
}

/// Refuses overlong lines before any is split into cells.
pub(crate) fn check_line_lengths(file: &str, text: &str) -> Outcome<()> {
    let mut rest = text.as_bytes();
    while rest.len() > limits::LINE_BYTES {
        let Some(end) = memchr::memrchr(b'\n', &rest[..=limits::LINE_BYTES]) else {
            return limits::check(file, "bytes on one line", rest.len(), limits::LINE_BYTES);
        };
        rest = &rest[end + 1..];
    }
    Ok(())
}
