//! Birth-death, with the parent drawn from a tree of sums. That takes as long however much the fitnesses differ.

use super::arena::Arena;
use super::players::Players;
use super::rules::mutated;
use crate::model::interactions::Interactions;
use crate::sim::random::Random;

/// Place N + v has the fitness of the node v, and each place i from 1 before those has the sum of 2i and 2i + 1.
pub struct Parents(Vec<f64>);

impl Parents {
    pub fn new(size: usize) -> Self {
        Self(vec![0.0; 2 * size])
    }

    pub fn weigh_all(&mut self, arena: &Arena, players: &(impl Players + ?Sized)) {
        let size = arena.size();
        (0..size).for_each(|v| self.0[size + v] = arena.model.fitness_of(players.payoff(arena, v)));
        (1..size).rev().for_each(|place| self.0[place] = self.0[2 * place] + self.0[2 * place + 1]);
    }

    fn weigh(&mut self, arena: &Arena, players: &(impl Players + ?Sized), v: usize) {
        let (mut place, fitness) = (arena.size() + v, arena.model.fitness_of(players.payoff(arena, v)));
        if std::mem::replace(&mut self.0[place], fitness) == fitness {
            return;
        }
        while place > 1 {
            place /= 2;
            self.0[place] = self.0[2 * place] + self.0[2 * place + 1];
        }
    }

    /// For all whose payoff depends on the strategy of v.
    pub fn weigh_around(&mut self, arena: &Arena, players: &(impl Players + ?Sized), v: usize) {
        let (graph, has_groups) =
            (arena.graph(), arena.model.payoffs.interactions.iter().any(Interactions::has_groups));
        self.weigh(arena, players, v);
        for &u in graph.row(v) {
            self.weigh(arena, players, u as usize);
            if has_groups {
                graph.row(u as usize).iter().for_each(|&member| self.weigh(arena, players, member as usize));
            }
        }
    }

    fn draw(&self, random: &mut Random) -> usize {
        let (size, mut place, mut rest) = (self.0.len() / 2, 1, random.unit() * self.0[1]);
        while place < size {
            let is_second = rest >= self.0[2 * place];
            rest -= if is_second { self.0[2 * place] } else { 0.0 };
            place = 2 * place + usize::from(is_second);
        }
        place - size
    }

    pub fn update(&mut self, arena: &Arena, players: &mut impl Players, random: &mut Random) {
        let parent = self.draw(random);
        let replaced = arena.partners.draw(arena.graph(), parent, random);
        let strategy = mutated(players.strategy(parent), &arena.model, random);
        if strategy != players.strategy(replaced) {
            players.change(arena, replaced, strategy);
            self.weigh_around(arena, players, replaced);
        }
    }
}
