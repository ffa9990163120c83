//! The field of application of the collections, and the groups and types by which their drawings are chosen.

use super::IIC;
use super::input::{Body, Bridge, Collection, Span, Support};
use crate::calc::Origin;
use crate::calc::prelude::*;
use crate::calc::unit::{DEGREE, DEGREES, KILOPOND_PER_CM2};

pub const WIDTHS: [f64; 3] = [7.0, 10.0, 12.0];
const PIER_HEIGHTS: [f64; 3] = [10.0, 20.0, 30.0];
const ABUTMENT_HEIGHTS: [f64; 3] = [5.75, 7.0, 8.0];
/// Allowable pressure in kp/cm² and friction in degrees, for soils A to D.
const SOILS: [(f64, f64); 4] = [(2.0, 22.0), (3.0, 25.0), (5.0, 30.0), (7.0, 35.0)];

/// Those of one support, where its data are given and within the field.
#[derive(Clone, Copy, Debug, Default)]
pub struct Classes {
    pub span_group: Option<Quantity>,
    pub height: Option<Quantity>,
    pub soil: Option<Quantity>,
}

impl Collection {
    /// The least span, and the greatest of each group.
    fn spans(self) -> (f64, [f64; 3]) {
        match self {
            Self::Ic => (15.0, [20.0, 29.0, 38.4]),
            Self::Iic => (18.4, [22.0, 34.0, 47.3]),
        }
    }
}

/// Records the first class, from 1, whose upper bound `figure` does not exceed.
fn class(s: &mut Scope, name: &str, description: &str, figure: Quantity, bounds: [f64; 3]) -> Option<Quantity> {
    let position = bounds.iter().position(|bound| at_most(figure.value, *bound))?;
    Some(s.record(name, "", COUNT, description, position as f64 + 1.0, Origin::Table(vec![figure])))
}

pub fn check(sheet: &mut Sheet, bridge: &Bridge) -> Vec<Classes> {
    let mut s = sheet.scope(&bridge.id);
    let Some(width) = bridge.width else { return Vec::new() };
    s.derive("ancho_estribo", "A_e", LENGTH, "Ancho del estribo", width + constant(1.0, METRE));
    let Some((collection, grade)) = bridge.collection else { return Vec::new() };
    s.warn("La Colección de 1986 se calculó con normas derogadas: estar en su campo de aplicación no acredita que se cumplan las vigentes.");
    if collection == Collection::Ic {
        s.warn("No se dispone de la memoria de la Colección IC: salvo las luces, los límites son los de la IIC.");
    }
    let mut s = s.citing(IIC.at("1.2"));
    let is_wide_enough = s.check_detailing("ancho_minimo", "Ancho mínimo", width, AtLeast, constant(WIDTHS[0], METRE));
    s.check_detailing("ancho_maximo", "Ancho máximo", width, AtMost, constant(WIDTHS[2], METRE));
    if let Some(next) = WIDTHS.into_iter().find(|next| is_wide_enough && at_most(width.value, *next)) {
        let next = s.record("ancho_tipo", "", LENGTH, "Ancho tipo", next, Origin::Table(vec![width]));
        if !at_most(next.value, width.value) {
            s.warn(format!("El ancho de {width} es intermedio: hay que adaptar los planos del de {next}."));
        }
    }
    let grade = s.record("grado_sismico", "G_s", COUNT, "Grado sísmico", grade as f64, Origin::Table(Vec::new()));
    s.check_detailing("grado_sismico", "Grado sísmico", grade, AtMost, 7.0);
    let heights = bridge.supports.iter().filter(|support| !support.is_abutment).filter_map(|pier| pier.height);
    if let Some(tallest) = crate::calc::numeric::first_greatest(heights, |height| height.value) {
        class(&mut s, "grupo_pilas", "Grupo de pilas", tallest, PIER_HEIGHTS);
    }
    let seats = bridge.mechanics.iter().flat_map(|mechanics| &mechanics.seats);
    let shafts: Vec<_> =
        seats.filter_map(|seat| if let Body::Pier(shaft) = &seat.body { Some(shaft) } else { None }).collect();
    if shafts.iter().any(|shaft| !shaft.has_section_of(shafts[0])) {
        s.warn("Las pilas tienen secciones distintas, y la Colección da a todas la del grupo de la más alta.");
    }
    if bridge.mechanics.is_none() {
        s.warn("No se han dado los apoyos: quedan sin comprobar las acciones horizontales que admite la Colección.");
    }

    for span in &bridge.spans {
        check_span(&mut sheet.scope(&span.part.id).citing(IIC.at("1.2")), span, collection);
    }
    let classes = bridge.supports.iter().enumerate().map(|(position, support)| {
        let span = bridge.spans[position.saturating_sub(1)].length;
        check_support(&mut sheet.scope(&support.part.id).citing(IIC.at("1.2")), support, span, collection)
    });
    classes.collect()
}

