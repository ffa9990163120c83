//! A strip along x is worked as one metre of footing, and its results are per metre. A pad's are whole.

use super::input::Footing;
use super::keys::*;
use crate::calc::prelude::*;
use crate::calc::{Dimension, Measure};
use crate::ground::foundation::loads::{Block, Extent};
use crate::input::{Fields, Reader};

impl Footing {
    /// What multiplies a width to give an area.
    pub fn run(&self) -> Expr {
        if self.is_strip { ONE } else { term(self.length) }
    }

    fn extent(&self) -> Extent {
        if self.is_strip { Extent::PerMetre(self.length) } else { Extent::Whole }
    }

    pub fn force(&self) -> Measure {
        self.extent().force()
    }

    pub fn moment(&self) -> Measure {
        self.extent().moment()
    }

    pub fn load(&self, given: Option<Quantity>, whole: Measure) -> Expr {
        self.extent().load(given, whole)
    }

    pub fn block(&self) -> Block<'_> {
        Block {
            actions: &self.actions,
            area: self.width * self.run(),
            thickness: self.thickness,
            concrete_weight: self.concrete_weight,
            depth: self.ground.depth,
            water: self.ground.profile.water,
            extent: self.extent(),
        }
    }

    /// Every such number of its loads.
    fn amounts(&self) -> Vec<(Quantity, Measure)> {
        let weights = self
            .actions
            .weights
            .iter()
            .map(|weight| (Some(weight.amount), if weight.is_volume { VOLUME } else { FORCE }));
        let reactions = self.actions.bearings.iter().flat_map(|bearing| bearing.reactions.values().copied());
        let components = reactions.chain(self.combinations.iter().filter_map(|one| one.resultant));
        let components = components.flat_map(|five| five.into_iter().zip([FORCE, FORCE, FORCE, MOMENT, MOMENT]));
        let dug = self.ground.excavation.iter().map(|[volume, _]| (Some(*volume), VOLUME));
        weights.chain(components).chain(dug).filter_map(|(given, whole)| Some((given?, whole))).collect()
    }

    /// Every position along x, force along x and moment about y.
    fn along_x(&self) -> Vec<Quantity> {
        let (actions, mut found) = (&self.actions, Vec::new());
        found.extend(actions.weights.iter().map(|weight| weight.position.map(|[x, _]| x)));
        for bearing in &actions.bearings {
            found.push(Some(bearing.position[0]));
            found.extend(bearing.reactions.values().flat_map(|[fx, .., my]| [*fx, *my]));
        }
        found.extend(self.combinations.iter().filter_map(|one| one.resultant).flat_map(|[_, hx, .., my]| [hx, my]));
        found.into_iter().flatten().collect()
    }

    pub fn refuse_odd_extents(&self, r: &mut Reader, fields: &Fields) {
        let is_read = |given: &Quantity| !given.value.is_nan();
        let mut refuse =
            |given: Quantity, cause: &str, remedy: &str| r.error(r.sheet.place_of(r.sheet.id(given)), cause, remedy);
        if !self.is_strip {
            for (given, _) in
                self.amounts().into_iter().filter(|(given, whole)| is_read(given) && !is(Some(*given), whole.dimension))
            {
                refuse(
                    given,
                    "este valor es por metro, o de otra magnitud, y la zapata no es corrida",
                    "dé el total con su unidad, o añada corrida = true",
                );
            }
            return;
        }
        for given in self.along_x().into_iter().filter(|given| is_read(given) && given.value != 0.0) {
            refuse(
                given,
                "una zapata corrida no tiene posiciones ni fuerzas según x, ni momentos según y",
                "su ancho va según y: use esa dirección",
            );
        }
        // The chapter's length may be meant for its other footings.
        let length = if fields.own(&STRIP).is_some() { fields.own(&LENGTH_KEY) } else { fields.get(&LENGTH_KEY) };
        for field in length.into_iter().chain(fields.table(&THRUST).and_then(|thrust| thrust.get(&THRUST_LENGTH))) {
            r.error(
                field.span,
                "una zapata corrida se calcula por metro, y no tiene esta longitud",
                "quite esta clave, o «corrida»",
            );
        }
    }
}

fn is(given: Option<Quantity>, dimension: Dimension) -> bool {
    given.is_some() && term(given).dimension() == Some(dimension)
}
