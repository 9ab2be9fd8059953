//! How often 95% intervals cover the truth, over 400 seeds. `docs/performance.md` gives the method.

mod support;

use edgegames::{Crossing, Estimate, Favoured, Fixation, Measurement, Method, Options, Precision, Scenario};
use rayon::prelude::*;
use serde_json::{Value, json};
use support::{game, hubs, mutating, print_row, regular, scenario, volunteers, wanted};

const SEEDS: u64 = 400;

fn options(runs: Option<u64>, precision: Option<Precision>, seed: u64) -> Options {
    let mut options = Options::default();
    (options.runs, options.precision, options.seed) = (runs, precision, Some(seed));
    options
}

/// Prints the share of intervals that cover.
fn print_share(name: &str, pairs: impl Iterator<Item = (Estimate, f64)>) {
    let hits: Vec<bool> = pairs.map(|(found, truth)| (found.mean - truth).abs() <= 1.96 * found.se).collect();
    let share = 100.0 * hits.iter().filter(|hit| **hit).count() as f64 / hits.len() as f64;
    print_row(name, &format!("{share:.1}%"), "92–98%", (92.0..=98.0).contains(&share));
}

/// Without an exact chain, the truth is from 100 times the runs, on seeds of its own.
fn fixation(name: &str, scenario: &Scenario, precision: Precision) {
    let run = |options: Options| edgegames::fixation(scenario, &options).unwrap();
    let found: Vec<_> = (0..SEEDS).into_par_iter().map(|seed| run(options(None, Some(precision), seed))).collect();
    let ring = || edgegames::theory(scenario).ok().filter(|theory| theory.method == "ring")?.diffusion;
    let exact = edgegames::exact(scenario).ok().map(|exact| (exact.rho_a, exact.difference));
    let (rho, difference) =
        exact.or_else(|| ring().map(|chain| (chain.rho_a, chain.difference))).unwrap_or_else(|| {
            let long: Vec<_> =
                (0..4).into_par_iter().map(|i| run(Options::runs(25 * found[0].runs, SEEDS + i))).collect();
            (
                long.iter().map(|part| part.rho_a.mean / 4.0).sum(),
                long.iter().map(|part| part.difference.mean / 4.0).sum(),
            )
        });
    print_share(&format!("ρ_A = {rho:.1e}, {name}"), found.iter().map(|found| (found.rho_a, rho)));
    print_share("  ρ_A − ρ_B", found.iter().map(|found| (found.difference, difference)));
}

/// Shared runs that stop as soon as they can be trusted. Without an exact chain, the truth is from 100 times the runs.
fn joint(name: &str, value: &Value, ratios: &[f64]) {
    let at_benefit = |benefit: f64| {
        let mut value = value.clone();
        value["game"]["benefit"] = benefit.into();
        Scenario::from_json(&value.to_string()).unwrap()
    };
    let scenario = at_benefit(1.0);
    let run = |mut options: Options| {
        options.joint = true;
        edgegames::sweep::<Fixation>(&scenario, &[("ratio", ratios)], &options).unwrap()
    };
    let to_error = Some(Precision::StandardError(1e-3));
    let found: Vec<_> = (0..SEEDS).into_par_iter().map(|seed| run(options(None, to_error, seed))).collect();
    let exact = |benefit: f64| edgegames::exact(&at_benefit(benefit)).ok().map(|exact| (exact.rho_a, exact.difference));
    let (truths, crossing) = match ratios.iter().map(|&ratio| exact(ratio)).collect::<Option<Vec<_>>>() {
        Some(truths) => {
            let halve = |(low, high): (f64, f64), _| match (low + high) / 2.0 {
                middle if exact(middle).unwrap().1 < 0.0 => (middle, high),
                middle => (low, middle),
            };
            (truths, (0..30).fold((ratios[0], ratios[ratios.len() - 1]), halve).0)
        }
        None => {
            let long = run(Options::runs(100 * found[0].points[0].result.runs, SEEDS));
            let truths = long.points.iter().map(|point| (point.result.rho_a.mean, point.result.difference.mean));
            (truths.collect(), long.crossing.unwrap().mean)
        }
    };
    let points = || found.iter().flat_map(|sweep| sweep.points.iter().zip(&truths));
    let shared = points().filter(|(point, _)| point.shared).count() as f64 / SEEDS as f64;
    print_share(
        &format!("ρ_A, {name}, {shared:.1} of {} shared", ratios.len()),
        points().map(|(point, truth)| (point.result.rho_a, truth.0)),
    );
    print_share("  ρ_A − ρ_B", points().map(|(point, truth)| (point.result.difference, truth.1)));
    let as_estimate = |found: Crossing| {
        let mut estimate = Estimate::default();
        (estimate.mean, estimate.se) = (found.mean, found.se);
        (estimate, crossing)
    };
    print_share("  crossing", found.iter().map(|sweep| as_estimate(sweep.crossing.unwrap())));
}

