//! Sorts the ends of edges by node, in linear time.

/// Nodes whose arcs are sorted together. A large graph is first cut into such groups, each of which fits in the cache.
const GROUP: usize = 1 << 12;

/// An edge seen from one end: its label, and the other end.
pub type Arc<L> = (L, u32);

/// Visits every node in turn, with its arcs in the order of `edges`. An edge is two nodes and a label. Self-loops are
/// left out.
pub fn for_each_node<L: Copy + Default>(
    size: usize,
    edges: impl Iterator<Item = (u32, u32, L)> + Clone,
    mut visit: impl FnMut(usize, &[Arc<L>]),
) {
    let proper = edges.filter(|(u, v, _)| u != v);
    let mut lengths = vec![0; size.div_ceil(GROUP)];
    for (u, v, _) in proper.clone() {
        lengths[u as usize / GROUP] += 1;
        lengths[v as usize / GROUP] += 1;
    }
    let mut groups: Vec<Vec<(u16, L, u32)>> = lengths.into_iter().map(Vec::with_capacity).collect();
    for (u, v, label) in proper {
        for (from, to) in [(u as usize, v), (v as usize, u)] {
            groups[from / GROUP].push(((from % GROUP) as u16, label, to));
        }
    }

    let (mut sorted, mut ends) = (Vec::new(), Vec::new());
    for (group, first) in groups.into_iter().zip((0..size).step_by(GROUP)) {
        let members = GROUP.min(size - first);
        // Each is at first where a member's arcs start, and moves on as they are filled in.
        ends.clear();
        ends.resize(members + 1, 0);
        group.iter().for_each(|&(member, ..)| ends[usize::from(member) + 1] += 1);
        (0..members).for_each(|member| ends[member + 1] += ends[member]);
        sorted.resize(group.len(), Arc::default());
        for (member, label, to) in group {
            sorted[ends[usize::from(member)]] = (label, to);
            ends[usize::from(member)] += 1;
        }
        let mut start = 0;
        for (member, &end) in ends[..members].iter().enumerate() {
            visit(first + member, &sorted[start..end]);
            start = end;
        }
    }
}
