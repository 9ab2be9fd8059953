//! The views. Each draws its theory on a draft, lists its tasks, and returns its title and how to read it.

mod abundance;
mod critical;
mod fixation;
pub mod flat;
mod frequency;
mod irregular;
pub mod network;
mod sigma;
mod span;
mod starts;
mod tables;
mod ties;
mod times;

use super::drafting::{Drafting, Words};
use crate::error::Result;
use crate::input::figure::View;

pub async fn draw(drafting: &mut Drafting<'_>) -> Result<Words> {
    match drafting.figure.view {
        View::Fixation | View::Probabilities => fixation::draw(drafting).await,
        View::Sigma => sigma::draw(drafting),
        View::Drift => frequency::drift(drafting),
        View::Payoffs | View::PayoffRatio => frequency::payoffs(drafting),
        View::Critical => critical::curve(drafting).await,
        View::Map => critical::map(drafting).await,
        View::Network => network::draw(drafting).await,
        View::Ties => ties::draw(drafting),
        View::Starts => starts::draw(drafting).await,
        View::Abundance => abundance::draw(drafting).await,
        View::FixationTime => times::draw(drafting).await,
        View::PayoffTable => tables::payoffs(drafting),
        View::CountTable => tables::counts(drafting),
        View::MatrixTable => tables::matrix(drafting),
    }
}
