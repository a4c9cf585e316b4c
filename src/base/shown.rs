//! Users' text in a message, where it must not steer a terminal.

use std::fmt::{self, Display, Write};

/// Whether a terminal would act on the character, or reorder or break the line at it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Shows a text with its control characters escaped.
pub(crate) struct Shown<T>(pub T);

impl<T: Display> Display for Shown<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Escaping<'a, 'b>(&'a mut fmt::Formatter<'b>);
        impl Write for Escaping<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.chars().try_for_each(|c| match is_control(c) {
                    true => c.escape_default().fmt(self.0),
                    false => self.0.write_char(c),
                })
            }
        }
        write!(Escaping(out), "{}", self.0)
    }
}
