//! What the names of a file stand for: `inherits` for `require("util").inherits`, `proto` for
//! `Stack.prototype`, `exports.Stack` for a function.
//!
//! Only a name that gets one value for good is followed. Where values go is the link's business.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;

use super::helpers::{self, Helper};
use super::syntax::{plain_call, statements_of};
use crate::ast::queries::{property_name, string_value};
use crate::semantic::findings::Answer;
use crate::semantic::index::{ImportPath, Trait};
use crate::semantic::path::{Path, Root, Step};
use crate::semantic::source::Source;
use crate::semantic::{BindingId, Facts, FunctionId};

/// How many names may stand for one another in a row.
pub(super) const MOST_LINKS: usize = 8;
const MOST_STEPS: usize = 16;

pub(super) struct Names<'a> {
    pub facts: &'a Facts,
    pub source: Source<'a>,
    /// None for a name that gets several values.
    pub values: FxHashMap<Path, Option<Value>>,
    /// The variables that are declared without a value.
    pub blank: FxHashSet<BindingId>,
    /// The variables that are declared as `this`, with the function whose `this` that is.
    pub aliases: FxHashMap<BindingId, FunctionId>,
    pub alias_names: FxHashSet<BytePos>,
    /// The file declares an `Object` of its own somewhere.
    pub shadows_object: bool,

    /// The definitions of the helpers.
    pub helpers: Vec<Span>,
    /// Those that work with any key, and so would tie all members together in the link.
    pub lookups: Vec<Span>,
}

#[derive(Clone)]
pub(super) enum Value {
    Path(Path),
    Function(FunctionId),
    Helper(Helper),
    /// Babel's `_createSuper(Child)`: a function that runs the parent of `Child`.
    ParentOf(Path),
    Symbol,
    /// An array of strings, when it was made.
    Words,
    Other,
}

impl<'a> Names<'a> {
    pub fn of_name(&self, name: &Ident) -> Path {
        match self.facts.binding_at(name.span) {
            Some(variable) => Root::Variable(variable, name.sym.clone()).into(),
            None => Path::global(&name.sym),
        }
    }

    /// The path of `a.b.c` or `require("a").b`, as it is written.
    pub fn written(&self, expr: &Expr) -> Option<Path> {
        match expr.unwrap_parens() {
            Expr::Ident(name) => Some(self.of_name(name)),
            Expr::Member(member) => self.of_member(member),
            other => match plain_call(other)? {
                (Expr::Ident(callee), arguments) if arguments.len() == 1 => match &*callee.sym {
                    "require" => Some(module(string_value(arguments[0])?)),
                    "_interopRequireDefault" => self.written(arguments[0]),
                    _ => None,
                },
                _ => None,
            },
        }
    }

    pub fn of_member(&self, member: &MemberExpr) -> Option<Path> {
        let name = property_name(member)?;
        let object = self.written(&member.obj)?;
        (object.steps.len() < MOST_STEPS).then(|| object.keyed(Some(name)))
    }

    pub fn of_target(&self, target: &AssignTarget) -> Option<Path> {
        match target.as_simple()? {
            SimpleAssignTarget::Ident(name) => Some(self.of_name(name)),
            SimpleAssignTarget::Member(member) => self.of_member(member),
            _ => None,
        }
    }

    /// The path of `expr`, with each variable replaced by the path that it stands for.
    pub fn resolved(&self, expr: &Expr) -> Option<Path> {
        Some(self.resolve(self.written(expr)?))
    }

    pub fn resolve(&self, mut path: Path) -> Path {
        for _ in 0..MOST_LINKS {
            match self.value(&path.prefix(0)) {
                // A global, such as `exports`, had another value before.
                _ if !matches!(path.root, Root::Variable(..)) => break,
                Some(Value::Path(value)) if self.is_steady(value) => {
                    path = path.steps.into_iter().fold(value.clone(), Path::then);
                }
                _ => break,
            }
        }
        // Node's `events` and `stream` are the constructors themselves.
        if let (Root::Module(module), Some(Step::Name(first))) = (&path.root, path.steps.first())
            && matches!(
                (&**module, &**first),
                ("events", "EventEmitter") | ("stream", "Stream")
            )
        {
            path.steps.remove(0);
        }
        path
    }

