//! Pages of another PDF. PDF/A cannot vouch for a foreign page, so each is redrawn, with its letters as outlines.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

use hayro_svg::hayro_interpret::InterpreterSettings;
use hayro_svg::hayro_interpret::font::{FontData, FontQuery, StandardFont};
use hayro_svg::{RenderCache, SvgRenderSettings};
use hayro_syntax::object::{Array, Object, ObjectIdentifier, Stream};
use hayro_syntax::page::Page;
use hayro_syntax::{Pdf, PdfVersion};
use rayon::prelude::*;
use typst::foundations::Bytes;

use super::{Gallery, Picture, proof};
use crate::diagnostic::Problem;
use crate::input::Files;
use crate::input::pdf::{self, Unopened, Unpacked};
use crate::lock::locked;

const MOST_PAGES: usize = 1000;
/// Of all the redrawn pages, in bytes. Typesetting takes some seven times as much memory.
const LARGEST_REDRAWN: usize = 120 << 20;
/// What one stream may unpack to.
const LARGEST_STREAM: u64 = 200 << 20;
/// And all those of a file, which take about a second a gigabyte to measure.
const LARGEST_UNPACKED: u64 = 8000 << 20;
/// The drawing commands of all the pages that are used, which stay in memory.
const LARGEST_CONTENTS: u64 = 500 << 20;
/// Of a picture in a file that is redrawn.
const MOST_PIXELS: u64 = 200_000_000;
/// In points: 1 cm, and the most that a PDF may measure.
const SIDES: RangeInclusive<f32> = 28.0..=14_400.0;
const AS_IT_IS: &str = "póngalo en un [apendice] con original = true, o imprímalo a otro PDF";

/// What the project's PDFs add up to.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pages: usize,
    contents: u64,
    redrawn: usize,
    /// The newest among those that go in as they are. With one, the annex is not PDF/A.
    pub original: Option<PdfVersion>,
    /// Figures and appendices often come from one file.
    last: Option<Arc<Foreign>>,
}

impl Tally {
    /// Frees what was kept for more pages.
    pub fn close(&mut self) {
        self.last = None;
    }
}

/// A PDF that has been opened and found whole.
pub struct Foreign {
    name: String,
    bytes: Bytes,
    pdf: Pdf,
    streams: BTreeMap<ObjectIdentifier, Unpacked>,
    has_huge_picture: bool,
}

impl std::fmt::Debug for Foreign {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}

/// So that `watch` redraws only the pages of a file that has changed.
impl Hash for Foreign {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bytes.hash(state);
    }
}

#[derive(Clone, Debug)]
pub struct ForeignPage {
    pub picture: Picture,
    /// Width and height, in points.
    pub size: [f32; 2],
}

/// How pages go into the annex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Redrawn,
    Original,
    RedrawnIfPossible,
}

#[derive(Clone)]
struct Redrawn {
    svg: Arc<[u8]>,
    /// Fonts that the file names and does not carry.
    replaced: BTreeSet<String>,
}

fn damaged() -> Problem {
    Unopened::Damaged.problem()
}

/// `room` is what is left for the file's streams.
fn measured(stream: &Stream, room: &mut u64) -> Result<Unpacked, Problem> {
    let unpacked = Some(Unpacked::of(stream, LARGEST_STREAM)).filter(|it| it.is_whole).ok_or_else(damaged)?;
    if unpacked.size > LARGEST_STREAM {
        let cause = format!("tiene una página o una imagen que pasa de {} MB", LARGEST_STREAM >> 20);
        return Err(Problem::new(cause, "imprímalo a otro PDF, con menos resolución"));
    }
    *room = room.checked_sub(unpacked.size).ok_or_else(|| {
        Problem::new(
            format!("pasa de {} MB, descomprimido", LARGEST_UNPACKED >> 20),
            "saque a otro PDF las páginas que use",
        )
    })?;
    Ok(unpacked)
}

impl Foreign {
    pub fn open(name: &str, bytes: &Arc<[u8]>, files: &mut Files) -> Result<Arc<Self>, Problem> {
        let last = &mut files.gallery.foreign.last;
        let foreign = match last.take().filter(|last| last.name == name) {
            Some(known) => known,
            None => Arc::new(Self::read(name, bytes)?),
        };
        Ok(last.insert(foreign).clone())
    }

