use crate::support::*;
use edgegames::{Favoured, Theory};
use proptest::prelude::*;
use serde_json::{Value, json};

fn theory(value: &Value) -> Theory {
    edgegames::theory(&scenario(value)).unwrap()
}

#[test]
fn a_table_is_read_in_every_configuration() {
    // Only a_(1,0) is not zero, and a loop that fails to reset s₂ never comes to it.
    let table = json!({"kind": "table", "a": [[0, 0, 0], [1, 0, 0]], "b": [[0, 0, 0], [0, 0, 0]]});
    let found = edgegames::theory(&scenario(&with(regular(300, &[1, 2], table), "selection", 0.001))).unwrap();
    assert_close(json!(found)["difference"].as_f64().unwrap(), 7.175925925925925e-5, 1e-12);
}

#[test]
fn sigma_matches_the_reference() {
    for row in reference("sigma") {
        let found = theory(&regular(1000, &[row["k"].as_u64().unwrap() as u32], game("volunteer", 2.0, 1.0)));
        let expected = row["sigmaTotal"].as_array().unwrap();
        assert_eq!(found.sigma_total.len(), expected.len());
        found
            .sigma_total
            .iter()
            .zip(expected)
            .for_each(|(found, expected)| assert_close(*found, expected.as_f64().unwrap(), 1e-10));
    }
}

#[test]
fn first_order_and_critical_ratios_match_the_reference() {
    for row in reference("theory") {
        let found = serde_json::to_value(theory(&row["scenario"])).unwrap();
        for key in ["rhoA", "rhoB", "difference", "criticalRatio"].into_iter().filter(|key| row.get(key).is_some()) {
            assert_close(found[key].as_f64().unwrap(), row[key].as_f64().unwrap(), 1e-10);
        }
    }
}

#[test]
fn the_diffusion_matches_the_reference() {
    for row in reference("fixation") {
        assert!((theory(&row["scenario"]).diffusion.unwrap().rho_a - row["diffusion"].as_f64().unwrap()).abs() < 5e-6);
    }
}

#[test]
fn the_largest_cases_are_finite_and_right() {
    let donation = theory(&regular(10_000, &[400, 600], game("donation", 2.0, 0.01)));
    assert_close(donation.critical_ratio.unwrap(), 1000.0, 1e-10);
    assert_close(donation.sigma.iter().map(|sigma| sigma.value).sum(), 1.0, 1e-10);
    // A volunteer's gain from flipping is B at S = k, less C everywhere.
    let volunteer = theory(&regular(10_000, &[1000], game("volunteer", 2.0, 1.0)));
    assert_close(volunteer.critical_ratio.unwrap(), 1.0 / volunteer.sigma_total[1000], 1e-10);

    // Types of degree 2 are all covered by S cooperators in C(n, S − n)·2^(2n − S) ways.
    let labor = theory(&regular(200, &[2; 20], game("division-of-labor", 4.0, 1.0)));
    let choose = |n: i32, r: i32| {
        if r < 0 || r > n { 0.0 } else { (0..r).map(|i| f64::from(n - i) / f64::from(i + 1)).product() }
    };
    let covers = |n: i32, s: i32| choose(n, s - n) * 2_f64.powi(2 * n - s);
    let gain =
        |s: i32| (covers(19, s) + 2.0 * covers(19, s - 1) + covers(19, s - 2) - covers(20, 40 - s)) / choose(40, s);
    let slope: f64 = (0..=40).map(|s| labor.sigma_total[s as usize] * gain(s)).sum();
    assert_close(labor.critical_ratio.unwrap(), 1.0 / slope, 1e-10);
    assert!(labor.sigma.is_empty() && labor.sigma_by_type.len() == 20);
}

#[test]
fn each_rule_has_its_known_condition() {
    for k in [3, 4, 10, 100] {
        let under = |rule: &str| theory(&with(regular(2000, &[k], game("donation", 5.0, 0.1)), "update", rule));
        assert_close(under("imitation").critical_ratio.unwrap(), f64::from(k + 2), 1e-11);
        for rule in &RULES[2..] {
            assert_eq!((under(rule).critical_ratio, under(rule).favoured), (None, Some(Favoured::Never)));
        }
    }
}

#[test]
fn a_gain_that_falls_with_the_benefit_has_the_other_direction() {
    let spite = json!({"kind": "formula", "a": "C - B * s", "b": "-B * s", "parameters": {"B": 1, "C": 1}});
    let found = theory(&regular(200, &[4], spite));
    assert_eq!(
        (found.favoured, found.verdict.as_str()),
        (Some(Favoured::Below), "Cooperation is favoured when B/C < 1")
    );
}

#[test]
fn rounding_invents_no_equilibrium_at_the_critical_ratio() {
    let found = theory(&regular(200, &[3, 4], game("donation", 0.7, 0.1)));
    assert!(found.equilibria.is_empty() && found.difference == 0.0);
}

#[test]
fn first_order_is_unclamped_and_warns() {
    let found = theory(&regular(200, &[3, 3], game("snowdrift", 8.0, 1.0)));
    assert!(found.rho_b < 0.0 && found.warnings[0].contains("outside [0, 1]"));
}

#[test]
fn the_diffusion_is_not_recommended_under_strong_selection() {
    let strong = with(with(regular(100, &[4], game("donation", 4.2, 1.0)), "selection", 1), "fitness", "exponential");
    let warnings = theory(&strong).warnings.join(" ");
    assert!(warnings.contains("the diffusion too") && !warnings.contains("Use the diffusion"), "{warnings}");
    assert!(theory(&regular(100, &[4], game("donation", 4.2, 1.0))).warnings.is_empty());
}

