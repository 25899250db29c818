//! The one place where bytes become text.

use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::{Error, Place};

/// Room for Kaggle's largest files even as UTF-16, and small enough to refuse anything else at once.
const MAX_TEXT_MEGABYTES: usize = 16;
/// Guessing a code page is slow, and this much is enough for it.
const BYTES_TO_GUESS_FROM: usize = 1 << 16;
pub const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

/// Decodes UTF-8, UTF-16, UTF-32 or an old code page, gzipped or not, and turns every line ending into `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let mut unpacked = Vec::new();
    if bytes.starts_with(&GZIP_MARK) {
        let mut reader = flate2::read::MultiGzDecoder::new(bytes).take((MAX_TEXT_MEGABYTES << 20) as u64 + 1);
        reader
            .read_to_end(&mut unpacked)
            .map_err(|error| Error::malformed(format!("the gzip file is damaged ({error})")))?;
    }
    let bytes = if bytes.starts_with(&GZIP_MARK) { &unpacked } else { bytes };
    if bytes.len() > MAX_TEXT_MEGABYTES << 20 {
        return Err(Error::malformed(format!(
            "this is not a picture, and a level file may be at most {MAX_TEXT_MEGABYTES} MB; only `solve` and `read` take longer collections of Sudoku"
        )));
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => decode_utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => decode_utf32(rest, u32::from_be_bytes),
        _ => guess_encoding(bytes).decode(bytes).0.into_owned(),
    };
    // DOS editors end a file with Ctrl-Z, and joined files keep marks in the middle.
    let text = text.trim_end_matches(['\u{1a}', '\0']).replace(['\u{feff}', '\u{200b}'], "");
    let is_control = |c: char| c.is_ascii_control() && !c.is_whitespace();
    if let Some(first) = text.find(is_control) {
        return Err(match text.matches(is_control).count() {
            few if 10 * few < text.len() => {
                Place::of(&text, first).error("an invisible control character stands here")
            }
            _ => Error::malformed("this is neither a picture nor plain text"),
        });
    }
    // Chats and web pages add code fences and unbreakable spaces. A fence's line stays, so that
    // line numbers do.
    let text = text.replace("\r\n", "\n").replace('\u{a0}', " ");
    let mut clean = String::with_capacity(text.len() + 1);
    for line in text.split(['\n', '\r', '\u{85}', '\u{2028}']) {
        if !line.trim_start().starts_with("```") {
            clean.push_str(line);
        }
        clean.push('\n');
    }
    clean.pop();
    Ok(clean)
}

/// The encoding to assume if the text has no byte-order mark.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let sample = &bytes[..bytes.len().min(BYTES_TO_GUESS_FROM)];
            detector.feed(sample, sample.len() == bytes.len());
            if sample.is_ascii() { WINDOWS_1252 } else { detector.guess(None, Utf8Detection::Deny) }
        }
    }
}

/// One stray byte does not make another encoding, but chance seldom makes many whole characters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut whole = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    whole >= 4 * stray
}

fn decode_utf32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter();
    units.map(|&unit| char::from_u32(code(unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The lines that say something: trimmed, without blank lines and `#` comments.
pub fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_text() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let variants: [Vec<u8>; 7] = [
            "\u{feff}aé\r\nb".into(),
            "aé\rb\u{1a}".into(),
            b"a\xe9\nb".into(),
            utf16("\u{feff}aé\r\nb", u16::to_le_bytes),
            utf16("\u{feff}aé\nb", u16::to_be_bytes),
            utf16("aé\nb", u16::to_le_bytes),
            "\u{feff}aé\nb".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        for bytes in variants {
            assert_eq!(decode(&bytes).as_deref(), Ok("aé\nb"), "{bytes:?}");
        }
    }

    #[test]
    fn a_name_in_an_old_code_page_keeps_its_letters() {
        for (encoding, name) in [
            (WINDOWS_1252, "Crème brûlée"),
            (encoding_rs::WINDOWS_1251, "Первый уровень"),
            // Its second character ends in the byte of a backslash.
            (encoding_rs::SHIFT_JIS, "図表のパズル"),
        ] {
            let line = format!("name = \"{name}\"");
            assert_eq!(decode(&encoding.encode(&line).0), Ok(line));
        }
        assert_eq!(decode(&["dé à çà".as_bytes(), b"\xff"].concat()).as_deref(), Ok("dé à çà\u{fffd}"));
    }

    #[test]
    fn what_a_chat_adds_is_dropped() {
        assert_eq!(decode("```toml\na\u{a0}b\n```".as_bytes()).as_deref(), Ok("\na b\n"));
    }

    #[test]
    fn binary_data_is_refused() {
        assert!(decode(b"PK\x03\x04\x14").is_err());
        assert!(decode(b"abcabc\nabc\x1babc").unwrap_err().to_string().starts_with("line 2, column 4"));
    }
}
