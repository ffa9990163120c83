//! A cap's CAD sheet: a plan of its bands and of each mat, a section along each axis, and each bent bar apart.

use super::Designed;
use super::figures::row;
use super::shape::{Cap, END_COVER};
use super::ties::{Band, Truss};
use crate::cad::{Layer, Plate, View};
use crate::calc::numeric::first_greatest;
use crate::calc::{Quantity, join};
use crate::concrete::schedule::{AXIS_NOTE, Bend, Form, LINK_NOTE, ScheduledBar};
use crate::concrete::slab::STUB;
use crate::drawing::Direction::{Down, Left};
use crate::drawing::geometry::{Line, XY, about, between, clipped, distance, shifted, sides, spread, stretch};
use crate::print::Printer;

/// The bars of one mark, in plan.
struct Laid<'a> {
    bar: &'a ScheduledBar,
    lines: Vec<Line>,
    /// What its mark adds in plan.
    words: &'static str,
    /// Of their axis, over the base.
    level: f64,
    /// They are all as long as the schedule says, and not just on average.
    is_exact: bool,
}

fn bend(bar: &ScheduledBar) -> Option<&Bend> {
    if let Form::Bent { bend, .. } = &bar.form { Some(bend) } else { None }
}

/// Of a bar with a hook at each end, or with none.
fn straight(bar: &ScheduledBar) -> Option<Quantity> {
    bend(bar).map(|bend| bend.legs[bend.legs.len() / 2].length)
}

impl Cap {
    /// The cap with its piles and its support.
    fn plan_view(&self, title: &str) -> View {
        let (group, mut view, [x, y]) = (&self.group, View::new(title), [0, 1].map(|axis| self.edges(axis)));
        view.ring(Layer::Outline, &group.outline());
        for [x, y] in group.piles.iter().map(|pile| pile.map(|coordinate| coordinate.value)) {
            match group.is_square {
                true => view.rectangle(Layer::Hidden, about(x, self.pile_width()), about(y, self.pile_width())),
                false => view.circle(Layer::Hidden, [x, y], group.diameter.value, group.diameter),
            }
        }
        self.brief.support.draw_plan(&mut view, group.sides);
        let whole = |axis: usize| (!group.is_triangle).then_some(group.sides[axis]);
        view.chain(&self.stops(0, x).map(|along| [along, y[0]]).collect::<Vec<_>>(), Down);
        view.chain(&self.stops(1, y).map(|along| [x[0], along]).collect::<Vec<_>>(), Left);
        if group.is_triangle {
            view.dimension([0, 1].map(|pile| [group.piles[pile][0].value, y[0]]), Down, 2, group.spacing[0]);
        }
        view.dimension(x.map(|along| [along, y[0]]), Down, 2 + u8::from(group.is_triangle), whole(0));
        view.dimension(y.map(|along| [x[0], along]), Left, 2, whole(1));
        view
    }

    fn stops(&self, axis: usize, [from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
        [from].into_iter().chain(self.axes(axis)).chain([to])
    }

    /// The axis of a ring of skin steel, from a corner and back to it.
    fn ring(&self) -> Vec<XY> {
        let outline = self.group.outline();
        let inset = sides(&outline).filter_map(|side| self.clipped(shifted(side, END_COVER)));
        let mut corners: Vec<_> = inset.map(|[from, _]| from).collect();
        corners.extend(corners.first().copied());
        corners
    }
}

impl Designed {
    /// Of the axis of its bottom bars, over its base, in metres.
    pub fn bottom_level(&self) -> f64 {
        self.prepared.cap.group.thickness.value - self.prepared.cap.brief.depth.value
    }

    fn top_level(&self) -> f64 {
        self.prepared.cap.group.thickness.value - END_COVER
    }

    pub fn plates(&self, printer: &Printer) -> [Plate; 2] {
        let prepared = &self.prepared;
        let bands =
            prepared.truss.iter().flat_map(|truss| truss.bands.iter().filter_map(|band| self.band(truss, band)));
        let layers = [bands.collect(), self.mats(false), self.mats(true)];
        let mut views = Vec::new();
        for (title, laid) in
            ["Planta: bandas", "Planta: parrilla inferior", "Planta: parrilla superior"].iter().zip(&layers)
        {
            views.extend((!laid.is_empty()).then(|| self.plan(title, laid)));
        }
        self.draw_ring(&mut views[0]);
        let mut sections: Vec<_> = (0..2).map(|axis| self.section(axis, layers.iter().flatten())).collect();
        let is_uneven =
            |bar: &ScheduledBar| layers.iter().flatten().any(|laid| !laid.is_exact && laid.bar.mark == bar.mark);
        sections.extend(self.schedule.0.iter().filter(|bar| !is_uneven(bar)).filter_map(|bar| bar.apart(printer)));
        [("Encepado: plantas", views), ("Encepado: secciones", sections)].map(|(subject, views)| {
            let table = self.schedule.table(printer, "Despiece del encepado");
            Plate::new(&self.id, subject, views).with_tables([table]).with_notes(self.notes())
        })
    }

