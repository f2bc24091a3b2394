//! The object that a listener or a request's callback gets as `this`, and the members it may have.

use swc_core::atoms::Atom;

use super::objects::{Handover, ObjectModel};
use crate::known::members::{
    AJAX_SETTINGS, ELEMENT, EMITTER, FASTIFY, OBJECT, OBSERVER, REQUEST, SPECIAL_ELEMENT,
    is_element_event, is_user_event,
};
use crate::known::names::Names;
use crate::known::{self, Owner, Row};
use crate::semantic::path::{Path, Root, Step};

#[derive(Clone)]
pub(super) enum Given {
    /// No object: `undefined`, or the global object in sloppy code.
    Nothing,
    /// The same, but it takes a use of the enclosing object's members to be sure of a fault.
    LikelyNothing(Caller),
    /// Node's timer object, or the window.
    Timer,
    /// An object of which we know roughly what it has.
    Object(GivenObject),
    /// An object that has the method as its own, and none of the members that this uses.
    Stranger,
    /// An object that the callee chooses, forwards or is told to use.
    Supplied,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Caller {
    /// A method such as `map`, of an array or perhaps of a jQuery selection.
    List,
    /// An `each`, which in many libraries gives the item as `this`.
    Each,
    /// The `then` of a promise, or perhaps of a test runner's chain of commands.
    Promise,
    /// The router of Express or Koa. Koa 1 gives a generator its context.
    Route,
    /// Code that may be content with the global object.
    Plain,
}

impl Given {
    pub fn is_no_object(&self) -> bool {
        matches!(self, Self::Nothing | Self::LikelyNothing(_) | Self::Timer)
    }

    /// For a sentence: "`this` is …".
    pub fn in_words(&self) -> &'static str {
        match self {
            Self::Nothing | Self::LikelyNothing(_) => {
                "`undefined` (in sloppy mode, the global object)"
            }
            Self::Timer => "the timer (in a browser, the window)",
            Self::Object(object) => object.words,
            Self::Stranger => "the other object that it is called on",
            Self::Supplied | Self::Unknown => "whatever the callee gives it",
        }
    }
}

const REQUEST_CLASSES: Names =
    Names("EventSource FileReader WebSocket Worker XDomainRequest XMLHttpRequest");

/// Node's modules that make emitters.
const EMITTER_MODULES: Names =
    Names("child_process cluster dgram events fs http https net process readline stream tls zlib");

#[derive(Clone)]
pub(super) struct GivenObject {
    /// The object, where the code names it.
    path: Option<Path>,
    members: &'static [Names],
    /// It may be of a class that we cannot see, with any members.
    pub is_open: bool,
    pub is_element: bool,
    /// It is also the second argument, so a function without that parameter means it by `this`.
    pub is_item: bool,
    /// For a sentence: "`this` is …".
    pub words: &'static str,
}

impl GivenObject {
    /// For a callback of a selection's method.
    pub fn element(handover: &Handover) -> Given {
        let members: &[Names] = match is_for_user_event(handover) {
            true => &[ELEMENT],
            false => &[ELEMENT, SPECIAL_ELEMENT],
        };
        Given::Object(Self {
            is_element: true,
            ..Self::new(None, members, "the element")
        })
    }

    pub fn ajax_settings(path: Option<Path>) -> Given {
        Given::Object(Self::new(path, &[AJAX_SETTINGS], "the request's settings"))
    }

    pub fn fastify() -> Given {
        Given::Object(Self::new(None, &[FASTIFY], "the Fastify server"))
    }

    pub fn observer() -> Given {
        Given::Object(Self::new(None, &[OBSERVER], "the observer"))
    }

    /// What `$.each(list, f)` and `$(list).each(f)` give.
    pub fn item() -> Given {
        Given::Object(Self {
            is_open: true,
            is_element: true,
            is_item: true,
            ..Self::new(None, &[ELEMENT, SPECIAL_ELEMENT], "the item")
        })
    }

    /// For `target.onload = f`.
    pub fn of_handler(model: &ObjectModel, handover: &Handover) -> Given {
        (handover.callee.split()).map_or(Given::Unknown, |it| {
            Self::event_target(model, handover, it.0)
        })
    }

