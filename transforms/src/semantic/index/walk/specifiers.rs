//! Constant folding for the strings that name a module or a property.

use std::rc::Rc;

use swc_core::atoms::Atom;
use swc_core::ecma::ast::{BinaryOp, Expr, ExprOrSpread, ForHead, Ident, Pat};

use super::Walker;
use crate::ast::queries::{bare, last_name, object_of, string_value, words};
use crate::semantic::facts::BindingId;
use crate::semantic::index::Property;
use crate::semantic::limits::{KEY_WORDS, SPECIFIER_LENGTH};

/// What a variable is known to hold.
pub(super) enum Constant {
    /// One of these.
    Text(Vec<KnownText>),
    List(Rc<[Atom]>),
    /// What `createRequire` returned.
    Require,
}

/// As much of a string as the code shows. `__dirname` is `.`, which is what it comes to at the start.
#[derive(Clone, Default)]
pub(super) struct KnownText {
    pub start: String,
    /// None if `start` is all of it.
    pub end: Option<String>,
}

impl KnownText {
    fn whole(text: &str) -> Vec<Self> {
        vec![Self {
            start: text.into(),
            end: None,
        }]
    }

    fn unknown() -> Vec<Self> {
        vec![Self {
            start: String::new(),
            end: Some(String::new()),
        }]
    }

    fn then(&self, rest: &Self) -> Self {
        match (&self.end, &rest.end) {
            _ if self.start.len() + self.end.as_ref().map_or(0, String::len) > SPECIFIER_LENGTH => {
                Self {
                    start: self.start.clone(),
                    end: Some(String::new()),
                }
            }
            (None, end) => Self {
                start: self.start.clone() + &rest.start,
                end: end.clone(),
            },
            (Some(end), None) => Self {
                start: self.start.clone(),
                end: Some(end.clone() + &rest.start),
            },
            (Some(_), end) => Self {
                start: self.start.clone(),
                end: end.clone(),
            },
        }
    }
}

fn joined(first: &[KnownText], mut second: Vec<KnownText>) -> Vec<KnownText> {
    if first.len() * second.len() > KEY_WORDS {
        second = KnownText::unknown();
    }
    first
        .iter()
        .flat_map(|head| second.iter().map(|it| head.then(it)))
        .collect()
}

