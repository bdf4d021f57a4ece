//! Every bound and algorithm on every problem that it takes, in a few minutes all together.

use std::path::Path;

use pathlab::formats::{ReadOptions, parse_instance, write_instance};
use pathlab::generate::{GraphKind, Kind, Spec};
use pathlab::hunt::{self, HuntOptions, Target};
use pathlab::internals::min_cost_matching;
use pathlab::{Algorithm, Bound, Problem, Stop, parts};
use strum::VariantArray;

use crate::suite::{Case, Suite};

pub fn all(suite: &mut Suite) {
    bounds(suite);
    algorithms(suite);
    exact(suite);
    cliffs(suite);
    routines(suite);
    small_parts(suite);
    hunts(suite);
}

/// One instance of each problem: `points` destinations with five depots, or a graph with two walks.
fn each_problem(points: usize, graph: usize) -> Vec<Case> {
    vec![
        Case::random(Kind::Euclidean, Problem::Mdthpp, points, 5),
        Case::random(Kind::Clustered, Problem::Gmdhpp, points, 5),
        Case::random(Kind::Graphic, Problem::Kgptsp, graph, 2),
    ]
}

fn bounds(suite: &mut Suite) {
    for &bound in Bound::VARIANTS {
        let cases = match bound {
            Bound::Forest => each_problem(10_000, 10_000),
            _ => each_problem(1000, 400),
        };
        suite.time(&bound.to_string(), &cases, |instance| {
            pathlab::bound(instance, bound, &Stop::never()).unwrap()
        });
    }
}

fn algorithms(suite: &mut Suite) {
    for &algorithm in Algorithm::VARIANTS {
        let cases = match algorithm {
            Algorithm::Exact => continue,
            Algorithm::Milp => each_problem(30, 30),
            Algorithm::LocalSearch => each_problem(150, 150),
            Algorithm::BestOfMany => each_problem(400, 200),
            Algorithm::LongEdges => each_problem(1000, 0)[..2].to_vec(),
            Algorithm::FarEnds => each_problem(1000, 0)[1..2].to_vec(),
            // Its forests must be spanning trees.
            Algorithm::MaxEntropy => vec![
                Case::random(Kind::Euclidean, Problem::Mdthpp, 100, 1),
                Case::random(Kind::Clustered, Problem::Gmdhpp, 100, 5),
                Case::random(Kind::Graphic, Problem::Kgptsp, 100, 1),
            ],
            // No routes meet the bound on that graph, so all sets T are gone through.
            Algorithm::Paper => {
                [&each_problem(1000, 0)[..2], &Case::shipped("records/kgptsp-paper-chain")].concat()
            }
            _ => each_problem(5000, 2000),
        };
        suite.algorithm(algorithm, &cases);
    }
}

/// Target: 1 s for each thin file.
fn exact(suite: &mut Suite) {
    let files = ["speed/*-n100", "speed/*-clustered-n200", "speed/kgptsp-*-n200", "thin/*"];
    suite.algorithm(Algorithm::Exact, &files.map(Case::shipped).concat());
    let families = [Kind::ThreePaths, Kind::Comb, Kind::EvenBridge];
    let graphs = [GraphKind::SubdividedCubic, GraphKind::Sparse].map(|graph| walks(graph, 400, 2));
    suite.algorithm(Algorithm::Exact, &families.map(|kind| Case::Generated(Spec::new(kind, 300))));
    suite.algorithm(Algorithm::Exact, &graphs);
}

/// Target: 1 s for each.
fn cliffs(suite: &mut Suite) {
    let cliff = |name: &str| Case::shipped(&format!("cliffs/{name}"));
    suite.algorithm(
        Algorithm::Exact,
        &["ring-plus-one", "diagonal", "duplicates"].map(cliff).concat(),
    );
    suite.algorithm(Algorithm::LongEdges, &cliff("tree"));
    suite.algorithm(Algorithm::LocalSearch, &cliff("roads"));
    suite.time("lagrangian", &cliff("line"), |instance| {
        pathlab::bound(instance, Bound::Lagrangian, &Stop::never()).unwrap()
    });
}

pub fn walks(graph: GraphKind, n: usize, k: usize) -> Case {
    let mut spec = Spec::new(Kind::Graphic, n);
    (spec.problem, spec.graph, spec.k) = (Some(Problem::Kgptsp), Some(graph), Some(k));
    Case::Generated(spec)
}

fn routines(suite: &mut Suite) {
    suite.time("matching", &Case::on_points(&[Problem::Gmdhpp], 1995, 5), |instance| {
        min_cost_matching(instance.vertex_count(), 0, |u, v| instance.cost(u, v))
    });
    suite.time_on(
        "reading",
        &[10_000, 100_000].map(|n| Case::random(Kind::Euclidean, Problem::Gmdhpp, n, 5)),
        &[1],
        |instance| write_instance(&instance),
        |text, _| parse_instance(text, Path::new("points.tsp"), &ReadOptions::default()).unwrap(),
    );
}

/// `benches/python_open_lab.py` makes the same calls from Python.
fn small_parts(suite: &mut Suite) {
    let (case, stop) = ([Case::random(Kind::Euclidean, Problem::Mdthpp, 6, 1)], &Stop::never());
    let six = case[0].instance();
    let forest = parts::forest(&six, stop).unwrap();
    let odd = parts::wrong_degree(&six, &forest).unwrap();
    let edges = [forest.clone(), parts::matching(&six, &odd, 0, stop).unwrap()].concat();
    let walks = [parts::euler_walk(&six, &edges, None).unwrap()];
    let lp = pathlab::lp_solution(&six, Bound::Lagrangian, stop).unwrap();
    suite.time("parts-forest", &case, |it| parts::forest(it, stop).unwrap());
    suite.time("parts-lightest-forest", &case, |it| {
        parts::lightest_forest(it, |u, v| it.cost(u, v) as f64, stop).unwrap()
    });
    suite.time("parts-complete", &case, |it| parts::complete(it, &forest, stop).unwrap());
    suite.time("parts-matching", &case, |it| parts::matching(it, &odd, 0, stop).unwrap());
    suite.time("parts-t-join", &case, |it| parts::t_join(it, &odd, stop).unwrap());
    suite.time("parts-euler-walk", &case, |it| parts::euler_walk(it, &edges, None).unwrap());
    suite.time("parts-shortcut", &case, |it| parts::shortcut(it, &walks, &forest).unwrap());
    suite.time("parts-decompose", &case, |it| parts::decompose(it, &lp, stop).unwrap());
}

fn hunts(suite: &mut Suite) {
    let case = [Case::random(Kind::Euclidean, Problem::Mdthpp, 6, 2)];
    suite.time("hunt-2000-instances", &case, |size| {
        let mut options = HuntOptions::new(Target::Mdthpp, size.n(), size.k());
        (options.instances, options.threads) = (Some(2000), Some(1));
        hunt::ratio(Algorithm::DoubleTree, &options).unwrap()
    });
}
