//! π_{i|j}: the mean payoff of an i-player who has one j-neighbour, and whose other neighbours are drawn at random.

use crate::error::{Result, refuse};
use crate::model::general_game::{Part, PartGame};
use crate::model::neighbourhoods;
use crate::words::count;
use std::collections::BTreeMap;

/// The neighbourhoods that one formula may tell apart.
const MOST_NEIGHBOURHOODS: u32 = 100_000;
/// The operations that it may take in all of them.
const MOST_WORK: f64 = 1e9;

/// One way in which the other neighbours can fall among the strategies.
#[derive(Clone)]
struct Term {
    counts: Vec<u32>,
    /// The logarithm of its multinomial coefficient.
    log_ways: f64,
    /// By i and then j: the payoff, as a mean over the edge types that all these neighbours could have.
    payoffs: Vec<Vec<f64>>,
}

/// The payoffs from one part of the game.
#[derive(Clone)]
pub struct PartPayoffs {
    /// The chance that a tie is one on which the part is played.
    share_of_ties: f64,
    terms: Vec<Term>,
}

/// ln(n!/Πcᵢ!).
fn log_ways(counts: impl Iterator<Item = u32> + Clone, log_factorials: &[f64]) -> f64 {
    log_factorials[counts.clone().sum::<u32>() as usize] - counts.map(|c| log_factorials[c as usize]).sum::<f64>()
}

/// A matrix is linear, so one other neighbour can stand for them all.
fn matrix_terms(part: &Part, degree: u32, strategies: usize) -> Vec<Term> {
    let unit = |strategy: usize, ties: u32| (0..strategies).map(move |own| if own == strategy { ties } else { 0 });
    let term = |other: usize| {
        let counts = |j| unit(j, 1).zip(unit(other, degree - 1)).map(|(one, rest)| one + rest).collect::<Vec<_>>();
        let row = |i| (0..strategies).map(|j| part.counted(i, &[degree], &counts(j))).collect();
        Term { counts: unit(other, 1).collect(), log_ways: 0.0, payoffs: (0..strategies).map(row).collect() }
    };
    (0..strategies).map(term).collect()
}

fn listed_terms(part: &Part, degrees: &[u32], strategies: usize) -> Vec<Term> {
    let (types, ties) = (degrees.len(), degrees.iter().sum::<u32>());
    let mut log_factorials = vec![0.0];
    (1..=ties).for_each(|n| log_factorials.push(log_factorials[n as usize - 1] + libm::log(n.into())));
    let (mut terms, mut places): (Vec<Term>, BTreeMap<Vec<u32>, usize>) = Default::default();
    // The tie to the j-player has each type in turn.
    for kind in (0..types).filter(|&kind| degrees[kind] > 0) {
        let mut others = degrees.to_vec();
        others[kind] -= 1;
        neighbourhoods::for_each(&others, strategies, &mut |counts| {
            let totals: Vec<u32> = counts.chunks(types).map(|of_strategy| of_strategy.iter().sum()).collect();
            let place = *places.entry(totals.clone()).or_insert_with(|| {
                let (log_ways, payoffs) =
                    (log_ways(totals.iter().copied(), &log_factorials), vec![vec![0.0; strategies]; strategies]);
                terms.push(Term { counts: totals, log_ways, payoffs });
                terms.len() - 1
            });
            let of_type = |kind: usize| log_ways(counts[kind..].iter().step_by(types).copied(), &log_factorials);
            let among_types = libm::exp((0..types).map(of_type).sum::<f64>() - terms[place].log_ways);
            let (chance, mut counts) = (among_types * f64::from(degrees[kind]) / f64::from(ties), counts.to_vec());
            for j in 0..strategies {
                counts[j * types + kind] += 1;
                for (i, row) in terms[place].payoffs.iter_mut().enumerate() {
                    row[j] += chance * part.counted(i, degrees, &counts);
                }
                counts[j * types + kind] -= 1;
            }
        });
    }
    terms
}

