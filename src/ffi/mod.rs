//! The C ABI. It checks pointers and signs, calls [`crate::Solver`], and holds no logic.
//!
//! The doc comments of its `pub` items become include/oddcut.h, in the order of the modules below.
//! Every `unsafe` function here relies on the header's contract: a pointer is NULL or valid for the
//! length given, and one thread at a time uses a solver, but for an interrupt.

#![allow(unsafe_code, non_camel_case_types)]

mod arguments;
mod boundary;
mod codes;

mod one_call;

mod handle;
mod problem;
mod run;

mod method;

mod primal;

mod dual;

mod all_pairs;

mod assignment;

mod files;

mod explanation;

mod rules;

mod degrees;

mod branching;
mod stopping;

mod max_weight;

mod backend;
mod backend_callback;
mod separation;

mod requests;
