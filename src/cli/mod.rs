//! The command line. Results go to standard output and messages to standard error.

mod args;
mod build;
mod check;
mod desktop;
mod diff;
mod extract;
mod init;
mod list;
mod progress;
mod serve;
mod size;
mod spanish;
mod watch;

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::annex::with_deep_stack;
use crate::calc::Verdict;
use crate::project::templates::BUILT_IN;
use crate::results::{Version, distinct, explain};
use crate::{Error, Project, output};
use args::{Command, Rigour};

/// How a command ended, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Holds = 0,
    Fails = 1,
    /// The input or the call is wrong, and nothing was written.
    Wrong = 2,
}

impl Status {
    fn of(holds: bool) -> Self {
        if holds { Self::Holds } else { Self::Fails }
    }

    fn of_project(project: &Project, rigour: Rigour) -> Self {
        Self::of(if rigour.strict { project.sheet.verdict() == Verdict::Holds } else { project.holds() })
    }
}

/// Runs the `anejo` command with these arguments, the first of which is the program's name.
///
/// The status is 0 if every check holds, 1 if one fails, and 2 if the input or the call is wrong.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let status = with_deep_stack(|| match desktop::launched(&arguments) {
        Some(options) => {
            let status = reported(serve::serve(&options));
            desktop::wait_to_be_read();
            status
        }
        None => reported(spanish::parse(&arguments).and_then(obey)),
    });
    ExitCode::from(status as u8)
}

fn obey(command: Command) -> Result<Status, Error> {
    match command {
        Command::Serve(options) => serve::serve(&options),
        Command::Help(text) => print(&text).map(|()| Status::Holds),
        Command::Build(options) => build::build(&options),
        Command::Diff(options) => diff::diff(&options),
        Command::Watch(target) => watch::watch(&target),
        Command::Size(options) => size::size(&options),
        Command::Extract(options) => extract::extract(&options),
        Command::List { file } => list::list(&file),
        Command::Explain { project, id, depth } => {
            print(&explain(&Project::load(project)?, &id, depth.unwrap_or(usize::MAX))?).map(|()| Status::Holds)
        }
        Command::Templates { folder, force } => templates(&folder, force),
        Command::Check(options) => check::check(&options),
        Command::Init { kind, file, force } => init::init(&kind, file, force),
        Command::Schema => {
            print(&format!("{:#}\n", crate::input::schema(crate::project::root_keys()))).map(|()| Status::Holds)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut spanish::command(), "anejo", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| Status::Holds)
        }
    }
}

fn reported(outcome: Result<Status, Error>) -> Status {
    outcome.unwrap_or_else(|error| {
        note(&error.to_string());
        Status::Wrong
    })
}

/// Works on each project, going on past a wrong one, and gives the worst status. Several are told apart by a heading,
/// which `tell` writes.
fn each_project(
    paths: &[PathBuf],
    tell: impl Fn(&str) -> Result<(), Error>,
    mut work: impl FnMut(&Path) -> Result<Status, Error>,
) -> Status {
    let statuses = paths.iter().map(|path| {
        let headed = if paths.len() > 1 { tell(&format!("==> {}\n", path.display())) } else { Ok(()) };
        reported(headed.and_then(|()| work(path)))
    });
    statuses.fold(Status::Holds, Status::max)
}

fn load(path: &Path) -> Result<Project, Error> {
    progress::during("Calculando", || Project::load(path))
}

fn open_version(path: &Path) -> Result<Version, Error> {
    let version = Version::open(path)?;
    version.doubt.iter().for_each(|doubt| note(&format!("aviso: {doubt}")));
    Ok(version)
}

fn templates(folder: &Path, may_replace: bool) -> Result<Status, Error> {
    let files = BUILT_IN.iter().map(|(name, source)| ((*name).to_owned(), source.as_bytes().to_vec()));
    let count = output::write_folder(folder, files, may_replace, Vec::new())?.len();
    note(&format!(
        "Escritas {count} plantillas en {}. Deje solo las que modifique, y nombre la carpeta en [documento] con «plantillas».",
        folder.display()
    ));
    Ok(Status::Holds)
}

/// Each distinct warning once.
fn note_warnings(project: &Project) {
    let warnings = project.sheet.warnings().into_iter().map(|(id, message)| (id, project.printer().message(message)));
    distinct(warnings).for_each(|line| note(&format!("aviso {line}")));
}

/// Writes to standard output. A reader that has gone, as `head` does, is no error.
fn print(text: &str) -> Result<(), Error> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(output::write_problem(Path::new("la salida estándar"), &error).into())
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If even that fails, nobody is left to tell.
fn note(text: &str) {
    _ = writeln!(anstream::stderr().lock(), "{text}");
}
