//! Each step of `docs/far-ends.md`, on seeded metrics and against brute force.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use itertools::Itertools;
use rand::RngExt;

use super::routes_a::{Mending, mending_with_a_free_end, mending_with_tickets, most_sent};
use super::routes_b::{ended_forest, rewards};
use super::*;
use crate::approx::proofs::{forests, metrics, optimal};
use crate::forest::cheapest_forest;
use crate::formats::{ReadOptions, read_instance};
use crate::generate::{Kind, Spec, generate};
use crate::graph::{Edge, Vertex, components};
use crate::hunt::{self, HuntOptions, Quantity, Record, Target};
use crate::lp::Support;
use crate::model::nearby::tests::awkward_points;
use crate::testing::{random_graph_metric, random_instance, rng};
use crate::{Algorithm, Costs, Problem, Role, Roles, Triangle};

const SLACK: f64 = 1e-5;

/// Random metrics, and noisy copies of the largest gaps known, whose LP is mostly fractional.
fn instances(seeds: u64) -> impl Iterator<Item = Instance> {
    let graphs = (0..seeds / 2).map(|seed| random_graph_metric(seed * 6 + 2, 10, 6));
    let gaps = itertools::iproduct!(2..=5, 4..=9).map(|(k, n)| {
        let file = format!("{}/instances/gaps/gmdhpp-k{k}-n{n}.tsp", env!("CARGO_MANIFEST_DIR"));
        read_instance(file.as_ref(), &ReadOptions::default()).unwrap().instance
    });
    let noisy = (0..seeds).zip(gaps.collect_vec().into_iter().cycle()).map(|(seed, gap)| {
        let mut rng = rng(seed);
        let (noise, depots) = (rng.random_range(0..8), gap.depots().to_vec());
        let cost = |u, v| 20 * gap.cost(u, v) + rng.random_range(0..=noise);
        let costs = Costs::from_fn(gap.vertex_count(), cost).unwrap().metric_closure();
        let roles = Roles::Gmdhpp { salesmen: gap.k() - rng.random_range(0..2), depots };
        Instance::new(format!("{}, seed {seed}", gap.name()), costs, roles).unwrap()
    });
    metrics(Problem::Gmdhpp, seeds).chain(graphs.filter(|it| it.cost(0, 1) < 1 << 30)).chain(noisy)
}

struct Lp {
    value: f64,
    x: Support,
    ends: Vec<(Vertex, f64)>,
}

impl Lp {
    fn of(instance: &Instance) -> Self {
        let dual = solve_dual(instance, &Stop::never()).unwrap();
        Self { value: dual.value.value(), ends: transport::ends(instance, &dual.x), x: dual.x }
    }

    /// The sum of e(v) φ(v), less that of π: Δ for the best prices, and Δ₀ for none.
    fn delta(&self, instance: &Instance, prices: &[Cost]) -> f64 {
        let rewards = rewards(instance, prices, &Stop::never()).unwrap();
        let earned: f64 = self.ends.iter().map(|&(v, share)| share * rewards[v] as f64).sum();
        earned - prices.iter().sum::<Cost>() as f64
    }

    fn prices(&self, instance: &Instance) -> Vec<Cost> {
        transport::prices(instance, &self.x, &Stop::never()).unwrap()
    }
}

fn cost(instance: &Instance, edges: &[Edge]) -> Cost {
    edges.iter().map(|&(u, v)| instance.cost(u, v)).sum()
}

fn twice_the_price(instance: &Instance, mending: &Mending) -> Cost {
    2 * cost(instance, &mending.edges) + cost(instance, &mending.tickets)
}

/// Twice the least price, by trying all. A ticket is a depot, or `None` for the free end.
fn least_price(
    instance: &Instance,
    odd: &[Vertex],
    tickets: &[Option<Vertex>],
    room: usize,
) -> Cost {
    let [w, rest @ ..] = odd else { return 0 };
    let without = |list: &[Vertex], i: usize| [&list[..i], &list[i + 1..]].concat();
    let paired = (0..rest.len()).map(|i| {
        2 * instance.cost(*w, rest[i]) + least_price(instance, &without(rest, i), tickets, room)
    });
    let nearest = instance.depots().iter().map(|&depot| instance.cost(*w, depot)).min().unwrap();
    let sent = (0..=tickets.len()).filter(|_| room > 0).map(|i| {
        let left = tickets.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, &it)| it);
        let price = tickets.get(i).map_or(2 * nearest, |it| it.map_or(0, |d| instance.cost(*w, d)));
        price + least_price(instance, rest, &left.collect_vec(), room - 1)
    });
    paired.chain(sent).min().unwrap_or(Cost::MAX / 2)
}

