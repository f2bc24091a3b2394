//! Variables, functions, classes, types, enums and namespaces.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::VisitWith;

use super::{Collector, contents_of, lists_exports, member_name, unknown_variable, whole_module};
use crate::ast::queries::bare;
use crate::compile::symbols::names::dotted_name;
use crate::compile::symbols::table::{Formula, GLOBAL, Kind, Shape};

impl Collector {
    pub(super) fn variables(&mut self, decl: &VarDecl, says_export: bool) {
        let block = self.scope;
        if decl.kind == VarDeclKind::Var {
            self.scope = self.function;
        }
        let exporter = self.exporter(says_export);
        for variable in &decl.decls {
            let (Pat::Ident(name), Some(value)) = (&variable.name, &variable.init) else {
                self.bind(&variable.name, &exporter);
                continue;
            };
            let is_constant = decl.kind == VarDeclKind::Const && name.type_ann.is_none();
            let kind = Kind::Variable {
                constant: is_constant.then(|| Formula::of(value, block)).flatten(),
                may_be_class: match bare(value) {
                    Expr::Lit(_)
                    | Expr::Object(_)
                    | Expr::Array(_)
                    | Expr::New(_)
                    | Expr::Arrow(_) => false,
                    Expr::Call(call) => (call.callee.as_expr())
                        .and_then(|callee| dotted_name(callee))
                        .is_none_or(|(first, _)| first.sym != "Symbol"),
                    _ => true,
                },
            };
            self.declare(name, kind, exporter.clone());
        }
        self.scope = block;
        decl.visit_children_with(self);
    }

    pub(super) fn declaration(&mut self, decl: &Decl, says_export: bool) {
        let (was_ambient, exporter) = (self.is_ambient, self.exporter(says_export));
        self.is_ambient |= match decl {
            Decl::Class(decl) => decl.declare,
            Decl::Fn(decl) => decl.declare,
            Decl::TsEnum(decl) => decl.declare,
            Decl::TsModule(decl) => decl.declare,
            _ => false,
        };
        match decl {
            Decl::Var(decl) => self.variables(decl, says_export),
            Decl::Using(decl) => {
                decl.decls
                    .iter()
                    .for_each(|it| self.bind(&it.name, &exporter));
                decl.visit_with(self);
            }
            Decl::Class(decl) => {
                self.declare(&decl.ident, Kind::Class, exporter);
                decl.class.visit_with(self);
            }
            Decl::Fn(decl) => {
                self.declare(&decl.ident, Kind::Function, exporter);
                decl.function.visit_with(self);
            }
            Decl::TsInterface(decl) => {
                self.declare(&decl.id, Shape::of_interface(decl, self.scope), exporter);
            }
            Decl::TsTypeAlias(decl) => {
                let first = self.table.declarations.len();
                let shape = Shape::of(&decl.type_ann, self.table.scopes.len());
                self.in_scope(decl.type_ann.span(), |this| {
                    decl.type_params.visit_with(this)
                });
                let parameters = Vec::from_iter(first..self.table.declarations.len());
                self.declare(&decl.id, Kind::TypeAlias { parameters, shape }, exporter);
            }
            Decl::TsEnum(decl) => self.enumeration(decl, exporter),
            Decl::TsModule(decl) => match (&decl.id, &decl.body) {
                (_, Some(body)) if decl.global => {
                    self.namespace_body((GLOBAL.into(), DUMMY_SP), body)
                }
                (TsModuleName::Ident(name), Some(body)) => self.namespace(name, body, exporter),
                (TsModuleName::Ident(_), None) => {}
                (TsModuleName::Str(name), body) => {
                    let name = Atom::from(format!("\"{}\"", name.value.to_string_lossy()));
                    let key = self.key_for(&name, &Some(GLOBAL.into()));
                    let kind = body
                        .as_ref()
                        .map_or_else(unknown_variable, |_| whole_module(key.clone()));
                    let id = self.add(DUMMY_SP, kind, true);
                    self.export(Some(GLOBAL.into()), name, id);
                    if let Some(body) = body {
                        self.namespace_body((key, DUMMY_SP), body);
                    }
                }
            },
        }
        self.is_ambient = was_ambient;
    }

    fn enumeration(&mut self, decl: &TsEnumDecl, exporter: Option<Atom>) {
        let (key, is_const) = (self.key_for(&decl.id.sym, &exporter), decl.is_const);
        self.declare(
            &decl.id,
            Kind::Enum {
                key: key.clone(),
                is_const,
            },
            exporter,
        );
        let body = decl.span.with_lo(decl.id.span.hi);
        self.in_block_of((key, decl.id.span), body, true, |this| {
            for (index, member) in decl.members.iter().enumerate() {
                let value = match &member.init {
                    Some(value) => Formula::of(value, this.scope),
                    None if this.is_ambient && !is_const => None,
                    None => Some(Formula::counted(index == 0)),
                };
                let name = Ident::new_no_ctxt(member_name(member), member.span);
                this.declare(&name, Kind::EnumMember { value }, this.exporter(true));
            }
            // Apart from the loop above, so that each member comes right after the one before it.
            decl.members.visit_with(this);
        });
    }

    fn namespace(&mut self, name: &Ident, body: &TsNamespaceBody, exporter: Option<Atom>) {
        let (key, contents) = (self.key_for(&name.sym, &exporter), contents_of(body));
        self.declare(
            name,
            Kind::Namespace {
                key: key.clone(),
                contents,
            },
            exporter,
        );
        self.namespace_body((key, name.span), body);
    }

    fn namespace_body(&mut self, container: (Atom, Span), body: &TsNamespaceBody) {
        match body {
            TsNamespaceBody::TsModuleBlock(block) => {
                let exports_all = self.is_ambient && !lists_exports(&block.body);
                self.in_block_of(container, block.span, exports_all, |this| {
                    block.visit_with(this)
                });
            }
            TsNamespaceBody::TsNamespaceDecl(inner) => {
                self.in_block_of(container, inner.span, true, |this| {
                    this.namespace(&inner.id, &inner.body, this.exporter(true));
                });
            }
        }
    }
}
