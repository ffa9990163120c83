//! Writes Spanish civil-engineering calculation annexes (*anejos de cálculo*) from a TOML project.
//!
//! Data flows one way: read, calculate, compose, typeset. [`Project::load`] does the first two, and
//! [`Project::to_pdf`] the rest. [`run`] is the whole `anejo` command.
//!
//! ```no_run
//! let project = anejo::Project::load("muro.toml")?;
//! std::fs::write("muro.pdf", project.to_pdf()?)?;
//! println!("{}", if project.holds() { "cumple" } else { "no cumple" });
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annex;
mod cad;
mod calc;
mod chapters;
mod cli;
mod codes;
mod concrete;
mod diagnostic;
mod drawing;
mod facts;
#[cfg(any(test, fuzzing))]
mod fuzzing;
mod ground;
mod input;
mod lock;
mod output;
mod print;
mod project;
mod results;
mod review;
mod serve;
mod sizing;
mod works;

pub use cli::run;
pub use diagnostic::Error;
pub use project::Project;
