//! What `this` a callee gives to the function that it is handed.

use swc_core::atoms::Atom;

use super::path::{Path, Root, Step};
use super::survey::{CallForm, Handover, Survey, Value};
use crate::semantic::{BindingId, Facts};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Given {
    /// No object: `undefined`, or the global object in sloppy code.
    Nothing,
    /// The same if the receiver is an array; but jQuery and others have methods of this name.
    LikelyNothing,
    /// Node's timer object, or the window.
    Timer,
    /// The emitter or element.
    EventTarget,
    /// An object of a library's choosing.
    LibraryObject,
    Unknown,
}

const TIMERS: [&str; 3] = ["setTimeout", "setInterval", "setImmediate"];
const SCHEDULERS: [&str; 3] = [
    "queueMicrotask",
    "requestAnimationFrame",
    "requestIdleCallback",
];
pub(super) const GLOBAL_OBJECTS: [&str; 4] = ["window", "global", "globalThis", "self"];

/// Node's modules whose functions take a callback last, and give it no useful `this`.
const CALLBACK_MODULES: [&str; 7] = [
    "fs",
    "graceful-fs",
    "fs-extra",
    "child_process",
    "crypto",
    "dns",
    "zlib",
];

const LISTENING: [&str; 7] = [
    "addEventListener",
    "addListener",
    "attachEvent",
    "on",
    "once",
    "prependListener",
    "prependOnceListener",
];

/// Mocha's tests and hooks, which share a context.
const MOCHA_RUNNABLES: [&str; 13] = [
    "it",
    "xit",
    "specify",
    "xspecify",
    "test",
    "before",
    "beforeEach",
    "after",
    "afterEach",
    "setup",
    "teardown",
    "suiteSetup",
    "suiteTeardown",
];
const MOCHA_SUITES: [&str; 5] = ["describe", "xdescribe", "context", "xcontext", "suite"];

/// Other methods that give their callbacks a `this` on purpose.
const SUPPLYING: [&str; 25] = [
    "action",
    "addEvent",
    "animate",
    "bind",
    "blur",
    "change",
    "click",
    "delegate",
    "each",
    "fadeIn",
    "fadeOut",
    "focus",
    "hover",
    "keydown",
    "keyup",
    "listen",
    "live",
    "one",
    "parse",
    "pre",
    "ready",
    "registerHelper",
    "resize",
    "stringify",
    "submit",
];

/// Methods that only store or look for a function. Whoever takes it out may well give it a `this`.
const STORING: [&str; 6] = ["concat", "includes", "indexOf", "push", "splice", "unshift"];

/// The objects whose `then` gives its callback a `this`: Cypress, CasperJS and WebDriver clients.
const SUPPLYING_CHAINS: [&str; 4] = ["cy", "casper", "browser", "remote"];

pub(super) struct Callees<'a> {
    pub survey: &'a Survey,
    pub facts: &'a Facts,
}

