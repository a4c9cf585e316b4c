//! When memory runs out, the program tidies up, says so and exits with 1.
//!
//! Rust's own answer is to abort, in any dependency as here, and stable Rust can change that only
//! in the allocator. That, and a reserve for tidying up, are the reasons for `unsafe` here.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use crate::scratch;

/// More than the program's deepest calls take.
const STACK_BYTES: usize = 512 << 10;

struct Exiting;

#[global_allocator]
static ALLOCATOR: Exiting = Exiting;

// SAFETY: each call goes to the system's allocator with the caller's own arguments, so the same
// contract holds. Its result comes back as it is, or the process ends without unwinding.
unsafe impl GlobalAlloc for Exiting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        exit();
    }
    block
}

#[cold]
fn exit() -> ! {
    static ENDING: AtomicBool = AtomicBool::new(false);
    thread_local!(static TIDYING: Cell<bool> = const { Cell::new(false) });

    // Tidying up may itself run out, and then comes back here.
    if !TIDYING.replace(true) {
        while ENDING.swap(true, SeqCst) {
            thread::sleep(Duration::MAX);
        }
        reserve::release();
        scratch::remove_current();
    }
    let _ = io::stderr().write_all(b"oddcut: out of memory\n");
    // SAFETY: `_exit` has no preconditions. Unlike `exit`, it runs nothing that could allocate.
    unsafe { libc::_exit(1) }
}

/// Address space straight from the system. What went back to the allocator would serve neither a
/// stack nor another thread.
#[cfg(unix)]
mod reserve {
    use std::ptr::null_mut;
    use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

    use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_READ, PROT_WRITE, c_void};

    /// Enough to remove a folder or to start a thread. It is never touched, so it takes no pages.
    const BYTES: usize = 2 << 20;

    static BLOCK: AtomicPtr<c_void> = AtomicPtr::new(null_mut());

    /// Whether there was room for it.
    pub fn take() -> bool {
        let (access, kind) = (PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON);
        // SAFETY: a new mapping at an address of the system's choice overlaps nothing.
        let block = unsafe { libc::mmap(null_mut(), BYTES, access, kind, -1, 0) };
        if block == MAP_FAILED {
            return false;
        }
        BLOCK.store(block, SeqCst);
        true
    }

    pub fn release() {
        let block = BLOCK.swap(null_mut(), SeqCst);
        if !block.is_null() {
            // SAFETY: `take` mapped it, nothing points into it, and the swap gives it out once.
            unsafe { libc::munmap(block, BYTES) };
        }
    }
}

#[cfg(not(unix))]
mod reserve {
    pub fn take() -> bool {
        true
    }
    pub fn release() {}
}

fn take_reserve() {
    if !reserve::take() {
        exit();
    }
}

/// Sets the reserve aside, and takes the stack now: one that cannot grow later is a crash.
pub fn prepare() {
    #[inline(never)]
    fn touch_stack() {
        black_box(&mut [0u8; STACK_BYTES]);
    }
    take_reserve();
    with_reserve(touch_stack);
}

/// Lends the reserve to `work` that takes memory from the system, past the allocator.
pub fn with_reserve<T>(work: impl FnOnce() -> T) -> T {
    reserve::release();
    let outcome = work();
    take_reserve();
    outcome
}
