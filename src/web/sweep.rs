//! A sweep on the main thread: its results so far.

use super::compact::own;
use super::envelope::read_report;
use crate::error::Result;
use crate::sweep::plan::SweepPlan;
use crate::tasks::{self, Reports};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Sweep {
    plan: SweepPlan,
    reports: Reports,
}

#[wasm_bindgen]
impl Sweep {
    #[wasm_bindgen(constructor)]
    pub fn new(plan: &str) -> Result<Self> {
        let plan: SweepPlan = own(plan)?;
        Ok(Self { reports: vec![None; plan.tasks.len()], plan })
    }

    pub fn record(&mut self, task: usize, envelope: &str) -> Result<()> {
        let report = read_report(self.plan.tasks[task].analysis, envelope)?;
        tasks::record(&self.plan.tasks, &mut self.reports, task, report);
        Ok(())
    }

    pub fn result(&self) -> String {
        self.plan.result(&self.reports).to_string()
    }
}
