//! Where errors and panics become a code and this thread's message.

use std::cell::RefCell;
use std::fmt::{self, Display, Write};

use libc::c_char;

use super::codes::{ODDCUT_ERR_INTERNAL, ODDCUT_OK, error_code, oddcut_result};
use crate::base::error::Error;
use crate::base::panics;

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    // A fixed array can report that memory ran out, and has no destructor to outlive `dlclose`.
    static MESSAGE: RefCell<[u8; MESSAGE_BYTES]> = const { RefCell::new([0; MESSAGE_BYTES]) };
}

/// The code of a failure whose message is already this thread's.
pub(super) struct Failure(oddcut_result);

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    #[cold]
    pub(super) fn new(code: oddcut_result, message: impl Display) -> Self {
        let mut bytes = [0; MESSAGE_BYTES];
        // An error here only means that the text was cut off.
        let _ = write!(Room(&mut bytes[..MESSAGE_BYTES - 1]), "{message}");
        MESSAGE.set(bytes);
        Self(code)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(error_code(&error), error)
    }
}

/// Takes whole characters until it is full.
struct Room<'a>(&'a mut [u8]);

impl Write for Room<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let place = self.0.split_off_mut(..character.len_utf8());
            character.encode_utf8(place.ok_or(fmt::Error)?);
        }
        Ok(())
    }
}

/// Runs the body of an exported function. No panic leaves it, and none is printed.
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> oddcut_result {
    match panics::contain(body) {
        Ok(Ok(())) => ODDCUT_OK,
        Ok(Err(Failure(code))) => code,
        Err(panic) => {
            Failure::new(
                ODDCUT_ERR_INTERNAL,
                format_args!("a bug in oddcut: {panic}"),
            )
            .0
        }
    }
}

/// The library's version, as "MAJOR.MINOR.PATCH". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn oddcut_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why this thread's last failing call failed, in UTF-8; "" if none has. Never NULL.
///
/// The library owns the string, which lasts until this thread's next failing call or its end.
#[unsafe(no_mangle)]
pub extern "C" fn oddcut_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::process::Command;

    use super::*;

    fn last_error() -> String {
        let message = unsafe { CStr::from_ptr(oddcut_last_error()) };
        message.to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_code() {
        assert_eq!(guard(|| panic!("inside")), ODDCUT_ERR_INTERNAL);
        assert_eq!(last_error(), "a bug in oddcut: inside");
        assert!(std::panic::catch_unwind(|| panic!("outside")).is_err());
    }

    #[test]
    fn only_the_panics_of_the_host_are_printed() {
        let output = Command::new(std::env::current_exe().unwrap())
            .args(["--nocapture", "a_panic_becomes_a_code"])
            .env("RUST_BACKTRACE", "0")
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stderr).unwrap();
        assert!(printed.contains("outside"), "{printed}");
        assert!(!printed.contains("inside"), "{printed}");
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Error::State("é".repeat(MESSAGE_BYTES)).into()));
        assert_eq!(last_error(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
