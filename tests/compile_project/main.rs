//! `compile` as a project's build: the command, tsconfig.json, the newer language, modules and maps.

mod command_line;
#[path = "../support/engine.rs"]
mod engine;
mod language;
mod library;
mod modules;
#[path = "../cli/project.rs"]
#[allow(dead_code)]
mod project;
#[path = "../support/snapshots.rs"]
#[allow(dead_code)]
mod runner;
mod snapshots;
mod source_maps;
mod steps;
mod tsconfig;
