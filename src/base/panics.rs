//! Catches a panic. Only the C ABI, which never prints, touches the panic hook.

use std::any::Any;
use std::cell::Cell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::thread;

thread_local! {
    static CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// A panic that was caught. It displays as its message.
pub(crate) struct Panic(Box<dyn Any + Send>);

impl Panic {
    /// Lets the panic go on, without calling the hook again.
    pub fn resume(self) -> ! {
        panic::resume_unwind(self.0)
    }
}

impl fmt::Display for Panic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literal = self.0.downcast_ref::<&str>().copied();
        let text = literal.or(self.0.downcast_ref::<String>().map(String::as_str));
        out.write_str(text.unwrap_or("a panic"))
    }
}

/// Runs `body`. No panic leaves it, but the host's hook hears of each.
pub(crate) fn catch<T>(body: impl FnOnce() -> T) -> Result<T, Panic> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(Panic)
}

/// Runs `body` for the C ABI. No panic leaves it, and none is printed.
pub(crate) fn contain<T>(body: impl FnOnce() -> T) -> Result<T, Panic> {
    install_hook();
    let outer = CONTAINED.replace(true);
    let outcome = catch(body);
    CONTAINED.set(outer);
    outcome
}

/// A [`catch`] for other threads, which is as quiet as this thread's.
pub(crate) fn catcher() -> impl Fn(&dyn Fn()) -> Result<(), Panic> + Sync {
    let is_contained = CONTAINED.get();
    move |body| {
        CONTAINED.set(is_contained);
        catch(body)
    }
}

/// Keeps contained panics quiet. Rust code that is linked with the library shares the hook, so all
/// others go to its own.
fn install_hook() {
    type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;
    static HOST_HOOK: OnceLock<Hook> = OnceLock::new();

    // A thread that is unwinding may not touch the hook.
    if thread::panicking() {
        return;
    }
    HOST_HOOK.get_or_init(|| {
        let host_hook = panic::take_hook();
        panic::set_hook(Box::new(|info| {
            if !CONTAINED.get() {
                HOST_HOOK.wait()(info);
            }
        }));
        host_hook
    });
}