impl Callees<'_> {
    pub fn given_by(&self, handover: &Handover) -> Given {
        let name = handover.callee.name();
        match handover.form {
            CallForm::JsxAttribute if is_event_attribute(name) => return Given::Nothing,
            CallForm::JsxAttribute => return Given::Unknown,
            CallForm::New if name == "Promise" && self.is_global(&handover.callee) => {
                return Given::Nothing;
            }
            CallForm::New => return Given::Unknown,
            CallForm::Call => {}
        }
        if let Some(given) = self.by_platform(handover) {
            return given;
        }
        if let Some((receiver, _)) = handover.callee.split()
            && let Some(given) = self.by_builtin_method(&receiver, handover)
        {
            return given;
        }
        if LISTENING.contains(&name) && handover.index != Some(0) {
            Given::EventTarget
        } else if mocha_call(&handover.callee).is_some()
            || STORING.contains(&name)
            || self.gives_its_argument_a_this(handover)
            || (SUPPLYING.contains(&name) && !self.only_calls_its_argument(handover))
            || is_jquery(&handover.callee.clone().then(Step::Call))
        {
            Given::LibraryObject
        } else {
            Given::Unknown
        }
    }

    /// Timers, schedulers and Node's modules.
    fn by_platform(&self, handover: &Handover) -> Option<Given> {
        let (callee, name) = (&handover.callee, handover.callee.name());
        let is_first = handover.index == Some(0);
        let module = match &callee.root {
            Root::Module(name) | Root::Global(name) if callee.steps.len() == 1 => &**name,
            _ => "",
        };
        if is_first && TIMERS.contains(&name) && (module == "timers" || self.is_global(callee)) {
            return Some(Given::Timer);
        }
        let is_scheduler = SCHEDULERS.contains(&name) && self.is_global(callee);
        if is_first && (is_scheduler || (module, name) == ("process", "nextTick")) {
            return Some(Given::Nothing);
        }
        if CALLBACK_MODULES.contains(&module) && handover.is_last {
            let is_listener = name.contains("watch") || name.starts_with("create");
            return Some(match is_listener {
                true => Given::EventTarget,
                false => Given::Nothing,
            });
        }
        // The file's own stand-in for one of these, such as a polyfill.
        let is_stand_in = TIMERS.contains(&name) || SCHEDULERS.contains(&name);
        (is_stand_in && self.only_calls_its_argument(handover)).then_some(Given::Nothing)
    }

    /// The methods of arrays, strings and promises.
    fn by_builtin_method(&self, receiver: &Path, handover: &Handover) -> Option<Given> {
        let name = handover.callee.name();
        let (is_shared_name, takes_this) = match (name, handover.index?) {
            ("then" | "catch", 0 | 1) | ("finally", 0) => {
                return Some(self.by_promise(receiver, name));
            }
            ("map" | "filter" | "find" | "every", 0) => (true, true),
            ("forEach" | "some" | "flatMap" | "findIndex" | "findLast" | "findLastIndex", 0) => {
                (false, true)
            }
            ("from", 1) if *receiver == Path::global("Array") => (false, true),
            ("reduce" | "reduceRight" | "sort" | "toSorted", 0) | ("replace" | "replaceAll", 1) => {
                (false, false)
            }
            _ => return None,
        };
        let origins = self.survey.origins(receiver);
        let is_selection = is_shared_name && origins.iter().any(is_jquery);
        let is_bluebird = origins.iter().any(is_bound);
        Some(
            if (takes_this && !handover.is_last) || is_selection || is_bluebird {
                Given::LibraryObject
            } else if origins.iter().any(is_builtin) {
                Given::Nothing
            } else if self.gives_its_argument_a_this(handover) {
                Given::LibraryObject
            } else if self.is_own_method(name) && !self.only_calls_its_argument(handover) {
                Given::Unknown
            } else if is_shared_name {
                Given::LikelyNothing
            } else {
                Given::Nothing
            },
        )
    }

    fn by_promise(&self, receiver: &Path, method: &str) -> Given {
        let origins = self.survey.origins(receiver);
        let is_chain = |it: &Path| it.names().any(|name| SUPPLYING_CHAINS.contains(&name));
        // A jQuery promise passes on a context, and vue-resource gives the component.
        let has_context = |it: &Path| {
            matches!(it.root_name(), "$" | "jQuery" | "jquery")
                || it.names().skip(1).any(|name| name == "$http")
        };
        let may_be_other = self.survey.binds_promises || self.is_own_method(method);
        if origins.iter().any(|it| is_bound(it) || is_chain(it)) {
            Given::LibraryObject
        } else if origins.iter().any(has_context)
            || (may_be_other && !origins.iter().any(is_builtin))
        {
            Given::Unknown
        } else {
            Given::Nothing
        }
    }

    /// Whether `path` is a global that the file neither declares nor replaces.
    fn is_global(&self, path: &Path) -> bool {
        let name = path.name();
        let is_reached = match (&path.root, path.steps.len()) {
            (Root::Global(_), 0) => true,
            (Root::Global(object), 1) => GLOBAL_OBJECTS.contains(&&**object),
            _ => false,
        };
        is_reached && self.own_versions(&Path::global(name)).next().is_none()
    }

    fn is_own_method(&self, name: &str) -> bool {
        self.survey.method_names.contains(&Atom::from(name))
    }

    /// Whether the callee is a function of this file that does nothing with it but call it.
    pub fn only_calls_its_argument(&self, handover: &Handover) -> bool {
        let survey = self.survey;
        self.parameter(handover).is_some_and(|parameter| {
            self.facts.uses_of(parameter).all(|it| {
                let passed = survey
                    .passed_variables
                    .get(&it.span.lo)
                    .map(|it| &it.callee);
                survey.plain_calls.contains(&it.span.lo)
                    || passed.is_some_and(|it| TIMERS.contains(&it.name()) && self.is_global(it))
            })
        })
    }

    fn gives_its_argument_a_this(&self, handover: &Handover) -> bool {
        (self.parameter(handover)).is_some_and(|it| self.survey.given_a_this.contains(&it))
    }

    /// The parameter that takes the function, if the file defines the callee just once.
    fn parameter(&self, handover: &Handover) -> Option<BindingId> {
        let callee = match handover.callee.split() {
            Some((object, name)) if object.is_place() => self.survey.resolve(&object).member(name),
            _ => handover.callee.clone(),
        };
        let mut versions = self.own_versions(&callee);
        let (Some(Value::Function(start)), None) = (versions.next(), versions.next()) else {
            return None;
        };
        *self.survey.parameters.get(start)?.get(handover.index?)?
    }

    /// What the file stores in `place`, which if it is a global has several names.
    fn own_versions(&self, place: &Path) -> impl Iterator<Item = &Value> + use<'_> {
        let mut places = vec![place.clone()];
        if let (Root::Global(name), []) = (&place.root, &place.steps[..]) {
            places.extend(GLOBAL_OBJECTS.map(|object| Path::global(object).member(name)));
        }
        let definitions = (places.into_iter()).flat_map(|it| self.survey.definitions(&it));
        definitions.map(|it| &it.value)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MochaCall {
    Suite,
    /// A test or a hook.
    Runnable,
}

