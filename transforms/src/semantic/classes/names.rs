//! What the names of a file stand for: `inherits` for `require("util").inherits`, `proto` for
//! `Stack.prototype`, `exports.Stack` for a function.
//!
//! Only a name that gets one value for good is followed. Where values go is the flow's business.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::helpers::{self, Helper};
use super::notes::import_path;
use super::syntax::{assignment_chain, called_at_once, is_relative, plain_call, statements_of};
use super::words::words;
use crate::ast::queries::{
    key_name, last_name, object_of, property_name, skip_types, string_value,
};
use crate::semantic::flow::offer::{Statics, Trait};
use crate::semantic::link::classes::Answer;
use crate::semantic::objects::{Path, Root, Step};
use crate::semantic::{Access, AliasForm, BindingId, Facts, FunctionId};
use crate::source::Source;

/// How many names may stand for one another in a row.
const MOST_LINKS: usize = 8;
const MOST_STEPS: usize = 16;

pub(super) struct Names<'a> {
    pub facts: &'a Facts,
    pub source: Source<'a>,
    /// None for a name that gets several values.
    values: FxHashMap<Path, Option<Value>>,
    /// The variables that are declared without a value.
    blank: FxHashSet<BindingId>,
    /// The variables that are declared as `this`, with the function whose `this` that is.
    aliases: FxHashMap<BindingId, FunctionId>,
    alias_names: FxHashSet<BytePos>,
    /// The file declares an `Object` of its own somewhere.
    pub shadows_object: bool,
    /// It loads a module by a relative path.
    pub loads_neighbour: bool,
    /// The definitions of the helpers.
    pub helpers: Vec<Span>,
    /// Those that work with any key, and so would tie all members together in the flow.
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
    Array,
    /// An array of these strings, when it was made.
    Words(Rc<[Atom]>),
    Other,
}

impl<'a> Names<'a> {
    pub fn of(program: &Program, facts: &'a Facts, source: Source<'a>) -> Self {
        let sites = facts.aliases.of_this.iter();
        let declared = sites.filter(|it| matches!(it.form, AliasForm::Declarator(..)));
        let aliases = declared.clone().filter_map(|it| {
            let variable = facts
                .binding_at(it.name)
                .filter(|&it| facts[it].is_constant)?;
            Some((variable, facts[it.function].owner))
        });
        let mut names = Self {
            aliases: aliases.collect(),
            alias_names: declared.clone().map(|it| it.name.lo).collect(),
            facts,
            source,
            values: FxHashMap::default(),
            blank: FxHashSet::default(),
            shadows_object: (facts.references.iter())
                .any(|it| it.name == "Object" && it.binding.is_some()),
            loads_neighbour: false,
            helpers: Vec::new(),
            lookups: Vec::new(),
        };
        program.visit_with(&mut names);
        names
    }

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

    fn classify(&mut self, name: &Path, expr: &Expr) -> Value {
        if let Some(helper) = helpers::defined_as(self, name.name(), expr) {
            self.note_helper(helper, expr.span());
            return Value::Helper(helper);
        }
        let expr = expr.unwrap_parens();
        let function = |it: &FnExpr| {
            self.facts
                .function_at(it.function.span)
                .map(Value::Function)
        };
        let value = match expr {
            Expr::Fn(it) => function(it),
            _ if let Some(words) = words(expr) => Some(Value::Words(words)),
            Expr::Array(_) => Some(Value::Array),
            Expr::Call(_) if is_copy_of_arguments(expr) => Some(Value::Array),
            Expr::Call(call) if let Some(called) = called_at_once(call) => {
                returned_name(called).map(|it| Value::Path(self.of_name(it)))
            }
            _ if let Some(path) = self.written(expr) => Some(Value::Path(path)),
            _ => plain_call(expr).and_then(|(callee, arguments)| {
                match (self.helper(callee), &arguments[..]) {
                    (Some(Helper::CreateClass), [Expr::Fn(it)]) => function(it),
                    (Some(Helper::CreateSuper), [child]) => {
                        self.written(child).map(Value::ParentOf)
                    }
                    _ if self.is_global(callee, "Symbol")
                        || self.is_global(callee, "Symbol.for") =>
                    {
                        Some(Value::Symbol)
                    }
                    _ => None,
                }
            }),
        };
        value.unwrap_or(Value::Other)
    }

    /// Notes that `name` gets the value of `expr`.
    fn note(&mut self, name: Path, expr: &Expr) {
        let (chain, innermost) = assignment_chain(expr);
        let prototype = chain.iter().filter_map(|it| self.of_target(&it.left));
        let value = match prototype.take(MOST_LINKS).find(Path::is_prototype) {
            Some(prototype) => Value::Path(prototype),
            None => self.classify(&name, innermost),
        };
        self.set(name, value);
    }

    fn set(&mut self, name: Path, value: Value) {
        if let Some(known) = self.values.get_mut(&name) {
            return *known = None;
        }
        let is_only_value = match name.root {
            Root::Variable(variable, _) if name.steps.is_empty() => self.is_set_once(variable),
            _ => true,
        };
        self.values.insert(name, is_only_value.then_some(value));
    }

    fn note_helper(&mut self, helper: Helper, definition: Span) {
        self.helpers.push(definition);
        let is_compiled_link = matches!(helper, Helper::Inherits(how) if how.statics == Statics::Inherited && how.sets_constructor);
        self.lookups
            .extend((is_compiled_link || helper == Helper::Get).then_some(definition));
    }

