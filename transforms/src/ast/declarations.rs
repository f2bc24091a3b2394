//! Finds the names that statements declare, without looking into expressions.

use swc_core::ecma::ast::*;

/// How far below a statement to look.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// The statement alone.
    Statement,
    /// Into blocks and branches, but not into loops.
    Iteration,
    /// Everywhere in the same function.
    Function,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Declared {
    Var,
    /// `let`, `const` or a class.
    Lexical,
    Function,
    /// A caught error, an import, an enum, a namespace or a `using`.
    Other,
}

/// Calls `found` with each name that `stmt` declares, in the order of the source.
pub(crate) fn each_declaration(
    stmt: &Stmt,
    reach: Reach,
    found: &mut impl FnMut(&Ident, Declared),
) {
    match stmt {
        Stmt::Decl(decl) => each_name_of(decl, found),
        Stmt::Labeled(labeled) => each_declaration(&labeled.body, reach, found),
        _ if reach == Reach::Statement => {}
        Stmt::Block(block) => each_in(&block.stmts, reach, found),
        Stmt::With(with) => each_declaration(&with.body, reach, found),
        Stmt::If(branch) => {
            each_declaration(&branch.cons, reach, found);
            if let Some(alt) = &branch.alt {
                each_declaration(alt, reach, found);
            }
        }
        Stmt::Switch(switch) => {
            for case in &switch.cases {
                each_in(&case.cons, reach, found);
            }
        }
        Stmt::Try(attempt) => {
            each_in(&attempt.block.stmts, reach, found);
            if let Some(handler) = &attempt.handler {
                if let Some(param) = &handler.param {
                    each_binding(param, &mut |name| found(name, Declared::Other));
                }
                each_in(&handler.body.stmts, reach, found);
            }
            if let Some(finalizer) = &attempt.finalizer {
                each_in(&finalizer.stmts, reach, found);
            }
        }
        _ if reach == Reach::Iteration => {}
        _ => {
            if let Some(head) = loop_variables(stmt) {
                each_variable(head, found);
            }
            if let Some(body) = loop_body(stmt) {
                each_declaration(body, reach, found);
            }
        }
    }
}

fn each_in(stmts: &[Stmt], reach: Reach, found: &mut impl FnMut(&Ident, Declared)) {
    for stmt in stmts {
        each_declaration(stmt, reach, found);
    }
}

pub(crate) fn each_name_of(decl: &Decl, found: &mut impl FnMut(&Ident, Declared)) {
    match decl {
        Decl::Var(decl) => each_variable(decl, found),
        Decl::Class(class) => found(&class.ident, Declared::Lexical),
        Decl::Fn(function) => found(&function.ident, Declared::Function),
        Decl::TsEnum(decl) => found(&decl.id, Declared::Other),
        Decl::TsModule(decl) => {
            if let TsModuleName::Ident(name) = &decl.id {
                found(name, Declared::Other);
            }
        }
        Decl::Using(decl) => {
            for variable in &decl.decls {
                each_binding(&variable.name, &mut |name| found(name, Declared::Other));
            }
        }
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => {}
    }
}

/// Calls `found` with each value that `item` declares at the top level of its module.
pub(crate) fn each_top_level(item: &ModuleItem, found: &mut impl FnMut(&Ident, Declared)) {
    let decl = match item {
        ModuleItem::ModuleDecl(decl) => decl,
        ModuleItem::Stmt(stmt) => return each_function_level(stmt, found),
    };
    match decl {
        ModuleDecl::Import(import) => {
            (import.specifiers.iter()).for_each(|it| found(it.local(), Declared::Other))
        }
        ModuleDecl::TsImportEquals(import) => found(&import.id, Declared::Other),
        ModuleDecl::ExportDecl(export) => each_name_of(&export.decl, found),
        ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
            DefaultDecl::Class(it) => it.ident.iter().for_each(|it| found(it, Declared::Lexical)),
            DefaultDecl::Fn(it) => it.ident.iter().for_each(|it| found(it, Declared::Function)),
            DefaultDecl::TsInterfaceDecl(_) => {}
        },
        _ => {}
    }
}

/// Calls `found` with each name that a statement at the top of a function gives to all of it.
pub(crate) fn each_function_level(stmt: &Stmt, found: &mut impl FnMut(&Ident, Declared)) {
    let is_direct = matches!(stmt, Stmt::Decl(_));
    each_declaration(stmt, Reach::Function, &mut |name, kind| {
        if is_direct || kind == Declared::Var {
            found(name, kind);
        }
    });
}

pub(crate) fn each_variable(decl: &VarDecl, found: &mut impl FnMut(&Ident, Declared)) {
    let kind = match decl.kind {
        VarDeclKind::Var => Declared::Var,
        _ => Declared::Lexical,
    };
    for variable in &decl.decls {
        each_binding(&variable.name, &mut |name| found(name, kind));
    }
}

/// Calls `found` with each name that `pattern` declares or assigns.
pub(crate) fn each_binding(pattern: &Pat, found: &mut impl FnMut(&Ident)) {
    match pattern {
        Pat::Ident(name) => found(name),
        Pat::Assign(default) => each_binding(&default.left, found),
        Pat::Rest(rest) => each_binding(&rest.arg, found),
        Pat::Array(array) => array
            .elems
            .iter()
            .flatten()
            .for_each(|item| each_binding(item, found)),
        Pat::Object(object) => {
            for prop in &object.props {
                match prop {
                    ObjectPatProp::KeyValue(pair) => each_binding(&pair.value, found),
                    ObjectPatProp::Assign(shorthand) => found(&shorthand.key),
                    ObjectPatProp::Rest(rest) => each_binding(&rest.arg, found),
                }
            }
        }
        Pat::Expr(target) => target
            .unwrap_parens()
            .as_ident()
            .into_iter()
            .for_each(found),
        Pat::Invalid(_) => {}
    }
}

/// The declaration in the head of a loop.
pub(crate) fn loop_variables(stmt: &Stmt) -> Option<&VarDecl> {
    match stmt {
        Stmt::For(ForStmt { init, .. }) => init.as_ref()?.as_var_decl(),
        Stmt::ForIn(ForInStmt { left, .. }) | Stmt::ForOf(ForOfStmt { left, .. }) => {
            left.as_var_decl()
        }
        _ => None,
    }
    .map(|decl| &**decl)
}

macro_rules! body_of_loop {
    ($stmt:expr) => {
        match $stmt {
            Stmt::For(ForStmt { body, .. })
            | Stmt::ForIn(ForInStmt { body, .. })
            | Stmt::ForOf(ForOfStmt { body, .. })
            | Stmt::While(WhileStmt { body, .. })
            | Stmt::DoWhile(DoWhileStmt { body, .. }) => Some(body),
            _ => None,
        }
    };
}

pub(crate) fn loop_body(stmt: &Stmt) -> Option<&Stmt> {
    body_of_loop!(stmt).map(|body| &**body)
}

pub(crate) fn loop_body_mut(stmt: &mut Stmt) -> Option<&mut Stmt> {
    body_of_loop!(stmt).map(|body| &mut **body)
}
