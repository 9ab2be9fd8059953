//! The analyses. Each is one module that implements [`contract::Analysis`], and one line in [`list`].

pub mod contract;
pub mod dispatch;
pub mod drift;
pub mod estimate;
pub mod exact;
pub mod fixation;
pub mod list;
pub mod measure;
pub mod options;
pub mod schedule;
pub mod tally;
pub mod theory;
