use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::comb::Comb;
use super::*;
use crate::exact::dynamic_programming;
use crate::graph::{Vertex, edge};
use crate::lp::{self, Class, Ending, Network, PathRows, violated_rows};
use crate::testing::{all_solutions, random_graph_metric, random_instance, rng};
use crate::{Costs, Instance, Problem, Roles, Route};

fn violation(network: &Network, paths: &[Route], row: &Row) -> f64 {
    let uses = network.edges_of(paths).into_iter().counts().into_iter().sorted();
    Support::new(network.vertex_count(), uses.map(|(e, count)| (e, count as f64))).violation(row)
}

fn assert_keeps_every_solution(network: &Network, rows: &[Row]) {
    for paths in all_solutions(network.instance) {
        let uses = network.edges_of(&paths).into_iter().counts().into_iter().sorted();
        let x = Support::new(network.vertex_count(), uses.map(|(e, count)| (e, count as f64)));
        for row in rows {
            let name = network.instance.name();
            assert!(x.violation(row) <= 0.0, "{name}: {row:?} cuts off {paths:?}");
        }
    }
}

/// The most that any solution violates `row` by, from dynamic programming on costs that reward it.
fn greatest_violation(network: &Network, row: &Row) -> f64 {
    let instance = network.instance;
    let weight = |u: Vertex, v: Vertex| {
        Support::new(network.vertex_count(), [(edge(u, v), 1.0)]).activity(row) as i64
    };
    // An edge takes the place of one to the root at each end.
    let to_root = |v: Vertex| network.root.map_or(0, |root| weight(v, root));
    let cost = |u, v| 10_000 - weight(u, v) + to_root(u) + to_root(v);
    let (depots, terminals) = (instance.depots().to_vec(), instance.terminals().to_vec());
    let roles = match instance.problem() {
        Problem::Mdthpp => Roles::Mdthpp { depots, terminals },
        _ => Roles::Gmdhpp { depots, salesmen: instance.salesmen() },
    };
    let rewarding =
        Instance::new("", Costs::from_fn(instance.vertex_count(), cost).unwrap(), roles);
    violation(network, dynamic_programming::solve(&rewarding.unwrap()).unwrap().routes(), row)
}

