//! Seeded random instances, and the families that reach the constants.
