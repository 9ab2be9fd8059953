//! Long runs from a start, at any strength of selection. A [`Run`] keeps every player's payoff at hand, and counts each
//! update. [`lanes`] makes many runs at once.

mod arena;
mod birth_death;
mod byte_keys;
mod encounters;
mod fermi;
pub mod lanes;
mod linear;
mod many;
mod many_bytes;
mod partners;
mod players;
mod rules;
#[cfg(test)]
mod tests;

use super::fast::lookup::Lookup;
use crate::error::Result;
use crate::model::Model;
use crate::model::rule::Update;
use crate::pace::{Pace, SLICE};
use crate::sim::random::Random;
use arena::Arena;
use birth_death::Parents;
use byte_keys::ByteKeys;
use many::ManyPlayers;
use many_bytes::ManyBytes;
use players::{AnyPlayers, Players};
use rules::Chooser;

/// The players, in the quickest form that suits their game.
enum State {
    /// This and the next are only for the Fermi rule.
    Bytes(Box<ByteKeys>),
    ManyBytes(Box<ManyBytes>),
    Two(Box<AnyPlayers>),
    Many(ManyPlayers),
}

/// The update rule, with what it keeps.
enum Rule {
    Fermi,
    BirthDeath(Parents),
    /// Any other rule, and any with noise.
    OneAtATime(Chooser),
    /// With the strategies that the nodes so far have chosen for the next time step.
    Synchronous(Chooser, Vec<u8>),
}

pub struct Run {
    pub arena: Arena,
    state: State,
    rule: Rule,
}

impl Run {
    /// It must be started before use.
    pub fn new(model: &Model) -> Self {
        let arena = Arena::new(model);
        Self { state: State::new(&arena), rule: Rule::new(model), arena }
    }

    /// Draws each node's strategy, by the model's start.
    pub async fn start(&mut self, random: &mut Random, pace: &mut Pace) {
        let (arena, players) = (&self.arena, self.state.players_mut());
        players.clear(arena);
        for (v, strategy) in arena.model.start_or_default().draw(arena.size(), || random.unit()).into_iter().enumerate()
        {
            players.set(arena, v, strategy.into());
            pace.spend(arena.graph().degree(v) as u64).await;
        }
        match &mut self.rule {
            Rule::BirthDeath(parents) => parents.weigh_all(arena, players),
            Rule::Synchronous(_, chosen) => chosen.clear(),
            Rule::Fermi | Rule::OneAtATime(_) => {}
        }
    }

    /// Makes this many updates. A synchronous step takes effect with the last of its N.
    pub fn advance(&mut self, updates: u64, random: &mut Random) -> Result<()> {
        let arena = &self.arena;
        match &mut self.state {
            State::Bytes(keys) if keys.is_square(arena) => fermi::run::<4>(arena, &mut **keys, updates, random),
            State::Bytes(keys) => fermi::run::<0>(arena, &mut **keys, updates, random),
            State::ManyBytes(keys) if keys.degree == 4 && arena.partners.are_even() => {
                fermi::run::<4>(arena, &mut **keys, updates, random)
            }
            State::ManyBytes(keys) => fermi::run::<0>(arena, &mut **keys, updates, random),
            State::Two(players) => self.rule.advance(arena, &mut **players, updates, random),
            State::Many(players) => {
                self.rule.advance(arena, players, updates, random);
                players.check(&arena.model)?;
            }
        }
        Ok(())
    }

    /// One time step, of N updates.
    pub async fn step(&mut self, random: &mut Random, pace: &mut Pace) -> Result<()> {
        let work = if matches!(self.state, State::Bytes(_) | State::ManyBytes(_)) {
            1
        } else {
            2 * self.arena.model.population.mean_degree()
        };
        let mut left = self.arena.size() as u64;
        while left > 0 {
            let updates = left.min(SLICE.div_ceil(work));
            self.advance(updates, random)?;
            left -= updates;
            pace.spend(updates * work).await;
        }
        Ok(())
    }

