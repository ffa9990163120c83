//! Writes shapes as SVG, on a sheet just large enough for them.

use std::fmt::Write;

use super::labels::{FONT_SIZE, INDEX_SCALE, Run, Text};
use super::{Drawing, Point, Shape};

const BORDER: f64 = 0.6;

pub(super) fn write(shapes: &[Shape]) -> Drawing {
    let corners: Vec<Point> = shapes.iter().flat_map(extent).collect();
    let bound =
        |along: fn(&Point) -> f64, pick: fn(f64, f64) -> f64| corners.iter().map(along).reduce(pick).unwrap_or(0.0);
    let (left, top) = (bound(|point| point.x, f64::min) - BORDER, bound(|point| point.y, f64::max) + BORDER);
    let width = bound(|point| point.x, f64::max) + BORDER - left;
    let height = top - bound(|point| point.y, f64::min) + BORDER;
    let on_sheet = |point: Point| (point.x - left, top - point.y);

    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width:.2} {height:.2}' font-family='Libertinus Serif' \
         font-size='{FONT_SIZE}' text-anchor='middle' stroke-linejoin='round' xml:space='preserve'>"
    );
    for shape in shapes {
        match shape {
            Shape::Path { points, fill, pen, closed } => {
                svg += "<path d='M";
                for (x, y) in points.iter().copied().map(on_sheet) {
                    _ = write!(svg, "{x:.2} {y:.2} ");
                }
                let (colour, width, dashes) = pen.stroke();
                let end = if *closed { "Z" } else { "" };
                _ = write!(svg, "{end}' fill='{}' stroke='{colour}' stroke-width='{width}'", fill.colour());
                if !dashes.is_empty() {
                    _ = write!(svg, " stroke-dasharray='{dashes}'");
                }
                svg += "/>";
            }
            Shape::Dot { centre, radius } => {
                let (x, y) = on_sheet(*centre);
                _ = write!(svg, "<circle cx='{x:.2}' cy='{y:.2}' r='{radius:.2}'/>");
            }
            Shape::Words { text, area } => {
                let (x, y) = on_sheet(area.centre.moved(0.0, -0.28 * FONT_SIZE));
                _ = write!(svg, "<text x='{x:.2}' y='{y:.2}'>{}</text>", spans(text));
            }
        }
    }
    Drawing { svg: svg + "</svg>", width_mm: width }
}

fn extent(shape: &Shape) -> Vec<Point> {
    match shape {
        Shape::Path { points, .. } => points.clone(),
        Shape::Dot { centre, radius } => vec![centre.moved(-radius, -radius), centre.moved(*radius, *radius)],
        Shape::Words { area, .. } => {
            vec![
                area.centre.moved(-area.half_width, -area.half_height),
                area.centre.moved(area.half_width, area.half_height),
            ]
        }
    }
}

fn spans(text: &Text) -> String {
    let spans = text.0.iter().map(|(run, words)| {
        let words = words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        match run {
            Run::Plain => words,
            Run::Italic => format!("<tspan font-style='italic'>{words}</tspan>"),
            Run::Index => {
                format!("<tspan font-size='{:.2}' baseline-shift='-0.5'>{words}</tspan>", FONT_SIZE * INDEX_SCALE)
            }
        }
    });
    spans.collect()
}
