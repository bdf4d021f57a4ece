//! An export has the optimum of its instance, and its tours turn back into routes.

use std::process::Command;

use itertools::Itertools;
use pathlab::formats::{Target, export};
use pathlab::generate::Kind;
use pathlab::{Cost, Error, Instance, check};

use crate::common::*;
use crate::generators::make;
use crate::model_reader::Model;

/// All three problems and a closed tour, with at most 9 nodes in the asymmetric export.
fn small_instances() -> Vec<Instance> {
    let star = "1 2\n1 3\n1 4\n1 5\n1 6\n";
    let lopsided = "0,1,1,90,1\n1,0,0,90,70\n1,0,0,2,90\n90,90,2,0,90\n1,70,90,90,0\n";
    let mut all = Vec::from(
        [POINTS, CORDEAU, MATRIX, star, lopsided, "id,x,y\n3,0,0\n1,5,1\n4,2,7\n2,9,9\n"].map(load),
    );
    all.push(load_with(star, &options(|o| o.salesmen = Some(2))).instance);
    all.push(load_with(lopsided, &options(|o| o.depots = ids("2,4"))).instance);
    all.push(
        load_with(lopsided, &options(|o| (o.depots, o.terminals) = (ids("1"), ids("2")))).instance,
    );
    all.push(make(Kind::Euclidean, 1, |s| s.k = Some(1)));
    for seed in 1..4 {
        all.push(make(Kind::Euclidean, 4, |s| (s.k, s.seed) = (Some(2), seed)));
        all.push(make(Kind::Clustered, 3, |s| {
            (s.k, s.salesmen, s.seed) = (Some(3), Some(seed as usize), seed)
        }));
        all.push(make(Kind::Graphic, 6, |s| (s.k, s.seed) = (Some(seed as usize), seed)));
    }
    all
}

fn tour_file(nodes: impl IntoIterator<Item = usize>) -> String {
    format!("TOUR_SECTION\n{}\n-1\n", nodes.into_iter().map(|node| node + 1).join("\n"))
}

#[test]
fn the_best_asymmetric_tour_is_an_optimal_solution() {
    for instance in small_instances() {
        let text = export(&instance, Target::Atsp).unwrap().text;
        let rows = text
            .lines()
            .skip_while(|line| *line != "EDGE_WEIGHT_SECTION")
            .skip(1)
            .take_while(|line| *line != "EOF");
        let weights: Vec<Vec<Cost>> =
            rows.map(|row| row.split(' ').map(|w| w.parse().unwrap()).collect()).collect();
        let tours =
            (1..weights.len()).permutations(weights.len() - 1).map(|rest| [rest, vec![0]].concat());
        let length = |tour: &Vec<usize>| {
            (0..tour.len()).map(|i| weights[tour[i]][tour[(i + 1) % tour.len()]]).sum::<Cost>()
        };
        let best = tours.min_set_by_key(length);
        let optimum = optimal(&instance).cost();
        assert_eq!(length(&best[0]), optimum, "{text}");
        for tour in best.into_iter().take(30) {
            let routes = routes_in(&tour_file(tour), &instance).unwrap();
            assert_eq!(check(&instance, &routes).unwrap(), optimum);
        }
    }
}

#[test]
fn the_best_symmetric_tour_is_an_optimal_solution_in_both_directions() {
    let larger = [
        make(Kind::Euclidean, 12, |s| s.k = Some(3)),
        make(Kind::Clustered, 12, |s| (s.k, s.salesmen) = (Some(3), Some(2))),
        make(Kind::Graphic, 20, |s| s.k = Some(2)),
    ];
    for instance in small_instances().into_iter().chain(larger) {
        let exported = export(&instance, Target::Tsp).unwrap();
        let (best, optimum) = (optimal(&load(&exported.text)), optimal(&instance).cost());
        assert_eq!(best.cost() - exported.offset, optimum, "{}", exported.text);
        let tour = best.routes()[0].split_last().unwrap().1;
        let backwards_from_concorde = format!("{}\n{}\n", tour.len(), tour.iter().rev().join(" "));
        for text in [tour_file(tour.iter().copied()), backwards_from_concorde] {
            assert_eq!(check(&instance, &routes_in(&text, &instance).unwrap()).unwrap(), optimum);
        }
    }
}

#[test]
fn a_tour_that_is_no_solution_is_invalid() {
    let instance = load(NATIVE);
    for (tour, cause) in [
        (&[0, 3, 1, 2][..], "forbidden arc 1 to 4"),
        (&[0, 4, 1, 2, 5, 6, 3, 7], "forbidden edge"),
        (&[0, 1, 2], "no tour of an export"),
        (&[0, 1, 1, 3], "no tour of an export"),
    ] {
        let result = routes_in(&tour_file(tour.iter().copied()), &instance);
        assert!(
            matches!(&result, Err(Error::Invalid(message)) if message.contains(cause)),
            "{result:?}"
        );
    }
}

#[track_caller]
fn assert_is_optimum(value: f64, instance: &Instance) {
    let optimum = instance.in_user_units(optimal(instance).cost() as f64);
    assert!((value - optimum).abs() < 1e-6 * optimum.max(1.0), "{value}, not {optimum}");
}

#[test]
fn the_model_has_the_same_optimum_in_both_formats() {
    for instance in small_instances() {
        let [lp, mps] = [Target::Lp, Target::Mps].map(|to| export(&instance, to).unwrap().text);
        let model = Model::from_lp(&lp);
        assert_eq!(model, Model::from_mps(&mps));
        assert_is_optimum(model.optimum(), &instance);
    }
}

#[test]
fn glpk_reads_and_solves_the_model_files() {
    if Command::new("glpsol").arg("--version").output().is_err() {
        return left_out("solving the exported models with GLPK, as glpsol is not installed");
    }
    let folder = tempfile::tempdir().unwrap();
    let (model, answer) = (folder.path().join("model"), folder.path().join("answer"));
    for instance in small_instances() {
        for (target, flag) in [(Target::Lp, "--lp"), (Target::Mps, "--freemps")] {
            std::fs::write(&model, export(&instance, target).unwrap().text).unwrap();
            let run = Command::new("glpsol")
                .arg(flag)
                .arg(&model)
                .arg("-w")
                .arg(&answer)
                .output()
                .unwrap();
            assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
            let answer = std::fs::read_to_string(&answer).unwrap();
            let value = answer
                .lines()
                .find(|line| line.starts_with("s mip"))
                .unwrap()
                .split_once(" o ")
                .unwrap()
                .1;
            assert_is_optimum(value.parse().unwrap(), &instance);
        }
    }
}

#[test]
fn limits_are_stated() {
    assert!(matches!(
        export(&make(Kind::Euclidean, 1000, |_| ()), Target::Lp),
        Err(Error::TooLarge(_))
    ));
    let heavy = load(&EXPLICIT.replace('5', "5000000000"));
    assert!(export(&heavy, Target::Tsp).unwrap().notes[0].contains("32-bit"));
}