/// The truth is from 400 times the runs, on a seed of its own.
fn evolve(name: &str, scenario: &Scenario, steps: u64, runs: u64) {
    let run = |mut options: Options| {
        options.steps = Some(steps);
        edgegames::evolve(scenario, &options).unwrap()
    };
    let each_seed = || (0..SEEDS).into_par_iter().map(|seed| run(Options::runs(runs, seed))).collect::<Vec<_>>();
    let (truth, found) = rayon::join(|| run(Options::runs(SEEDS * runs, SEEDS)), each_seed);
    let reliable = 100 * found.iter().filter(|found| found.reliable).count() / found.len();
    let name = format!("shares, {name}: {}% die out, {reliable}% reliable", 100 * truth.extinct[0] / truth.runs);
    print_share(&name, found.iter().map(|found| (found.shares[0], truth.shares[0].mean)));
    print_share("  final", found.iter().map(|found| (found.last[0], truth.last[0].mean)));
}

/// The truth is from 400 times the runs.
fn invasion(name: &str, scenario: &Value, runs: u64) {
    let scenario = Scenario::from_json(&scenario.to_string()).unwrap();
    let run = |runs, seed| edgegames::invasion(&scenario, &Options::runs(runs, seed)).unwrap();
    let each_seed = || (0..SEEDS).into_par_iter().map(|seed| run(runs, seed)).collect::<Vec<_>>();
    let (truth, found) = rayon::join(|| run(SEEDS * runs, SEEDS), each_seed);
    let chances = |found: &edgegames::Invasion| found.rho.iter().flatten().flatten().copied().collect::<Vec<_>>();
    let against = |own: Vec<edgegames::Estimate>, truth: Vec<edgegames::Estimate>| {
        own.into_iter().zip(truth.into_iter().map(|truth| truth.mean))
    };
    let reliable = 100 * found.iter().filter(|found| found.reliable).count() / found.len();
    print_share(
        &format!("shares, {name}: {reliable}% reliable"),
        found.iter().flat_map(|own| against(own.shares.clone(), truth.shares.clone())),
    );
    print_share("  ρ", found.iter().flat_map(|own| against(chances(own), chances(&truth))));
}

fn many_strategies() {
    let three = |population, game, update: &str, selection: f64| json!({"population": population, "strategies": ["C", "D", "L"], "game": game, "update": update, "selection": selection});
    let cycle = json!({"kind": "matrix", "payoffs": [[0, -1, 2], [1.5, 0.2, -1], [-1, 1, 0]]});
    let regular = json!({"kind": "random-regular", "size": 20, "degrees": [1, 3]});
    invasion("a cycle on random graphs", &three(regular, cycle, "death-birth", 0.05), 1500);
    let constant = json!({"kind": "constant", "payoffs": [1.15, 1, 0.9]});
    invasion("Moran, with a rare strategy", &three(hubs(18, 0.0), constant, "birth-death", 1.0), 1500);
}

fn shared_runs() {
    let case = |population, game, update: &str, selection: f64| json!({"population": population, "game": game, "update": update, "selection": selection, "fitness": "exponential"});
    let labor = json!({"kind": "random-regular", "size": 60, "degrees": [2, 4]});
    let ratios = [1.5, 2.25, 3.0, 3.75, 4.5, 5.25, 6.0];
    joint("labor, N = 60", &case(labor, game("division-of-labor", 1.0), "death-birth", 0.03), &ratios);
    let snowdrift = json!({"kind": "snowdrift", "benefit": 1, "cost": 1, "total": "mean"});
    joint(
        "weighted, birth-death",
        &case(hubs(12, 1.0), snowdrift, "birth-death", 0.1),
        &[0.8, 1.2, 1.6, 2.0, 2.4, 2.8],
    );
    let ring = json!({"kind": "ring", "size": 14});
    joint(
        "ring, ω = 0.1",
        &case(ring, game("donation", 1.0), "death-birth", 0.1),
        &[1.5, 2.0, 2.5, 3.0, 3.5, 6.0, 9.0],
    );
}

