//! The graph formats.

use pathlab::formats::{Format, read_instances};

use crate::common::*;

const KITE: [(usize, usize); 4] = [(0, 1), (0, 2), (1, 2), (2, 3)];

#[test]
fn every_format_gives_the_same_graph() {
    for (text, names) in [
        (HCP, "1|2|3|4"),
        (DIMACS, "1|2|3|4"),
        (&DIMACS.to_uppercase(), "1|2|3|4"),
        (&format!("Kite\n{DIMACS}"), "1|2|3|4"),
        ("p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\ne 1 3\ne 3 1\n", "1|2|3|4"),
        (PACE, "1|2|3|4"),
        (MARKET, "1|2|3|4"),
        (&MARKET.to_uppercase(), "1|2|3|4"),
        (
            "%%MatrixMarket matrix coordinate real general\n4 4 5\n1 2 1.0\n2 3 1\n3 4 1\n1 3 1\n1 4 0\n",
            "1|2|3|4",
        ),
        (EDGES, "1|2|3|4"),
        ("My kite\n10\t20\n20\t30\n30 400\n10 030\n", "10|20|30|400"),
        ("0 1 {}\n1 2 {}\n2 3 {}\n0 2 {}\n", "0|1|2|3"),
        ("Target,Source,Type\n1,0,x\n2,1,x\n3,2,x\n2,0,x\n", "0|1|2|3"),
        ("from;to\nNew York;b\nb;c\nc;d\nNew York;c\n", "New York|b|c|d"),
        ("u,v\n1.0,2\n2,3.000e+00\n3,4\n1,3\n", "1|2|3|4"),
        ("u v\nv w\nw x\nu w\n", "u|v|w|x"),
        ("a,b\nb,c\nc,d\na,c\n", "a|b|c|d"),
        ("from,to\nw,x\nx,y\ny,z\nw,y\n", "w|x|y|z"),
        ("from,to,note\nw,x,\nx,y,\ny,z,\nw,y,\n", "w|x|y|z"),
        ("p q\nq c\nc e\np c\n", "p|q|c|e"),
        (GRAPH6, "0|1|2|3"),
        (">>graph6<<Cx", "0|1|2|3"),
        (SPARSE6, "0|1|2|3"),
    ] {
        let instance = load(text);
        assert_eq!(
            (instance.graph().unwrap().edges(), &labels(&instance)[..]),
            (&KITE[..], names),
            "{text}"
        );
    }
    assert_eq!(load("0 1\n").graph().unwrap().edges(), [(0, 1)]);
}

#[test]
fn the_example_of_the_sparse6_specification_is_decoded() {
    // Edges 0-1, 0-2, 1-2 and 5-6 on 7 vertices.
    assert_refused(":Fa@x^", 1, "4 components");
    let kept = load_with(":Fa@x^", &options(|o| o.largest_component = true)).instance;
    assert_eq!(kept.graph().unwrap().edges(), [(0, 1), (0, 2), (1, 2)]);
}

#[test]
fn graph6_agrees_with_an_independent_encoder() {
    use pathlab::generate::{Kind, Spec, generate};
    use petgraph::graph6::ToGraph6;
    for n in [3, 7, 62, 63, 64, 130] {
        let original = generate(&Spec::new(Kind::Graphic, n)).unwrap();
        let edges = original.graph().unwrap().edges();
        let code = petgraph::graph::UnGraph::<(), (), usize>::from_edges(edges).graph6_string();
        assert_eq!(load(&code).graph(), original.graph());
    }
}

#[test]
fn a_file_of_many_graphs_is_many_instances() {
    let text = "Cx\n\nBw\n:CcM\n";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("three.g6");
    std::fs::write(&path, text).unwrap();
    let all = read_instances(&path, &options(|_| ())).unwrap();
    let found: Vec<_> = all.iter().map(|one| (one.instance.name(), one.instance.n())).collect();
    assert_eq!(found, [("three-1", 4), ("three-2", 3), ("three-3", 4)]);
    assert_refused(text, 0, "holds 3 graphs");
    assert_eq!(load_with(text, &options(|o| o.index = Some(2))).instance.n(), 3);
    assert_refused_with(text, &options(|o| o.index = Some(4)), 0, "no graph 4");
}

#[test]
fn the_largest_component_keeps_its_ids() {
    let text = "p edge 7 4\ne 1 2\ne 4 5\ne 5 7\ne 7 7\n";
    assert_refused(text, 0, "4 components");
    let loaded = load_with(text, &options(|o| o.largest_component = true));
    assert_eq!(labels(&loaded.instance), "4|5|7");
    assert_eq!(loaded.instance.graph().unwrap().edges(), [(0, 1), (1, 2)]);
}

