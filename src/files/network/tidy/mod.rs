//! Tidies the rows of the edge table into the ties of a population. `population` takes the steps in order.

mod merge;
mod numbering;
pub mod population;
pub mod spelling;
mod weights;
mod wrapped;
