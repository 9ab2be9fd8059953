//! Exact first order in ω on any fixed network, from the meeting times of two ancestral walkers (Allen et al. 2017;
//! McAvoy and Allen 2021).
//!
//! With reproductive values π and the walk's weighted Laplacian L, the meeting times solve L τ Π + Π τ L = π πᵀ off the
//! diagonal, and are zero on it. If f(x) − f(1 − x) = Hx + constant, then ρ_A − ρ_B = −(ω/N) Σ H_lm (Kτ)_lm.
//!
//! The work is done on y = √Π τ √Π and A = L/√(π πᵀ), in which the equations are A y + y A = √π √πᵀ.

mod coarse;
mod equations;
pub mod linear;
pub mod mutation;
mod passes;
mod row;
pub mod sensitivity;
mod sparse;
mod tiles;
