//! All that an R2000 file needs besides its entities: the header, the nine tables and the dictionaries.

use std::collections::BTreeSet;

use super::groups::Groups;
use crate::cad::entity::{LAYERS, Layer};
use crate::cad::lettering::{CLEARANCE, LETTER, TICK};
use crate::drawing::Point;

/// The name under which an entity carries the id of its result.
pub const APPLICATION: &str = "ANEJO";

/// The handles that others point to. The tables take those below them, and all the rest come after.
const ROOT: u32 = 0x10;
const GROUPS: u32 = 0x11;
const LAYOUTS: u32 = 0x12;
const PLOT_STYLES: u32 = 0x13;
const PLOT_STYLE: u32 = 0x14;
const FONT: u32 = 0x15;
pub const MODEL: u32 = 0x16;
/// For the model and for paper: the block's name, its record, the layout's name and the layout.
pub const SPACES: [(&str, u32, &str, u32); 2] =
    [("*Model_Space", MODEL, "Model", 0x17), ("*Paper_Space", 0x18, "Layout1", 0x19)];

pub struct Handles(u32);

impl Handles {
    pub fn new() -> Self {
        Self(0x20)
    }

    pub fn take(&mut self) -> u32 {
        self.0 += 1;
        self.0
    }
}

/// A style of dimension.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Style {
    pub scale: u32,
    pub decimals: u8,
}

impl Style {
    pub fn name(self) -> String {
        format!("ANEJO_{}{}", self.scale, if self.decimals > 2 { "_MM" } else { "" })
    }

    /// Each variable's name in the header, its code in a style, and its value.
    fn variables(self) -> [(&'static str, u16, f64); 16] {
        let millimetre = f64::from(self.scale) / 1e3;
        [
            ("$DIMSCALE", 40, 1.0),
            ("$DIMASZ", 41, TICK * millimetre),
            ("$DIMEXO", 42, CLEARANCE * millimetre),
            ("$DIMEXE", 44, CLEARANCE * millimetre),
            ("$DIMTXT", 140, LETTER * millimetre),
            ("$DIMTSZ", 142, TICK * millimetre),
            ("$DIMLFAC", 144, 1.0),
            ("$DIMGAP", 147, CLEARANCE * millimetre),
            ("$DIMTIH", 73, 0.0),
            ("$DIMTOH", 74, 0.0),
            ("$DIMTAD", 77, 1.0),
            ("$DIMZIN", 78, 0.0),
            ("$DIMTOFL", 172, 1.0),
            ("$DIMDEC", 271, f64::from(self.decimals)),
            ("$DIMDSEP", 278, f64::from(b',')),
            ("$DIMTMOVE", 279, 2.0),
        ]
    }
}

/// LibreCAD redraws every dimension in this one style. Figures of the smallest size overlap on no sheet.
fn standard(styles: &BTreeSet<Style>) -> Style {
    Style { scale: styles.first().map_or(50, |style| style.scale), decimals: 3 }
}

/// It must be the last to take a handle.
pub fn header(handles: &mut Handles, [least, most]: [Point; 2], styles: &BTreeSet<Style>) -> Groups {
    let mut g = Groups::default();
    g.fixed("9=$ACADVER 1=AC1015 9=$DWGCODEPAGE 3=ANSI_1252 9=$INSUNITS 70=6 9=$MEASUREMENT 70=1");
    g.fixed("9=$LUNITS 70=2 9=$LUPREC 70=3 9=$LTSCALE 40=1 9=$DIMLUNIT 70=2");
    g.put(9, "$EXTMIN").point(10, least).put(9, "$EXTMAX").point(10, most);
    for (name, code, value) in standard(styles).variables() {
        g.put(9, name).real(if matches!(code, 40..=48 | 140..=148) { 40 } else { 70 }, value);
    }
    g.put(9, "$HANDSEED").handle(5, handles.take());
    g
}

struct Tables<'a> {
    groups: Groups,
    handles: &'a mut Handles,
    /// The kind, the handle and the class of records of the table that is open.
    open: (&'static str, u32, &'static str),
}

impl Tables<'_> {
    fn open(&mut self, kind: &'static str, class: &'static str, count: usize) {
        if self.open.1 > 0 {
            self.groups.put(0, "ENDTAB");
        }
        self.open = (kind, self.open.1 + 1, class);
        self.groups
            .put(0, "TABLE")
            .put(2, kind)
            .handle(5, self.open.1)
            .fixed("330=0 100=AcDbSymbolTable")
            .put(70, count);
    }

    fn entry_at(&mut self, handle: u32, name: &str) -> &mut Groups {
        let (kind, table, class) = self.open;
        let groups = self.groups.record(kind, handle, table).put(100, "AcDbSymbolTableRecord");
        groups.put(100, format_args!("AcDb{class}TableRecord")).put(2, name)
    }

    fn entry(&mut self, name: &str) -> &mut Groups {
        let handle = self.handles.take();
        self.entry_at(handle, name).put(70, 0)
    }
}

