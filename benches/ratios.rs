//! Speed and memory, as ratios within one run. `docs/performance.md` gives the method.

mod support;

use edgegames::{Estimator, Fixation, Method, Options, Scenario};
use serde_json::{Value, json};
use std::time::Instant;
use support::{game, hubs, mutating, print_row, regular, scenario, volunteers, wanted};

const RUNS: u64 = 200_000;
/// The baseline has no pilot, so its efficiency does not depend on the number of runs.
const BASELINE_RUNS: u64 = 20_000;

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

fn using(estimator: Estimator, runs: u64) -> Options {
    let mut options = Options::runs(runs, 1);
    options.estimator = estimator;
    options
}

fn theory() {
    let cases = [
        ("k = 1,000", regular(10_000, &[1000], game("volunteer", 4.0), 0.01)),
        ("k = 1,000 in two types", regular(10_000, &[400, 600], game("division-of-labor", 4.0), 0.01)),
        ("20 types of degree 2", regular(200, &[2; 20], game("division-of-labor", 4.0), 0.01)),
    ];
    for (name, scenario) in cases {
        let seconds = timed(|| edgegames::theory(&scenario).unwrap()).1;
        print_row(&format!("theory, {name}"), &format!("{:.1} ms", seconds * 1e3), "< 100 ms", seconds < 0.1);
    }
}

fn fixation() {
    let rows: Vec<Value> = serde_json::from_str(include_str!("../tests/reference/fixation.json")).unwrap();
    let describe = |scenario: &Value| {
        let adding = if scenario["game"]["accumulative"] == true { ", accumulative" } else { "" };
        format!("labor g = {}, B = {}{adding}", scenario["population"]["degrees"], scenario["game"]["benefit"])
    };
    let case =
        |row: &Value| (describe(&row["scenario"]), Scenario::from_json(&row["scenario"].to_string()).unwrap(), 5000.0);
    let donation = ("donation k = 6, B = 8".into(), regular(200, &[6], game("donation", 8.0), 0.01), 300.0);
    for (name, scenario, target) in rows.iter().map(case).chain([donation]) {
        let run = |estimator, runs| timed(|| edgegames::fixation(&scenario, &using(estimator, runs)).unwrap());
        let baseline = run(Estimator::Literal, BASELINE_RUNS).1 / BASELINE_RUNS as f64;
        let (scored, seconds) = run(Estimator::Martingale, RUNS);
        let rho = scored.rho_a;
        let gain = rho.mean * (1.0 - rho.mean) * baseline / (rho.se * rho.se * seconds);
        print_row(
            &format!("efficiency for ρ_A, {name}"),
            &format!("{gain:.0}×"),
            &format!("≥ {target}×"),
            gain >= target,
        );
        let speed = baseline * RUNS as f64 / run(Estimator::Count, RUNS).1;
        print_row("  counted runs a second", &format!("{speed:.1}×"), "≥ 5×", speed >= 5.0);
    }
}

/// At the paper's precision, pilots included.
fn joint() {
    let labor = |degrees: &[u32], accumulative: bool| {
        regular(
            200,
            degrees,
            json!({"kind": "division-of-labor", "benefit": 1, "cost": 1, "accumulative": accumulative}),
            0.01,
        )
    };
    let spaced = |from: f64, step: f64, points: u8| (0..points).map(|i| from + step * f64::from(i)).collect::<Vec<_>>();
    let cases = [
        ("8 points, division of labor", vec![labor(&[2, 4], false)], spaced(1.5, 0.5, 8)),
        ("8 points, donation, k = 4", vec![regular(200, &[4], game("donation", 1.0), 0.01)], spaced(3.3, 0.2, 8)),
        ("Fig 2a", [[2, 4], [3, 3], [4, 2]].map(|degrees| labor(&degrees, true)).into(), spaced(0.2, 0.1, 7)),
    ];
    for (name, scenarios, ratios) in cases {
        let seconds = |joint: bool| {
            let mut options = Options::default();
            (options.seed, options.joint) = (Some(1), joint);
            let curve = |scenario| edgegames::sweep::<Fixation>(scenario, &[("ratio", &ratios)], &options).unwrap();
            timed(|| scenarios.iter().map(curve).collect::<Vec<_>>()).1
        };
        let (shared, separate) = (seconds(true), seconds(false));
        let found = format!("{:.1}× ({shared:.2} s)", separate / shared);
        print_row(&format!("shared over separate runs, {name}"), &found, "≥ 4×", separate >= 4.0 * shared);
    }
}

