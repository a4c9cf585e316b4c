//! From the text of a field to a number.

use std::io::Write;

/// So many digits make an integer that a double always holds.
pub const SAFE_DIGITS: usize = 15;

/// The value of 1 to 15 digits.
pub fn small_integer(digits: &[u8]) -> Option<u64> {
    if !(1..=SAFE_DIGITS).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |value, byte| {
        byte.is_ascii_digit()
            .then(|| 10 * value + u64::from(byte - b'0'))
    })
}

/// A finite double, or why the field is none. An integer in plain digits must be held exactly.
pub fn real(field: &[u8], decimal_comma: bool) -> Result<f64, &'static str> {
    let (sign, magnitude) = match field {
        [b'-', digits @ ..] => (-1.0, digits),
        [b'+', digits @ ..] | digits => (1.0, digits),
    };
    if let Some(value) = small_integer(magnitude) {
        return Ok(sign * value as f64);
    }
    let value = match (parse(field), decimal_comma) {
        (Some(_), true) if may_be_grouped(field, b'.') => {
            return Err(
                "the file has decimal commas, so the point may group thousands: write a comma or no mark",
            );
        }
        (Some(value), _) => value,
        (None, false) if may_be_grouped(field, b',') => {
            return Err("the comma may group thousands: write a decimal point or no mark");
        }
        (None, _) => parse_with_comma(field).ok_or("it must be a number")?,
    };
    let digits = magnitude.split(|byte| matches!(byte, b'e' | b'E')).next();
    if !value.is_finite() || value == 0.0 && digits.is_some_and(has_value) {
        return Err("it must be finite and within a double's range");
    }
    if loses_digits(magnitude, value) {
        return Err("no double holds that integer; append `.0` to accept the nearest");
    }
    Ok(value)
}

fn has_value(digits: &[u8]) -> bool {
    digits.iter().any(|byte| matches!(byte, b'1'..=b'9'))
}

fn parse(field: &[u8]) -> Option<f64> {
    str::from_utf8(field).ok()?.parse().ok()
}

/// The value of a number with a decimal comma.
pub fn parse_with_comma(field: &[u8]) -> Option<f64> {
    let comma = field.iter().position(|&byte| byte == b',')?;
    let mut room = [0; 128];
    let copy = room.get_mut(..field.len())?;
    copy.copy_from_slice(field);
    copy[comma] = b'.';
    parse(copy)
}

/// Whether `mark` could stand between thousands, as in `12,345`.
pub fn may_be_grouped(field: &[u8], mark: u8) -> bool {
    let ([b'-' | b'+', field @ ..] | field) = field;
    let [head @ .., found, a, b, c] = field else {
        return false;
    };
    *found == mark
        && matches!(head, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && head.iter().chain([a, b, c]).all(u8::is_ascii_digit)
}

/// Whether `magnitude` is an integer in plain digits that `value` does not equal.
fn loses_digits(magnitude: &[u8], value: f64) -> bool {
    if value == 0.0 || !magnitude.iter().all(u8::is_ascii_digit) {
        return false;
    }
    let zeros = magnitude.iter().take_while(|&&byte| byte == b'0').count();
    // The largest double has 309 digits.
    let mut exact = std::io::Cursor::new([0; 309]);
    let written = write!(exact, "{:.0}", value.abs());
    written.is_err() || exact.get_ref()[..exact.position() as usize] != magnitude[zeros..]
}
