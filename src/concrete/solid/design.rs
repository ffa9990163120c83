//! A section from end to end: its bars, picked unless given; each case; and its links.

use super::bending::{self, Bent};
use super::gross::Gross;
use super::layout::Layout;
use super::links::Limits;
use super::member::{Cage, Case, Face, Kind, Member};
use super::notation::Hoops;
use super::proof::{self, Proof};
use super::service::{self, Served, Service};
use super::shear::Webs;
use super::slenderness::{self, Spread};
use super::solver::{Body, Law, Solution};
use super::{catalogue, detailing};
use crate::calc::join;
use crate::calc::numeric::first_greatest;
use crate::calc::prelude::*;
use crate::concrete::{Materials, Supply};

/// A plane that is drawn and proved: that of the case at that position.
pub struct Shown {
    pub case: usize,
    pub body: Body,
    pub law: Law,
    pub solution: Solution,
    pub proof: Proof,
}

pub struct Designed {
    pub id: String,
    pub member: Member,
    pub(super) layout: Layout,
    pub hoops: Option<Supply<Hoops>>,
    pub(super) law: Law,
    /// For each case, if it is an ultimate one; and if it is not.
    pub(super) bent: Vec<Option<Bent>>,
    pub(super) served: Vec<Option<Served>>,
    pub(super) is_cracked: bool,
    pub(super) at_failure: Option<Shown>,
    pub(super) in_service: Option<Shown>,
}

#[expect(clippy::large_enum_variant, reason = "most cases are of the large kind")]
enum Examined {
    Ultimate(Webs, Bent),
    Service(Served),
}

struct Examiner<'a> {
    gross: &'a Gross<'a>,
    service: Service,
}

/// Whether what `attempt` records is sound and holds, leaving aside the checks whose ids end as `ignored`.
fn holds(s: &mut Scope, ignored: &str, attempt: impl FnOnce(&mut Scope)) -> bool {
    s.trial(|s| {
        let (checks, refusals) = (s.sheet.check_count(), s.sheet.refusals().len());
        attempt(s);
        s.sheet.refusals().len() == refusals
            && s.sheet.checks_since(checks).all(|(id, check)| check.holds() || id.ends_with(ignored))
    })
}

/// Whether all the cases hold. One that does not is tried first the next time, which spares most of the work.
fn all_hold(order: &mut [usize], mut holds: impl FnMut(usize) -> bool) -> bool {
    let failing = order.iter().position(|case| !holds(*case));
    failing.inspect(|failing| order[..=*failing].rotate_right(1)).is_none()
}

/// The struts answer to the concrete alone, so no bars are picked for them.
const STRUTS: &str = ".torsion.bielas";

impl Examiner<'_> {
    fn examine(&self, s: &mut Scope, (layout, spreads): (&Layout, [Spread; 2]), position: usize) -> Examined {
        let (gross, case) = (self.gross, &self.gross.cases[position]);
        let s = &mut s.at(&case.name);
        if !case.kind.is_ultimate() {
            return Examined::Service(self.service.check(s, gross, layout, position));
        }
        let (sizes, webs) =
            (slenderness::sizes(s, gross, (layout, spreads), case), Webs::derive(s, gross, layout, case));
        let bent = bending::check(s, gross, layout, case, sizes, webs.torsion.and_then(|torsion| torsion.pull));
        Examined::Ultimate(webs, bent)
    }

    /// The first of the `cages` that serves for those cases, or else the last that fits.
    fn first(&self, s: &mut Scope, cages: Vec<Cage>, counts: impl Fn(&Case) -> bool) -> Cage {
        let (gross, mut fitting) = (self.gross, cages[0].clone());
        let mut order: Vec<_> = (0..gross.cases.len()).filter(|case| counts(&gross.cases[*case])).collect();
        for cage in cages {
            let serves = s.trial(|s| {
                let refusals = s.sheet.refusals().len();
                let layout = Layout::derive(s, gross, &cage);
                (s.sheet.refusals().len() == refusals).then(|| {
                    let spreads = slenderness::spreads(s, gross, &layout);
                    holds(s, STRUTS, |s| {
                        detailing::check(s, gross, &layout, gross.cases.iter().filter(|case| counts(case)))
                    }) && all_hold(&mut order, |case| {
                        holds(s, STRUTS, |s| _ = self.examine(s, (&layout, spreads), case))
                    })
                })
            });
            match serves {
                Some(true) => return cage,
                Some(false) => fitting = cage,
                None => {}
            }
        }
        fitting
    }

    /// A beam's bottom is picked first, under the lightest top.
    fn pick(&self, s: &mut Scope) -> Cage {
        let [bottoms, tops] = [Face::Bottom, Face::Top].map(|face| catalogue::cages(self.gross, face));
        if self.gross.member.element.is_column() {
            return self.first(s, bottoms, |_| true);
        }
        let cages = bottoms.into_iter().map(|bottom| [bottom, tops[0].clone()].concat());
        let bottom = self.first(s, cages.collect(), |case| term(case.moments[0]).value() >= 0.0);
        self.first(s, tops.into_iter().map(|top| [&bottom[..1], &top].concat()).collect(), |_| true)
    }
}

