//! The keys of `[cimentacion.<id>]` and of its footings.

use crate::chapters::{self, TITLE, omissions};
use crate::input::{Key, Shape};
use crate::works::footing::keys::{DIFFERENTIAL_LIMIT, FOOTING, REINFORCING};

pub const FOOTINGS: Key = Key::new(
    "zapata",
    Shape::Parts(&Shape::Table(&[FOOTING, REINFORCING[0], REINFORCING[1], REINFORCING[2], &[TITLE]])),
    "Zapatas",
);

pub const CHAPTER: Key = Key::new(
    "cimentacion",
    Shape::Named(&Shape::Table(&[
        FOOTING,
        REINFORCING[0],
        REINFORCING[1],
        REINFORCING[2],
        &[DIFFERENTIAL_LIMIT],
        chapters::KEYS,
        &[omissions::OF_FOUNDATIONS, FOOTINGS],
    ])),
    "Cimentación",
);
