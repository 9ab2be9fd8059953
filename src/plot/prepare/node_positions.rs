//! Where the nodes of a network are drawn, in the square from −1 to 1.

use crate::model::graph::Graph;
use crate::model::population::{Population, Shape};
use crate::pace::Pace;
use crate::sim::random::Random;
use std::f64::consts::TAU;

pub async fn of(population: &Population, graph: &Graph) -> Vec<(f64, f64)> {
    let size = graph.size();
    let places = match population.fixed().map(|fixed| &fixed.shape) {
        Some(Shape::Ring) => {
            (0..size).map(|v| TAU * v as f64 / size as f64).map(|angle| (libm::sin(angle), libm::cos(angle))).collect()
        }
        Some(Shape::Lattice { width }) => {
            (0..size as u32).map(|v| (f64::from(v % width), -f64::from(v / width))).collect()
        }
        _ => springs(graph).await,
    };
    let bounds = |of: fn(&(f64, f64)) -> f64| {
        places.iter().map(of).fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let ((left, right), (bottom, top)) = (bounds(|place| place.0), bounds(|place| place.1));
    let reach = (right - left).max(top - bottom).max(1e-9);
    places.iter().map(|(x, y)| ((2.0 * x - left - right) / reach, (2.0 * y - bottom - top) / reach)).collect()
}

/// Fruchterman and Reingold's layout, with a stronger push at short range so that nodes do not touch.
async fn springs(graph: &Graph) -> Vec<(f64, f64)> {
    let (size, mut random, mut pace) = (graph.size(), Random::new(0, 0), Pace::default());
    let (side, rounds) = ((size as f64).sqrt(), (60_000_000 / (size * size)).clamp(30, 300));
    let mut places: Vec<(f64, f64)> =
        (0..size).map(|_| (side * (random.unit() - 0.5), side * (random.unit() - 0.5))).collect();
    for round in 0..rounds {
        let reach = side / 4.0 * (1.0 - round as f64 / rounds as f64).powi(2) + 0.05;
        for v in 0..size {
            let ((x, y), mut push) = (places[v], (0.0, 0.0));
            for &(other_x, other_y) in &places {
                let (dx, dy) = (x - other_x, y - other_y);
                let nearness = 1.0 / (dx * dx + dy * dy + 0.01);
                let force = nearness * (0.3 + 2.0 * nearness);
                push = (push.0 + dx * force, push.1 + dy * force);
            }
            for &u in graph.row(v) {
                let pull = 2.0 / (graph.row(v).len() as f64).sqrt();
                push = (push.0 + (places[u as usize].0 - x) * pull, push.1 + (places[u as usize].1 - y) * pull);
            }
            let scale = (reach / libm::hypot(push.0, push.1).max(1e-9)).min(0.2);
            places[v] = (x + push.0 * scale, y + push.1 * scale);
            pace.spend(size as u64).await;
        }
    }
    places
}
