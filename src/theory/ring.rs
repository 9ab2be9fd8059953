//! The ring with k = 2. One mutant's descendants stay in one arc, so their number is a birth-death chain.

use super::coefficients::Coefficients;
use super::collapse::Collapsed;
use crate::model::Model;
use crate::model::rule::Update;

/// A player by its strategy and its number of A-neighbours.
type Player = (bool, usize);

/// The player at a place on the ring, when places 0 to `arc` − 1 play A.
fn player(size: u32, arc: u32, place: i64) -> Player {
    let is_a = |place: i64| place.rem_euclid(size.into()) < arc.into();
    (is_a(place), usize::from(is_a(place - 1)) + usize::from(is_a(place + 1)))
}

/// The rate at which the player at `place` changes strategy, up to a factor that all players share.
fn flip_rate(update: Update, size: u32, arc: u32, place: i64, fitness: &dyn Fn(Player) -> f64) -> f64 {
    let own = player(size, arc, place);
    let neighbours = [place - 1, place + 1].map(|place| player(size, arc, place));
    let rivals = neighbours.iter().filter(|other| other.0 != own.0).map(|&other| fitness(other));
    let all = fitness(neighbours[0]) + fitness(neighbours[1]);
    match update {
        Update::DeathBirth => rivals.sum::<f64>() / all,
        Update::Imitation => rivals.sum::<f64>() / (all + fitness(own)),
        Update::BirthDeath => rivals.sum(),
        Update::PairwiseComparison => rivals.map(|rival| rival / (rival + fitness(own))).sum(),
    }
}

/// ln(up/down) for an arc of A-players. A lone player is both ends of its arc, and counts once.
fn log_odds(update: Update, size: u32, arc: u32, fitness: &dyn Fn(Player) -> f64) -> f64 {
    let ends = |length: u32| if length == 1 { 1.0 } else { 2.0 };
    let rate = |place| flip_rate(update, size, arc, place, fitness);
    libm::log(ends(size - arc) * rate(-1)) - libm::log(ends(arc) * rate(0))
}

/// ρ_A and ρ_B, exact at any ω when the ring has one type of edge.
pub fn fixation(model: &Model, payoffs: &Collapsed) -> (f64, f64) {
    let fitness = |(is_a, s): Player| model.fitness_of(if is_a { payoffs.a[s] } else { payoffs.b[s] });
    let size = model.population.size;
    super::diffusion::fixation(size, |arc| log_odds(model.update, size, arc as u32, &fitness))
}

/// α and β, exact for this N, from ρ_A = 1/N + Σᵢ (N − i) ln(upᵢ/downᵢ)/N² to first order.
pub fn coefficients(update: Update, size: u32) -> Coefficients {
    let n = f64::from(size);
    let mut sums = [vec![0.0; 3], vec![0.0; 3]];
    for arc in 1..size {
        // ln(up) adds and ln(down) subtracts.
        for (place, sign) in [(-1, 1.0), (0, -1.0)] {
            let mut add = |(is_a, s): Player, share: f64| {
                sums[usize::from(is_a)][s] += sign * share * f64::from(size - arc) / (n * n)
            };
            // The derivative of ln(flip rate) in ω is the rivals' mean payoff less that of all who compete.
            let own = player(size, arc, place);
            let neighbours = [place - 1, place + 1].map(|place| player(size, arc, place));
            let rivals = neighbours.iter().filter(|other| other.0 != own.0).count() as f64;
            let (rival_share, neighbour_share, own_share) = match update {
                Update::DeathBirth => (1.0, 0.5, 0.0),
                Update::Imitation => (1.0, 1.0 / 3.0, 1.0 / 3.0),
                Update::BirthDeath => (1.0, 0.0, 0.0),
                Update::PairwiseComparison => (0.5, 0.0, 0.5),
            };
            add(own, -own_share);
            for other in neighbours {
                add(other, f64::from(other.0 != own.0) * rival_share / rivals - neighbour_share);
            }
        }
    }
    let [beta, alpha] = sums;
    Coefficients { alpha, beta }
}
