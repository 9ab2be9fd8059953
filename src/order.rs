//! One stable sort for every type. The standard library's is compiled again for each, which weighs on the wasm module.

#[inline(never)]
fn ascending(keys: &[f64]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..keys.len()).collect();
    places.sort_by(|&one, &other| keys[one].total_cmp(&keys[other]));
    places
}

/// Sorts by a number. Equal items keep their order.
pub fn sort_by_number<T: Clone>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let unsorted = items.to_vec();
    for (item, place) in items.iter_mut().zip(ascending(&unsorted.iter().map(key).collect::<Vec<_>>())) {
        *item = unsorted[place].clone();
    }
}
