//! Turns the bytes of a file into UTF-8 without a byte-order mark.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, WINDOWS_1252};

use super::{Fault, Lines, Quoted, Result};
use crate::base::memory;

/// DOS ends a text file with Ctrl-Z.
const DOS_END: u8 = 0x1a;
const MARK: &[u8] = "\u{feff}".as_bytes();

/// The text, and a doubt if its code page is a guess. It keeps every character as typed, since names
/// can hold any. A byte-order mark outranks the `named` encoding.
pub fn decode<'a>(
    mut bytes: &'a [u8],
    named: Option<&str>,
) -> Result<(Cow<'a, [u8]>, Option<Fault>)> {
    let named = named.map(by_name).transpose()?;
    let named =
        named.filter(|_| Encoding::for_bom(bytes).is_none() && !bytes.starts_with(&[0, 0, 0xfe]));
    let mut guess = None;
    while let Some(rest) = bytes.strip_prefix(MARK) {
        bytes = rest;
    }
    let text = match bytes {
        _ if named.is_some() => transcode(bytes, named.unwrap_or(WINDOWS_1252))?.into(),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?.into(),
        [0xff, 0xfe, rest @ ..] | rest @ [1..=255, 0, ..] => {
            utf16(rest, u16::from_le_bytes)?.into()
        }
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..=255, ..] => {
            utf16(rest, u16::from_be_bytes)?.into()
        }
        _ => {
            let bytes = bytes.strip_suffix(&[DOS_END]).unwrap_or(bytes);
            match str::from_utf8(bytes) {
                Ok(_) => Cow::Borrowed(bytes),
                Err(error) => {
                    guess = Some(Fault::at(
                        Lines::number_at(bytes, error.valid_up_to()),
                        "the file is not UTF-8, so its code page is a guess: took windows-1252, \
                         but it may be another, such as windows-1251; --encoding decides",
                    ));
                    utf8(legacy(bytes).map(Some))?.into()
                }
            }
        }
    };
    Ok((text, guess))
}

fn by_name(name: &str) -> Result<&'static Encoding> {
    // Python and Windows have names of their own for these.
    let label = match name {
        "latin-1" => "latin1",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Fault::new(format_args!(
            "--encoding is {}, but must name an encoding such as utf-8, windows-1251 or shift_jis",
            Quoted(name.as_bytes())
        ))
    })
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<Vec<u8>> {
    let bytes = bytes.strip_suffix(&[DOS_END]).unwrap_or(bytes);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = memory::filled(0, room.unwrap_or(usize::MAX))?;
    let (outcome, _, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut text, true);
    text.truncate(written);
    match outcome {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(Fault::at(
            Lines::number_at(&text, written),
            format_args!("found bytes that are not {}", encoding.name()),
        )),
    }
}

/// Makes spaces and minus signs ASCII and drops what is invisible, for formats without names.
pub fn plain(text: &[u8]) -> Result<Cow<'_, [u8]>> {
    if text.is_ascii() {
        return Ok(text.into());
    }
    let chars = text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let visible = chars.filter(|c| !matches!(c, '\u{feff}' | '\u{200b}'));
    let ascii = visible.map(|c| match c {
        '\u{2212}' => Some('-'),
        _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
        _ => Some(c),
    });
    Ok(utf8(ascii)?.into())
}

/// Rows pasted together can differ in their encoding, so what is valid as UTF-8 stays so.
fn legacy(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let others = chunk.invalid().iter().copied().map(windows_1252);
        chunk.valid().chars().chain(others)
    })
}

fn windows_1252(byte: u8) -> char {
    let (mut decoder, mut unit) = (WINDOWS_1252.new_decoder_without_bom_handling(), [0]);
    // Each byte is one character, of one unit.
    let _ = decoder.decode_to_utf16(&[byte], &mut unit, true);
    char::from_u32(unit[0].into()).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>> {
    let (units, []) = bytes.as_chunks() else {
        return Err(Fault::new("starts as UTF-16 but ends in half a character"));
    };
    utf8(char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Vec<u8>> {
    let (units, []) = bytes.as_chunks() else {
        return Err(Fault::new("starts as UTF-32 but ends within a character"));
    };
    utf8(units.iter().copied().map(unit).map(char::from_u32))
}

/// `None` stands for a code that is no character.
fn utf8(chars: impl Iterator<Item = Option<char>>) -> Result<Vec<u8>> {
    let mut text = String::new();
    for c in chars {
        let Some(c) = c else {
            let line = Lines::number_at(text.as_bytes(), text.len());
            return Err(Fault::at(line, "found a code that is no Unicode character"));
        };
        text.try_reserve(c.len_utf8())?;
        text.push(c);
    }
    Ok(text.into_bytes())
}