fn drift() {
    for benefits in [[1.05, 1.05], [1.05, 10.05], [10.05, 10.05]] {
        let scenario = regular(1000, &[3, 3], volunteers(benefits), 0.01);
        let run = |estimator, runs| {
            let mut options = using(estimator, runs);
            options.max_steps = Some(500);
            timed(|| edgegames::drift(&scenario, &options).unwrap().bins)
        };
        // Counting on the kernel has the baseline's variance, and measures it in far less time.
        let (counted, baseline) = (run(Estimator::Count, 800), run(Estimator::Literal, 40));
        let steps = |bins: &[edgegames::Bin]| bins.iter().map(|bin| bin.steps as f64).sum::<f64>();
        let baseline_seconds = baseline.1 / steps(&baseline.0) * steps(&counted.0);
        let (scored, seconds) = run(Estimator::Martingale, 800);
        let gain =
            |(own, other): (&edgegames::Bin, &edgegames::Bin)| (other.se / own.se).powi(2) * baseline_seconds / seconds;
        let mut gains: Vec<f64> = scored.iter().zip(&counted.0).map(gain).collect();
        gains.sort_by(f64::total_cmp);
        let median = gains[(gains.len() - 1) / 2];
        print_row(
            &format!("efficiency for Δp_A, median bin, B = {benefits:?}"),
            &format!("{median:.0}×"),
            "≥ 1000×",
            median >= 1000.0,
        );
    }
}

/// A fixed number of updates, from which hardly any run is absorbed early.
fn time_per_update(scenario: &Scenario, size: u32, runs: u64) -> f64 {
    let mut options = Options::runs(runs, 1);
    (options.max_steps, options.bins) = (Some(50), Some(1));
    let (found, seconds) = timed(|| edgegames::drift(scenario, &options).unwrap());
    seconds / (found.bins[0].steps as f64 * f64::from(size))
}

/// The two are timed in turn, and the median of their ratios is taken.
fn weights() {
    let star = |weighted: bool| {
        let edge = |leaf: u32| {
            if weighted { json!([0, leaf, "tie", 1.0 / f64::from(1 + leaf % 7)]) } else { json!([0, leaf]) }
        };
        json!({"kind": "network", "edges": (1..2000).map(edge).collect::<Value>()})
    };
    let networks = [("scale-free", [hubs(2000, 0.0), hubs(2000, 1.0)], 10), ("star", [star(false), star(true)], 100)];
    for (name, populations, runs) in networks {
        for update in ["death-birth", "imitation", "birth-death", "pairwise-comparison"] {
            let [plain, weighted] =
                populations.clone().map(|population| scenario(population, game("donation", 4.0), update, 1e-5));
            // Under birth-death a star's hub flips at every other update, which takes a pass over all its ties.
            let runs = if name == "star" && update == "birth-death" { 4 } else { runs };
            let ratio = |_| time_per_update(&weighted, 2000, runs) / time_per_update(&plain, 2000, runs);
            let mut ratios: Vec<f64> = (0..9).map(ratio).collect();
            ratios.sort_by(f64::total_cmp);
            print_row(
                &format!("an update with weights, {name}, {update}"),
                &format!("{:.2}×", ratios[4]),
                "≤ 2×",
                ratios[4] <= 2.0,
            );
        }
    }
}

/// The peak of a process's resident memory in bytes, which Linux reports.
fn peak_memory(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * peak.trim().trim_end_matches(" kB").parse::<f64>().ok()?)
}