/// The file opens on the rectangle between two corners. `blocks` are the records of the dimensions' blocks.
pub fn tables(handles: &mut Handles, [least, most]: [Point; 2], styles: &BTreeSet<Style>, blocks: &[u32]) -> Groups {
    let mut t = Tables { groups: Groups::default(), handles, open: ("", 0, "") };
    t.open("VPORT", "Viewport", 1);
    let view = t.entry("*Active").fixed("10=0 20=0 11=1 21=1").flat(12, least.towards(most, 0.5));
    view.fixed("13=0 23=0 14=0.5 24=0.5 15=0.5 25=0.5 16=0 26=0 36=1 17=0 27=0 37=0");
    view.real(40, 1.05 * (most.y - least.y).max((most.x - least.x) / 1.5));
    view.fixed("41=1.5 42=50 43=0 44=0 50=0 51=0 71=0 72=1000 73=1 74=3 75=0 76=0 77=0 78=0");

    t.open("LTYPE", "Linetype", 4);
    for name in ["ByBlock", "ByLayer", "Continuous"] {
        t.entry(name).fixed("3= 72=65 73=0 40=0");
    }
    t.entry("TRAZOS").fixed("3=Trazos 72=65 73=2 40=0.15 49=0.1 74=0 49=-0.05 74=0");

    t.open("LAYER", "Layer", LAYERS.len() + 1);
    for (name, colour, weight) in [("0", 7, 25)].into_iter().chain(LAYERS) {
        let line = if name == LAYERS[Layer::Hidden as usize].0 { "TRAZOS" } else { "Continuous" };
        t.entry(name).put(62, colour).put(6, line).put(370, weight).handle(390, PLOT_STYLE);
    }

    t.open("STYLE", "TextStyle", 1);
    t.entry_at(FONT, "Standard").fixed("70=0 40=0 41=1 50=0 71=0 42=0.1 3=arial.ttf 4=");
    t.open("VIEW", "View", 0);
    t.open("UCS", "UCS", 0);
    t.open("APPID", "RegApp", 2);
    t.entry("ACAD");
    t.entry(APPLICATION);

    t.open("DIMSTYLE", "DimStyle", styles.len() + 1);
    t.groups.put(100, "AcDbDimStyleTable");
    let standard = ("Standard".to_owned(), standard(styles));
    for (name, style) in [standard].into_iter().chain(styles.iter().map(|style| (style.name(), *style))) {
        let entry = t.entry(&name);
        style.variables().into_iter().for_each(|(_, code, value)| _ = entry.real(code, value));
        entry.handle(340, FONT);
    }

    t.open("BLOCK_RECORD", "Block", blocks.len() + 2);
    for (name, record, _, layout) in SPACES {
        t.entry_at(record, name).handle(340, layout);
    }
    for (position, record) in blocks.iter().enumerate() {
        t.entry_at(*record, &block_name(position)).handle(340, 0);
    }
    t.groups.put(0, "ENDTAB");
    t.groups
}

/// Of the dimension at that position in the file.
pub fn block_name(position: usize) -> String {
    format!("*D{}", position + 1)
}

pub fn classes() -> Groups {
    let mut g = Groups::default();
    for (name, class) in [
        ("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
        ("ACDBPLACEHOLDER", "AcDbPlaceHolder"),
        ("LAYOUT", "AcDbLayout"),
    ] {
        g.put(0, "CLASS").put(1, name).put(2, class).put(3, "ObjectDBX Classes").fixed("90=0 280=0 281=0");
    }
    g
}

pub fn objects() -> Groups {
    let mut g = Groups::default();
    let mut dictionary = |kind: &str, handle: u32, owner: u32, entries: &[(&str, u32)]| {
        g.record(kind, handle, owner).fixed("100=AcDbDictionary 281=1");
        entries.iter().for_each(|(name, entry)| _ = g.put(3, name).handle(350, *entry));
    };
    let roots = [("ACAD_GROUP", GROUPS), ("ACAD_LAYOUT", LAYOUTS), ("ACAD_PLOTSTYLENAME", PLOT_STYLES)];
    dictionary("DICTIONARY", ROOT, 0, &roots);
    dictionary("DICTIONARY", GROUPS, ROOT, &[]);
    dictionary("DICTIONARY", LAYOUTS, ROOT, &SPACES.map(|(.., name, layout)| (name, layout)));
    dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, &[("Normal", PLOT_STYLE)]);
    g.put(100, "AcDbDictionaryWithDefault").handle(340, PLOT_STYLE).record("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
    for (tab, (_, record, name, layout)) in SPACES.into_iter().enumerate() {
        g.record("LAYOUT", layout, LAYOUTS);
        g.fixed("100=AcDbPlotSettings 1= 4=A2 6= 40=0 41=0 42=0 43=0 44=594 45=420 46=0 47=0 48=0 49=0");
        g.fixed("140=0 141=0 142=1 143=1").put(70, if record == MODEL { 1024 } else { 0 });
        g.fixed("72=1 73=0 74=5 7= 75=16 76=0 77=2 78=300 147=1 148=0 149=0 100=AcDbLayout");
        g.put(1, name).put(70, 1).put(71, tab).fixed("10=0 20=0 11=594 21=420 12=0 22=0 32=0");
        g.fixed("14=1e20 24=1e20 34=1e20 15=-1e20 25=-1e20 35=-1e20 146=0 13=0 23=0 33=0");
        g.fixed("16=1 26=0 36=0 17=0 27=1 37=0 76=1").handle(330, record);
    }
    g
}
