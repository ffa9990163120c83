//! `watch`, followed through its messages. Nothing here is timed: the wait is only a guard against hanging.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::{Scratch, WALL};

struct Watch(Child, Receiver<String>);

impl Watch {
    fn start(scratch: &Scratch) -> Self {
        let mut child =
            scratch.command(&["watch", "p.toml"]).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (messages, (sender, receiver)) = (BufReader::new(child.stderr.take().unwrap()), channel());
        std::thread::spawn(move || messages.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self(child, receiver)
    }

    /// What it says until it next waits.
    fn round(&self) -> String {
        let mut said = String::new();
        while !said.contains("Esperando") {
            said += &self.1.recv_timeout(Duration::from_secs(120)).unwrap();
        }
        said
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
fn it_follows_every_file_survives_errors_and_writes_what_build_does() {
    let scratch = Scratch::with("p.toml", WALL);
    let watch = Watch::start(&scratch);
    let save = |name: &str, text: &str| {
        scratch.write("nuevo", text);
        std::fs::rename(scratch.path("nuevo"), scratch.path(name)).unwrap();
        watch.round()
    };
    assert!(watch.round().contains("Escrito"));
    let good = scratch.read("out/p.pdf");

    let extra = "introduccion = \"![a](a.svg)\"\n[reconocimiento.r.sondeo.s]\nensayo = \"DPH\"\ngolpes = \"s.csv\"\nestratos = [{ terreno = \"arena\" }]\n";
    let project = format!("{}{extra}", WALL.replace("3 m", "2,8 m"));
    assert!(save("p.toml", &project).contains("no existe el archivo «a.svg»"));
    assert!(save("s.csv", "profundidad;golpes\n0,1;5\n0,2;6\n0,3;7\n").contains("«a.svg»"));
    assert!(scratch.read("out/p.pdf") == good);
    let said = save("a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
    assert!(said.contains("Escrito"), "{said}");
    assert!(save("s.csv", "profundidad;golpes\n0,1;5\n0,2;6\n0,3;17\n").contains("Escrito"));
    assert!(save("p.toml", &project.replace("2,40 m", "2,5 m")).contains("Escrito"));

    scratch.write("propias/conclusiones.typ.j2", "= Fin");
    assert!(save("p.toml", &format!("{project}[documento]\nplantillas = 'propias'")).contains("Escrito"));
    assert!(save("propias/conclusiones.typ.j2", "{{ nada }}").contains("conclusiones.typ.j2:1"));
    assert!(save("propias/conclusiones.typ.j2", "= Otro fin").contains("Escrito"));

    scratch.run(&["build", "p.toml", "-o", "frio.pdf"]);
    assert!(scratch.read("out/p.pdf") == scratch.read("frio.pdf"));
}
