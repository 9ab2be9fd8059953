//! Long runs from a start, at any strength of selection. A [`Run`] keeps every player's payoff at hand, and counts each
//! update. [`lanes`] makes many runs at once.

mod arena;
mod birth_death;
mod byte_keys;
mod encounters;
mod fermi;
pub mod lanes;
mod linear;
mod partners;
mod players;
mod rules;
#[cfg(test)]
mod tests;

use super::fast::lookup::Lookup;
use crate::model::Model;
use crate::model::rule::Update;
use crate::pace::{Pace, SLICE};
use crate::sim::random::Random;
use arena::Arena;
use birth_death::Parents;
use byte_keys::ByteKeys;
use players::{AnyPlayers, Players};
use rules::Chooser;

/// The players, with what their update rule needs.
enum Dynamics {
    /// The Fermi rule, where a byte settles each payoff.
    QuickFermi(Box<ByteKeys>),
    Fermi(AnyPlayers),
    BirthDeath(AnyPlayers, Parents),
    /// Any other rule, and any with noise.
    OneAtATime(AnyPlayers, Chooser),
    /// With the strategies that the nodes so far have chosen for the next time step.
    Synchronous(AnyPlayers, Chooser, Vec<bool>),
}

pub struct Run {
    pub arena: Arena,
    dynamics: Dynamics,
}

impl Run {
    /// It must be started before use.
    pub fn new(model: &Model) -> Self {
        let arena = Arena::new(model);
        let dynamics = match fermi::fits(model).then(|| ByteKeys::for_groups(model)).flatten() {
            Some(keys) => Dynamics::QuickFermi(keys.into()),
            None => Dynamics::new(&arena, Lookup::with_payoffs(model, arena.graph())),
        };
        Self { arena, dynamics }
    }

    /// Draws each node's strategy, by the model's start.
    pub async fn start(&mut self, random: &mut Random, pace: &mut Pace) {
        let (arena, players) = (&self.arena, self.dynamics.players_mut());
        players.clear(arena);
        let strategies = arena.model.start.clone().unwrap_or_default().draw(arena.size(), || random.unit());
        for v in (0..arena.size()).filter(|&v| strategies[v]) {
            players.flip(arena, v);
            pace.spend(arena.graph().degree(v) as u64).await;
        }
        match &mut self.dynamics {
            Dynamics::BirthDeath(players, parents) => parents.weigh_all(arena, players),
            Dynamics::Synchronous(_, _, chosen) => chosen.clear(),
            Dynamics::QuickFermi(_) | Dynamics::Fermi(_) | Dynamics::OneAtATime(..) => {}
        }
    }

    /// Makes this many updates. A synchronous step takes effect with the last of its N.
    pub fn advance(&mut self, updates: u64, random: &mut Random) {
        let arena = &self.arena;
        match &mut self.dynamics {
            Dynamics::QuickFermi(keys) if keys.is_square(arena) => fermi::run::<4>(arena, &mut **keys, updates, random),
            Dynamics::QuickFermi(keys) => fermi::run::<0>(arena, &mut **keys, updates, random),
            Dynamics::Fermi(players) => fermi::run::<0>(arena, players, updates, random),
            Dynamics::BirthDeath(players, parents) => (0..updates).for_each(|_| parents.update(arena, players, random)),
            Dynamics::OneAtATime(players, chooser) => {
                for _ in 0..updates {
                    let v = random.below(arena.size());
                    let is_a = chooser.next_strategy(arena, players, v, random);
                    players.set(arena, v, is_a);
                }
            }
            Dynamics::Synchronous(players, chooser, chosen) => {
                for _ in 0..updates {
                    chosen.push(chooser.next_strategy(arena, players, chosen.len(), random));
                    if chosen.len() == arena.size() {
                        chosen.drain(..).enumerate().for_each(|(v, is_a)| players.set(arena, v, is_a));
                    }
                }
            }
        }
    }

    /// One time step, of N updates.
    pub async fn step(&mut self, random: &mut Random, pace: &mut Pace) {
        let work = match self.dynamics {
            Dynamics::QuickFermi(_) => 1,
            _ => 2 * self.arena.model.population.mean_degree(),
        };
        let mut left = self.arena.size() as u64;
        while left > 0 {
            let updates = left.min(SLICE.div_ceil(work));
            self.advance(updates, random);
            left -= updates;
            pace.spend(updates * work).await;
        }
    }

    /// Changes one node's strategy by hand. A synchronous step that is under way starts again.
    pub fn flip(&mut self, v: usize) {
        self.dynamics.players_mut().flip(&self.arena, v);
        match &mut self.dynamics {
            Dynamics::BirthDeath(players, parents) => parents.weigh_around(&self.arena, players, v),
            Dynamics::Synchronous(_, _, chosen) => chosen.clear(),
            Dynamics::QuickFermi(_) | Dynamics::Fermi(_) | Dynamics::OneAtATime(..) => {}
        }
    }

    pub fn is_a(&self, v: usize) -> bool {
        self.dynamics.players().is_a(v)
    }

    pub fn share_of_a(&self) -> f64 {
        self.dynamics.players().a_players() as f64 / self.arena.size() as f64
    }

    /// Whether nothing can change any more.
    pub fn is_absorbed(&self) -> bool {
        self.arena.model.mutation == 0.0 && [0, self.arena.size()].contains(&self.dynamics.players().a_players())
    }
}

impl Dynamics {
    fn new(arena: &Arena, lookup: Lookup) -> Self {
        let model = &arena.model;
        if let Some(keys) = fermi::fits(model).then(|| ByteKeys::for_counts(model, &lookup)).flatten() {
            return Self::QuickFermi(keys.into());
        }
        let players = AnyPlayers::new(arena, lookup);
        if fermi::fits(model) {
            Self::Fermi(players)
        } else if model.is_synchronous {
            Self::Synchronous(players, Chooser::default(), Vec::new())
        } else if model.update == Update::BirthDeath {
            Self::BirthDeath(players, Parents::new(arena.size()))
        } else {
            Self::OneAtATime(players, Chooser::default())
        }
    }

    fn players(&self) -> &dyn Players {
        match self {
            Self::QuickFermi(keys) => &**keys,
            Self::Fermi(players) | Self::BirthDeath(players, _) => players,
            Self::OneAtATime(players, _) | Self::Synchronous(players, ..) => players,
        }
    }

    fn players_mut(&mut self) -> &mut dyn Players {
        match self {
            Self::QuickFermi(keys) => &mut **keys,
            Self::Fermi(players) | Self::BirthDeath(players, _) => players,
            Self::OneAtATime(players, _) | Self::Synchronous(players, ..) => players,
        }
    }
}
