//! Unpacks gzip, and names the other kinds of archive.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use super::{Fault, Result};

pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let kind = match bytes {
        [0x1f, 0x8b, ..] => {
            let mut text = Vec::new();
            return match MultiGzDecoder::new(bytes).read_to_end(&mut text) {
                Ok(_) => Ok(text.into()),
                Err(error) => Err(Fault::io("is a damaged gzip file", &error)),
            };
        }
        [b'P', b'K', 3, 4, ..] => "a ZIP archive or a workbook: unpack it, or save it as CSV",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a workbook: save it as CSV",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "compressed with bzip2: unpack it first",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "compressed with xz: unpack it first",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed with zstd: unpack it first",
        _ => return Ok(bytes.into()),
    };
    Err(Fault::new(format_args!("is {kind}")))
}
