//! The papers' integer program, as they write it, given to HiGHS's MIP solver.
//!
//! HiGHS takes no lazy rows, so the program is solved again until its solution breaks none. This is
//! the plain cross-check of the tuned solver, and it trusts HiGHS's floating-point tolerances.

use good_lp::solvers::SolutionStatus;
use good_lp::{
    Expression, ProblemVariables, Solution as _, SolverModel, Variable, constraint, variable,
};
use itertools::Itertools;

use crate::approx::double_tree;
use crate::bounds::lp::{self, Network, PathRows};
use crate::graph::{Edge, Vertex, components};
use crate::{Cost, Error, Instance, Options, Problem, Result, Role, Solution, Stop};

/// If the time runs out, this gives double-tree's routes with the bound reached.
pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let (mut sets, mut bound) = sets_that_bind_the_lp(instance, &options.stop)?;
    while let Some(chosen) = solve_with(instance, &sets, &options.stop)? {
        let cost: Cost = chosen.iter().map(|&(u, v)| instance.cost(u, v)).sum();
        bound = cost;
        let broken = broken_sets(instance, &chosen);
        if broken.is_empty() {
            let solution = Solution::from_paths(instance, instance.paths_along(&chosen))?;
            return Ok(solution.with_lower_bound(cost).with_guarantee(1.0));
        }
        sets.extend(broken);
    }
    let routes = double_tree::solve(instance)?.routes().to_vec();
    Ok(Solution::new(instance, routes)?.with_lower_bound(bound).stopped_early().with_note(
        "stopped before the program had a feasible solution: the routes are double-tree's",
    ))
}

/// The optimal edges with the rows of `sets` only, or `None` if the time ran out.
fn solve_with(instance: &Instance, sets: &[Vec<Vertex>], stop: &Stop) -> Result<Option<Vec<Edge>>> {
    if stop.is_due() {
        return Ok(None);
    }
    if instance.solution_edge_count() == 0 {
        return Ok(Some(Vec::new()));
    }
    let mut variables = ProblemVariables::new();
    let x: Vec<(Edge, Variable)> = (instance.vertices().array_combinations())
        .filter(|&[i, j]| instance.is_edge(i, j))
        .map(|[i, j]| ((i, j), variables.add(variable().binary())))
        .collect();
    let sum = |wanted: &dyn Fn(Vertex, Vertex) -> bool| -> Expression {
        x.iter().filter(|&&((i, j), _)| wanted(i, j)).map(|&(_, x)| x).sum()
    };
    let is_depot = |v: Vertex| instance.role(v) == Role::Depot;

    let cost: Expression = x.iter().map(|&((i, j), x)| instance.cost(i, j) as f64 * x).sum();
    let mut model = (variables.minimise(cost).using(good_lp::highs))
        .set_threads(1)
        .set_option("mip_rel_gap", 0.0)
        .set_time_limit(stop.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64()));

    for v in instance.vertices() {
        let (degree, limit) = (sum(&|i, j| i == v || j == v), instance.degree_limit(v) as f64);
        model.add_constraint(match instance.problem() {
            Problem::Mdthpp => constraint!(degree == limit),
            Problem::Gmdhpp | Problem::Kgptsp => constraint!(degree <= limit),
        });
    }
    model.add_constraint(constraint!(sum(&|_, _| true) == instance.solution_edge_count() as f64));
    if instance.problem() == Problem::Gmdhpp {
        let used = sum(&|i, j| is_depot(i) || is_depot(j));
        model.add_constraint(constraint!(used <= instance.salesmen() as f64));
    }
    for set in sets {
        let inside = sum(&|i, j| set.binary_search(&i).is_ok() && set.binary_search(&j).is_ok());
        model.add_constraint(constraint!(inside <= most_edges_inside(instance, set) as f64));
    }

    match model.solve() {
        Ok(solution) if !matches!(solution.status(), SolutionStatus::TimeLimit) => {
            Ok(Some(x.iter().filter(|&&(_, x)| solution.value(x) > 0.5).map(|&(e, _)| e).collect()))
        }
        Ok(_) => Ok(None),
        Err(_) if stop.is_due() => Ok(None),
        Err(error) => {
            Err(Error::Failed(format!("HiGHS could not solve the integer program: {error}")))
        }
    }
}

/// The subtour row, or the path-elimination row if the set has several depots or terminals.
fn most_edges_inside(instance: &Instance, set: &[Vertex]) -> usize {
    let count = |role: Role| set.iter().filter(|&&v| instance.role(v) == role).count();
    set.len() - count(Role::Depot).max(count(Role::Terminal)).max(1)
}

/// The cycles among the chosen edges, and the paths that join two depots or two terminals.
fn broken_sets(instance: &Instance, chosen: &[Edge]) -> Vec<Vec<Vertex>> {
    let mut sets = components(instance.vertex_count(), chosen.iter().copied());
    sets.retain(|set| {
        let inside = chosen.iter().filter(|(u, _)| set.binary_search(u).is_ok()).count();
        inside > most_edges_inside(instance, set)
    });
    sets
}

/// Starting from these saves most of the rounds. Whatever the sets are, their rows are valid.
fn sets_that_bind_the_lp(instance: &Instance, stop: &Stop) -> Result<(Vec<Vec<Vertex>>, Cost)> {
    let network = Network::new(instance, PathRows::FullRank);
    let solved = lp::solve(network, &[], stop)?;
    let without_root = |set: Vec<Vertex>| {
        if set.iter().any(|&v| network.is_root(v)) { network.complement(&set) } else { set }
    };
    let sets = solved.relaxation.rows().map(|row| without_root(row.vertices().collect()));
    Ok((sets.collect(), lp::round_up(solved.bound)))
}