    /// Whether nothing in this file gives `path`, or an object on its way, a second value.
    pub fn is_steady(&self, path: &Path) -> bool {
        let is_root_steady = match path.root {
            Root::Variable(variable, _) => {
                self.facts[variable].is_constant || self.value(&path.prefix(0)).is_some()
            }
            _ => true,
        };
        let mut prefixes = (0..=path.steps.len()).map(|count| path.prefix(count));
        is_root_steady && prefixes.all(|it| !matches!(self.values.get(&it), Some(None)))
    }

    pub fn value(&self, path: &Path) -> Option<&Value> {
        self.values.get(path)?.as_ref()
    }

    pub fn value_of(&self, expr: &Expr) -> Option<&Value> {
        self.value(&self.resolved(expr)?)
    }

    /// The function that the resolved `path` names.
    pub fn function(&self, path: &Path) -> Option<FunctionId> {
        let mut path = path.clone();
        for _ in 0..MOST_LINKS {
            match self.value(&path).filter(|_| self.is_steady(&path))? {
                Value::Function(function) => return Some(*function),
                Value::Path(other) => path = self.resolve(other.clone()),
                _ => break,
            }
        }
        None
    }

    /// Whether `expr` is this dotted name of a global, such as `Object.create`.
    pub fn is_global(&self, expr: &Expr, dotted: &str) -> bool {
        self.resolved(expr).is_some_and(|path| {
            matches!(path.root, Root::Global(_)) && path.names().eq(dotted.split('.'))
        })
    }

    /// Whether `expr`, in the own code of `function`, is its `this` or an alias of that.
    pub fn is_this(&self, expr: &Expr, function: FunctionId) -> bool {
        let variable = self.variable(expr);
        expr.is_this() || variable.is_some_and(|it| self.aliases.get(&it) == Some(&function))
    }

    /// Whether the name at `span` is that of `var name = this`.
    pub fn is_declared_as_this(&self, span: Span) -> bool {
        self.alias_names.contains(&span.lo)
    }

    pub fn variable(&self, expr: &Expr) -> Option<BindingId> {
        self.facts.binding_at(expr.as_ident()?.span)
    }

    pub fn helper(&self, callee: &Expr) -> Option<Helper> {
        self.known_helper(callee)
            .or_else(|| match self.answer(&self.resolved(callee)?)? {
                Answer::Functions(all)
                    if let [Trait::Inherits(how), rest @ ..] = &all[..]
                        && rest.iter().all(|it| *it == all[0]) =>
                {
                    Some(Helper::Inherits(*how))
                }
                _ => None,
            })
    }

    /// What the link has found an imported value to be.
    pub fn answer(&self, path: &Path) -> Option<&'a Answer> {
        self.source.findings?.classes.answer(&import_path(path)?)
    }

    /// The same as `helper`, as far as this file shows.
    pub fn known_helper(&self, callee: &Expr) -> Option<Helper> {
        let path = self.resolved(callee)?;
        match self.value(&path) {
            Some(Value::Helper(helper)) => Some(*helper),
            Some(Value::Path(other)) => helpers::imported(&self.resolve(other.clone())),
            _ => helpers::imported(&path),
        }
    }

    /// The arguments of `expr`, if it is a call of `helper`.
    pub fn call_of<'e>(&self, expr: &'e Expr, helper: Helper) -> Option<Vec<&'e Expr>> {
        let (callee, arguments) = plain_call(expr)?;
        (self.helper(callee)? == helper).then_some(arguments)
    }
}

/// The `name` of a function that ends in `return name;` or `return _createClass(name, …);`.
pub(super) fn returned_name(function: &Function) -> Option<&Ident> {
    let value = statements_of(function)
        .last()?
        .as_return_stmt()?
        .arg
        .as_deref()?;
    match plain_call(value) {
        Some((_, arguments)) if helpers::is_named_create_class(value) => {
            arguments.first()?.as_ident()
        }
        _ => value.as_ident(),
    }
}

pub(super) fn module(specifier: &str) -> Path {
    Root::Module(specifier.strip_prefix("node:").unwrap_or(specifier).into()).into()
}

pub(super) fn is_void(expr: &Expr) -> bool {
    expr.is_ident_ref_to("undefined")
        || matches!(expr, Expr::Unary(it) if it.op == op!("void") && it.arg.is_lit())
}

/// `require("a").b` as the link knows it.
pub(super) fn import_path(path: &Path) -> Option<ImportPath> {
    let Root::Module(specifier) = &path.root else {
        return None;
    };
    let names = path.names().skip(1).map(Into::into).collect();
    Some(ImportPath {
        specifier: specifier.clone(),
        names,
    })
}
