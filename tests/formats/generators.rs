//! The random generators.

use itertools::Itertools;
use pathlab::formats::write_instance;
use pathlab::generate::{GraphKind, Kind, Placement, Spec, generate};
use pathlab::{Graph, Instance, Problem, Triangle};
use sha2::{Digest, Sha256};
use strum::VariantArray;

use crate::common::optimal;

pub fn spec(kind: Kind, n: usize, set: impl FnOnce(&mut Spec)) -> Spec {
    let mut spec = Spec::new(kind, n);
    set(&mut spec);
    spec
}

pub fn make(kind: Kind, n: usize, set: impl FnOnce(&mut Spec)) -> Instance {
    generate(&spec(kind, n, set)).unwrap()
}

#[test]
fn a_seed_gives_the_same_file_on_every_platform() {
    let kinds = Kind::VARIANTS.iter().map(|&kind| make(kind, 50, |s| s.seed = 7));
    let places =
        Placement::VARIANTS.iter().map(|&at| make(Kind::Clustered, 50, |s| s.placement = Some(at)));
    let graphs =
        GraphKind::VARIANTS.iter().map(|&graph| make(Kind::Graphic, 50, |s| s.graph = Some(graph)));
    let fingerprint = |instance: Instance| {
        Sha256::digest(write_instance(&instance))[..3]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .join("")
    };
    let pinned = [
        "fed712 f059fd a930c2 53273c 06d0c2 c7c407 1c8f98 a846a3 881578 077e62 e6d6cf 44c091 a643b0 91b1fc d4f40c bf7b49 bb54f0 52d0a5 eab196",
        "fe30c9 96e5e8 e5793f cae364",
        "2ce778 e61b79 6d96d5 84e289 d867c8 0e33cd",
    ];
    assert_eq!(
        [
            kinds.map(fingerprint).join(" "),
            places.map(fingerprint).join(" "),
            graphs.map(fingerprint).join(" ")
        ],
        pinned
    );
}

#[test]
fn points_have_the_sizes_asked_for_and_are_metric() {
    for kind in [Kind::Euclidean, Kind::Clustered] {
        let open = make(kind, 20, |s| (s.k, s.salesmen) = (Some(4), Some(2)));
        assert_eq!(
            (open.problem(), open.n(), open.k(), open.salesmen()),
            (Problem::Gmdhpp, 20, 4, 2)
        );
        let closed = make(kind, 20, |s| s.k = Some(3));
        assert_eq!(
            (closed.problem(), closed.n(), closed.terminals().len()),
            (Problem::Mdthpp, 20, 3)
        );
        assert_eq!(closed.triangle(), Triangle::Holds);
        let other_seed = make(kind, 20, |s| (s.k, s.seed) = (Some(3), 2));
        assert_ne!(other_seed.sites().positions(), closed.sites().positions());
    }
}

#[test]
fn clustered_points_are_closer_to_their_neighbours() {
    let spacing = |kind| {
        let instance = make(kind, 200, |_| ());
        let nearest =
            |u| instance.vertices().filter(|&v| v != u).map(|v| instance.cost(u, v)).min();
        instance.vertices().filter_map(nearest).sum::<i64>()
    };
    assert!(2 * spacing(Kind::Clustered) < spacing(Kind::Euclidean));
}

#[test]
fn a_placement_moves_only_depots_and_terminals() {
    let points = |at| {
        make(Kind::Euclidean, 9, |s| (s.k, s.placement) = (Some(5), Some(at)))
            .sites()
            .positions()
            .unwrap()
            .to_vec()
    };
    let ends = |at| [&points(at)[..5], &points(at)[14..]].concat();
    assert!(Placement::VARIANTS.iter().map(|&at| points(at)[5..14].to_vec()).all_equal());
    assert!(ends(Placement::Central).iter().flatten().all(|c| (4500.0..=5500.0).contains(c)));
    assert!(ends(Placement::Rim).iter().all(|p| p.contains(&0.0) || p.contains(&10_000.0)));
    assert_eq!(
        ends(Placement::Opposite).iter().map(|p| p[0]).collect_vec(),
        [[0.0; 5], [10_000.0; 5]].concat()
    );
}

fn stays_connected_without_any_one_edge(graph: &Graph) -> bool {
    graph.edges().iter().all(|gone| {
        let rest = graph.edges().iter().copied().filter(|edge| edge != gone);
        pathlab::Costs::from_graph(Graph::new(graph.vertex_count(), rest).unwrap()).is_ok()
    })
}

