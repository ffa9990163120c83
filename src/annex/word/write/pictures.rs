//! Pictures. A drawing goes in as SVG, with a PNG for the programs that do not show that.

use indexmap::IndexMap;
use rayon::prelude::*;
use resvg::tiny_skia::{ColorU8, Pixmap, Transform};
use typst::visualize::{ExchangeFormat, Image, ImageKind, RasterFormat, RasterImage};
use typst_svg::WebImage;

use super::archive::{Archive, link};
use super::xml::put;
use crate::annex::word::model::Picture;
use crate::diagnostic::Problem;
use crate::input::package::Relationship;

const DRAWING: &str = "http://schemas.openxmlformats.org/drawingml/2006";
/// Of the PNG that stands in for a drawing: its dots to a point (180 to the inch), and its longest side.
const DENSITY: f64 = 2.5;
const MOST_DOTS: f64 = 2000.0;

/// Each distinct image, with the widest that it is shown, in points.
#[derive(Default)]
pub struct Pictures {
    images: IndexMap<Image, f64>,
    shown: usize,
}

/// Word may not turn a photograph as its camera says, so such a one is redrawn.
fn is_kept(raster: &RasterImage, format: ExchangeFormat) -> bool {
    raster.format() == RasterFormat::Exchange(format) && raster.exif_rotation().is_none_or(|turn| turn == 1)
}

/// The names of an image's parts: its dots, and perhaps its lines.
fn names(position: usize, image: &Image) -> (String, Option<String>) {
    let name = |extension: &str| format!("word/media/figura{}.{extension}", position + 1);
    match image.kind() {
        ImageKind::Raster(raster) => (name(if is_kept(raster, ExchangeFormat::Jpg) { "jpg" } else { "png" }), None),
        _ => (name("png"), Some(name("svg"))),
    }
}

