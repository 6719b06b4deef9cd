//! The sources of a CM file in an order where each follows those it needs.
//!
//! If `a.sml b.sml c.sml` are listed and `a.sml` needs `c.sml`, the order is `c.sml a.sml b.sml`.
//! If `c.sml` also needs `a.sml`, that is a cycle, unless one of the two needs is uncertain.

use std::collections::BTreeMap;

use super::dependencies::Dependency;

pub(super) struct Order {
    pub(super) sources: Vec<usize>,
    /// In each, every source needs the next, and the last needs the first.
    pub(super) cycles: Vec<Vec<usize>>,
}

/// How many cycles of one file are kept; they overlap, so more would say little.
const MAX_CYCLES: usize = 10;

/// Stays as close to the written order as the dependencies allow.
pub(super) fn sort(dependencies: &[BTreeMap<usize, Dependency>]) -> Order {
    let edges = |certain: bool| -> Vec<Vec<usize>> {
        let targets = |needs: &BTreeMap<usize, Dependency>| {
            needs
                .iter()
                .filter(|(_, why)| why.is_certain == certain)
                .map(|(target, _)| *target)
                .collect()
        };
        dependencies.iter().map(targets).collect()
    };
    let mut graph = edges(true);
    // An uncertain dependency that would close a cycle must have been bound by its `open`.
    for (source, targets) in edges(false).into_iter().enumerate() {
        for target in targets {
            if !reaches(&graph, target, source) {
                graph[source].push(target);
            }
        }
    }
    depth_first(&graph)
}

fn reaches(graph: &[Vec<usize>], start: usize, goal: usize) -> bool {
    let mut seen = vec![false; graph.len()];
    let mut pending = vec![start];
    while let Some(source) = pending.pop() {
        if !seen[source] {
            seen[source] = true;
            pending.extend(&graph[source]);
        }
    }
    seen[goal]
}

fn depth_first(graph: &[Vec<usize>]) -> Order {
    #[derive(Clone, Copy)]
    enum Mark {
        New,
        /// At this depth of the path.
        Active(usize),
        Done,
    }
    let mut order = Order { sources: Vec::new(), cycles: Vec::new() };
    let mut marks = vec![Mark::New; graph.len()];
    let mut unvisited: Vec<_> = graph.iter().map(|targets| targets.iter().copied()).collect();
    let mut starts = 0..graph.len();
    let mut path: Vec<usize> = Vec::new();
    loop {
        let next = match path.last() {
            Some(&source) => unvisited[source].next(),
            None => starts.next(),
        };
        match next.map(|target| (target, marks[target])) {
            Some((target, Mark::New)) => {
                marks[target] = Mark::Active(path.len());
                path.push(target);
            }
            Some((_, Mark::Active(depth))) if order.cycles.len() < MAX_CYCLES => {
                order.cycles.push(path[depth..].to_vec());
            }
            Some(_) => {}
            None => {
                let Some(source) = path.pop() else { return order };
                marks[source] = Mark::Done;
                order.sources.push(source);
            }
        }
    }
}
