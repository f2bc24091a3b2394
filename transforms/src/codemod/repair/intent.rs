//! What the uses of a `this` show of the object that its author had in mind.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::Span;

use super::given_object::{Caller, Given, GivenObject};
use super::objects::{Handover, ObjectModel, ThisScopeId, ThisUse, UseKind};
use crate::known::members;
use crate::known::names::GLOBAL_OBJECTS;
use crate::semantic::Facts;
use crate::semantic::path::Path;

/// What the file shows of the global object.
pub(super) struct Globals {
    /// Its members that the file names: as `window.name`, or as a variable that may be one.
    named: FxHashSet<Atom>,
    /// One of them is used and never set by name, but is a string that `this[key]` could have set.
    may_be_set_by_key: bool,
}

impl Globals {
    pub fn of(model: &ObjectModel, facts: &Facts, is_script: bool) -> Self {
        let read = GLOBAL_OBJECTS
            .iter()
            .filter_map(|it| model.members_read(it));
        let undeclared = facts.references.iter().filter(|it| it.binding.is_none());
        let mut named: FxHashSet<_> = (read.flatten().chain(undeclared.map(|it| &it.name)))
            .cloned()
            .collect();
        let may_be_set_by_key = named.iter().any(|it| {
            let is_of_loader = matches!(&**it, "exports" | "module" | "require" | "undefined");
            model.possible_keys.contains(it) && !is_of_loader && !is_global_member(model, it)
        });
        let shared = (facts.references.iter())
            .filter(|it| is_script && it.binding.is_some_and(|it| facts[it].is_exposed));
        named.extend(shared.map(|it| it.name.clone()));
        Self {
            named,
            may_be_set_by_key,
        }
    }

    pub fn has(&self, model: &ObjectModel, name: &Atom) -> bool {
        is_global_member(model, name) || self.named.contains(name)
    }
}

/// The uses of one function's `this`, and the object that it may have meant.
pub(super) struct Intent<'a> {
    pub model: &'a ObjectModel,
    pub globals: &'a Globals,
    pub function: ThisScopeId,
    pub object: &'a Path,
}

impl<'a> Intent<'a> {
    /// A use of a member that the object's other code defines or reads.
    pub fn known_member(&self) -> Option<&'a ThisUse> {
        self.find_member(|name| self.knows(name))
    }

    /// A use of a member that the object's other code defines.
    pub fn defined_member(&self) -> Option<&'a ThisUse> {
        self.find_member(|name| self.defines(name))
    }

    /// A use of a member that the object has, and `given` lacks.
    pub fn member_lacking_in(&self, given: &GivenObject) -> Option<&'a ThisUse> {
        let model = self.model;
        // With a member that neither is known to have, `given` is something that we do not know.
        let is_foreign = |it: &ThisUse| matches!(&it.kind, UseKind::Read(name) if !self.knows(name) && !given.has(model, name));
        let is_unknown =
            given.is_open && !model.has_unseen_members(self.object) && self.uses().any(is_foreign);
        let parameters = model.parameters.get(&model[self.function].span.lo);
        let is_item_meant = given.is_item && parameters.is_none_or(|it| it.len() < 2);
        if is_unknown || is_item_meant || given.is(model, self.object) {
            return None;
        }
        self.find_member(|name| {
            (self.defines(name) || (!given.is_open && self.knows(name)))
                && !given.has(model, name)
                && !model[self.function]
                    .scratch_members
                    .iter()
                    .any(|it| it == name)
                && !(model.other_owners(self.object, name)).any(|it| given.may_be(model, it))
        })
    }

    /// Whether the function is written to work without a `this`.
    pub fn is_guarded(&self) -> bool {
        self.uses().any(|it| it.kind == UseKind::Probed)
    }

    /// Whether a `this` that names no member of the object may be meant as the global object.
    pub fn may_mean_global(&self, home: ThisScopeId) -> bool {
        let model = self.model;
        if self.uses().any(|it| it.member().is_some()) {
            return false;
        }
        // An instance is there to be given members. A plain object has to show that it is.
        let read = model.members_read(self.object.name());
        let is_meant = self.object.is_prototype()
            || !model[home].uses.is_empty()
            || read.is_some_and(|it| it.iter().take(64).any(|name| !self.defines(name)));
        !is_meant
            || (self.globals.may_be_set_by_key && self.uses().any(|it| it.kind == UseKind::Indexed))
    }

    /// A use that makes sense for the `this` that the callee really gives.
    pub fn deliberate_use(&self, given: &Given, handover: Option<&Handover>) -> Option<Span> {
        let model = self.model;
        let timer = handover.and_then(|it| it.result.as_ref());
        let is_of_timer = |name| {
            members::TIMER.contains(name) || timer.is_some_and(|it| model.defines(it, name, None))
        };
        let is_global = |name| self.globals.has(model, name);
        let found = self.uses().find(|it| match (&it.kind, given) {
            (UseKind::Probed, _) | (UseKind::Cleared | UseKind::Compared, Given::Timer) => true,
            (UseKind::Read(name) | UseKind::Write(name), _) if self.knows(name) => false,
            (UseKind::Read(name) | UseKind::Write(name), Given::Object(it)) => it.has(model, name),
            (UseKind::Read(name) | UseKind::Write(name), _) => {
                is_global(name) || (matches!(given, Given::Timer) && is_of_timer(name))
            }
            (UseKind::Wrapped, Given::LikelyNothing(caller)) => {
                matches!(caller, Caller::Each | Caller::List)
            }
            (UseKind::Wrapped | UseKind::Whole | UseKind::Compared, Given::Object(it)) => {
                it.is_element
            }
            _ => false,
        });
        found.map(|it| it.span)
    }

    pub fn uses(&self) -> impl Iterator<Item = &'a ThisUse> + use<'a> {
        self.model[self.function].distinct_uses.iter()
    }

    pub fn find_member(&self, test: impl Fn(&str) -> bool) -> Option<&'a ThisUse> {
        self.uses().find(|it| it.member().is_some_and(&test))
    }

    pub fn knows(&self, name: &str) -> bool {
        // Other code that reads `this.JSON` means the global object too.
        self.defines(name)
            || (!members::GLOBAL_CLASSES.contains(name)
                && self.model.knows(self.object, name, Some(self.function)))
    }

    fn defines(&self, name: &str) -> bool {
        let defines = |name| self.model.defines(self.object, name, Some(self.function));
        let may_inherit = || self.model.has_unseen_members(self.object) || defines("render");
        defines(name) || (members::INHERITED.contains(name) && may_inherit())
    }
}

/// Whether the global object has this member, from the platform or from the file.
pub(super) fn is_global_member(model: &ObjectModel, name: &str) -> bool {
    members::GLOBAL.contains(name)
        || members::GLOBAL_CLASSES.contains(name)
        || (GLOBAL_OBJECTS.iter()).any(|it| model.defines(&Path::global(it), name, None))
}
