//! Adjacency matrices as MATLAB, NumPy and SciPy save them. Each reader lists the `contents` of its file, and `network`
//! picks the matrices among them.

mod contents;
pub mod matlab;
mod matrix;
mod network;
mod numbers;
pub mod numpy;
mod scipy;