    fn read(name: &str, bytes: &Arc<[u8]>) -> Result<Self, Problem> {
        if !pdf::is_pdf(bytes) {
            return Err(damaged());
        }
        let bytes = Bytes::new(bytes.clone());
        let pdf = pdf::open(Arc::new(bytes.clone())).map_err(Unopened::problem)?;
        let (mut streams, mut room, mut has_huge_picture) = (BTreeMap::new(), LARGEST_UNPACKED, false);
        // Tables have been measured. In an encrypted file the library would now decrypt them, though they never are.
        for stream in pdf.objects().into_iter().filter_map(Object::into_stream).filter(|it| !pdf::is_table(it.dict())) {
            streams.insert(stream.obj_id(), measured(&stream, &mut room)?);
            has_huge_picture |= Unpacked::pixels(&stream) > MOST_PIXELS;
        }
        if pdf.pages().is_empty() {
            return Err(damaged());
        }
        Ok(Self { name: name.to_owned(), bytes, pdf, streams, has_huge_picture })
    }

    pub fn count(&self) -> usize {
        self.pdf.pages().len()
    }

    /// The size of a page's drawing commands, which may name one stream many times.
    fn contents(&self, page: &Page) -> Option<u64> {
        let listed = page.raw().get::<Array>("Contents");
        let all = listed.iter().flat_map(Array::iter).chain(page.raw().get::<Stream>("Contents"));
        all.map(|stream| Some(self.streams.get(&stream.obj_id()).filter(|it| it.is_plain())?.size)).sum()
    }

    fn size(&self, number: usize, tally: &mut Tally) -> Result<[f32; 2], Problem> {
        let page = self.pdf.pages().get(number.wrapping_sub(1)).ok_or_else(|| {
            Problem::new(format!("no tiene página {number}"), format!("elija entre la 1 y la {}", self.count()))
        })?;
        tally.contents += self.contents(page).ok_or_else(damaged)?;
        if tally.contents > LARGEST_CONTENTS {
            let cause =
                format!("hace que las páginas de otros PDF pasen de {} MB, descomprimidas", LARGEST_CONTENTS >> 20);
            return Err(Problem::new(cause, "elija menos con «paginas»"));
        }
        if page.raw().contains_key("Contents") && page.page_stream().is_none() {
            return Err(damaged());
        }
        let size: [f32; 2] = page.render_dimensions().into();
        let odd =
            || Problem::new(format!("tiene la página {number} de menos de 1 cm o más de 5 m"), "cambie su tamaño");
        size.iter().all(|side| SIDES.contains(side)).then_some(size).ok_or_else(odd)
    }

    /// `numbers` count from 1.
    pub fn pages(&self, numbers: &[usize], form: Form, files: &mut Files) -> Result<Vec<ForeignPage>, Problem> {
        let tally = &mut files.gallery.foreign;
        tally.pages += numbers.len();
        if tally.pages > MOST_PAGES {
            let cause = format!("hace que las páginas de otros PDF pasen de {MOST_PAGES}");
            return Err(Problem::new(cause, "elija algunas con «paginas»"));
        }
        let sizes = numbers.iter().map(|number| self.size(*number, tally)).collect::<Result<Vec<_>, _>>()?;
        let redrawn = (form != Form::Original).then(|| self.redraw(numbers, &mut files.gallery));
        let pictures = match redrawn {
            Some(Ok(pictures)) => pictures,
            Some(Err(problem)) if form == Form::Redrawn => return Err(problem),
            failed => {
                let why =
                    failed.and_then(Result::err).map_or(String::new(), |problem| format!(", que {}", problem.cause));
                let (gallery, name) = (&mut files.gallery, &self.name);
                gallery.doubts.push(format!("El anejo no es PDF/A: lleva tal cual las páginas de «{name}»{why}."));
                gallery.foreign.original = gallery.foreign.original.max(Some(self.pdf.version()));
                numbers
                    .iter()
                    .map(|number| Picture { name: name.clone(), format: "pdf", page: Some(*number) })
                    .collect()
            }
        };
        Ok(pictures.into_iter().zip(sizes).map(|(picture, size)| ForeignPage { picture, size }).collect())
    }

