//! One walk that finds which of SWC's passes a file needs.

use rustc_hash::FxHashSet;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::config::Config;
use super::{jsx, regex};
use crate::ast::names::NamePool;
use crate::ast::queries::{key_name, skip_types};
use crate::compile::es5::chains::is_private_link;
use crate::compile::problem::Problem;
use crate::compile::typescript::declaration_of;

/// The syntax in a file that the lowerings which match tsc leave alone.
#[derive(Default)]
pub(super) struct Features {
    /// Enums, namespaces and `import x =`.
    pub typescript_values: bool,

    pub export_assignment: bool,

    pub decorators: bool,
    pub decorated_parameter: Option<Span>,
    pub auto_accessors: bool,
    /// JSX that is not to stay.
    pub jsx: bool,
    pub using: bool,
    /// Private names and static blocks.
    pub private_members: bool,

    /// A private name in an optional chain.
    pub private_chains: bool,

    pub async_functions: bool,
    /// An async function whose return type is a name.
    pub promise_types: bool,

    pub generators: bool,
    pub new_regex: bool,
    /// A key that an object has twice, which ES5 forbids in strict code.
    pub duplicate_keys: bool,
}

impl Features {
    pub fn of(program: &Program, config: &Config) -> Result<(Self, NamePool), Problem> {
        let mut scan = Scan {
            config,
            found: Self::default(),
            taken: NamePool::default(),
            in_function: false,
            may_be_strict: program.is_module() || config.always_strict,
            problem: None,
        };
        program.visit_with(&mut scan);
        scan.problem.map_or(Ok((scan.found, scan.taken)), Err)
    }

    pub fn moves_declarations(&self, config: &Config) -> bool {
        self.using || self.lowers_fields(config)
    }

    /// Their pass also lowers `accessor` fields, which go with either kind of decorator.
    pub fn has_standard_decorators(&self, config: &Config) -> bool {
        self.auto_accessors || (self.decorators && !config.experimental_decorators)
    }

    pub fn lowers_fields(&self, config: &Config) -> bool {
        self.private_members || self.has_standard_decorators(config)
    }

    pub fn needs_generators(&self) -> bool {
        self.generators || self.async_functions
    }
}

struct Scan<'a> {
    config: &'a Config,
    found: Features,
    taken: NamePool,
    in_function: bool,
    may_be_strict: bool,
    problem: Option<Problem>,
}

impl Scan<'_> {
    fn refuse(&mut self, span: Span, message: &str) {
        self.problem.get_or_insert(Problem::new(span, message));
    }

    fn note_await(&mut self, span: Span) {
        if !self.in_function {
            self.refuse(
                span,
                "top-level `await` has no ES5 form; move it into an async function",
            );
        }
    }

    fn note_async(&mut self, is_async: bool, result: Option<&TsTypeAnn>) {
        self.found.async_functions |= is_async;
        self.found.promise_types |=
            is_async && result.is_some_and(|it| it.type_ann.is_ts_type_ref());
    }

    fn note_jsx(&mut self, span: Span) {
        if self.found.jsx || self.config.jsx.preserve {
            return;
        }
        self.found.jsx = true;
        if let Some(name) = jsx::bad_factory(&self.config.jsx) {
            self.refuse(
                span,
                &format!(
                    "the JSX factory `{name}` is not a name like `h` or `React.createElement`"
                ),
            );
        }
    }

    fn note_parameter_decorators(&mut self, decorators: &[Decorator]) {
        let first = decorators.first().map(|it| it.span);
        self.found.decorated_parameter = self.found.decorated_parameter.or(first);
    }

    fn enter_function(&mut self, function: &impl VisitWith<Self>) {
        let outer = std::mem::replace(&mut self.in_function, true);
        function.visit_children_with(self);
        self.in_function = outer;
    }
}

