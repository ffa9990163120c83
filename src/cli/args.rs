//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

const CLOSING_HELP: &str = "Para empezar, en el navegador:\n  anejo serve\n\nO en la consola:\n  anejo init muro\n  anejo build muro.toml\n\nEstado de salida: 0, todo cumple; 1, alguna comprobación no cumple o, con --strict, hay reservas; 2, los datos o la orden son erróneos.";

/// Redacta anejos de cálculo en PDF a partir de un proyecto en TOML
#[derive(Parser)]
#[command(name = "anejo", version, after_help = CLOSING_HELP, disable_help_subcommand = true, disable_version_flag = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Abre en el navegador una página donde editar el proyecto y ver su anejo
    #[command(after_help = "Ejemplos:\n  anejo serve\n  anejo serve muro.toml")]
    Serve(Serve),
    /// Escribe un proyecto de ejemplo, comentado, que ya cumple
    #[command(after_help = "Ejemplos:\n  anejo init muro\n  anejo init talud desmonte.toml")]
    Init {
        /// muro, muro_gravedad, marco, seccion, reconocimiento, talud, cimentacion, pilotes, puente, estribo, calculo, texto o apendice
        #[arg(value_name = "TIPO", index = 1)]
        kind: String,
        /// Dónde escribirlo; por defecto, <tipo>.toml
        #[arg(value_name = "ARCHIVO.toml", index = 2)]
        file: Option<PathBuf>,
        /// Lo sustituye si ya existe
        #[arg(long)]
        force: bool,
    },
    /// Calcula el proyecto y escribe el anejo (.pdf), sus resultados (.json) y sus cifras (.txt)
    #[command(
        after_help = "Ejemplos:\n  anejo build muro.toml\n  anejo build muro.toml -o entrega/anejo-6.pdf\n  anejo build anejos/*.toml"
    )]
    Build(Build),
    /// Calcula el proyecto y muestra sus comprobaciones, sin componer el anejo
    #[command(after_help = "Ejemplos:\n  anejo check muro.toml\n  anejo check muro.toml --json > resultados.json")]
    Check(Check),
    /// Compara dos versiones; cada una puede ser un proyecto, unos resultados (.json) o un anejo (.pdf)
    #[command(
        after_help = "Ejemplos:\n  anejo diff revision-a.pdf muro.toml\n  anejo diff a.json b.json --threshold 2 -o cambios.pdf\n\nEstado de salida: 0, son iguales; 1, difieren; 2, error."
    )]
    Diff(Diff),
    /// Rehace el anejo cada vez que se guarda el proyecto o un archivo que este usa
    #[command(after_help = "Ejemplo:\n  anejo watch muro.toml")]
    Watch(Target),
    /// Escribe el proyecto de nuevo, con los muros, las zapatas y los pilotes de menos hormigón o coste que cumplen
    #[command(
        after_help = "Ejemplo:\n  anejo size muro.toml -o muro-ajustado.toml\n\nLos límites, las dimensiones fijas y el aprovechamiento se dan en el proyecto:\n  dimensionado = { fijas = [\"talon\"], minimo.espesor = \"0,25 m\", aprovechamiento = 0.9 }\n\nPara buscar el menor coste, con dimensiones que se puedan construir, y no el menor hormigón:\n  dimensionado.objetivo = \"coste\"\n  dimensionado.precios = { hormigon = \"125 €/m3\", acero = \"1,60 €/kg\" }\nLos precios que no dé toman un valor orientativo, que se muestra."
    )]
    Size(Size),
    /// Recupera de un anejo su proyecto y los archivos que este usa
    #[command(after_help = "Ejemplo:\n  anejo extract anejo-6.pdf recuperado")]
    Extract(Extract),
    /// Escribe las cifras de un anejo, de unos resultados o de un proyecto, una por línea
    #[command(
        after_help = "Ejemplo, para que git diff compare anejos:\n  git config diff.anejo.textconv \"anejo list\"\n  echo \"*.pdf diff=anejo\" >> .gitattributes"
    )]
    List {
        /// El anejo, los resultados o el proyecto
        #[arg(value_name = "ARCHIVO")]
        file: PathBuf,
    },
    /// Muestra cómo se ha obtenido un valor o una comprobación, hasta las líneas del proyecto
    #[command(after_help = "Ejemplo:\n  anejo explain muro.toml muro.m1.deslizamiento")]
    Explain {
        /// El archivo del proyecto
        #[arg(value_name = "PROYECTO.toml")]
        project: PathBuf,
        /// El identificador, como en los resultados
        #[arg(value_name = "ID")]
        id: String,
        /// Se detiene tras ese número de niveles
        #[arg(long, value_name = "NIVELES")]
        depth: Option<usize>,
    },
    /// Escribe las plantillas del programa, para que un proyecto sustituya las que quiera
    #[command(after_help = "Ejemplo:\n  anejo templates plantillas")]
    Templates {
        /// La carpeta donde se escriben
        #[arg(value_name = "CARPETA")]
        folder: PathBuf,
        /// Sustituye las que ya existan
        #[arg(long)]
        force: bool,
    },
    /// Escribe el esquema JSON del proyecto, con el que un editor completa y explica las claves
    #[command(
        after_help = "Ejemplo:\n  anejo schema > anejo.schema.json\n\nEmpiece luego el proyecto con la línea:\n  #:schema ./anejo.schema.json"
    )]
    Schema,
    /// Escribe el guion con que la consola completa las órdenes
    #[command(after_help = "Ejemplos:\n  source <(anejo completions bash)\n  anejo completions powershell >> $PROFILE")]
    Completions {
        /// bash, zsh, fish, powershell o elvish
        #[arg(value_name = "CONSOLA")]
        shell: clap_complete::Shell,
    },
    /// Help or the version, to be printed.
    #[command(skip)]
    Help(String),
}

