//! Experiments: their files, plans, runs and stored results.
