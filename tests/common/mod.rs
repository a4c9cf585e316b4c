//! Graphs, and judges of the solver that see it only through its public getters.

// Each test binary uses its own part of these helpers.
#![allow(dead_code)]

pub mod brute_force;
pub mod data;
pub mod exact;
pub mod graphs;
pub mod guarantees;
pub mod snapshot;

use fastrand::Rng;

/// Runs `case` once for each seed, and names the seed on which it fails.
pub fn for_seeds(count: u64, mut case: impl FnMut(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed on seed {}", self.0);
            }
        }
    }
    for seed in (0..count).map(Seed) {
        case(&mut Rng::with_seed(seed.0));
    }
}
