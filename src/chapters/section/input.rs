//! A section's data, read and checked against each other.

use indexmap::IndexSet;

use super::cases;
use super::keys::*;
use crate::calc::prelude::*;
use crate::chapters::{Input, Site, part_title, parts_or_self};
use crate::concrete::solid::{Cage, Case, Element, Face, Form, Hoops, Kind, Member, Options, Row};
use crate::concrete::{Code, Spec, Specs, Supply};
use crate::diagnostic::Span;
use crate::input::{Fields, Key, Reader, Table};

pub struct Sections {
    pub specs: Vec<Spec>,
    pub sections: Vec<Section>,
}

pub struct Section {
    pub id: String,
    pub title: String,
    /// Its position among the chapter's materials.
    pub materials: usize,
    /// Its axial forces are as written, which may be with `pulls_positive`.
    pub member: Member,
    pub pulls_positive: bool,
    /// The project says what it is part of, or how it buckles.
    pub is_declared: bool,
    /// The numbers of its cases, which have a table of their own.
    pub tabled: Vec<Quantity>,
}

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let parts = parts_or_self(table, &ZONES);
    let zones: IndexSet<_> = parts.iter().filter(|part| part.is_part()).map(Fields::name).collect();
    let mut specs = Specs::read(r, table, &parts, site.code, &LIFE);
    let read = |part: &Fields| {
        let (materials, title) = (specs.of(r, part), part_title(r, part, "Sección"));
        Section::read(r, part, (title, materials), site.code, &zones)
    };
    let sections = parts.iter().map(read).collect();
    Box::new(Sections { specs: specs.all, sections })
}

/// Refuses a key that does not fit, if it is written.
fn refuse(r: &mut Reader, fields: &Fields, key: &Key, why: &str) {
    if let Some(field) = fields.get(key) {
        r.error(field.span, format!("«{}» {why}", key.name), "quítelo");
    }
}

impl Section {
    fn read(
        r: &mut Reader,
        fields: &Fields,
        (title, materials): (String, usize),
        code: Code,
        zones: &IndexSet<&str>,
    ) -> Self {
        let form = form(r, fields);
        let (element, bars) = (element(r, fields, form), fields.merged(&REINFORCEMENT));
        let (cage, hoops) = (cage(r, &bars, form, element), Supply::read(&bars, &LINKS, Hoops::parse));
        if matches!(form, Form::Round(_)) && hoops.is_some_and(|hoops| hoops.get().legs != [2, 2]) {
            r.error(bars.span_of(&LINKS), "un cerco circular tiene dos ramas", "quite el número de ramas");
        }
        let cases = cases::read(r, fields, zones);
        refuse_forces(r, &cases, element);
        let cases: Vec<_> = cases.into_iter().map(|(_, case)| case).collect();
        let options = options(r, fields, form, element, code);
        let rows = |face: Face| {
            cage.iter()
                .find(|(one, _)| *one == face)
                .map(|(_, rows)| rows.iter().map(|row| row.get()).collect::<Vec<_>>())
        };
        if fields.has(&BUCKLING) && rows(Face::Bottom) != rows(Face::Top) {
            r.error(
                fields.span_of(&BUCKLING),
                "el pandeo solo se calcula con armadura simétrica",
                "dé las mismas barras arriba y abajo",
            );
        }
        let forces =
            |case: &Case| [case.axial, case.torque].into_iter().chain(case.moments).chain(case.shears).flatten();
        Self {
            id: fields.id.clone(),
            title,
            materials,
            tabled: cases.iter().flat_map(forces).chain(fields.all_quantities(&[CASES])).collect(),
            member: Member { form, element, cage, hoops, options, cases },
            pulls_positive: fields.has(&AXIAL_SIGN) && r.choice(fields, &AXIAL_SIGN) == "traccion",
            is_declared: fields.has(&ELEMENT) || fields.has(&BUCKLING),
        }
    }
}

fn form(r: &mut Reader, fields: &Fields) -> Form {
    let wins = |r: &mut Reader, key: &Key| {
        fields.one_of(r, &[&DIAMETER, key]).is_some_and(|(won, _)| won.name == DIAMETER.name)
    };
    if [WIDTH, DEPTH_KEY, FLANGE].map(|key| wins(r, &key)) == [true; 3] {
        return Form::Round(r.quantity(fields, &DIAMETER));
    }
    let [width, depth] = [WIDTH, DEPTH_KEY].map(|key| r.quantity(fields, &key));
    let flange = fields.table(&FLANGE).map(|table| {
        let [wide, thick] = FLANGE_PARTS.map(|key| r.quantity(&table, &key));
        if wide.value <= width.value + 1e-9 {
            r.error(
                table.span_of(&FLANGE_PARTS[0]),
                "el ala no es más ancha que el alma",
                format!("debe pasar de {width}; si no hay ala, quítela"),
            );
        }
        if thick.value >= depth.value / 2.0 - 1e-9 {
            r.error(
                table.span_of(&FLANGE_PARTS[1]),
                "el ala ocupa medio canto o más",
                format!("debe ser menor que la mitad de {depth}"),
            );
        }
        [wide, thick]
    });
    Form::Straight { width, depth, flange }
}

