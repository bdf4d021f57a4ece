//! The LP's solution and the drawings, through the commands.

use serde_json::json;

use crate::commands::Folder;

/// A prism of named corners: two triangles of halves, joined by three whole edges.
const PRISM: &str =
    "from,to,km\na,b,2\nb,c,2\na,c,2\nd,e,2\ne,f,2\nd,f,2\na,d,0.5\nb,e,0.5\nc,f,0.5\n";

#[test]
fn x_is_listed_by_the_names_in_the_file_and_costs_the_bound() {
    let folder = Folder::new();
    folder.write("prism.csv", PRISM);
    let bounds = folder.json("bound prism.csv --solution", 0);
    let length = |u: &str, v: &str| {
        let road = |line: &&str| line.contains(u) && line.contains(v);
        PRISM.lines().skip(1).find(road).unwrap()[4..].parse::<f64>().unwrap()
    };
    for bound in ["clp", "lagrangian"] {
        let x: Vec<(String, String, f64)> =
            serde_json::from_value(bounds["x"][bound].clone()).unwrap();
        assert_eq!(x.iter().map(|(u, v, x)| length(u, v) * x).sum::<f64>(), 7.5);
        assert_eq!(bounds[bound], json!(7.5));
        assert_eq!(x.iter().filter(|edge| edge.2 == 0.5).count(), 6);
    }
    assert_eq!(folder.run("bound prism.csv --solution --only clp", 0).0.matches("1/2").count(), 6);
}

#[test]
fn only_what_was_asked_for_and_finished_has_an_x() {
    let folder = Folder::new();
    let listed = |line: &str| {
        folder.json(line, 0)["x"].as_object().unwrap().keys().cloned().collect::<Vec<_>>()
    };
    assert_eq!(listed("bound demo.tsp --solution"), ["clp", "lagrangian"]);
    assert_eq!(listed("bound demo.tsp --solution --only forest -o pi.json"), ["forest"]);
    assert!(folder.json("bound demo.tsp --plot x.svg", 0).get("x").is_none());
    assert!(folder.read("x.svg").contains("lagrangian = 10.5"));

    folder.run("generate euclidean -n 3000 -o large.tsp", 0);
    let stopped = folder.json("bound large.tsp --solution --plot y.svg --time-limit 0.000001", 1);
    assert_eq!(stopped["x"], json!({"clp": null, "lagrangian": null}));
    assert!(folder.run("bound demo.tsp --plot x.png", 2).1.contains("SVG"));
}

#[test]
fn steps_are_drawn_for_the_algorithms_that_have_them() {
    let folder = Folder::new();
    for (algorithm, step) in [("paper", "matching, cost"), ("double-tree", "walked twice, cost")] {
        let solved = folder.json(&format!("solve demo.tsp -a {algorithm} --plot s.svg --steps"), 0);
        let picture = folder.read("s.svg");
        assert!(
            picture.contains(step) && picture.contains(&format!("routes, cost {}", solved["cost"]))
        );
    }
    assert!(folder.run("solve demo.tsp --plot s.svg --steps", 2).1.contains("-a hoogeveen"));
    folder.run("solve demo.tsp -a hoogeveen --steps", 2);
}
