//! Where the climbs start: at random, at known bad instances, or at the user's.

use itertools::Itertools;
use strum::VariantArray;

use super::candidate::{Candidate, Space};
use super::{HuntOptions, Target};
use crate::claims::all_records;
use crate::generate::{Kind, Spec, generate};
use crate::{Error, Instance, Result, Roles};

/// Every instance is solved exactly, so a search of larger ones would hardly move.
const MOST_VERTICES: usize = 100;
/// Near a given instance the optimum is often easy, and some ratios show only with many depots.
const MOST_VERTICES_GIVEN: usize = 300;

pub(super) enum Starts {
    /// At random, on this many vertices.
    Random { space: Space, vertex_count: usize, roles: Roles },
    /// At each of these in turn.
    Given(Vec<Candidate>),
}

impl Starts {
    pub(super) fn new(options: &HuntOptions) -> Result<Self> {
        let has_size =
            options.n.or(options.k).or(options.salesmen).is_some() || options.space.is_some();
        match (options.problem, options.start.is_empty()) {
            (Some(target), true) => Self::random(target, options),
            (None, true) => refuse("a hunt needs --problem, or instances in --start"),
            (None, false) if !has_size => {
                let candidate = |it: &Instance| {
                    check_size(it.vertex_count(), MOST_VERTICES_GIVEN)
                        .and_then(|()| Candidate::of(it))
                };
                options.start.iter().map(candidate).try_collect().map(Self::Given)
            }
            (_, false) => refuse(
                "--start sets the problem, its size and the space, and cannot be used with them",
            ),
        }
    }

    fn random(target: Target, options: &HuntOptions) -> Result<Self> {
        let (n, salesmen) = (options.n.unwrap_or(6), options.salesmen);
        let k = options.k.or(salesmen).unwrap_or(if target == Target::Tour { 1 } else { 2 });
        if target != Target::Gmdhpp && salesmen.is_some_and(|salesmen| salesmen != k) {
            return refuse("only gmdhpp can have fewer salesmen than k");
        }
        check_size(n.max(k), MOST_VERTICES)?;
        let depots = (0..k).collect();
        let (vertex_count, roles) = match target {
            Target::Mdthpp => {
                (n + 2 * k, Roles::Mdthpp { depots, terminals: (k + n..2 * k + n).collect() })
            }
            Target::Gmdhpp => (n + k, Roles::Gmdhpp { depots, salesmen: salesmen.unwrap_or(k) }),
            Target::Kgptsp => (n, Roles::Kgptsp { salesmen: k }),
            Target::Tour if k == 1 => (n, Roles::Tour { start: 0 }),
            Target::Tour => return refuse("a closed tour has k = 1"),
        };
        check_size(vertex_count, MOST_VERTICES)?;
        if n == 0 || vertex_count < 2 {
            return refuse("a hunt needs a destination, and at least two vertices");
        }
        let space = match (options.space, target) {
            (None | Some(Space::Graphs), Target::Kgptsp) => Space::Graphs,
            (_, Target::Kgptsp) => return refuse("kgptsp is searched among graphs only"),
            (space, _) => space.unwrap_or(Space::Metrics),
        };
        Ok(Self::Random { space, vertex_count, roles })
    }

    /// The known records, and the largest member of each family, that are instances of this search
    /// but for having fewer destinations. The largest come first.
    pub(super) fn known(&self) -> Result<Vec<Candidate>> {
        let Self::Random { space, vertex_count, roles } = self else { return Ok(Vec::new()) };
        let fitting = |instance: Instance| {
            let own = match (instance.roles().clone(), roles) {
                (own @ Roles::Tour { .. }, Roles::Tour { .. }) => own,
                (own @ Roles::Mdthpp { .. }, Roles::Mdthpp { depots, .. })
                    if instance.k() == depots.len() =>
                {
                    own
                }
                (Roles::Gmdhpp { depots: own, .. }, &Roles::Gmdhpp { ref depots, salesmen })
                    if own.len() == depots.len() =>
                {
                    Roles::Gmdhpp { depots: own, salesmen }
                }
                (Roles::Kgptsp { .. }, &Roles::Kgptsp { salesmen }) if salesmen < instance.n() => {
                    roles.clone()
                }
                _ => return None,
            };
            let posed = Instance::new("known", instance.sites().clone(), own).ok()?;
            Candidate::of(&posed)
                .ok()?
                .within(*space)
                .filter(|it| it.vertex_count() <= *vertex_count)
        };
        let largest_member = |&kind: &Kind| {
            let members =
                (1..=*vertex_count).rev().filter_map(|n| generate(&Spec::new(kind, n)).ok());
            members.filter(|it| it.size() <= *vertex_count).find_map(fitting)
        };
        let families =
            Kind::VARIANTS.iter().filter(|kind| !kind.is_random()).filter_map(largest_member);
        let known = all_records()?.into_iter().filter_map(fitting).chain(families);
        Ok(known.sorted_by_key(|it| std::cmp::Reverse(it.vertex_count())).collect())
    }
}

fn check_size(vertex_count: usize, most: usize) -> Result<()> {
    if vertex_count <= most {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "a hunt solves thousands of instances exactly, so it takes at most {most} vertices, \
         not {vertex_count}; up to about 12 destinations work best"
    )))
}

fn refuse<T>(cause: &str) -> Result<T> {
    Err(Error::Input(cause.into()))
}
