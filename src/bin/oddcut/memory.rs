//! When memory runs out, the program tidies up, says so and exits with 1.
//!
//! Rust's own answer is to abort, in any dependency as here, and stable Rust can change that only
//! in the allocator. That is the reason for the `unsafe` in this file.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::scratch;

/// Enough to remove a folder or to start a thread. It is never touched, so it costs no real memory.
const RESERVE_BYTES: usize = 2 << 20;
/// More than the program's deepest calls take.
const STACK_BYTES: usize = 256 << 10;

static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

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
        set_reserve(Vec::new());
        scratch::remove_current();
    }
    let _ = io::stderr().write_all(b"oddcut: out of memory\n");
    // SAFETY: `_exit` has no preconditions. Unlike `exit`, it runs nothing that could allocate.
    unsafe { libc::_exit(1) }
}

fn set_reserve(block: Vec<u8>) {
    *RESERVE.lock().unwrap_or_else(PoisonError::into_inner) = block;
}

/// Sets the reserve aside, and takes the stack now: one that cannot grow later is a crash.
pub fn prepare() {
    #[inline(never)]
    fn touch_stack() {
        black_box(&mut [0u8; STACK_BYTES]);
    }
    set_reserve(Vec::with_capacity(RESERVE_BYTES));
    with_reserve(touch_stack);
}

/// Lends the reserve to `work` that takes memory from the system, past the allocator.
pub fn with_reserve<T>(work: impl FnOnce() -> T) -> T {
    set_reserve(Vec::new());
    let outcome = work();
    set_reserve(Vec::with_capacity(RESERVE_BYTES));
    outcome
}
