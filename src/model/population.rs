//! Who is tied to whom.

use super::graph::{Edge, Graph, types_in};
use super::limits::{self, check_graph_size};
use super::replacement::{Replacement, replacement_weights};
use crate::error::{Result, refuse};
use crate::words::{count, plural, quoted, subscript};
use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

#[derive(Debug, Clone)]
pub enum Structure {
    /// The paper's layered random regular graph, of which a simulation draws many.
    RandomRegular,
    /// One given graph.
    Fixed(Fixed),
}

/// How a fixed graph came about.
#[derive(Debug, Clone, PartialEq)]
pub enum Shape {
    Ring,
    Lattice {
        width: u32,
    },
    Network {
        names: Vec<String>,
    },
    /// Drawn from families. A node keeps its number when others are set aside.
    Layers {
        numbers: Vec<usize>,
    },
}

#[derive(Debug, Clone)]
pub struct Fixed {
    pub graph: Graph,
    pub shape: Shape,
    /// Each node's place in [`Population::classes`].
    class_of: Vec<u32>,
    /// Some pair is tied in more than one type.
    multiple: bool,
}

#[derive(Debug, Clone)]
pub struct Population {
    /// N.
    pub size: u32,
    /// The names of the edge types.
    pub types: Vec<String>,
    /// The distinct degree vectors (g₁, …, gₙ) among the nodes.
    pub classes: Vec<Vec<u32>>,
    pub mean_degrees: Vec<f64>,
    pub structure: Structure,
    /// The weight of all ties, if they have the same.
    pub common_weight: Option<f64>,
    /// For each type, how much its ties count when a neighbour is copied. Nothing, where all neighbours count the same.
    influence: Option<Vec<f64>>,
    /// What was merged or set aside in building the graph.
    pub notes: Vec<String>,
}

impl Population {
    pub fn random_regular(size: u32, degrees: Vec<u32>, types: Vec<String>) -> Result<Self> {
        let k: u32 = degrees.iter().sum();
        if k > limits::DEGREE {
            refuse!("population.degrees", "k = {k} is past the limit of {}. Lower the degrees.", count(limits::DEGREE));
        }
        if k < 2 {
            refuse!(
                "population.degrees",
                "with k = {k}, a graph of more than 2 nodes is not connected. Raise the degrees to a sum of 2 or more."
            );
        }
        if k >= size {
            refuse!(
                "population.size",
                "each node needs k = {k} different neighbours, so N must be more than k. Raise N or lower the degrees."
            );
        }
        if let Some(i) = degrees.iter().position(|g| g % 2 == 1 && size % 2 == 1) {
            refuse!(
                format!("population.degrees[{i}]"),
                "N·g{} = {size} × {} is odd, so one edge would have no other end. Make N or this degree even.",
                subscript(i + 1),
                degrees[i]
            );
        }
        let mean_degrees = degrees.iter().map(|&g| g.into()).collect();
        Ok(Self {
            size,
            types,
            classes: vec![degrees],
            mean_degrees,
            structure: Structure::RandomRegular,
            common_weight: Some(1.0),
            influence: None,
            notes: Vec::new(),
        })
    }

    /// A lattice that wraps around. `steps[i]` lists the moves (right, down) that tie nodes in type i.
    /// A ring is a lattice of one row.
    pub fn periodic(
        field: &str,
        (width, height): (u32, u32),
        steps: &[Vec<(i32, i32)>],
        types: Vec<String>,
    ) -> Result<Self> {
        let size = u64::from(width) * u64::from(height);
        check_graph_size(field, size, size.saturating_mul(2 * steps.iter().map(Vec::len).sum::<usize>() as u64))?;
        let wrap = |at: u32, step: i32, length: u32| (at as i32 + step).rem_euclid(length as i32) as u32;
        let mut edges: Vec<Edge> = Vec::new();
        for v in 0..size as u32 {
            for (moves, kind) in steps.iter().zip(0..) {
                for &(right, down) in moves {
                    edges.push((v, wrap(v / width, down, height) * width + wrap(v % width, right, width), kind));
                }
            }
        }
        let shape = if height == 1 { Shape::Ring } else { Shape::Lattice { width } };
        Self::on_graph(field, Graph::from_edges(size as usize, &edges), shape, types)
    }

