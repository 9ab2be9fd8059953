//! Scores runs so that their mean is the quantity sought, with far less noise than counting has.

pub mod long_run;
pub mod martingale;
pub mod pilot;
pub mod potential;
pub mod shared_pilot;
pub mod shared_runs;
