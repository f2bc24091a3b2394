//! What `this` a function will get where it is handed over.
//!
//! A row of `known/` says it for the language, hosts and libraries, if the callee seems to be the
//! one that the row is about. For a callee of this file, its own code says it.

use swc_core::atoms::Atom;

use super::given_object::{Caller, Given, GivenObject};
use super::objects::{CallForm, Handover, ObjectModel, Value};
use super::routes::given_by_router;
use crate::known::names::{GLOBAL_OBJECTS, Names};
use crate::known::{self, Kind, Owner, Row, This, Use};
use crate::semantic::path::{Path, Root, Step};
use crate::semantic::{BindingId, Facts};

/// How many functions of this file may pass a callback on to one another.
const MOST_RELAYS: u32 = 2;
/// A parameter with more uses than this is not looked into, so that the work stays linear.
const MOST_USES: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Callees<'a> {
    pub model: &'a ObjectModel,
    pub facts: &'a Facts,
}

impl Callees<'_> {
    pub fn given_by(&self, handover: &Handover) -> Given {
        self.given_within(handover, MOST_RELAYS)
    }

    fn given_within(&self, handover: &Handover, relays: u32) -> Given {
        let callee = &handover.callee;
        match handover.form {
            CallForm::JsxAttribute if is_event_attribute(callee.name()) => return Given::Nothing,
            CallForm::JsxAttribute => return Given::Unknown,
            CallForm::New if callee.name() == "Promise" && self.is_global(callee) => {
                return Given::Nothing;
            }
            CallForm::New
                if callee.name().ends_with("Observer") && callee.rows().next().is_some() =>
            {
                return GivenObject::observer();
            }
            CallForm::New => return self.by_own_code(handover, relays),
            CallForm::Handler => return GivenObject::of_handler(self.model, handover),
            CallForm::Task => return Given::Nothing,
            CallForm::Call | CallForm::Option => {}
        }
        if let Some(given) = given_by_router(self.model, handover) {
            return given;
        }
        let own = self.by_own_code(handover, relays);
        // The rows that name the object come first: `$.map` is no array's.
        let (named, others): (Vec<_>, Vec<_>) = callee.rows().partition(|it| !it.object.is_empty());
        let mut rows = if named.is_empty() { others } else { named }.into_iter();
        match (rows.find_map(|row| self.by_row(row, handover)), own) {
            (Some(given), Given::Supplied) if given.is_no_object() => Given::Supplied,
            (Some(given @ (Given::Nothing | Given::Timer)), _) => given,
            // The file's own stand-in, such as a polyfill for `requestAnimationFrame`.
            (_, Given::LikelyNothing(_)) if callee.rows().any(|it| it.owner == Owner::Host) => {
                Given::Nothing
            }
            (_, own @ Given::LikelyNothing(_)) | (None, own) => own,
            (Some(given), _) => given,
        }
    }

    /// What a row says, if the callee seems to be the one that the row is about.
    fn by_row(&self, row: &Row, handover: &Handover) -> Option<Given> {
        let (model, callee) = (self.model, &handover.callee);
        let this = match handover.use_by(row) {
            Use::Calls(This::Argument(index)) if index < handover.count => {
                return Some(Given::Supplied);
            }
            Use::Calls(this) => this,
            Use::Binds(_) => return Some(Given::Supplied),
            _ => return None,
        };
        let receiver = || callee.split().map(|it| it.0);
        let is_module = matches!(callee.root, Root::Module(_) | Root::Global(_));
        Some(match (row.owner, this) {
            (Owner::Host, _) if !self.is_global(callee) => return None,
            (Owner::Node, _) if !is_module || callee.steps.len() != 1 => return None,
            // The object's own `each` or `then`, inherited from a class that we cannot see.
            (Owner::Method(_) | known::BLUEBIRD | known::JQUERY, _)
                if receiver()? == model[handover.scope].object =>
            {
                return None;
            }
            (known::JQUERY, _) => self.by_jquery(row, this, handover)?,
            (_, This::Timer) => Given::Timer,
            (_, This::EventTarget) => GivenObject::of_listener(model, handover, row),
            (Owner::Method(Kind::Promise) | known::BLUEBIRD, _) => {
                self.by_promise(&receiver()?, row.name)
            }
            (Owner::Method(_), _) if handover.wraps_variable => GivenObject::item(),
            (Owner::Method(_), _) => self.by_list(&receiver()?, handover),
            (known::BACKBONE, _) => Given::LikelyNothing(Caller::Plain),
            (known::ANGULAR, _) if matches!(row.name, "error" | "success") => callee
                .names()
                .any(|it| it == "$http")
                .then_some(Given::Nothing)?,
            (_, This::Nothing | This::Argument(_))
                if callee.split().is_some() || row.owner != Owner::Global =>
            {
                Given::Nothing
            }
            _ => Given::Supplied,
        })
    }

    fn by_jquery(&self, row: &Row, this: This, handover: &Handover) -> Option<Given> {
        let origins = self.model.origins(&handover.callee.split()?.0);
        Some(match this {
            This::Nothing => Given::Nothing,
            This::AjaxSettings if row.object.is_empty() => self.by_request(&origins)?,
            This::AjaxSettings => GivenObject::ajax_settings(
                handover
                    .result
                    .clone()
                    .filter(|_| handover.form == CallForm::Option),
            ),
            This::EventTarget if handover.wraps_variable && row.name == "each" => {
                GivenObject::item()
            }
            This::EventTarget if origins.iter().any(Path::is_selection) => {
                GivenObject::element(handover)
            }
            // Backbone's collections and lodash's chains have an `each` too.
            This::EventTarget if row.name == "each" => self.by_list(&origins[0], handover),
            This::EventTarget => return None,
            _ => GivenObject::item(),
        })
    }

    /// The callbacks of what `$.ajax` and its short forms return.
    fn by_request(&self, origins: &[Path]) -> Option<Given> {
        let is_request = |it: &Path| {
            let makers = Names("ajax get getJSON getScript post");
            is_jquery(it) && it.names().nth(1).is_some_and(|it| makers.contains(it))
        };
        (origins.iter().any(is_request) && !self.model.gives_ajax_context)
            .then(|| GivenObject::ajax_settings(None))
    }

    /// The methods of arrays and strings, and those that are named like them.
    fn by_list(&self, receiver: &Path, handover: &Handover) -> Given {
        let method = handover.callee.name();
        let origins = self.model.origins(receiver);
        let is_of_selections = known::named(method)
            .iter()
            .any(|it| it.owner == known::JQUERY);
        if origins.iter().any(is_bound) {
            Given::Supplied
        } else if origins
            .iter()
            .any(|it| is_builtin(it) || it.is_lodash_chain())
        {
            Given::Nothing
        } else if is_of_selections && origins.iter().any(Path::is_selection) {
            GivenObject::element(handover)
        } else if self.is_own_method(method) {
            Given::Unknown
        } else if method == "each" {
            Given::LikelyNothing(Caller::Each)
        } else if is_of_selections || matches!(method, "every" | "find") {
            Given::LikelyNothing(Caller::List)
        } else {
            Given::Nothing
        }
    }

    fn by_promise(&self, receiver: &Path, method: &str) -> Given {
        let origins = self.model.origins(receiver);
        // In a Vue component, `this.$http` gives the component back as `this`.
        let is_of_vue = |it: &Path| {
            it.names().skip(1).any(|it| it == "$http") && !it.names().any(|it| it == "prototype")
        };
        if origins.iter().any(is_bound) {
            Given::Supplied
        } else if origins.iter().any(is_builtin) {
            Given::Nothing
        } else if origins.iter().any(is_jquery) {
            self.by_request(&origins).unwrap_or(Given::Unknown)
        } else if self.model.binds_promises
            || self.is_own_method(method)
            || origins.iter().any(is_of_vue)
        {
            Given::Unknown
        } else {
            Given::LikelyNothing(Caller::Promise)
        }
    }

    /// What the file's own definition of the callee does with its parameter.
    fn by_own_code(&self, handover: &Handover, relays: u32) -> Given {
        let model = self.model;
        let Some(parameters) = self.parameters(handover) else {
            return Given::Unknown;
        };
        let Some(&Some(parameter)) = handover.index.and_then(|it| parameters.get(it)) else {
            return Given::Unknown;
        };
        // `f.call(null)`, or `f.call(context)` where this call passes no context.
        let is_nothing = |this: &Path| match this.root {
            Root::Variable(id, _) if this.steps.is_empty() => {
                self.facts[id].is_constant
                    && parameters
                        .iter()
                        .skip(handover.count)
                        .any(|&it| it == Some(id))
            }
            _ => *this == Path::global("undefined"),
        };
        let is_plain = |start| {
            let relay = model.handovers.get(start).filter(|_| relays > 0);
            model.plain_calls.contains_key(start)
                || model.this_arguments.get(start).is_some_and(is_nothing)
                || relay.is_some_and(|it| self.given_within(it, relays - 1).is_no_object())
        };
        let uses = self.facts.uses_of(parameter).take(MOST_USES + 1);
        let mut uses: Vec<_> = uses.map(|it| it.span.lo).collect();
        let is_whole = uses.len() <= MOST_USES;
        uses.retain(|it| !model.tested_names.contains(it));
        if is_whole && !uses.is_empty() && uses.iter().all(is_plain) {
            Given::LikelyNothing(Caller::Plain)
        } else if model.given_a_this.contains(&parameter) {
            Given::Supplied
        } else {
            Given::Unknown
        }
    }

    /// Whether `path` is a global that the file neither declares nor replaces.
    fn is_global(&self, path: &Path) -> bool {
        let is_reached = match (&path.root, path.steps.len()) {
            (Root::Global(_), 0) => true,
            (Root::Global(object), _) => GLOBAL_OBJECTS.contains(object) || object == "navigator",
            _ => false,
        };
        is_reached
            && self
                .own_versions(&Path::global(path.name()))
                .next()
                .is_none()
    }

    fn is_own_method(&self, name: &str) -> bool {
        self.model.method_names.contains(&Atom::from(name))
    }

    /// The callee's parameters, if the file defines it just once.
    fn parameters(&self, handover: &Handover) -> Option<&Vec<Option<BindingId>>> {
        let callee = match handover.callee.split() {
            Some((object, name)) if object.is_dotted() => self.model.resolve(&object).member(name),
            _ => handover.callee.clone(),
        };
        let mut versions = self.own_versions(&callee);
        let (Some(Value::Function(start)), None) = (versions.next(), versions.next()) else {
            return None;
        };
        self.model.parameters.get(start)
    }

    /// What the file stores in `path`. A global may also be set as `window.name`.
    fn own_versions(&self, path: &Path) -> impl Iterator<Item = &Value> + use<'_> {
        let mut paths = vec![path.clone()];
        if let (Root::Global(name), []) = (&path.root, &path.steps[..]) {
            paths.extend(
                GLOBAL_OBJECTS
                    .iter()
                    .map(|object| Path::global(object).member(name)),
            );
        }
        let definitions = (paths.into_iter()).flat_map(|it| self.model.definitions(&it));
        definitions.map(|it| &it.value)
    }
}