    fn notes(&self) -> Vec<String> {
        let (prepared, cap) = (&self.prepared, &self.prepared.cap);
        let mut notes = vec![
            AXIS_NOTE.to_owned(),
            "En planta, x va hacia la derecha, e y, hacia arriba.".to_owned(),
            "Las bandas y la parrilla inferior se dibujan en una sola capa, con su eje en el canto útil de cálculo. \
             Al montarlas unas sobre otras, su centro no debe quedar más alto."
                .to_owned(),
            "Las jaulas de los pilotes y las esperas del soporte no se dibujan ni se miden aquí.".to_owned(),
        ];
        if let Some(bar) = prepared.truss.as_ref().and_then(|truss| row(&self.schedule, truss.hangers.place.name())) {
            notes.push(format!(
                "Los cercos de la marca {} se reparten por igual a lo largo de todas las bandas.",
                bar.mark
            ));
        }
        let links = prepared.mats.iter().filter_map(|mat| row(&self.schedule, &join(mat.name(), "cercos")));
        let links: Vec<_> = links
            .map(|bar| {
                format!(
                    "Los cercos de cortante de la marca {} van en toda la planta, y solo se dibujan aparte.",
                    bar.mark
                )
            })
            .collect();
        notes.extend((prepared.truss.is_some() || !links.is_empty()).then(|| LINK_NOTE.to_owned()));
        notes.extend(links);
        if cap.group.is_triangle {
            notes.push(
                "Las barras de las parrillas son de longitud variable. El despiece las mide como las de un cuadrado \
                 de igual superficie: sirve para medir, no para cortar."
                    .to_owned(),
            );
        }
        notes
    }

    /// Its bars lie within its links.
    fn band(&self, truss: &Truss, band: &Band) -> Option<Laid<'_>> {
        let bar = row(&self.schedule, band.bars.place.name())?;
        let (length, width) =
            (straight(bar)?.value, truss.width.value - truss.hangers.diameter.value - bar.diameter.value);
        let lines = self.prepared.cap.courses(band).into_iter().flat_map(|course| {
            let axis = about(0.5, length / distance(course[0], course[1])).map(|share| between(course, share));
            spread(about(0.0, width), band.bars.supply.get().count).map(move |offset| shifted(axis, offset))
        });
        Some(Laid { bar, words: "en cada banda", lines: lines.collect(), level: self.bottom_level(), is_exact: true })
    }

