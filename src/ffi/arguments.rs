//! The checks that only C's arguments need: pointers, lengths and signs.
//!
//! The caller's arrays are reached through pointers, not slices: an output may be uninitialised,
//! and a batch beyond the limits is refused before any of it is read.

use std::fmt::Display;
use std::ptr::NonNull;

use super::boundary::{Failure, Outcome};
use super::codes::{ODDCUT_ERR_ARGUMENT, ODDCUT_ERR_NULL};
use crate::model::graph::allowed_numbers;

pub(super) fn non_null<T>(name: &str, pointer: *const T) -> Outcome<NonNull<T>> {
    NonNull::new(pointer.cast_mut()).ok_or_else(|| {
        let message = format_args!("{name} is NULL, but it must be a valid pointer");
        Failure::new(ODDCUT_ERR_NULL, message)
    })
}

pub(super) fn non_negative(name: &str, value: i32) -> Outcome<usize> {
    usize::try_from(value).map_err(|_| bad_argument(name, value, "it must be at least 0"))
}

/// The number of one of `count` things of the kind `what`.
pub(super) fn index(name: impl Display, value: i32, what: &str, count: usize) -> Outcome<usize> {
    let number = usize::try_from(value).ok().filter(|&number| number < count);
    number.ok_or_else(|| bad_argument(name, value, allowed_numbers(what, count)))
}

/// Checks a count of things of the kind `what`, of which there are `count`.
pub(super) fn at_most(name: &str, value: usize, what: &str, count: usize) -> Outcome {
    if value <= count {
        return Ok(());
    }
    let allowed = format_args!("it must be at most {count}, the number of {what}s");
    Err(bad_argument(name, value, allowed))
}

pub(super) fn bad_argument(
    name: impl Display,
    value: impl Display,
    allowed: impl Display,
) -> Failure {
    let message = format_args!("{name} is {value}, but {allowed}");
    Failure::new(ODDCUT_ERR_ARGUMENT, message)
}

/// An array of the caller's.
#[derive(Clone, Copy)]
pub(super) struct Array<T> {
    name: &'static str,
    start: *mut T,
    len: usize,
}

impl<T: Copy> Array<T> {
    /// Unless it is NULL, `start` must be good for `len` items for as long as the array is used.
    pub(super) unsafe fn new(name: &'static str, start: *const T, len: usize) -> Outcome<Self> {
        if start.is_null() && len > 0 {
            let message = format_args!("{name} is NULL, but its length is {len}, not 0");
            return Err(Failure::new(ODDCUT_ERR_NULL, message));
        }
        let start = start.cast_mut();
        Ok(Self { name, start, len })
    }

    pub(super) fn items(self) -> impl ExactSizeIterator<Item = T> + Clone {
        (0..self.len).map(move |i| unsafe { self.start.add(i).read() })
    }

    /// Fails unless there is room for `needed` items, one for each `what`.
    pub(super) fn check_room(self, what: &str, needed: usize) -> Outcome {
        if self.len >= needed {
            return Ok(());
        }
        let name = self.name;
        let allowed = format_args!("{name} needs at least {needed} items, one for each {what}");
        Err(bad_argument("len", self.len, allowed))
    }

    /// Writes all of `items`, one for each `what`, or nothing if they do not fit.
    pub(super) fn fill(self, what: &str, items: impl ExactSizeIterator<Item = T>) -> Outcome {
        self.check_room(what, items.len())?;
        for (i, item) in (0..items.len()).zip(items) {
            unsafe { self.start.add(i).write(item) };
        }
        Ok(())
    }
}

impl Array<i32> {
    /// The items as the solver takes them. A negative one is out of every range.
    pub(super) fn indices(self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.items().map(|item| item as usize)
    }

    /// Fails at the first item that is negative.
    pub(super) fn check_counts(self) -> Outcome {
        match self.items().enumerate().find(|&(_, item)| item < 0) {
            Some((i, item)) => Err(bad_argument(
                format_args!("{}[{i}]", self.name),
                item,
                "it must be at least 0",
            )),
            None => Ok(()),
        }
    }

    /// Fails at the first item that is not the number of one of `count` things of the kind `what`.
    pub(super) fn check_indices(self, what: &str, count: usize) -> Outcome {
        for (i, item) in self.items().enumerate() {
            index(format_args!("{}[{i}]", self.name), item, what, count)?;
        }
        Ok(())
    }
}

/// An output array, with the argument `len` that goes with it.
pub(super) unsafe fn buffer<T: Copy>(
    name: &'static str,
    start: *mut T,
    len: i32,
) -> Outcome<Array<T>> {
    unsafe { Array::new(name, start, non_negative("len", len)?) }
}
