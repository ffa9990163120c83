//! Taking a lock.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Also after a thread has panicked with it: `serve` outlives a failed request.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