fn drift(name: &str, scenario: &Scenario, runs: Option<u64>, precision: Option<Precision>, max_steps: u64) {
    let run = |mut options: Options| {
        options.max_steps = Some(max_steps);
        edgegames::drift(scenario, &options).unwrap()
    };
    let found: Vec<_> = (0..SEEDS).into_par_iter().map(|seed| run(options(runs, precision, seed))).collect();
    let long: Vec<_> = (0..4).into_par_iter().map(|i| run(Options::runs(25 * found[0].runs, SEEDS + i)).bins).collect();
    let pair = |bin: &edgegames::Bin| {
        let (mut estimate, place) = (edgegames::Estimate::default(), (bin.from * 20.0).round() as usize);
        (estimate.mean, estimate.se) = (bin.mean, bin.se);
        (estimate, long.iter().map(|bins| bins[place].mean / 4.0).sum())
    };
    print_share(&format!("Δp_A, all bins, {name}"), found.iter().flat_map(|found| &found.bins).map(pair));
    print_share("  the first bin", found.iter().map(|found| pair(&found.bins[0])));
    print_share("  the last bin", found.iter().filter_map(|found| found.bins.last()).map(pair));
}

fn networks() {
    let mean_donation = json!({"kind": "donation", "benefit": 6, "cost": 1, "total": "mean"});
    let all_groups = json!({"kind": "public-goods", "benefit": 3, "cost": 1, "groups": "all"});
    let cases = [
        ("14 nodes, weights over 2 orders", scenario(hubs(14, 2.0), game("donation", 3.0), "pairwise-comparison", 0.1)),
        ("14 nodes, weighted, all groups", scenario(hubs(14, 1.0), all_groups, "birth-death", 0.02)),
        ("scale-free, N = 100", scenario(hubs(100, 0.0), game("donation", 6.0), "death-birth", 0.005)),
        ("weighted scale-free, N = 100", scenario(hubs(100, 1.0), mean_donation, "imitation", 0.02)),
    ];
    for (name, scenario) in &cases {
        fixation(name, scenario, Precision::StandardError(1e-3));
    }
    drift("weighted scale-free, N = 100", &cases[3].1, Some(400), None, 300);
}

/// The truth is from `solve`, or for a game that it cannot take, from 400 times the runs.
fn ancestry(name: &str, scenario: &Scenario, runs: Option<u64>, precision: Option<Precision>) {
    let run = |mut options: Options| {
        options.method = Some(Method::Ancestry);
        edgegames::measure(scenario, &options).unwrap()
    };
    let found: Vec<_> = (0..SEEDS).into_par_iter().map(|seed| run(options(runs, precision, seed))).collect();
    let (ratio, difference) = match edgegames::solve(scenario, &Options::default()) {
        Ok(exact) => (exact.critical_ratio.unwrap(), exact.difference),
        Err(_) => {
            let long = run(Options::runs(400 * found[0].runs, SEEDS));
            (long.critical_ratio.unwrap().mean, long.difference.mean)
        }
    };
    print_share(
        &format!("ratio by ancestry, {name}"),
        found.iter().filter_map(|found| Some((found.critical_ratio?, ratio))),
    );
    print_share("  ρ_A − ρ_B", found.iter().map(|found| (found.difference, difference)));
}

/// `measure` on networks where a ratio is hard to get right, against `solve`. Shares are of all seeds.
fn hard_ratio(name: &str, scenario: &Scenario) {
    let exact = edgegames::solve(scenario, &Options::default()).unwrap();
    let (ratio, favoured) = (exact.critical_ratio.unwrap(), exact.favoured);
    let misses = |found: &Measurement| {
        let [low, high] = found.critical_interval.unwrap();
        let is_outside = low.is_some_and(|low| ratio < low) || high.is_some_and(|high| ratio > high);
        is_outside || found.critical_ratio.is_some_and(|found| (found.mean - ratio).abs() > 1.96 * found.se)
    };
    let is_turned = |found: &Measurement| ![favoured, Some(Favoured::Undetermined)].contains(&found.favoured);
    let is_settled = |found: &Measurement| found.favoured != Some(Favoured::Undetermined);
    println!("{name}, ratio {ratio:.4}");
    let methods = [Method::Ancestry, Method::Forward];
    let efforts = methods.into_iter().flat_map(|method| [100, 400, 4000].map(|runs| (Some(method), Some(runs))));
    for (method, runs) in efforts.chain([(None, None)]) {
        let seeds = if runs.is_some() { 300 } else { 40 };
        let run = |seed| {
            let mut options = options(runs, None, seed);
            options.method = method;
            edgegames::measure(scenario, &options).unwrap()
        };
        let reliable: Vec<_> = (0..seeds).into_par_iter().map(run).filter(|found| found.reliable).collect();
        let share = |counts: &dyn Fn(&Measurement) -> bool| {
            100.0 * reliable.iter().filter(|found| counts(found)).count() as f64 / seeds as f64
        };
        let (missed, turned, settled) = (share(&misses), share(&is_turned), share(&is_settled));
        match method.zip(runs) {
            Some((method, runs)) => print_row(
                &format!("  {method:?}, {runs} runs, {} reliable: miss, wrong direction", reliable.len()),
                &format!("{missed:.1}%, {turned:.1}%"),
                "≤ 8%, ≤ 1%",
                missed <= 8.0 && turned <= 1.0,
            ),
            None => print_row(
                "  default options: reliable and settled",
                &format!("{settled:.0}%"),
                "≥ 80%",
                settled >= 80.0,
            ),
        }
    }
}

