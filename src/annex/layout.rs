//! Runs Typst in this process, at a [`Desk`].

use std::sync::Arc;

use comemo::Track;
use typst::diag::{SourceDiagnostic, SourceResult, Warned};
use typst::engine::{Engine, Route, Sink, Traced};
use typst::foundations::{Bytes, Output, StyleChain, Target, TargetElem};
use typst::introspection::{EmptyIntrospector, Introspector};
use typst::syntax::Source;
use typst::utils::Protected;
use typst::{World, WorldExt};
use typst_layout::{PagedDocument, PagedIntrospector};

use super::blame::Failure;
use super::breaks::{tightened, without_wasteful_breaks};
use super::edition::results_name;
use crate::Project;
use crate::input::picture::printable_files;
use crate::print::desk::Desk;

/// With more edits than this, parsing anew is quicker.
const MOST_EDITS: usize = 400;
/// Half the unchanged lines that one edit may span.
const NEAR: usize = 3;
/// In bytes of source: some 150 pages. A longer annex is not laid out again to fill a page, and keeps less in memory.
const LONG_SOURCE: usize = 3 << 19;
/// From nothing, Typst takes three passes to settle a document's contents and its numbers, and allows five.
const MOST_PASSES: usize = 5;
/// From where they last fell, one or two do.
const FEW_PASSES: usize = 2;

/// Pages, before any format is chosen for them.
pub struct Layout {
    pub document: PagedDocument,
    /// Typst's own, in English.
    pub warnings: Vec<String>,
    desk: Desk,
}

impl Layout {
    pub fn source(&self) -> &Source {
        &self.desk.main
    }

    /// Where in the source the errors of a later step come from.
    pub fn failure(&self, errors: &[SourceDiagnostic]) -> Failure {
        failure(&self.desk, errors)
    }
}

/// What Typst may read for an annex.
pub fn files_of(project: &Project, results: Option<&String>) -> Vec<(String, Bytes)> {
    let inputs = printable_files(&project.files).into_iter();
    inputs.chain(results.map(|results| (results_name(project), Bytes::from_string(results.to_owned())))).collect()
}

/// Remembers the last source. Typst reuses the layout of whatever was not edited in it.
#[derive(Default)]
pub struct Typesetter {
    last: Option<Source>,
    /// Where its headings, tables and figures fell.
    places: Option<Arc<PagedIntrospector>>,
}

impl Typesetter {
    /// For a process that builds again and again: drops what the last few builds did not use.
    pub fn forget_the_unused() {
        comemo::evict(3);
    }

    pub fn forget_all() {
        comemo::evict(0);
    }

    fn source(&mut self, text: String) -> Source {
        let Some(mut source) = self.last.take() else { return Desk::main_source(text) };
        let before = source.text().to_owned();
        let [old, new] = [&before, &text].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let changes = similar::capture_diff_slices(similar::Algorithm::Patience, &old, &new);
        // Each edit costs a pass over the text, so those a few lines apart are made as one.
        let groups = similar::group_diff_ops(changes, NEAR);
        if groups.len() > MOST_EDITS {
            source.replace(&text);
            return source;
        }
        let length = |lines: &[&str]| lines.iter().map(|line| line.len()).sum::<usize>();
        for group in groups.iter().rev() {
            let mut changed = group.iter().filter(|edit| edit.tag() != similar::DiffTag::Equal);
            let Some(first) = changed.next() else { continue };
            let last = changed.next_back().unwrap_or(first);
            let [from, to] = [first.old_range().start, last.old_range().end].map(|line| length(&old[..line]));
            source.edit(from..to, &new[first.new_range().start..last.new_range().end].concat());
        }
        // This changes nothing, unless an edit went astray.
        source.replace(&text);
        source
    }

