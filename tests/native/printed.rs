//! The paper's formulas as they are printed, with their nested sums, against the collapsed forms of the product.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

fn choose(n: i64, r: i64) -> f64 {
    if r < 0 || r > n { 0.0 } else { (0..r).map(|i| (n - i) as f64 / (i + 1) as f64).product() }
}

fn grid(tops: &[i64]) -> Vec<Vec<i64>> {
    tops.iter().fold(vec![vec![]], |rows, &top| {
        rows.iter().flat_map(|row| (0..=top).map(move |s| [&row[..], &[s]].concat())).collect()
    })
}

fn binomials(n: &[i64], r: &[i64], p: f64) -> f64 {
    n.iter().zip(r).map(|(&n, &r)| choose(n, r) * p.powi(r as i32) * (1.0 - p).powi((n - r) as i32)).product()
}

fn sigma(g: &[i64], s: &[i64]) -> f64 {
    let (k, i) = (g.iter().sum::<i64>(), s.iter().sum::<i64>());
    let (kf, power) = (k as f64, |n: i64| ((k - 1) as f64).powi(n as i32));
    let term = |l: i64| {
        let psi = choose(l, k - 1 - i) / ((kf - 2.0) * power(l)) + choose(k - 1 - l, k - i) / power(k - 1 - l);
        let phi = choose(l, k - i) / power(l) + choose(k - 1 - l, k - 1 - i) / ((kf - 2.0) * power(k - 1 - l));
        ((k - l) * (2 * k + (k - 2) * l)) as f64 * psi + ((k - l) * (k * k - (k - 2) * l)) as f64 * phi
    };
    let ways: f64 = g.iter().zip(s).map(|(&g, &s)| choose(g, s)).product();
    (kf - 2.0).powi((k - i) as i32) / (kf * kf * (kf + 1.0) * (kf + 2.0)) * ways / choose(k, i)
        * (0..=k).map(term).sum::<f64>()
}

struct Table {
    g: Vec<i64>,
    a: Vec<f64>,
    b: Vec<f64>,
}

impl Table {
    /// Out of range, a payoff has the factor zero.
    fn at(&self, payoffs: &[f64], s: &[i64]) -> f64 {
        let inside = s.iter().zip(&self.g).all(|(s, g)| (0..=*g).contains(s));
        if inside { payoffs[s.iter().zip(&self.g).fold(0, |i, (s, g)| i * (g + 1) + s) as usize] } else { 0.0 }
    }

    fn flip(&self, s: &[i64]) -> Vec<i64> {
        self.g.iter().zip(s).map(|(g, s)| g - s).collect()
    }

    /// Λ_a, or with `sign` −1, Λ_b.
    fn lambda(&self, s: &[i64], sign: i64) -> f64 {
        let z = 1.0 / (self.g.iter().sum::<i64>() - 1) as f64;
        let (payoffs, own, others) =
            if sign == 1 { (&self.a, s.to_vec(), self.flip(s)) } else { (&self.b, self.flip(s), s.to_vec()) };
        let inner = |r: &[i64], j: usize| {
            let mut at: Vec<i64> = s.iter().zip(r).map(|(s, r)| s + sign * r).collect();
            let first = (own[j] + r[j]) as f64 * self.at(payoffs, &at);
            at[j] -= sign;
            first + (z * own[j] as f64 + r[j] as f64 / z) * self.at(payoffs, &at)
        };
        grid(&others).iter().map(|r| binomials(&others, r, z) * (0..s.len()).map(|j| inner(r, j)).sum::<f64>()).sum()
    }

    fn f(&self, x: f64) -> f64 {
        grid(&self.g).iter().map(|s| binomials(&self.g, s, x) * (self.lambda(s, 1) - self.lambda(s, -1))).sum()
    }

    fn scenario(&self) -> Value {
        fn nest(flat: &[f64], g: &[i64]) -> Value {
            g.first().map_or(flat[0].into(), |top| {
                flat.chunks(flat.len() / (top + 1) as usize).map(|part| nest(part, &g[1..])).collect()
            })
        }
        let degrees: Vec<u32> = self.g.iter().map(|&g| g as u32).collect();
        regular(200, &degrees, json!({"kind": "table", "a": nest(&self.a, &self.g), "b": nest(&self.b, &self.g)}))
    }
}

fn tables() -> impl Strategy<Value = (Vec<i64>, Vec<f64>, Vec<f64>)> {
    prop::collection::vec(0..4_i64, 1..4).prop_filter("k ≥ 3", |g| g.iter().sum::<i64>() >= 3).prop_flat_map(|g| {
        let payoffs = prop::collection::vec(-5.0..5.0, grid(&g).len());
        (Just(g), payoffs.clone(), payoffs)
    })
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_collapse_equals_the_nested_sums((g, a, b) in tables()) {
        let table = Table { g, a, b };
        let theory = edgegames::theory(&scenario(&table.scenario())).unwrap();
        let mut rule = 0.0;
        for (found, s) in theory.sigma.iter().zip(grid(&table.g)) {
            assert_close(found.value, sigma(&table.g, &s), 1e-11);
            rule += sigma(&table.g, &s) * (table.at(&table.a, &s) - table.at(&table.b, &table.flip(&s)));
        }
        prop_assert!((theory.difference - 0.01 * rule).abs() < 1e-13);

        // ρ_A = 1/N + ω (k − 1)/k² ∫(1 − x) f dx, by Simpson's rule.
        let k = table.g.iter().sum::<i64>() as f64;
        let f: Vec<f64> = (0..=100).map(|i| table.f(f64::from(i) / 100.0)).collect();
        let weight = |i: usize| if i.is_multiple_of(100) { 1.0 } else { 2.0 + 2.0 * (i % 2) as f64 };
        let integral: f64 = (0..=100).map(|i| weight(i) * (1.0 - i as f64 / 100.0) * f[i] / 300.0).sum();
        prop_assert!((theory.rho_a - 0.005 - 0.01 * (k - 1.0) / (k * k) * integral).abs() < 1e-6);

        let inner = &theory.equilibria[1..theory.equilibria.len() - 1];
        prop_assert!(inner.len() >= f.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count());
        for rest in inner {
            prop_assert!(table.f(rest.x).abs() < 1e-9);
            prop_assert_eq!(rest.stable, table.f(rest.x - 1e-6) > 0.0 && table.f(rest.x + 1e-6) < 0.0);
        }
        prop_assert_eq!((theory.equilibria[0].stable, theory.equilibria[inner.len() + 1].stable), (f[0] < 0.0, f[100] > 0.0));
    }

    #[test]
    fn swapping_the_strategies_swaps_the_probabilities((g, a, b) in tables(), rule in 0..4_usize) {
        let reversed = |payoffs: &[f64]| payoffs.iter().rev().copied().collect();
        let swapped = Table { g: g.clone(), a: reversed(&b), b: reversed(&a) };
        let [one, other] = [Table { g, a, b }, swapped].map(|table| edgegames::theory(&scenario(&with(table.scenario(), "update", RULES[rule]))).unwrap());
        prop_assert!((one.rho_a - other.rho_b).abs() < 1e-14 && (one.rho_b - other.rho_a).abs() < 1e-14);
        assert_close(one.diffusion.unwrap().rho_a, other.diffusion.unwrap().rho_b, 1e-10);
    }
}