/// Returns the links, if there are any.
fn check_links(s: &mut Scope, gross: &Gross, layout: &Layout, cases: &[(&Case, &Webs)]) -> Option<Supply<Hoops>> {
    let limits = gross.member.has_hoops().then(|| Limits::derive(s, gross, layout, cases));
    let hoops = gross.member.hoops.or_else(|| {
        let (limits, mut order) = (limits.as_ref()?, (0..cases.len()).collect::<Vec<_>>());
        let catalogue = limits.catalogue(gross);
        let serves = |hoops: &&Hoops| {
            let (supply, checks) = (Supply::Picked(**hoops), s.sheet.check_count());
            s.trial(|s| {
                let legs = Some(limits.place(s, gross, supply));
                let is_detailed = s.sheet.checks_since(checks).all(|(_, check)| check.holds());
                is_detailed
                    && all_hold(&mut order, |case| {
                        holds(s, STRUTS, |s| {
                            cases[case].1.check(&mut s.at(&cases[case].0.name), gross, cases[case].0, legs)
                        })
                    })
            })
        };
        catalogue.iter().find(serves).or(catalogue.last()).copied().map(Supply::Picked)
    });
    let legs = limits.zip(hoops).map(|(limits, hoops)| limits.place(s, gross, hoops));
    cases.iter().for_each(|(case, webs)| webs.check(&mut s.at(&case.name), gross, case, legs));
    hoops
}

impl Designed {
    /// `None` if it is refused.
    pub fn derive(s: &mut Scope, member: &Member, materials: &Materials) -> Option<Self> {
        let refusals = s.sheet.refusals().len();
        materials.require_cover(s);
        let gross = &Gross::derive(s, member, materials);
        for slenderness in
            gross.slenderness.into_iter().flatten().filter(|ratio| !at_most(ratio.value, gross.code.pick(200.0, 100.0)))
        {
            let cause = format!(
                "con una esbeltez de {slenderness} no vale el método aproximado, que llega a {}",
                gross.code.pick(200, 100)
            );
            s.refuse(cause, "agrande la sección, o dé los esfuerzos de segundo orden sin «longitud_pandeo»");
        }
        let examiner = Examiner { gross, service: Service::derive(s, gross) };
        let cage = if member.cage.is_empty() && s.sheet.refusals().len() == refusals {
            examiner.pick(s)
        } else {
            member.cage.clone()
        };
        let layout = (!cage.is_empty())
            .then(|| Layout::derive(s, gross, &cage))
            .filter(|_| s.sheet.refusals().len() == refusals)?;
        let (materials, spreads) = (gross.materials(), slenderness::spreads(s, gross, &layout));
        s.derive(
            "compresion_maxima",
            "N_máx",
            FORCE,
            "Compresión máxima",
            gross.area * materials.fcd + layout.steel * gross.ordinary.compressed,
        );
        s.derive("traccion_maxima", "T_máx", FORCE, "Tracción máxima", layout.steel * materials.fyd);
        detailing::check(s, gross, &layout, gross.cases.iter());

        let examined: Vec<_> =
            (0..gross.cases.len()).map(|case| examiner.examine(s, (&layout, spreads), case)).collect();
        let webs = gross.cases.iter().zip(&examined).filter_map(|(case, found)| {
            if let Examined::Ultimate(webs, _) = found { Some((case, webs)) } else { None }
        });
        let webs: Vec<_> = webs.collect();
        let hoops = check_links(s, gross, &layout, &webs);
        let links = s.sheet.find(&join(s.id(), "cercos.diametro"));
        detailing::check_placing(s, gross, &layout, links, webs.iter().any(|(_, webs)| webs.torsion_links().is_some()));

        let mut designed = Self {
            id: s.id().to_owned(),
            member: member.clone(),
            hoops,
            law: gross.ordinary.law(),
            bent: examined
                .iter()
                .map(|found| if let Examined::Ultimate(_, bent) = found { Some(*bent) } else { None })
                .collect(),
            served: examined
                .iter()
                .map(|found| if let Examined::Service(served) = found { Some(*served) } else { None })
                .collect(),
            is_cracked: examiner.service.is_cracked,
            at_failure: None,
            in_service: None,
            layout,
        };
        designed.prove(s, gross);
        designed.warn(s, gross);
        Some(designed)
    }

