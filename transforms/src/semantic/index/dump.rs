//! An index as people read it: one constraint to a line.

use std::fmt;

use super::{Access, Body, Call, Constraint, FIXED_NODES, Form, Index, Property, Site};
use crate::semantic::points_to::{Key, Names, Node, Value};

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (body, mut names) = (self.body(), Names::of_file());
        body.names.iter().for_each(|it| _ = names.key_of(it));
        let printer = Printer {
            index: self,
            body: &body,
            names,
        };
        body.constraints
            .iter()
            .try_for_each(|it| writeln!(f, "{}", printer.constraint(it)))
    }
}

struct Printer<'a> {
    index: &'a Index,
    body: &'a Body<'a>,
    names: Names,
}

fn node(node: Node) -> String {
    const FIXED: [&str; FIXED_NODES as usize] =
        ["global", "module", "thrown", "string", "regexp", "registry"];
    FIXED
        .get(node.index())
        .map_or_else(|| format!("n{}", node.0), |&it| it.to_owned())
}

fn value(value: Value) -> String {
    value.map_or("_".to_owned(), node)
}

impl Printer<'_> {
    fn constraint(&self, constraint: &Constraint) -> String {
        let member = |objects, key: Key| format!("{}.{}", node(objects), self.names.describe(key));
        match *constraint {
            Constraint::Allocate(home, Site::Function(it)) => {
                let notes = [
                    (it.is_candidate, ", candidate"),
                    (it.is_factory, ", factory"),
                    (it.helper.is_some(), ", helper"),
                ];
                let notes = String::from_iter(
                    notes
                        .into_iter()
                        .filter_map(|(holds, note)| holds.then_some(note)),
                );
                format!("{} = new Function({:?}{notes})", node(home), it.role)
            }
            Constraint::Allocate(home, site) => format!("{} = new {site:?}", node(home)),
            Constraint::Enter { function, frame } => {
                format!("{} = frame of {}", node(frame), node(function))
            }
            Constraint::Copy { from, into } => format!("{} <- {}", node(into), node(from)),
            Constraint::CopyData { from, into } => {
                format!("{} <- data of {}", node(into), node(from))
            }
            Constraint::Load { objects, key, into }
            | Constraint::LoadData { objects, key, into } => {
                format!("{} = {}", node(into), member(objects, key))
            }
            Constraint::Store {
                objects,
                key,
                value,
            } => format!("{} <- {}", member(objects, key), node(value)),
            Constraint::Access {
                objects,
                property,
                access,
                ..
            } => {
                let place = format!("{}[{}]", node(objects), self.property(property));
                match access {
                    Access::Read(into) => format!("{} = {place}", node(into)),
                    Access::Write(stored) => format!("{place} <- {}", value(stored)),
                    Access::Copy(source) => format!("{place} <- the same of {}", node(source)),
                    Access::Test => format!("has {place}"),
                    Access::DefineGetter(it) => format!("get {place} by {}", node(it)),
                    Access::DefineSetter(it) => format!("set {place} by {}", node(it)),
                }
            }
            Constraint::Call(ref call) => Self::call(call),
            Constraint::Use(used, usage, _) => format!(
                "use {}: {:?}",
                node(used),
                usage.with_names(|it| self.names.describe(it))
            ),
            Constraint::Taken { objects, value, .. } => {
                format!("{} is taken from {}", node(value), node(objects))
            }
            Constraint::Import {
                import,
                is_default,
                into,
            } => {
                let specifier = &self.index.imports[import as usize].specifier;
                format!(
                    "{} = {} of {specifier:?}",
                    node(into),
                    if is_default { "default" } else { "exports" }
                )
            }
            Constraint::Unknown(it) => format!("{} <- unknown", node(it)),
            Constraint::Lost(it) => format!("{} <- lost", node(it)),
        }
    }

    fn property(&self, property: Property) -> String {
        match property {
            Property::Exact(key) => self.names.describe(key),
            Property::Among(list) => Vec::from_iter(
                self.body.word_lists[list as usize]
                    .iter()
                    .map(|&it| self.names.describe(it)),
            )
            .join(" | "),
            _ => "?".to_owned(),
        }
    }

    fn call(call: &Call) -> String {
        let this = call.this.map(|it| format!("this: {}", node(it)));
        let listed = call.arguments.iter().map(|it| value(it.value));
        let rest = call.rest.map(|it| format!("...{}", node(it)));
        let arguments = Vec::from_iter(this.into_iter().chain(listed).chain(rest)).join(", ");
        let new = if matches!(call.form, Form::New | Form::Super) {
            "new "
        } else {
            ""
        };
        format!(
            "{} = {new}{}({arguments})",
            node(call.result),
            node(call.callee)
        )
    }
}
