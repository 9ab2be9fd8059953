//! The little linear algebra that equilibria take, on square matrices of at most seven rows.

pub type Matrix = Vec<Vec<f64>>;

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(x, y)| x * y).sum()
}

/// x, such that Ax = b for a symmetric and positive definite A; and the least pivot, which is near zero if A is singular.
pub fn solve(mut matrix: Matrix, mut target: Vec<f64>) -> (Vec<f64>, f64) {
    let mut least = f64::MAX;
    for i in 0..target.len() {
        let row = matrix[i].clone();
        least = least.min(row[i]);
        for other in (0..target.len()).filter(|&other| other != i) {
            let factor = matrix[other][i] / row[i];
            matrix[other].iter_mut().zip(&row).for_each(|(entry, own)| *entry -= factor * own);
            target[other] -= factor * target[i];
        }
    }
    (target.iter().enumerate().map(|(i, value)| value / matrix[i][i]).collect(), least)
}

/// factor × AB + addend × I.
fn product(one: &Matrix, other: &Matrix, factor: f64, addend: f64) -> Matrix {
    let entry = |i: usize, j: usize| {
        factor * one[i].iter().zip(other).map(|(x, row)| x * row[j]).sum::<f64>() + if i == j { addend } else { 0.0 }
    };
    (0..one.len()).map(|i| (0..one.len()).map(|j| entry(i, j)).collect()).collect()
}

/// The largest real part of an eigenvalue, as the rate at which exp(At) grows over a very long time.
pub fn growth_rate(matrix: &Matrix) -> f64 {
    let size = |matrix: &Matrix| largest(&matrix.concat());
    if size(matrix) == 0.0 {
        return 0.0;
    }
    let (mut time, mut log_size) = (1e-3 / size(matrix), 0.0);
    let identity = product(matrix, matrix, 0.0, 1.0);
    let mut flow =
        [4.0, 3.0, 2.0, 1.0].into_iter().fold(identity, |sum, order| product(matrix, &sum, time / order, 1.0));
    for _ in 0..50 {
        let own = size(&flow);
        flow = product(&flow, &flow, 1.0 / (own * own), 0.0);
        (time, log_size) = (2.0 * time, 2.0 * (log_size + libm::log(own)));
    }
    log_size / time
}
