//! A plot on a canvas, with its text measured in the font that the browser really uses.

use crate::plot::data::{Pixels, Plot};
use crate::plot::draw::font::{FAMILY, Face, Font};
use crate::plot::draw::{self, Label, Page, Part, SCALE, Theme, text};
use plotters::prelude::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

pub struct Canvas<'a> {
    element: &'a HtmlCanvasElement,
    context: CanvasRenderingContext2d,
}

impl Font for Canvas<'_> {
    fn advance(&self, text: &str, face: Face) -> f64 {
        self.choose(face);
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width() / SCALE)
    }
}

impl<'a> Canvas<'a> {
    /// There is none if the browser has no context to give.
    pub fn new(element: &'a HtmlCanvasElement) -> Option<Self> {
        Some(Self { element, context: element.get_context("2d").ok()??.unchecked_into() })
    }

    fn choose(&self, face: Face) {
        let weight = if face.bold { "bold " } else { "" };
        self.context.set_font(&format!("{weight}{}px {FAMILY}", (face.size * SCALE).round() as u32));
    }

    pub fn paint(&self, plot: &Plot, page: &Page, theme: &Theme, part: Part) -> Option<()> {
        let (element, context) = (self.element, &self.context);
        let size = [page.width, page.height].map(|length| (length * page.density).round() as u32);
        if [element.width(), element.height()] != size {
            element.set_width(size[0]);
            element.set_height(size[1]);
        }
        let zoom = page.density / SCALE;
        context.set_transform(zoom, 0.0, 0.0, zoom, 0.0, 0.0).ok()?;
        context.clear_rect(0.0, 0.0, (page.width + 1.0) * SCALE, (page.height + 1.0) * SCALE);
        context.set_line_join("round");
        // The default follows the direction of the page's own text.
        context.set_text_align("left");
        // A bitmap is far quicker than a shape for each stretch of a lattice.
        let pixels = plot.pixels.as_ref().filter(|_| part != Part::Still);
        let shapes = if pixels.is_some() && part == Part::All { Part::Still } else { part };
        let labels = draw::draw(&mut CanvasBackend::with_canvas_object(element.clone())?, plot, page, theme, shapes);
        labels.iter().try_for_each(|label| self.write(label, page.density))?;
        pixels.map_or(Some(()), |pixels| self.put(pixels, page, theme))
    }

    fn put(&self, pixels: &Pixels, page: &Page, theme: &Theme) -> Option<()> {
        let ((left, top), side) = pixels.layout(page);
        let [width, height] =
            [pixels.width, pixels.height].map(|nodes| (nodes as f64 * side * page.density).ceil() as usize);
        let bitmap = pixels.bitmap(theme, (width, height));
        let image = ImageData::new_with_u8_clamped_array(Clamped(&bitmap), width as u32).ok()?;
        self.context.put_image_data(&image, (left * page.density).round(), (top * page.density).round()).ok()
    }

    fn write(&self, label: &Label, density: f64) -> Option<()> {
        let (lettering, face) = (label.lettering, label.lettering.face);
        let ((x, y), zoom) = (label.baseline(), density / SCALE);
        let (cos, sin) = if lettering.upright { (0.0, -zoom) } else { (zoom, 0.0) };
        self.context.set_transform(cos, sin, -sin, cos, (x * density).round(), (y * density).round()).ok()?;
        let RGBAColor(red, green, blue, _) = lettering.colour;
        self.context.set_fill_style_str(&format!("rgb({red},{green},{blue})"));
        let mut along = -lettering.align * text::width(self, &label.text, face);
        for (run, is_subscript) in text::runs(&label.text) {
            let (face, drop) = if is_subscript { (face.subscript(), face.subscript_drop()) } else { (face, 0.0) };
            self.choose(face);
            self.context.fill_text(run, along * SCALE, drop * SCALE).ok()?;
            along += self.advance(run, face);
        }
        Some(())
    }
}
