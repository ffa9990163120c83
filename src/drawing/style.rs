//! Pens and fills. Colour only helps: every drawing also reads in black and white.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    None,
    Outline,
    Thin,
    /// Extension lines.
    Faint,
    /// Labels may cross it.
    Grid,
    Tick,
    Dashed,
    Ground,
    Steel,
    /// Two bars side by side.
    Lap,
    /// A support in the ground, and its bonded length.
    Support,
    Bond,
    Load,
    Force,
    Strut,
    Heavy,
    Water,
    Slice,
    /// A trial surface, from 0 for the least safe to 1. Labels may cross it.
    Trial(f64),
    /// A curve of a plot.
    Series(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    None,
    Paper,
    /// See-through, so that overlaps are darker.
    Shade,
    Concrete,
    /// A see-through grey, for a structure over the lines of a drawing.
    Structure,
    Soil,
    Stratum(usize),
    Load,
    /// Solid, in a pen's colour.
    Ink(Pen),
}

impl Pen {
    /// Colour, width in millimetres and dashes.
    pub(super) fn stroke(self) -> (&'static str, f64, &'static str) {
        match self {
            Self::None => ("none", 0.0, ""),
            Self::Outline => ("#000", 0.35, ""),
            Self::Thin => ("#222", 0.15, ""),
            Self::Faint => ("#999", 0.1, ""),
            Self::Grid => ("#ccc", 0.1, ""),
            Self::Tick => ("#222", 0.28, ""),
            Self::Dashed => ("#444", 0.18, "1.4 0.9"),
            Self::Ground => ("#5c4a2e", 0.35, ""),
            Self::Steel => ("#9c1c1c", 0.35, ""),
            Self::Lap => ("#9c1c1c", 0.9, ""),
            Self::Support => ("#12324f", 0.3, ""),
            Self::Bond => ("#12324f", 0.8, ""),
            Self::Load => ("#1f4e79", 0.16, ""),
            Self::Strut => ("#1f4e79", 0.45, "1.8 1"),
            Self::Heavy => ("#000", 1.2, ""),
            Self::Water => ("#1565c0", 0.35, "2.4 0.8"),
            Self::Slice => ("#555", 0.08, ""),
            Self::Trial(share) => {
                (["#d7301f", "#ef7b45", "#d9b03a", "#8fb04f", "#4d9a6a"][(share * 4.99) as usize % 5], 0.1, "")
            }
            Self::Series(number) => {
                (["#1f4e79", "#9c1c1c", "#2e6b34", "#000"][number % 4], 0.3, ["", "1.6 0.7", "0.5 0.5"][number % 3])
            }
            Self::Force => ("#9c1c1c", 0.5, ""),
        }
    }

    pub(super) fn arrowhead(self) -> f64 {
        0.9 + 3.4 * self.stroke().1
    }
}

impl Fill {
    pub(super) fn colour(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Paper => "#fff",
            Self::Shade => "#1f4e7930",
            Self::Concrete => "#dedede",
            Self::Structure => "#a8a8a899",
            Self::Soil => "#f4ecd9",
            Self::Stratum(number) => ["#f4ecd9", "#dfd0ab", "#e3e8d3", "#cdbfae", "#f0ddc8", "#c9d3c0"][number % 6],
            Self::Load => "#e4edf6",
            Self::Ink(pen) => pen.stroke().0,
        }
    }
}
