//! The instances that `audit` takes when it is given none.

use std::path::Path;

use crate::formats::{ReadOptions, parse_instance};
use crate::generate::{Kind, Spec, generate};
use crate::{Instance, Problem, Result};

macro_rules! built_in {
    ($($file:literal),* $(,)?) => {
        [$(($file, include_str!(concat!("../../instances/", $file)))),*]
    };
}

/// The known counterexamples. Only the instances are built in, never their verdicts.
pub(crate) fn counterexamples() -> Result<Vec<Instance>> {
    let files = built_in![
        "claims/far-destination.tsp",
        "claims/gmdhpp-no-decomposition.tsp",
        "claims/mdthpp-no-decomposition.tsp",
        "claims/mdthpp-two-islands.tsp",
        "claims/star-tie.tsp",
        "records/gmdhpp-comb.tsp",
        "records/mdthpp-uneven-bridge.tsp",
        "records/mdthpp-even-bridge.tsp",
    ];
    let read = |(file, text)| parse_instance(text, Path::new(file), &ReadOptions::default());
    files.into_iter().map(|file| Ok(read(file)?.instance)).collect()
}

/// `count` small random instances of each problem, with 1 to 4 salesmen.
pub(crate) fn sample(count: usize, seed: u64) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for index in 0..count {
        let points = [Kind::Euclidean, Kind::Clustered][index / 4 % 2];
        let kinds = [
            (points, Problem::Mdthpp),
            (points, Problem::Gmdhpp),
            (Kind::Graphic, Problem::Kgptsp),
        ];
        for (kind, problem) in kinds {
            let mut spec = Spec::new(kind, 8 + index % 7);
            spec.problem = Some(problem);
            spec.k = Some(1 + index % 4);
            spec.seed = seed.wrapping_add(index as u64);
            instances.push(generate(&spec)?);
        }
    }
    Ok(instances)
}