#[test]
fn one_space_far_down_among_tabs_is_a_delimiter_too() {
    let path: String = (0..300).map(|v| format!("{v}\t{}\n", v + 1)).collect();
    assert_eq!(meaning(&load(&path.replace("\n250\t", "\n250 "))), meaning(&load(&path)));
}

#[test]
fn loops_and_doubled_edges_are_counted() {
    assert_noted("1 2\n2 1\n2 3\n3 3\n1 2\n", "left out: 1 loop, 2 doubled edges");
}

#[test]
fn weights_make_roads_unless_they_are_dropped_on_request() {
    for text in [
        "source,target,weight\n1,2,1\n2,3,2.5\n",
        "a b 1\nb c 2.5\n",
        "from_stop_id;to_stop_id;travel_time\n7;8;1\n9;8;2,5\n",
        "0 1 {'weight': 1, 'kind': 'road'}\n1 2 {'weight': 2.5}\n",
        "p sp 3 2\na 1 2 1\na 2 3 2.5\n",
        "3 2\n0 1 1\n1 2 2.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1\n3 2 2.5\n",
        "0 1 inf\n1 0 2.5\ninf 2.5 0\n",
        r#"{"directed": false, "nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "links":
            [{"source": 0, "target": 1, "weight": 1}, {"weight": 2.5, "source": 1, "target": 2}]}"#,
        r#"<graphml><key id="d" for="edge" attr.name="length"><default>1</default></key><graph>
            <node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>
            <edge source="b" target="c"><data key="d">2.5</data></edge></graph></graphml>"#,
    ] {
        let roads = load(text);
        assert_eq!((costs(&roads), roads.is_closed_tour()), (vec![1.0, 3.5, 2.5], true), "{text}");
        let loaded = load_with(text, &options(|o| o.ignore_weights = true));
        assert_eq!(costs(&loaded.instance), [1.0, 2.0, 1.0]);
        assert!(loaded.notes.contains(&"left out: weights".into()), "{:?}", loaded.notes);
    }
}

#[test]
fn one_way_arcs_get_a_warning() {
    let warnings = |text: &str| load_with(text, &options(|_| ())).warnings;
    for text in [
        &sample("faults/directed.gr")[..],
        &sample("faults/directed.mtx"),
        "# Directed graph\n2 1\n2 3\n4 3\n",
        "0 0 0 0\n1 0 1 0\n0 0 0 0\n0 0 1 0\n",
        "from,to\n2,1\n2,3\n4,3\n4,5\n5,4\n",
    ] {
        assert!(warnings(text).concat().contains("3 one-way arcs such as 2 to 1"), "{text}");
    }
    assert!(warnings("from,to\nYard,Mill\nmill,Yard\n")[0].contains("two vertices"));
    for text in [DIMACS, MARKET, EDGES, "p sp 2 2\na 1 2 1\na 2 1 1\n"] {
        assert_eq!(warnings(text), [""; 0]);
    }
}

#[test]
fn a_matrix_market_array_is_a_distance_matrix() {
    let text = "%%MatrixMarket matrix array real symmetric\n3 3\n0\n3\n4\n0\n5\n0\n";
    assert_eq!(meaning(&load(text)), meaning(&load(EXPLICIT)));
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, line, cause) in [
        (&DIMACS.replace("e 1 3\n", "")[..], 2, "promises 4 edges, but 3 follow"),
        (&format!("{DIMACS}e 1 4\n"), 2, "promises 4 edges, but 5 follow"),
        (&DIMACS.replace("e 3 4", "e 3 0"), 5, "out of range"),
        (&DIMACS.replace("e 1 3", "e 1"), 6, "expected an edge"),
        (&DIMACS.replace("p edge 4 4\n", ""), 0, "no line `p edge"),
        ("p edge 4000000000 1\ne 1 2\n", 1, "more than the limit"),
        ("p cnf 2 1\n1 2 0\n", 1, "not a graph"),
        (&MARKET.replace("4 4 4", "4 5 4"), 3, "not square"),
        (&MARKET.replace("3 1\n", ""), 3, "cut off"),
        (&MARKET.replace("pattern", "complex"), 1, "not supported"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", 1, "cut off"),
        ("1 2\n2 3\n3\n", 3, "this row has 1"),
        ("u,v\n1,2\nNaN,2\n", 3, "expected a vertex id"),
        ("u,v\n1,2\n#REF!,2\n", 3, "expected a vertex id"),
        ("4 4\n1 2\n2 3\n3 4\n1 3\n", 1, "may be an edge, or count"),
        ("Cx\nI?h]@e\n", 2, "cut off"),
        ("Cx?\n", 1, "not 2"),
        (":~~~~~~~~\n", 1, "more than the limit"),
        ("&DI?AO?\n", 1, "digraph6"),
    ] {
        assert_refused(text, line, cause);
    }
    assert_refused_with(NATIVE, &options(|o| o.format = Some(Format::Graph6)), 1, "not graph6");
}
