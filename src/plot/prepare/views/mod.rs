//! The views. Each draws its theory on a draft, lists its tasks, and returns its title and caption.

mod abundance;
mod critical;
mod fixation;
mod fixation_time;
mod frequency;
mod invasion;
mod long_runs;
pub mod network;
mod sigma;
mod sigma_irregular;
mod starts;
mod tables;
mod ties;
mod triangle;

use super::builder::{DraftBuilder, TitleAndCaption};
use crate::error::Result;
use crate::input::figure::View;

pub async fn draw(builder: &mut DraftBuilder<'_>) -> Result<TitleAndCaption> {
    match builder.figure.view {
        View::Fixation | View::Probabilities => fixation::draw(builder).await,
        View::Sigma => sigma::draw(builder),
        View::Drift => frequency::drift(builder),
        View::Payoffs | View::PayoffRatio => frequency::payoffs(builder),
        View::Critical => critical::curve(builder).await,
        View::Map => critical::map(builder).await,
        View::Network => network::draw(builder).await,
        View::Ties => ties::draw(builder),
        View::Starts => starts::draw(builder).await,
        View::Abundance => abundance::draw(builder).await,
        View::FixationTime => fixation_time::draw(builder).await,
        View::Evolution => long_runs::over_time(builder),
        View::Shares => long_runs::against_parameter(builder).await,
        View::Phases => long_runs::phases(builder).await,
        View::Snapshot => long_runs::snapshot(builder).await,
        View::Triangle => triangle::draw(builder).await,
        View::Invasion => invasion::draw(builder),
        View::PayoffTable => tables::payoffs(builder),
        View::CountTable => tables::counts(builder),
        View::MatrixTable => tables::matrix(builder),
    }
}
