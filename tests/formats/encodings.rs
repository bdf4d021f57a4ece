//! Every format, as Windows and editors save it.

use pathlab::Result;
use pathlab::formats::{ReadOptions, read_instance};

use crate::common::*;

fn read(bytes: &[u8]) -> Result<pathlab::Instance> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read_instance(file.path(), &ReadOptions::default()).map(|loaded| loaded.instance)
}

pub fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\n \n{}", text.replace('\n', " \n\n")).into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "    ").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    let accented = POINTS.replace("mill", "Zürich€");
    for sample in SAMPLES.into_iter().chain([&accented[..]]) {
        for (index, bytes) in savings(sample).iter().enumerate() {
            let instance = read(bytes).unwrap_or_else(|error| panic!("{index}: {error}\n{sample}"));
            assert_eq!(meaning(&instance), meaning(&load(sample)), "{index}: {sample}");
        }
    }
}

#[test]
fn a_stray_byte_is_noted_and_garbles_nothing_else() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"name,x,y\nZ\xc3\xbcrich,0,0\nK\xf6ln,3,4\n").unwrap();
    let loaded = read_instance(file.path(), &ReadOptions::default()).unwrap();
    assert_eq!(labels(&loaded.instance), "Zürich|Köln");
    assert!(loaded.notes[0].contains("Windows-1252"));
}

#[test]
fn what_is_not_text_is_named() {
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"PK\x03\x04", "workbook"),
        (b"\xff\xfex\x00,", "cut off"),
        (b"\x7fELF\x02\x01\x01\x00", "not text"),
    ] {
        let error = read(bytes).unwrap_err();
        assert!(error.is_bad_input() && error.to_string().contains(cause), "{error}");
    }
}
