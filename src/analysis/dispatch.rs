//! Turns the list of analyses into three enums, for callers that choose an analysis at run time.

use super::contract::Analysis;
use super::options::Options;
use super::schedule::Schedule;
use super::tally::Tally;
use crate::error::Result;
use crate::model::Model;
use crate::pace;
use crate::sim::random::Random;

pub fn check<A: Analysis>(model: &Model) -> Result<()> {
    if !A::CHECKS_OWN_SCOPE {
        model.check_usual_rule()?;
    }
    A::check(model)
}

/// Checks the options and the model, and plans the job.
pub async fn prepare<A: Analysis>(model: &Model, options: &Options) -> Result<(A, Schedule)> {
    options.check(A::ABOUT.options, A::LEAST_RUNS)?;
    check::<A>(model)?;
    let mut schedule = Schedule::new(model, options);
    let plan = A::plan(model, options, &mut schedule).await?;
    Ok((plan, schedule))
}

pub async fn run_batch<A: Analysis>(plan: &A, model: &Model, schedule: &Schedule, batch: u64) -> Result<Vec<f64>> {
    let mut tally = A::Tally::blank(schedule.width);
    tally.note_place(batch == 0, schedule.batch_runs(batch + 1) == 0);
    plan.batch(model, schedule.batch_runs(batch), Random::new(schedule.seed, batch), &mut tally).await?;
    // What was told last must not pass for the progress of the next job on this thread.
    pace::told();
    Ok(tally.store())
}

/// Defines `Kind`, `Plan` and `Report`, each with one case for each analysis. Their methods pass the call on to that
/// analysis, with tallies as lists of numbers.
macro_rules! analyses {
    ($($case:ident: $plan:ty,)*) => {
        use crate::analysis::contract::{About, Analysis, FigureSeeds};
        use crate::analysis::dispatch::{check, prepare, run_batch};
        use crate::analysis::options::{Options, Precision};
        use crate::analysis::schedule::Schedule;
        use crate::analysis::tally::Tally;
        use crate::error::Result;
        use crate::model::Model;
        use crate::warning::{Annotations, Warning};
        use serde::{Deserialize, Deserializer, Serialize};

        /// Which analysis.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum Kind {
            $($case,)*
        }

        /// The plan of any analysis.
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        #[serde(tag = "analysis", rename_all = "kebab-case")]
        pub enum Plan {
            $($case($plan),)*
        }

        /// The result of any analysis.
        #[derive(Debug, Clone, Serialize)]
        #[serde(untagged)]
        pub enum Report {
            $($case(<$plan as Analysis>::Report),)*
        }

        impl Kind {
            /// Those that a user can ask for. Only a sweep or a figure makes a curve.
            pub fn all() -> impl Iterator<Item = Self> {
                [$(Self::$case,)*].into_iter().filter(|&kind| !matches!(kind, Self::Curve | Self::EvolveCurve))
            }

            pub fn named(name: &str) -> Option<Self> {
                Self::all().find(|kind| kind.about().name == name)
            }

            pub fn about(self) -> About {
                match self {
                    $(Self::$case => <$plan>::ABOUT,)*
                }
            }

            pub fn groups(self) -> usize {
                match self {
                    $(Self::$case => <$plan>::GROUPS,)*
                }
            }

            #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
            pub fn interim_runs(self) -> u64 {
                match self {
                    $(Self::$case => <$plan>::INTERIM_RUNS,)*
                }
            }

            pub fn check(self, model: &Model) -> Result<()> {
                match self {
                    $(Self::$case => check::<$plan>(model),)*
                }
            }

            #[cfg_attr(target_arch = "wasm32", allow(dead_code))]
            pub fn memory(self, model: &Model) -> u64 {
                match self {
                    $(Self::$case => <$plan>::memory(model),)*
                }
            }

            pub fn in_figure(self, model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
                match self {
                    $(Self::$case => <$plan>::in_figure(model, given, seeds),)*
                }
            }

            pub async fn plan(self, model: &Model, options: &Options) -> Result<(Plan, Schedule)> {
                match self {
                    $(Self::$case => {
                        let (plan, schedule) = prepare(model, options).await?;
                        Ok((Plan::$case(plan), schedule))
                    })*
                }
            }

            /// Shows the type of the result to the generator of TypeScript.
            #[cfg(all(test, not(target_arch = "wasm32")))]
            pub fn visit_report(self, visitor: &mut impl ts_rs::TypeVisitor) {
                match self {
                    $(Self::$case => visitor.visit::<<$plan as Analysis>::Report>(),)*
                }
            }

            /// Reads a plan of this kind, whatever its tag says.
            #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
            pub fn read_plan<'a, D: Deserializer<'a>>(self, json: D) -> std::result::Result<Plan, D::Error> {
                match self {
                    $(Self::$case => <$plan>::deserialize(json).map(Plan::$case),)*
                }
            }

            /// Reads a result back from its JSON, which lacks its annotations.
            #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
            pub fn read_report<'a, D: Deserializer<'a>>(
                self,
                json: D,
                annotations: Annotations,
            ) -> std::result::Result<Report, D::Error> {
                match self {
                    $(Self::$case => {
                        let mut report = <<$plan as Analysis>::Report>::deserialize(json)?;
                        report.annotations = annotations;
                        Ok(Report::$case(report))
                    })*
                }
            }
        }

        $(impl From<$plan> for Plan {
            fn from(plan: $plan) -> Self {
                Self::$case(plan)
            }
        })*

        impl Plan {
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$case(_) => Kind::$case,)*
                }
            }

            pub fn fits(&self, model: &Model, width: usize) -> bool {
                match self {
                    $(Self::$case(plan) => plan.fits(model, width),)*
                }
            }

            pub async fn batch(&self, model: &Model, schedule: &Schedule, batch: u64) -> Result<Vec<f64>> {
                match self {
                    $(Self::$case(plan) => run_batch(plan, model, schedule, batch).await,)*
                }
            }

            pub fn runs_needed(&self, schedule: &Schedule, sums: &[f64], precision: Precision) -> f64 {
                match self {
                    $(Self::$case(plan) => {
                        plan.runs_needed(schedule, &Tally::load_groups(sums, schedule.width), precision)
                    })*
                }
            }

            pub async fn report(&self, model: &Model, schedule: &Schedule, sums: &[f64]) -> Result<Report> {
                match self {
                    $(Self::$case(plan) => {
                        let groups = Tally::load_groups(sums, schedule.width);
                        plan.report(model, schedule, &groups).await.map(Report::$case)
                    })*
                }
            }
        }

        impl Report {
            pub fn runs(&self) -> Option<u64> {
                match self {
                    $(Self::$case(report) => <$plan>::runs(report),)*
                }
            }

            pub fn annotations(&self) -> &Annotations {
                match self {
                    $(Self::$case(report) => &report.annotations,)*
                }
            }

            pub fn warn(&mut self, warning: Warning) {
                match self {
                    $(Self::$case(report) => {
                        report.warnings.push(warning.to_string());
                        report.annotations.warnings.push(warning);
                    })*
                }
            }
        }
    };
}
pub(super) use analyses;
