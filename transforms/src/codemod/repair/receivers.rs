//! The object that an arrow would get as `this` if it were a function, judged by where it stands.

use super::given_this::mocha_call;
use super::objects::{ArrowRole, Handover, ObjectModel};
use crate::known::This;
use crate::known::names::{COMPONENT_SECTIONS, Names};
use crate::semantic::path::{Path, Root, Step};

/// Mongoose's middleware, for a schema whose name does not say that it is one.
const MONGOOSE_HOOKS: Names = Names(
    "aggregate count deleteMany deleteOne find findOne findOneAndUpdate init insertMany remove save
    update updateOne validate",
);

/// Callees that make the functions in an object literal into methods.
const CLASS_FACTORIES: Names = Names(
    "Vue assign component create createApp createClass createReactClass defineComponent extend freeze",
);

pub(super) enum Receiver<'a> {
    Prototype(&'a Path),
    /// What Mongoose gives, in words.
    Mongoose(&'static str),
    Mocha(This),
    /// The object is made where it stands, so its functions are surely its methods.
    Object(&'a Path),
    /// It may as well be a table of options or callbacks.
    Property(&'a Path),
}

impl<'a> Receiver<'a> {
    pub fn of(model: &ObjectModel, role: &'a ArrowRole) -> Option<Self> {
        match role {
            ArrowRole::Member { object, name } => Self::of_member(model, object, name),
            ArrowRole::Argument(handover) => Self::of_argument(model, handover),
        }
    }

    /// What `this` is in such a function, for a sentence.
    pub fn in_words(&self) -> String {
        match self {
            Self::Prototype(object) => object.in_words(),
            Self::Object(object) | Self::Property(object) => match &object.root {
                Root::Variable(..) | Root::Global(_) => object.in_words(),
                _ => "the object that the method is called on".to_owned(),
            },
            Self::Mongoose(object) => (*object).to_owned(),
            Self::Mocha(This::MochaSuite) => "Mocha's suite".to_owned(),
            Self::Mocha(_) => "Mocha's context".to_owned(),
        }
    }

    fn of_member(model: &ObjectModel, object: &'a Path, name: &str) -> Option<Self> {
        if object.is_prototype() {
            return Some(Self::Prototype(object));
        }
        let literal = model.literals.get(object);
        let maker = model
            .literals
            .get(&object.prefix(0))
            .and_then(Option::as_ref);
        let in_definition = maker.is_some_and(|it| it.name() == "Schema");
        let (parent, section) = object.split().unzip();
        let of_schema = in_definition || parent.as_ref().is_some_and(|it| is_schema(model, it));
        let is_added = |method| {
            let callee = literal.and_then(Option::as_ref).and_then(Path::split);
            callee.is_some_and(|it| it.1 == method && is_schema(model, &it.0))
        };
        Some(match (section, name) {
            (Some("methods"), _) if of_schema => Self::Mongoose("the document"),
            (Some("statics"), _) if of_schema || literal.is_none() => Self::Mongoose("the model"),
            (Some("query"), _) if of_schema => Self::Mongoose("the query"),
            (_, "default" | "required" | "validate" | "validator" | "get" | "set")
                if in_definition =>
            {
                Self::Mongoose("the document")
            }
            _ if is_added("method") => Self::Mongoose("the document"),
            _ if is_added("static") => Self::Mongoose("the model"),
            (Some(section), _) if COMPONENT_SECTIONS.contains(section) => Self::Object(object),
            _ if !object.is_dotted() => return None,
            _ => {
                let is_nested = parent.is_some_and(|it| model.literals.contains_key(&it));
                let is_whole = match literal {
                    Some(Some(callee)) => CLASS_FACTORIES.contains(callee.name()),
                    Some(None) => !is_nested && !matches!(object.root, Root::Anonymous(_)),
                    None => false,
                };
                match is_whole {
                    true => Self::Object(object),
                    false => Self::Property(object),
                }
            }
        })
    }

    pub fn of_argument(model: &ObjectModel, handover: &Handover) -> Option<Self> {
        if let Some(call) = mocha_call(&handover.callee) {
            return handover.is_last.then_some(Self::Mocha(call));
        }
        let (receiver, method) = handover.callee.split()?;
        let is_hook = (handover.label.as_deref()).is_some_and(|it| MONGOOSE_HOOKS.contains(it));
        let is_of_schema = || is_schema(model, &start_of_chain(&receiver));
        let is_of = |maker| receiver.callee().is_some() && receiver.names().any(|it| it == maker);
        Some(Self::Mongoose(match method {
            "pre" | "post" if is_of_schema() || (is_hook && method == "pre") => {
                "the document or query"
            }
            "method" if is_of_schema() => "the document",
            "static" if is_of_schema() => "the model",
            "get" | "set" if is_of("virtual") => "the document",
            "get" | "set" | "validate" | "default" if is_of("path") && is_of_schema() => {
                "the document"
            }
            _ => return None,
        }))
    }
}

/// Whether it is named like a Mongoose schema, or made by `Schema`.
fn is_schema(model: &ObjectModel, object: &Path) -> bool {
    model.origins(object).iter().any(|it| {
        let is_made = matches!(it.steps.last(), Some(Step::New | Step::Call));
        let named = it.prefix(it.steps.len() - usize::from(is_made));
        named.name().to_ascii_lowercase().ends_with("schema")
    })
}

/// The `a.b` of `a.b.c(…).d(…)`.
fn start_of_chain(path: &Path) -> Path {
    match path.steps.iter().position(|it| *it == Step::Call) {
        Some(call) => path.prefix(call.saturating_sub(1)),
        None => path.clone(),
    }
}