/// `it`, `describe.only`, `mocha.before` and so on, unless they come from another runner.
pub(super) fn mocha_call(callee: &Path) -> Option<MochaCall> {
    let is_mocha = callee.root_name() == "mocha";
    if !callee.is_place() || (matches!(callee.root, Root::Module(_)) && !is_mocha) {
        return None;
    }
    let mut names = callee.names().skip(is_mocha.into());
    let first = names.next()?;
    if !names.all(|it| matches!(it, "only" | "skip")) {
        None
    } else if MOCHA_SUITES.contains(&first) {
        Some(MochaCall::Suite)
    } else {
        (MOCHA_RUNNABLES.contains(&first)).then_some(MochaCall::Runnable)
    }
}

/// Whether a callee of this name takes a listener off again.
pub(super) fn removes_listener(name: &str) -> bool {
    let name = name.trim_start_matches(['_', '$']);
    let starts = [
        "remove",
        "un",
        "off",
        "detach",
        "delete",
        "deregister",
        "disconnect",
        "stop",
        "cancel",
    ];
    starts.iter().any(|it| name.starts_with(it)) && name != "unshift"
}

/// The object on which a listener is put: the `a` of `a.on(…).on(…)`.
pub(super) fn event_target(callee: &Path) -> Option<Path> {
    let (mut target, _) = callee.split()?;
    while let Some(inner) = target.callee().filter(|it| LISTENING.contains(&it.name())) {
        target = inner.split()?.0;
    }
    Some(target)
}

fn is_event_attribute(name: &str) -> bool {
    (name.strip_prefix("on")).is_some_and(|it| it.starts_with(char::is_uppercase))
}

/// A selection of jQuery, Cheerio or D3: `$(…).find(…)`, `this.$items`, `d3.selectAll(…)`.
fn is_jquery(path: &Path) -> bool {
    let mut rest = &path.steps[..];
    let leaves_it = |name: &str| {
        matches!(
            name,
            "toArray" | "get" | "makeArray" | "grep" | "split" | "val" | "data" | "nodes"
        )
    };
    let is_library = |name: &str| {
        name.starts_with('$') || matches!(name, "jQuery" | "jquery" | "cheerio" | "d3")
    };
    loop {
        rest = match rest {
            [.., Step::Name(name), Step::Call] if leaves_it(name) => return false,
            [.., Step::Name(name), Step::Call] if matches!(&**name, "$" | "jQuery") => return true,
            [before @ .., Step::Name(_), Step::Call] | [before @ .., Step::Call] => before,
            [.., Step::Name(name)] => return is_library(name),
            [] => return is_library(path.root_name()),
            _ => return false,
        };
    }
}

/// A Bluebird promise after `.bind(…)`.
fn is_bound(path: &Path) -> bool {
    let mut pairs = path.steps.windows(2);
    pairs.any(|it| matches!(it, [Step::Name(name), Step::Call] if name == "bind"))
}

/// Whether `path` is surely an array, string, collection or promise of the language's own.
fn is_builtin(path: &Path) -> bool {
    let is_made_by_language = match &path.root {
        Root::Builtin => true,
        Root::Global(name) => matches!(
            &**name,
            "Array" | "Object" | "Map" | "Set" | "Promise" | "fetch"
        ),
        _ => false,
    };
    let is_chain = (path.steps.iter().enumerate()).all(|(index, step)| match step {
        Step::Name(_) => path.steps.get(index + 1) == Some(&Step::Call),
        other => *other != Step::Index,
    });
    let method = path.callee();
    (is_made_by_language && is_chain)
        || method.is_some_and(|it| matches!(it.name(), "split" | "toArray" | "querySelectorAll"))
}