/// `row` after each of some random moves that it allows.
fn with_random_moves(network: &Network, row: Row, rng: &mut ChaCha8Rng) -> Vec<Row> {
    let mut rows = vec![row];
    for _ in 0..6 {
        let v = rng.random_range(0..network.vertex_count());
        let class = rng.random_range(0..rows[0].shape().classes()) as Class;
        rows.extend(rows[rows.len() - 1].moved(network, &[(v, class)]));
    }
    rows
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
fn no_half_sum_removes_a_solution_before_or_after_moves() {
    let mut moved = 0;
    for seed in 0..120 {
        let instance = random_instance(seed, 5, 3);
        let network = Network::new(&instance, PathRows::FullRank);
        let (mut rng, mut rows) = (rng(seed), Vec::new());
        for sets in (0..6).cycle().take(100) {
            let mut set = |share: f64| {
                (0..network.vertex_count()).filter(|_| rng.random_bool(share)).collect_vec()
            };
            let row =
                Row::half_sum(&network, &set(0.4), &(0..sets).map(|_| set(0.3)).collect_vec());
            rows.extend(with_random_moves(&network, row.unwrap(), &mut rng));
        }
        moved += rows.len() - 100;
        assert_keeps_every_solution(&network, &rows);
    }
    assert!(moved > 10_000, "{moved}");
}

#[test]
fn no_path_row_removes_a_solution_and_many_touch_one() {
    let (mut rows, mut touching) = (0, 0);
    for seed in 0..400 {
        let instance = random_instance(seed, 10, 2);
        if instance.vertex_count() < 8 || instance.problem() == Problem::Kgptsp {
            continue;
        }
        let (network, mut rng) = (Network::new(&instance, PathRows::FullRank), rng(seed));
        let mut order = instance.vertices().collect_vec();
        order.shuffle(&mut rng);
        let teeth = order[..6].chunks(2).map(|pair| [vec![pair[0]], vec![pair[1]]]).collect();
        let mut comb = Comb { handle: vec![order[1], order[3], order[5]], teeth };
        let (inwards, mut turned) = (rng.random_bool(0.5), Vec::new());
        for &v in &order[6..] {
            let (in_handle, tooth) = (rng.random_bool(0.5), rng.random_range(0..4));
            comb.handle.extend(in_handle.then_some(v));
            if let Some(parts) = comb.teeth.get_mut(tooth) {
                parts[usize::from(in_handle)].push(v);
            }
            turned.extend((in_handle == inwards && rng.random_bool(0.8)).then_some(v));
        }
        let row = paths::row(&network, &comb, &turned).unwrap();
        for row in with_random_moves(&network, row, &mut rng).iter().step_by(3) {
            let violation = greatest_violation(&network, row);
            assert!(violation <= 0.0, "seed {seed}");
            (rows, touching) = (rows + 1, touching + usize::from(violation == 0.0));
        }
    }
    assert!(rows > 200 && 3 * touching > rows, "{touching} of {rows}");
}

/// Runs the cutting loop on one separator's rows in turn, and checks all that any of them finds.
#[test]
fn every_separator_cuts_off_points_and_no_solution() {
    let mut found = [0; SEPARATORS.len()];
    for seed in 0..1500 {
        let instance = random_graph_metric(seed, 10, 3);
        let network = Network::new(&instance, PathRows::FullRank);
        let (stop, mut memory) = (Stop::never(), Memory::new(seed, 1));
        let mut relaxation = lp::solve(network, &[], &stop).unwrap().relaxation;
        for _ in 0..8 {
            let x = relaxation.support();
            let mut next = violated_rows(&network, &x, &Stop::never())
                .unwrap()
                .into_iter()
                .map(Arc::new)
                .collect_vec();
            let round = Round::new(&relaxation, &x, 1, &stop);
            let separators = SEPARATORS.iter().zip(&mut found).filter(|_| next.is_empty());
            let mut cuts = Vec::new();
            for (&(.., separate), count) in separators {
                let mut rows = separate(&round, &mut memory);
                rows.retain(|row| x.violation(row) > LEAST_VIOLATION);
                cuts.extend(rows.first().cloned());
                for row in rows.iter().take(if *count < 60 { 2 } else { 0 }) {
                    *count += 1;
                    match instance.problem() {
                        Problem::Kgptsp if instance.n() > 7 => *count -= 1,
                        Problem::Kgptsp => {
                            assert_keeps_every_solution(&network, &[Row::clone(row)])
                        }
                        _ => assert!(greatest_violation(&network, row) <= 0.0, "seed {seed}"),
                    }
                }
            }
            memory.pool.keep(cuts.iter());
            next.extend(cuts.into_iter().take(1));
            if next.is_empty() {
                break;
            }
            relaxation.add_rows(next).unwrap();
            assert_eq!(relaxation.solve(f64::INFINITY).unwrap(), Ending::Optimal);
        }
    }
    // Teething finds nothing new on so few vertices, and has a test of its own.
    let [pooled, tightened, half_sums, _, paths, local] = found;
    assert!([pooled, tightened, half_sums, local].iter().all(|&count| count >= 60), "{found:?}");
    assert!(paths > 0);
}

/// Two triangles of halves, joined by two whole edges and by a depot and a terminal.
#[test]
fn teething_finds_the_right_teeth_for_a_handle_and_removes_no_solution() {
    let roles = Roles::Mdthpp { depots: vec![6], terminals: vec![7] };
    let instance = Instance::new("", Costs::from_fn(8, |_, _| 1).unwrap(), roles).unwrap();
    let (network, stop) = (Network::new(&instance, PathRows::FullRank), Stop::never());
    let halves = [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)].map(|e| (e, 0.5));
    let whole = [(0, 3), (1, 4), (2, 6), (5, 7)].map(|e| (e, 1.0));
    let x = Support::new(8, halves.into_iter().chain(whole));
    for outside in (3..8).permutations(4) {
        let large = [vec![0, outside[0], outside[3]], vec![outside[0], outside[3]]];
        let sets = [&large[..], &[vec![1, outside[1]], vec![2, outside[2]]]].concat();
        let comb = Row::half_sum(&network, &[0, 1, 2], &sets).unwrap();
        let mut relaxation = Relaxation::new(network, vec![(0, 1)]).unwrap();
        relaxation.add_rows([Arc::new(comb)]).unwrap();
        let rows =
            teething::separate(&Round::new(&relaxation, &x, 0, &stop), &mut Memory::new(0, 1));
        assert_eq!((rows.len(), x.violation(&rows[0])), (1, 0.5), "{outside:?}");
        assert!(greatest_violation(&network, &rows[0]) <= 0.0);
    }
}

/// Two triangles joined by three paths: the LP has 1/2 on the triangles, which breaks a blossom.
#[test]
fn a_blossom_closes_the_gap_of_the_prism() {
    let cost = |u: usize, v: usize| match (u / 3 == v / 3, u % 3 == v % 3) {
        (true, _) => 2,
        (_, true) => 1,
        _ => 3,
    };
    let instance =
        Instance::new("prism", Costs::from_fn(6, cost).unwrap(), Roles::Tour { start: 0 }).unwrap();
    let network = Network::new(&instance, PathRows::FullRank);
    let mut relaxation = lp::solve(network, &[], &Stop::never()).unwrap().relaxation;
    assert_eq!(relaxation.objective(), 9.0);
    while !relaxation.support().is_integral() {
        let x = relaxation.support();
        let mut rows = violated_rows(&network, &x, &Stop::never())
            .unwrap()
            .into_iter()
            .map(Arc::new)
            .collect_vec();
        if rows.is_empty() {
            rows = cuts(&relaxation, &x, 0, &mut Memory::new(0, 1), &Stop::never());
        }
        assert!(!rows.is_empty());
        relaxation.add_rows(rows).unwrap();
        assert_eq!(relaxation.solve(f64::INFINITY).unwrap(), Ending::Optimal);
    }
    assert_eq!(relaxation.objective(), 10.0);
}