    /// A population on one given graph, which must be connected.
    pub fn on_graph(field: &str, graph: Graph, shape: Shape, types: Vec<String>) -> Result<Self> {
        let size = graph.size();
        check_graph_size(field, size as u64, 2 * graph.tie_count() as u64)?;
        check_connected(field, &graph, &shape)?;
        let Classes { classes, class_of, mean_degrees } = Classes::of(&graph, types.len());
        let (common_weight, ones) = (graph.common_weight(), vec![1.0; types.len()]);
        let structure = Structure::Fixed(Fixed { multiple: graph.multiple_pairs() > 0, graph, shape, class_of });
        let notes = Vec::new();
        let population =
            Self { size: size as u32, types, classes, mean_degrees, structure, common_weight, influence: None, notes };
        if common_weight.is_some() { Ok(population) } else { population.with_influence(field, ones) }
    }

    /// Sets each type's influence. The pairs with a positive replacement weight must connect the population.
    pub fn with_influence(mut self, field: &str, influence: Vec<f64>) -> Result<Self> {
        let weights = replacement_weights(&self.sample_graph(), &influence);
        match &self.structure {
            Structure::RandomRegular => {
                let copied = weights.iter().filter(|&&weight| weight > 0.0).count();
                if copied < 2 {
                    refuse!(
                        field,
                        "each node would copy over {}, which leaves the network in pieces. \
                         Give a positive influence to types whose degrees add up to 2 or more.",
                        plural(copied, "tie")
                    );
                }
            }
            Structure::Fixed(fixed) => fixed.check_replacement_connects(field, &weights)?,
        }
        let positive = || weights.iter().copied().filter(|&weight| weight > 0.0);
        let (least, most) = (positive().fold(f64::INFINITY, f64::min), positive().fold(0.0, f64::max));
        if most / least > limits::WEIGHT_RATIO {
            refuse!(
                field,
                "the ties' weights, times their influence, differ by more than the limit of a factor of 1e30. Drop the weakest ties."
            );
        }
        self.influence = weights.iter().any(|&weight| weight != most).then_some(influence);
        Ok(self)
    }

    /// Each type's influence, unless all neighbours are as likely to be copied.
    pub fn uneven_influence(&self) -> Option<&[f64]> {
        self.influence.as_deref()
    }

    /// The replacement weights of this population's graph, or of one that was drawn for it.
    pub fn replacement(&self, graph: &Graph) -> Replacement {
        match &self.influence {
            Some(influence) => Replacement::weighted(graph, influence),
            None => Replacement::even(graph),
        }
    }

    /// The types of a random regular graph with their degrees, in the order in which they are drawn. Those that are
    /// copied over come first, since they have to connect it.
    pub fn layers(&self) -> Vec<(usize, u32)> {
        let mut layers: Vec<(usize, u32)> = self.classes[0].iter().copied().enumerate().collect();
        layers.sort_by_key(|&(kind, _)| !self.is_copied_over(kind));
        layers
    }

    pub fn is_copied_over(&self, kind: usize) -> bool {
        self.influence.as_ref().is_none_or(|influence| influence[kind] > 0.0)
    }

    /// A graph with every kind of node, for questions on degrees and weights alone. A random regular graph has one
    /// kind, so one node that is its own neighbour stands for it.
    pub fn sample_graph(&self) -> Cow<'_, Graph> {
        match &self.structure {
            Structure::RandomRegular => Cow::Owned(Graph::blank_regular(1, &self.layers())),
            Structure::Fixed(fixed) => Cow::Borrowed(&fixed.graph),
        }
    }

    /// Whether all nodes have as many ties among the types in a mask.
    pub fn is_regular_in(&self, types: u32) -> bool {
        let ties = |degrees: &[u32]| types_in(types).filter_map(|kind| degrees.get(kind)).sum::<u32>();
        self.classes.iter().all(|degrees| ties(degrees) == ties(&self.classes[0]))
    }

    /// The one graph, unless many are drawn.
    pub fn fixed(&self) -> Option<&Fixed> {
        match &self.structure {
            Structure::RandomRegular => None,
            Structure::Fixed(fixed) => Some(fixed),
        }
    }

    /// The shape of a user's or a drawn network, whose nodes are not simply numbered from 0.
    pub fn named_nodes(&self) -> Option<&Shape> {
        self.fixed()
            .map(|fixed| &fixed.shape)
            .filter(|shape| matches!(shape, Shape::Network { .. } | Shape::Layers { .. }))
    }

    pub fn is_fixed(&self) -> bool {
        self.fixed().is_some()
    }

    /// The degrees g₁…gₙ, if all nodes have the same.
    pub fn shared_degrees(&self) -> Option<&[u32]> {
        (self.classes.len() == 1).then(|| self.classes[0].as_slice())
    }

    /// The degrees, if the graph is regular in the paper's sense: all nodes alike, and no pair tied twice.
    pub fn regular_degrees(&self) -> Option<&[u32]> {
        self.shared_degrees().filter(|_| !self.fixed().is_some_and(|fixed| fixed.multiple))
    }

    #[inline]
    pub fn class_of(&self, v: usize) -> usize {
        self.fixed().map_or(0, |fixed| fixed.class_of[v] as usize)
    }

    #[inline]
    pub fn degrees_of(&self, v: usize) -> &[u32] {
        &self.classes[self.class_of(v)]
    }

    /// The mean of k, rounded up.
    pub fn mean_degree(&self) -> u64 {
        self.mean_degrees.iter().sum::<f64>().ceil() as u64
    }

    pub fn check_simulation_size(&self) -> Result<()> {
        match self.structure {
            Structure::RandomRegular => {
                check_graph_size("population.size", self.size.into(), u64::from(self.size) * self.mean_degree())
            }
            // Its size was checked before it was built.
            Structure::Fixed(_) => Ok(()),
        }
    }
}

