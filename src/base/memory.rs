//! Allocation that reports failure, where the standard library's would abort the host.

use std::fmt::{self, Write};
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::base::error::Result;

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    prefer_huge_pages(&mut items);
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
    reserve(items, len)?;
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

/// `Arc::new` cannot report a failure. So a block of its size is taken and freed first, which an
/// allocator then hands out again.
pub(crate) fn shared<T>(value: T) -> Result<Arc<T>> {
    drop(std::hint::black_box(with_capacity::<([usize; 2], T)>(1)?));
    Ok(Arc::new(value))
}

/// A `Box` that reports a failure. It keeps a large and rare part out of a value that is often moved.
#[derive(Debug)]
pub(crate) struct Boxed<T>(Vec<T>);

impl<T> Boxed<T> {
    pub fn new(value: T) -> Result<Self> {
        collect(std::iter::once(value)).map(Self)
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0[0]
    }
}

pub(crate) fn copy_text(text: &str) -> Result<String> {
    let mut copy = String::new();
    copy.try_reserve_exact(text.len())?;
    Ok(copy + text)
}

pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// Like `format!`, but cut short when memory runs out.
macro_rules! text {
    ($($argument:tt)*) => { $crate::base::memory::write_text(format_args!($($argument)*)) };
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

/// Makes room for `more` items.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if items.capacity() - items.len() < more {
        items.try_reserve(more)?;
        prefer_huge_pages(items);
    }
    Ok(())
}

/// Asks Linux to back a large vector with 2 MiB pages, which saves page faults and misses of the
/// TLB. docs/architecture.md has the gain.
#[inline]
#[allow(unsafe_code)]
fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    const HUGE: usize = 2 << 20;
    let (start, bytes) = (
        items.as_mut_ptr().cast::<u8>(),
        items.capacity() * size_of::<T>(),
    );
    let skip = start.addr().wrapping_neg() % HUGE;
    let whole = bytes.saturating_sub(skip) / HUGE * HUGE;
    if whole > 0 {
        // SAFETY: the range lies within the vector's own allocation, and this advice changes
        // neither its contents nor its protection. A refusal does no harm.
        #[cfg(target_os = "linux")]
        unsafe {
            libc::madvise(start.wrapping_add(skip).cast(), whole, libc::MADV_HUGEPAGE);
        }
    }
}

/// Starts to bring an address into the cache. docs/architecture.md has the gain.
#[inline(always)]
#[allow(unsafe_code, unused_variables)]
pub(crate) fn prefetch<T>(address: *const T) {
    // SAFETY: a prefetch reads nothing and never faults, whatever the address; x86-64 has SSE.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
}
