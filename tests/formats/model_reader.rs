//! Reads back the LP and MPS files of an export and solves them with HiGHS, whose own file readers
//! are not reachable from safe Rust.

use std::collections::{BTreeMap, BTreeSet};

use highs::{HighsModelStatus, RowProblem, Sense};

#[derive(Debug, Default, PartialEq)]
pub struct Model<'a> {
    /// The coefficients other than 0 in each row. The objective is the row `cost`.
    rows: BTreeMap<&'a str, BTreeMap<&'a str, f64>>,
    /// Whether each row is an equation, and its right-hand side.
    limits: BTreeMap<&'a str, (bool, f64)>,
    binaries: BTreeSet<&'a str>,
}

impl<'a> Model<'a> {
    fn add(&mut self, row: &'a str, column: &'a str, factor: f64) {
        if factor != 0.0 {
            assert!(self.rows.entry(row).or_default().insert(column, factor).is_none());
        }
    }

    pub fn from_lp(text: &'a str) -> Self {
        let (rows, binaries) =
            text.split_once("Minimize").unwrap().1.split_once("Binaries").unwrap();
        let binaries = binaries.strip_suffix("End\n").unwrap().split_whitespace().collect();
        let mut model = Self { binaries, ..Self::default() };
        let (mut words, mut row) = (rows.split_whitespace(), "");
        while let Some(word) = words.next() {
            let mut number = || words.next().unwrap().parse::<f64>().unwrap();
            match word {
                "Subject" | "To" => {}
                "=" | "<=" => assert!(model.limits.insert(row, (word == "=", number())).is_none()),
                "+" | "-" => {
                    let factor = if word == "-" { -number() } else { number() };
                    model.add(row, words.next().unwrap(), factor);
                }
                name => row = name.strip_suffix(':').unwrap(),
            }
        }
        model
    }

    pub fn from_mps(text: &'a str) -> Self {
        let (mut model, mut section, mut is_integer) = (Self::default(), "", false);
        let mut integers = BTreeSet::new();
        for line in text.lines() {
            match (section, &line.split_whitespace().collect::<Vec<_>>()[..]) {
                (_, &[name, ..]) if !line.starts_with(' ') => section = name,
                ("ROWS", ["N", "cost"]) => {}
                ("ROWS", &[sense @ ("E" | "L"), row]) => {
                    assert!(model.limits.insert(row, (sense == "E", 0.0)).is_none())
                }
                ("COLUMNS", &[_, "'MARKER'", mark]) => is_integer = mark == "'INTORG'",
                ("COLUMNS", &[column, row, factor]) => {
                    integers.extend(is_integer.then_some(column));
                    model.add(row, column, factor.parse().unwrap());
                }
                ("RHS", &[_, row, limit]) => {
                    model.limits.get_mut(row).unwrap().1 = limit.parse().unwrap()
                }
                ("BOUNDS", &["UP", _, column, "1"]) => assert!(model.binaries.insert(column)),
                _ => panic!("{line} in {section}"),
            }
        }
        assert_eq!((section, &integers), ("ENDATA", &model.binaries));
        model
    }

    pub fn optimum(&self) -> f64 {
        let mut problem = RowProblem::new();
        let mut columns = BTreeMap::new();
        for &name in self.rows.values().flat_map(BTreeMap::keys) {
            let cost =
                self.rows.get("cost").and_then(|costs| costs.get(name)).map_or(0.0, |&cost| cost);
            columns.entry(name).or_insert_with(|| match self.binaries.contains(name) {
                true => problem.add_integer_column(cost, 0..=1),
                false => problem.add_column(cost, 0..),
            });
        }
        for (row, &(is_equation, limit)) in &self.limits {
            let terms = self.rows[row].iter().map(|(name, &factor)| (columns[name], factor));
            problem.add_row(if is_equation { limit } else { f64::NEG_INFINITY }..=limit, terms);
        }
        let mut model = problem.optimise(Sense::Minimise);
        model.set_option("mip_rel_gap", 0.0);
        // HiGHS has one pool of threads for the process, and the crate sizes it to 1.
        model.set_option("threads", 1);
        let solved = model.solve();
        assert_eq!(solved.status(), HighsModelStatus::Optimal);
        solved.objective_value()
    }
}
