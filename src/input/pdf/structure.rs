//! The streams that the library unpacks on its own: cross-reference streams, and the object streams that they point to.
//!
//! They are found by walking the file's bytes, since the table that would lead to them is one of them.

use std::collections::{BTreeMap, BTreeSet};

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, Name, ObjectIdentifier, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};

use super::{Unopened, Unpacked};

/// For two objects of our own, clear of those of any file.
const SPARE_NUMBER: i32 = 2_000_000_000;

/// Refuses a file whose streams of these kinds unpack to more than `room` bytes, or list more than `objects`.
pub fn measure(bytes: &[u8], mut room: u64, mut objects: u64) -> Result<(), Unopened> {
    let mut spend = |stream: &Stream| {
        let unpacked =
            Some(Unpacked::of(stream, room)).filter(|unpacked| !unpacked.is_picture).ok_or(Unopened::Damaged)?;
        room = room.checked_sub(unpacked.size).ok_or(if unpacked.is_whole {
            Unopened::TooLarge
        } else {
            Unopened::Damaged
        })?;
        Ok::<_, Unopened>(())
    };
    let (found, mut containers) = (Found::in_file(bytes), BTreeSet::new());
    for table in found.streams.iter().filter(|stream| stream.is_table).filter_map(|stream| stream.read(bytes)) {
        spend(&table)?;
        objects = objects.checked_sub(entries(table.dict())).ok_or(Unopened::TooLarge)?;
        containers.extend(containers_in(&table).unwrap_or_default());
    }
    let is_named = |id: ObjectIdentifier| containers.contains(&id.obj_number);
    let wanted: Vec<_> =
        found.streams.iter().filter(|stream| stream.holds_objects || stream.id.is_some_and(is_named)).collect();
    let Some(trailer) = found.encryption.as_ref().filter(|_| !wanted.is_empty()) else {
        return wanted.iter().filter_map(|stream| stream.read(bytes)).try_for_each(|stream| {
            // What its filter refers to cannot be looked up yet.
            let is_known = !stream.dict().contains_key("Filter") || is_direct(stream.dict());
            if is_known { spend(&stream) } else { Err(Unopened::Damaged) }
        });
    };
    let pdf = Pdf::new(with_plain_table(bytes, &found.offsets, trailer))?;
    wanted.iter().filter_map(|stream| pdf.xref().get::<Stream>(stream.id?)).try_for_each(|stream| spend(&stream))
}

/// Whether it heads a cross-reference stream. The library does not look at its type.
pub fn is_table(dict: &Dict) -> bool {
    dict.contains_key("W") && dict.contains_key("Size")
}

fn is_direct(dict: &Dict) -> bool {
    let are_names = |all: Array| all.iter::<Name>().count() == all.raw_iter().count();
    dict.get::<Name>("Filter").is_some() || dict.get::<Array>("Filter").is_some_and(are_names)
}

#[derive(Default)]
struct Found<'a> {
    streams: Vec<Located>,
    /// Of each object that is a dictionary or a stream.
    offsets: BTreeMap<ObjectIdentifier, usize>,
    /// The last trailer that asks for it.
    encryption: Option<Dict<'a>>,
}

struct Located {
    /// Of its dictionary.
    offset: usize,
    id: Option<ObjectIdentifier>,
    is_table: bool,
    /// By its own word.
    holds_objects: bool,
}

impl Located {
    fn read<'a>(&self, bytes: &'a [u8]) -> Option<Stream<'a>> {
        Reader::new_with(bytes, self.offset).read(&ReaderContext::dummy())
    }
}

impl<'a> Found<'a> {
    fn in_file(bytes: &'a [u8]) -> Self {
        let (mut found, mut reader, context) = (Self::default(), Reader::new(bytes), ReaderContext::dummy());
        while let Some(gap) = reader.tail().and_then(|tail| tail.windows(2).position(|pair| pair == b"<<")) {
            let offset = reader.offset() + gap;
            reader.jump(offset);
            let Some(dict) = reader.read::<Dict>(&context) else {
                reader.jump(offset + 2);
                continue;
            };
            let heading = heading(&bytes[..offset]);
            found.offsets.extend(heading);
            let is_table = is_table(&dict);
            let holds_objects = dict.get::<Name>("Type").is_some_and(|kind| kind.as_str() == "ObjStm");
            reader.skip_white_spaces_and_comments();
            if is_table || holds_objects || reader.peek_tag(b"stream").is_some() {
                found.streams.push(Located { offset, id: heading.map(|(id, _)| id), is_table, holds_objects });
                // Its data are stepped over: an attached PDF is not this one.
                reader.jump(offset);
                if reader.read::<Stream>(&context).is_none() {
                    reader.jump(offset + dict.data().len());
                }
            }
            if dict.contains_key("Encrypt") {
                found.encryption = Some(dict);
            }
        }
        found
    }
}

/// The `12 0 obj` that `before` ends with, and where it starts.
fn heading(before: &[u8]) -> Option<(ObjectIdentifier, usize)> {
    let mut rest = before.trim_ascii_end().strip_suffix(b"obj")?;
    for _ in 0..2 {
        rest = rest.trim_ascii_end();
        rest = &rest[..rest.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1)];
    }
    Some((Reader::new_with(before, rest.len()).read_without_context()?, rest.len()))
}

/// As many as it claims: with columns of no width, they take no bytes.
fn entries(table: &Dict) -> u64 {
    match table.get::<Array>("Index") {
        Some(ranges) => ranges.iter::<(u32, u32)>().map(|(_, count)| u64::from(count)).sum(),
        None => table.get::<u32>("Size").map_or(0, u64::from),
    }
}

/// The numbers of the streams in which a table says that objects lie. The library unpacks them whatever they are.
fn containers_in(table: &Stream) -> Option<BTreeSet<i32>> {
    let [_, place, index] = table.dict().get::<[u8; 3]>("W").filter(|[kind, ..]| *kind > 0)?.map(usize::from);
    let data = table.decoded().ok()?;
    let packed =
        data.chunks_exact(1 + place + index).take(entries(table.dict()) as usize).filter(|entry| entry[0] == 2);
    Some(packed.map(|entry| entry[1..=place].iter().fold(0, |number, byte| number << 8 | i32::from(*byte))).collect())
}

/// The file with a last table that knows of no object stream, and a blank page. The library then opens it without
/// unpacking anything, and can be asked to decrypt.
fn with_plain_table(bytes: &[u8], offsets: &BTreeMap<ObjectIdentifier, usize>, trailer: &Dict) -> Vec<u8> {
    let [root, pages] = [SPARE_NUMBER, SPARE_NUMBER + 1];
    let (mut file, mut offsets) = (bytes.to_vec(), offsets.clone());
    for (number, keys) in [(root, format!("/Pages {pages} 0 R")), (pages, "/Type/Pages/Kids[<</Type/Page>>]".into())] {
        offsets.insert(ObjectIdentifier::new(number, 0), file.len() + 1);
        file.extend(format!("\n{number} 0 obj<<{keys}>>endobj\n").bytes());
    }
    let start = file.len();
    file.extend(b"xref\n");
    for (id, offset) in offsets {
        file.extend(format!("{} 1\n{offset:010} {:05} n \n", id.obj_number, id.gen_number.min(99_999)).bytes());
    }
    // Of a key that comes twice, the later counts.
    file.extend([b"trailer", trailer.data().strip_suffix(b">>").unwrap_or_default()].concat());
    file.extend(format!("/Root {root} 0 R/Prev/None/XRefStm/None>>\nstartxref\n{start}\n%%EOF").bytes());
    file
}
