//! Matrices over pairs of nodes, cut up so that each step works within the cache.

use super::row::{LANES, Real, Row, WIDTH};

pub type Tile<T> = [Row<T>; WIDTH];
/// Some consecutive columns of a matrix, whole: one row for each node.
pub type Panel<T> = Vec<Row<T>>;

/// A number for each node, in rows. The last is filled up with `padding`.
pub fn in_rows<T: Real>(values: &[f64], padding: f64) -> Vec<Row<T>> {
    let row = |chunk: &[f64]| Row(std::array::from_fn(|i| T::of(chunk.get(i).copied().unwrap_or(padding))));
    values.chunks(WIDTH).map(row).collect()
}

/// Nothing, if the memory cannot be had.
pub fn allocate<T: Clone>(length: usize, value: T) -> Option<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(length).ok()?;
    list.resize(length, value);
    Some(list)
}

#[inline(always)]
fn transpose<T: Real>(from: &[Row<T>], to: &mut [Row<T>]) {
    let (from, to) = (&from[..WIDTH], &mut to[..WIDTH]);
    for (i, rows) in from.chunks_exact(LANES).enumerate() {
        for (j, columns) in to.chunks_exact_mut(LANES).enumerate() {
            let part = |a: usize| rows[a].as_chunks().0[j];
            for (column, turned) in columns.iter_mut().zip(T::transposed([part(0), part(1), part(2), part(3)])) {
                column.as_chunks_mut().0[i] = turned;
            }
        }
    }
}

/// A symmetric matrix, of which only the tiles on and below the diagonal are kept. Strip i has the tiles (i, 0…i).
pub struct Symmetric<T> {
    pub strips: Vec<Vec<Tile<T>>>,
}

impl<T: Real> Symmetric<T> {
    pub fn zero(tiles: usize) -> Option<Self> {
        let strips = (0..tiles).map(|i| allocate(i + 1, [Row::zero(); WIDTH])).collect::<Option<_>>()?;
        Some(Self { strips })
    }

    /// The columns of tile number `j`.
    #[inline(always)]
    pub fn panel(&self, j: usize) -> Panel<T> {
        let mut panel = Vec::with_capacity(self.strips.len() * WIDTH);
        let mut turned = [Row::zero(); WIDTH];
        for tile in &self.strips[j][..j] {
            transpose(tile, &mut turned);
            panel.extend_from_slice(&turned);
        }
        for strip in &self.strips[j..] {
            panel.extend_from_slice(&strip[j]);
        }
        panel
    }
}

/// A whole square matrix.
pub struct Square<T> {
    pub panels: Vec<Panel<T>>,
}

impl<T: Real> Square<T> {
    pub fn zero(tiles: usize) -> Option<Self> {
        Some(Self { panels: (0..tiles).map(|_| allocate(tiles * WIDTH, Row::zero())).collect::<Option<_>>()? })
    }

    /// Writes tile (i, j) of the matrix plus its transpose, with zeros on the matrix's diagonal.
    #[inline(always)]
    pub fn symmetrise(&self, i: usize, j: usize, tile: &mut Tile<T>) {
        transpose(&self.panels[i][j * WIDTH..], tile);
        for (sum, &term) in tile.iter_mut().zip(&self.panels[j][i * WIDTH..]) {
            *sum = *sum + term;
        }
        if i == j {
            clear_diagonal(tile);
        }
    }
}

#[inline]
pub fn clear_diagonal<T: Real>(tile: &mut Tile<T>) {
    for (a, row) in tile.iter_mut().enumerate() {
        row[a] = T::default();
    }
}