/// `it`, `describe.only`, `mocha.before` and so on, unless they come from another runner.
pub(super) fn mocha_call(callee: &Path) -> Option<This> {
    let is_mocha = callee.root_name() == "mocha";
    if !callee.is_dotted() || (matches!(callee.root, Root::Module(_)) && !is_mocha) {
        return None;
    }
    let mut names = callee.names().skip(is_mocha.into());
    let first = names.next()?;
    let is_plain = names.all(|it| matches!(it, "only" | "skip"));
    let mut kinds = [This::MochaSuite, This::MochaContext].into_iter();
    kinds.find(|&this| is_plain && gives(first, this))
}

/// Whether some callee of this name calls an argument with that `this`.
fn gives(name: &str, this: This) -> bool {
    let mut uses = known::named(name).iter().flat_map(Row::uses);
    uses.any(|it| it == Use::Calls(this))
}

/// Whether a callee of this name takes a listener off again.
pub(super) fn removes_listener(name: &str) -> bool {
    let name = name.trim_start_matches(['_', '$']);
    let starts = Names("cancel delete deregister detach disconnect off remove stop un");
    starts.iter().any(|it| name.starts_with(it)) && name != "unshift"
}

fn is_jquery(path: &Path) -> bool {
    matches!(path.root_name(), "$" | "jQuery" | "jquery")
}

fn is_event_attribute(name: &str) -> bool {
    (name.strip_prefix("on")).is_some_and(|it| it.starts_with(char::is_uppercase))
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
        Root::Global(name) => Names("Array Map Object Promise Set fetch").contains(name),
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
