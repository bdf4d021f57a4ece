use std::rc::Rc;

use itertools::Itertools;
use rand::RngExt;

use super::*;
use crate::bounds::lp::{Ending, Row, Support, violated_rows};
use crate::exact::dynamic_programming;
use crate::exact::tests::cases;
use crate::graph::Edge;
use crate::testing::{all_solutions, random_instance, rng};
use crate::{Costs, Roles, Stop};

fn mixture(network: &Network, solutions: &[Vec<Edge>]) -> Support {
    let shares = solutions.iter().flatten().copied().counts().into_iter().sorted();
    Support::new(
        network.vertex_count(),
        shares.map(|(e, count)| (e, count as f64 / solutions.len() as f64)),
    )
}

fn assert_keeps_every_solution(network: &Network, rows: &[Row]) {
    for paths in all_solutions(network.instance) {
        let x = mixture(network, &[network.edges_of(&paths)]);
        for row in rows {
            assert!(
                x.violation(row) <= 0.0,
                "{}: {row:?} cuts off {paths:?}",
                network.instance.name()
            );
        }
    }
}

#[test]
fn no_rank_row_removes_a_solution() {
    for (seed, path_rows) in (0..120).cartesian_product([PathRows::Printed, PathRows::FullRank]) {
        let instance = random_instance(seed, 4, 3);
        let network = Network::new(&instance, path_rows);
        let sets = (0..network.vertex_count()).powerset().skip(1);
        assert_keeps_every_solution(
            &network,
            &sets.map(|set| Row::rank(&network, &set)).collect_vec(),
        );
    }
}

#[test]
fn no_half_sum_removes_a_solution() {
    for seed in 0..120 {
        let instance = random_instance(seed, 5, 3);
        let network = Network::new(&instance, PathRows::FullRank);
        let mut rng = rng(seed);
        let mut set = |share: f64| {
            (0..network.vertex_count()).filter(|_| rng.random_bool(share)).collect_vec()
        };
        let row = |i: usize| {
            Row::half_sum(&network, &set(0.4), &(0..i % 6).map(|_| set(0.3)).collect_vec())
        };
        assert_keeps_every_solution(&network, &(0..100).map(row).collect_vec());
    }
}

#[test]
fn separated_combs_cut_off_the_point_and_no_solution() {
    let mut found = [0; 3];
    for seed in 0..4000 {
        let instance = random_instance(seed, 6, 3);
        let network = Network::new(&instance, PathRows::FullRank);
        let relaxation = lp::solve(network, &[], &Stop::never()).unwrap().relaxation;
        let x = relaxation.support();
        let rows = cuts::combs(&relaxation, &x, &mut rng(seed))
            .iter()
            .map(|row| Row::clone(row))
            .collect_vec();
        assert!(rows.iter().all(|row| x.violation(row) > 0.0));
        let count = &mut found[instance.problem() as usize];
        if !rows.is_empty() && *count < 25 {
            *count += 1;
            assert_keeps_every_solution(&network, &rows);
        }
    }
    assert!(found[0] == 25 && found[1] == 25, "{found:?}");
}

/// Two triangles joined by three paths: the LP has 1/2 on the triangles, which breaks a blossom.
#[test]
fn a_blossom_closes_the_gap_of_the_prism() {
    let cost = |u: usize, v: usize| {
        if u / 3 == v / 3 {
            2
        } else if u % 3 == v % 3 {
            1
        } else {
            3
        }
    };
    let instance =
        Instance::new("prism", Costs::from_fn(6, cost).unwrap(), Roles::Tour { start: 0 }).unwrap();
    let network = Network::new(&instance, PathRows::FullRank);
    let mut relaxation = lp::solve(network, &[], &Stop::never()).unwrap().relaxation;
    assert_eq!(relaxation.objective(), 9.0);
    while !relaxation.support().is_integral() {
        let x = relaxation.support();
        let mut rows = violated_rows(&network, &x).into_iter().map(Rc::new).collect_vec();
        if rows.is_empty() {
            rows = cuts::combs(&relaxation, &x, &mut rng(0));
        }
        assert!(!rows.is_empty());
        relaxation.add_rows(rows).unwrap();
        assert_eq!(relaxation.solve(f64::INFINITY).unwrap(), Ending::Optimal);
    }
    assert_eq!(relaxation.objective(), 10.0);
}

/// Heuristics and combs settle small instances alone, so the tree is tested without them.
#[test]
fn the_bare_tree_finds_and_proves_the_optimum() {
    let bare = Tactics { combs: false, heuristics: false };
    let mut branched = 0;
    for seed in cases(2000) {
        let instance = random_instance(seed, 11, 4);
        let nodes = std::sync::Arc::new(std::sync::atomic::AtomicU64::new(0));
        let seen = nodes.clone();
        let observer = move |progress: crate::Progress| {
            seen.store(progress.steps, std::sync::atomic::Ordering::Relaxed)
        };
        let options =
            Options { observer: Some(std::sync::Arc::new(observer)), ..Options::default() };
        let solution = solve_with(&instance, &options, bare)
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        assert_eq!(
            (solution.cost(), solution.lower_bound()),
            (optimum, Some(optimum)),
            "seed {seed}"
        );
        branched += usize::from(nodes.load(std::sync::atomic::Ordering::Relaxed) > 1);
    }
    assert!(branched > 100, "{branched}");
}

#[test]
fn combs_and_heuristics_change_no_optimum() {
    for seed in cases(150) {
        let instance = random_instance(seed, 50, 5);
        let cost = |combs, heuristics| {
            solve_with(&instance, &Options::default(), Tactics { combs, heuristics })
                .unwrap()
                .cost()
        };
        assert_eq!([cost(true, false), cost(true, true)], [cost(false, true); 2], "seed {seed}");
    }
}
