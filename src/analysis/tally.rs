//! Tallies have named fields while they are filled and read. Between the two they are lists of numbers, which add up.

pub trait Tally: Sized {
    /// All zeros. A tally whose size depends on its job takes that from `width`, its count of numbers.
    fn blank(width: usize) -> Self;

    /// Its numbers in the order of storage. Shard files keep that order for good.
    fn numbers(&mut self) -> Vec<&mut f64>;

    /// Hears where its batch stands in the job, before it is filled.
    fn note_place(&mut self, _is_first: bool, _is_last: bool) {}

    fn width(mut self) -> usize {
        self.numbers().len()
    }

    fn store(mut self) -> Vec<f64> {
        write(self.numbers())
    }

    fn load(stored: &[f64]) -> Self {
        let mut tally = Self::blank(stored.len());
        read(tally.numbers(), stored);
        tally
    }

    /// The tallies of several groups, stored one after the other.
    fn load_groups(stored: &[f64], width: usize) -> Vec<Self> {
        stored.chunks(width.max(1)).map(Self::load).collect()
    }
}

/// Fills in a tally's numbers.
pub fn read<'a>(numbers: impl IntoIterator<Item = &'a mut f64>, stored: &[f64]) {
    numbers.into_iter().zip(stored).for_each(|(number, &value)| *number = value);
}

pub fn write<'a>(numbers: impl IntoIterator<Item = &'a mut f64>) -> Vec<f64> {
    numbers.into_iter().map(|number| *number).collect()
}

/// A tally whose shape only its plan knows. The plan gives it named fields, with [`read`] and [`write()`].
pub type Stored = Vec<f64>;

impl Tally for Stored {
    fn blank(width: usize) -> Self {
        vec![0.0; width]
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        self.iter_mut().collect()
    }
}

/// A calculation tallies nothing.
impl Tally for () {
    fn blank(_width: usize) {}

    fn numbers(&mut self) -> Vec<&mut f64> {
        Vec::new()
    }
}