#[derive(Args, Default)]
pub struct Serve {
    /// El proyecto; sin él se ofrecen los de esta carpeta y los de ejemplo
    #[arg(value_name = "PROYECTO.toml")]
    pub project: Option<PathBuf>,
    /// El puerto de 127.0.0.1; por defecto, uno que depende de la carpeta, y con 0, cualquiera libre
    #[arg(long, value_name = "PUERTO")]
    pub port: Option<u16>,
    /// Solo escribe la dirección, sin abrir el navegador
    #[arg(long)]
    pub no_open: bool,
}

#[derive(Args)]
pub struct Build {
    /// Uno o varios proyectos
    #[arg(value_name = "PROYECTO.toml", required = true)]
    pub projects: Vec<PathBuf>,
    #[command(flatten)]
    pub print: Print,
}

#[derive(Args)]
pub struct Target {
    /// El archivo del proyecto
    #[arg(value_name = "PROYECTO.toml")]
    pub project: PathBuf,
    #[command(flatten)]
    pub print: Print,
}

#[derive(Args)]
pub struct Print {
    /// Dónde escribir el anejo; por defecto, out/<nombre>.pdf
    #[arg(short, long, value_name = "ANEJO.pdf")]
    pub output: Option<PathBuf>,
    /// Señala al margen lo que ha cambiado desde esa versión, y lo resume al principio
    #[arg(long, value_name = "ANTERIOR")]
    pub since: Option<PathBuf>,
    /// 3b (por defecto) adjunta el proyecto y los resultados; 2b no, para los registros que rechazan adjuntos
    #[arg(long = "pdf-a", value_name = "NIVEL", value_parser = ["2b", "3b"], default_value = "3b")]
    pub standard: String,
    /// Escribe también el anejo para Word (.docx)
    #[arg(long)]
    pub docx: bool,
    /// Escribe también los planos de armado para CAD (.dxf)
    #[arg(long)]
    pub dxf: bool,
    /// Sustituye el .docx o el .dxf aunque se hayan editado, o no los haya escrito anejo
    #[arg(long)]
    pub force: bool,
    #[command(flatten)]
    pub rigour: Rigour,
}

#[derive(Args, Clone, Copy)]
pub struct Rigour {
    /// Trata las reservas como incumplimientos
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
pub struct Diff {
    /// La versión anterior
    #[arg(value_name = "ANTERIOR")]
    pub old: PathBuf,
    /// La versión nueva
    #[arg(value_name = "NUEVA")]
    pub new: PathBuf,
    /// Escribe todas las diferencias en JSON
    #[arg(long)]
    pub json: bool,
    /// Escribe también un informe de cambios
    #[arg(short, long, value_name = "CAMBIOS.pdf")]
    pub output: Option<PathBuf>,
    /// Muestra todas las diferencias, y no solo las mayores
    #[arg(long)]
    pub all: bool,
    /// Omite los resultados y las comprobaciones que varían menos de ese porcentaje
    #[arg(long, value_name = "PORCENTAJE", value_parser = amount, default_value = "0")]
    pub threshold: f64,
}

#[derive(Args)]
pub struct Size {
    /// El archivo del proyecto
    #[arg(value_name = "PROYECTO.toml")]
    pub project: PathBuf,
    /// Dónde escribir el proyecto nuevo
    #[arg(short, long, value_name = "NUEVO.toml")]
    pub output: PathBuf,
    /// Lo sustituye si ya existe, aunque sea el original
    #[arg(long)]
    pub force: bool,
    #[command(flatten)]
    pub rigour: Rigour,
}

#[derive(Args)]
pub struct Extract {
    /// El anejo
    #[arg(value_name = "ANEJO.pdf")]
    pub annex: PathBuf,
    /// La carpeta donde se escriben los archivos
    #[arg(value_name = "CARPETA")]
    pub folder: PathBuf,
    /// Sustituye los archivos que ya existan
    #[arg(long)]
    pub force: bool,
}

/// A number that is not negative, with a decimal comma or point.
fn amount(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches(['%', ' ']).replace(',', ".").parse::<f64>().ok();
    number.filter(|number| number.is_finite() && *number >= 0.0).ok_or("no es un número positivo")
}

#[derive(Args)]
pub struct Check {
    /// Uno o varios proyectos
    #[arg(value_name = "PROYECTO.toml", required = true)]
    pub projects: Vec<PathBuf>,
    /// Escribe todos los resultados en JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub rigour: Rigour,
}
