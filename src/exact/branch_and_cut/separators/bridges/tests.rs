use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::exact::branch_and_cut::Cuts;
use crate::exact::solver::{Tactics, solve_with};
use crate::generate::{Kind, Spec, generate};
use crate::lp::{self, PathRows};
use crate::testing::{all_solutions, random_bridge, random_instance, rng};
use crate::{Options, Status};

/// The border rows of all sets around a random core, and random region rows, against every solution.
#[test]
fn no_solution_needs_more_waivers_than_a_bank_has() {
    let (mut waived_one, mut waived_all) = (0, 0);
    for seed in (0..500).filter(|seed| seed % 6 < 4) {
        let (instance, mut rng) = (random_instance(seed, 5, 3), rng(seed));
        let network = Network::new(&instance, PathRows::FullRank);
        let depots = rng.random_range(1..=instance.k());
        let mut stops = instance.destinations().to_vec();
        stops.shuffle(&mut rng);
        let (inner, outer) = stops.split_at(rng.random_range(0..=stops.len() / 2));
        let terminals = instance.terminals().get(..depots).unwrap_or_default();
        let mut core = [&instance.depots()[..depots], terminals, inner].concat();
        let sets = outer.iter().copied().powerset().map(|more| [&core[..], &more].concat());
        let borders = sets.filter_map(|set| Row::border(&network, &core, &set)).collect_vec();
        let mut random_regions = || {
            core.shuffle(&mut rng);
            let size = rng.random_range(1..=core.len() / depots);
            Row::regions(&network, &core, &core.chunks(size).take(depots).collect_vec())
        };
        let regions = (0..8).filter_map(|_| random_regions()).collect_vec();
        assert_eq!(regions.is_empty(), network.root.is_none());

        for paths in all_solutions(&instance) {
            let uses = network.edges_of(&paths).into_iter().counts().into_iter().sorted();
            let x = Support::new(network.vertex_count(), uses.map(|(e, count)| (e, count as f64)));
            let short =
                borders.iter().map(|row| x.violation(row)).filter(|&by| by > 0.0).collect_vec();
            assert!(short.iter().all(|&by| by == 1.0), "seed {seed}");
            assert!(regions.iter().all(|row| x.violation(row) <= 0.0), "seed {seed}");
            if short.len() > 1 {
                assert!(!regions.is_empty(), "seed {seed}: {paths:?}");
                assert!(regions.iter().all(|row| x.violation(row) <= -1.0), "seed {seed}");
            }
            waived_one += usize::from(short.len() == 1);
            waived_all += usize::from(short.len() > 1);
        }
    }
    assert!(waived_one > 1000 && waived_all > 1000, "{waived_one} {waived_all}");
}

#[test]
fn sets_that_the_proof_does_not_cover_get_no_row() {
    // Depots 0 and 1, destinations 2 to 6, and terminals 7 and 8.
    let bridge = generate(&Spec::new(Kind::BareBridge, 5)).unwrap();
    let network = Network::new(&bridge, PathRows::FullRank);
    assert!(Row::border(&network, &[0, 7], &[0, 2, 7]).is_some());
    for (core, set) in
        [(&[0][..], &[0, 2][..]), (&[2], &[2, 3]), (&[0, 7], &[0, 1, 7, 8]), (&[0, 7], &[1, 7])]
    {
        assert!(Row::border(&network, core, set).is_none(), "{set:?}");
    }
    let outposts = generate(&Spec::new(Kind::Outposts, 5)).unwrap();
    let network = Network::new(&outposts, PathRows::FullRank);
    assert!(Row::regions(&network, &[0, 1, 2, 3], &[&[2], &[3]]).is_some());
    for regions in [&[&[2][..]][..], &[&[2], &[2, 3]], &[&[2], &[4]], &[&[2], &[]]] {
        assert!(Row::regions(&network, &[0, 1, 2, 3], regions).is_none(), "{regions:?}");
    }
}

#[test]
fn the_flows_find_every_narrow_cut() {
    let mut most = 0;
    for instance in
        (0..200).map(|seed| random_bridge(seed, 9)).filter(|it| it.terminals().len() == 2)
    {
        let (network, stop) = (Network::new(&instance, PathRows::FullRank), Stop::never());
        let x = lp::solve(network, &[], &stop).unwrap().relaxation.support();
        let crossing = |set: &Vec<Vertex>| -> f64 {
            set.iter().flat_map(|&v| x.at(v)).filter(|(w, _)| !set.contains(w)).map(|it| it.1).sum()
        };
        let sets = (4..13).powerset().map(|more| [vec![0, 2], more].concat());
        let narrow =
            sets.filter(|set| crossing(set) < 2.0 - 2.0 * LEAST_SHORTFALL).sorted().collect_vec();
        let found = narrow_cuts(&network, &x, [&[0, 2], &[1, 3]], &stop).into_iter().sorted();
        assert_eq!(found.collect_vec(), narrow, "{}", instance.name());
        most = most.max(narrow.len());
    }
    assert!(most >= 8, "{most}");
}

/// The gaps of these families tend to 2 and 4/3.
#[test]
fn bridge_rows_alone_close_the_gaps_of_the_families() {
    let tactics = Tactics { chains: None, cuts: Cuts::None, ..Tactics::ALL };
    for (kind, optimum) in [(Kind::BareBridge, 76), (Kind::EvenBridge, 7210), (Kind::Outposts, 294)]
    {
        let instance = generate(&Spec::new(kind, 40)).unwrap();
        let solution = solve_with(&instance, &Options::default(), tactics).unwrap();
        assert_eq!((solution.status(), solution.cost()), (Status::Optimal, optimum), "{kind}");
        // The triangles on the banks of even-bridge need one branch.
        assert!(solution.nodes() <= Some(3), "{kind}");
    }
}
