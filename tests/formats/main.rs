//! Reading, writing, generating and exporting instances.

mod command;
mod common;
mod encodings;
mod export;
mod families;
mod fuzz;
mod generators;
mod graphs;
mod model_reader;
mod public_data;
mod roles;
mod round_trip;
mod solutions;
mod tables;
mod tsplib;
