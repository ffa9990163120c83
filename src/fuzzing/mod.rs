//! What must hold of our own readers whatever bytes they are given. `scripts/fuzz.py` runs libFuzzer on each target.

mod files;
mod notations;
mod page;
#[cfg(test)]
mod tests;

use crate::Error;

/// It panics on a fault, and says whether the reader took the bytes.
type Target = fn(&[u8]) -> bool;

fn target(name: &str) -> Target {
    match name {
        "quantities" => notations::quantities,
        "bars" => notations::bars,
        "formulas" => notations::formulas,
        "tables" => files::tables,
        "ags" => files::ags,
        "http" => page::http,
        "form" => page::form,
        _ => panic!("there is no target {name}"),
    }
}

/// Every fault has a place, a cause and a remedy, and can be shown.
fn assert_explained(error: &Error) {
    let shown = error.to_string();
    assert!(!error.faults.is_empty());
    for fault in &error.faults {
        assert!(
            fault.place.is_some() && !fault.problem.cause.is_empty() && !fault.problem.remedy.is_empty(),
            "{shown}"
        );
    }
}

/// # Safety
///
/// `data` points to `size` bytes, as libFuzzer promises.
#[cfg(fuzzing)]
#[unsafe(export_name = "LLVMFuzzerTestOneInput")]
unsafe extern "C" fn try_input(data: *const u8, size: usize) -> i32 {
    static CHOSEN: std::sync::LazyLock<Target> =
        std::sync::LazyLock::new(|| target(&std::env::var("ANEJO_FUZZ_TARGET").unwrap_or_default()));
    CHOSEN(unsafe { std::slice::from_raw_parts(data, size) });
    0
}