    fn mats(&self, is_top: bool) -> Vec<Laid<'_>> {
        let (cap, level) = (&self.prepared.cap, if is_top { self.top_level() } else { self.bottom_level() });
        let mats = self.prepared.mats.iter().filter(|mat| mat.is_top == is_top);
        let laid = mats.filter_map(|mat| {
            let bar = row(&self.schedule, mat.name())?;
            Some(Laid {
                bar,
                words: ["según x", "según y"][mat.axis],
                lines: cap.mat_lines(mat),
                level,
                is_exact: !cap.group.is_triangle,
            })
        });
        laid.collect()
    }

    fn plan(&self, title: &str, all: &[Laid]) -> View {
        let mut view = self.prepared.cap.plan_view(title);
        for Laid { bar, lines, words, is_exact, .. } in all {
            lines.iter().for_each(|line| view.bar(Layer::Bars, line, &[], straight(bar).filter(|_| *is_exact)));
            let Some([from, to]) = lines.get(lines.len() * 3 / 4).copied() else { continue };
            let is_level = (to[0] - from[0]).abs() > (to[1] - from[1]).abs();
            view.mark(between([from, to], if is_level { 0.56 } else { 0.42 }), bar.tag().and(words));
        }
        view
    }

    /// Once round, and on for the lap that closes it.
    fn draw_ring(&self, view: &mut View) {
        let (Some(bar), ring) = (row(&self.schedule, self.prepared.skin.place.name()), self.prepared.cap.ring()) else {
            return;
        };
        let Some(first) = ring.first_chunk::<3>() else { return };
        let closing = stretch(&ring, [0.0, self.ring_lap.value]);
        view.bar(Layer::Links, &[&ring[..], &closing[..]].concat(), &bar.overlaps(), bar.length);
        view.mark(between([first[1], first[2]], 0.3), bar.tag());
    }

    /// Through the first row of piles; across a triangle, through its apex.
    fn section<'a>(&self, axis: usize, all: impl Iterator<Item = &'a Laid<'a>>) -> View {
        let (prepared, cap, h) = (&self.prepared, &self.prepared.cap, self.prepared.cap.group.thickness.value);
        let mut view = View::new(["Sección según x", "Sección según y"][axis]);
        let across = cap.group.piles[if cap.group.is_triangle { 2 * axis } else { 0 }][1 - axis].value;
        let chord = |cover: f64| {
            clipped(&cap.group.outline(), cover, cap.line(axis, across)).map(|line| line.map(|end| end[axis]))
        };
        let edges = chord(0.0).unwrap_or(cap.edges(axis));
        view.rectangle(Layer::Outline, edges, [0.0, h]);
        cap.brief.support.draw_foot(&mut view, axis, cap.group.sides, h);
        for pile in cap.group.piles.iter().filter(|pile| (pile[1 - axis].value - across).abs() < 1e-6) {
            let faces = about(pile[axis].value, cap.pile_width());
            faces.into_iter().for_each(|x| view.line(Layer::Adjoining, &[[x, -STUB], [x, 0.0]]));
        }
        all.for_each(|laid| laid.draw_in_section(&mut view, axis, across));

        let levels = [self.bottom_level(), self.top_level()];
        if let Some(truss) = &prepared.truss {
            let is_cut = |band: &Band| band.axis.map_or(axis == 1, |own| own != axis);
            let rows = cap.axes(axis).into_iter().take(if cap.group.is_triangle { 1 } else { usize::MAX });
            let links: Vec<_> =
                rows.filter(|_| truss.bands.iter().any(is_cut)).map(|row| about(row, truss.width.value)).collect();
            links.iter().for_each(|link| view.rectangle(Layer::Links, *link, levels));
            if let Some(([_, right], bar)) = links.last().zip(row(&self.schedule, truss.hangers.place.name())) {
                view.mark([*right, 0.35 * levels[0] + 0.65 * levels[1]], bar.tag().and("en total"));
            }
        }
        if let Some((bar, ends)) = row(&self.schedule, prepared.skin.place.name()).zip(chord(END_COVER)) {
            let heights: Vec<_> = spread(levels, prepared.skin.supply.get().count).collect();
            for centre in heights.iter().flat_map(|height| ends.map(|end| [end, *height])) {
                view.circle(Layer::Links, centre, bar.diameter.value, None);
            }
            view.mark([ends[1], heights[(heights.len() - 1) / 2]], bar.tag());
        }
        view.dimension([[edges[0], levels[0]], [edges[0], h]], Left, 1, cap.brief.depth);
        view.dimension([[edges[0], 0.0], [edges[0], h]], Left, 2, cap.group.thickness);
        view.dimension(edges.map(|x| [x, 0.0]), Down, 1, (!cap.group.is_triangle).then_some(cap.group.sides[axis]));
        view
    }
}

impl Laid<'_> {
    /// Those that the plane cuts; or, if they run along it, the nearest.
    fn draw_in_section(&self, view: &mut View, axis: usize, across: f64) {
        let Self { bar, level, is_exact, .. } = *self;
        let off = |line: &Line| line.map(|end| end[1 - axis] - across);
        let (along, crossing): (Vec<Line>, Vec<Line>) =
            self.lines.iter().partition(|line| (off(line)[0] - off(line)[1]).abs() < 1e-6);
        let share = 0.97 - 0.04 * bar.mark as f64;
        if let Some((line, bend)) = first_greatest(along, |line| -off(line)[0].abs()).zip(bend(bar)) {
            let ([from, to], rise) =
                (line.map(|end| end[axis]), if bend.legs.len() > 1 { bend.legs[0].length.value } else { 0.0 });
            let path = [[from, level + rise], [from, level], [to, level], [to, level + rise]];
            view.bar(
                Layer::Bars,
                &path,
                &if is_exact { bar.overlaps() } else { Vec::new() },
                is_exact.then_some(bar.length),
            );
            return view.mark([from + share * (to - from), level], bar.tag());
        }
        let cut = crossing.iter().map(|line| (line, off(line))).filter(|(_, [from, to])| from * to <= 0.0);
        let centres: Vec<_> = cut.map(|(line, [from, to])| [between(*line, from / (from - to))[axis], level]).collect();
        // A plane through a triangle misses some of its bars.
        let result = (centres.len() == self.lines.len() && is_exact).then_some(bar.diameter);
        centres.iter().for_each(|centre| view.circle(Layer::Bars, *centre, bar.diameter.value, result));
        centres
            .get((share.max(0.5) * centres.len() as f64) as usize)
            .into_iter()
            .for_each(|centre| view.mark(*centre, bar.tag()));
    }
}
