//! A name for a value, by the way that the code reaches it: `fs.readFile`, `$(…).find(…)`.
//!
//! An instance goes by its prototype, so in a method of `Clock`, `this.tick` is
//! `Clock.prototype.tick`.

mod libraries;
mod wrappers;

use std::fmt;

use swc_core::atoms::Atom;
use swc_core::common::BytePos;

pub(crate) use self::wrappers::Wrappers;
use crate::known::names::library_of_package;
use crate::known::{self, Row};
use crate::semantic::BindingId;

/// A longer path forgets how it began, so that no chain of calls costs more than its length.
pub(crate) const MOST_STEPS: usize = 96;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Root {
    Variable(BindingId, Atom),
    /// A name that the file does not declare.
    Global(Atom),
    /// What `require` or `import` gives, without any `node:`.
    Module(Atom),
    /// The literal, or the `this` of the function, that starts here.
    Anonymous(BytePos),
    /// An array, a string, or something declared to be one of the language's own.
    Builtin,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Name(Atom),
    Index,
    Call,
    New,
}

impl From<Root> for Path {
    fn from(root: Root) -> Self {
        let steps = Vec::new();
        Self { root, steps }
    }
}

impl Path {
    pub fn global(name: &str) -> Self {
        Root::Global(name.into()).into()
    }

    pub fn module(name: &str) -> Self {
        Root::Module(name.strip_prefix("node:").unwrap_or(name).into()).into()
    }

    pub fn then(mut self, step: Step) -> Self {
        if self.steps.len() == MOST_STEPS {
            self = Root::Unknown.into();
        }
        self.steps.push(step);
        self
    }

    pub fn member(&self, name: &str) -> Self {
        self.clone().then(Step::Name(name.into()))
    }

    /// `self.name`, or `self[…]` for a key that is not known.
    pub fn keyed(self, name: Option<&str>) -> Self {
        self.then(name.map_or(Step::Index, |it| Step::Name(it.into())))
    }

    /// The first `count` steps.
    pub fn prefix(&self, count: usize) -> Self {
        Self {
            root: self.root.clone(),
            steps: self.steps[..count].to_vec(),
        }
    }

    /// The `a` and the `b` of `a.b`.
    pub fn split(&self) -> Option<(Self, &str)> {
        match self.steps.split_last()? {
            (Step::Name(name), rest) => Some((self.prefix(rest.len()), name)),
            _ => None,
        }
    }

    /// The `f` of `f(…)`.
    pub fn callee(&self) -> Option<Self> {
        let (last, rest) = self.steps.split_last()?;
        (*last == Step::Call).then(|| self.prefix(rest.len()))
    }

    /// The `a` of `a.b`; empty if it has no name.
    pub fn root_name(&self) -> &str {
        match &self.root {
            Root::Variable(_, name) | Root::Global(name) | Root::Module(name) => name,
            _ => "",
        }
    }

    /// The `b` of `b` or `a.b`; empty if it has no name.
    pub fn name(&self) -> &str {
        match self.steps.last() {
            Some(Step::Name(name)) => name,
            Some(_) => "",
            None => self.root_name(),
        }
    }

    /// Every name in it, from the root on.
    pub fn names(&self) -> impl DoubleEndedIterator<Item = &str> {
        let steps = self.steps.iter().filter_map(|step| match step {
            Step::Name(name) => Some(&**name),
            _ => None,
        });
        [self.root_name()].into_iter().chain(steps)
    }

    /// The rows that match it as a callee.
    pub fn rows(&self) -> impl Iterator<Item = &'static Row> {
        let steps = self.steps.iter().rev().map(|step| match step {
            Step::Name(name) => Some(&**name),
            _ => None,
        });
        let library = match &self.root {
            Root::Module(package) => library_of_package(package),
            _ => None,
        };
        known::matching(
            steps
                .chain([library.or(Some(self.root_name()))])
                .map_while(|it| it),
        )
    }

    /// Whether it is a variable or a property of one, which is the same thing each time it is named.
    pub fn is_dotted(&self) -> bool {
        !matches!(self.root, Root::Builtin | Root::Unknown)
            && self.steps.iter().all(|it| matches!(it, Step::Name(_)))
    }

    pub fn is_prototype(&self) -> bool {
        self.name() == "prototype" && !self.steps.is_empty()
    }

    /// `exports` or `module.exports`
    pub fn is_exports(&self) -> bool {
        self.is_dotted() && (self.names().eq(["exports"]) || self.names().eq(["module", "exports"]))
    }

    /// This object, for a sentence: "the `Clock` instance".
    pub fn in_words(&self) -> String {
        match self.split() {
            Some((class, "prototype")) if class.name().is_empty() || class.is_exports() => {
                "the instance".to_owned()
            }
            Some((class, "prototype")) => format!("the `{}` instance", class.name()),
            _ if self.root_name().is_empty() || !self.is_dotted() => {
                "the enclosing object".to_owned()
            }
            _ => format!("`{self}`"),
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.root_name())?;
        self.steps.iter().try_for_each(|step| match step {
            Step::Name(name) => write!(out, ".{name}"),
            Step::Index => out.write_str("[…]"),
            Step::Call | Step::New => out.write_str("(…)"),
        })
    }
}
