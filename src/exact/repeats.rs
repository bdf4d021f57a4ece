//! Destinations that stand at one place, merged before the search, which would try all their orders.
//!
//! If no detour through the place is cheaper than the direct edge, a route need pass it only once.
//! So one destination there is enough, or k if each salesman must visit one of his own.

use std::collections::HashMap;

use itertools::Itertools;

use crate::graph::Vertex;
use crate::model::CostSource;
use crate::{Instance, Roles, Route, Stop};

/// The pairs that are looked at to show that places are safe, about a second's work.
const MOST_PAIRS: usize = 200_000_000;

pub(super) struct Merged {
    /// It has the same optimum.
    pub(super) instance: Instance,
    /// What each of its vertices is in the given instance.
    given: Vec<Vertex>,
    /// For some of those, the destinations that were left out at its place.
    left_out: HashMap<Vertex, Vec<Vertex>>,
}

impl Merged {
    /// `None` if nothing can be merged. Each of the paths in `start` keeps a destination if it must.
    pub(super) fn of(instance: &Instance, start: &[Route], stop: &Stop) -> Option<Self> {
        let needed = if instance.problem().needs_a_stop_between_ends() { instance.k() } else { 1 };
        let mut places = repeated_places(instance, stop);
        let mut is_repeat = vec![false; instance.vertex_count()];
        places.iter().flat_map(|place| &place[1..]).for_each(|&v| is_repeat[v] = true);
        places.retain(|place| place.len() > needed);
        if !instance.sites().costs().is_metric_by_construction() {
            let others = instance.vertices().filter(|&v| !is_repeat[v]).collect_vec();
            places.truncate(MOST_PAIRS / others.len().pow(2));
            places.retain(|place| !stop.is_due() && !is_a_shortcut(instance, place[0], &others));
        }
        if places.is_empty() {
            return None;
        }

        let mut is_first_stop = vec![false; instance.vertex_count()];
        start.iter().flat_map(|path| path.get(1)).for_each(|&v| is_first_stop[v] = true);
        let (mut is_kept, mut left_out) = (vec![true; instance.vertex_count()], HashMap::new());
        for mut place in places {
            place.sort_by_key(|&v| !is_first_stop[v]);
            place[needed..].iter().for_each(|&v| is_kept[v] = false);
            left_out.insert(place[0], place.split_off(needed));
        }
        let costs = instance.sites().costs();
        let sites = (0..costs.vertex_count()).filter(|&v| is_kept[v]).collect_vec();
        let roles = renumbered(instance.roles(), |site| sites.partition_point(|&kept| kept < site));
        let merged = Instance::sharing_places(instance.name(), costs.only(&sites).ok()?, roles);
        let given = instance.vertices().filter(|&v| is_kept[instance.site(v)]).collect();
        Some(Self { instance: merged.ok()?, given, left_out })
    }

    /// Paths of the given instance as paths of this one, at no higher cost.
    pub(super) fn shortened(&self, paths: &[Route]) -> Vec<Route> {
        let shorten = |path: &Route| {
            let stops = path[1..].iter().filter_map(|v| self.given.binary_search(v).ok());
            let stops = stops.collect_vec();
            // A path with free ends has a depot at each site, which goes with that site.
            let at_first_stop = || Some(self.instance.depots()[*stops.first()?]);
            let depot = self.given.binary_search(&path[0]).ok().or_else(at_first_stop)?;
            (!stops.is_empty()).then(|| [&[depot], &stops[..]].concat())
        };
        paths.iter().filter_map(shorten).collect()
    }

    /// Paths of this instance as paths of the given one, at the same cost.
    pub(super) fn restored(&self, paths: Vec<Route>) -> Vec<Route> {
        let with_repeats = |v: Vertex| {
            let given = self.given[v];
            [given].into_iter().chain(self.left_out.get(&given).into_iter().flatten().copied())
        };
        paths.into_iter().map(|path| path.into_iter().flat_map(with_repeats).collect()).collect()
    }
}

/// The groups of two or more destinations that have no cost between them, and the same to all others.
/// In a graph the solver on chains merges them itself.
fn repeated_places(instance: &Instance, stop: &Stop) -> Vec<Vec<Vertex>> {
    let mut places: Vec<Vec<Vertex>> = Vec::new();
    match instance.sites().costs().source() {
        CostSource::Points { points, .. } => {
            let at = |&v: &Vertex| points[v].map(f64::to_bits);
            let sorted = instance.destinations().iter().copied().sorted_by_key(at).collect_vec();
            places.extend(sorted.chunk_by(|u, v| at(u) == at(v)).map(<[Vertex]>::to_vec));
        }
        CostSource::Matrix(_) => {
            for &v in instance.destinations().iter().take_while(|_| !stop.is_due()) {
                let is_alike = |u: Vertex| {
                    instance.cost(v, u) == 0
                        && instance.vertices().all(|w| instance.cost(u, w) == instance.cost(v, w))
                };
                match places.iter_mut().find(|place| is_alike(place[0])) {
                    Some(place) => place.push(v),
                    None => places.push(vec![v]),
                }
            }
        }
        CostSource::Graph { .. } | CostSource::Roads(_) => {}
    }
    // TSPLIB's rules for the globe put two vertices at one place 1 apart.
    places.retain(|place| place.len() > 1 && instance.cost(place[0], place[1]) == 0);
    places
}