/// Cliques in a row, each tied to the next by one bridge.
fn cliques(count: u32, size: u32, bridge: f64) -> Value {
    let within = |first: u32| (0..size).flat_map(move |u| (0..u).map(move |v| json!([first + u, first + v, "tie", 1])));
    let bridges = (1..count).map(|i| json!([i * size - 1, i * size, "tie", bridge]));
    json!({"kind": "network", "edges": (0..count).flat_map(|i| within(i * size)).chain(bridges).collect::<Value>()})
}

fn hard_ratios() {
    let dense = |size: u32, degree: u32| json!({"kind": "layers", "size": size, "layers": [{"family": "erdos-renyi", "degree": degree}]});
    let cases = [
        ("two cliques of 4, bridge 0.01", cliques(2, 4, 0.01)),
        ("two cliques of 4, bridge 0.1", cliques(2, 4, 0.1)),
        ("three cliques of 6, bridges 0.02", cliques(3, 6, 0.02)),
        ("two cliques of 12, bridge 1", cliques(2, 12, 1.0)),
        ("Erdős–Rényi, N = 100, degree 20", dense(100, 20)),
        ("Erdős–Rényi, N = 60, degree 24", dense(60, 24)),
    ];
    let mean_donation = json!({"kind": "donation", "benefit": 4, "cost": 1, "total": "mean"});
    for (name, population) in cases {
        hard_ratio(name, &scenario(population, mean_donation.clone(), "death-birth", 0.01));
    }
}

fn abundance(name: &str, scenario: &Scenario, runs: Option<u64>, precision: Option<Precision>) {
    let run = |options: Options| edgegames::abundance(scenario, &options).unwrap();
    let found: Vec<_> = (0..SEEDS).into_par_iter().map(|seed| run(options(runs, precision, seed))).collect();
    let by_long_runs = || run(Options::runs(100 * found[0].runs, SEEDS)).share_a.mean;
    let truth = edgegames::exact(scenario).ok().and_then(|exact| exact.share_a).unwrap_or_else(by_long_runs);
    let trusted = || found.iter().filter(|found| found.reliable);
    let name = format!("share {truth:.3}, {name}, {} reliable", trusted().count());
    print_share(&name, trusted().map(|found| (found.share_a, truth)));
    print_share("  the plain average", trusted().map(|found| (found.plain_average, truth)));
}

fn fixation_time(name: &str, scenario: &Scenario, runs: Option<u64>, precision: Option<Precision>) {
    let run = |seed| edgegames::fixation_time(scenario, &options(runs, precision, seed)).unwrap();
    let (found, truth): (Vec<_>, _) =
        ((0..SEEDS).into_par_iter().map(run).collect(), edgegames::exact(scenario).unwrap());
    print_share(&format!("time of A, {name}"), found.iter().filter_map(|found| found.time_a.zip(truth.time_a)));
    print_share("  of B", found.iter().filter_map(|found| found.time_b.zip(truth.time_b)));
}

