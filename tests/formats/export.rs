//! An export has the optimum of its instance, and its tours turn back into routes.

use std::process::Command;

use itertools::Itertools;
use pathlab::formats::{Exported, Target, export, export_to_fit};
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
    all.extend(
        ["--depots 1 --terminals 1 --salesmen 2", "--depots 2,2", "--depots 1,2 --terminals 2,1"]
            .map(|line| posed(lopsided, line)),
    );
    all.push(load(&EXPLICIT.replace("TSP", "HPP")));
    all.push(posed("a b 2\nb c 3\nc d 4\nb e 9\n", "--depots c --destinations a,d"));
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

fn weights(text: &str) -> Vec<Vec<Cost>> {
    let rows = text.lines().skip_while(|line| *line != "EDGE_WEIGHT_SECTION").skip(1);
    let rows = rows.take_while(|line| *line != "EOF");
    rows.map(|row| row.split(' ').map(|w| w.parse().unwrap()).collect()).collect()
}

/// The optimum exactly, or but for the rounding of each step if the costs were coarsened.
#[track_caller]
fn assert_is_length(length: Cost, scale: f64, instance: &Instance) {
    let divisor = (instance.sites().scale() / scale).round() as Cost;
    let error = (length * divisor - optimal(instance).cost()).abs();
    assert!(error <= divisor / 2 * instance.vertex_count() as Cost, "{length} at {scale}");
}

fn tour_file(nodes: impl IntoIterator<Item = usize>) -> String {
    format!("TOUR_SECTION\n{}\n-1\n", nodes.into_iter().map(|node| node + 1).join("\n"))
}

#[test]
fn the_best_asymmetric_tour_is_an_optimal_solution() {
    for (instance, write) in
        small_instances().into_iter().cartesian_product([export, export_to_fit])
    {
        let Exported { text, scale, .. } = write(&instance, Target::Atsp).unwrap();
        let weights = weights(&text);
        let tours =
            (1..weights.len()).permutations(weights.len() - 1).map(|rest| [rest, vec![0]].concat());
        let length = |tour: &Vec<usize>| {
            (0..tour.len()).map(|i| weights[tour[i]][tour[(i + 1) % tour.len()]]).sum::<Cost>()
        };
        let best = tours.min_set_by_key(length);
        let optimum = optimal(&instance).cost();
        assert_is_length(length(&best[0]), scale, &instance);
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
    let instances = small_instances().into_iter().chain(larger);
    for (instance, write) in instances.cartesian_product([export, export_to_fit]) {
        let exported = write(&instance, Target::Tsp).unwrap();
        let (best, optimum) = (optimal(&load(&exported.text)), optimal(&instance).cost());
        assert_is_length(best.cost() - exported.offset, exported.scale, &instance);
        let tour = best.routes()[0].split_last().unwrap().1;
        let backwards_from_concorde = format!("{}\n{}\n", tour.len(), tour.iter().rev().join(" "));
        for text in [tour_file(tour.iter().copied()), backwards_from_concorde] {
            assert_eq!(check(&instance, &routes_in(&text, &instance).unwrap()).unwrap(), optimum);
        }
    }
}

#[test]
fn only_an_export_to_fit_coarsens_real_costs() {
    let instance = load("id,x,y\n3,0,0\n1,5,1\n4,2,7\n2,9,9\n");
    let own = instance.sites().scale();
    for target in [Target::Atsp, Target::Tsp] {
        assert_eq!(export(&instance, target).unwrap().scale, own);
        assert!(export_to_fit(&instance, target).unwrap().scale < own);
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
    let [model, answer, report] =
        ["model", "answer", "report"].map(|name| folder.path().join(name));
    for instance in small_instances() {
        for (target, flag) in [(Target::Lp, "--lp"), (Target::Mps, "--freemps")] {
            std::fs::write(&model, export(&instance, target).unwrap().text).unwrap();
            let run = Command::new("glpsol")
                .arg(flag)
                .arg(&model)
                .arg("-o")
                .arg(&report)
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
            let routes = routes_in(&std::fs::read_to_string(&report).unwrap(), &instance).unwrap();
            assert_eq!(check(&instance, &routes).unwrap(), optimal(&instance).cost());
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
    assert!(export_to_fit(&heavy, Target::Tsp).unwrap().notes[0].contains("32-bit"));
}

#[test]
fn concorde_and_lkh_can_take_what_has_real_costs_or_few_nodes() {
    let hundred = sample("faults/hundred-points.csv");
    for (text, line) in [
        (&hundred[..], ""),
        (&hundred, "--depots p0 --terminals p0 --salesmen 3"),
        (&sample("faults/few-places.csv"), ""),
        (&sample("faults/few-places.csv"), "--depots a --destinations b,c"),
        (&sample("inputs/geom.tsp"), ""),
        ("0 5\n5 0\n", ""),
        ("0 1 9000000000 1\n1 0 1 2\n9000000000 1 0 1\n1 2 1 0\n", ""),
    ] {
        let instance = posed(text, line);
        let Exported { text, offset, scale, notes, .. } =
            export_to_fit(&instance, Target::Tsp).unwrap();
        let weights = weights(&text);
        let heaviest = *weights.iter().flatten().max().unwrap();
        assert!(weights.len() >= 10 || weights.len() >= 3 && heaviest < 32_768, "{text}");
        assert!(200 * heaviest < 1 << 31);
        let best = optimum(&instance);
        assert!(offset as f64 + best * scale < 2_f64.powi(31));
        assert_eq!(notes.len(), usize::from(scale != instance.sites().scale()), "{notes:?}");
        if weights.len() == 10 {
            let tour = optimal(&load(&text));
            assert!(((tour.cost() - offset) as f64 / scale - best).abs() < 1e-5 * best);
            let routes = routes_in(&tour_file(tour.routes()[0][..10].to_vec()), &instance).unwrap();
            assert_eq!(check(&instance, &routes).unwrap(), optimal(&instance).cost());
        }
    }
}

#[test]
fn whole_costs_are_kept_and_the_solver_that_cannot_take_them_is_named() {
    let row = |v: i64| format!("{v} {} {}\n", v * 9000, v * v % 7);
    let points: String = (1..=500).map(row).collect();
    let text = format!("DIMENSION: 500\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{points}");
    let exported = export_to_fit(&posed(&text, "--depots 1"), Target::Tsp).unwrap();
    assert_eq!(exported.scale, 1.0);
    assert!(exported.notes[0].contains("Concorde") && !exported.notes[0].contains("LKH"));
}