/// Of all that the neutral process depends on.
impl Hash for Population {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.size, &self.classes, self.fixed().map(|fixed| &fixed.graph)).hash(hasher);
        self.influence.iter().flatten().for_each(|influence| influence.to_bits().hash(hasher));
    }
}

impl Fixed {
    fn check_replacement_connects(&self, field: &str, replacement_weights: &[f64]) -> Result<()> {
        let (labels, sizes) = self.graph.components_by(|slot| replacement_weights[slot] > 0.0);
        let Some(apart) = labels.iter().position(|&label| label != labels[0]) else { return Ok(()) };
        let [one, other] = [0, apart].map(|v| quoted(&self.shape.node_name(v)));
        refuse!(
            field,
            "the ties with a positive influence leave the network in {} pieces, so no strategy can take over: none \
             leads from node {one} to node {other}. Give more types a positive influence, however small.",
            count(sizes.len() as u64)
        )
    }
}

fn check_connected(field: &str, graph: &Graph, shape: &Shape) -> Result<()> {
    let size = graph.size();
    if graph.neighbours.is_empty() {
        let remedy = if matches!(shape, Shape::Layers { .. }) { "Raise a degree" } else { "Add edges" };
        refuse!(field, "the network has no tie between two different nodes. {remedy}.");
    }
    let sizes = graph.components().1;
    if sizes.len() > 1 {
        let remedy = match shape {
            Shape::Network { .. } => "Set \"component\": \"largest\" to keep the largest, or add edges",
            Shape::Layers { .. } => "Raise a degree",
            Shape::Ring | Shape::Lattice { .. } => "Add ties between nearest neighbours",
        };
        refuse!(
            field,
            "the network is not connected, so no strategy can take over: it has {} components, the largest with {} \
             of {size} nodes. {remedy}.",
            sizes.len(),
            sizes.iter().max().unwrap_or(&0)
        );
    }
    Ok(())
}

/// The nodes of a graph, sorted by their degrees.
struct Classes {
    classes: Vec<Vec<u32>>,
    class_of: Vec<u32>,
    mean_degrees: Vec<f64>,
}

impl Classes {
    fn of(graph: &Graph, types: usize) -> Self {
        let (mut classes, mut class_of) = (Vec::new(), Vec::new());
        let mut known: HashMap<Vec<u32>, u32> = HashMap::new();
        let (mut degrees, mut totals) = (vec![0; types], vec![0.0; types]);
        for v in 0..graph.size() {
            graph.count_ties(v, |_| true, &mut degrees);
            for (total, &g) in totals.iter_mut().zip(&degrees) {
                *total += f64::from(g);
            }
            if !known.contains_key(&degrees) {
                known.insert(degrees.clone(), classes.len() as u32);
                classes.push(degrees.clone());
            }
            class_of.push(known[&degrees]);
        }
        let mean_degrees = totals.iter().map(|total| total / graph.size() as f64).collect();
        Self { classes, class_of, mean_degrees }
    }
}

impl Shape {
    pub fn node_name(&self, v: usize) -> String {
        match self {
            Self::Network { names } => names[v].clone(),
            Self::Layers { numbers } => numbers[v].to_string(),
            Self::Ring | Self::Lattice { .. } => v.to_string(),
        }
    }
}

/// The names of edge types that were given none.
pub fn default_types(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("type {i}")).collect()
}
