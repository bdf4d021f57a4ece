//! What to generate.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{Cost, Error, Instance, Problem, Result};

const MAX_RANDOM_SIZE: usize = 1_000_000;
/// Families and weighted graphs are written as full matrices.
const MAX_MATRIX_SIZE: usize = 1000;
const MAX_C: Cost = 10_000_000;

/// The generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[non_exhaustive]
pub enum Kind {
    /// Points spread evenly over a square.
    Euclidean,
    /// Points in clusters.
    Clustered,
    /// A 2-edge-connected graph, for kgptsp.
    Graphic,
    /// Hoogeveen's walk over the optimum tends to 5/3 (mdthpp).
    SquareChain,
    /// Hoogeveen's walk over the optimum tends to 3/2 (gmdhpp).
    FlatStar,
    /// The optimum over clp tends to 3/2 (mdthpp).
    OppositeEnds,
    /// The optimum over clp tends to 4/3 (a closed tour).
    ThreePaths,
    /// Hoogeveen's cost over the optimum tends to 2 (gmdhpp).
    DepotStar,
    /// The optimum over clp grows with c, without limit (gmdhpp).
    FarDestination,
    /// The k-path paper's reduction from Hamiltonian path, on a random graph (kgptsp).
    HardnessGadget,
    /// A weighted cubic graph with long chains for edges: random, with a large gap.
    Subdivided,
    /// The cost of paper over the optimum tends to 2 (gmdhpp).
    Comb,
    /// The optimum over lagrangian tends to 2 (mdthpp).
    EvenBridge,
    /// The cost of paper over the optimum tends to 2 (mdthpp).
    UnevenBridge,
    /// The cost of one-matching over the optimum tends to 2 - 1/(2k + 1), with k = n/3 (mdthpp).
    SpokedCycle,
    /// The largest gap known for n destinations and one path; it tends to 3/2 (mdthpp).
    TwoSides,
    /// The largest gap known for n destinations and two paths; it tends to 2 (mdthpp).
    BareBridge,
    /// The largest gap to lagrangian known for n >= 7 destinations; it tends to 4/3 (gmdhpp).
    Outposts,
    /// The walk of one-matching over the optimum tends to 14/9, with k = n/6 (gmdhpp).
    Ring,
}

impl Kind {
    /// Whether the generator takes a seed. The others have one instance for each size.
    pub fn is_random(self) -> bool {
        use Kind::*;
        matches!(self, Euclidean | Clustered | Graphic | HardnessGadget | Subdivided)
    }

    /// The constant that a family approaches as n and c grow.
    pub fn limit(self) -> Option<f64> {
        match self {
            Self::SquareChain => Some(5.0 / 3.0),
            Self::FlatStar | Self::OppositeEnds | Self::TwoSides => Some(1.5),
            Self::Ring => Some(14.0 / 9.0),
            Self::ThreePaths | Self::Outposts => Some(4.0 / 3.0),
            Self::DepotStar | Self::Comb | Self::SpokedCycle => Some(2.0),
            Self::EvenBridge | Self::UnevenBridge | Self::BareBridge => Some(2.0),
            _ => None,
        }
    }
}

/// Where depots and terminals stand among random points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[non_exhaustive]
pub enum Placement {
    /// Drawn like the destinations.
    Random,
    /// Near the centre.
    Central,
    /// On the border of the square.
    Rim,
    /// Depots on the left side, terminals on the right.
    #[value(alias = "opposite-sides")]
    #[serde(alias = "opposite-sides")]
    Opposite,
}

/// The shapes of 2-edge-connected graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[non_exhaustive]
pub enum GraphKind {
    /// A cycle, and then paths between random vertices, most often those where others end.
    Ears,
    /// Random, with three edges at every vertex. n must be even.
    Cubic,
    /// A cubic graph on about a third of the vertices, with the rest placed on its edges.
    SubdividedCubic,
    /// Two vertices joined by about sqrt(n) paths of random lengths.
    Theta,
    /// A grid that is nearly square. Its last row may be short.
    Grid,
    /// A random tree, with random edges added until there is no bridge.
    #[value(alias = "sparse-random")]
    #[serde(alias = "sparse-random")]
    Sparse,
}

/// A request to [`generate`](super::generate). A field that is `None` takes its default.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spec {
    /// The generator.
    pub kind: Kind,
    /// For points: `mdthpp`, or `gmdhpp` if `salesmen` is given. So too for `subdivided`, which
    /// is a closed tour if this, `k` and `salesmen` are all `None`. Other kinds have one problem.
    pub problem: Option<Problem>,
    /// The number of destinations. A family gives its smallest member with at least that many.
    pub n: usize,
    /// The number of depots (2), or of walks in a graph (1; 2 in the gadget).
    pub k: Option<usize>,
    /// p in `gmdhpp` (k).
    pub salesmen: Option<usize>,
    /// Seeds the random kinds.
    pub seed: u64,
    /// Where depots and terminals stand (at random).
    pub placement: Option<Placement>,
    /// The shape of the graph (ears).
    pub graph: Option<GraphKind>,
    /// The numbers of edges from which each ear draws its length (2 and 3).
    pub ear_lengths: Option<Vec<usize>>,
    /// The cost parameter of a family or of `subdivided` (100; 1000 for `far-destination`,
    /// `comb` and `spoked-cycle`).
    pub c: Option<Cost>,
}

