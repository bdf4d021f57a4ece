//! The measured values of the families, against their formulas.

use itertools::iproduct;
use pathlab::generate::{GraphKind, Kind};
use pathlab::{Algorithm, Bound, Costs, Graph, Instance, Options, Roles, Solution, Stop, Triangle};
use strum::VariantArray;

use crate::common::optimal;
use crate::generators::make;

fn member(kind: Kind, n: i64, c: Option<i64>) -> Instance {
    let instance = make(kind, n as usize, |spec| spec.c = c);
    assert_eq!((instance.n(), instance.triangle()), (n as usize, Triangle::Holds));
    instance
}

fn hoogeveen(instance: &Instance) -> Solution {
    pathlab::solve(instance, Algorithm::Hoogeveen, &Options::default()).unwrap()
}

#[track_caller]
fn assert_clp(instance: &Instance, expected: i64) {
    let clp = pathlab::bound(instance, Bound::Clp, &Stop::never()).unwrap();
    assert!((clp - expected as f64).abs() < 1e-6, "{clp}, not {expected}");
}

#[test]
fn square_chain() {
    for (m, c) in iproduct!([1, 2, 5, 10], [2, 100, 10_000]) {
        let instance = member(Kind::SquareChain, 3 * m - 1, Some(c));
        assert_eq!(optimal(&instance).cost(), (3 * c + 1) * m);
        assert_eq!(hoogeveen(&instance).walk_cost(), Some(5 * c * m));
    }
}

#[test]
fn flat_star() {
    for (n, c) in iproduct!([3, 4, 9, 20], [2, 100]) {
        let instance = member(Kind::FlatStar, n, Some(c));
        assert_eq!(optimal(&instance).cost(), n * (c + 1) - 1);
        let matching = n / 2 * (c + 1) - i64::from(n % 2 == 0);
        assert_eq!(hoogeveen(&instance).walk_cost(), Some(n * c + matching));
    }
}

#[test]
fn opposite_ends() {
    for m in [2, 3, 5, 8] {
        let instance = member(Kind::OppositeEnds, 2 * m - 2, None);
        assert_eq!(optimal(&instance).cost(), 3 * m - 2);
        assert_clp(&instance, 2 * m);
    }
}

#[test]
fn three_paths() {
    for m in [1, 2, 3, 5] {
        let instance = member(Kind::ThreePaths, 3 * m + 2, None);
        assert_eq!(optimal(&instance).cost(), 4 * m + 2);
        assert_clp(&instance, 3 * m + 3);
    }
}

#[test]
fn two_sides() {
    for (a, b) in [(3, 3), (3, 4), (4, 5), (6, 6), (10, 11)] {
        let instance = member(Kind::TwoSides, a + b - 2, None);
        assert_eq!(optimal(&instance).cost(), 3 * a * b - 4 * (a + b) + 4);
        assert_clp(&instance, 2 * (a * b - a - b));
    }
}

#[test]
fn bare_bridge() {
    for n in [3, 4, 5, 12, 40] {
        let instance = member(Kind::BareBridge, n, None);
        assert_eq!(optimal(&instance).cost(), 2 * (n - 2));
        assert_clp(&instance, n - 1);
    }
}

#[test]
fn outposts() {
    for n in [4, 5, 7, 12, 40] {
        let instance = member(Kind::Outposts, n, None);
        assert_eq!(optimal(&instance).cost(), 8 * n - 26);
        assert_clp(&instance, 6 * n - 18);
    }
}

#[test]
fn depot_star() {
    for (m, c) in iproduct!([1, 2, 5, 12], [2, 100]) {
        let instance = member(Kind::DepotStar, m, Some(c));
        assert_eq!(optimal(&instance).cost(), m * (c + 1) - 1);
        assert_eq!(hoogeveen(&instance).cost(), (2 * m - 1) * c);
    }
}

#[test]
fn spoked_cycle() {
    for (k, c) in iproduct!([1, 2, 3, 8], [100, 10_000]) {
        let instance = member(Kind::SpokedCycle, 3 * k, Some(c));
        assert_eq!(optimal(&instance).cost(), (2 * k + 1) * c + 3 * k - 1);
        let solution = pathlab::solve(&instance, Algorithm::OneMatching, &Options::default());
        assert_eq!(solution.unwrap().cost(), (4 * k + 1) * c + 2 * k - 1);
    }
}

#[test]
fn ring() {
    for (k, c) in iproduct!([2, 5, 40], [100, 10_000]) {
        let instance = member(Kind::Ring, 6 * k, Some(c));
        assert_eq!(optimal(&instance).cost(), (9 * c + 2) * k + 4 * c - 1);
        let solution = pathlab::solve(&instance, Algorithm::OneMatching, &Options::default());
        assert_eq!(solution.unwrap().walk_cost(), Some(14 * c * k - 2 * c + 1));
    }
}

#[test]
fn the_weighted_families_come_in_the_largest_size() {
    for kind in [Kind::Comb, Kind::EvenBridge, Kind::UnevenBridge, Kind::SpokedCycle] {
        assert!((1000..1007).contains(&make(kind, 1000, |_| ()).n()), "{kind}");
    }
}

#[test]
fn far_destination() {
    for (n, c) in iproduct!([4, 5, 12], [1, 1000, 1_000_000]) {
        let instance = member(Kind::FarDestination, n, Some(c));
        assert_eq!(optimal(&instance).cost(), n - 1 + c);
        assert_clp(&instance, n);
    }
}

#[test]
fn a_family_gives_its_smallest_member_with_at_least_n_destinations() {
    for &kind in Kind::VARIANTS.iter().filter(|kind| !kind.is_random()) {
        let sizes: Vec<usize> = (1..20).map(|n| make(kind, n, |_| ()).n()).collect();
        for (n, &size) in (1..).zip(&sizes) {
            assert_eq!(Some(&size), sizes.iter().filter(|&&other| other >= n).min(), "{kind} {n}");
        }
    }
}

#[test]
fn the_gadget_repeats_no_vertex_exactly_if_its_graph_has_a_hamiltonian_path() {
    const SIZE: usize = 10;
    let mut answers = Vec::new();
    for (k, seed, graph) in iproduct!([2, 3], 1..4, [GraphKind::Ears, GraphKind::Grid]) {
        let count = SIZE * k + 4 * k + 1;
        let gadget = make(Kind::HardnessGadget, count, |s| {
            (s.k, s.seed, s.graph) = (Some(k), seed, Some(graph))
        });
        assert_eq!(gadget.n(), count);
        let first_copy = gadget.graph().unwrap().edges().iter().copied().filter(|&(_, v)| v < SIZE);
        let costs = Costs::from_graph(Graph::new(SIZE, first_copy).unwrap()).unwrap();
        let base = Instance::new("base", costs, Roles::Kgptsp { salesmen: 1 }).unwrap();
        let has_path = optimal(&base).cost() == SIZE as i64 - 1;
        assert_eq!(optimal(&gadget).cost() == (count - k) as i64, has_path);
        answers.push(has_path);
    }
    assert!(answers.contains(&true) && answers.contains(&false));
}