fn scaling() {
    let [small, large] = [1000, 10_000].map(|size| {
        time_per_update(
            &regular(size, &[2, 4], game("division-of-labor", 4.0), 0.01),
            size,
            2_000_000 / u64::from(size),
        )
    });
    print_row(
        "time for an update, N = 10,000 over N = 1,000",
        &format!("{:.2}×", large / small),
        "about 1",
        large / small < 1.5,
    );

    // The sizes rise, so each sets a new peak.
    let per_tie = |size: u32, degrees: &[u32]| {
        let mut options = Options::runs(1, 1);
        options.max_steps = Some(1);
        edgegames::drift(&regular(size, degrees, game("division-of-labor", 4.0), 0.01), &options).unwrap();
        Some(peak_memory("self")? / f64::from(size * degrees.iter().sum::<u32>()))
    };
    if let (Some(small), Some(large), Some(types)) =
        (per_tie(250_000, &[2, 4]), per_tie(1_000_000, &[2, 4]), per_tie(400_000, &[2; 20]))
    {
        print_row(
            "peak memory over N·k, N = 10⁶ over N = 250,000",
            &format!("{:.2}× ({large:.0} B a tie)", large / small),
            "about 1",
            large / small < 1.5,
        );
        print_row(
            "peak memory over N·k, 20 types over 2 types",
            &format!("{:.2}×", types / large),
            "about 1",
            types / large < 1.5,
        );
    }
}

/// From the text of a scenario to its model, as the best of five rounds. Each draws ten small graphs and a large one.
fn drawing() {
    let layers = [
        json!({"family": "regular", "degree": 4}),
        json!({"family": "erdos-renyi", "degree": 4}),
        json!({"family": "scale-free", "degree": 4}),
        json!({"family": "small-world", "degree": 4}),
        json!({"family": "communities", "degree": 4, "communities": 10, "mixing": 0.1}),
        json!({"family": "star"}),
    ];
    for layer in layers {
        let seconds = |size: u32, seed: u32| {
            let population = json!({"kind": "layers", "size": size, "seed": seed, "layers": [layer]});
            let text = json!({"population": population, "game": game("donation", 8.0)}).to_string();
            timed(|| Scenario::from_json(&text).unwrap()).1
        };
        let (mut small, mut large) = (f64::INFINITY, f64::INFINITY);
        for seed in 1..=5 {
            small = small.min((0..10).map(|i| seconds(100_000, 10 * seed + i)).sum::<f64>() / 10.0);
            large = large.min(seconds(1_000_000, seed));
        }
        print_row(
            &format!("drawing {}, N = 10⁶ over N = 10⁵", layer["family"].as_str().unwrap()),
            &format!("{:.1}× ({:.0} ms)", large / small, large * 1e3),
            "≤ 20×",
            large / small <= 20.0,
        );
    }
}

