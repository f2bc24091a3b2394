//! Whether a `.js` file without `import` or `export` is CommonJS, so that its top level is private.
//!
//! It is if its top level uses `require("…")`, `module.exports` or `exports.name` whenever it runs,
//! for then it could not run as a browser script. A use in a function, a branch or a `try` shows
//! nothing: that is how a file that runs both ways is written. Nor does a name that the top level
//! declares, assigns or tests with `typeof`.

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{bare, property_name, skip_types};
use crate::semantic::source::Source;
use swc_core::ecma::ast::VarDeclarator;

/// The parameters of the function in which Node, or Jest, runs a CommonJS file.
pub(crate) const WRAPPER_NAMES: [&str; 6] = [
    "exports",
    "require",
    "module",
    "__filename",
    "__dirname",
    "jest",
];

/// `source`, with a private top level if `program` shows that it is CommonJS.
pub(crate) fn detect<'a>(program: &Program, mut source: Source<'a>) -> Source<'a> {
    if source.may_be_commonjs && !source.private_top_level && program.is_script() {
        let mut signs = Signs::default();
        program.visit_with(&mut signs);
        source.private_top_level = signs.used & !signs.doubted != 0;
    }
    source
}

const REQUIRE: u8 = 1;
const MODULE: u8 = 2;
const EXPORTS: u8 = 4;

/// Sets of the three names.
#[derive(Default)]
struct Signs {
    used: u8,
    doubted: u8,
}

fn bit_of(name: &Ident) -> u8 {
    match &*name.sym {
        "require" => REQUIRE,
        "module" => MODULE,
        "exports" => EXPORTS,
        _ => 0,
    }
}

fn bit_in(expr: &Expr) -> u8 {
    bare(expr).as_ident().map_or(0, bit_of)
}

impl Signs {
    /// Walks code that may not run, and returns the names that it would use.
    fn branch(&mut self, node: &impl VisitWith<Self>) -> u8 {
        let before = self.used;
        node.visit_with(self);
        std::mem::replace(&mut self.used, before)
    }
}

impl Visit for Signs {
    skip_types!(Visit);

    fn visit_function(&mut self, _: &Function) {}

    fn visit_arrow_expr(&mut self, _: &ArrowExpr) {}

    fn visit_class(&mut self, _: &Class) {}

    fn visit_stmt(&mut self, statement: &Stmt) {
        let before = self.used;
        statement.visit_children_with(self);
        if !matches!(
            statement,
            Stmt::Expr(_) | Stmt::Decl(_) | Stmt::Block(_) | Stmt::If(_)
        ) {
            self.used = before;
        }
    }

    fn visit_if_stmt(&mut self, it: &IfStmt) {
        it.test.visit_with(self);
        self.used |= self.branch(&it.cons) & self.branch(&it.alt);
    }

    fn visit_cond_expr(&mut self, it: &CondExpr) {
        it.test.visit_with(self);
        self.used |= self.branch(&it.cons) & self.branch(&it.alt);
    }

    fn visit_bin_expr(&mut self, it: &BinExpr) {
        it.left.visit_with(self);
        match it.op.may_short_circuit() {
            true => _ = self.branch(&it.right),
            false => it.right.visit_with(self),
        }
    }

    fn visit_assign_expr(&mut self, it: &AssignExpr) {
        it.left.visit_with(self);
        match it.op.may_short_circuit() {
            true => _ = self.branch(&it.right),
            false => it.right.visit_with(self),
        }
    }

    fn visit_opt_chain_expr(&mut self, it: &OptChainExpr) {
        self.branch(&it.base);
    }

    fn visit_unary_expr(&mut self, it: &UnaryExpr) {
        if it.op == op!("typeof") {
            self.doubted |= bit_in(&it.arg);
        }
        it.arg.visit_with(self);
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        // `var config = exports;`
        self.used |= it.init.as_deref().map_or(0, bit_in) & EXPORTS;
        it.visit_children_with(self);
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        self.doubted |= bit_of(name);
    }

    fn visit_fn_decl(&mut self, it: &FnDecl) {
        self.doubted |= bit_of(&it.ident);
    }

    fn visit_class_decl(&mut self, it: &ClassDecl) {
        self.doubted |= bit_of(&it.ident);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        // AMD's `require` takes a list and a callback.
        if let (Callee::Expr(callee), [only]) = (&call.callee, &call.args[..])
            && matches!(*only.expr, Expr::Lit(_) | Expr::Tpl(_) | Expr::Bin(_))
        {
            self.used |= bit_in(callee) & REQUIRE;
        }
        call.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        match (bit_in(&member.obj), property_name(member)) {
            (bit @ MODULE, Some("exports"))
            | (bit @ REQUIRE, Some("main" | "resolve"))
            | (bit @ EXPORTS, _) => self.used |= bit,
            // `window.exports = {}` makes the global.
            (0, Some("module")) if is_global_object(&member.obj) => self.doubted |= MODULE,
            (0, Some("exports")) if is_global_object(&member.obj) => self.doubted |= EXPORTS,
            (0, Some("require")) if is_global_object(&member.obj) => self.doubted |= REQUIRE,
            _ => {}
        }
        member.visit_children_with(self);
    }
}

fn is_global_object(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Ident(name) => matches!(&*name.sym, "window" | "self" | "globalThis"),
        other => other.is_this(),
    }
}
