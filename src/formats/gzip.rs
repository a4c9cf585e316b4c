//! Unpacks gzip.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::GzDecoder;

use super::{Fault, Result};

pub fn unpack(mut bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    let mut text = Vec::new();
    while !bytes.is_empty() {
        let member = GzDecoder::new(&mut bytes).read_to_end(&mut text);
        member.map_err(|error| Fault::io("is a damaged gzip file", &error))?;
        // Tapes and some archivers pad a member with zeros.
        bytes = &bytes[bytes.iter().take_while(|&&byte| byte == 0).count()..];
    }
    Ok(text.into())
}