fn check_span(s: &mut Scope, Span { length, radius, .. }: &Span, collection: Collection) {
    let (least, groups) = collection.spans();
    s.check_detailing("luz_minima", "Luz mínima", *length, AtLeast, constant(least, METRE));
    s.check_detailing("luz_maxima", "Luz máxima", *length, AtMost, constant(groups[2], METRE));
    let Some(radius) = radius else {
        return s.warn("No se ha dado radio en planta: el vano se toma recto, y no se comprueba el radio mínimo.");
    };
    let radii = [(24.0, 120.0), (26.0, 150.0), (29.0, 200.0), (33.0, 250.0), (36.0, 300.0)];
    let least = radii.into_iter().find(|(span, _)| at_most(length.value, *span)).map_or(350.0, |(_, radius)| radius);
    let least = s.record("radio_minimo", "R_mín", LENGTH, "Radio mínimo", least, Origin::Table(vec![*length]));
    s.check_detailing("radio", "Radio en planta", *radius, AtLeast, least);
}

fn check_support(s: &mut Scope, support: &Support, span: Quantity, collection: Collection) -> Classes {
    let mut classes = Classes::default();
    let (least, groups) = collection.spans();
    if support.is_abutment && at_most(least, span.value) {
        classes.span_group = class(s, "grupo_luces", "Grupo de luces", span, groups);
    }
    match support.height {
        Some(height) => {
            let bounds = if support.is_abutment { ABUTMENT_HEIGHTS } else { PIER_HEIGHTS };
            s.check_detailing("altura_maxima", "Altura máxima", height, AtMost, constant(bounds[2], METRE));
            if support.is_abutment {
                classes.height = class(s, "clase_altura", "Clase de altura", height, bounds);
            }
        }
        None => s.warn("No se ha dado la altura del estribo, que queda sin comprobar."),
    }
    let Some(allowable) = support.allowable else {
        s.warn("No se ha dado la tensión admisible: el terreno queda sin comprobar.");
        return classes;
    };
    let mut s = s.citing(IIC.at("1.6.1"));
    let by_friction = support.friction.map(|friction| friction / constant(SOILS[0].1, DEGREES));
    let ratios = [allowable / constant(SOILS[0].0, KILOPOND_PER_CM2)].into_iter().chain(by_friction);
    let quality = s.derive("terreno", "r_A", FACTOR, "Terreno frente al tipo A", crate::calc::prelude::least(ratios));
    s.check_detailing("terreno", "Terreno de tipo A o mejor", quality, AtLeast, 1.0);
    let is_reached = |(pressure, angle): &(f64, f64)| {
        at_most(pressure * KILOPOND_PER_CM2.scale, allowable.value)
            && support.friction.is_none_or(|friction| at_most(angle * DEGREE, friction.value))
    };
    classes.soil = SOILS.iter().rposition(is_reached).map(|position| {
        let origin = Origin::Table([allowable].into_iter().chain(support.friction).collect());
        s.record("tipo_terreno", "", COUNT, "Tipo de terreno (1 a 4: A a D)", position as f64 + 1.0, origin)
    });
    classes
}
