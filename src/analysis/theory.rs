//! `theory`: the closed forms.

use super::contract::{About, Analysis};
use super::options::Options;
use super::schedule::Schedule;
use crate::error::Result;
use crate::model::Model;
use crate::theory::closed_form::ClosedForm;
use crate::theory::report::Theory;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    is_brief: bool,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "theory",
        summary: "Structure coefficients, fixation probabilities, the critical ratio and equilibria, from closed forms",
        examples: &["edgegames theory scenario.json --set game.benefit=6"],
        // None has an effect. They are let through so that one sweep's flags can serve a simulation and its theory.
        options: &["runs", "seed", "precision", "estimator", "maxUpdates", "maxSteps", "bins"],
        is_simulation: false,
    };
    type Tally = ();
    type Report = Theory;

    fn check(_model: &Model) -> Result<()> {
        // Finding the closed form is most of the work, so its refusal comes with the report.
        Ok(())
    }

    async fn plan(_model: &Model, options: &Options, _schedule: &mut Schedule) -> Result<Self> {
        Ok(Self { is_brief: options.is_brief })
    }

    async fn report(&self, model: &Model, _schedule: &Schedule, _groups: &[()]) -> Result<Theory> {
        if self.is_brief { Ok(Theory::brief(&ClosedForm::new(model)?)) } else { Theory::new(model) }
    }
}