    /// Gives one node another strategy by hand. A synchronous step that is under way starts again.
    pub fn change(&mut self, v: usize, strategy: usize) {
        let players = self.state.players_mut();
        players.set(&self.arena, v, strategy);
        match &mut self.rule {
            Rule::BirthDeath(parents) => parents.weigh_around(&self.arena, players, v),
            Rule::Synchronous(_, chosen) => chosen.clear(),
            Rule::Fermi | Rule::OneAtATime(_) => {}
        }
    }

    pub fn strategy(&self, v: usize) -> usize {
        self.state.players().strategy(v)
    }

    /// Its mean, if the game has noise.
    pub fn payoff(&self, v: usize) -> f64 {
        self.state.players().payoff(&self.arena, v)
    }

    pub fn share(&self, strategy: usize) -> f64 {
        self.state.players().playing(strategy) as f64 / self.arena.size() as f64
    }

    /// Whether nothing can change any more.
    pub fn is_absorbed(&self) -> bool {
        self.arena.model.mutation == 0.0 && self.state.players().playing(self.strategy(0)) == self.arena.size()
    }
}

impl State {
    fn new(arena: &Arena) -> Self {
        let model = &arena.model;
        if !model.is_of_a_and_b() {
            let keys = fermi::fits(model).then(|| ManyBytes::new(model)).flatten();
            return keys.map_or_else(|| Self::Many(ManyPlayers::new(model)), |keys| Self::ManyBytes(keys.into()));
        }
        if let Some(keys) = fermi::fits(model).then(|| ByteKeys::for_groups(model)).flatten() {
            return Self::Bytes(keys.into());
        }
        let lookup = Lookup::with_payoffs(model, arena.graph());
        match fermi::fits(model).then(|| ByteKeys::for_counts(model, &lookup)).flatten() {
            Some(keys) => Self::Bytes(keys.into()),
            None => Self::Two(AnyPlayers::new(arena, lookup).into()),
        }
    }

    fn players(&self) -> &dyn Players {
        match self {
            Self::Bytes(keys) => &**keys,
            Self::ManyBytes(keys) => &**keys,
            Self::Two(players) => &**players,
            Self::Many(players) => players,
        }
    }

    fn players_mut(&mut self) -> &mut dyn Players {
        match self {
            Self::Bytes(keys) => &mut **keys,
            Self::ManyBytes(keys) => &mut **keys,
            Self::Two(players) => &mut **players,
            Self::Many(players) => players,
        }
    }
}

impl Rule {
    fn new(model: &Model) -> Self {
        if fermi::fits(model) {
            Self::Fermi
        } else if model.is_synchronous {
            Self::Synchronous(Chooser::default(), Vec::new())
        } else if model.update == Update::BirthDeath {
            Self::BirthDeath(Parents::new(model.population.size as usize))
        } else {
            Self::OneAtATime(Chooser::default())
        }
    }

    fn advance(&mut self, arena: &Arena, players: &mut impl Players, updates: u64, random: &mut Random) {
        match self {
            Self::Fermi => fermi::run::<0>(arena, players, updates, random),
            Self::BirthDeath(parents) => (0..updates).for_each(|_| parents.update(arena, players, random)),
            Self::OneAtATime(chooser) => {
                for _ in 0..updates {
                    let v = random.below(arena.size());
                    let strategy = chooser.next_strategy(arena, players, v, random);
                    players.set(arena, v, strategy);
                }
            }
            Self::Synchronous(chooser, chosen) => {
                for _ in 0..updates {
                    chosen.push(chooser.next_strategy(arena, players, chosen.len(), random) as u8);
                    if chosen.len() == arena.size() {
                        chosen.drain(..).enumerate().for_each(|(v, strategy)| players.set(arena, v, strategy.into()));
                    }
                }
            }
        }
    }
}
