//! Running the program in a scratch folder, and reading its results.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// A small wall that passes.
pub const WALL: &str = r#"formato = 1
[terreno.arena]
peso_especifico = "20 kN/m3"
rozamiento = "34°"
[muro.m]
terreno = "arena"
hormigon = "HA-30"
tension_admisible = "250 kPa"
sobrecarga = "10 kPa"
altura = "3 m"
espesor = "0,30 m"
canto_zapata = "0,40 m"
puntera = "0,50 m"
talon = "2,40 m"
"#;

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A text file of the repository.
#[track_caller]
pub fn text_of(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

/// How many rounds a seeded test runs: as many as that variable says, or else the `usual`.
pub fn rounds(variable: &str, usual: usize) -> usize {
    std::env::var(variable).map_or(usual, |rounds| rounds.parse().unwrap())
}

/// Lines of a project: the `usual` keys and values that `keys` does not give, and then `keys`.
pub fn overriding(usual: &[(&str, &str)], keys: &str) -> String {
    let is_given = |name: &str| keys.lines().any(|line| line.trim().split([' ', '.']).next() == Some(name));
    let kept = usual.iter().filter(|(name, _)| !is_given(name)).map(|(name, value)| format!("{name} = {value}\n"));
    format!("{}{keys}\n", kept.collect::<String>())
}

/// The files with that extension in a folder of the repository and in those under it, in order.
pub fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    let found =
        entries.into_iter().flat_map(|path| if path.is_dir() { files_under(&path, extension) } else { vec![path] });
    found.filter(|path| path.to_string_lossy().ends_with(extension)).collect()
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Asserts that the input was refused with all these words.
    #[track_caller]
    pub fn refused_with(&self, words: &[&str]) {
        assert!(self.status == 2 && words.iter().all(|word| self.stderr.contains(word)), "{words:?}: {self:#?}");
    }
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let scratch = Self::new();
        scratch.write(name, contents);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anejo"));
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    /// The same, started by a shell once it has run `setup`.
    #[cfg(unix)]
    pub fn after_shell(&self, setup: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new("sh");
        command
            .current_dir(self.0.path())
            .args(["-c", &format!("{setup}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_anejo")])
            .args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        outcome(&mut self.command(arguments))
    }

    /// What `diff --json` says of two of its files.
    pub fn changes(&self, old: &str, new: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(&["diff", old, new, "--json"]).stdout).unwrap()
    }
}

/// Another program, which reads what ours wrote.
#[track_caller]
pub fn reader(name: &str) -> Command {
    let is_installed = Command::new(name).arg("--help").output().is_ok();
    assert!(is_installed, "this test needs `{name}`: run scripts/test, which installs it");
    Command::new(name)
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), stdout, stderr }
}

/// `anejo check` on a project with this text.
pub fn check(project: &str) -> Outcome {
    Scratch::with("p.toml", project).run(&["check", "p.toml"])
}

pub struct Results(pub serde_json::Value);

impl Results {
    #[track_caller]
    pub fn of(project: &str) -> Self {
        Self::at(&Scratch::with("p.toml", project).path("p.toml"))
    }

    #[track_caller]
    pub fn at(path: &Path) -> Self {
        match anejo::Project::load(path) {
            Ok(project) => Self(serde_json::from_str(&project.results_json()).unwrap()),
            Err(error) => panic!("{error}"),
        }
    }

    pub fn find(&self, id: &str) -> Option<f64> {
        self.0["valores"][id]["valor"].as_f64()
    }

    #[track_caller]
    pub fn value(&self, id: &str) -> f64 {
        self.find(id).unwrap_or_else(|| panic!("no value {id}"))
    }

    pub fn holds(&self, id: &str) -> Option<bool> {
        self.0["comprobaciones"][id]["cumple"].as_bool()
    }

    pub fn failures(&self) -> Vec<&str> {
        let checks = self.0["comprobaciones"].as_object().unwrap();
        checks.iter().filter(|(_, check)| check["cumple"] == false).map(|(id, _)| id.as_str()).collect()
    }

    pub fn reservations(&self) -> Vec<&str> {
        self.0["reservas"].as_array().unwrap().iter().map(|one| one["id"].as_str().unwrap()).collect()
    }

    /// The message of a reservation that must be there.
    #[track_caller]
    pub fn reservation(&self, id: &str) -> &str {
        let found = self.0["reservas"].as_array().unwrap().iter().find(|one| one["id"] == id);
        found.unwrap_or_else(|| panic!("no reservation {id} among {:?}", self.reservations()))["mensaje"]
            .as_str()
            .unwrap()
    }

    pub fn warns_of(&self, words: &str) -> bool {
        self.0["avisos"].as_array().unwrap().iter().any(|warning| warning["mensaje"].as_str().unwrap().contains(words))
    }
}