    fn is_set_once(&self, variable: BindingId) -> bool {
        let binding = &self.facts[variable];
        let references = self.facts.references_to(variable);
        let settings = references.filter(|it| matches!(it.access, Access::Declare | Access::Write));
        let expected = 1 + usize::from(self.blank.contains(&variable));
        !binding.is_entangled
            && binding.eval.is_none()
            && binding.under_with.is_none()
            && settings.count() == expected
    }

    fn note_function(&mut self, name: &Ident, function: &Function) {
        let value = match helpers::declared_as(self, &name.sym, function) {
            Some(helper) => {
                self.note_helper(helper, function.span);
                // Babel's helpers assign to their own names, to choose an implementation once.
                self.values
                    .insert(self.of_name(name), Some(Value::Helper(helper)));
                return;
            }
            None => self
                .facts
                .function_at(function.span)
                .map_or(Value::Other, Value::Function),
        };
        self.set(self.of_name(name), value);
        function.visit_with(self);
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

/// `slice.call(arguments, …)`
fn is_copy_of_arguments(expr: &Expr) -> bool {
    plain_call(expr).is_some_and(|(callee, arguments)| {
        object_of(callee, "call").and_then(last_name) == Some("slice")
            && arguments
                .first()
                .is_some_and(|it| it.is_ident_ref_to("arguments"))
    })
}

fn module(specifier: &str) -> Path {
    Root::Module(specifier.strip_prefix("node:").unwrap_or(specifier).into()).into()
}

impl Visit for Names<'_> {
    skip_types!(Visit);

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        match (&declarator.name, &declarator.init) {
            (Pat::Ident(name), None) => self.blank.extend(self.facts.binding_at(name.id.span)),
            (Pat::Ident(name), Some(value)) => self.note(self.of_name(name), value),
            (Pat::Object(pattern), Some(value)) if let Some(object) = self.written(value) => {
                for property in &pattern.props {
                    let named = match property {
                        ObjectPatProp::Assign(it) if it.value.is_none() => {
                            Some((&*it.key.sym, &it.key.id))
                        }
                        ObjectPatProp::KeyValue(it) => {
                            key_name(&it.key).zip(it.value.as_ident().map(|it| &it.id))
                        }
                        _ => None,
                    };
                    if let Some((key, name)) = named {
                        self.set(self.of_name(name), Value::Path(object.member(key)));
                    }
                }
            }
            _ => {}
        }
        declarator.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        match self.of_target(&assignment.left) {
            Some(name) if name.is_prototype() => {}
            // tsc opens a module with `exports.Stack = void 0;`.
            Some(name)
                if !name.steps.is_empty() && is_void(assignment_chain(&assignment.right).1) => {}
            Some(name) if assignment.op == op!("=") => self.note(name, &assignment.right),
            Some(name) => _ = self.values.insert(name, None),
            None => {}
        }
        assignment.visit_children_with(self);
    }

    fn visit_param(&mut self, parameter: &Param) {
        if let Some(name) = parameter.pat.as_rest().and_then(|it| it.arg.as_ident()) {
            self.set(self.of_name(name), Value::Array);
        }
        parameter.visit_children_with(self);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        self.note_function(&declaration.ident, &declaration.function);
    }

    fn visit_fn_expr(&mut self, expr: &FnExpr) {
        if let (Some(name), Some(id)) = (&expr.ident, self.facts.function_at(expr.function.span)) {
            self.set(self.of_name(name), Value::Function(id));
        }
        expr.function.visit_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if call
            .callee
            .as_expr()
            .is_some_and(|it| it.is_ident_ref_to("require"))
        {
            let specifier = call.args.first().and_then(|it| string_value(&it.expr));
            self.loads_neighbour |= specifier.is_none_or(is_relative);
        }
        if let Some(Expr::Fn(called)) = call.callee.as_expr().map(|it| it.unwrap_parens()) {
            let arguments = call.args.iter().take_while(|it| it.spread.is_none());
            for (parameter, argument) in called.function.params.iter().zip(arguments) {
                if let (Some(name), Some(path)) =
                    (parameter.pat.as_ident(), self.written(&argument.expr))
                {
                    self.set(self.of_name(name), Value::Path(path));
                }
            }
        }
        call.visit_children_with(self);
    }

    fn visit_export_all(&mut self, _: &ExportAll) {
        self.loads_neighbour = true;
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        self.loads_neighbour |= export.src.is_some();
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        let module = module(import.src.value.as_str().unwrap_or_default());
        self.loads_neighbour |= is_relative(module.root_name());
        for specifier in &import.specifiers {
            let path = match specifier {
                ImportSpecifier::Named(it) => match &it.imported {
                    Some(name) => module.member(&name.atom()),
                    None => module.member(&it.local.sym),
                },
                ImportSpecifier::Default(_) | ImportSpecifier::Namespace(_) => module.clone(),
            };
            self.set(self.of_name(specifier.local()), Value::Path(path));
        }
    }
}

pub(super) fn is_void(expr: &Expr) -> bool {
    expr.is_ident_ref_to("undefined")
        || matches!(expr, Expr::Unary(it) if it.op == op!("void") && it.arg.is_lit())
}