#[test]
fn the_ring_matches_the_exact_chain_under_each_rule() {
    let game = json!({"kind": "table", "a": [0.3, -1.0, 2.0], "b": [1.1, 0.2, 0.7]});
    for (size, rule) in [3, 4, 5, 9].into_iter().flat_map(|size| RULES.map(|rule| (size, rule))) {
        let at = |selection: f64| json!({"population": {"kind": "ring", "size": size}, "game": game, "update": rule, "selection": selection});
        let (weak, strong) = (theory(&at(1e-6)), theory(&at(0.3)).diffusion.unwrap());
        let (near, far) =
            (edgegames::exact(&scenario(&at(1e-6))).unwrap(), edgegames::exact(&scenario(&at(0.3))).unwrap());
        assert!((weak.rho_a - near.rho_a).abs() < 1e-10 && (weak.difference - near.difference).abs() < 1e-10);
        assert_close(strong.rho_a, far.rho_a, 1e-10);
        assert_close(strong.rho_b, far.rho_b, 1e-10);
    }
    let ring = theory(&json!({"population": {"kind": "ring", "size": 50}, "game": game}));
    ring.sigma_total
        .iter()
        .zip([1.0, 48.0, 47.0])
        .for_each(|(found, expected)| assert_close(*found, expected / 96.0, 1e-12));
}

#[test]
fn the_formula_is_never_applied_to_a_given_network_in_silence() {
    let on = |population: Value| {
        edgegames::theory(&scenario(&json!({"population": population, "game": game("donation", 5.0, 1.0)})))
    };
    assert!(on(json!({"kind": "lattice", "width": 8})).unwrap().warnings[0].starts_with("No closed form applies"));
    assert!(on(json!({"kind": "network", "edges": [[0, 1], [1, 2]]})).unwrap_err().message().contains("measure"));
    assert!(
        on(json!({"kind": "random-regular", "size": 20, "degrees": [1, 1]})).unwrap_err().message().contains("k ≥ 3")
    );
}

fn degrees() -> impl Strategy<Value = Vec<u32>> {
    prop::collection::vec(1..9_u32, 1..5).prop_filter("k ≥ 3", |g| g.iter().sum::<u32>() >= 3)
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn sigma_is_a_law_with_the_papers_means(g in degrees()) {
        let (found, k) = (theory(&regular(200, &g, game("volunteer", 2.0, 1.0))), f64::from(g.iter().sum::<u32>()));
        assert_close(found.sigma.iter().map(|sigma| sigma.value).sum(), 1.0, 1e-12);
        assert_close(found.alpha_total.iter().sum::<f64>() - found.beta_total.iter().sum::<f64>(), 1.0, 1e-12);
        for (i, &g) in g.iter().enumerate() {
            let expected = f64::from(g) * (k + 1.0) / (2.0 * k);
            assert_close(found.sigma.iter().map(|sigma| sigma.value * f64::from(sigma.s[i])).sum(), expected, 1e-12);
            assert_close(found.sigma_by_type[i].iter().zip(0..).map(|(value, s)| value * f64::from(s)).sum(), expected, 1e-12);
        }
    }

    #[test]
    fn diverse_donations_need_a_mean_ratio_above_k(g in degrees(), terms in prop::collection::vec((0.1..40.0, 0.1..2.0, 0.1..3.0), 4)) {
        let terms: &[(f64, f64, f64)] = &terms[..g.len()];
        let games: Vec<Value> = terms.iter().map(|term| game("donation", term.0, term.1)).collect();
        let weights: Vec<f64> = terms.iter().map(|term| term.2).collect();
        let found = theory(&regular(200, &g, json!({"kind": "per-type", "games": games, "weights": weights})));
        let k = f64::from(g.iter().sum::<u32>());
        let surplus: f64 = g.iter().zip(terms).map(|(&g, (b, c, w))| f64::from(g) * w * (b - k * c)).sum();
        assert_close(found.critical_ratio.unwrap(), k, 1e-11);
        prop_assert_eq!(found.difference > 0.0, surplus > 0.0);
    }

    #[test]
    fn structured_games_equal_their_formulas(g in degrees(), benefit in 0.5..9.0) {
        let cover = |from: usize| (from..=g.len()).map(|i| format!("(s{i} > 0) * ")).collect::<String>();
        let labor = (with(game("division-of-labor", benefit, 1.0), "accumulative", true), format!("{}(s + 1) * B - C", cover(2)), format!("{}s * B", cover(1)));
        let sum = |term: &dyn Fn(usize) -> String| (1..=g.len()).map(term).collect::<Vec<_>>().join(" + ");
        let games = vec![game("public-goods", benefit, 1.0); g.len()];
        let goods = (json!({"kind": "per-type", "games": games}), sum(&|i| format!("B * (s{i} + 1) / (g{i} + 1) - C")), sum(&|i| format!("B * s{i} / (g{i} + 1)")));
        for (named, a, b) in [labor, goods] {
            let written = theory(&regular(200, &g, json!({"kind": "formula", "a": a, "b": b, "parameters": {"B": benefit, "C": 1}})));
            let named = theory(&regular(200, &g, named));
            assert_close(written.rho_a, named.rho_a, 1e-10);
            assert_close(written.critical_ratio.unwrap(), named.critical_ratio.unwrap(), 1e-10);
        }
    }
}
