//! `anejo serve`: its guards, what it writes, and a session in a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::{Scratch, WALL, outcome, reader, repository};

struct Served {
    child: Child,
    /// With its port.
    host: String,
    token: String,
}

impl Served {
    fn start(scratch: &Scratch, project: &[&str]) -> Self {
        let mut command = scratch.command(&[&["serve", "--port", "0", "--no-open"], project].concat());
        let (mut child, mut address) =
            (command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(), String::new());
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let (host, token) = address.trim().strip_prefix("http://").unwrap().split_once("/#").unwrap();
        Self { child, host: host.to_owned(), token: token.to_owned() }
    }

    fn request(&self, question: &str, body: &Value) -> String {
        let (Self { host, token, .. }, body) = (self, body.to_string());
        format!(
            "POST /api/{question} HTTP/1.1\r\nHost: {host}\r\nX-Anejo: {token}\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        )
    }

    fn send(&self, request: &str) -> String {
        reply(TcpStream::connect(&self.host).unwrap(), request)
    }

    fn ask(&self, question: &str, body: Value) -> Value {
        serde_json::from_str(self.send(&self.request(question, &body)).split_once("\r\n\r\n").unwrap().1).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn reply(mut stream: TcpStream, request: &str) -> String {
    let mut reply = String::new();
    stream.write_all(request.as_bytes()).unwrap();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

#[test]
fn only_its_own_page_is_answered() {
    let scratch = Scratch::with("p.toml", WALL);
    let (served, other) = (Served::start(&scratch, &[]), Served::start(&scratch, &[]));
    assert!(served.host.starts_with("127.0.0.1:") && served.token.len() == 32 && served.token != other.token);
    let sound = served.request("read", &json!({ "name": "p.toml" }));
    let with = |header: &str| sound.replacen("Host:", &format!("{header}\r\nHost:"), 1);
    let get = |path: &str| format!("GET {path} HTTP/1.1\r\nHost: {}\r\n\r\n", served.host);
    let requests = [
        (sound.clone(), 200),
        (sound.replace("127.0.0.1", "localhost"), 200),
        (with(&format!("Origin: http://{}", served.host)), 200),
        (sound.replace("127.0.0.1", "example.com"), 403),
        (get("/").replace("127.0.0.1", "example.com"), 403),
        (with("Origin: http://example.com"), 403),
        (with("Origin: null"), 403),
        (with(&format!("Origin: http://{}", other.host)), 403),
        (sound.replace(&served.token, &other.token), 403),
        (sound.replace("X-Anejo", "X-Otra"), 403),
        (with("Host: example.com"), 400),
        (with("Transfer-Encoding: chunked"), 400),
        (sound.replace("name", "nome"), 400),
        (sound.replace("Length: ", "Length: 99999999"), 413),
        (with(&format!("X-Largo: {}", "a".repeat(40_000))), 413),
        (sound.replace("POST", "GET"), 404),
        (sound.replace("POST", "OPTIONS"), 404),
        (get("/p.toml"), 404),
        (get("/../web/main.js"), 404),
    ];
    for (request, status) in requests {
        let reply = served.send(&request);
        assert!(reply.starts_with(&format!("HTTP/1.1 {status} ")), "{request:.300}\n{reply}");
        assert!(reply.contains("arena") == (status == 200) && !reply.contains("Access-Control"), "{reply}");
    }
    let page = served.send(&get("/"));
    assert!(page.contains("default-src 'self'") && page.contains("nosniff") && !page.contains(&served.token));

    // A browser opens several connections, and uses them in any order.
    let streams: Vec<_> = (0..6).map(|_| TcpStream::connect(&served.host).unwrap()).collect();
    assert!(streams.into_iter().rev().all(|stream| reply(stream, &sound).contains("arena")));
    let port = served.host.rsplit(':').next().unwrap();
    scratch.run(&["serve", "--no-open", "--port", port]).refused_with(&["ocupado"]);
    scratch.run(&["serve", "otro.toml", "--no-open"]).refused_with(&["no existe"]);
}

#[test]
fn it_reads_and_writes_only_projects_of_its_folder() {
    let scratch = Scratch::with("obra/p.toml", WALL);
    scratch.write("obra/q.toml", WALL);
    scratch.write("notas.txt", "mías");
    let (whole, single) = (Served::start(&scratch, &[]), Served::start(&scratch, &["obra/p.toml"]));
    let outside = scratch.path("obra/p.toml").display().to_string();
    let names = [
        "notas.txt",
        "obra/p.toml",
        "obra\\p.toml",
        "../p.toml",
        &outside,
        ".toml",
        "NUL.toml",
        "com1.toml",
        "a:b.toml",
    ];
    for (served, name) in names.map(|name| (&whole, name)).into_iter().chain([(&single, "q.toml"), (&single, "r.toml")])
    {
        for question in ["read", "save"] {
            let answer = served.ask(question, json!({ "name": name, "text": "x" }));
            assert!(answer["errors"][0]["cause"].as_str().unwrap().contains("no sirve"), "{name}: {answer}");
        }
    }
    assert_eq!(single.ask("read", json!({ "name": "p.toml" }))["stored"]["text"], WALL);
    assert!(whole.ask("save", json!({ "name": "Año 2026.toml", "text": WALL }))["version"].is_string());
    assert_eq!(whole.ask("start", json!({}))["projects"], json!([{ "name": "Año 2026.toml", "title": null }]));
}

#[test]
fn saving_keeps_the_encoding_and_never_overwrites_a_change_on_disk() {
    let in_windows = |text: &str| encoding_rs::WINDOWS_1252.encode(&text.replace('\n', "\r\n")).0.into_owned();
    let scratch = Scratch::with("p.toml", in_windows(WALL));
    let served = Served::start(&scratch, &["p.toml"]);
    let save = |text: &str, version: &Value| {
        served.ask("save", json!({ "name": "p.toml", "text": text, "version": version }))["version"].clone()
    };
    let stored = served.ask("read", json!({ "name": "p.toml" }))["stored"].clone();
    assert_eq!(stored["text"], WALL);

    let taller = WALL.replace("3 m", "4 m");
    let second = save(&taller, &stored["version"]);
    assert!(save(WALL, &stored["version"]).is_null() && save(WALL, &Value::Null).is_null());
    assert_eq!(scratch.read("p.toml"), in_windows(&taller));

    // Windows-1252 has no Greek.
    let greek = format!("{WALL}# σ\n");
    assert!(save(&greek, &second).is_string());
    assert_eq!(scratch.text("p.toml"), greek.replace('\n', "\r\n"));
}

#[test]
fn an_error_is_placed_as_an_editor_counts_and_at_its_field() {
    let scratch = Scratch::with("p.toml", WALL.replace('\n', "\r\n"));
    let served = Served::start(&scratch, &["p.toml"]);
    let first = |text: String| served.ask("check", json!({ "name": "p.toml", "text": text }))["errors"][0].clone();
    let wrong = first(format!("{WALL}seccion.a = {{ titulo = \"Caña 𝜎\", talon = \"2 kN\" }}\n"));
    assert_eq!(wrong["range"], json!([{ "line": 14, "ch": 42 }, { "line": 14, "ch": 48 }]));
    assert_eq!(wrong["path"], json!(["muro", "m", "seccion", "a", "talon"]));
    assert_eq!(first(WALL.replace("altura = \"3 m\"", ""))["path"], json!(["muro", "m", "altura"]));
    assert_eq!(first(WALL.replace("\"3 m\"", "3 m"))["range"][0]["line"], 9);
}

#[test]
fn a_table_saved_meanwhile_is_read_again() {
    let text = "formato = 1\n[reconocimiento.r.sondeo.s]\nensayo = 'SPT'\ngolpes = 'g.csv'\n";
    let scratch = Scratch::with("p.toml", text);
    let (served, draft) = (Served::start(&scratch, &["p.toml"]), json!({ "name": "p.toml", "text": text }));
    let lacks_it = || served.ask("check", draft.clone())["errors"].to_string().contains("no existe");
    assert!(lacks_it() && served.ask("read", draft.clone())["stale"] == false);
    scratch.write("g.csv", "profundidad;golpes\n1,5;11\n3;14\n");
    assert!(served.ask("read", draft.clone())["stale"] == true && !lacks_it());
}

#[test]
fn a_first_wall_is_made_in_a_browser() {
    let ran = outcome(reader("node").arg(repository("tests/browser.mjs")).arg(env!("CARGO_BIN_EXE_anejo")));
    assert!(ran.status == 0, "{}", ran.stderr);
}
