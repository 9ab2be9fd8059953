//! A lattice with a square for each node.

use super::page::Page;
use super::pen::{Pen, Spot};
use super::theme::Theme;
use crate::plot::data::Pixels;
use plotters::prelude::{DrawingBackend, RGBAColor};

impl Pixels {
    /// The top left corner, and the side of one node. The lattice is centred in the frame.
    pub fn layout(&self, page: &Page) -> (Spot, f64) {
        let (((left, top), (right, bottom)), width, height) = (page.frame, self.width as f64, self.height as f64);
        let side = ((right - left) / width).min((bottom - top) / height);
        (((left + right - side * width) / 2.0, (top + bottom - side * height) / 2.0), side)
    }

    pub fn node_at(&self, page: &Page, (x, y): Spot) -> Option<usize> {
        let ((left, top), side) = self.layout(page);
        let (column, row) = ((x - left) / side, (y - top) / side);
        let is_inside = (0.0..self.width as f64).contains(&column) && (0.0..self.height as f64).contains(&row);
        is_inside.then(|| row as usize * self.width + column as usize)
    }

    pub fn centre_of(&self, page: &Page, v: usize) -> Spot {
        let ((left, top), side) = self.layout(page);
        (left + side * ((v % self.width) as f64 + 0.5), top + side * ((v / self.width) as f64 + 0.5))
    }

    /// As a bitmap of this size, with four bytes for each pixel.
    pub fn bitmap(&self, theme: &Theme, (width, height): (usize, usize)) -> Vec<u8> {
        let bytes = |RGBAColor(red, green, blue, _)| [red, green, blue, u8::MAX];
        let colours: Vec<[u8; 4]> = self.colours.iter().map(|&colour| bytes(theme.colour(colour))).collect();
        let columns: Vec<usize> = (0..width).map(|x| x * self.width / width).collect();
        let mut bitmap = vec![[0; 4]; width * height];
        for (y, line) in bitmap.chunks_mut(width.max(1)).enumerate() {
            let Some(row) = self.strategies.chunks(self.width).nth(y * self.height / height) else { break };
            line.iter_mut().zip(&columns).for_each(|(pixel, &column)| *pixel = colours[usize::from(row[column])]);
        }
        bitmap.into_flattened()
    }

    /// As shapes: one rectangle for each stretch of like players in a row, over a ground for the last strategy.
    pub(super) fn draw<B: DrawingBackend>(&self, pen: &mut Pen<B>, page: &Page, theme: &Theme) {
        let (((left, top), side), ground) = (self.layout(page), self.colours.len() - 1);
        let corner = |column: usize, row: usize| (left + side * column as f64, top + side * row as f64);
        pen.rectangle(
            corner(0, 0),
            corner(self.width, self.strategies.len() / self.width),
            theme.colour(self.colours[ground]),
        );
        for (row, nodes) in self.strategies.chunks(self.width).enumerate() {
            let mut column = 0;
            for stretch in nodes.chunk_by(|one, next| one == next) {
                let strategy = usize::from(stretch[0]);
                if strategy != ground {
                    // A little overlap, or a viewer's anti-aliasing draws a line between the rows.
                    let (right, bottom) = corner(column + stretch.len(), row + 1);
                    pen.rectangle(
                        corner(column, row),
                        (right, bottom + side.min(4.0) / 8.0),
                        theme.colour(self.colours[strategy]),
                    );
                }
                column += stretch.len();
            }
        }
    }
}