impl PartPayoffs {
    /// Refuses a part whose list of neighbourhoods would be too long.
    pub fn check(part: &Part, degrees: &[u32], strategies: usize) -> Result<()> {
        let operations: u64 = match &part.game {
            PartGame::Matrix(..) => return Ok(()),
            PartGame::Formulas(formulas) if formulas.are_constant() => return Ok(()),
            PartGame::Formulas(formulas) => formulas.payoffs.iter().map(|payoff| payoff.operations()).sum(),
            PartGame::OfTwo(_) => 1,
        };
        let degrees = part.degrees(degrees);
        let cases = neighbourhoods::count(&degrees, strategies);
        if cases > MOST_NEIGHBOURHOODS.into()
            || cases * (degrees.len() * strategies) as f64 * operations as f64 > MOST_WORK
        {
            refuse!(
                "game",
                "for the replicator equation, this game tells apart too many neighbourhoods: the limit is {}, and lower for \
                 a long formula. Lower the degrees, name no edge type, or use a matrix or a per-type game.",
                count(MOST_NEIGHBOURHOODS)
            );
        }
        Ok(())
    }

    /// Nothing, if the part is played on no tie.
    pub fn new(part: &Part, all_degrees: &[u32], strategies: usize) -> Result<Option<Self>> {
        let degrees = part.degrees(all_degrees);
        let ties: u32 = degrees.iter().sum();
        let mut terms = match &part.game {
            _ if ties == 0 => return Ok(None),
            PartGame::Matrix(..) => matrix_terms(part, ties, strategies),
            // Payoffs that count nobody are a matrix over one tie.
            PartGame::Formulas(formulas) if formulas.are_constant() => matrix_terms(part, 1, strategies),
            PartGame::Formulas(_) | PartGame::OfTwo(_) => listed_terms(part, &degrees, strategies),
        };
        let all = || terms.iter().flat_map(|term| term.payoffs.iter().flatten().copied());
        if !all().all(f64::is_finite) {
            refuse!(
                "game",
                "a payoff is not a finite number. Guard divisions, roots and logarithms, as in if(x > 0, 1/x, 0)."
            );
        }
        // What all get alike changes nothing, and would only cost precision.
        let lowest = all().fold(f64::MAX, f64::min);
        terms.iter_mut().flat_map(|term| term.payoffs.iter_mut().flatten()).for_each(|payoff| *payoff -= lowest);
        Ok(Some(Self { share_of_ties: f64::from(ties) / f64::from(all_degrees.iter().sum::<u32>()), terms }))
    }

    pub fn terms(&self) -> usize {
        self.terms.len()
    }

    /// The most by which two payoffs differ.
    pub fn spread(&self) -> f64 {
        self.terms.iter().flat_map(|term| term.payoffs.iter().flatten().copied()).fold(0.0, f64::max)
    }

    /// The same where only these strategies are played.
    pub fn among(&self, played: &[usize]) -> Self {
        let narrowed = |term: &Term| {
            let counts: Vec<u32> = played.iter().map(|&i| term.counts[i]).collect();
            let row = |&i: &usize| played.iter().map(|&j| term.payoffs[i][j]).collect();
            let is_among = counts.iter().sum::<u32>() == term.counts.iter().sum::<u32>();
            is_among.then(|| Term { counts, log_ways: term.log_ways, payoffs: played.iter().map(row).collect() })
        };
        Self { share_of_ties: self.share_of_ties, terms: self.terms.iter().filter_map(narrowed).collect() }
    }

    /// Adds to π_{i|j}, for each j. `chances` are those of the strategies of the other neighbours.
    pub fn add_to(&self, payoffs: &mut [f64], i: usize, chances: &[f64]) {
        let logs: Vec<f64> = chances.iter().map(|&chance| libm::log(chance).max(-1e300)).collect();
        let mut within = vec![0.0; chances.len()];
        for term in &self.terms {
            let log_chance: f64 = term.counts.iter().zip(&logs).map(|(&ties, log)| f64::from(ties) * log).sum();
            let chance = libm::exp(term.log_ways + log_chance);
            within.iter_mut().zip(&term.payoffs[i]).for_each(|(sum, payoff)| *sum += chance * payoff);
        }
        // If the tie to the j-player is of another part, all neighbours in this one are drawn at random.
        let at_random: f64 = within.iter().zip(chances).map(|(payoff, chance)| payoff * chance).sum();
        for (payoff, within) in payoffs.iter_mut().zip(within) {
            *payoff += self.share_of_ties * within + (1.0 - self.share_of_ties) * at_random;
        }
    }
}
