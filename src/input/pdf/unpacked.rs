//! What a stream would unpack to, counted without keeping it.

use std::borrow::Cow;
use std::io::Read;

use hayro_syntax::Filter;
use hayro_syntax::object::{Array, Dict, Object, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};
use weezl::{BitOrder, LzwStatus, decode::Decoder};

/// The most bytes that one byte gives.
const FLATE_RATIO: u64 = 1032;
const LZW_RATIO: u64 = 2731;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unpacked {
    /// Of all its layers. Of a broken stream, the most that the library could make of it.
    pub size: u64,
    /// The library forgives a stream that breaks off, and whatever followed is lost.
    pub is_whole: bool,
    /// Under its packings lies a JPEG, a fax or the like, whose pixels are not in `size`.
    pub is_picture: bool,
}

impl Unpacked {
    const SENSELESS: Self = Self { size: u64::MAX, is_whole: false, is_picture: false };

    const fn whole(size: u64) -> Self {
        Self { size, is_whole: true, is_picture: false }
    }

    fn broken(counted: u64, unread: usize, ratio: u64) -> Self {
        Self { size: counted + unread as u64 * ratio, ..Self::SENSELESS }
    }

    /// It is counted no further than just past `most`.
    pub fn of(stream: &Stream, most: u64) -> Self {
        let (filters, mut data) = (stream.filters(), stream.raw_data());
        let mut total = Self::whole(if filters.is_empty() { data.len() as u64 } else { 0 });
        for (position, filter) in filters.iter().enumerate() {
            let (settings, room) = (Settings::of(stream.dict(), position), most - total.size);
            let is_last = position + 1 == filters.len();
            let (name, layer) = match filter {
                Filter::FlateDecode => ("Fl", settings.with_row(inflated(&data, room))),
                Filter::LzwDecode => ("LZW", settings.with_row(lzw(&data, settings.early_change != 0, room))),
                Filter::RunLengthDecode => ("RL", Self::whole(runs(&data))),
                // A `z` stands for four zeros.
                Filter::Ascii85Decode => {
                    ("A85", Self::whole(data.iter().map(|sign| if *sign == b'z' { 4 } else { 1 }).sum()))
                }
                Filter::AsciiHexDecode => ("AHx", Self::whole(data.len().div_ceil(2) as u64)),
                // The library goes no further.
                Filter::Crypt => break,
                _ if is_last => return Self { is_picture: true, ..total },
                _ => return Self::SENSELESS,
            };
            total.size = total.size.saturating_add(layer.size);
            total.is_whole &= layer.is_whole;
            if is_last || total.size > most {
                break;
            }
            // This layer is now known to fit, and the next is measured on what it gives.
            let Some(inner) = peeled(name, &settings, &data) else { return Self { is_whole: false, ..total } };
            data = Cow::Owned(inner);
        }
        total
    }

    /// Whether it is sound data, which is all that the library will make of it.
    pub fn is_plain(self) -> bool {
        self.is_whole && !self.is_picture
    }

    /// Those that a picture says it has, wherever it says so.
    pub fn pixels(stream: &Stream) -> u64 {
        let (dict, filters) = (stream.dict(), stream.filters());
        let side = |dict: &Dict, key: &str| dict.get::<u32>(key).map_or(0, u64::from);
        let own = match filters[..] {
            [.., Filter::CcittFaxDecode] => {
                let fax = parameters(dict, filters.len() - 1);
                side(&fax, "Columns") * side(&fax, "Rows").max(side(dict, "Height"))
            }
            [Filter::DctDecode] => {
                imagesize::blob_size(&stream.raw_data()).map_or(0, |size| size.width as u64 * size.height as u64)
            }
            _ => 0,
        };
        own.max(side(dict, "Width") * side(dict, "Height"))
    }
}

/// Those of the filter at that position.
fn parameters<'a>(dict: &Dict<'a>, position: usize) -> Dict<'a> {
    let found = ["DP", "DecodeParms"].into_iter().find_map(|key| match dict.get::<Array>(key) {
        Some(all) => all.iter::<Object>().nth(position)?.into_dict(),
        None => dict.get(key),
    });
    found.unwrap_or_default()
}

/// Of Flate and LZW.
struct Settings {
    predictor: u8,
    colours: u8,
    bits: u8,
    columns: usize,
    early_change: u8,
}

impl Settings {
    fn of(dict: &Dict, position: usize) -> Self {
        let given = parameters(dict, position);
        let [predictor, colours, early_change] =
            ["Predictor", "Colors", "EarlyChange"].map(|key| given.get(key).unwrap_or(1));
        let (bits, columns) = (given.get("BitsPerComponent").unwrap_or(8), given.get("Columns").unwrap_or(1));
        Self { predictor, colours, bits, columns, early_change }
    }

    /// A predictor takes room for a whole row, however few bytes come.
    fn with_row(&self, layer: Unpacked) -> Unpacked {
        let row = self.colours.checked_mul(self.bits).and_then(|pixel| (self.columns as u64).checked_mul(pixel.into()));
        match row {
            _ if self.predictor == 1 => layer,
            None | Some(0) => Unpacked::SENSELESS,
            Some(bits) => Unpacked { size: layer.size.max(bits / 8), ..layer },
        }
    }
}

/// One layer, unpacked by the library itself, which only takes whole streams.
fn peeled(filter: &str, settings: &Settings, data: &[u8]) -> Option<Vec<u8>> {
    let (Settings { predictor, colours, bits, columns, early_change }, length) = (settings, data.len());
    let head = format!(
        "<</Length {length}/Filter/{filter}/DecodeParms<</Predictor {predictor}/Colors {colours}\
         /BitsPerComponent {bits}/Columns {columns}/EarlyChange {early_change}>>>>stream\n"
    );
    let object = [head.as_bytes(), data, b"\nendstream"].concat();
    let stream = Reader::new(&object).read::<Stream>(&ReaderContext::dummy())?;
    stream.decoded().ok().map(Cow::into_owned)
}

fn inflated(data: &[u8], most: u64) -> Unpacked {
    let mut decoder = flate2::bufread::ZlibDecoder::new(data);
    match std::io::copy(&mut decoder.by_ref().take(most + 1), &mut std::io::sink()) {
        Err(_) if !data.is_empty() => Unpacked::broken(decoder.total_out(), decoder.get_ref().len(), FLATE_RATIO),
        _ => Unpacked::whole(decoder.total_out()),
    }
}

fn lzw(mut data: &[u8], is_early: bool, most: u64) -> Unpacked {
    let new = if is_early { Decoder::with_tiff_size_switch } else { Decoder::new };
    let (mut decoder, mut buffer, mut size) = (new(BitOrder::Msb, 8), vec![0; 1 << 16], 0);
    loop {
        let step = decoder.decode_bytes(data, &mut buffer);
        (data, size) = (&data[step.consumed_in..], size + step.consumed_out as u64);
        match step.status {
            Err(_) => return Unpacked::broken(size, data.len(), LZW_RATIO),
            Ok(LzwStatus::Done) => break,
            Ok(_) if size > most || step.consumed_in + step.consumed_out == 0 => break,
            Ok(_) => {}
        }
    }
    Unpacked::whole(size)
}

fn runs(data: &[u8]) -> u64 {
    let (mut at, mut size) = (0, 0);
    while let Some(&code) = data.get(at).filter(|code| **code != 128) {
        let (taken, given) = if code < 128 { (code + 1, code + 1) } else { (1, 255 - code + 2) };
        (at, size) = (at + 1 + usize::from(taken), size + u64::from(given));
    }
    size
}