fn mutation() {
    let small = |game, rule, selection| scenario(hubs(12, 1.0), game, rule, selection);
    let (fewest, donation) = (Some(30), || game("donation", 3.0));
    let threshold = || json!({"kind": "threshold", "benefit": 4, "cost": 1, "threshold": 3});
    abundance("u = 0.05", &mutating(hubs(12, 1.0), donation(), "death-birth", 0.02, 0.05), fewest, None);
    abundance("u = 10⁻⁶", &mutating(hubs(12, 1.0), threshold(), "imitation", 0.05, 1e-6), fewest, None);
    abundance(
        "u = 10⁻⁶, strong",
        &mutating(hubs(12, 1.0), donation(), "pairwise-comparison", 0.25, 1e-6),
        fewest,
        None,
    );
    let to_error = Some(Precision::StandardError(2e-4));
    abundance(
        "u = 0.002, to 2 × 10⁻⁴",
        &mutating(hubs(12, 1.0), threshold(), "birth-death", 0.05, 0.002),
        None,
        to_error,
    );
    let labor = json!({"kind": "random-regular", "size": 60, "degrees": [2, 4]});
    abundance(
        "labor, N = 60",
        &mutating(labor, game("division-of-labor", 4.0), "death-birth", 0.02, 0.02),
        fewest,
        None,
    );

    fixation_time("1,200 runs", &small(donation(), "death-birth", 0.02), Some(1200), None);
    fixation_time(
        "birth-death, to 3%",
        &small(threshold(), "birth-death", 0.05),
        None,
        Some(Precision::StandardError(0.03)),
    );
}

fn main() {
    if wanted("mutation") {
        mutation();
    }
    if wanted("ancestry") {
        let threshold = json!({"kind": "threshold", "benefit": 4, "cost": 1, "threshold": 3});
        let all_groups = json!({"kind": "public-goods", "benefit": 3, "cost": 1, "groups": "all"});
        let fewest = Some(100);
        ancestry(
            "scale-free, N = 300",
            &scenario(hubs(300, 0.0), game("donation", 6.0), "death-birth", 0.01),
            fewest,
            None,
        );
        ancestry("weighted, all groups", &scenario(hubs(100, 1.0), all_groups, "birth-death", 0.01), fewest, None);
        ancestry("threshold, random regular", &regular(100, &[4], threshold, 0.01), fewest, None);
        let weighted = scenario(hubs(100, 2.0), game("snowdrift", 2.0), "imitation", 0.01);
        ancestry("weighted, to 1%", &weighted, None, Some(Precision::StandardError(0.01)));
    }
    if wanted("joint") {
        shared_runs();
    }
    if wanted("evolve") {
        let goods = |factor: f64| {
            let game = json!({"kind": "public-goods", "benefit": factor, "cost": 1, "groups": "all"});
            scenario(json!({"kind": "lattice", "width": 16}), game, "fermi", 2.0)
        };
        evolve("settled", &goods(4.6), 300, 10);
        evolve("settled, with more runs", &goods(4.6), 300, 30);
        evolve("settled, at a lower factor", &goods(4.2), 300, 20);
        evolve("the same, with the fewest runs", &goods(4.2), 300, 10);
        evolve("near extinction", &goods(3.75), 300, 20);
        evolve("not settled", &goods(4.6), 40, 20);
    }
    if wanted("invasion") {
        many_strategies();
    }
    if wanted("ratios") {
        hard_ratios();
    }
    if wanted("networks") {
        networks();
    }
    if wanted("fixation") {
        let labor = regular(200, &[2, 4], game("division-of-labor", 4.0), 0.01);
        fixation("labor, the page's default", &labor, Precision::Paper);
        let small = regular(60, &[2, 4], game("division-of-labor", 4.0), 0.01);
        fixation("labor, N = 60, to a standard error of 2 × 10⁻⁵", &small, Precision::StandardError(2e-5));
        fixation(
            "donation, N = 60, ω = 0.04, to an error of 0.001",
            &regular(60, &[6], game("donation", 1.0), 0.04),
            Precision::StandardError(1e-3),
        );
        let long = r#"{"population": {"kind": "ring", "size": 50}, "selection": 0.05, "game": {"kind": "donation", "benefit": 0.5, "cost": 2}}"#;
        fixation(
            "donation on a ring of 50, against its chain",
            &Scenario::from_json(long).unwrap(),
            Precision::StandardError(1e-3),
        );
        let ring = r#"{"population": {"kind": "ring", "size": 14, "distances": [1, 4]}, "selection": 0.15,
            "game": {"kind": "donation", "benefit": 1, "cost": 1}}"#;
        fixation(
            "donation on 14 nodes, against the exact chain",
            &Scenario::from_json(ring).unwrap(),
            Precision::Paper,
        );
    }
    if wanted("drift") {
        let scenario = regular(200, &[3, 3], volunteers([1.05, 10.05]), 0.01);
        drift("the page's default", &scenario, Some(400), None, 1000);
        let small = regular(60, &[3, 3], volunteers([1.05, 10.05]), 0.01);
        drift("N = 60, to a standard error of 2 × 10⁻⁵", &small, None, Some(Precision::StandardError(2e-5)), 1000);
    }
}
