//! The file as a whole, and its imports and exports.

use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::lists::List;
use super::precedence::ASSIGNMENT;
use super::statements::is_directive;

impl Printer<'_> {
    pub(super) fn program(&mut self, program: &Program) {
        let shebang = self.source.slice(BytePos(1), self.source.start());
        if self.layout.keeps_shebang && !shebang.is_empty() {
            self.out.write(shebang);
        }
        match program {
            Program::Script(script) => self.file(&script.body, |stmt| Some(stmt), Self::stmt),
            Program::Module(module) => self.file(&module.body, ModuleItem::as_stmt, Self::item),
        }
    }

    fn file<T: Spanned>(
        &mut self,
        items: &[T],
        as_stmt: fn(&T) -> Option<&Stmt>,
        print: fn(&mut Self, &T),
    ) {
        let directives = (items.iter())
            .take_while(|item| as_stmt(item).is_some_and(is_directive))
            .count();
        for item in &items[..directives] {
            self.out.line();
            print(self, item);
        }
        self.out.line();
        let top = self.source.gap_after(self.source.start());
        // tsc prints the comments that head and end a file only if no directive starts it.
        let has_frame = directives == 0 || items[0].span().is_dummy();
        if has_frame {
            self.detached_comments(top);
        }
        for line in self.layout.prelude.lines() {
            self.out.line();
            self.out.write(line);
        }
        self.out.line();
        if let Some(top) = top
            && top.span.hi < self.source.end()
            && !self.source.has_at(top.span.hi, "import")
            && !items.iter().any(|item| item.span_lo() == top.span.hi)
        {
            self.reference_comments(top);
        }
        for item in &items[directives..] {
            self.out.line();
            print(self, item);
        }
        self.out.line();
        if has_frame {
            self.leading_comments(self.source.gap_before(self.source.end()));
        }
        self.out.line();
    }

    fn item(&mut self, item: &ModuleItem) {
        let decl = match item {
            ModuleItem::Stmt(stmt) => return self.stmt(stmt),
            ModuleItem::ModuleDecl(decl) => decl,
        };
        self.node(decl.span(), |p| match decl {
            ModuleDecl::Import(import) => p.import(import),
            ModuleDecl::ExportNamed(export) => p.named_export(export),
            ModuleDecl::ExportDecl(export) => {
                p.first_token(export.span, "export");
                p.out.space();
                p.declaration(&export.decl);
            }
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Fn(function),
                ..
            }) => {
                p.out.write("export default ");
                p.function(function.ident.as_ref(), &function.function);
            }
            ModuleDecl::ExportDefaultExpr(export) => p.default_export(export),
            ModuleDecl::ExportAll(export) => {
                p.first_token(export.span, "export");
                p.out.write(" *");
                p.end_with_source(Some(&export.src), export.with.as_deref());
            }
            _ => p.foreign(decl),
        });
    }

    fn import(&mut self, import: &ImportDecl) {
        self.first_token(import.span, "import");
        self.out.write(match import.phase {
            ImportPhase::Evaluation => " ",
            ImportPhase::Source => " source ",
            ImportPhase::Defer => " defer ",
        });
        let mut rest = &import.specifiers[..];
        if let [ImportSpecifier::Default(default), others @ ..] = rest {
            self.name(default.local.span, &default.local.sym);
            if !others.is_empty() {
                self.token_after(default.span.hi, ",");
                self.out.space();
            }
            rest = others;
        }
        match rest {
            [] if import.specifiers.is_empty() && !self.has_empty_braces(import) => {
                self.string(&import.src);
                return self.end_with_source(None, import.with.as_deref());
            }
            [] if !import.specifiers.is_empty() => {}
            [ImportSpecifier::Namespace(all)] => {
                self.out.write("* as ");
                self.name(all.local.span, &all.local.sym);
            }
            _ => self.specifiers(rest, |p, specifier| {
                if let ImportSpecifier::Named(named) = specifier {
                    if let Some(imported) = &named.imported {
                        p.export_name(imported);
                        p.out.write(" as ");
                    }
                    p.name(named.local.span, &named.local.sym);
                }
            }),
        }
        self.end_with_source(Some(&import.src), import.with.as_deref());
    }

    fn has_empty_braces(&self, import: &ImportDecl) -> bool {
        self.source.is_in_source(import.span)
            && !(self.source.token_before(import.src.span.lo, "from")).is_dummy()
    }

    fn named_export(&mut self, export: &NamedExport) {
        self.first_token(export.span, "export");
        self.out.space();
        match &export.specifiers[..] {
            [ExportSpecifier::Namespace(all)] => {
                self.out.write("* as ");
                self.export_name(&all.name);
            }
            specifiers => self.specifiers(specifiers, |p, specifier| match specifier {
                ExportSpecifier::Named(named) => {
                    p.export_name(&named.orig);
                    if let Some(exported) = &named.exported {
                        p.out.write(" as ");
                        p.export_name(exported);
                    }
                }
                other => p.foreign(other),
            }),
        }
        self.end_with_source(export.src.as_deref(), export.with.as_deref());
    }

    fn default_export(&mut self, export: &ExportDefaultExpr) {
        let keyword_end = self.first_token(export.span, "export");
        self.out.space();
        self.token_after(keyword_end, "default");
        self.out.space();
        match self.first_operand(&export.expr) {
            Some(Expr::Fn(_)) => self.in_parens(|p| p.expr(&export.expr, ASSIGNMENT)),
            _ => self.expr(&export.expr, ASSIGNMENT),
        }
        self.out.write(";");
    }

    fn specifiers<T: Spanned>(&mut self, specifiers: &[T], print: impl Fn(&mut Self, &T)) {
        self.out.write("{");
        if let Some(last) = specifiers.last() {
            let brace = self.closing_brace(last.span());
            let list = List {
                padded: true,
                trailing_comma: !self.source.token_before(brace, ",").is_dummy(),
                last_gap: self.source.gap_before(brace),
                ..List::on_one_line(DUMMY_SP)
            };
            self.list(
                list,
                specifiers,
                |_, specifier| specifier.span().into(),
                |p, specifier| p.node(specifier.span(), |p| print(p, specifier)),
            );
        }
        self.out.write("}");
    }

    /// The position of the `}` after a specifier. Erased specifiers may lie between the two.
    fn closing_brace(&self, specifier: Span) -> BytePos {
        let mut position = self.source.next_token(specifier.hi);
        while self.source.contains(position) && !self.source.has_at(position, "}") {
            position = self.source.next_token(position + BytePos(1));
        }
        position
    }

    fn export_name(&mut self, name: &ModuleExportName) {
        match name {
            ModuleExportName::Ident(ident) => self.name(ident.span, &ident.sym),
            ModuleExportName::Str(string) => self.string(string),
        }
    }

    fn end_with_source(&mut self, source: Option<&Str>, attributes: Option<&ObjectLit>) {
        if let Some(source) = source {
            self.out.write(" from ");
            self.string(source);
        }
        if let Some(attributes) = attributes {
            let is_assertion = !self
                .source
                .token_before(attributes.span.lo, "assert")
                .is_dummy();
            self.out
                .write(if is_assertion { " assert " } else { " with " });
            self.object(attributes);
        }
        self.out.write(";");
    }
}
