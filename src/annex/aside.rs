//! Threads that may typeset.

/// What Typst needs. Linux gives it to a program's first thread, and Windows does not.
const STACK: usize = 8 << 20;

pub fn deep_thread() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(STACK)
}

/// Does `main` on this thread, and `other` meanwhile on a thread of its own.
pub fn alongside<A, B: Send>(main: impl FnOnce() -> A, other: impl FnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let other = deep_thread().spawn_scoped(scope, other).expect("a thread can be started");
        (main(), other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if cfg!(windows) { alongside(|| (), work).1 } else { work() }
}
