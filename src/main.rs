use std::process::ExitCode;

// Typesetting allocates a great deal, and is about a tenth faster with this allocator. Its huge pages are off, since
// they would add 50 MB.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    anejo::run(std::env::args_os())
}