    fn redraw(&self, numbers: &[usize], gallery: &mut Gallery) -> Result<Vec<Picture>, Problem> {
        let too_dense = || {
            let cause = "es demasiado largo o denso para redibujarlo";
            Problem::new(cause, "elija menos páginas, o póngalo en un [apendice] con original = true")
        };
        if self.has_huge_picture {
            let cause = format!("tiene una imagen de más de {} megapíxeles", MOST_PIXELS / 1_000_000);
            return Err(Problem::new(cause, AS_IT_IS));
        }
        // Redrawn, a page is longer than its own commands.
        if numbers.iter().any(|number| self.contents(&self.pdf.pages()[number - 1]) > Some(LARGEST_REDRAWN as u64)) {
            return Err(too_dense());
        }
        let (room, mut size, mut pages) = (LARGEST_REDRAWN - gallery.foreign.redrawn, 0, Vec::new());
        // A few at a time, so that a file that is bound to pass the limit is given up early.
        for batch in numbers.chunks(4) {
            for (number, page) in
                batch.iter().zip(batch.par_iter().map(|number| redrawn(self, *number)).collect::<Vec<_>>())
            {
                let cause = || format!("tiene en la página {number} algo que no se puede redibujar");
                let page = page.ok_or_else(|| Problem::new(cause(), AS_IT_IS))?;
                size += page.svg.len();
                pages.push(page);
            }
            if size > room || size / pages.len() > 2 * room / numbers.len() {
                return Err(too_dense());
            }
        }
        gallery.foreign.redrawn += size;
        let (mut pictures, mut replaced) = (Vec::new(), BTreeSet::new());
        for (number, page) in numbers.iter().zip(pages) {
            let name = format!("{}~{number}", self.name);
            gallery.stand_ins.insert(name.clone(), page.svg);
            pictures.push(Picture { name, format: "svg", page: None });
            replaced.extend(page.replaced);
        }
        if !replaced.is_empty() {
            let fonts = Vec::from_iter(replaced.into_iter().take(5)).join(", ");
            gallery.doubts.push(format!(
                "«{}» no lleva dentro sus fuentes ({fonts}), y se imprime con otras parecidas: conviene revisar sus símbolos.",
                self.name
            ));
        }
        Ok(pictures)
    }
}

/// `None` if something on the page would be lost, or PDF/A forbids it.
#[comemo::memoize]
fn redrawn(foreign: &Foreign, number: usize) -> Option<Redrawn> {
    let replaced = Arc::new(Mutex::new(Some(BTreeSet::new())));
    let [named, spoilt] = [replaced.clone(), replaced.clone()];
    let settings = InterpreterSettings {
        font_resolver: Arc::new(move |query| {
            Some(stand_in(match query {
                FontQuery::Standard(font) => *font,
                FontQuery::Fallback(wanted) => {
                    let name = wanted.post_script_name.as_deref().unwrap_or("sin nombre");
                    let name = name.chars().filter(char::is_ascii_graphic).take(40).collect::<String>();
                    locked(&named).as_mut().map(|fonts| fonts.insert(name));
                    wanted.pick_standard_font()
                }
            }))
        }),
        cmap_resolver: Arc::new(|_| None),
        warning_sink: Arc::new(move |_| *locked(&spoilt) = None),
        // Stamps and signatures are annotations.
        render_annotations: true,
    };
    let page = &foreign.pdf.pages()[number - 1];
    let svg = hayro_svg::convert(page, &RenderCache::new(), &settings, &SvgRenderSettings::default());
    let svg: Arc<[u8]> = svg.into_bytes().into();
    let replaced = locked(&replaced).take()?;
    let prints =
        svg.len() > LARGEST_REDRAWN || proof::prints("pagina", vec![("pagina".into(), Bytes::new(svg.clone()))]);
    prints.then_some(Redrawn { svg, replaced })
}

/// For the fourteen fonts that every reader of PDF is taken to have.
fn stand_in(font: StandardFont) -> (FontData, u32) {
    use StandardFont::*;
    use typst_assets::pdf::*;
    #[rustfmt::skip]
    let bytes = match font {
        Courier => FIXED, CourierBold => FIXED_BOLD, CourierOblique => FIXED_ITALIC, CourierBoldOblique => FIXED_BOLD_ITALIC,
        Helvetica => SANS, HelveticaBold => SANS_BOLD, HelveticaOblique => SANS_ITALIC, HelveticaBoldOblique => SANS_BOLD_ITALIC,
        TimesRoman => SERIF, TimesBold => SERIF_BOLD, TimesItalic => SERIF_ITALIC, TimesBoldItalic => SERIF_BOLD_ITALIC,
        Symbol => SYMBOL, ZapfDingBats => DING_BATS,
    };
    (Arc::new(bytes), 0)
}

/// One page as a figure. `number` may be left out of a file that has no other.
pub fn figure(name: &str, bytes: &Arc<[u8]>, number: Option<usize>, files: &mut Files) -> Result<Picture, Problem> {
    let foreign = Foreign::open(name, bytes, files)?;
    let number = number.or((foreign.count() == 1).then_some(1)).ok_or_else(|| {
        Problem::new(format!("tiene {} páginas", foreign.count()), format!("diga cuál, como en {name}#pagina=1"))
    })?;
    Ok(foreign.pages(&[number], Form::Redrawn, files)?.remove(0).picture)
}