fn is_a_shortcut(instance: &Instance, via: Vertex, others: &[Vertex]) -> bool {
    let legs = others.iter().map(|&v| (v, instance.cost(via, v))).collect_vec();
    let mut pairs = legs.iter().array_combinations();
    pairs.any(|[&(u, first), &(v, second)]| first + second < instance.cost(u, v))
}

fn renumbered(roles: &Roles, new: impl Fn(Vertex) -> Vertex) -> Roles {
    let all = |sites: &[Vertex]| sites.iter().map(|&site| new(site)).collect();
    match roles {
        Roles::Tour { start } => Roles::Tour { start: new(*start) },
        Roles::Mdthpp { depots, terminals } => {
            Roles::Mdthpp { depots: all(depots), terminals: all(terminals) }
        }
        Roles::Gmdhpp { depots, salesmen } => {
            Roles::Gmdhpp { depots: all(depots), salesmen: *salesmen }
        }
        Roles::Kgptsp { .. } | Roles::Path => roles.clone(),
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::exact::dynamic_programming;
    use crate::exact::solver::{Tactics, solve_with};
    use crate::exact::tests::cases;
    use crate::testing::{random_instance, rng};
    use crate::{Algorithm, Costs, Options, Status};

    /// Costs of every kind, metric or not, with most vertices at a few places.
    fn with_repeats(seed: u64) -> Instance {
        let (plain, mut rng) = (random_instance(seed, 9, 3), rng(seed));
        let count = plain.sites().labels().len();
        let places = rng.random_range(1..=count.min(5));
        let at = (0..count).map(|_| rng.random_range(0..places)).collect_vec();
        let costs = match plain.sites().costs().points() {
            Some((points, rule)) => {
                Costs::from_points(at.iter().map(|&v| points[v]).collect(), rule)
            }
            None => Costs::from_fn(count, |u, v| plain.cost(at[u], at[v])),
        };
        let is_path = plain.problem().has_walks() && count > 1;
        let roles = if is_path { Roles::Path } else { plain.roles().clone() };
        Instance::new("", costs.unwrap(), roles).unwrap_or(plain)
    }

    #[test]
    fn merging_changes_no_optimum_and_loses_no_start() {
        let (mut merged, mut refused) = (0, 0);
        for seed in cases(1500) {
            let instance = with_repeats(seed);
            let optimum = dynamic_programming::solve(&instance).unwrap().cost();
            let start =
                crate::solve(&instance, Algorithm::DoubleTree, &Options::default()).unwrap();
            let paths = instance.paths_of(&start);
            match Merged::of(&instance, &paths, &Stop::never()) {
                Some(it) => {
                    merged += 1;
                    let short = crate::Solution::new(&it.instance, it.shortened(&paths)).unwrap();
                    assert!(short.cost() <= start.cost(), "seed {seed}");
                }
                None => refused += repeated_places(&instance, &Stop::never()).len().min(1),
            }
            for (presolve, start) in
                [(false, None), (true, None), (true, Some(start.routes().to_vec()))]
            {
                let (options, tactics) =
                    (Options { start, ..Options::default() }, Tactics { presolve, ..Tactics::ALL });
                let solution = solve_with(&instance, &options, tactics).unwrap();
                assert_eq!(
                    (solution.status(), solution.cost()),
                    (Status::Optimal, optimum),
                    "seed {seed}"
                );
            }
        }
        assert!(merged > 700 && refused > 50, "{merged} {refused}");
    }

    /// The hub is 1 from each of three cities, which are 10 apart, so a tour needs all its copies.
    #[test]
    fn a_place_that_is_a_shortcut_keeps_its_copies() {
        let costs = Costs::from_fn(6, |u, v| [0, 1, 10][usize::from(u < 3) + usize::from(v < 3)]);
        let instance = Instance::new("", costs.unwrap(), Roles::Tour { start: 0 }).unwrap();
        assert!(Merged::of(&instance, &[], &Stop::never()).is_none());
        assert_eq!(
            crate::solve(&instance, Algorithm::Exact, &Options::default()).unwrap().cost(),
            6
        );
    }
}
