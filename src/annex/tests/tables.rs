//! Tables that are laid out a row at a time look as Typst's own would.

use std::path::Path;

use typst::layout::{Frame, FrameItem, Point};

use crate::Project;
use crate::annex::layout::files_of;
use crate::annex::{Edition, Typesetter, compose};

/// Any show rule for tables leaves them all to Typst.
const LEFT_TO_TYPST: &str = "#show table: it => it\n";

const AWKWARD: &str = r#"
#set page(width: 90mm, height: 60mm, margin: 5mm)
#set table.cell(breakable: false)
#let n = counter("n")
#let sample(..more) = align(center, table(
  columns: (9mm, 1fr, 2fr), align: (right + top, center + horizon, left + bottom), stroke: (bottom: 0.3pt), ..more,
  table.header(table.cell(rowspan: 2)[$σ_"máx"$], table.cell(colspan: 2)[*Dos*], [a], [b]),
  ..range(12).map(row => (str(row * 371) + ",5", "−" + str(row), "palabra " * row)).flatten(),
  "1234567890123", "12,", [], table.cell(fill: red)[1], [2], [3], table.hline(stroke: 2pt),
  n.step() + context n.display(), [x], table.cell(inset: 10%)[y], table.footer[1][2][3],
))
#sample()
#sample(gutter: 1mm)
#text(font: "New Computer Modern", tracking: 0.2pt, number-type: "old-style", sample(stroke: 1pt))
#[#show table.cell: set text(0.7em)
#sample()]
#[#show regex("\d"): strong
#sample()]
"#;

/// What is drawn and where.
type Mark = (String, [f64; 2]);

fn marks(frame: &Frame, origin: Point, found: &mut Vec<Mark>) {
    for (position, item) in frame.items() {
        let mut at = origin + *position;
        let mut mark = |what: String, at: Point| found.push((what, [at.x.to_pt(), at.y.to_pt()]));
        match item {
            FrameItem::Text(text) => {
                for glyph in &text.glyphs {
                    mark(format!("{} {:?} {:?}", glyph.id, text.size, text.fill), at);
                    at.x += glyph.x_advance.at(text.size);
                }
            }
            // A fill is one rectangle to a row, and not one to a cell.
            FrameItem::Shape(shape, _) if shape.stroke.is_some() => {
                mark(format!("{:?} {:?}", shape.geometry, shape.stroke), at)
            }
            FrameItem::Image(_, size, _) => mark(format!("{size:?}"), at),
            FrameItem::Group(group) => marks(&group.frame, at, found),
            _ => {}
        }
    }
}

#[test]
fn every_glyph_rule_and_picture_falls_where_typst_would_put_it() {
    let project = Project::load(Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/ifema/ifema.toml")).unwrap();
    for source in [AWKWARD.to_owned(), compose::annex(&project, Edition::default()).unwrap().source] {
        let [quick, own] = ["", LEFT_TO_TYPST].map(|rule| {
            let layout = Typesetter::default().lay_out(format!("{rule}{source}"), files_of(&project, None)).unwrap();
            let pages = layout.document.pages().iter().map(|page| {
                let mut found = Vec::new();
                marks(&page.frame, Point::zero(), &mut found);
                found
            });
            pages.collect::<Vec<_>>()
        });
        assert!(quick.len() == own.len() && quick.len() > 5);
        for (page, (quick, own)) in quick.iter().zip(&own).enumerate() {
            let is_same =
                |(a, b): &(&Mark, &Mark)| a.0 == b.0 && (a.1[0] - b.1[0]).abs() + (a.1[1] - b.1[1]).abs() < 1e-6;
            let first = quick.iter().zip(own).find(|pair| !is_same(pair));
            assert!(first.is_none() && quick.len() == own.len(), "page {}: {first:?}", page + 1);
        }
    }
}