#[track_caller]
pub fn assert_close(got: f64, expected: f64, tolerance: f64) {
    assert!((got - expected).abs() <= tolerance, "{got} is not {expected} ± {tolerance}");
}

/// Seeded random numbers for property tests.
pub struct Random(pub fastrand::Rng);

impl Random {
    pub fn seeded(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// With two decimals, so that it is typed exactly.
    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        ((least + (most - least) * self.0.f64()) * 100.0).round() / 100.0
    }
}

/// The words of a PDF, as poppler reads them, on one line.
pub fn pdf_text(pdf: &Path) -> String {
    let text = outcome(reader("pdftotext").arg(pdf).arg("-")).stdout;
    text.replace('\u{200b}', "").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Asserts that a page of the manual shows what this command prints. `ANEJO_BLESS=1` rewrites the page.
#[track_caller]
pub fn assert_shown(page: &str, scratch: &Scratch, arguments: &[&str]) {
    let (text, prompt) = (text_of(page), format!("$ anejo {}\n", arguments.join(" ")));
    let (before, rest) = text.split_once(&prompt).unwrap();
    let ((shown, after), printed) = (rest.split_once("```").unwrap(), scratch.run(arguments).stdout);
    assert!(!printed.is_empty());
    if std::env::var_os("ANEJO_BLESS").is_some() {
        std::fs::write(repository(page), format!("{before}{prompt}{printed}```{after}")).unwrap();
    } else {
        assert_eq!(shown, printed);
    }
}

/// The code block of that language at that position in a page of the manual.
pub fn example(page: &str, language: &str, position: usize) -> String {
    let text = text_of(page);
    text.split(&format!("```{language}\n")).nth(position + 1).unwrap().split_once("```").unwrap().0.to_owned()
}

/// The force of `load` between two abscissae, and its moment about `about`.
pub fn integral(from: f64, to: f64, about: f64, load: impl Fn(f64) -> f64) -> [f64; 2] {
    let step = (to - from) / 4000.0;
    let points = (0..4000).map(|i| from + (f64::from(i) + 0.5) * step);
    points.fold([0.0; 2], |[force, moment], x| [force + load(x) * step, moment + load(x) * step * (x - about)])
}

/// The horizontal thrust of the worst of Coulomb's wedges on a back that is `height` high and leans `alpha` from the
/// vertical. `ground` gives the level over the back's top, and `load` the pressure on it, at a distance from that top.
pub fn worst_wedge(
    height: f64,
    [phi, delta, alpha]: [f64; 3],
    weight: f64,
    ground: impl Fn(f64) -> f64,
    load: impl Fn(f64) -> f64,
) -> f64 {
    let foot = [height * libm::tan(alpha), -height];
    let (step, mut area, mut carried, mut worst) = (height / 2000.0, 0.0, 0.0, 0.0_f64);
    for i in 1..20_000 {
        let [near, far] = [f64::from(i - 1) * step, f64::from(i) * step].map(|x| [x - foot[0], ground(x) - foot[1]]);
        area += (far[0] * near[1] - near[0] * far[1]) / 2.0;
        carried += load((f64::from(i) - 0.5) * step) * step;
        let slip = libm::atan2(far[1], far[0]) - phi;
        let thrust = (weight * area + carried) * libm::sin(slip) / libm::cos(slip - delta - alpha);
        worst = if slip > 0.0 { worst.max(thrust) } else { worst };
    }
    worst * libm::cos(delta + alpha)
}

/// A cantilever wall `m`. `shape` is its height, thickness, footing, toe, heel and the soil on its toe; `frictions`
/// are those of its fill and of the ground under it, whose table `soil` goes on.
pub fn cantilever(shape: [f64; 6], frictions: [f64; 2], soil: &str, keys: &str) -> String {
    let ([h, a, z, p, t, hp], [fill, ground]) = (shape, frictions);
    let own = if keys.contains("estratos") { "" } else { "terreno = 'relleno'" };
    let surcharge = if keys.contains("sobrecarga =") { "" } else { "sobrecarga = '10 kPa'" };
    format!(
        "formato = 1\ndocumento.separador_decimal = '.'
        terreno.relleno = {{ peso_especifico = '20 kN/m3', rozamiento = '{fill}°' }}
        [terreno.suelo]\npeso_especifico = '20 kN/m3'\nrozamiento = '{ground}°'\n{soil}
        [muro.m]\n{own}\n{surcharge}\nterreno_cimiento = 'suelo'\nhormigon = 'HA-30/F/20/XC2'\naltura = '{h} m'
        espesor = '{a} m'\ncanto_zapata = '{z} m'\npuntera = '{p} m'\ntalon = '{t} m'\ntierras_puntera = '{hp} m'\n{keys}\n"
    )
}