fn both_mendings(instance: &Instance, forest: &Forest) -> [Mending; 2] {
    [mending_with_tickets, mending_with_a_free_end]
        .map(|it| it(instance, forest, &Stop::never()).unwrap())
}

#[test]
fn inequalities_7_and_8_hold_on_every_set() {
    let mut fractional = 0;
    for instance in instances(300) {
        let Lp { x, ends, .. } = Lp::of(&instance);
        fractional += usize::from(!x.is_integral());
        assert!(ends.iter().map(|end| end.1).sum::<f64>() <= instance.salesmen() as f64 + SLACK);
        for set in instance.destinations().iter().copied().powerset().skip(1) {
            let e: f64 = ends.iter().filter(|end| set.contains(&end.0)).map(|end| end.1).sum();
            let leaves =
                |&&(v, _): &&(Vertex, f64)| v < instance.vertex_count() && !set.contains(&v);
            let cut: f64 = set.iter().flat_map(|&u| x.at(u)).filter(leaves).map(|it| it.1).sum();
            assert!(cut + e >= 2.0 - SLACK && cut >= e - SLACK, "{}", instance.name());
        }
    }
    assert!(fractional > 50, "{fractional}");
}

#[test]
fn the_matching_is_the_cheapest_mending() {
    for instance in instances(400).filter(|it| it.n() <= 7) {
        let depots = instance.depots().iter().copied().map(Some).collect_vec();
        for forest in forests(&instance) {
            let room = most_sent(&instance, &forest);
            for (mending, tickets) in
                both_mendings(&instance, &forest).iter().zip([&depots[..], &[None]])
            {
                let least = least_price(&instance, &mending.odd, tickets, room);
                assert_eq!(twice_the_price(&instance, mending), least, "{}", instance.name());
            }
        }
    }
}

#[test]
fn lemma_1_a_mending_gives_p_routes_for_the_forest_and_its_price() {
    let mut with_tickets = 0;
    for instance in instances(800).chain((0..600).map(|seed| random_instance(6 * seed + 2, 30, 9)))
    {
        for forest in forests(&instance) {
            for mending in both_mendings(&instance, &forest) {
                with_tickets += usize::from(mending.tickets.len() > 2);
                let promised = 2 * forest.cost(&instance) + twice_the_price(&instance, &mending);
                let routes = walks::along(&instance, &forest, mending);
                assert!(2 * routes.walk_cost() <= promised, "{}", instance.name());
                let solution = routes.into_solution(&instance).unwrap();
                let is_metric = instance.triangle() == Triangle::Holds;
                assert!(!is_metric || Some(solution.cost()) <= solution.walk_cost());
            }
        }
    }
    assert!(with_tickets > 500, "{with_tickets}");
}

#[test]
fn lemmas_2_and_4_bound_the_price_for_any_forest_and_are_nearly_tight() {
    let mut least_slack = [f64::MAX; 2];
    for instance in instances(800) {
        let (lp, p) = (Lp::of(&instance), instance.salesmen().max(2) as f64);
        let delta = lp.delta(&instance, &lp.prices(&instance));
        let terms =
            [delta / 4.0, (p - 2.0) / (2.0 * p) * lp.delta(&instance, &vec![0; instance.k()])];
        for forest in forests(&instance) {
            for (i, mending) in both_mendings(&instance, &forest).iter().enumerate() {
                let slack =
                    lp.value / 2.0 + terms[i] - twice_the_price(&instance, mending) as f64 / 2.0;
                assert!(slack >= -SLACK * (1.0 + lp.value), "{}, {i}", instance.name());
                least_slack[i] =
                    least_slack[i].min(slack / lp.value.max(1.0) + f64::from(lp.value < 1.0));
            }
        }
    }
    assert!(least_slack.iter().all(|&slack| slack < 0.02), "{least_slack:?}");
}