    /// For `target.on("name", f)` and its like.
    pub fn of_listener(model: &ObjectModel, handover: &Handover, row: &Row) -> Given {
        let is_of_dom = matches!(row.name, "addEventListener" | "attachEvent");
        let emitter = |path| Self::new(path, &[EMITTER], "the emitter");
        let target = match listened_to(&handover.callee) {
            _ if row.owner == Owner::Node => return Given::Object(emitter(None)),
            // Backbone and others take a context after the listener, and the DOM its options.
            _ if !handover.is_last && !is_of_dom => return Given::Supplied,
            None if is_of_dom => return Self::element(handover),
            None => return Given::Unknown,
            Some(target) if is_of_dom => return Self::event_target(model, handover, target),
            Some(target) => target,
        };
        let origins = model.origins(&target);
        let is_of_node = |it: &Path| {
            matches!(it.root, Root::Module(_) | Root::Global(_))
                && EMITTER_MODULES.contains(it.root_name())
        };
        if origins.iter().any(Path::is_selection) {
            return Self::element(handover);
        } else if origins.iter().any(is_of_node) {
            return Given::Object(emitter(Some(target)));
        } else if origins.iter().any(|it| is_of_unseen_class(model, it)) {
            return Given::Unknown;
        }
        let is_element = handover.label.as_deref().is_none_or(is_element_event);
        Given::Object(Self {
            members: if is_element {
                &[EMITTER, ELEMENT, SPECIAL_ELEMENT]
            } else {
                &[EMITTER]
            },
            is_open: true,
            is_element,
            ..emitter(Some(target))
        })
    }

    /// Whether this is `object` itself, under that name.
    pub fn is(&self, model: &ObjectModel, object: &Path) -> bool {
        self.path
            .as_ref()
            .is_some_and(|it| it == object || model.resolve(it) == *object)
    }

    /// Whether this may be `other` under another name.
    pub fn may_be(&self, model: &ObjectModel, other: &Path) -> bool {
        let listens = ["addEventListener", "addListener", "on"]
            .iter()
            .any(|it| model.defines(other, it, None));
        match model.literals.get(other) {
            _ if listens => true,
            _ if other.is_prototype() => self.is_open || model.has_unseen_members(other),
            // Its members may be copied into something, as by `Object.assign`.
            Some(callee) => {
                (callee.as_ref()).is_some_and(|it| matches!(it.name(), "assign" | "extend"))
            }
            None => true,
        }
    }

    /// Whether its kind has this member, or the file shows that it has.
    pub fn has(&self, model: &ObjectModel, name: &str) -> bool {
        let is_shown = |path: &Path| {
            (model.members_read(path.name())).is_some_and(|it| it.contains(&Atom::from(name)))
                || model.defines(path, name, None)
                || model.knows(&model.resolve(path), name, None)
        };
        let is_handler = name
            .strip_prefix("on")
            .is_some_and(|it| it.starts_with(char::is_lowercase));
        is_handler
            || (self.members.iter().chain([&OBJECT])).any(|it| it.contains(name))
            || self.path.as_ref().is_some_and(is_shown)
    }

    fn new(path: Option<Path>, members: &'static [Names], words: &'static str) -> Self {
        Self {
            path,
            members,
            is_open: false,
            is_element: false,
            is_item: false,
            words,
        }
    }

    fn event_target(model: &ObjectModel, handover: &Handover, target: Path) -> Given {
        let is_request = |it: &Path| {
            it.steps.last() == Some(&Step::New)
                && REQUEST_CLASSES.contains(it.prefix(it.steps.len() - 1).name())
        };
        let is_request = model.origins(&target).iter().any(is_request);
        let members: &[Names] = match () {
            () if is_request => &[REQUEST],
            () if is_for_user_event(handover) => &[ELEMENT],
            () => &[ELEMENT, SPECIAL_ELEMENT, REQUEST],
        };
        Given::Object(Self {
            is_element: !is_request,
            ..Self::new(Some(target), members, "the event's target")
        })
    }
}

/// The event is named by the first argument, or by the callee: `click(f)`, `onclick = f`.
fn is_for_user_event(handover: &Handover) -> bool {
    let callee = handover.callee.name();
    is_user_event(
        handover
            .label
            .as_deref()
            .unwrap_or(callee.trim_start_matches("on")),
    )
}

/// The `a` of `a.on(…).on(…)`.
fn listened_to(callee: &Path) -> Option<Path> {
    let (mut target, _) = callee.split()?;
    let listens = |it: &Path| it.rows().any(|it| it.owner == known::EVENTS);
    while let Some(inner) = target.callee().filter(listens) {
        target = inner.split()?.0;
    }
    Some(target)
}

/// Whether it is made with `new`, of a class that another file of the project defines.
fn is_of_unseen_class(model: &ObjectModel, path: &Path) -> bool {
    let is_of_project = matches!(&path.root, Root::Module(name) if name.starts_with('.'));
    is_of_project && model.resolve(path).is_prototype()
}
