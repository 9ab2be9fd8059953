use super::lanes::Lanes;
use super::*;
use crate::input::scenario::Scenario;
use crate::pace::finish;
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::literal::Literal;
use serde_json::{Value, json};

const RUNS: u32 = 3000;
const STEPS: usize = 4;

fn model(population: &Value, game: &Value, more: &Value) -> Model {
    let mut scenario = json!({"population": population, "game": game, "update": "fermi", "selection": 1.5});
    more.as_object().unwrap().iter().for_each(|(key, value)| scenario[key] = value.clone());
    Scenario::from_value(scenario).unwrap().model
}

/// The mean share of A after some steps, and the variance of that mean.
fn mean(mut run: impl FnMut() -> f64) -> (f64, f64) {
    let shares: Vec<f64> = (0..RUNS).map(|_| run()).collect();
    let mean = shares.iter().sum::<f64>() / f64::from(RUNS);
    (mean, shares.iter().map(|share| (share - mean).powi(2)).sum::<f64>() / f64::from(RUNS).powi(2))
}

fn assert_agrees(model: &Model, found: (f64, f64)) {
    let (mut literal, random, size) = (Literal::new(model), &mut Random::new(1, 0), model.population.size as usize);
    literal.mutation = model.mutation;
    let mut generator = Generator::new(&model.population);
    let expected = mean(|| {
        finish(generator.redraw(&mut literal.graph, random, &mut Pace::default())).unwrap();
        literal.reset(|_| random.below(2) == 1);
        (0..STEPS * size).for_each(|_| literal.update(random));
        literal.a_players as f64 / size as f64
    });
    let se = (found.1 + expected.1).sqrt();
    assert!((found.0 - expected.0).abs() < 4.0 * se, "{found:?} against {expected:?} for {:?}", model.game);
}

fn populations() -> [Value; 3] {
    [
        json!({"kind": "lattice", "width": 5}),
        json!({"kind": "random-regular", "size": 16, "degrees": [1, 2], "influence": [3, 1]}),
        json!({"kind": "layers", "size": 24, "seed": 1, "layers": [{"family": "scale-free", "degree": 4}, {"family": "star"}]}),
    ]
}

fn linear_games(benefit: f64) -> [Value; 2] {
    [
        json!({"kind": "matrix", "payoffs": [[benefit / 3.0, -0.2], [1.1, 0.1]]}),
        json!({"kind": "public-goods", "benefit": benefit, "cost": 1, "groups": "all"}),
    ]
}

#[test]
fn every_kernel_agrees_with_the_literal_simulator() {
    let [matrix, goods] = linear_games(4.0);
    let labor = json!({"kind": "division-of-labor", "benefit": 3, "cost": 1});
    let noisy = json!({"kind": "donation", "benefit": 3, "cost": 1, "shared": true, "noise": {"benefitVariance": 4}});
    let exponential = |update| json!({"update": update, "fitness": "exponential", "selection": 0.3});
    let cases = [
        (&matrix, json!({})),
        (&goods, json!({})),
        (&labor, json!({"mutation": 0.3})),
        (&noisy, json!({})),
        (&goods, exponential("birth-death")),
        (&matrix, exponential("imitation")),
    ];
    for population in populations() {
        for (game, more) in &cases {
            let model = model(&population, game, more);
            let (mut run, random, pace) = (Run::new(&model), &mut Random::new(2, 0), &mut Pace::default());
            let found = mean(|| {
                finish(run.arena.redraw(random, pace)).unwrap();
                finish(run.start(random, pace));
                (0..STEPS).for_each(|_| finish(run.step(random, pace)).unwrap());
                run.share(0)
            });
            assert_agrees(&model, found);
        }
    }
}

#[test]
fn each_lane_agrees_with_the_literal_simulator() {
    for population in &populations()[..2] {
        for game in 0..2 {
            // The last lane is so steep that the others' leads round to next to nothing.
            for steepest in [2.0, 1e4] {
                let selection = |lane| json!({"selection": if lane == 31 { steepest } else { 1.5 }});
                let point =
                    |lane| model(population, &linear_games(2.0 + f64::from(lane) / 10.0)[game], &selection(lane));
                let points: Vec<Model> = (0..32).map(point).collect();
                let mut lanes = Lanes::new(&points.iter().collect::<Vec<_>>()).unwrap();
                let (random, pace) = (&mut Random::new(3, 0), &mut Pace::default());
                for lane in [2, 21] {
                    let found = mean(|| {
                        finish(lanes.arena.redraw(random, pace)).unwrap();
                        finish(lanes.start(random, pace));
                        (0..STEPS).for_each(|_| finish(lanes.step(random, pace)));
                        lanes.shares_of_a()[lane]
                    });
                    assert_agrees(&points[lane], found);
                }
            }
        }
    }
}

