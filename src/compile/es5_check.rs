//! The last guard before printing: nothing in the tree may be newer than ES5, but `import` and
//! `export` in an ES module, and JSX that the user asked to keep.

use arrowsmith_transforms::swc_passes::Problem;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::options::{CompileOptions, Jsx};

/// Fails at the first such syntax, with a message that names it.
pub(super) fn check(program: &Program, options: &CompileOptions) -> Result<(), Problem> {
    let mut check = Check {
        keeps_jsx: options.jsx == Jsx::Preserve,
        statement: Span::default(),
        found: None,
    };
    program.visit_with(&mut check);
    check.found.map_or(Ok(()), |(span, what)| {
        Err(Problem::new(
            span,
            format!("{what} cannot be compiled to ES5"),
        ))
    })
}

struct Check {
    keeps_jsx: bool,
    /// The last statement that came from the source, which stands in for a generated node.
    statement: Span,
    found: Option<(Span, &'static str)>,
}

impl Check {
    fn refuse(&mut self, node: &impl Spanned, what: &'static str) {
        let span = Some(node.span()).filter(|span| !span.is_dummy());
        (self.found).get_or_insert((span.unwrap_or(self.statement), what));
    }
}

fn is_astral(name: &str) -> bool {
    name.bytes().any(|byte| byte >= 0xF0)
}

/// Makes each listed method refuse the nodes that match a pattern, and go on into any other.
macro_rules! refuse {
    ($($method:ident($node:ty) { $($pattern:pat $(if $guard:expr)? => $what:literal,)+ })+) => {$(
        fn $method(&mut self, node: &$node) {
            #[allow(unreachable_patterns)]
            match node {
                $($pattern $(if $guard)? => self.refuse(node, $what),)+
                _ => node.visit_children_with(self),
            }
        }
    )+};
}

impl Visit for Check {
    refuse! {
        visit_expr(Expr) {
            Expr::Arrow(_) => "this arrow function",
            Expr::Await(_) => "this `await`",
            Expr::Yield(_) => "this `yield`",
            Expr::Tpl(_) | Expr::TaggedTpl(_) => "this template string",
            Expr::OptChain(_) => "this `?.`",
            Expr::Bin(it) if it.op == op!("??") => "this `??`",
            Expr::Bin(it) if it.op == op!("**") => "this `**`",
            Expr::Assign(it) if it.op == op!("**=") => "this `**=`",
            Expr::Assign(it) if it.op.may_short_circuit() => "this logical assignment",
            Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget => "this `new.target`",
            Expr::TsAs(_) | Expr::TsNonNull(_) | Expr::TsSatisfies(_) => "this type assertion",
        }
        visit_pat(Pat) {
            Pat::Array(_) | Pat::Object(_) => "this destructuring",
            Pat::Rest(_) => "this rest parameter",
            Pat::Assign(_) => "this default value",
        }
        visit_prop(Prop) {
            Prop::Shorthand(_) | Prop::Assign(_) => "this shorthand property",
            Prop::Method(_) => "this method",
        }
        visit_prop_name(PropName) {
            PropName::Computed(_) => "this computed name",
        }
        visit_decl(Decl) {
            Decl::TsEnum(_) => "this enum",
            Decl::TsModule(_) => "this namespace",
        }
        visit_module_decl(ModuleDecl) {
            ModuleDecl::TsImportEquals(_) => "this `import … =`",
            ModuleDecl::TsExportAssignment(_) => "this `export =`",
        }
        visit_function(Function) {
            Function { is_async: true, .. } => "this async function",
            Function { is_generator: true, .. } => "this generator",
        }
        visit_var_decl(VarDecl) { it if it.kind != VarDeclKind::Var => "this `let` or `const`", }
        visit_expr_or_spread(ExprOrSpread) { it if it.spread.is_some() => "this spread", }
        visit_prop_or_spread(PropOrSpread) { PropOrSpread::Spread(_) => "this spread", }
        visit_catch_clause(CatchClause) { it if it.param.is_none() => "this bare `catch`", }
        visit_assign_target_pat(AssignTargetPat) { _ => "this destructuring", }
        visit_ident(Ident) { it if is_astral(&it.sym) => "a name with a character beyond U+FFFF", }
        visit_ident_name(IdentName) { it if is_astral(&it.sym) => "a name with a character beyond U+FFFF", }
        visit_class(Class) { _ => "this class", }
        visit_super(Super) { _ => "this `super`", }
        visit_private_name(PrivateName) { _ => "this private name", }
        visit_for_of_stmt(ForOfStmt) { _ => "this `for…of`", }
        visit_using_decl(UsingDecl) { _ => "this `using`", }
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        let span = statement.span();
        if !span.is_dummy() {
            self.statement = span;
        }
        statement.visit_children_with(self);
    }

    fn visit_jsx_opening_element(&mut self, element: &JSXOpeningElement) {
        match self.keeps_jsx {
            true => element.visit_children_with(self),
            false => self.refuse(element, "this JSX"),
        }
    }
}
