//! `apendice`: the pages of another PDF, after the annex's own.

use super::{Input, Kind, Site, Solved};
use crate::calc::Sheet;
use crate::diagnostic::Problem;
use crate::facts::{Fact, facts};
use crate::input::picture::of;
use crate::input::picture::pdf::{Foreign, ForeignPage, Form};
use crate::input::{Fields, Key, Reader, Shape, TITLE, Table};
use crate::print::Printer;

const FILE: Key = Key::new("archivo", Shape::Text, "PDF que se reproduce").required();
const PAGES: Key = Key::new("paginas", Shape::Text, "Páginas que se reproducen").follows("all");
const ORIGINAL: Key = Key::new("original", Shape::Flag, "Las páginas van tal cual, y el anejo no es PDF/A")
    .follows("only if they cannot be redrawn");

pub const KIND: Kind = Kind {
    key: Key::new(
        "apendice",
        Shape::Named(&Shape::Table(&[&[TITLE, super::INTRODUCTION, FILE, PAGES, ORIGINAL]])),
        "Documento adjunto",
    ),
    starter: include_str!("starter.toml"),
    read,
};

#[derive(Default)]
struct Appendix {
    file: String,
    /// As written, if they are not all.
    chosen: Option<String>,
    count: usize,
    pages: Vec<ForeignPage>,
}

/// `1-3, 7`, among `count`.
fn numbers(written: &str, count: usize) -> Result<Vec<usize>, Problem> {
    let mut numbers = Vec::new();
    for range in written.split([',', ';']) {
        let (first, last) = range.split_once(['-', '–']).unwrap_or((range, range));
        let [Ok(first), Ok(last)] = [first, last].map(|end| end.trim().parse::<usize>()) else {
            return Err(Problem::new(format!("«{}» no son páginas", range.trim()), "escríbalas como en \"1-3, 7\""));
        };
        if first == 0 || first > last || last > count {
            let cause = format!("el archivo no tiene las páginas «{}»", range.trim());
            return Err(Problem::new(cause, format!("elija entre la 1 y la {count}, de menor a mayor")));
        }
        numbers.extend(first..=last);
    }
    Ok(numbers)
}

fn read(r: &mut Reader, table: &Table, _: &mut Site) -> Box<dyn Input> {
    let fields = &Fields::of(table);
    let form = match fields.has(&ORIGINAL).then(|| r.flag(fields, &ORIGINAL)) {
        Some(true) => Form::Original,
        Some(false) => Form::Redrawn,
        None => Form::RedrawnIfPossible,
    };
    let Some(written) = r.required(fields, &FILE).and_then(|field| field.text()) else {
        return Box::new(Appendix::default());
    };
    let at_file = |problem: Problem| problem.at(fields.span_of(&FILE));
    let faulty = |problem| at_file(of(&format!("«{written}»"), problem));
    let appendix = r.files.bytes(written).map_err(at_file).and_then(|(file, bytes)| {
        let foreign = Foreign::open(&file, &bytes, &mut r.files).map_err(faulty)?;
        let (count, chosen) = (foreign.count(), fields.text(&PAGES));
        let numbers = chosen.map_or_else(|| Ok((1..=count).collect()), |chosen| numbers(chosen, count));
        let numbers = numbers.map_err(|problem| problem.at(fields.span_of(&PAGES)))?;
        let pages = foreign.pages(&numbers, form, &mut r.files).map_err(faulty)?;
        Ok(Appendix { file, chosen: chosen.map(str::to_owned), count, pages })
    });
    Box::new(appendix.unwrap_or_else(|error| {
        r.errors.push(error);
        Appendix::default()
    }))
}

impl Input for Appendix {
    fn calculate(self: Box<Self>, _: &mut Sheet) -> Box<dyn Solved> {
        self
    }
}

impl Solved for Appendix {
    fn facts(&self, _: &Printer) -> Fact {
        let pages = self.pages.iter().map(|ForeignPage { picture, size }| {
            let [width, height] = size.map(|side| Fact::Markup(format!("{side}pt")));
            facts! { "imagen" => Fact::Markup(picture.markup()), "ancho" => width, "alto" => height }
        });
        facts! {
            "archivo" => self.file.as_str(),
            "elegidas" => self.chosen.clone(),
            "total" => self.count.to_string(),
            "original" => self.pages.iter().any(|page| page.picture.page.is_some()),
            "paginas" => pages.collect::<Fact>(),
        }
    }
}