impl Spec {
    /// `n` destinations from `kind`, with seed 1 and every default.
    pub fn new(kind: Kind, n: usize) -> Self {
        Self {
            kind,
            problem: None,
            n,
            k: None,
            salesmen: None,
            seed: 1,
            placement: None,
            graph: None,
            ear_lengths: None,
            c: None,
        }
    }

    /// Refuses sizes out of range, and options that would have no effect.
    pub(super) fn check(&self) -> Result<()> {
        use Kind::*;
        let kind = self.kind;
        let most =
            if kind.is_random() && kind != Subdivided { MAX_RANDOM_SIZE } else { MAX_MATRIX_SIZE };
        for (name, size) in [("n", Some(self.n)), ("k", self.k), ("salesmen", self.salesmen)] {
            if let Some(size) = size.filter(|size| !(1..=most).contains(size)) {
                return refuse(format!("{kind} takes {name} from 1 to {most}, not {size}"));
            }
        }
        if let Some(c) = self.c.filter(|c| !(1..=MAX_C).contains(c)) {
            return refuse(format!("c must be from 1 to {MAX_C}, not {c}"));
        }
        let is_graph = matches!(kind, Graphic | HardnessGadget);
        let has_points = matches!(kind, Euclidean | Clustered);
        let has_c = !is_graph
            && !has_points
            && !matches!(kind, OppositeEnds | ThreePaths | TwoSides | BareBridge | Outposts);
        for (option, is_given, applies) in [
            ("placement", self.placement.is_some(), has_points),
            ("kind of graph", self.graph.is_some(), is_graph),
            ("ear lengths", self.ear_lengths.is_some(), is_graph),
            ("cost parameter c", self.c.is_some(), has_c),
        ] {
            if is_given && !applies {
                return refuse(format!("{kind} takes no {option}"));
            }
        }
        match (&self.ear_lengths, self.graph) {
            (Some(_), Some(graph)) if graph != GraphKind::Ears => {
                refuse(format!("a {graph} graph takes no ear lengths"))
            }
            (Some(lengths), _) if lengths.contains(&0) || lengths.iter().all(|&l| l < 2) => {
                refuse("ear lengths must be at least 1, and one of them at least 2".into())
            }
            _ => Ok(()),
        }
    }

    /// Refuses a problem or a count that the kind has fixed otherwise.
    pub(super) fn check_against(&self, instance: &Instance) -> Result<()> {
        let (kind, problem) = (self.kind, instance.problem());
        if let Some(asked) = self.problem.filter(|&asked| asked != problem) {
            return refuse(format!("{kind} makes {problem} instances, not {asked}"));
        }
        for (name, asked, fixed) in
            [("k", self.k, instance.k()), ("salesmen", self.salesmen, instance.salesmen())]
        {
            if let Some(asked) = asked.filter(|&asked| asked != fixed) {
                return refuse(format!(
                    "this {kind} instance of {problem} has {name} = {fixed}, not {asked}"
                ));
            }
        }
        Ok(())
    }

    /// A name that differs whenever the instance does.
    pub(super) fn name_of(&self, instance: &Instance) -> String {
        let is_random = self.kind.is_random();
        let poses_any = matches!(self.kind, Kind::Euclidean | Kind::Clustered | Kind::Subdivided);
        let problem =
            if instance.is_closed_tour() { "tour".into() } else { instance.problem().to_string() };
        let has_p = poses_any && instance.problem().has_idle_depots();
        let parts = [
            poses_any.then_some(problem),
            Some(self.kind.to_string()),
            self.placement.filter(|&at| at != Placement::Random).map(|at| at.to_string()),
            self.graph.filter(|&graph| graph != GraphKind::Ears).map(|graph| graph.to_string()),
            self.ear_lengths.as_ref().map(|lengths| format!("ears{}", lengths.iter().join("_"))),
            Some(format!("n{}", instance.n())),
            is_random.then(|| format!("k{}", instance.k())),
            has_p.then(|| format!("p{}", instance.salesmen())),
            self.c.map(|c| format!("c{c}")),
            is_random.then(|| format!("s{}", self.seed)),
        ];
        parts.into_iter().flatten().join("-")
    }
}

pub(super) fn refuse<T>(cause: String) -> Result<T> {
    Err(Error::Input(cause))
}
