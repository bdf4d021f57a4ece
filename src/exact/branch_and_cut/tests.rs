use itertools::Itertools;

use super::Cuts;
use crate::exact::dynamic_programming;
use crate::exact::solver::{Tactics, solve_with};
use crate::exact::tests::cases;
use crate::lp::{Arcs, Method};
use crate::testing::{random_bridge, random_instance};
use crate::{Counter, Counts, Options, Status};

const BARE: Tactics = Tactics {
    presolve: false,
    chains: None,
    cuts: Cuts::None,
    bridges: false,
    lp: Method::USUAL,
    heuristics: false,
};

/// Heuristics and cuts settle small instances alone, so the tree is tested without them.
#[test]
fn the_bare_tree_finds_and_proves_the_optimum() {
    let mut branched = [0; 2];
    for seed in cases(2000) {
        let instance = random_instance(seed, 11, 4);
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        for threads in [1, 2] {
            let solution = solve_with(&instance, &Options { threads, ..Options::default() }, BARE)
                .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            let found = (solution.cost(), solution.lower_bound());
            assert_eq!(found, (optimum, Some(optimum)), "seed {seed}, {threads} threads");
            // The other threads start after the root.
            if solution.nodes() <= Some(1) {
                break;
            }
            branched[threads - 1] += 1;
        }
    }
    assert!(branched.iter().all(|&count| count > 100), "{branched:?}");
}

#[test]
fn cuts_heuristics_and_threads_change_no_optimum() {
    for seed in cases(150) {
        let instance = random_instance(seed, 50, 5);
        let cost = |(cuts, heuristics, threads)| {
            let options = Options { threads, ..Options::default() };
            let solution = solve_with(&instance, &options, Tactics { cuts, heuristics, ..BARE });
            let solution = solution.unwrap();
            assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
            solution.cost()
        };
        let ways = [
            (Cuts::AsNeeded, true, 1),
            (Cuts::All, false, 1),
            (Cuts::None, true, 1),
            (Cuts::None, false, 2),
            (Cuts::All, true, 2),
        ];
        assert!(ways.into_iter().map(cost).all_equal(), "seed {seed}");
    }
}

/// Without other cuts, so that the tree must keep and restore arcs and waivers.
#[test]
fn arcs_bridges_and_tree_cuts_each_keep_the_optimum_on_and_off() {
    let (mut branched_with_bridges, mut problems) = (0, Vec::new());
    for seed in cases(900) {
        let instance =
            if seed % 3 == 0 { random_instance(seed / 3, 11, 5) } else { random_bridge(seed, 11) };
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        let ways =
            itertools::iproduct!([Arcs::Never, Arcs::Always], [false, true], [0, usize::MAX]);
        for (arcs, bridges, tree_cuts_from) in ways {
            let tactics =
                Tactics { bridges, lp: Method { arcs, tree_cuts_from, ..Method::USUAL }, ..BARE };
            let options = Options { threads: 1 + seed as usize % 2, ..Options::default() };
            let (solution, counts) =
                Counts::during(|| solve_with(&instance, &options, tactics).unwrap());
            let found = (solution.cost(), solution.lower_bound());
            assert_eq!(found, (optimum, Some(optimum)), "seed {seed}, {tactics:?}");
            if counts.get(Counter::RowsBridges) > 0 {
                branched_with_bridges += usize::from(solution.nodes() > Some(1));
                problems.push(instance.problem());
            }
        }
    }
    assert!(branched_with_bridges > 50, "{branched_with_bridges}");
    assert_eq!(problems.iter().counts().values().filter(|&&count| count > 100).count(), 2);
}

#[test]
fn arcs_and_bridges_change_no_optimum_beyond_brute_force() {
    for seed in cases(60) {
        let instance = random_bridge(seed, 30);
        let cost = |(arcs, bridges, cuts)| {
            let tactics = Tactics { bridges, cuts, lp: Method { arcs, ..Method::USUAL }, ..BARE };
            let solution = solve_with(&instance, &Options::default(), tactics).unwrap();
            assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
            solution.cost()
        };
        let ways = [
            (Arcs::Never, false, Cuts::AsNeeded),
            (Arcs::Never, true, Cuts::None),
            (Arcs::Always, true, Cuts::AsNeeded),
        ];
        assert!(ways.into_iter().map(cost).all_equal(), "seed {seed}");
    }
}
