//! What `this` a callee gives to the function that it is handed.

use swc_core::atoms::Atom;

use crate::known::names::{GLOBAL_OBJECTS, Names};
use crate::known::{self, Kind, Owner, Row, This, Use};
use crate::semantic::objects::{CallForm, Handover, ObjectModel, Path, Root, Step, Value};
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

/// The objects whose `then` gives its callback a `this`: Cypress, CasperJS and WebDriver clients.
const SUPPLYING_CHAINS: [&str; 4] = ["cy", "casper", "browser", "remote"];

pub(super) struct Callees<'a> {
    pub model: &'a ObjectModel,
    pub facts: &'a Facts,
}

impl Callees<'_> {
    pub fn given_by(&self, handover: &Handover) -> Given {
        let callee = &handover.callee;
        match handover.form {
            CallForm::JsxAttribute if is_event_attribute(callee.name()) => return Given::Nothing,
            CallForm::New if callee.name() == "Promise" && self.is_global(callee) => {
                return Given::Nothing;
            }
            CallForm::JsxAttribute | CallForm::New => return Given::Unknown,
            CallForm::Call => {}
        }
        if let Some(given) = callee.rows().find_map(|row| self.by_row(row, handover)) {
            given
        } else if mocha_call(callee).is_some()
            || self.gives_its_argument_a_this(handover)
            || callee.clone().then(Step::Call).is_selection()
        {
            Given::LibraryObject
        } else {
            Given::Unknown
        }
    }

    /// What a row says, if the callee seems to be the one that the row is about.
    fn by_row(&self, row: &Row, handover: &Handover) -> Option<Given> {
        let callee = &handover.callee;
        let this = match handover.use_by(row) {
            Use::Calls(this) => this,
            // Whoever takes it out again may well give it a `this`.
            Use::Stores | Use::Ignores
                if row.owner == Owner::Method(Kind::Array) && row.leading.is_empty() =>
            {
                return Some(Given::LibraryObject);
            }
            _ => return None,
        };
        let is_module = matches!(callee.root, Root::Module(_) | Root::Global(_));
        match (row.owner, this) {
            // The file's own stand-in, such as a polyfill.
            (Owner::Host, _) if !self.is_global(callee) => {
                (self.only_calls_its_argument(handover)).then_some(Given::Nothing)
            }
            (Owner::Node, _) if !is_module || callee.steps.len() != 1 => None,
            (known::BLUEBIRD, _) => Some(self.by_promise(&callee.split()?.0, row.name)),
            (Owner::Library("events"), This::EventTarget) => Some(Given::EventTarget),
            (Owner::Library(_), This::Nothing | This::Argument(_)) => None,
            (known::JQUERY, _) | (_, This::AjaxSettings) => {
                (row.name == "each").then_some(Given::LibraryObject)
            }
            (_, This::Timer) => Some(Given::Timer),
            (_, This::EventTarget) => Some(Given::EventTarget),
            (_, This::Chosen) => {
                (!self.only_calls_its_argument(handover)).then_some(Given::LibraryObject)
            }
            (_, This::MochaSuite | This::MochaContext) => None,
            (Owner::Host | Owner::Node, _) => Some(Given::Nothing),
            (Owner::Method(Kind::Promise), _) => {
                Some(self.by_promise(&callee.split()?.0, row.name))
            }
            (Owner::Global | Owner::Method(_), _) => {
                Some(self.by_builtin_method(&callee.split()?.0, this != This::Nothing, handover))
            }
        }
    }

    /// The methods of arrays and strings.
    fn by_builtin_method(&self, receiver: &Path, takes_this: bool, handover: &Handover) -> Given {
        let name = handover.callee.name();
        let is_shared_name = matches!(name, "map" | "filter" | "find" | "every");
        let origins = self.model.origins(receiver);
        let is_selection = is_shared_name && origins.iter().any(Path::is_selection);
        let is_bluebird = origins.iter().any(is_bound);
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
        }
    }

    fn by_promise(&self, receiver: &Path, method: &str) -> Given {
        let origins = self.model.origins(receiver);
        let is_chain = |it: &Path| it.names().any(|name| SUPPLYING_CHAINS.contains(&name));
        // A jQuery promise passes on a context, and vue-resource gives the component.
        let has_context = |it: &Path| {
            matches!(it.root_name(), "$" | "jQuery" | "jquery")
                || it.names().skip(1).any(|name| name == "$http")
        };
        let may_be_other = self.model.binds_promises || self.is_own_method(method);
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
            (Root::Global(object), 1) => GLOBAL_OBJECTS.contains(object),
            _ => false,
        };
        is_reached && self.own_versions(&Path::global(name)).next().is_none()
    }

    fn is_own_method(&self, name: &str) -> bool {
        self.model.method_names.contains(&Atom::from(name))
    }

    /// Whether the callee is a function of this file that does nothing with it but call it.
    pub fn only_calls_its_argument(&self, handover: &Handover) -> bool {
        let model = self.model;
        self.parameter(handover).is_some_and(|parameter| {
            self.facts.uses_of(parameter).all(|it| {
                let passed = model.handovers.get(&it.span.lo).map(|it| &it.callee);
                model.plain_calls.contains(&it.span.lo)
                    || passed.is_some_and(|it| gives(it.name(), This::Timer) && self.is_global(it))
            })
        })
    }

    fn gives_its_argument_a_this(&self, handover: &Handover) -> bool {
        (self.parameter(handover)).is_some_and(|it| self.model.given_a_this.contains(&it))
    }

    /// The parameter that takes the function, if the file defines the callee just once.
    fn parameter(&self, handover: &Handover) -> Option<BindingId> {
        let callee = match handover.callee.split() {
            Some((object, name)) if object.is_dotted() => self.model.resolve(&object).member(name),
            _ => handover.callee.clone(),
        };
        let mut versions = self.own_versions(&callee);
        let (Some(Value::Function(start)), None) = (versions.next(), versions.next()) else {
            return None;
        };
        *self.model.parameters.get(start)?.get(handover.index?)?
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

/// The object on which a listener is put: the `a` of `a.on(…).on(…)`.
pub(super) fn event_target(callee: &Path) -> Option<Path> {
    let (mut target, _) = callee.split()?;
    while let Some(inner) = target
        .callee()
        .filter(|it| it.rows().any(|it| it.owner == Owner::Library("events")))
    {
        target = inner.split()?.0;
    }
    Some(target)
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
