//! Solves an instance with every algorithm, and sets the results against the lower bounds.
//!
//! `cargo run --release --example solve [FILE]`

use std::time::Duration;

use pathlab::formats::{ReadOptions, read_instance};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::{Algorithm, Bound, Options, Result, Stop, bound, solve};

fn main() -> Result<()> {
    let instance = match std::env::args_os().nth(1) {
        Some(path) => read_instance(path.as_ref(), &ReadOptions::default())?.instance,
        None => generate(&Spec::new(Kind::Clustered, 60))?,
    };

    for name in [Bound::Forest, Bound::Clp, Bound::Lagrangian] {
        let value = bound(&instance, name, &Stop::never())?;
        println!("{name:>12}  {}", instance.in_user_units(value));
    }

    for algorithm in
        [Algorithm::DoubleTree, Algorithm::Hoogeveen, Algorithm::Paper, Algorithm::Exact]
    {
        let mut options = Options::default();
        options.stop = Stop::after(Duration::from_secs(10));
        let solution = solve(&instance, algorithm, &options)?;
        let cost = instance.in_user_units(solution.cost() as f64);
        println!("{algorithm:>12}  {cost} ({})", solution.status());
    }
    Ok(())
}