    /// The case whose check of that name is the tightest.
    pub(super) fn governing(&self, sheet: &Sheet, name: &str) -> Option<usize> {
        first_greatest(self.utilisations(sheet, name), |(_, utilisation)| *utilisation).map(|(case, _)| case)
    }

    pub(super) fn utilisations(&self, sheet: &Sheet, name: &str) -> Vec<(usize, f64)> {
        let cases = self.member.cases.iter().enumerate();
        cases
            .filter_map(|(position, case)| {
                Some((position, sheet.check(&format!("{}.{}.{name}", self.id, case.name))?.utilisation()))
            })
            .collect()
    }

    fn prove(&mut self, s: &mut Scope, gross: &Gross) {
        let es = gross.materials().es;
        self.at_failure = self.governing(s.sheet, "flexion").and_then(|case| {
            let (bent, strengths) =
                (self.bent[case].filter(|bent| bent.share.value > 0.0)?, gross.strengths(&gross.cases[case]));
            let body = self.layout.turned().filter(|_| bent.is_turned).unwrap_or(self.layout.body.clone());
            let proof = proof::record(
                &mut s.at("prueba.rotura"),
                &body,
                bent.solution,
                es,
                Some(strengths.materials.fyd),
                bent.share,
            );
            Some(Shown { case, body, law: strengths.law(), solution: bent.solution, proof })
        });
        self.in_service =
            self.governing(s.sheet, "fisuracion").or(self.governing(s.sheet, "sigma_s")).and_then(|case| {
                let (served, body) =
                    (self.served[case].filter(|served| served.solution.share > 0.0)?, self.layout.body.clone());
                let proof =
                    proof::record(&mut s.at("prueba.servicio"), &body, served.solution, es, None, served.compression);
                Some(Shown { case, body, law: service::law(gross), solution: served.solution, proof })
            });
    }

    fn warn(&self, s: &mut Scope, gross: &Gross) {
        let (materials, has) = (gross.materials(), |kind: Kind| gross.cases.iter().any(|case| case.kind == kind));
        let lasting = gross.cases.iter().zip(&self.served).filter(|(case, _)| case.kind == Kind::Lasting);
        let pressed =
            first_greatest(lasting.filter_map(|(_, served)| Some(served.as_ref()?.compression)), |stress| stress.value);
        if let Some(stress) = pressed.filter(|stress| stress.value > 0.45 * materials.spec.fck.value) {
            s.warn(format!("En servicio el hormigón trabaja a {stress}, más del 45 % de su resistencia: la fluencia deja de ser lineal."));
        }
        let is_tie = self
            .bent
            .iter()
            .flatten()
            .any(|bent| bent.share.value > 0.0 && self.layout.body.strains(bent.solution.plane)[1] <= 0.0);
        if is_tie && self.layout.steel.value * materials.fyd.value < gross.area.value * materials.fctm.value {
            s.warn("La sección queda toda en tracción, y su armadura resiste menos que el hormigón al fisurar: rompería sin aviso.");
        }
        let is_stretched =
            self.served.iter().flatten().any(|served| self.layout.body.least_bar_strain(served.solution.plane) < -5e-4);
        if is_stretched && !self.is_cracked && !has(Kind::Characteristic) {
            s.warn("La sección se da por no fisurada sin conocer sus esfuerzos característicos: si esos la fisuran, las fisuras quedan abiertas.");
        }
        let is_bare =
            |served: &Served| served.face.is_none() && self.layout.body.strains(served.solution.plane)[0] < -2e-3;
        if self.is_cracked
            && gross
                .cases
                .iter()
                .zip(&self.served)
                .any(|(case, served)| case.kind == Kind::Lasting && served.as_ref().is_some_and(is_bare))
        {
            let breach =
                "En servicio se fisura una cara que no tiene armadura, y nada limita la abertura de sus fisuras.";
            s.reserve("fisuracion", gross.code.clause("A19 7.3.2", "49.2"), breach, "Armar esa cara.");
        }
    }

    /// Of its longitudinal bars.
    pub fn diameters_mm(&self) -> impl Iterator<Item = u8> {
        self.layout.faces.iter().flat_map(|placed| &placed.rows).map(|row| row.get().diameter_mm())
    }
}