#[test]
fn no_prices_beat_those_of_the_transport() {
    let mut positive = 0;
    for (instance, seed) in instances(600).zip(0..) {
        let (lp, mut rng) = (Lp::of(&instance), rng(seed));
        let prices = lp.prices(&instance);
        positive += usize::from(prices.iter().any(|&price| price > 0));
        // The dual function is discretely concave, so steps of 1 on all sets of depots decide.
        for (set, step) in
            (0..prices.len()).powerset().cartesian_product([-1, 1, rng.random_range(2..99)])
        {
            let mut other = prices.clone();
            set.iter().for_each(|&place| other[place] = (other[place] + step).max(0));
            let gain = lp.delta(&instance, &other) - lp.delta(&instance, &prices);
            assert!(gain <= SLACK * (1.0 + lp.value), "{}", instance.name());
        }
    }
    assert!(positive > 100, "{positive}");
}

/// 2c(F) less the rewards of the best ends, if the edges are an ended forest.
fn ended_value(instance: &Instance, edges: &[Edge], rewards: &[Cost]) -> Option<Cost> {
    let is_depot = |v: &Vertex| instance.role(*v) == Role::Depot;
    let at_depots = edges.iter().flat_map(|&(u, v)| [u, v]).filter(is_depot).collect_vec();
    let trees = components(instance.vertex_count(), edges.iter().copied());
    let is_sound = at_depots.iter().all_unique()
        && at_depots.len() <= instance.salesmen()
        && edges.len() == instance.n()
        && trees.iter().all(|tree| tree.iter().copied().filter(is_depot).count() == 1);
    let best_end = |tree: &Vec<Vertex>| tree.iter().map(|&v| rewards[v]).max().unwrap();
    is_sound.then(|| 2 * cost(instance, edges) - trees.iter().map(best_end).sum::<Cost>())
}

#[test]
fn the_ended_forest_is_the_best_under_any_costs_and_rewards() {
    for seed in 0..250 {
        let (instance, mut rng) = (random_instance(6 * seed + 2, 4, 4), rng(seed));
        let prices = (0..instance.k()).map(|_| rng.random_range(0..200)).collect_vec();
        let rewards = rewards(&instance, &prices, &Stop::never()).unwrap();
        let (forest, ends) = ended_forest(&instance, &rewards, &Stop::never()).unwrap();
        let pairs =
            instance.vertices().array_combinations().filter(|&[u, v]| instance.is_edge(u, v));
        let all = pairs.map(|[u, v]| (u, v)).combinations(instance.n());
        let least = all.filter_map(|edges| ended_value(&instance, &edges, &rewards)).min();
        assert_eq!(ended_value(&instance, &forest.edges, &rewards), least, "seed {seed}");
        let earned: Cost = ends.iter().map(|&v| rewards[v]).sum();
        assert_eq!(Some(2 * forest.cost(&instance) - earned), least, "seed {seed}");
    }
}

#[test]
fn geometry_finds_as_good_an_ended_forest_as_all_pairs() {
    for seed in 0..54 {
        let points = awkward_points(seed, 130);
        let matrix = Costs::from_fn(130, |u, v| points.get(u, v)).unwrap();
        let roles =
            Roles::Gmdhpp { depots: (0..12).collect(), salesmen: [12, 5][seed as usize % 2] };
        let value = |costs| {
            let instance = Instance::new("", costs, roles.clone()).unwrap();
            let rewards = rewards(&instance, &[0, 900, 40].repeat(4), &Stop::never()).unwrap();
            let (forest, _) = ended_forest(&instance, &rewards, &Stop::never()).unwrap();
            ended_value(&instance, &forest.edges, &rewards).unwrap()
        };
        assert_eq!(value(points), value(matrix), "seed {seed}");
    }
}

#[test]
fn lemma_3_routes_b_save_the_transport_under_any_prices() {
    for (instance, seed) in instances(1200).zip(0..) {
        let (lp, mut rng) = (Lp::of(&instance), rng(seed));
        let random = (0..instance.k()).map(|_| rng.random_range(0..30)).collect_vec();
        for prices in [lp.prices(&instance), vec![0; instance.k()], random] {
            let routes = routes_b::routes(&instance, &prices, &Stop::never()).unwrap();
            let promised = 2.0 * lp.value - lp.delta(&instance, &prices);
            let slack = SLACK * (1.0 + lp.value);
            assert!(routes.walk_cost() as f64 <= promised + slack, "{}", instance.name());
        }
    }
}