    pub fn lay_out(&mut self, text: String, files: Vec<(String, Bytes)>) -> Result<Layout, Failure> {
        let mut layout = self.lay_out_once(text, files)?;
        if is_long(&layout.desk) {
            return Ok(layout);
        }
        // Each round takes a break out, so they come to an end.
        while let Some(text) = without_wasteful_breaks(layout.desk.main.text(), &layout.document) {
            drop(layout.document);
            layout = self.lay_out_once(text, layout.desk.files)?;
        }
        let Some(text) = tightened(layout.desk.main.text(), &layout.document) else { return Ok(layout) };
        let tight = self.lay_out_once(text, layout.desk.files.clone())?;
        Ok(if tight.document.pages().len() < layout.document.pages().len() { tight } else { layout })
    }

    fn lay_out_once(&mut self, text: String, files: Vec<(String, Bytes)>) -> Result<Layout, Failure> {
        let desk = Desk { main: self.source(text), files };
        self.last = Some(desk.main.clone());
        let settled = match self.places.take() {
            Some(places) => settled(&desk, Some(places), FEW_PASSES),
            None if is_long(&desk) => settled(&desk, None, MOST_PASSES),
            None => None,
        };
        let compiled = settled.unwrap_or_else(|| typst::compile(&desk));
        let document = compiled.output.map_err(|errors| failure(&desk, &errors))?;
        self.places = Some(document.introspector().clone());
        // What a drawing's foreign objects hold was judged when it was read. Typst gives its warnings no other name.
        let warnings = compiled.warnings.iter().map(|warning| warning.message.to_string());
        let warnings = warnings.filter(|message| !message.contains("foreign object")).collect();
        Ok(Layout { document, warnings, desk })
    }
}

fn is_long(desk: &Desk) -> bool {
    desk.main.text().len() > LONG_SOURCE
}

/// Lays the document out until its places hold still. `None` if so many passes do not do it, or if anything goes wrong.
/// With no places to start from, each step forgets what the next will not need.
fn settled(
    desk: &Desk,
    mut places: Option<Arc<PagedIntrospector>>,
    passes: usize,
) -> Option<Warned<SourceResult<PagedDocument>>> {
    let is_cold = places.is_none();
    let (world, library, traced, mut read) =
        ((desk as &dyn World).track(), desk.library(), Traced::default(), Sink::new());
    let content =
        typst_eval::eval(world, library, traced.track(), read.track_mut(), Route::default().track(), &desk.main)
            .ok()?
            .content();
    let (defaults, paged) = (StyleChain::new(&library.styles), TargetElem::target.set(Target::Paged).wrap());
    for pass in 0..passes {
        if is_cold {
            comemo::evict(pass.min(1));
        }
        let (mut sink, consulted) = (read.clone(), comemo::Constraint::new());
        let known = places.as_deref().map_or(&EmptyIntrospector as &dyn Introspector, |places| places);
        let introspector = Protected::new(known.track_with(&consulted));
        let mut engine = Engine {
            library,
            world,
            introspector,
            traced: traced.track(),
            sink: sink.track_mut(),
            route: Route::default(),
        };
        let document = PagedDocument::create(&mut engine, &content, defaults.chain(&paged)).ok()?;
        if consulted.validate(Output::introspector(&document)) {
            return sink.delayed().is_empty().then(|| Warned { output: Ok(document), warnings: sink.warnings() });
        }
        places = Some(document.introspector().clone());
    }
    None
}

pub fn failure(desk: &Desk, errors: &[SourceDiagnostic]) -> Failure {
    let (text, first) = (desk.main.text(), errors.first());
    let spans = first.into_iter().flat_map(|error| {
        [desk.range(error.span)].into_iter().chain(error.trace.iter().map(|step| desk.range(step.span)))
    });
    let lines = spans.flatten().map(|range| {
        let start = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        (text[start..].lines().next().unwrap_or_default().to_owned(), range.start - start..range.end - start)
    });
    Failure { message: first.map(|error| error.message.to_string()).unwrap_or_default(), lines: lines.collect() }
}
