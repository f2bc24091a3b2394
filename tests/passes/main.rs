//! The passes of the rewriting commands, through the library.

mod bindings;
mod classes;
mod docs;
#[path = "../support/engine.rs"]
mod engine;
mod generator;
mod layout;
mod properties;
mod routes;
#[path = "../support/snapshots.rs"]
mod runner;
mod size;
mod snapshots;
mod stages;
