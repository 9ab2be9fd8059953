//! The neighbourhoods of a node under any number of strategies, as the `counts` of [`super::general_game`].

/// Π C(gᵢ + n − 1, n − 1), for n strategies.
pub fn count(degrees: &[u32], strategies: usize) -> f64 {
    let of_type = |&degree: &u32| (1..strategies).map(|i| (f64::from(degree) + i as f64) / i as f64).product::<f64>();
    degrees.iter().map(of_type).product::<f64>().round()
}

pub fn for_each(degrees: &[u32], strategies: usize, visit: &mut dyn FnMut(&[u32])) {
    share_out(&mut vec![0; strategies * degrees.len()], 0, &mut degrees.to_vec(), visit);
}

/// Fills in the counts from `place` on, out of the ties of each type that are `left`.
fn share_out(counts: &mut [u32], place: usize, left: &mut [u32], visit: &mut dyn FnMut(&[u32])) {
    if place + left.len() == counts.len() {
        counts[place..].copy_from_slice(left);
        return visit(counts);
    }
    let kind = place % left.len();
    let available = left[kind];
    for taken in 0..=available {
        (counts[place], left[kind]) = (taken, available - taken);
        share_out(counts, place + 1, left, visit);
    }
    left[kind] = available;
}

/// Those in which all neighbours play the same.
pub fn for_each_uniform(degrees: &[u32], strategies: usize, visit: &mut dyn FnMut(&[u32])) {
    for strategy in 0..strategies {
        let mut counts = vec![0; strategies * degrees.len()];
        counts[strategy * degrees.len()..][..degrees.len()].copy_from_slice(degrees);
        visit(&counts);
    }
}
