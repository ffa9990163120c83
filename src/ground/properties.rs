//! What only some soils have: the joints of a rock, the oedometer's figures, and what a report says of piles in them.

use crate::calc::prelude::*;
use crate::input::{Fields, Key, Reader};

#[derive(Clone, Copy, Debug)]
pub struct Rock {
    pub strength: Quantity,
    pub(super) spacing: Quantity,
    pub opening: Quantity,
}

impl Rock {
    pub const KEYS: [Key; 3] = [
        Key::quantity("resistencia_compresion", "q_u", STRESS, "Resistencia a compresión simple").within(2.5e3, 3e5),
        Key::quantity("espaciamiento_juntas", "s_jun", LENGTH, "Espaciamiento de las juntas").within(0.001, 100.0),
        Key::quantity("apertura_juntas", "a_j", CRACK_WIDTH, "Apertura de las juntas").within(0.0, 0.5),
    ];

    /// It has all three keys or none.
    pub fn read(r: &mut Reader, fields: &Fields) -> Option<Self> {
        Self::KEYS.iter().find(|key| fields.has(key))?;
        let [strength, spacing, opening] = Self::KEYS.map(|key| r.quantity(fields, &key));
        Some(Self { strength, spacing, opening })
    }

    pub fn data(&self) -> [Quantity; 3] {
        [self.strength, self.spacing, self.opening]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Compressibility {
    pub(super) compression: Quantity,
    pub(super) voids: Quantity,
    pub(super) swelling: Quantity,
    pub(super) coefficient: Option<Quantity>,
    pub(super) drains_both_ways: bool,
}

impl Compressibility {
    pub const KEYS: [Key; 5] = [
        Key::number("indice_compresion", "C_c", COEFFICIENT, "Índice de compresión").within(0.001, 5.0),
        Key::number("indice_poros", "e_0", FACTOR, "Índice de poros inicial").within(0.1, 10.0),
        Key::number("indice_hinchamiento", "C_s", COEFFICIENT, "Índice de hinchamiento")
            .within(0.0, 5.0)
            .follows("a fifth of `indice_compresion`"),
        Key::quantity("coeficiente_consolidacion", "c_v", CONSOLIDATION, "Coeficiente de consolidación")
            .within(1e-4, 1e6),
        Key::choice("drenaje", "Drenaje del estrato", &[("simple", "por una cara"), ("doble", "por las dos caras")]),
    ];

    pub fn read(r: &mut Reader, fields: &Fields) -> Option<Self> {
        let [compression, voids, swelling_key, coefficient, drainage] = Self::KEYS;
        Self::KEYS.iter().find(|key| fields.has(key))?;
        let [compression, voids] = [compression, voids].map(|key| r.quantity(fields, &key));
        let swelling = r.quantity_or(fields, &swelling_key, compression.value / 5.0, &[compression]);
        r.not_above(fields, &swelling_key, swelling, compression, "el índice de compresión");
        Some(Self {
            compression,
            voids,
            swelling,
            coefficient: fields.optional(&coefficient),
            drains_both_ways: r.choice(fields, &drainage) == "doble",
        })
    }

    pub fn data(&self) -> Vec<Quantity> {
        [self.compression, self.voids, self.swelling].into_iter().chain(self.coefficient).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compactness {
    Loose,
    Medium,
    Compact,
    Dense,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Piling {
    /// Unit resistances at failure. With either of them, the other is zero unless it is given too.
    pub shaft: Option<Quantity>,
    pub tip: Option<Quantity>,
    pub subgrade: Option<Quantity>,
    pub drag: Option<Quantity>,
    pub compactness: Option<Compactness>,
}

impl Piling {
    const WORDS: [(&str, &str); 4] =
        [("floja", "floja"), ("media", "media"), ("compacta", "compacta"), ("densa", "densa")];
    pub const KEYS: [Key; 5] = [
        Key::quantity("resistencia_fuste", "τ_dato", GROUND_PRESSURE, "Resistencia de rotura por fuste")
            .within(0.0, 5e3),
        Key::quantity("resistencia_punta", "q_dato", GROUND_PRESSURE, "Resistencia de rotura por punta")
            .within(0.0, 6e4),
        Key::quantity("balasto_horizontal", "K_s", SUBGRADE_MODULUS, "Módulo de balasto horizontal").within(10.0, 1e8),
        Key::number("beta_negativo", "β_n", FACTOR, "Coeficiente de rozamiento negativo")
            .within(0.0, 1.0)
            .follows("by its kind"),
        Key::choice("compacidad", "Compacidad de la arena", &Self::WORDS).follows("by `rozamiento`"),
    ];

    pub fn read(r: &mut Reader, fields: &Fields) -> Self {
        use Compactness::*;
        let [shaft, tip, subgrade, drag] = std::array::from_fn(|key| fields.optional(&Self::KEYS[key]));
        let word = fields.has(&Self::KEYS[4]).then(|| r.choice(fields, &Self::KEYS[4]));
        let position = Self::WORDS.iter().position(|(name, _)| Some(*name) == word);
        Self {
            shaft,
            tip,
            subgrade,
            drag,
            compactness: position.map(|position| [Loose, Medium, Compact, Dense][position]),
        }
    }

    pub fn is_given(&self) -> bool {
        self.shaft.or(self.tip).is_some()
    }

    pub fn data(&self) -> impl Iterator<Item = Quantity> {
        [self.shaft, self.tip, self.subgrade, self.drag].into_iter().flatten()
    }
}
