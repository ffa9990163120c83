//! The pages in the browser are those of the PDF, and each figure on them leads to its own result.

use std::path::Path;

use typst::layout::Transform;
use typst_layout::Page;

use super::projects_under;
use crate::Project;
use crate::annex::inspect::each_text;
use crate::annex::{Edition, Typesetter};

/// Each glyph's text, and the middle of its baseline.
fn glyphs(page: &Page) -> Vec<(String, [f64; 2])> {
    let mut all = Vec::new();
    each_text(&page.frame, Transform::identity(), &mut |text, [mut at, _]| {
        for glyph in &text.glyphs {
            let advance = glyph.x_advance.at(text.size);
            all.push((text.text[glyph.range()].to_owned(), [(at.x + advance / 2.0).to_pt(), at.y.to_pt()]));
            at.x += advance;
        }
    });
    all
}

#[test]
fn tracing_moves_no_glyph_and_each_spot_covers_a_figure_of_its_result() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures");
    for path in ["apoyo", "ribera", "terraplen"].into_iter().flat_map(|name| projects_under(&fixtures.join(name))) {
        let project = Project::load(&path).unwrap();
        let plain = project.annex(Edition::USUAL, &mut Typesetter::default()).unwrap().layout.document;
        let preview = project.preview(&mut Typesetter::default()).unwrap();
        let (sheet, printer, mut count) = (&project.sheet, project.printer().for_page(), 0);
        assert_eq!(plain.pages().len(), preview.leaves.len());
        for (leaf, expected) in preview.leaves.iter().zip(plain.pages()) {
            let page = preview.page(&leaf.key).unwrap();
            let all = glyphs(page);
            assert!(all == glyphs(expected), "{}, page {}", path.display(), page.number);
            for spot in preview.spots(page) {
                let [left, top, right, bottom] = spot.bounds;
                let under = all.iter().filter(|(_, [x, y])| (left..right).contains(x) && (top..bottom).contains(y));
                let digits = |text: &str| text.replace(|sign: char| !sign.is_ascii_digit(), "");
                let covered = digits(&under.map(|(text, _)| text.as_str()).collect::<String>());
                let of_value = sheet
                    .find(&spot.id)
                    .map(|value| [printer.figure(value), printer.fixed(value.value, sheet.entry(value).measure)]);
                let of_check = sheet
                    .check(&spot.id)
                    .map(|check| printer.check_figures(check))
                    .map(|all| [all.value, all.limit, all.utilisation]);
                let mut figures = of_value.into_iter().flatten().chain(of_check.into_iter().flatten());
                assert!(figures.any(|figure| covered.contains(&digits(&figure.number()))), "{}: {covered}", spot.id);
                count += 1;
            }
        }
        assert!(count > 3 * preview.leaves.len(), "{}: {count}", path.display());
    }
}
