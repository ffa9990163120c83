//! The materials of a chapter whose parts may have their own.

use std::collections::BTreeSet;

use super::code::Code;
use super::materials::Materials;
use super::spec::Spec;
use super::specification::Specification;
use crate::calc::Sheet;
use crate::input::{Fields, Key, Reader, Table};

pub struct Specs {
    /// The chapter's first, if any part takes them.
    pub all: Vec<Spec>,
    code: Code,
    life: Key,
}

impl Specs {
    pub fn read(r: &mut Reader, chapter: &Table, parts: &[Fields], code: Code, life: &Key) -> Self {
        let chapter = Fields::of(chapter);
        let is_shared =
            Spec::is_given(&chapter) || parts.iter().any(|part| !part.is_part() || !Spec::is_overridden(part));
        Self { all: Vec::from_iter(is_shared.then(|| Spec::read(r, &chapter, code, life))), code, life: *life }
    }

    /// The position of a part's.
    pub fn of(&mut self, r: &mut Reader, part: &Fields) -> usize {
        if !(part.is_part() && Spec::is_overridden(part)) {
            return 0;
        }
        self.all.push(Spec::read(r, part, self.code, &self.life));
        self.all.len() - 1
    }
}

/// Each of the materials with its specification, once the `diameters` that are made of those at a position are known.
pub fn specified(
    sheet: &mut Sheet,
    materials: Vec<Materials>,
    diameters: impl Fn(usize) -> BTreeSet<u8>,
) -> Vec<(Materials, Specification)> {
    let each = materials.into_iter().enumerate().map(|(position, materials)| {
        let specification = Specification::derive(sheet, &materials, diameters(position));
        (materials, specification)
    });
    each.collect()
}
