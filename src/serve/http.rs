//! As much HTTP as one page needs: a request to a connection, with limits on its size and on its time.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

const LONGEST_HEAD: usize = 32 << 10;
const MOST_HEADERS: usize = 64;
/// An earlier annex comes in it, a third longer than its file.
const LONGEST_BODY: usize = 64 << 20;
/// For a whole request to arrive, and for each piece of the answer to leave.
const PATIENCE: Duration = Duration::from_secs(10);
/// How long the rest of a refused request is listened to.
const LINGER: Duration = Duration::from_millis(500);

const POLICY: &str = "Content-Security-Policy: default-src 'self'; img-src 'self' blob: data:; object-src 'none'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    Referrer-Policy: same-origin\r\n\
    Cache-Control: no-store\r\n\
    Connection: close\r\n";

/// Why a request is not attended to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Malformed,
    Foreign,
    Unknown,
    TooLong,
    /// The fault is the program's.
    Broken,
}

pub struct Response {
    pub status: u16,
    pub kind: &'static str,
    pub body: Vec<u8>,
}

impl Response {
    pub fn ok(kind: &'static str, body: Vec<u8>) -> Self {
        Self { status: 200, kind, body }
    }
}

impl From<Refusal> for Response {
    fn from(refusal: Refusal) -> Self {
        let (status, words) = match refusal {
            Refusal::Malformed => (400, "La petición está mal formada."),
            Refusal::Foreign => (403, "Abra la dirección que anejo ha escrito en su ventana."),
            Refusal::Unknown => (404, "Aquí no hay nada."),
            Refusal::TooLong => (413, "El archivo es demasiado grande para la página; use la consola."),
            Refusal::Broken => (500, "El programa ha fallado. Comunique este fallo, con el proyecto."),
        };
        Self { status, kind: "text/plain; charset=utf-8", body: words.into() }
    }
}

/// A connection that stops being read at a set time, however slowly its bytes come.
pub struct Incoming<'a> {
    stream: &'a TcpStream,
    deadline: Instant,
}

impl<'a> From<&'a TcpStream> for Incoming<'a> {
    fn from(stream: &'a TcpStream) -> Self {
        Self { stream, deadline: Instant::now() + PATIENCE }
    }
}

impl Read for Incoming<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        // No time left is an error.
        self.stream.set_read_timeout(Some(self.deadline.saturating_duration_since(Instant::now())))?;
        self.stream.read(buffer)
    }
}

pub struct Head {
    pub method: String,
    pub path: String,
    headers: Vec<(String, String)>,
    /// What came with it of the body.
    rest: Vec<u8>,
}

impl Head {
    pub fn read(incoming: &mut impl Read) -> Result<Self, Refusal> {
        let (mut bytes, mut piece) = (Vec::new(), [0; 4096]);
        while bytes.len() < LONGEST_HEAD {
            let count = incoming.read(&mut piece).ok().filter(|count| *count > 0).ok_or(Refusal::Malformed)?;
            bytes.extend(&piece[..count]);
            let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
            let mut request = httparse::Request::new(&mut headers);
            if let httparse::Status::Complete(length) = request.parse(&bytes).map_err(|_| Refusal::Malformed)? {
                let headers = request.headers.iter();
                let headers = headers.map(|one| (one.name.to_lowercase(), String::from_utf8_lossy(one.value).into()));
                return Ok(Self {
                    headers: headers.collect(),
                    method: request.method.unwrap_or_default().to_owned(),
                    path: request.path.unwrap_or_default().to_owned(),
                    rest: bytes[length..].to_vec(),
                });
            }
        }
        Err(Refusal::TooLong)
    }

    /// `name` is in small letters. A header that comes twice could be read in two ways, and is refused.
    pub fn header(&self, name: &str) -> Result<Option<&str>, Refusal> {
        let mut values = self.headers.iter().filter(|(own, _)| own == name).map(|(_, value)| value.as_str());
        let first = values.next();
        if values.next().is_some() { Err(Refusal::Malformed) } else { Ok(first) }
    }

    pub fn body(&self, incoming: &mut impl Read) -> Result<Vec<u8>, Refusal> {
        let is_chunked = self.header("transfer-encoding")?.is_some();
        let length = self.header("content-length")?.and_then(|digits| digits.parse::<usize>().ok());
        let length = length.filter(|_| !is_chunked).ok_or(Refusal::Malformed)?;
        if length > LONGEST_BODY {
            return Err(Refusal::TooLong);
        }
        let mut body = Vec::new();
        let read = self.rest.chain(incoming).take(length as u64).read_to_end(&mut body);
        if read.ok() == Some(length) { Ok(body) } else { Err(Refusal::Malformed) }
    }
}

/// A browser that has gone is no error.
pub fn send(mut stream: &TcpStream, Response { status, kind, body }: &Response) {
    let head = format!("HTTP/1.1 {status} \r\nContent-Type: {kind}\r\nContent-Length: {}\r\n{POLICY}\r\n", body.len());
    _ = stream.set_nodelay(true);
    _ = stream.set_write_timeout(Some(PATIENCE));
    _ = stream.write_all(head.as_bytes()).and_then(|()| stream.write_all(body));
    // Closing with bytes unread would reset the connection, and a refusal would not be heard.
    _ = stream.shutdown(Shutdown::Write);
    _ = std::io::copy(&mut Incoming { stream, deadline: Instant::now() + LINGER }, &mut std::io::sink());
}
