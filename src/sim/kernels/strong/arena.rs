//! A model with its graph.

use super::partners::Partners;
use crate::error::Result;
use crate::model::Model;
use crate::model::graph::Graph;
use crate::pace::Pace;
use crate::sim::graphs::random_regular::{Generator, initial_graph};
use crate::sim::random::Random;

/// The graph is the population's own, which is not copied, or the latest one drawn.
pub struct Arena {
    pub model: Model,
    drawn: Option<(Graph, Generator)>,
    pub partners: Partners,
}

impl Arena {
    pub fn new(model: &Model) -> Self {
        let population = &model.population;
        let drawn = (!population.is_fixed()).then(|| (initial_graph(population), Generator::new(population)));
        let mut arena = Self { model: model.for_long_run(), drawn, partners: Partners::EVEN };
        arena.partners = Partners::new(population, arena.graph());
        arena
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        match (&self.drawn, self.model.population.fixed()) {
            (Some((graph, _)), _) => graph,
            (None, Some(fixed)) => &fixed.graph,
            (None, None) => unreachable!("a population that is not fixed has a drawn graph"),
        }
    }

    pub fn size(&self) -> usize {
        self.model.population.size as usize
    }

    /// Draws a new graph, if the population is random.
    pub async fn redraw(&mut self, random: &mut Random, pace: &mut Pace) -> Result<()> {
        let Some((graph, generator)) = &mut self.drawn else { return Ok(()) };
        generator.redraw(graph, random, pace).await
    }
}
