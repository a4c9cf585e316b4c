//! Turns the bytes of a file into UTF-8 without a byte-order mark.

use std::borrow::Cow;

use super::{Fault, Lines, Result};

/// DOS ends a text file with Ctrl-Z.
const DOS_END: u8 = 0x1a;
const MARK: &[u8] = "\u{feff}".as_bytes();

/// What Windows-1252 has from 0x80 to 0x9f. Elsewhere it agrees with Unicode.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Keeps every character as typed, since names can hold any.
pub fn decode(mut bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    while let Some(rest) = bytes.strip_prefix(MARK) {
        bytes = rest;
    }
    let text = match bytes {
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
                Err(_) => utf8(legacy(bytes).map(Some))?.into(),
            }
        }
    };
    if text.contains(&0) {
        let nul = text.iter().position(|&byte| byte == 0).unwrap_or(0);
        return Err(Fault::at(
            Lines::number_at(&text, nul),
            "found a NUL, but the file must be text in UTF-8, UTF-16 or Windows-1252",
        ));
    }
    Ok(text)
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
    match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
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