fn element(r: &mut Reader, fields: &Fields, form: Form) -> Element {
    let is_round = matches!(form, Form::Round(_));
    let element = match r.choice_or(fields, &ELEMENT, if is_round || fields.has(&BUCKLING) { "pilar" } else { "viga" })
    {
        "losa" => Element::Slab,
        "pilar" => Element::Column,
        "pilote" => Element::Pile { is_cased: r.flag(fields, &CASED) },
        _ => Element::Beam,
    };
    let is_pile = matches!(element, Element::Pile { .. });
    let misfit = match form {
        Form::Round(_) if !element.is_column() => {
            Some(("una sección circular es de un pilar o de un pilote", "cambie «elemento»"))
        }
        Form::Straight { flange: Some(_), .. } if element != Element::Beam => {
            Some(("una sección en T es de una viga, y no pandea", "quite «elemento» y «longitud_pandeo»"))
        }
        Form::Straight { .. } if is_pile => {
            Some(("un pilote es circular", "dé su «diametro», o calcúlelo como \"pilar\""))
        }
        _ => None,
    };
    if let Some((cause, remedy)) = misfit {
        r.error(fields.span_of(if fields.has(&ELEMENT) { &ELEMENT } else { &BUCKLING }), cause, remedy);
    } else if !element.is_column() {
        refuse(r, fields, &BUCKLING, "es de pilares y pilotes");
    }
    if !is_pile {
        refuse(r, fields, &CASED, "es de un pilote");
    }
    element
}

fn cage(r: &mut Reader, bars: &Fields, form: Form, element: Element) -> Cage {
    let (is_round, mut cage) = (matches!(form, Form::Round(_)), Cage::new());
    for (face, key, field) in
        Face::ALL.into_iter().zip(FACES).filter_map(|(face, key)| Some((face, key, bars.get(&key)?)))
    {
        let rows: Vec<_> =
            field.list().iter().filter_map(|item| Some((Row::parse(item.text()?).ok()?, item.span))).collect();
        if (face == Face::Ring) != is_round {
            refuse(
                r,
                bars,
                &key,
                if is_round {
                    "no es de una sección circular, que solo tiene «perimetral»"
                } else {
                    "es de una sección circular"
                },
            );
        } else if field.list().is_empty() || rows.len() > 6 {
            r.error(field.span, "una cara tiene de 1 a 6 capas", "dé sus barras, de fuera adentro");
        }
        let fewest = [2, 2, 1, 6][face as usize];
        for (row, span) in &rows {
            match row {
                Row::Counted { count, .. } if *count < fewest => r.error(
                    *span,
                    format!("aquí hacen falta al menos {fewest} barras"),
                    "dé el número total, no el de un metro",
                ),
                Row::Spaced(_) if element != Element::Slab || face == Face::Sides => {
                    r.error(
                        *span,
                        "solo las caras de una losa se arman por separación",
                        "dé el número total de barras, como \"6Ø20\"",
                    );
                }
                _ => {}
            }
        }
        cage.push((face, rows.into_iter().map(|(row, span)| Supply::Given(row, span)).collect()));
    }
    let has = |face: Face| bars.has(&FACES[face as usize]);
    if !is_round
        && !cage.is_empty()
        && (has(Face::Sides) || element.is_column())
        && !(has(Face::Bottom) && has(Face::Top))
    {
        let cause = if has(Face::Sides) {
            "las barras laterales van entre las inferiores y las superiores"
        } else {
            "un pilar lleva barras en sus dos caras"
        };
        r.error(bars.span, cause, "dé «inferior» y «superior»");
    }
    cage
}

fn refuse_forces(r: &mut Reader, cases: &[(Span, Case)], element: Element) {
    let is_given = |force: Option<Quantity>| force.is_some_and(|force| force.value.abs() > 0.0);
    for (span, case) in cases.iter().filter(|_| element == Element::Slab) {
        if [case.moments[1], case.shears[1], case.torque].into_iter().any(is_given) {
            let remedy = "quite momento_y, cortante_x y torsor, o calcúlela como \"viga\"";
            r.error(*span, "una losa solo se calcula con axil, momento_x y cortante_y", remedy);
        }
    }
}

