//! Lagrangian multipliers pi as exact fractions, and the papers' w(pi).

use crate::forest::{Forest, Penalties, penalised_forest};
use crate::graph::Vertex;
use crate::{Cost, Error, Instance, Result, Stop};

const LARGEST_DENOMINATOR: i64 = 1 << 30;
/// Numerators up to this survive any JSON reader.
const LARGEST_NUMERATOR: f64 = (1_u64 << 53) as f64;

/// A multiplier for each vertex's degree row: `numerators[v] / denominator`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Multipliers {
    pub(crate) numerators: Vec<i64>,
    pub(crate) denominator: i64,
}

/// An exact lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub(crate) numerator: i128,
    pub(crate) denominator: i64,
}

impl Fraction {
    /// The nearest floating-point number.
    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// The least cost that a solution can have, since costs are whole and not negative.
    pub fn rounded_up(self) -> Cost {
        let denominator = i128::from(self.denominator);
        (self.numerator + denominator - 1).div_euclid(denominator).clamp(0, Cost::MAX.into())
            as Cost
    }
}

impl Multipliers {
    pub(crate) fn zero(instance: &Instance) -> Self {
        Self { numerators: vec![0; instance.vertex_count()], denominator: 1 }
    }

    /// Refuses multipliers for which w(pi) would not be a lower bound.
    pub(super) fn validate(&self, instance: &Instance) -> Result<()> {
        let fault = if self.numerators.len() != instance.vertex_count() {
            format!(
                "there are {} multipliers for {} vertices",
                self.numerators.len(),
                instance.vertex_count()
            )
        } else if !(1..=LARGEST_DENOMINATOR).contains(&self.denominator) {
            format!("the denominator is not between 1 and {LARGEST_DENOMINATOR}")
        } else if !instance.problem().has_terminals() && self.numerators.iter().any(|&pi| pi < 0) {
            "a multiplier is negative, but the degree rows are inequalities".into()
        } else {
            return Ok(());
        };
        Err(Error::Invalid(fault))
    }

    /// c(u, v) + pi(u) + pi(v), times the denominator.
    pub(crate) fn weight(&self, instance: &Instance, u: Vertex, v: Vertex) -> i128 {
        self.penalties().weight(instance, u, v)
    }

    fn penalties(&self) -> Penalties<'_> {
        Penalties { scale: self.denominator, of_vertex: &self.numerators }
    }

    /// The forest's cost plus the sum of pi times (degree - limit).
    pub(crate) fn value_of(&self, instance: &Instance, forest: &Forest) -> Fraction {
        let weight: i128 = forest.edges.iter().map(|&(u, v)| self.weight(instance, u, v)).sum();
        let credit: i128 = instance
            .vertices()
            .map(|v| i128::from(self.numerators[v]) * instance.degree_limit(v) as i128)
            .sum();
        Fraction { numerator: weight - credit, denominator: self.denominator }
    }

    /// The papers' w(pi): the least value of any forest.
    pub(crate) fn w(&self, instance: &Instance) -> Fraction {
        Stop::without(|stop| self.w_until(instance, stop))
    }

    pub(crate) fn w_until(&self, instance: &Instance, stop: &Stop) -> Result<Fraction> {
        let forest = penalised_forest(instance, self.penalties(), stop)?;
        Ok(self.value_of(instance, &forest))
    }

    /// The fractions behind floating-point duals, if they have a common denominator of fair size.
    pub(super) fn recognise(pi: &[f64]) -> Option<Self> {
        let noise = 1e-9 + 1e-13 * largest(pi);
        let mut denominator = 1;
        for value in pi {
            let scaled = value * denominator as f64;
            denominator *= least_denominator(scaled, noise * denominator as f64);
            if denominator as f64 * noise > 1e-3 {
                return None;
            }
        }
        Some(Self::over(pi, denominator))
    }

    /// The duals to as many binary places as fit.
    pub(super) fn rounded(pi: &[f64]) -> Self {
        let room = (LARGEST_NUMERATOR / largest(pi)) as i64;
        Self::over(pi, 1 << room.clamp(1, LARGEST_DENOMINATOR).ilog2())
    }

    fn over(pi: &[f64], denominator: i64) -> Self {
        Self {
            numerators: pi.iter().map(|pi| (pi * denominator as f64).round() as i64).collect(),
            denominator,
        }
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// The denominator of the first continued-fraction convergent within `tolerance` of `value`.
pub(super) fn least_denominator(value: f64, tolerance: f64) -> i64 {
    let value = value.abs().fract();
    let (mut before, mut denominator, mut rest) = (0.0, 1.0, value);
    while (value * denominator - (value * denominator).round()).abs() > tolerance * denominator {
        rest = rest.recip();
        (before, denominator) = (denominator, rest.floor() * denominator + before);
        rest = rest.fract();
    }
    denominator as i64
}
