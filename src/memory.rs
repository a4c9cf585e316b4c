//! Allocation that reports failure, where the standard library's would abort the host.

use std::fmt::{self, Write};

use crate::error::Result;

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

/// `len` copies of `value`.
pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Makes `items` hold `len` copies of `value`, in its own storage where that is large enough.
pub(crate) fn refill<T: Clone>(items: &mut Vec<T>, value: T, len: usize) -> Result<()> {
    items.clear();
    items.try_reserve_exact(len)?;
    items.resize(len, value);
    Ok(())
}

/// The items of an iterator that knows its length.
pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

pub(crate) fn copy<T: Copy>(source: &[T]) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// Like `format!`, but cut short when memory runs out.
macro_rules! text {
    ($($argument:tt)*) => { $crate::memory::write_text(format_args!($($argument)*)) };
}
pub(crate) use text;

pub(crate) fn write_text(message: fmt::Arguments<'_>) -> String {
    struct Fallible(String);
    impl Write for Fallible {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            self.0.try_reserve(part.len()).map_err(|_| fmt::Error)?;
            self.0.write_str(part)
        }
    }
    let mut text = Fallible(String::new());
    // What fits is still worth telling.
    let _ = text.write_fmt(message);
    text.0
}
