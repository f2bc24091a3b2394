//! What the uses of a `this` show of the object that its author had in mind.

use swc_core::common::Span;

use super::given_this::Given;
use crate::known::names::{
    COMPONENT_MEMBERS, EVENT_TARGET_MEMBERS, GLOBAL_MEMBERS, GLOBAL_OBJECTS, TIMER_MEMBERS,
};
use crate::semantic::objects::{Handover, ObjectModel, Path, ThisScopeId, ThisUse, UseKind};

/// The uses of one function's `this`, and the object that it may have meant.
pub(super) struct Intent<'a> {
    pub model: &'a ObjectModel,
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

    /// The same, for a member that no emitter or element is likely to have too.
    pub fn distinctive_member(&self) -> Option<&'a ThisUse> {
        self.find_member(|name| self.defines(name) && !EVENT_TARGET_MEMBERS.contains(name))
    }

    /// A use that makes sense for the `this` that the callee really gives.
    pub fn deliberate_use(&self, given: Given, handover: Option<&Handover>) -> Option<Span> {
        let is_timer = given == Given::Timer;
        let timer = handover.and_then(|it| it.result.as_ref());
        let is_of_timer = |name| {
            TIMER_MEMBERS.contains(name)
                || timer.is_some_and(|timer| self.model.defines(timer, name, None))
        };
        let mut uses = self.model[self.function].uses.iter();
        let found = uses.find(|it| match &it.kind {
            UseKind::Probed => true,
            UseKind::Cleared | UseKind::Compared => is_timer,
            UseKind::Wrapped => matches!(given, Given::LikelyNothing | Given::EventTarget),
            UseKind::Whole => false,
            UseKind::Read(name) | UseKind::Write(name) => {
                (is_global_member(self.model, name) || (is_timer && is_of_timer(name)))
                    && !self.knows(name)
            }
        });
        found.map(|it| it.span)
    }

    fn find_member(&self, test: impl Fn(&str) -> bool) -> Option<&'a ThisUse> {
        let mut uses = self.model[self.function].uses.iter();
        uses.find(|it| it.member().is_some_and(&test))
    }

    fn knows(&self, name: &str) -> bool {
        // Other code that reads `this.JSON` means the global object too.
        let is_builtin = name.starts_with(char::is_uppercase) && GLOBAL_MEMBERS.contains(name);
        self.defines(name)
            || (!is_builtin && self.model.knows(self.object, name, Some(self.function)))
    }

    fn defines(&self, name: &str) -> bool {
        let defines = |name| self.model.defines(self.object, name, Some(self.function));
        defines(name) || (COMPONENT_MEMBERS.contains(name) && defines("render"))
    }
}

/// Whether the global object has this member, from the platform or from the file.
pub(super) fn is_global_member(model: &ObjectModel, name: &str) -> bool {
    GLOBAL_MEMBERS.contains(name)
        || (GLOBAL_OBJECTS.iter()).any(|it| model.defines(&Path::global(it), name, None))
}

/// What `this` is in a function that gets it from this callee, for a sentence.
pub(super) fn given_in_words(given: Given, handover: Option<&Handover>) -> String {
    let callee = match handover.map(|it| it.callee.name()) {
        Some("") | None => "the callee".to_owned(),
        Some(name) => format!("`{name}`"),
    };
    match given {
        Given::Timer => "the timer (in a browser, the window)".to_owned(),
        Given::Nothing | Given::LikelyNothing => {
            "`undefined` (in sloppy mode, the global object)".to_owned()
        }
        Given::EventTarget => "the event's emitter or element".to_owned(),
        Given::LibraryObject | Given::Unknown => format!("whatever {callee} gives it"),
    }
}
