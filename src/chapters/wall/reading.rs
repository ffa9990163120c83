//! The chapter's walls and their materials.

use super::input::{Wall, Walls};
use super::keys::{LIFE, SECTIONS};
use super::odds;
use crate::chapters::{Input, Site, bill, parts_or_self};
use crate::concrete::Specs;
use crate::input::{Reader, Table};

pub fn read(r: &mut Reader, table: &Table, site: &mut Site) -> Box<dyn Input> {
    let parts = parts_or_self(table, &SECTIONS);
    let (mut specs, mut walls) = (Specs::read(r, table, &parts, site.code, &LIFE), Vec::new());
    for part in &parts {
        let materials = specs.of(r, part);
        let wall = Wall::read(r, part, site, materials);
        odds::refuse(r, part, &wall);
        if part.is_part() {
            r.group(part, &wall.title);
        }
        walls.push(wall);
    }
    odds::refuse_unused(r, &parts, &walls);
    bill::warn_of_unmeasured(&mut r.sheet, walls.iter().map(|wall| (wall.id.as_str(), wall.length)).collect());
    Box::new(Walls { specs: specs.all, walls })
}