#[test]
fn payoffs_that_are_kept_stay_those_of_the_definition() {
    let many = json!({"kind": "ring", "size": 60, "distances": (1..=9).collect::<Vec<_>>()});
    let [matrix, goods] = linear_games(4.0);
    let formula = json!({"kind": "formula", "a": "s1*s2 + s3*s4 + s5*s6 + s7*s8*s9", "b": "s"});
    let [lattice, regular, hubs] = populations();
    let cases = [(&lattice, &goods), (&regular, &goods), (&regular, &matrix), (&hubs, &goods), (&many, &formula)];
    for (population, game) in cases {
        let model = model(population, game, &json!({"mutation": 0.2}));
        let (mut run, random, pace) = (Run::new(&model), &mut Random::new(4, 0), &mut Pace::default());
        finish(run.arena.redraw(random, pace)).unwrap();
        finish(run.start(random, pace));
        run.advance(1000, random).unwrap();
        for v in 0..run.arena.size() {
            let (degrees, counts) = (model.population.degrees_of(v), &mut vec![0; model.population.types.len()]);
            let expected = model.payoffs.payoff(run.arena.graph(), degrees, v, |u| run.strategy(u) == 0, counts).mean;
            assert!((run.payoff(v) - expected).abs() < 1e-9, "node {v} of {game}");
        }
    }
}

#[test]
fn payoffs_that_are_kept_stay_those_of_the_definition_for_many_strategies() {
    let ring = json!({"kind": "ring", "size": 60, "distances": (1..=9).collect::<Vec<_>>()});
    let [lattice, regular, hubs] = populations();
    for count in [3, 8] {
        let names: Vec<String> = (0..count).map(|i| format!("S{i}")).collect();
        let each = |text: &dyn Fn(usize) -> String| (0..count).map(text).collect::<Vec<_>>();
        let rows: Vec<Vec<usize>> = (0..count).map(|i| (0..count).map(|j| (3 * i + j * j) % 7).collect()).collect();
        let matrix = json!({"kind": "matrix", "payoffs": rows, "total": "mean"});
        let pooled = each(&|i| format!("count(S{i})^2 / k - count(S{})", (i + 1) % count));
        let groups = json!({"kind": "formula", "payoffs": pooled, "groups": "all", "total": "mean"});
        let typed = json!({"kind": "formula", "payoffs": each(&|i| format!("count(S{i}, 2) * count(S0) + g1"))});
        let mixed = json!({"kind": "per-type", "games": [matrix, groups], "weights": [2, 3]});
        let cases = [(&lattice, &matrix), (&lattice, &groups), (&regular, &typed), (&regular, &mixed), (&ring, &typed)];
        for (population, game) in cases.into_iter().chain([&matrix, &groups, &typed, &mixed].map(|game| (&hubs, game)))
        {
            let model = model(population, game, &json!({"mutation": 0.5, "strategies": names}));
            let (mut run, random, pace) = (Run::new(&model), &mut Random::new(4, 0), &mut Pace::default());
            finish(run.arena.redraw(random, pace)).unwrap();
            finish(run.start(random, pace));
            run.advance(1000, random).unwrap();
            let strategies: Vec<u8> = (0..run.arena.size()).map(|v| run.strategy(v) as u8).collect();
            for v in 0..run.arena.size() {
                let (graph, degrees) = (run.arena.graph(), model.population.degrees_of(v));
                let parts = model.strategies.game.0.iter();
                let expected: f64 = parts.map(|part| part.payoff(graph, degrees, v, &strategies, count)).sum();
                assert!((run.payoff(v) - expected).abs() < 1e-9, "node {v} of {game}");
            }
        }
    }
}

#[test]
fn bytes_for_many_strategies_make_the_run_of_the_general_kernel() {
    let game = json!({"kind": "formula", "payoffs": ["count(L) - count(D)", "count(C)^2 / k", "0.5"]});
    for population in &populations()[..2] {
        let model = model(population, &game, &json!({"mutation": 0.05, "strategies": ["C", "D", "L"]}));
        let [quick, general] = [false, true].map(|is_general| {
            let (mut run, random, pace) = (Run::new(&model), &mut Random::new(5, 0), &mut Pace::default());
            assert!(matches!(run.state, State::ManyBytes(_)));
            if is_general {
                run.state = State::Many(ManyPlayers::new(&model));
            }
            finish(run.arena.redraw(random, pace)).unwrap();
            finish(run.start(random, pace));
            run.advance(5000, random).unwrap();
            (0..run.arena.size()).map(|v| (run.strategy(v), run.payoff(v))).collect::<Vec<_>>()
        });
        assert_eq!(quick, general);
    }
}
