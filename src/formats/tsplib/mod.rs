//! The TSPLIB family: TSPLIB itself, VRPLIB, and the native format, which extends them.

mod costs;
mod document;
mod read;
mod write;

pub(super) use document::Document;
pub(super) use read::read;
pub use write::write_instance;
pub(super) use write::write_matrix;

use crate::Distance;

/// Each `EDGE_WEIGHT_TYPE` that is a rule on points, with its number of coordinates.
/// The last two are not in TSPLIB.
const RULES: [(&str, Distance, usize); 11] = [
    ("EUC_2D", Distance::Rounded, 2),
    ("EUC_3D", Distance::Rounded, 3),
    ("CEIL_2D", Distance::Ceiling, 2),
    ("MAN_2D", Distance::Manhattan, 2),
    ("MAN_3D", Distance::Manhattan, 3),
    ("MAX_2D", Distance::Maximum, 2),
    ("MAX_3D", Distance::Maximum, 3),
    ("ATT", Distance::Att, 2),
    ("GEO", Distance::Geo, 2),
    ("CEIL_3D", Distance::Ceiling, 3),
    ("GREAT_CIRCLE", Distance::GreatCircle, 2),
];

/// The newest `FORMAT_VERSION` of the native format. A file without one has version 1.
const FORMAT_VERSION: usize = 1;