impl Walker<'_> {
    /// `var name = value`
    pub(super) fn note_constant(&mut self, name: &Ident, value: &Expr) {
        let Some(id) = self.facts.binding_at(name.span) else {
            return;
        };
        let callee = value.as_call().and_then(|it| it.callee.as_expr());
        let constant = match callee.and_then(|it| last_name(it)) {
            Some("createRequire") => Constant::Require,
            _ if !self.facts[id].is_constant => return,
            // With a second use, something may be added to it.
            _ if let Some(list) = words(value)
                && !self.facts[id].is_exposed
                && self.facts.uses_of(id).nth(1).is_none() =>
            {
                Constant::List(list)
            }
            _ => match self.texts_of(value) {
                texts
                    if texts
                        .iter()
                        .all(|it| it.start.is_empty() && it.end.as_deref() == Some("")) =>
                {
                    return;
                }
                texts => Constant::Text(texts),
            },
        };
        self.constants.insert(id, constant);
    }

    pub(super) fn constant(&self, expr: &Expr) -> Option<&Constant> {
        let name = expr.as_ident().filter(|_| !self.constants.is_empty())?;
        self.constants.get(&self.facts.binding_at(name.span)?)
    }

    /// `["get", "put"].forEach(function (verb) {…})`, and `_.each` with such a list.
    pub(super) fn note_loop_over_words(&mut self, callee: &Expr, args: &[ExprOrSpread]) {
        let (list, callback) = match (last_name(callee), args) {
            (Some("each" | "forEach" | "map"), [list, callback, ..])
                if !matches!(*list.expr, Expr::Fn(_) | Expr::Arrow(_)) =>
            {
                (&*list.expr, callback)
            }
            (Some(name @ ("forEach" | "map")), [callback, ..])
                if let Some(list) = object_of(callee, name) =>
            {
                (list, callback)
            }
            _ => return,
        };
        // A third parameter would be the list itself. jQuery's `each` gives the index first.
        let most = if std::ptr::eq(callback, &args[0]) {
            2
        } else {
            1
        };
        let parameter = match &*callback.expr {
            Expr::Fn(it) if it.function.params.len() <= most => {
                it.function.params.first().map(|it| &it.pat)
            }
            Expr::Arrow(it) if it.params.len() <= most => it.params.first(),
            _ => None,
        };
        parameter.inspect(|it| self.note_word_variable(it, list));
    }

    /// `for (const verb of ["get", "put"])`
    pub(super) fn note_loop_head(&mut self, head: &ForHead, list: &Expr) {
        head.as_var_decl()
            .and_then(|it| it.decls.first())
            .inspect(|it| self.note_word_variable(&it.name, list));
    }

    fn note_word_variable(&mut self, variable: &Pat, list: &Expr) {
        let id = variable
            .as_ident()
            .and_then(|it| self.facts.binding_at(it.id.span));
        let Some(id): Option<BindingId> = id.filter(|&it| self.facts[it].is_constant) else {
            return;
        };
        let list = match self.constant(list) {
            Some(Constant::List(list)) => Some(Rc::clone(list)),
            _ => words(bare(list)),
        };
        if let Some(list) = list.filter(|it| !it.is_empty() && it.len() <= KEY_WORDS) {
            let texts = Vec::from_iter(list.iter().flat_map(|it| KnownText::whole(it)));
            let property = self.key_among(&texts);
            self.word_parameters.insert(id, property);
            self.constants.insert(id, Constant::Text(texts));
        }
    }

    /// The key that is one of `texts`.
    pub(super) fn key_among(&mut self, texts: &[KnownText]) -> Property {
        let keys = texts
            .iter()
            .map(|it| it.end.is_none().then(|| self.key_spelled(&it.start)));
        match keys.collect::<Option<Vec<_>>>() {
            Some(keys) if keys.len() == 1 => Property::Exact(keys[0]),
            Some(keys) => self.out.among(keys),
            None => Property::Unknown,
        }
    }

    /// The strings of which `expr` is one.
    pub(super) fn texts_of(&self, expr: &Expr) -> Vec<KnownText> {
        match bare(expr) {
            Expr::Bin(it) if it.op == BinaryOp::Add => {
                joined(&self.texts_of(&it.left), self.texts_of(&it.right))
            }
            Expr::Bin(it) if it.op == BinaryOp::LogicalOr => self.either_text(&it.left, &it.right),
            Expr::Cond(it) => self.either_text(&it.cons, &it.alt),
            Expr::Tpl(it) => {
                let mut texts = it.quasis.iter().map(|it| {
                    it.cooked
                        .as_ref()
                        .and_then(|it| it.as_str())
                        .map_or_else(KnownText::unknown, KnownText::whole)
                });
                let first = texts.next().unwrap_or_default();
                it.exprs
                    .iter()
                    .zip(texts)
                    .fold(first, |head, (part, text)| {
                        joined(&joined(&head, self.texts_of(part)), text)
                    })
            }
            Expr::Call(it)
                if let (Some(callee), [first, others @ ..]) =
                    (it.callee.as_expr(), &it.args[..])
                    && is_path_function(callee) =>
            {
                let with = |head: Vec<KnownText>, part: &ExprOrSpread| {
                    joined(
                        &joined(&head, KnownText::whole("/")),
                        self.texts_of(&part.expr),
                    )
                };
                others.iter().fold(self.texts_of(&first.expr), with)
            }
            Expr::Ident(it) if it.sym == "__dirname" => KnownText::whole("."),
            other => match (string_value(other), self.constant(other)) {
                (Some(text), _) => KnownText::whole(text),
                (_, Some(Constant::Text(texts))) => texts.clone(),
                _ => KnownText::unknown(),
            },
        }
    }

    fn either_text(&self, first: &Expr, second: &Expr) -> Vec<KnownText> {
        let both = [self.texts_of(first), self.texts_of(second)].concat();
        if both.len() > KEY_WORDS {
            KnownText::unknown()
        } else {
            both
        }
    }
}

/// `path.join` or `require.resolve`, and not the `join` of an array.
fn is_path_function(callee: &Expr) -> bool {
    let object = ["join", "resolve"]
        .into_iter()
        .find_map(|it| object_of(callee, it));
    match object {
        Some(object) => {
            object.is_call()
                && object
                    .as_call()
                    .and_then(|it| it.callee.as_expr())
                    .is_some_and(|it| it.is_ident_ref_to("require"))
                || last_name(object)
                    .is_some_and(|it| it == "require" || it.to_ascii_lowercase().ends_with("path"))
        }
        None => matches!(last_name(callee), Some("join" | "resolve")),
    }
}