impl Visit for Scan<'_> {
    skip_types!(Visit);

    fn visit_ident(&mut self, ident: &Ident) {
        self.taken.note(&ident.sym);
    }

    fn visit_big_int(&mut self, literal: &BigInt) {
        self.refuse(literal.span, "a BigInt literal has no ES5 form");
    }

    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        self.may_be_strict |=
            matches!(&*statement.expr, Expr::Lit(Lit::Str(it)) if it.value == "use strict");
        statement.visit_children_with(self);
    }

    fn visit_decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Class(class) if class.declare => return,
            Decl::Var(var) if var.declare => return,
            Decl::TsModule(namespace) if namespace.declare || namespace.global => {
                self.found.typescript_values |= namespace.body.iter().any(has_const_enum);
                return;
            }
            Decl::TsEnum(declared) if declared.declare && !declared.is_const => return,
            Decl::TsEnum(_) | Decl::TsModule(_) => self.found.typescript_values = true,
            _ => {}
        }
        decl.visit_children_with(self);
    }

    fn visit_ts_import_equals_decl(&mut self, import: &TsImportEqualsDecl) {
        self.found.typescript_values |= !import.is_type_only;
        import.visit_children_with(self);
    }

    fn visit_ts_export_assignment(&mut self, export: &TsExportAssignment) {
        self.found.export_assignment = true;
        export.visit_children_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        self.note_async(function.is_async, function.return_type.as_deref());
        self.found.generators |= function.is_generator;
        self.enter_function(function);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.note_async(arrow.is_async, arrow.return_type.as_deref());
        self.enter_function(arrow);
    }

    fn visit_param(&mut self, param: &Param) {
        self.note_parameter_decorators(&param.decorators);
        param.visit_children_with(self);
    }

    fn visit_ts_param_prop(&mut self, param: &TsParamProp) {
        self.note_parameter_decorators(&param.decorators);
        param.visit_children_with(self);
    }

    fn visit_decorator(&mut self, decorator: &Decorator) {
        self.found.decorators = true;
        decorator.visit_children_with(self);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        if let ClassMember::AutoAccessor(field) = member {
            self.found.auto_accessors = true;
            if self.config.experimental_decorators && !field.decorators.is_empty() {
                self.refuse(field.span, "an experimental decorator on an `accessor` field is not supported; write out the getter and setter");
            }
        }
        self.found.private_members |= member.is_static_block();
        member.visit_children_with(self);
    }

    fn visit_private_name(&mut self, _: &PrivateName) {
        self.found.private_members = true;
    }

    fn visit_opt_chain_base(&mut self, link: &OptChainBase) {
        self.found.private_chains |= is_private_link(link);
        link.visit_children_with(self);
    }

    fn visit_using_decl(&mut self, using: &UsingDecl) {
        self.found.using = true;
        if using.is_await {
            self.note_await(using.span);
        }
        using.visit_children_with(self);
    }

    fn visit_for_of_stmt(&mut self, for_of: &ForOfStmt) {
        if for_of.is_await {
            self.note_await(for_of.span);
        }
        for_of.visit_children_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let found = &mut self.found;
        match expr {
            Expr::Await(expr) => self.note_await(expr.span),

            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.note_jsx(expr.span()),
            // TypeScript forbids them itself.
            Expr::Object(object) if self.may_be_strict && !self.config.typescript => {
                found.duplicate_keys |= repeats_key(object);
            }
            Expr::Lit(Lit::Regex(literal)) => found.new_regex |= regex::novelty(literal).is_some(),
            _ => {}
        }
        expr.visit_children_with(self);
    }
}

fn has_const_enum(namespace: &TsNamespaceBody) -> bool {
    let items = match namespace {
        TsNamespaceBody::TsNamespaceDecl(inner) => return has_const_enum(&inner.body),
        TsNamespaceBody::TsModuleBlock(block) => &block.body,
    };
    items
        .iter()
        .filter_map(declaration_of)
        .any(|decl| match decl {
            Decl::TsEnum(declared) => declared.is_const,
            Decl::TsModule(inner) => inner.body.iter().any(has_const_enum),
            _ => false,
        })
}

fn repeats_key(object: &ObjectLit) -> bool {
    let mut seen = FxHashSet::default();
    let mut keys = object.props.iter().filter_map(|it| match &**it.as_prop()? {
        Prop::Shorthand(name) => Some(&*name.sym),
        Prop::KeyValue(KeyValueProp { key, .. }) | Prop::Method(MethodProp { key, .. }) => {
            key_name(key)
        }
        _ => None,
    });
    object.props.len() > 1 && !keys.all(|key| seen.insert(key))
}
