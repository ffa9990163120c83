//! A line of the section: typed, one level, or read from a survey's table.

use crate::calc::measure::{COUNT, LENGTH};
use crate::calc::{Origin, Quantity, join};
use crate::ground::slip::Line;
use crate::input::tabular::{Dialect, Source};
use crate::input::{Field, Item, Key, Reader, Shape};

const MOST_POINTS: usize = 500;
/// A table's points that move its line by less than this, in metres, are dropped.
const THINNING: f64 = 0.05;
const SURVEYED: Dialect = Dialect { program: "", headings: &[("x", "distancia"), ("y", "cota")], needs: &[] };
const COLUMNS: [Key; 2] =
    [Key::quantity("x", "x", LENGTH, "").required(), Key::quantity("y", "y", LENGTH, "").required()];

/// `None` after an error.
pub fn line(r: &mut Reader, key: &Key, field: &Field) -> Option<Line> {
    if let Item::Quantity(level) = field.item {
        return Some(Line::level(level.value));
    }
    if field.text().is_some() {
        return surveyed(r, key, field);
    }
    let Item::List(written) = &field.item else { return None };
    if !(2..=MOST_POINTS).contains(&written.len()) {
        r.error(
            field.span,
            format!("una línea lleva entre 2 y {MOST_POINTS} puntos"),
            "escríbala como [[0, 10], [20, 0]]",
        );
        return None;
    }
    let points = written
        .iter()
        .map(|point| Some(point.point()?.map(|coordinate| coordinate.value)))
        .collect::<Option<Vec<[f64; 2]>>>()?;
    if let Some(position) = points.windows(2).position(|pair| pair[1][0] < pair[0][0]) {
        r.error(
            written[position + 1].span,
            "este punto queda a la izquierda del anterior",
            "dé los puntos de izquierda a derecha",
        );
        return None;
    }
    Some(Line::through(points))
}

/// The points that are kept go on the sheet as typed ones would.
fn surveyed(r: &mut Reader, key: &Key, field: &Field) -> Option<Line> {
    let source = Source::of(r, field)?;
    let opened = r.open_table(&source, &COLUMNS, &[SURVEYED])?;
    let (table, mut points) = (r.rows(opened, &field.id)?, Vec::new());
    for row in &table.cells {
        let numbers = [0, 1].map(|axis| {
            let read = row[axis]
                .number(table.styles[axis])
                .map_err(|problem| r.errors.push(problem.at(row[axis].span)))
                .ok()?;
            if !key.range.contains(read.0) {
                r.error(row[axis].span, "esta coordenada está fuera de todo mapa", "revise la cifra y su unidad");
            }
            Some(read).filter(|_| key.range.contains(read.0))
        });
        points.push(([numbers[0]?, numbers[1]?], [row[0].span, row[1].span]));
    }
    let x = |point: &([(f64, _); 2], _)| point.0[0].0;
    if x(&points[0]) > x(&points[points.len() - 1]) {
        points.reverse();
    }
    if let Some(pair) = points.windows(2).find(|pair| x(&pair[1]) < x(&pair[0])) {
        r.error(
            pair[1].1[0],
            "este punto vuelve atrás",
            "ordene los puntos por su abscisa, en cualquiera de los dos sentidos",
        );
        return None;
    }
    let whole = Line::through(points.iter().map(|(numbers, _)| numbers.map(|(value, _)| value)).collect());
    let kept = (points.len() > 1).then(|| whole.simplified(THINNING)).filter(|kept| kept.0.len() <= MOST_POINTS);
    let Some(kept) = kept else {
        r.error(
            field.span,
            format!("una línea lleva entre 2 y {MOST_POINTS} puntos, una vez aligerada"),
            "revise la tabla",
        );
        return None;
    };
    if coordinates(r, field).is_empty() {
        let counts = [
            ("leidos", "n_leí", "puntos leídos", points.len()),
            ("conservados", "n_con", "puntos que se conservan", kept.0.len()),
        ];
        for (name, symbol, words, count) in counts {
            let count_key = Key::integer(
                name,
                symbol,
                COUNT,
                crate::calc::intern(&format!("Línea de una tabla: {words} ({})", key.description)),
            );
            r.input(&count_key, COUNT, &join(&field.id, name), count as f64, None, Origin::Given(field.span));
        }
        let chosen = whole.0.iter().zip(&points).filter(|(point, _)| kept.0.contains(point));
        for ((_, (numbers, spans)), number) in chosen.zip(1_usize..) {
            for (axis, symbol) in ["x", "y"].into_iter().enumerate() {
                let ((value, typed), key) = (numbers[axis], Key { symbol, shape: Shape::Point(2), ..*key });
                r.input(
                    &key,
                    LENGTH,
                    &format!("{}.{number}.{symbol}", field.id),
                    value,
                    Some(typed),
                    Origin::Given(spans[axis]),
                );
            }
        }
    }
    Some(kept)
}

/// Those of a line that has been read from a table.
pub fn coordinates(r: &Reader, field: &Field) -> Vec<Quantity> {
    let ids = (1_usize..).flat_map(|number| ["x", "y"].map(|axis| format!("{}.{number}.{axis}", field.id)));
    ids.map_while(|id| r.sheet.find(&id).filter(|_| field.text().is_some())).collect()
}
