//! From bytes to text, lines and numbers. Every file that a user gives is decoded here.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::fault::quoted;
use super::{Fault, MAX_VERTICES, Parsed};
use crate::Result;

const MAX_BYTES: u64 = 1 << 30;

const PACKED: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "the file is compressed with gzip: unpack it first"),
    (b"\xfd7zXZ", "the file is compressed with xz: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "the file is compressed with zstd: unpack it first"),
    (b"PK\x03\x04", "the file is a zip archive or a workbook: unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "the file is a workbook: save it as CSV"),
];

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The text of a file, or of standard input for `-`, with `\n` at the end of its lines.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    read_decoded(path).map(|decoded| decoded.text)
}

pub(super) struct Decoded {
    pub text: String,
    /// Says so if the encoding had to be assumed.
    pub note: Option<String>,
}

pub(super) fn read_decoded(path: &Path) -> Result<Decoded> {
    read_bytes(path).and_then(decode).map_err(|fault| fault.in_file(path))
}

fn read_bytes(path: &Path) -> Parsed<Vec<u8>> {
    let unreadable = |error: io::Error| Fault::new(format!("cannot be read: {error}"));
    let too_large = || Fault::new("the file is larger than the limit of 1 GiB");
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        match file.metadata().map_err(unreadable)?.len() {
            size if size > MAX_BYTES => return Err(too_large()),
            size => bytes.reserve(size as usize),
        }
        Box::new(file)
    };
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn decode(bytes: Vec<u8>) -> Parsed<Decoded> {
    if let Some((_, advice)) = PACKED.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Fault::new(*advice));
    }
    let mut note = None;
    let text = match Encoding::for_bom(&bytes).or_else(|| unmarked_utf16(&bytes)) {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| {
                Fault::new(format!("the file is cut off, or is not valid {}", encoding.name()))
            })?
            .into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            note = Some("some characters are not UTF-8, and are read as Windows-1252".into());
            // One stray byte must not garble the rest of a UTF-8 file.
            let pieces = error.as_bytes().utf8_chunks().flat_map(|chunk| {
                [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
            });
            pieces.collect()
        }),
    };
    if text.contains('\0') {
        return Err(Fault::new("the file is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    let text = match tidy(&text) {
        Cow::Borrowed(same) if same.len() == text.len() => text,
        tidied => tidied.into_owned(),
    };
    Ok(Decoded { text, note })
}

/// Text that is mostly ASCII shows as UTF-16 by a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |side: usize| start.chunks_exact(2).filter(|pair| pair[side] == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| zeros(side) > start.len() / 4)
        .map(|(_, encoding)| (encoding, 0))
}

/// Drops a byte-order mark and DOS's end-of-file mark, and makes every line end `\n`.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// A trimmed line or a word, and the number of the line on which it stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// The lines that are not blank.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Span<'_>> + Clone {
    (1..)
        .zip(text.lines())
        .map(|(line, text)| Span { line, text: text.trim() })
        .filter(|span| !span.text.is_empty())
}

impl<'a> Span<'a> {
    pub(super) fn words(self) -> impl Iterator<Item = Span<'a>> + Clone {
        self.text.split_whitespace().map(move |text| Span { text, ..self })
    }

    pub(super) fn first_word(self) -> Span<'a> {
        self.words().next().unwrap_or(self)
    }

    pub(super) fn is(self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault::at(self.line, cause)
    }

    /// The complaint that this is not `what`.
    pub(super) fn is_not(self, what: &str) -> Fault {
        let found = if self.text.is_empty() { "nothing".into() } else { quoted(self.text) };
        self.fault(format!("expected {what}, found {found}"))
    }

    pub(super) fn real(self) -> Parsed<f64> {
        self.finite(self.text.parse().ok())
    }

    /// `value`, which was read from this text, if it is a finite number.
    pub(super) fn finite(self, value: Option<f64>) -> Parsed<f64> {
        match value {
            Some(value) if value.is_finite() => Ok(value),
            Some(_) => Err(self.is_not("a finite number")),
            None => Err(self.is_not("a number")),
        }
    }

    pub(super) fn integer(self) -> Parsed<i64> {
        self.text.parse().map_err(|_| self.is_not("a whole number"))
    }

    pub(super) fn count(self) -> Parsed<usize> {
        self.text.parse().map_err(|_| self.is_not("a count"))
    }

    /// A number of vertices that a header claims. Nothing may be allocated on its word alone.
    pub(super) fn vertex_count(self) -> Parsed<usize> {
        let count = self.text.parse().map_err(|_| self.is_not("a number of vertices"))?;
        checked_vertex_count(count).map_err(|fault| fault.or_at(self.line))
    }

    /// The index of the vertex that this text numbers from 1 to `count`.
    pub(super) fn vertex(self, count: usize) -> Parsed<usize> {
        match self.integer()? {
            id if (1..=count as i64).contains(&id) => Ok(id as usize - 1),
            id => {
                Err(self.fault(format!("vertex {id} is out of range: ids run from 1 to {count}")))
            }
        }
    }
}

pub(super) fn checked_vertex_count(count: u64) -> Parsed<usize> {
    match usize::try_from(count) {
        Ok(0) => Err(Fault::new("there are no vertices")),
        Ok(count @ ..=MAX_VERTICES) => Ok(count),
        _ => Err(Fault::new(format!("{count} vertices are more than the limit of {MAX_VERTICES}"))),
    }
}
