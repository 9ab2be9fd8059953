//! `evolve` beside the plain loop that people write for themselves. `docs/performance.md` gives the method.

#[allow(dead_code)]
mod support;

use edgegames::{Evolution, Options, Scenario};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoroshiro128Plus;
use serde_json::{Value, json};
use std::time::Instant;
use support::{hubs, print_row, scenario};

const SIDE: usize = 100;
const STEPS: u64 = 1000;

#[derive(Clone, Copy)]
enum Game {
    /// In all groups, by its factor r, at K = 0.5.
    PublicGoods,
    /// R = 1 and S = P = 0, by its T, at K = 0.1.
    Dilemma,
}

impl Game {
    fn selection(self) -> f64 {
        match self {
            Self::PublicGoods => 2.0,
            Self::Dilemma => 10.0,
        }
    }

    fn on(self, population: &Value, value: f64) -> Scenario {
        let game = match self {
            Self::PublicGoods => json!({"kind": "public-goods", "benefit": value, "cost": 1, "groups": "all"}),
            Self::Dilemma => json!({"kind": "formula", "a": "s", "b": "T * s", "parameters": {"T": value}}),
        };
        scenario(population.clone(), game, "fermi", self.selection())
    }

    fn parameter(self) -> &'static str {
        match self {
            Self::PublicGoods => "game.benefit",
            Self::Dilemma => "game.parameters.T",
        }
    }
}

/// The Fermi rule, with payoffs worked out when they are needed. It gives the mean share over the second half.
fn plain_loop(rows: &[impl AsRef<[u32]>], game: Game, value: f64) -> f64 {
    let (mut random, size) = (Xoroshiro128Plus::seed_from_u64(1), rows.len());
    let mut plays: Vec<u8> = (0..size).map(|_| (random.next_u64() >> 63) as u8).collect();
    let (mut cooperators, mut sum): (usize, f64) = (plays.iter().map(|&own| usize::from(own)).sum(), 0.0);
    for step in 0..STEPS {
        for _ in 0..if cooperators % size == 0 { 0 } else { size } {
            let bits = random.next_u64();
            let v = (((bits >> 32) * size as u64) >> 32) as usize;
            let u = rows[v].as_ref()[((bits >> 8 & 0xff_ffff) as usize * rows[v].as_ref().len()) >> 24] as usize;
            if plays[v] == plays[u] {
                continue;
            }
            let around = |v: usize| rows[v].as_ref().iter().map(|&u| u32::from(plays[u as usize])).sum::<u32>();
            let in_group = |centre: usize| u32::from(plays[centre]) + around(centre);
            let payoff = |v: usize| match game {
                Game::Dilemma => f64::from(around(v)) * if plays[v] == 1 { 1.0 } else { value },
                Game::PublicGoods => {
                    let given = in_group(v) + rows[v].as_ref().iter().map(|&u| in_group(u as usize)).sum::<u32>();
                    value * f64::from(given) / 5.0 - 5.0 * f64::from(plays[v])
                }
            };
            let chance = 1.0 / (1.0 + (game.selection() * (payoff(v) - payoff(u))).exp());
            if ((random.next_u64() >> 11) as f64) < chance * (1_u64 << 53) as f64 {
                cooperators = cooperators + usize::from(plays[u]) - usize::from(plays[v]);
                plays[v] = plays[u];
            }
        }
        sum += if step >= STEPS / 2 { cooperators as f64 } else { 0.0 };
    }
    sum / size as f64 / (STEPS / 2) as f64
}

const ROCK_PAPER_SCISSORS: [[f64; 3]; 3] = [[0.0, -1.0, 1.0], [1.0, 0.0, -1.0], [-1.0, 1.0, 0.0]];
/// The factor of the public goods game with loners, and a loner's payoff.
const WITH_LONERS: (f64, f64) = (2.5, 1.0);

/// The same loop for three strategies, at K = 0.1. It gives the last share of the first.
fn plain_loop_for_three(rows: &[[u32; 4]], payoff: impl Fn(&[u8], usize) -> f64) -> f64 {
    let (mut random, size) = (Xoroshiro128Plus::seed_from_u64(1), rows.len());
    let mut plays: Vec<u8> = (0..size).map(|_| (random.next_u64() % 3) as u8).collect();
    for _ in 0..STEPS * size as u64 {
        let bits = random.next_u64();
        let v = (((bits >> 32) * size as u64) >> 32) as usize;
        let u = rows[v][bits as usize >> 8 & 3] as usize;
        if plays[v] != plays[u] {
            let chance = 1.0 / (1.0 + (10.0 * (payoff(&plays, v) - payoff(&plays, u))).exp());
            if ((random.next_u64() >> 11) as f64) < chance * (1_u64 << 53) as f64 {
                plays[v] = plays[u];
            }
        }
    }
    plays.iter().filter(|&&own| own == 0).count() as f64 / size as f64
}

