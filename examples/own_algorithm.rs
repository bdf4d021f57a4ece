//! Measures an algorithm of your own against the optimum and the paper's algorithm.
//!
//! `cargo run --release --example own_algorithm`

use pathlab::generate::{Kind, Spec, generate};
use pathlab::{Algorithm, Instance, Options, Problem, Result, Route, Solution, solve};

/// For `gmdhpp`: extend whichever route can reach an unvisited destination most cheaply.
fn nearest_neighbour(instance: &Instance) -> Result<Solution> {
    let depots = &instance.depots()[..instance.salesmen()];
    let mut routes: Vec<Route> = depots.iter().map(|&depot| vec![depot]).collect();
    let mut unvisited = instance.destinations().to_vec();
    while let Some((r, u)) = (0..routes.len())
        .flat_map(|r| (0..unvisited.len()).map(move |u| (r, u)))
        .min_by_key(|&(r, u)| instance.cost(routes[r][routes[r].len() - 1], unvisited[u]))
    {
        routes[r].push(unvisited.swap_remove(u));
    }
    // This runs the checker, so a wrong answer is an error and never a good ratio.
    Solution::new(instance, routes)
}

fn main() -> Result<()> {
    println!("seed  optimum  paper   mine");
    for seed in 1..=5 {
        let mut spec = Spec::new(Kind::Euclidean, 80);
        (spec.problem, spec.k, spec.seed) = (Some(Problem::Gmdhpp), Some(3), seed);
        let instance = generate(&spec)?;

        let optimum = solve(&instance, Algorithm::Exact, &Options::default())?.cost();
        let ratio = |solution: Solution| solution.cost() as f64 / optimum as f64;
        let paper = ratio(solve(&instance, Algorithm::Paper, &Options::default())?);
        println!(
            "{seed:>4}  {optimum:>7}  {paper:.3}  {:.3}",
            ratio(nearest_neighbour(&instance)?)
        );
    }
    Ok(())
}
