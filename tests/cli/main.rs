//! The command line and the library, used from outside: flags, reports, files and faults.

mod checked;
mod docs;
mod embedded;
mod encodings;
mod families;
#[cfg(unix)]
mod faults;
mod flags;
mod library;
mod limits;
mod linking;
mod lodash;
mod next_steps;
mod node_types;
mod out_dir;
mod project;
mod projects;
mod public_paths;
mod repair;
mod reports;
mod settings;
mod source_maps;
mod unused_imports;
#[cfg(unix)]
mod verify;
mod walking;
mod whose_files;