#[test]
fn every_kind_of_graph_has_n_vertices_and_no_bridge() {
    for (&kind, n, seed) in itertools::iproduct!(GraphKind::VARIANTS, 5..40, 0..5) {
        let made = generate(&spec(Kind::Graphic, n, |s| (s.graph, s.seed) = (Some(kind), seed)));
        if kind == GraphKind::Cubic && n % 2 == 1 {
            assert!(made.is_err());
            continue;
        }
        let graph = made.unwrap().graph().unwrap().clone();
        assert!(
            graph.vertex_count() == n && stays_connected_without_any_one_edge(&graph),
            "{kind} {n} {seed}"
        );
        let branching =
            (0..n).map(|v| graph.neighbours(v).len()).filter(|&degree| degree > 2).collect_vec();
        match kind {
            GraphKind::Cubic => assert_eq!(branching, vec![3; n]),
            GraphKind::SubdividedCubic => {
                assert!(branching.len() < n && branching.iter().all(|&d| d == 3))
            }
            GraphKind::Theta => assert_eq!(branching, [n.isqrt().max(3); 2]),
            GraphKind::Grid => assert!(
                branching.iter().filter(|&&degree| degree > 4).count()
                    <= usize::from(n % n.isqrt() == 1)
            ),
            _ => assert!(graph.edges().len() < 2 * n),
        }
    }
}

#[test]
fn ears_have_the_lengths_asked_for() {
    // A cycle of 5, and 6 ears with 4 new vertices each.
    let graph = make(Kind::Graphic, 29, |s| s.ear_lengths = Some(vec![5])).graph().unwrap().clone();
    assert_eq!(graph.edges().len(), 7 * 5);
    for (n, seed) in itertools::iproduct!(3..20, 0..5) {
        let instance =
            make(Kind::Graphic, n, |s| (s.ear_lengths, s.seed) = (Some(vec![1, 2, 9]), seed));
        assert!(stays_connected_without_any_one_edge(instance.graph().unwrap()));
    }
}

#[test]
fn the_default_graph_usually_needs_a_repeated_vertex() {
    for (n, k) in [(12, 1), (20, 2), (30, 3)] {
        let is_above = |&seed: &u64| {
            optimal(&make(Kind::Graphic, n, |s| (s.k, s.seed) = (Some(k), seed))).cost()
                > (n - k) as i64
        };
        let above = (1..=20).filter(is_above).count();
        assert!(above >= 14, "{above} of 20 for n = {n}, k = {k}");
    }
}

#[test]
fn subdivided_poses_each_problem_on_a_cubic_graph_with_chains() {
    let sizes = |i: &Instance| (i.is_closed_tour(), i.problem(), i.n(), i.k(), i.salesmen());
    let tour = make(Kind::Subdivided, 79, |_| ());
    assert_eq!(sizes(&tour), (true, Problem::Mdthpp, 79, 1, 1));
    let paths = make(Kind::Subdivided, 74, |s| s.k = Some(3));
    assert_eq!(sizes(&paths), (false, Problem::Mdthpp, 74, 3, 3));
    let open = make(Kind::Subdivided, 77, |s| (s.k, s.salesmen) = (Some(3), Some(2)));
    assert_eq!(sizes(&open), (false, Problem::Gmdhpp, 77, 3, 2));
    for instance in [tour, paths, open] {
        assert_eq!(instance.triangle(), Triangle::Holds);
        let degree = |u| (0..80).filter(|&v| (90..=110).contains(&instance.cost(u, v))).count();
        assert_eq!((0..80).map(degree).counts(), [(2, 72), (3, 8)].into());
    }
}

#[test]
fn an_option_that_cannot_apply_is_refused() {
    for (spec, cause) in [
        (spec(Kind::Euclidean, 0, |_| ()), "n from 1"),
        (spec(Kind::Euclidean, usize::MAX, |_| ()), "n from 1"),
        (spec(Kind::Euclidean, 2, |s| s.k = Some(3)), "must visit a destination"),
        (spec(Kind::Euclidean, 9, |s| s.problem = Some(Problem::Kgptsp)), "graphic"),
        (spec(Kind::Euclidean, 9, |s| s.c = Some(5)), "no cost parameter"),
        (spec(Kind::Graphic, 9, |s| s.problem = Some(Problem::Gmdhpp)), "makes kgptsp"),
        (spec(Kind::Graphic, 9, |s| s.k = Some(10)), "10 salesmen"),
        (spec(Kind::Graphic, 9, |s| s.ear_lengths = Some(vec![1])), "at least 2"),
        (spec(Kind::Subdivided, 2, |_| ()), "needs 4 vertices"),
        (spec(Kind::Subdivided, 1001, |_| ()), "n from 1 to 1000"),
        (spec(Kind::Subdivided, 9, |s| s.problem = Some(Problem::Kgptsp)), "subdivided-cubic"),
        (spec(Kind::SquareChain, 9, |s| s.k = Some(2)), "k = 1, not 2"),
        (spec(Kind::SquareChain, 9, |s| s.c = Some(0)), "c must be"),
    ] {
        let error = generate(&spec).unwrap_err();
        assert!(error.is_bad_input() && error.to_string().contains(cause), "{error}");
    }
}
