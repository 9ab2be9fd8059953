//! The one rule for readings that compete: which layout a table has, what its first row is, and which column is which.
//!
//! Each reading states how well the file fits it. The best fit is taken, and an equal one makes it a question.

/// How well a file fits a reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// Something speaks against it.
    No,
    /// Nothing speaks against it, and nothing much for it.
    Possible,
    /// It explains what would otherwise be a coincidence.
    Likely,
    /// The file or the user says so, or it explains the whole file.
    Certain,
}

impl Fit {
    /// This fit if the `sign` of it is there, and otherwise none.
    pub fn given(self, sign: bool) -> Self {
        if sign { self } else { Self::No }
    }
}

pub struct Verdict<R> {
    pub best: R,
    /// Another reading fits as well, so the user must be asked. Until then, the best is a preview.
    pub is_close: bool,
}

/// Of readings that fit alike, the earliest is the best. The `usual` one comes last, and is always possible.
pub fn weigh<R>(readings: impl IntoIterator<Item = (R, Fit)>, usual: (R, Fit)) -> Verdict<R> {
    let mut readings: Vec<(R, Fit)> = readings.into_iter().collect();
    readings.push((usual.0, usual.1.max(Fit::Possible)));
    readings.sort_by_key(|&(_, fit)| std::cmp::Reverse(fit));
    let is_close = matches!(readings[..], [(_, best), (_, next), ..] if best == next);
    Verdict { best: readings.swap_remove(0).0, is_close }
}

#[test]
fn the_best_fit_wins_and_an_equal_one_is_close() {
    let verdict = |fits: [Fit; 3]| {
        let found = weigh([('a', fits[0]), ('b', fits[1])], ('c', fits[2]));
        (found.best, found.is_close)
    };
    assert_eq!(verdict([Fit::No, Fit::No, Fit::No]), ('c', false));
    assert_eq!(verdict([Fit::Possible, Fit::Likely, Fit::Possible]), ('b', false));
    assert_eq!(verdict([Fit::No, Fit::Possible, Fit::Possible]), ('b', true));
}
