//! Turns the bytes of a file into UTF-8 whose spaces and minus signs are ASCII.

use super::{Fault, Lines, Result};

/// DOS ends a text file with Ctrl-Z.
const DOS_END: u8 = 0x1a;

pub fn decode(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let mut text = match bytes[..] {
        [0x1f, 0x8b, ..] => {
            return Err(Fault::new(
                "is compressed with gzip: try `gzip -dc FILE | oddcut solve -`",
            ));
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if bytes.is_ascii() => bytes,
        _ => match str::from_utf8(&bytes) {
            Ok(text) => plain(text.chars())?,
            // Letters outside ASCII stand only in comments, so any code page will do.
            Err(_) => {
                let body = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
                plain(body.iter().map(|&byte| char::from(byte)))?
            }
        },
    };
    if let Some(nul) = text.iter().position(|&byte| byte == 0)
        && let Some(line) = Lines::new(&text[..=nul]).last()
    {
        return Err(
            line.fault("found a NUL, but the file must be text in UTF-8, UTF-16 or a code page")
        );
    }
    text.pop_if(|last| *last == DOS_END);
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(Fault::new("starts as UTF-16 but ends in half a character"));
    };
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    plain(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)))
}

fn plain(chars: impl Iterator<Item = char>) -> Result<Vec<u8>> {
    let mut text = String::new();
    for c in chars {
        text.try_reserve(c.len_utf8())?;
        match c {
            '\u{feff}' | '\u{200b}' => {}
            '\u{2212}' => text.push('-'),
            _ if c.is_whitespace() && !c.is_ascii() => text.push(' '),
            _ => text.push(c),
        }
    }
    Ok(text.into_bytes())
}
