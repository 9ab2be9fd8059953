//! Edge types collapse: every result for n types is the one-type result for the payoffs ā_S and b̄_S, the means of a_s
//! and b_s over the configurations with total S, under the weights Π C(gᵢ, sᵢ)/C(k, S).

use super::binomial::{self, Hypergeometric};
use crate::model::configurations::Pooled;
use crate::model::game::{Dilemma, Game, Group, played};

/// ā and b̄, for S from 0 to k.
pub struct Collapsed {
    pub a: Vec<f64>,
    pub b: Vec<f64>,
}

impl Collapsed {
    pub fn new(game: &Game, degrees: &[u32]) -> Self {
        Self { a: collapse(game, degrees, true), b: collapse(game, degrees, false) }
    }
}

fn collapse(game: &Game, degrees: &[u32], is_a: bool) -> Vec<f64> {
    let ties: u32 = degrees.iter().sum();
    let mut mean = vec![0.0; ties as usize + 1];
    match game {
        Game::PerType(games) => {
            for (i, game, weight) in played(games, degrees) {
                let own: Vec<f64> =
                    (0..=degrees[i]).map(|s| weight * game.payoff(is_a, &degrees[i..=i], &[s])).collect();
                binomial::for_each_split(degrees[i] as usize, ties as usize, |s, total, chance| {
                    mean[total] += chance * own[s]
                });
            }
        }
        Game::Named(named) if named.dilemma == Dilemma::DivisionOfLabor => {
            for ((mean, chance), a_ties) in mean.iter_mut().zip(chance_of_cover(degrees, is_a)).zip(0..) {
                let payoff = |covered| named.payoff(Group { is_a, ties, a_ties, covered });
                *mean = chance * payoff(true) + (1.0 - chance) * payoff(false);
            }
        }
        _ => {
            let pooled = Pooled::new(degrees, game.types_apart());
            let law = Hypergeometric::new(&pooled.sizes);
            pooled.for_each(|counts, s| {
                let (total, chance) = law.at(counts);
                mean[total] += chance * game.payoff(is_a, degrees, s);
            });
        }
    }
    mean
}

/// For each S, the chance that every type has a cooperator: the coefficients of Π((1 + t)^gᵢ − 1), over C(k, S).
/// An A-player covers type 1 itself.
fn chance_of_cover(degrees: &[u32], is_a: bool) -> Vec<f64> {
    let mut ways = vec![1.0];
    for (i, &g) in degrees.iter().enumerate() {
        let mut product = vec![0.0; ways.len() + g as usize];
        for (s, own) in binomial::row(g as usize).iter().enumerate().skip(usize::from(i > 0 || !is_a)) {
            product[s..].iter_mut().zip(&ways).for_each(|(sum, others)| *sum += own * others);
        }
        ways = product;
    }
    let all = binomial::row(ways.len() - 1);
    ways.iter().zip(all).map(|(ways, all)| ways / all).collect()
}
