//! The papers' integer program, as they write it, given to HiGHS's MIP solver.
//!
//! HiGHS takes no lazy rows, so the program is solved again until its solution breaks none. This is
//! the plain cross-check of the tuned solver. It trusts HiGHS as far as its tolerances go.

mod program;

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::approx::double_tree;
use crate::graph::{Edge, Vertex, components};
use crate::lp::{self, Network, PathRows};
use crate::stop::unless_stopped;
use crate::{Cost, Instance, Options, Problem, Result, Role, Solution, Status, Stop};
use program::IntegerProgram;

/// From the least tolerance that HiGHS copes with, to its usual one.
const TOLERANCES: RangeInclusive<f64> = 1e-9..=1e-6;
/// A solution of the MIP solver is taken to be this many tolerances from the optimum, relatively.
/// More trusts HiGHS less, and proves fewer optima at large costs.
const SAFETY: f64 = 4.0;

/// If the time runs out, this gives double-tree's routes with the bound reached.
pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let start = double_tree::solve(instance, options)?;
    let mut bound = start.lower_bound().unwrap_or(0);
    let Some(edges) = unless_stopped(cheapest_edges(instance, start.cost(), &mut bound, options))?
    else {
        let note = "stopped before the program had a feasible solution: the routes are not its own";
        let solution = Solution::new(instance, start.routes().to_vec())?.with_lower_bound(bound);
        return Ok(solution.stopped_early().with_note(note));
    };
    let solution =
        Solution::from_paths(instance, instance.paths_along(&edges))?.with_lower_bound(bound);
    Ok(if solution.status() == Status::Optimal {
        solution.with_guarantee(1.0)
    } else {
        solution.with_note("the costs are too large for HiGHS's tolerances to prove these routes optimal: use exact")
    })
}

/// The edges of HiGHS's optimum, which costs at most `ceiling`. `bound` is raised on the way.
fn cheapest_edges(
    instance: &Instance,
    mut ceiling: Cost,
    bound: &mut Cost,
    options: &Options,
) -> Result<Vec<Edge>> {
    if instance.solution_edge_count() == 0 {
        return Ok(Vec::new());
    }
    let (mut sets, of_lp) = sets_that_bind_the_lp(instance, &options.stop)?;
    *bound = of_lp.max(*bound);

    let (start, mut round) = (ceiling, 0);
    loop {
        options.report(start, *bound, round);
        // An edge that costs more than a whole solution would only strain the tolerances.
        let pairs = instance.vertices().array_combinations().map(|[u, v]| (u, v));
        let edges = pairs
            .filter(|&(u, v)| instance.is_edge(u, v) && instance.cost(u, v) <= ceiling)
            .collect_vec();
        let dearest = edges.iter().map(|&(u, v)| instance.cost(u, v)).max().unwrap_or(0);
        let tolerance =
            (0.5 / (SAFETY * ceiling as f64)).clamp(*TOLERANCES.start(), *TOLERANCES.end());
        let chosen =
            program(instance, &edges, &sets, &options.stop)?.solve(tolerance, &options.stop)?;
        let chosen: Vec<Edge> = chosen.into_iter().map(|column| edges[column]).collect();
        let cost: Cost = chosen.iter().map(|&(u, v)| instance.cost(u, v)).sum();
        let doubt = (SAFETY * tolerance * cost.max(dearest) as f64) as Cost;
        *bound = (cost - doubt).max(*bound);
        let broken = broken_sets(instance, &chosen);
        if broken.is_empty() {
            if *bound >= cost || dearest <= cost {
                return Ok(chosen);
            }
            // These routes rule out the dearest edges, and without those there is less doubt.
            ceiling = cost;
        }
        sets.extend(broken);
        round += 1;
    }
}

/// The program on `edges`, with the rows of `sets` only.
fn program(
    instance: &Instance,
    edges: &[Edge],
    sets: &[Vec<Vertex>],
    stop: &Stop,
) -> Result<IntegerProgram> {
    let mut program =
        IntegerProgram::new(edges.iter().map(|&(u, v)| instance.cost(u, v) as f64).collect());
    let columns = |wanted: &dyn Fn(Vertex, Vertex) -> bool| {
        stop.check().map(|()| edges.iter().positions(|&(u, v)| wanted(u, v)).collect_vec())
    };
    let total = instance.solution_edge_count();
    for v in instance.vertices() {
        let limit = instance.degree_limit(v);
        let least = match (instance.problem(), instance.role(v)) {
            (Problem::Mdthpp, _) => limit,
            // This is the path row of all other vertices. Without it, far ones are left out.
            (Problem::Gmdhpp, Role::Destination) => 1,
            (Problem::Gmdhpp | Problem::Kgptsp, _) => 0,
        };
        program.require(columns(&|i, j| i == v || j == v)?, least..=limit);
    }
    program.require(columns(&|_, _| true)?, total..=total);
    if instance.problem().has_idle_depots() {
        let is_depot = |v: Vertex| instance.role(v) == Role::Depot;
        program.require(columns(&|i, j| is_depot(i) || is_depot(j))?, 0..=instance.salesmen());
    }
    for set in sets {
        let mut in_set = vec![false; instance.vertex_count()];
        set.iter().for_each(|&v| in_set[v] = true);
        let (inside, most) =
            (columns(&|i, j| in_set[i] && in_set[j])?, most_edges_inside(instance, set));
        // The total is fixed, so the row can be written on the other edges if those are fewer.
        if 2 * inside.len() <= edges.len() {
            program.require(inside, 0..=most);
        } else {
            program.require(
                columns(&|i, j| !(in_set[i] && in_set[j]))?,
                total.saturating_sub(most)..=total,
            );
        }
    }
    Ok(program)
}

/// The subtour row, or the path-elimination row if the set has several depots or terminals.
fn most_edges_inside(instance: &Instance, set: &[Vertex]) -> usize {
    let count = |role: Role| set.iter().filter(|&&v| instance.role(v) == role).count();
    set.len() - count(Role::Depot).max(count(Role::Terminal)).max(1)
}

/// The components of the chosen edges that break their rows, and those whose complements do.
fn broken_sets(instance: &Instance, chosen: &[Edge]) -> Vec<Vec<Vertex>> {
    let mut broken = Vec::new();
    for set in components(instance.vertex_count(), chosen.iter().copied()) {
        let inside = chosen.iter().filter(|(u, _)| set.binary_search(u).is_ok()).count();
        let rest = instance.vertices().filter(|v| set.binary_search(v).is_err()).collect_vec();
        if inside > most_edges_inside(instance, &set) {
            broken.push(set);
        } else if !rest.is_empty() && chosen.len() - inside > most_edges_inside(instance, &rest) {
            broken.push(rest);
        }
    }
    broken
}

/// Starting from these saves most of the rounds. Whatever the sets are, their rows are valid.
fn sets_that_bind_the_lp(instance: &Instance, stop: &Stop) -> Result<(Vec<Vec<Vertex>>, Cost)> {
    let network = Network::new(instance, PathRows::FullRank);
    // On arcs the LP would name no path rows.
    let method = lp::Method { arcs: lp::Arcs::Never, ..lp::Method::USUAL };
    let solved = lp::solve_by(method, network, &[], stop)?;
    let without_root = |set: Vec<Vertex>| {
        if set.iter().any(|&v| network.is_root(v)) { network.complement(&set) } else { set }
    };
    let sets = solved.relaxation.rows().map(|row| without_root(row.vertices().collect()));
    Ok((sets.collect(), lp::round_up(solved.bound)))
}
