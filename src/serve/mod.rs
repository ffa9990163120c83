//! `anejo serve`: a page, on this machine alone, where a project is edited beside its annex.
//!
//! The browser holds the project's text and sends it with each question. The server remembers only what saves time, so
//! it can be stopped at any moment, and it writes nothing until it is asked to save.

mod answers;
mod api;
mod comparison;
mod folder;
pub mod form;
mod guard;
pub mod http;
mod studio;

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use include_dir::{Dir, include_dir};

use crate::annex::deep_thread;
use crate::diagnostic::Problem;
use folder::Folder;
use guard::Guard;
use http::{Head, Incoming, Refusal, Response};
use studio::Studio;

static WEB: Dir = include_dir!("$CARGO_MANIFEST_DIR/web");

const MOST_CONNECTIONS: usize = 64;
/// A browser keeps unsaved work by port, so a folder always gets the same one of these if it is free.
const PORTS: std::ops::Range<u16> = 20_000..30_000;
const PORTS_TRIED: u16 = 10;

pub struct Server {
    listener: TcpListener,
    guard: Guard,
    studio: Studio,
}

impl Server {
    /// With no project, it serves those of the current folder.
    pub fn bind(project: Option<&Path>, port: Option<u16>) -> Result<Self, Problem> {
        let folder = Folder::around(project)?;
        let first = PORTS.start + folder.number() % (PORTS.end - PORTS.start);
        let ports = port.map_or_else(|| (first..first + PORTS_TRIED).chain([0]).collect(), |port| vec![port]);
        let bound = ports.iter().find_map(|port| {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, *port)).ok()?;
            Some((listener.local_addr().ok()?.port(), listener))
        });
        let (port, listener) = bound.ok_or_else(|| {
            let cause = format!("no se puede usar el puerto {}: está ocupado, o no hay permiso", ports[0]);
            Problem::new(cause, "elija otro con --port")
        })?;
        Ok(Self { listener, guard: Guard::new(port)?, studio: Studio::new(folder) })
    }

    /// With the key that the page needs.
    pub fn address(&self) -> String {
        self.guard.address()
    }

    pub fn run(&self) -> ! {
        let busy = &AtomicUsize::new(0);
        std::thread::scope(|threads| {
            loop {
                let has_room = busy.load(Ordering::Relaxed) < MOST_CONNECTIONS;
                let Some(Ok((stream, _))) = has_room.then(|| self.listener.accept()) else {
                    std::thread::sleep(Duration::from_millis(10));
                    continue;
                };
                busy.fetch_add(1, Ordering::Relaxed);
                let attend = move || {
                    self.attend(&stream);
                    busy.fetch_sub(1, Ordering::Relaxed);
                };
                if deep_thread().spawn_scoped(threads, attend).is_err() {
                    busy.fetch_sub(1, Ordering::Relaxed);
                }
            }
        })
    }

    fn attend(&self, stream: &TcpStream) {
        let answered = catch_unwind(AssertUnwindSafe(|| self.answer(&mut Incoming::from(stream))));
        http::send(stream, &answered.unwrap_or(Err(Refusal::Broken)).unwrap_or_else(Response::from));
    }

    fn answer(&self, incoming: &mut Incoming) -> Result<Response, Refusal> {
        let head = Head::read(incoming)?;
        self.guard.admit(&head)?;
        match (head.method.as_str(), head.path.strip_prefix("/api/")) {
            ("GET", None) => asset(&head.path).ok_or(Refusal::Unknown),
            ("POST", Some(question)) => {
                self.guard.recognise(&head)?;
                api::answer(&self.studio, question, &head.body(incoming)?)
            }
            _ => Err(Refusal::Unknown),
        }
    }
}

/// One of the files that are built into the program.
fn asset(path: &str) -> Option<Response> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let kind = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(Response::ok(kind, WEB.get_file(name)?.contents().to_vec()))
}
