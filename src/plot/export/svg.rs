//! The drawing of an SVG export.

use crate::plot::data::Plot;
use crate::plot::draw::font::FAMILY;
use crate::plot::draw::{self, Label, Page, Part, SCALE, Theme, text};
use plotters::prelude::{DrawingBackend, RGBAColor, SVGBackend};

/// The elements that draw a plot, in units of 1/[`SCALE`] of a CSS pixel.
pub fn drawing(plot: &Plot, page: &Page) -> String {
    let mut document = String::new();
    let mut backend =
        SVGBackend::with_string(&mut document, ((page.width * SCALE) as u32, (page.height * SCALE) as u32));
    let labels = draw::draw(&mut backend, plot, page, &Theme::PRINT, Part::All);
    // Writing to a string cannot fail.
    _ = backend.present();
    drop(backend);
    let shapes = document.split_once('>').map_or("", |(_, rest)| rest).trim_end().trim_end_matches("</svg>");
    let lettering: String = labels.iter().map(element).collect();
    // A viewer that fits each letter to whole pixels would set a long line wider than its room.
    format!("{shapes}<g font-family=\"{FAMILY}\" text-rendering=\"geometricPrecision\">\n{lettering}</g>\n")
}

pub fn escape(content: &str) -> String {
    text::printable(content).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn units(pixels: f64) -> i32 {
    (pixels * SCALE).round() as i32
}

/// One element for the whole label, so that the viewer advances and aligns it by its own font.
fn element(label: &Label) -> String {
    let (lettering, face) = (label.lettering, label.lettering.face);
    let (x, y) = label.baseline();
    let (x, y, drop) = (units(x), units(y), units(face.subscript_drop()));
    let RGBAColor(red, green, blue, _) = lettering.colour;
    let anchor = ["start", "middle", "end"][(2.0 * lettering.align) as usize];
    let weight = if face.bold { " font-weight=\"bold\"" } else { "" };
    let turn = if lettering.upright { format!(" transform=\"rotate(-90 {x} {y})\"") } else { String::new() };
    let span = |(i, (run, is_subscript)): (usize, (&str, bool))| match (is_subscript, escape(run)) {
        (true, run) => format!("<tspan dy=\"{drop}\" font-size=\"{}\">{run}</tspan>", units(face.subscript().size)),
        (false, run) if i == 0 || run.is_empty() => run,
        (false, run) => format!("<tspan dy=\"-{drop}\">{run}</tspan>"),
    };
    let content: String = text::runs(&label.text).into_iter().enumerate().map(span).collect();
    format!(
        "<text x=\"{x}\" y=\"{y}\" font-size=\"{}\" text-anchor=\"{anchor}\" fill=\"#{red:02X}{green:02X}{blue:02X}\"\
         {weight}{turn} xml:space=\"preserve\">{content}</text>\n",
        units(face.size)
    )
}
