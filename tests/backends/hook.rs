//! The Rust API leaves the host's panic hook alone.

use std::panic;
use std::process::Command;

use oddcut::{Backend, Error};

use crate::{optimum, two_triangles};

const ALONE: &str = "ODDCUT_TEST_ALONE";

/// The hook belongs to the whole process, so the test runs itself in a new one.
#[test]
fn the_hook_of_the_host_stays_and_hears_every_panic() {
    if std::env::var_os(ALONE).is_none() {
        let mut again = Command::new(std::env::current_exe().unwrap());
        let output = again
            .args(["--nocapture", "hook::"])
            .env(ALONE, "")
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(String::from_utf8_lossy(&output.stderr), "heard\n");
        return;
    }
    let words = String::from("heard");
    let hook: Box<dyn Fn(&panic::PanicHookInfo) + Send + Sync> =
        Box::new(move |_| eprintln!("{words}"));
    let address = (&raw const *hook).addr();
    panic::set_hook(hook);
    let mut solver = two_triangles();
    solver.set_lp_callback(|_| panic!("in the callback"));
    assert!(matches!(solver.solve(), Err(Error::Backend(_))));
    solver.set_backend(Backend::Microlp).unwrap();
    assert_eq!(optimum(&mut solver), 12.0);
    assert_eq!((&raw const *panic::take_hook()).addr(), address);
}