fn three_strategies(lattice: &Value, rows: &[[u32; 4]]) {
    let compare = |name: &str, game: Value, (plain_share, plain): (f64, f64)| {
        let own = json!({"population": lattice, "strategies": ["C", "D", "L"], "game": game, "update": "fermi", "selection": 10});
        let scenario = Scenario::from_json(&own.to_string()).unwrap();
        let (share, own) = timed(5, || edgegames::evolve(&scenario, &Options::runs(1, 1)).unwrap().last[0].mean);
        let name = format!("one run, {name}, shares {share:.2} and {plain_share:.2}");
        print_row(&name, &format!("{:.1}× ({own:.3} s)", plain / own), "≥ 1×", plain >= own);
    };
    let in_pairs = |plays: &[u8], v: usize| {
        rows[v].iter().map(|&u| ROCK_PAPER_SCISSORS[usize::from(plays[v])][usize::from(plays[u as usize])]).sum()
    };
    let matrix = json!({"kind": "matrix", "payoffs": ROCK_PAPER_SCISSORS});
    compare("rock–paper–scissors", matrix, timed(3, || plain_loop_for_three(rows, in_pairs)));

    let (factor, alone) = WITH_LONERS;
    let in_groups = |plays: &[u8], v: usize| {
        let of_group = |&centre: &u32| {
            let mut counts = [0_u32; 3];
            rows[centre as usize].iter().chain([&centre]).for_each(|&u| counts[usize::from(plays[u as usize])] += 1);
            let players = counts[0] + counts[1];
            if players < 2 {
                alone
            } else {
                factor * f64::from(counts[0]) / f64::from(players) - f64::from(plays[v] == 0)
            }
        };
        if plays[v] == 2 { 5.0 * alone } else { rows[v].iter().chain([&(v as u32)]).map(of_group).sum() }
    };
    let taking_part =
        |own| format!("if(count(L) < k, {factor} * (count(C) + {own}) / (k - count(L) + 1) - {own}, {alone})");
    let formula =
        json!({"kind": "formula", "payoffs": [taking_part(1), taking_part(0), alone.to_string()], "groups": "all"});
    compare("public goods with loners", formula, timed(3, || plain_loop_for_three(rows, in_groups)));
}

/// The best of some rounds, with the result.
fn timed(rounds: usize, work: impl Fn() -> f64) -> (f64, f64) {
    let round = |_| {
        let start = Instant::now();
        (std::hint::black_box(work()), start.elapsed().as_secs_f64())
    };
    (0..rounds).map(round).min_by(|one, other| one.1.total_cmp(&other.1)).unwrap()
}

/// One run in the middle of a range, and a sweep of 64 points over it.
fn compare(name: &str, population: &Value, rows: &[impl AsRef<[u32]>], game: Game, (from, to): (f64, f64)) {
    let (options, middle) = (Options::runs(1, 1), (from + to) / 2.0);
    let values: Vec<f64> = (0..64).map(|i| from + (to - from) * f64::from(i) / 63.0).collect();
    let scenario = game.on(population, middle);
    let row = |what: &str, (own_share, own): (f64, f64), (plain_share, plain): (f64, f64), target: f64| {
        let name = format!("{what}, {name}, shares {own_share:.2} and {plain_share:.2}");
        if population["kind"] != "lattice" {
            return println!("{name:<62} {:>26}", format!("{:.1}× ({own:.3} s)", plain / own));
        }
        print_row(&name, &format!("{:.1}× ({own:.3} s)", plain / own), &format!("≥ {target}×"), plain >= target * own);
    };
    let one = || edgegames::evolve(&scenario, &options).unwrap().shares[0].mean;
    row("one run", timed(5, one), timed(3, || plain_loop(rows, game, middle)), 2.5);
    let sweep = || {
        let swept = edgegames::sweep::<Evolution>(&scenario, &[(game.parameter(), &values)], &options).unwrap();
        swept.points.iter().map(|point| point.result.shares[0].mean / 64.0).sum()
    };
    row("64 points", timed(2, sweep), timed(1, || values.iter().map(|&x| plain_loop(rows, game, x) / 64.0).sum()), 8.0);
}

fn main() {
    let node = |x: usize, y: usize| (y % SIDE * SIDE + x % SIDE) as u32;
    let row = |(x, y)| [node(x + 1, y), node(x + SIDE - 1, y), node(x, y + 1), node(x, y + SIDE - 1)];
    let rows: Vec<[u32; 4]> = (0..SIDE * SIDE).map(|v| row((v % SIDE, v / SIDE))).collect();
    let lattice = json!({"kind": "lattice", "width": SIDE});
    compare("lattice, public goods", &lattice, &rows, Game::PublicGoods, (3.7, 5.3));
    compare("lattice, dilemma", &lattice, &rows, Game::Dilemma, (0.98, 1.06));
    three_strategies(&lattice, &rows);

    let (network, mut rows) = (hubs((SIDE * SIDE) as u64, 0.0), vec![Vec::new(); SIDE * SIDE]);
    for [u, v] in serde_json::from_value::<Vec<[u32; 2]>>(network["edges"].clone()).unwrap() {
        rows[u as usize].push(v);
        rows[v as usize].push(u);
    }
    compare("scale-free, dilemma", &network, &rows, Game::Dilemma, (1.6, 2.6));
}
