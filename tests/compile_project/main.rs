//! `compile` as a project's build: the command, tsconfig.json, the newer language, modules and maps.

mod command_line;
#[path = "../support/engine.rs"]
mod engine;
mod language;
mod library;
mod modules;
mod out_file;
#[path = "../cli/project.rs"]
#[allow(dead_code)]
mod project;
mod references;
#[path = "../support/snapshots.rs"]
#[allow(dead_code)]
mod runner;
mod snapshots;
mod source_maps;
mod steps;
mod tsconfig;
