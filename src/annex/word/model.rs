//! An annex as text that flows, with every style resolved and no pages. Lengths are in points.

use typst::layout::{Sides, Sizing};
use typst::visualize::Image;

pub type Colour = [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub width: f64,
    pub colour: Colour,
}

/// Pages that share their size, their header and their footer.
pub struct Section {
    pub paper: Paper,
    pub header: Vec<Block>,
    pub footer: Vec<Block>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub width: f64,
    pub height: f64,
    pub margins: Sides<f64>,
    pub columns: usize,
    pub gutter: f64,
}

impl Paper {
    /// The width and the height of a column of text.
    pub fn room(&self) -> [f64; 2] {
        let (Sides { left, top, right, bottom }, columns) = (self.margins, self.columns as f64);
        [(self.width - left - right - self.gutter * (columns - 1.0)) / columns, self.height - top - bottom]
    }
}

#[derive(Clone)]
pub enum Block {
    Paragraph(Paragraph),
    Table(Table),
    Gap(f64),
    /// So many shares of what the page has to spare.
    Stretch(f64),
    Rule(Line),
    PageBreak,
    /// The headings down to that level.
    Contents(usize),
}

/// What a paragraph is, which gives its style in Word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    #[default]
    Body,
    Cell,
    Formula,
    Heading(usize),
    /// A heading that the contents leave out, as they do their own.
    Unlisted,
    Entry(usize),
    Caption,
    Label,
    Note,
    Header,
    Footer,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Side {
    #[default]
    Left,
    Centre,
    Right,
    Both,
}

#[derive(Clone, Default)]
pub struct Paragraph {
    pub role: Role,
    pub inlines: Vec<Inline>,
    pub side: Side,
    pub indents: [f64; 2],
    /// How much further in than the first the other lines start.
    pub hanging: f64,
    pub keeps_with_next: bool,
    /// Down its left side.
    pub bar: Option<Line>,
    pub marker: Option<Marker>,
}

#[derive(Clone)]
pub enum Marker {
    Bullet,
    /// Of an item of a list, with the sign that follows it.
    Number {
        value: u64,
        sign: char,
    },
    /// The number of a heading, as the PDF prints it.
    Heading(String),
}

#[derive(Clone)]
pub enum Inline {
    Text(String, Look),
    Break,
    Tab,
    /// Pushes what follows to the right margin.
    Fill,
    Field(Field, Look),
    Equation(Vec<Math>, Look),
    Picture(Picture),
}

#[derive(Clone)]
pub enum Field {
    Page,
    LastPage,
    /// The number of a table or a figure.
    Sequence {
        name: String,
        number: String,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub size: f64,
    pub colour: Colour,
    pub shade: Option<Colour>,
    pub is_bold: bool,
    pub is_italic: bool,
    pub is_monospaced: bool,
    pub is_underlined: bool,
    pub is_struck: bool,
    pub has_small_capitals: bool,
    pub shift: Option<Shift>,
    pub link: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Down,
    Up,
}

#[derive(Clone)]
pub struct Picture {
    pub image: Image,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Default)]
pub struct Table {
    pub columns: Vec<Sizing>,
    pub rows: Vec<Row>,
    pub side: Side,
    pub indent: f64,
    /// Its columns are a description, a formula and a clause.
    pub is_worked: bool,
}

#[derive(Clone, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub repeats: bool,
    pub keeps_with_next: bool,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub blocks: Vec<Block>,
    pub span: usize,
    pub merge: Option<Merge>,
    pub fill: Option<Colour>,
    pub borders: Sides<Option<Line>>,
    pub inset: Sides<f64>,
    pub level: Level,
}

/// The part that a cell has in one that takes several rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Merge {
    Starts,
    Continues,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Level {
    #[default]
    Top,
    Middle,
    Bottom,
}

#[derive(Clone, Debug)]
pub enum Math {
    Italic(String),
    Upright(String),
    Operator(String, Rank),
    /// In ems.
    Space(f64),
    Fraction {
        top: Vec<Math>,
        bottom: Vec<Math>,
        has_bar: bool,
    },
    Root {
        index: Vec<Math>,
        body: Vec<Math>,
    },
    Scripts {
        base: Vec<Math>,
        below: Vec<Math>,
        above: Vec<Math>,
    },
    Limit {
        base: Vec<Math>,
        limit: Vec<Math>,
        is_above: bool,
    },
    Accent {
        base: Vec<Math>,
        sign: char,
    },
    Bar {
        base: Vec<Math>,
        is_above: bool,
    },
    Fenced {
        open: String,
        body: Vec<Math>,
        close: String,
    },
    Matrix(Vec<Vec<Vec<Math>>>),
}

/// From the best place to break a formula to the worst.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rank {
    Comparison,
    Equality,
    Separator,
    Sum,
    Product,
}

/// Visits the paragraphs of these blocks, and those in their tables.
pub fn each_paragraph(blocks: &mut [Block], visit: &mut impl FnMut(&mut Paragraph)) {
    for block in blocks {
        match block {
            Block::Paragraph(paragraph) => visit(paragraph),
            Block::Table(table) => {
                let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
                cells.for_each(|cell| each_paragraph(&mut cell.blocks, visit));
            }
            _ => {}
        }
    }
}

/// Gives a role to the paragraphs that have none of their own.
pub fn cast(blocks: &mut [Block], role: Role) {
    each_paragraph(blocks, &mut |paragraph| {
        if matches!(paragraph.role, Role::Body | Role::Cell) {
            paragraph.role = role;
        }
    });
}
