//! The encoding of a network file or a payoff table: as the user gives it, as the file marks it, or detected.

use crate::error::{Result, refuse};
use crate::text::decoding::{self, Decoded};
use crate::text::json::Field;
use crate::words::{plural, quoted};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
pub use encoding_rs::Encoding;
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes, from the first that is not ASCII, from which an encoding is told.
const SAMPLE: usize = 500_000;
const WESTERN: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœß‘’“”–—´\u{a0}";

/// Reads a label of the Encoding Standard, or a name that Python or R has for the same.
pub fn read(field: &Field) -> Result<&'static Encoding> {
    let given = field.text()?.to_ascii_lowercase().replace([' ', '_'], "-");
    let label = match given.as_str() {
        "cp932" => "shift-jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "utf-8-sig" => "utf-8",
        "mac-roman" | "macroman" => "macintosh",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        field.expected("an encoding such as utf-8, windows-1252, windows-1251, gbk, shift_jis or euc-kr")
    })
}

/// A byte-order mark outranks the encoding that is `given`.
pub fn decode<'a>(bytes: &'a [u8], what: &str, given: Option<&'static Encoding>) -> Result<Decoded<'a>> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked.or(given);
    // Zero bytes are those of UTF-16 without a mark, or of no text at all.
    let is_binary = decoding::is_archive(bytes) || (known.is_none() && bytes.contains(&0));
    let is_utf16_marked = marked.is_some_and(|encoding| encoding != UTF_8);
    let may_be_utf8 = known.is_none_or(|encoding| encoding == UTF_8);
    if is_binary || is_utf16_marked || (may_be_utf8 && str::from_utf8(bytes).is_ok()) {
        return decoding::decode(bytes, what);
    }
    let encoding = known.or_else(|| is_mostly_utf8(bytes).then_some(UTF_8)).or_else(|| declared_in_xml(bytes));
    let encoding = encoding.unwrap_or_else(|| detect(bytes));
    let (text, note) = if encoding == UTF_8 {
        let (text, note) = mend_utf8(bytes);
        (text, Some(note))
    } else {
        let text = decode_strictly(bytes, encoding)?;
        let note = given.is_none().then(|| detected_note(&text, encoding));
        (text, note)
    };
    decoding::finish(text.into(), encoding.name(), note, what)
}

fn decode_strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    if has_errors {
        let line = text.split('\u{fffd}').next().unwrap_or("").matches('\n').count() + 1;
        refuse!("encoding", "line {line} is not valid {}. Set another encoding, or save it as UTF-8.", encoding.name());
    }
    Ok(text.into_owned())
}

/// Text in another encoding is valid UTF-8 only here and there, by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let runs = bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let (mut valid, mut invalid) = (0_usize, 0_usize);
    for chunk in runs.clone().flat_map(<[u8]>::utf8_chunks) {
        valid += chunk.valid().chars().count();
        invalid += chunk.invalid().len();
    }
    let whole_runs = runs.clone().filter(|run| str::from_utf8(run).is_ok()).count();
    valid >= invalid && (invalid == 1 || 2 * whole_runs >= runs.count())
}

/// Stray bytes mostly come from pasting Windows-1252. Reading them so also keeps different names apart.
fn mend_utf8(bytes: &[u8]) -> (String, String) {
    let (mut text, mut strays, mut first_line) = (String::with_capacity(bytes.len()), 0, None);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first_line.get_or_insert_with(|| text.matches('\n').count() + 1);
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        strays += chunk.invalid().len();
    }
    let (strays, line) = (plural(strays, "stray byte"), first_line.unwrap_or(1));
    (text, format!("The file was read as UTF-8, and {strays} as Windows-1252, starting on line {line}."))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|found| ![UTF_8, UTF_16LE, UTF_16BE].contains(found))
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let rest = &bytes[Encoding::ascii_valid_up_to(bytes).saturating_sub(2)..];
    let sample = &rest[..rest.len().min(SAMPLE)];
    if looks_western(sample) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == rest.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// A few accents in Latin words give the detector too little to go on.
fn looks_western(bytes: &[u8]) -> bool {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.to_lowercase();
    let is_latin = |word: &str| {
        let accents = word.chars().filter(|c| !c.is_ascii()).count();
        accents <= 1 || accents <= word.bytes().filter(u8::is_ascii).count()
    };
    text.chars().all(|c| c.is_ascii() || WESTERN.contains(c))
        && text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).all(is_latin)
}

fn detected_note(text: &str, encoding: &'static Encoding) -> String {
    let example = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).find(|word| !word.is_ascii());
    format!(
        "The file is not Unicode, so it was read as {}, as in {}. If that looks wrong, set \"encoding\".",
        encoding.name().replace("windows", "Windows"),
        quoted(example.unwrap_or(""))
    )
}