/// The shorter walks of just the two kinds of routes that a theorem speaks of, held against it.
fn by_theorem(instance: &Instance, with_lp: bool) -> Result<Solution> {
    let (stop, lp) = (&Stop::never(), Lp::of(instance));
    let forest = cheapest_forest(instance, stop)?;
    let (a, prices, ratio) = match with_lp {
        true => {
            (routes_a::with_tickets(instance, &forest, stop)?, lp.prices(instance), EIGHT_FIFTHS)
        }
        false => {
            let a = routes_a::with_a_free_end(instance, &forest, stop)?;
            (a, vec![0; instance.k()], ratio_without_lp(instance))
        }
    };
    let b = Some(routes_b::routes(instance, &prices, stop)?);
    let b = b.filter(|b| (with_lp || instance.salesmen() > 2) && b.walk_cost() < a.walk_cost());
    let best = b.unwrap_or(a);
    assert!(best.walk_cost() as f64 <= ratio * lp.value + SLACK, "{}", instance.name());
    best.into_solution(instance)
}

#[test]
fn both_theorems_hold_without_one_matching() {
    for (instance, with_lp) in instances(800).flat_map(|it| [(it.clone(), true), (it, false)]) {
        by_theorem(&instance, with_lp).unwrap();
    }
}

/// Five searches of two minutes for each theorem. A breach is a panic, which ends the hunt.
#[test]
#[ignore = "takes twenty minutes"]
fn hunts_break_neither_theorem() {
    let random =
        |(n, k, p)| HuntOptions { salesmen: Some(p), ..HuntOptions::new(Target::Gmdhpp, n, k) };
    let from_ring = |k: usize| {
        let start = vec![generate(&Spec::new(Kind::Ring, 6 * k)).unwrap()];
        HuntOptions { start, ..HuntOptions::default() }
    };
    for (with_lp, sizes) in
        [(true, [(7, 4, 4), (8, 6, 5), (8, 3, 3)]), (false, [(6, 4, 2), (7, 4, 3), (8, 5, 5)])]
    {
        for mut options in sizes.map(random).into_iter().chain([20, 30].map(from_ring)) {
            (options.time_limit, options.threads) = (Some(Duration::from_secs(120)), Some(1));
            options.maximise = Some(Quantity::WalkRatio);
            let solver = move |instance: &Instance, _: &Options| by_theorem(instance, with_lp);
            let Record { instance, value, instances, .. } = hunt::ratio(solver, &options).unwrap();
            let (n, k, p) = (instance.n(), instance.k(), instance.salesmen());
            println!(
                "LP {with_lp}, n = {n}, k = {k}, p = {p}: {value:.4} in {instances} instances"
            );
        }
    }
}

#[test]
fn the_answer_keeps_its_guarantee_and_is_no_worse_than_one_matching() {
    for instance in instances(600) {
        let solution = solve(&instance, &Options::default()).unwrap();
        let (walk, bound) = (solution.walk_cost().unwrap(), solution.lower_bound().unwrap());
        assert_eq!(solution.guarantee(), Algorithm::FarEnds.claimed_ratio(&instance));
        assert!(solution.cost() <= walk && walk as f64 <= ratio(&instance) * bound as f64 + SLACK);
        assert!(bound <= optimal(&instance).cost());
        assert!(
            solution.cost() <= one_matching::solve(&instance, &Options::default()).unwrap().cost()
        );
    }
}

#[test]
fn a_stop_before_the_lp_leaves_the_ratio_without_it() {
    let instance = generate(&Spec::new(Kind::Ring, 60)).unwrap();
    let flag = Arc::new(AtomicBool::new(false));
    let at_report = Arc::clone(&flag);
    let options = Options {
        stop: Stop::never().or_when(flag),
        observer: Some(Arc::new(move |_| at_report.store(true, Ordering::Relaxed))),
        ..Options::default()
    };
    let solution = solve(&instance, &options).unwrap();
    assert_eq!(
        (solution.status(), solution.guarantee()),
        (crate::Status::TimeLimit, Some(46.0 / 28.0))
    );
}