fn options(r: &mut Reader, fields: &Fields, form: Form, element: Element, code: Code) -> Options {
    let (is_round, is_ce) = (matches!(form, Form::Round(_)), code == Code::Ce2021);
    let by_axis = fields
        .table(&BUCKLING)
        .map_or([fields.optional(&BUCKLING); 2], |table| BUCKLING_BY_AXIS.map(|key| table.optional(&key)));
    let longest =
        by_axis.into_iter().flatten().reduce(|longest, next| if next.value > longest.value { next } else { longest });
    if fields.table(&BUCKLING).is_some() && longest.is_none() {
        r.error(
            fields.span_of(&BUCKLING),
            "«longitud_pandeo» no da ninguna longitud",
            "escriba { x = \"… m\", y = \"… m\" }, o quítela",
        );
    }
    // A chapter may hold these for those of its parts that use them.
    let mut of_use = |key: Key, applies: bool, why: &str| {
        if !applies && fields.own(&key).is_some() {
            refuse(r, fields, &key, why);
        }
        (applies && (fields.has(&key) || !key.default_text().is_empty())).then(|| r.quantity(fields, &key))
    };
    let (buckles, slender) = (is_ce && longest.is_some(), "solo interviene en el pandeo, y con el Código Estructural");
    let has_links = element != Element::Slab || fields.merged(&REINFORCEMENT).has(&LINKS);
    Options {
        buckling: if is_round { [longest, None] } else { by_axis },
        length: of_use(REAL_LENGTH, buckles, slender),
        creep: of_use(CREEP, buckles, slender),
        curvature: of_use(CURVATURE, buckles, slender),
        cot_theta: of_use(COT_THETA, is_ce && has_links, "solo interviene con cercos, y con el Código Estructural"),
        least_ratio: fields.optional(&LEAST_RATIO),
        web_share: of_use(WEB_SHARE, is_round, "es de una sección circular"),
        hoop_share: of_use(HOOP_SHARE, is_round, "es de una sección circular"),
    }
}

impl Section {
    /// With compression positive.
    pub fn compressed(&self, s: &mut Scope) -> Member {
        let mut member = self.member.clone();
        for case in member.cases.iter_mut().filter(|_| self.pulls_positive) {
            case.axial = s.at(&case.name).derive_if_any(
                "compresion",
                "N_com",
                FORCE,
                "Axil, positivo si comprime",
                -term(case.axial.and_then(Quantity::nonzero)),
            );
        }
        member
    }

    /// What the forces leave in doubt. `fcd` is the ordinary one.
    pub fn review(&self, s: &mut Scope, member: &Member, fcd: Quantity) {
        let ultimate = || member.cases.iter().filter(|case| case.kind.is_ultimate());
        let area = s.sheet.find(&crate::calc::join(s.id(), "area")).map_or(f64::MAX, |area| area.value);
        if !self.is_declared
            && let Some(case) = ultimate().find(|case| !at_most(term(case.axial).value(), 0.1 * area * fcd.value))
        {
            let remedy = "dé su «longitud_pandeo»; o diga su «elemento», si los esfuerzos ya son de segundo orden";
            s.refuse(format!("con el axil de «{}» la pieza puede pandear", case.title), remedy);
        }
        let (is_column, is_pressed) =
            (member.element == Element::Column, ultimate().any(|case| term(case.axial).value() > 0.0));
        let sides = if let Form::Straight { width, depth, .. } = member.form { width.value / depth.value } else { 1.0 };
        let axes = &member.options.buckling[..if member.is_round() { 1 } else { 2 }];
        let doubts = [
            (
                ultimate().next().is_none(),
                "No se ha dado ninguna combinación última, y no se comprueba la resistencia.".to_owned(),
            ),
            (
                member.cases.iter().all(|case| case.kind != Kind::Lasting),
                "No se ha dado ninguna combinación casi permanente, y no se comprueba la fisuración.".to_owned(),
            ),
            (
                is_column && is_pressed && axes.contains(&None),
                hinted(
                    "No se calcula el pandeo respecto a todos los ejes: los esfuerzos deben incluir el segundo orden.",
                    "Puede darse «longitud_pandeo».",
                ),
            ),
            (
                is_column && !(0.25 - 1e-9..=4.0 + 1e-9).contains(&sides),
                "Un lado del pilar pasa de cuatro veces el otro, y le corresponden las reglas de armado de un muro."
                    .to_owned(),
            ),
            (
                member.element.is_column() && member.cases.iter().all(|case| term(case.axial).value() < 0.0),
                hinted(
                    "Todas las combinaciones traccionan la pieza.",
                    "Si los axiles son de un programa con la tracción positiva, revise «axil_positivo».",
                ),
            ),
        ];
        doubts.into_iter().filter(|(applies, _)| *applies).for_each(|(_, doubt)| s.warn(doubt));
    }
}
