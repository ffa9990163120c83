use std::io::Write;

use hayro_syntax::object::Stream;
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};
use weezl::{BitOrder, encode::Encoder};

use super::structure::measure;
use super::{Unopened, Unpacked};

const ZEROS: usize = 1 << 17;

fn packed(filter: &str, data: &[u8]) -> Vec<u8> {
    match filter {
        "FlateDecode" => {
            let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
            packer.write_all(data).unwrap();
            packer.finish().unwrap()
        }
        "LZWDecode" => Encoder::with_tiff_size_switch(BitOrder::Msb, 8).encode(data).unwrap(),
        "RunLengthDecode" => {
            let runs = data.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(128));
            runs.flat_map(|run| [(257 - run.len()) as u8, run[0]]).chain([128]).collect()
        }
        "ASCIIHexDecode" => data.iter().flat_map(|byte| format!("{byte:02x}").into_bytes()).collect(),
        _ => {
            let group = |bytes: &[u8]| {
                let number = (0..4).fold(0, |number, at| number << 8 | u32::from(*bytes.get(at).unwrap_or(&0)));
                let digits = (0..5).rev().map(move |place| b'!' + (number / 85_u32.pow(place) % 85) as u8);
                digits.take(bytes.len() + 1)
            };
            data.chunks(4).flat_map(group).chain(*b"~>").collect()
        }
    }
}

fn stream(keys: &str, data: &[u8]) -> Vec<u8> {
    [format!("<<{keys}/Length {}>>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

/// `filters` go from the outside in.
fn packed_stream(keys: &str, filters: &[&str], data: &[u8]) -> Vec<u8> {
    let data = filters.iter().rev().fold(data.to_vec(), |data, filter| packed(filter, &data));
    stream(&format!("{keys}/Filter[/{}]", filters.join("/")), &data)
}

fn read(object: &[u8]) -> Stream<'_> {
    Reader::new(object).read(&ReaderContext::dummy()).unwrap()
}

fn file(objects: &[&[u8]]) -> Vec<u8> {
    let numbered = objects
        .iter()
        .zip(1..)
        .map(|(object, number)| [format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    numbered.flatten().collect()
}

#[test]
fn every_packing_is_measured_under_every_other() {
    let outer = ["FlateDecode", "LZWDecode", "RunLengthDecode", "ASCII85Decode", "ASCIIHexDecode"];
    for inner in &outer[..3] {
        for filters in outer.iter().map(|outer| vec![*outer, *inner]).chain([vec![*inner]]) {
            let object = packed_stream("", &filters, &vec![0; ZEROS]);
            assert_eq!(read(&object).decoded().unwrap().len(), ZEROS);
            let found = Unpacked::of(&read(&object), 1 << 30);
            assert!(
                found.is_plain() && (ZEROS..ZEROS + 3000).contains(&(found.size as usize)),
                "{filters:?}: {found:?}"
            );
            assert!(Unpacked::of(&read(&object), 5000).size > 5000, "{filters:?}");
        }
    }
}

#[test]
fn a_broken_stream_counts_for_all_that_the_library_makes_of_it() {
    let sound = packed("FlateDecode", &vec![0; ZEROS]);
    let (headless, unsummed) = (&sound[2..], [&sound[..sound.len() - 4], b"oops"].concat());
    for data in [headless, &unsummed, &sound[..sound.len() - 20]] {
        let object = stream("/Filter/FlateDecode", data);
        let (found, made) = (Unpacked::of(&read(&object), 1 << 30), read(&object).decoded().unwrap().len());
        assert!(!found.is_whole && made > ZEROS / 2 && found.size >= made as u64, "{found:?} for {made}");
    }
}

#[test]
fn a_predictors_row_counts() {
    let with = |columns: u32| {
        let object =
            packed_stream(&format!("/DecodeParms[<</Predictor 2/Columns {columns}>>]"), &["FlateDecode"], b"ab");
        Unpacked::of(&read(&object), 1000)
    };
    assert_eq!([with(2).size, with(2_000_000_000).size], [2, 2_000_000_000]);
    assert!(!with(0).is_whole);
}

#[test]
fn what_opening_a_file_would_unpack_is_measured_first() {
    let [objects, table, unnamed] = ["/Type/ObjStm/N 1/First 4", "/W[1 2 1]/Size 1", ""]
        .map(|keys| packed_stream(keys, &["ASCII85Decode", "FlateDecode"], &vec![0; ZEROS]));
    let measured = |objects: &[&[u8]], times: usize| measure(&file(objects), (times * ZEROS - 1) as u64, 1000);
    for bomb in [&objects, &table] {
        assert_eq!([measured(&[bomb], 1), measured(&[bomb], 2)], [Err(Unopened::TooLarge), Ok(())]);
    }
    assert_eq!(measured(&[&objects, &table], 2), Err(Unopened::TooLarge));

    // Another stream counts only if a table says that it holds objects, and not for what is attached within it.
    assert_eq!(measured(&[&unnamed, &stream("", &file(&[&objects]))], 1), Ok(()));
    assert_eq!(measured(&[&unnamed, &stream("/W[1 2 1]/Size 1", &[2, 0, 1, 0])], 1), Err(Unopened::TooLarge));
    assert_eq!(measured(&[&stream("/W[0 0 0]/Size 1001", b"")], 1), Err(Unopened::TooLarge));
    assert_eq!(measured(&[&stream("/Type/ObjStm/Filter 9 0 R", b"x")], 1), Err(Unopened::Damaged));
}