impl Pictures {
    /// A run that shows the picture, no larger than `room`, and the links that its part needs.
    pub fn run(&mut self, picture: &Picture, room: [f64; 2]) -> (String, Vec<Relationship>) {
        let scale = (room[0] / picture.width).min(room[1] / picture.height).min(1.0);
        let entry = self.images.entry(picture.image.clone());
        let (dots, lines) = names(entry.index(), &picture.image);
        let widest = entry.or_default();
        *widest = widest.max(picture.width * scale);
        self.shown += 1;
        let (id, dots, lines) = (self.shown, link("image", &dots), lines.map(|lines| link("image", &lines)));
        let [width, height] = [picture.width, picture.height].map(|side| (side * scale * 12700.0).round().max(1.0));
        let size = format!(r#"cx="{width}" cy="{height}""#);
        let mut xml = format!(
            "<w:r><w:drawing><wp:inline distT=\"0\" distB=\"0\" distL=\"0\" distR=\"0\"><wp:extent {size}/>\
             <wp:docPr id=\"{}\" name=\"Imagen {id}\"/>\
             <a:graphic xmlns:a=\"{DRAWING}/main\"><a:graphicData uri=\"{DRAWING}/picture\">\
             <pic:pic xmlns:pic=\"{DRAWING}/picture\"><pic:nvPicPr><pic:cNvPr id=\"0\" name=\"Imagen {id}\"/><pic:cNvPicPr/>\
             </pic:nvPicPr><pic:blipFill><a:blip r:embed=\"{}\">",
            // Clear of those in an office's header.
            id + 1000,
            dots.id
        );
        if let Some(Relationship { id, .. }) = &lines {
            put!(
                xml,
                "<a:extLst><a:ext uri=\"{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}\"><asvg:svgBlip \
                 xmlns:asvg=\"http://schemas.microsoft.com/office/drawing/2016/SVG/main\" r:embed=\"{id}\"/></a:ext></a:extLst>"
            );
        }
        put!(
            xml,
            "</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x=\"0\" y=\"0\"/>\
             <a:ext {size}/></a:xfrm><a:prstGeom prst=\"rect\"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>\
             </a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        );
        (xml, [dots].into_iter().chain(lines).collect())
    }

    /// `room` is the megabytes that they may take.
    pub fn store(self, archive: &mut Archive, room: usize) -> Result<(), Problem> {
        let (images, mut taken): (Vec<_>, _) = (self.images.into_iter().collect(), 0);
        // A few at a time, so as to stop soon after the limit.
        let drawn = images
            .chunks(16)
            .flat_map(|few| few.par_iter().map(|(image, width)| files(image, *width)).collect::<Vec<_>>());
        for (position, ((image, _), drawn)) in images.iter().zip(drawn).enumerate() {
            let (dots, lines) = drawn.ok_or_else(|| {
                let cause = format!("no se puede convertir para Word la imagen número {} del anejo", position + 1);
                Problem::new(cause, "guárdela como PNG o JPEG")
            })?;
            taken += dots.len() + lines.as_ref().map_or(0, Vec::len);
            if taken > room << 20 {
                let cause = format!("las imágenes y las páginas de otros PDF ocuparían más de {room} MB en Word");
                return Err(Problem::new(cause, "elija menos páginas con «paginas», o construya el anejo sin --docx"));
            }
            let names = names(position, image);
            archive.add(&names.0, if names.0.ends_with("jpg") { "image/jpeg" } else { "image/png" }, dots);
            names.1.zip(lines).into_iter().for_each(|(name, svg)| archive.add(&name, "image/svg+xml", svg));
        }
        Ok(())
    }
}

/// In the order of [`names`].
fn files(image: &Image, width: f64) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
    match image.kind() {
        // A reader lacks our fonts, so the SVG is written again, which turns its text into outlines.
        ImageKind::Svg(svg) => {
            let options =
                usvg::WriteOptions { coordinates_precision: 4, indent: usvg::Indent::None, ..Default::default() };
            Some((rendered(svg.tree(), width)?, Some(svg.tree().to_string(&options).into_bytes())))
        }
        // This one has outlines already.
        ImageKind::Pdf(_) => {
            let svg = WebImage::new(image).data;
            Some((rendered(&usvg::Tree::from_data(&svg, &usvg::Options::default()).ok()?, width)?, Some(svg.to_vec())))
        }
        ImageKind::Raster(raster) if is_kept(raster, ExchangeFormat::Png) || is_kept(raster, ExchangeFormat::Jpg) => {
            Some((raster.data().to_vec(), None))
        }
        ImageKind::Raster(raster) => {
            let mut dots = Pixmap::new(raster.width(), raster.height())?;
            for (dot, colour) in dots.pixels_mut().iter_mut().zip(raster.dynamic().to_rgba8().pixels()) {
                *dot = ColorU8::from_rgba(colour[0], colour[1], colour[2], colour[3]).premultiply();
            }
            Some((dots.encode_png().ok()?, None))
        }
    }
}

fn rendered(tree: &usvg::Tree, width: f64) -> Option<Vec<u8>> {
    let size = [tree.size().width(), tree.size().height()].map(f64::from);
    let scale = (width * DENSITY / size[0]).min(MOST_DOTS / size[0].max(size[1]));
    let [across, down] = size.map(|side| (side * scale).ceil().max(1.0));
    let mut dots = Pixmap::new(across as u32, down as u32)?;
    resvg::render(tree, Transform::from_scale((across / size[0]) as f32, (down / size[1]) as f32), &mut dots.as_mut());
    dots.encode_png().ok()
}

#[cfg(test)]
mod tests {
    use typst::foundations::Bytes;
    use typst::visualize::SvgImage;

    use super::*;

    #[test]
    fn pictures_that_take_too_much_are_refused() {
        let svg =
            SvgImage::new(Bytes::new("<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>")).ok().unwrap();
        let stored = |room| {
            let mut pictures = Pictures::default();
            pictures.run(&Picture { image: Image::plain(svg.clone()), width: 9.0, height: 9.0 }, [99.0; 2]);
            pictures.store(&mut Archive::default(), room)
        };
        assert!(stored(1).is_ok() && stored(0).unwrap_err().cause.contains("más de 0 MB"));
    }
}
