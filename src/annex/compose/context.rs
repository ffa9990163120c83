//! The variables that the templates start from.

use indexmap::IndexMap;

use super::page::Page;
use crate::Project;
use crate::annex::Edition;
use crate::annex::edition::results_name;
use crate::chapters::Chapter;
use crate::facts::{Fact, facts};
use crate::ground::soil::Soil;
use crate::input::Date;
use crate::print::{UnitSystem, decimal};
use crate::project::document::{Author, Document};
use crate::results::Results;
use crate::review::Review;

/// PDF/A demands a date, and the clock must not give it. This one conventionally means "unknown".
const NO_DATE: Date = Date { year: 1970, month: 1, day: 1 };

pub fn change_report(new: &Results, review: &Review, is_complete: bool, threshold: f64) -> Fact {
    let annex = Document::recalled(|key| Some(new.settings.get(&format!("documento.{key}"))?.written.clone()));
    let report = Document { title: format!("Informe de cambios. {}", annex.full_title()), number: None, ..annex };
    facts! {
        "documento" => document(&report),
        "cambios" => review.facts(),
        "completo" => is_complete,
        "umbral" => (threshold > 0.0).then(|| decimal(threshold)),
    }
}

fn document(document: &Document) -> Fact {
    let Date { year, month, day } = document.issue_date().unwrap_or(NO_DATE);
    let revisions = document.revisions.iter().map(|revision| {
        let date = revision.date.map(|date| date.to_string());
        facts! { "letra" => revision.letter.as_str(), "fecha" => date, "descripcion" => revision.description.as_str() }
    });
    let signer = |author: &Author| facts! { "nombre" => author.name.as_str(), "titulacion" => author.degree.clone(), "colegiado" => author.membership.clone() };
    facts! {
        "numero" => document.number.clone(),
        "titulo" => document.title.as_str(),
        "titulo_completo" => document.full_title(),
        "proyecto" => document.project.clone(),
        "cliente" => document.client.clone(),
        "empresa" => document.company.clone(),
        "autores" => document.authors.iter().map(|author| author.name.as_str()).collect::<Fact>(),
        "firmantes" => document.authors.iter().map(signer).collect::<Fact>(),
        "lugar" => document.place.clone(),
        "informe_geotecnico" => document.ground_report.clone(),
        "resumido" => document.is_abridged,
        "fecha" => document.issue_date().map(|date| date.to_string()),
        "revision" => document.revision.clone(),
        "revisiones" => revisions.collect::<Fact>(),
        "logo" => document.logo.as_ref().map(|logo| Fact::Markup(logo.markup())),
        "color" => document.style.colour.as_str(),
        "a3" => document.style.is_a3,
        "romana" => document.style.is_roman,
        "primera_pagina" => document.style.first_page,
        "fecha_pdf" => Fact::Markup(format!("datetime(year: {year}, month: {month}, day: {day})")),
        "sistema_tecnico" => document.units == UnitSystem::Technical,
        "introduccion" => document.introduction.clone().map(Fact::Prose),
        "conclusion" => document.conclusion.clone().map(Fact::Prose),
    }
}

pub fn annex(project: &Project, page: &Page, edition: Edition, review: Option<&Review>) -> Fact {
    let sheet = &project.sheet;
    let codes =
        sheet.documents().iter().filter_map(|cited| Some(facts! { "nombre" => cited.short, "titulo" => cited.title? }));
    let chapters = |are_appendices: bool| {
        let chosen = project.chapters.iter().filter(|one| one.is_appendix() == are_appendices);
        chosen.map(|one| chapter(project, one)).collect::<Fact>()
    };
    facts! {
        "documento" => document(&project.document),
        "cambios" => review.map(Review::facts),
        "programa" => facts! {
            "version" => env!("CARGO_PKG_VERSION"),
            "huella" => project.files.fingerprint(),
            "archivos" => project.files.contents().keys().cloned().collect::<Fact>(),
            "resultados" => edition.has_attachments.then(|| results_name(project)),
        },
        "normas" => codes.collect::<Fact>(),
        "terrenos" => project.soils.all().map(soil).collect::<Fact>(),
        "capitulos" => chapters(false),
        "adjuntos" => chapters(true),
        "reservas" => reservations(page),
        "avisos" => super::ledger::warnings(page, |_, _| true),
        "cumple" => sheet.holds(),
    }
}

fn soil(soil: &Soil) -> Fact {
    facts! {
        "nombre" => soil.title.as_str(),
        "procedencia" => soil.source.clone(),
        "propiedades" => [Some(soil.weight), soil.saturated, soil.friction, Some(soil.cohesion), soil.undrained, soil.modulus],
        "otras" => soil.further_data(),
    }
}

fn chapter(project: &Project, Chapter { heading, solved, bill }: &Chapter) -> Fact {
    let common = facts! {
        "tipo" => heading.kind,
        "id" => heading.id.as_str(),
        "titulo" => heading.title.as_str(),
        "asunto" => heading.subject,
        "introduccion" => heading.introduction.clone().map(Fact::Prose),
        "conclusion" => heading.conclusion.clone().map(Fact::Prose),
        "r" => Fact::Scope(heading.id.clone()),
        "grupos" => groups(project, &heading.id),
        "partidas" => bill.iter().map(|billed| facts! { "codigo" => billed.item.code, "total" => billed.total }).collect::<Fact>(),
    };
    common.and(solved.facts(&project.printer().for_page()))
}

/// The chapter's parts, for the closing table.
fn groups(project: &Project, chapter: &str) -> Fact {
    let prefix = format!("{chapter}.");
    let parts = project.sheet.groups.iter().filter(|(id, _)| id.starts_with(&prefix));
    parts.map(|(id, group)| facts! { "titulo" => group.title.as_str(), "r" => Fact::Scope(id.clone()) }).collect()
}

/// Each rule that a chapter breaks once, with its distinct breaches and the parts that each holds for.
fn reservations(page: &Page) -> Fact {
    let mut rules: IndexMap<_, IndexMap<String, Vec<String>>> = IndexMap::new();
    for (id, reservation) in page.sheet.reservations() {
        let mut place = page.sheet.titles_of(id).into_iter();
        let rule = rules
            .entry((place.next(), reservation.clause.to_string(), page.printer().message(&reservation.remedy)))
            .or_default();
        let parts = rule.entry(page.breach(id, reservation)).or_default();
        parts.extend(place.next().filter(|part| !parts.contains(part)));
    }
    let listed = rules.into_iter().map(|((chapter, clause, remedy), breaches)| {
        let breaches = breaches.into_iter().map(|(breach, parts)| facts! { "incumplimiento" => breach, "partes" => parts });
        facts! { "capitulo" => chapter, "referencia" => clause, "remedio" => remedy, "casos" => breaches.collect::<Fact>() }
    });
    listed.collect()
}