/// The seconds that the command takes to read a file, and its peak memory in bytes where Linux reports that.
#[cfg(feature = "cli")]
fn read_file(path: &std::path::Path) -> (f64, Option<f64>) {
    use std::io::Read;
    use std::process::{Command, Stdio};
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_edgegames"));
    command.arg("network").arg(path).args(["--weighted", "--population"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    // With its first byte the work is done, and the command waits for the full pipe to drain.
    let mut output = child.stdout.take().unwrap();
    output.read_exact(&mut [0]).unwrap();
    let measured = (start.elapsed().as_secs_f64(), peak_memory(&child.id().to_string()));
    std::io::copy(&mut output, &mut std::io::sink()).unwrap();
    assert!(child.wait().unwrap().success());
    measured
}

/// Random edge lists with five rows for each node, as the best of five rounds. Each reads the small one ten times.
#[cfg(feature = "cli")]
fn reading() {
    use rand::{Rng, SeedableRng};
    let folder = tempfile::tempdir().unwrap();
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let [small, large] = [100_000_u64, 1_000_000].map(|rows| {
        let (nodes, path) = (rows / 5, folder.path().join(format!("{rows}.csv")));
        let row = |i: u64| {
            let kind = ["kin", "work"][i as usize % 2];
            format!("n{},n{},{kind},{}.5\n", i / 5, random.next_u64() % nodes, i % 7)
        };
        std::fs::write(&path, "source,target,type,weight\n".to_owned() + &String::from_iter((0..rows).map(row)))
            .unwrap();
        path
    });
    let (mut short, mut long) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..5 {
        short = short.min((0..10).map(|_| read_file(&small).0).sum::<f64>() / 10.0);
        long = long.min(read_file(&large).0);
    }
    let found = format!("{:.1}× ({:.0} ms)", long / short, long * 1e3);
    print_row("time to read an edge list, 10⁶ rows over 10⁵", &found, "≤ 12×", long / short <= 12.0);
    if let (Some(less), Some(more)) = (read_file(&small).1, read_file(&large).1) {
        print_row(
            "  peak memory",
            &format!("{:.1}× ({:.0} MB)", more / less, more / 1e6),
            "≤ 12×",
            more / less <= 12.0,
        );
    }
}

fn scale_free(size: u32, game: Value) -> Scenario {
    let population = json!({"kind": "layers", "size": size, "layers": [{"family": "scale-free", "degree": 4}]});
    scenario(population, game, "death-birth", 0.01)
}

/// It comes first, so that the peak is its own. `benches/solve.mjs` has the speed.
fn solve_memory() {
    let mut options = Options::default();
    options.nodes = true;
    edgegames::solve(&scale_free(2500, game("donation", 4.0)), &options).unwrap();
    if let Some(bytes) = peak_memory("self").map(|peak| peak / 2500.0 / 2500.0) {
        print_row("peak memory of solve with nodes, over N²", &format!("{bytes:.1} B"), "≤ 24 B", bytes <= 24.0);
    }
}

fn ancestry() {
    let threshold = json!({"kind": "threshold", "benefit": 4, "cost": 1, "threshold": 3});
    // The relative variance of the critical ratio, times seconds.
    let cost = |scenario: &Scenario, method, runs| {
        let mut options = Options::runs(runs, 1);
        options.method = Some(method);
        let (found, seconds) = timed(|| edgegames::measure(scenario, &options).unwrap().critical_ratio.unwrap());
        (found.se / found.mean).powi(2) * seconds
    };
    let paper = regular(1000, &[4], threshold.clone(), 0.01);
    let gain = cost(&paper, Method::Forward, 60_000) / cost(&paper, Method::Ancestry, 2000);
    print_row("efficiency of ancestry over forward, N = 1,000", &format!("{gain:.0}×"), "≥ 50×", gain >= 50.0);
    let [small, large] = [(1000, 2000), (100_000, 128)]
        .map(|(size, runs)| cost(&scale_free(size, threshold.clone()), Method::Ancestry, runs));
    let found = format!("{:.1}× ({small:.1e} s)", large / small);
    print_row("cost of an error by ancestry, N = 10⁵ over N = 10³", &found, "≤ 20×", large / small <= 20.0);
}

/// Each estimator's variance times its seconds, pilot included.
fn abundance() {
    for benefit in [3.0, 6.0] {
        let population = json!({"kind": "random-regular", "size": 200, "degrees": [4]});
        let scenario = mutating(population, game("donation", benefit), "death-birth", 0.01, 0.01);
        let cost = |estimator| {
            let mut options = Options::runs(200, 1);
            options.estimator = estimator;
            let (share, seconds) = timed(|| edgegames::abundance(&scenario, &options).unwrap().share_a);
            share.se * share.se * seconds
        };
        let gain = cost(Estimator::Count) / cost(Estimator::Martingale);
        let name = format!("efficiency of the share over its plain average, B = {benefit}");
        print_row(&name, &format!("{gain:.0}×"), "≥ 200×", gain >= 200.0);
    }
}

fn main() {
    let sections: [(&str, fn()); 10] = [
        ("solve", solve_memory),
        ("theory", theory),
        ("scaling", scaling),
        ("fixation", fixation),
        ("joint", joint),
        ("drift", drift),
        ("weights", weights),
        ("drawing", drawing),
        ("ancestry", ancestry),
        ("abundance", abundance),
    ];
    sections.iter().filter(|section| wanted(section.0)).for_each(|section| section.1());
    #[cfg(feature = "cli")]
    if wanted("reading") {
        reading();
    }
}
