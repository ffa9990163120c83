//! Two things at once.

/// That of a program's first thread, which Typst needs.
const STACK: usize = 8 << 20;

/// Does `main` on this thread, and `other` meanwhile on a thread of its own.
pub fn alongside<A, B: Send>(main: impl FnOnce() -> A, other: impl FnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let other =
            std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, other).expect("a thread can be started");
        (main(), other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
