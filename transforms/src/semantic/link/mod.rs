//! The second stage: indexes in, [`Findings`] out. It knows no pass and no syntax.
//!
//! | Step | File |
//! | --- | --- |
//! | The constraints of a group of files go into one solver, small helpers once for each call | `load`, `modules` |
//! | Calls and properties add more as it finds what they work on | `solving`, `calls`, `properties`, `language`, `operations` |
//! | A dependency is read once a candidate gets to it | `dependencies` |
//! | What is left without a value is code that is not read | `unknown`, `rows` |
//! | Computed keys meet names, and edges that may stem from merging are marked | `computed_keys`, `mixing` |
//! | Each use goes backwards along the copy edges, to the functions that can meet it | `call_uses`, `demands`, `contents`, `handed_back` |
//! | Each constructor goes forwards, to all that is done with it | `class_uses` |
//! | Import cycles, which classes are made together, and which a package exposes | `cycles`, `families`, `published` |
//! | For `repair`, whose method a read takes, and how that is called | `taken_methods` |

mod call;
mod call_uses;
mod calls;
mod class_uses;
mod computed_keys;
mod contents;
mod cycles;
mod demands;
mod dependencies;
mod families;
mod files;
mod handed_back;
mod language;
mod load;
mod member;
mod mixing;
mod model;
mod modules;
mod operations;
mod properties;
mod published;
mod rows;
mod solving;
mod taken_methods;
mod unknown;

use std::sync::Arc;

pub(crate) use self::families::{Proposal, refusals};
pub use self::families::{Proposals, settle_families, subclass_files};
pub use self::files::{Certainty, Dependency, Modules, Targets};
use self::model::Model;
pub use self::published::{blind_use, hold_classes, hold_exports, published_names};
use super::findings::{FileId, Findings};
use super::index::Index;
use super::limits::Limits;
use super::points_to::Graph;

use crate::settings::Settings;

/// What a link is for.
#[derive(Clone, Copy)]
pub struct Purpose {
    pub(crate) proven_only: bool,
    /// Whether the findings say how each function is called, as `repair` needs.
    pub(crate) minds_calls: bool,
    pub(crate) minds_length: bool,
    pub(crate) keeps_public: bool,
    pub(crate) limits: Limits,
}

impl Purpose {
    /// That of a run with these settings.
    pub fn new(settings: &Settings, minds_calls: bool) -> Self {
        Self {
            proven_only: settings.proven_only,
            minds_calls,
            minds_length: settings.minds_length(),
            keeps_public: settings.keep_public,
            limits: settings.limits,
        }
    }
}

/// The findings for each file of `group`, in its order.
///
/// A group is closed: no file outside it shares a value with one inside, unless it is a dependency.
/// The result depends on the order of the group, and on nothing else that could vary.
pub fn link(
    group: &[(FileId, Arc<Index>)],
    modules: &dyn Modules,
    purpose: Purpose,
) -> Vec<Findings> {
    let mut model = Model::solved(group, modules, purpose);
    let mut all = vec![Findings::linked(); group.len()];
    model.note_calls();
    model.connect_wrappers();
    let sources = Graph::reversed(model.solver.node_count(), model.solver.edges());
    model.note_contents(&sources);
    model.note_handed_back(&sources);

    model.find_objections(&sources, &mut all);
    model.find_class_uses(&sources, &mut all);
    model.find_exported(&sources, &mut all);
    model.find_taken_methods(&mut all);
    model.find_cycles(&mut all);
    all
}

/// The findings for a text that lies nowhere.
pub(crate) fn link_alone(index: Index, purpose: Purpose) -> Findings {
    let findings = link(&[(0, Arc::new(index))], &files::NoModules, purpose).pop();
    // Without the other files, any import of a neighbour may be part of a cycle.
    let mut findings = findings.unwrap_or_default();
    findings.cycles = None;
    findings
}

/// Whether a function of this file may get to another.
pub fn has_way_out(index: &Arc<Index>, purpose: Purpose) -> bool {
    Model::solved(&[(0, Arc::clone(index))], &files::NoModules, purpose).lets_candidate_out()
}
