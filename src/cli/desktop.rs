//! Being started from Windows' desktop: by a double click, or by a project dropped on the program.

use std::ffi::OsString;
use std::path::Path;

use super::args::Serve;
use super::note;

/// What to serve, if that is how the program was started.
pub fn launched(arguments: &[OsString]) -> Option<Serve> {
    let project = match arguments {
        [_] => None,
        // No command has a point in its name.
        [_, file] if Path::new(file).extension().is_some() => Some(file.into()),
        _ => return None,
    };
    has_own_console().then(|| Serve { project, ..Serve::default() })
}

/// The console closes with the program, and would take the message with it.
pub fn wait_to_be_read() {
    note("\nPulse Intro para cerrar esta ventana.");
    _ = std::io::stdin().read_line(&mut String::new());
}

/// A shell shares its console with what it runs, and a script takes the output.
#[cfg(windows)]
fn has_own_console() -> bool {
    use std::io::IsTerminal;
    let mut processes = [0; 2];
    // SAFETY: the call writes at most the two entries that it is told of.
    let count = unsafe { windows_sys::Win32::System::Console::GetConsoleProcessList(processes.as_mut_ptr(), 2) };
    count == 1 && std::io::stdout().is_terminal()
}

#[cfg(not(windows))]
fn has_own_console() -> bool {
    false
}
