//! Prints the few kinds of node that the passes make, in tsc's layout. Old nodes inside them are
//! copied from the source. A kind that is missing here prints nothing, and fails the check.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    AssignTarget, CallExpr, Callee, Expr, Function, Lit, MemberExpr, MemberProp, Pat,
    SimpleAssignTarget, Stmt, TsKeywordTypeKind, TsType, TsTypeAnn, VarDecl, VarDeclOrExpr,
};
use swc_core::ecma::visit::VisitWith;

use super::patch::apply;
use super::printer::Printer;

impl<'a> Printer<'a> {
    pub fn new_statement(&self, statement: &Stmt, indentation: &str, ending: &str) -> String {
        self.written(indentation, ending, |it| it.statement(statement))
    }

    pub fn new_pattern(&self, pattern: &Pat) -> String {
        self.written("", "", |it| it.pattern(pattern))
    }

    pub fn new_annotation(&self, annotation: &TsTypeAnn) -> String {
        self.written("", "", |it| it.annotation(Some(annotation)))
    }

    /// The text of `expr`, though it has the span of the node that it replaces.
    pub fn new_expression(&self, expr: &Expr) -> String {
        self.written("", "", |it| it.fresh_expression(expr))
    }

    /// The text of an old expression that now stands elsewhere.
    pub fn moved_expression(&self, expr: &Expr) -> String {
        self.written("", "", |it| _ = it.expression(expr))
    }

    /// The text before and after the old node inside `wrapper`, which stays where it is.
    pub fn wrapping(&self, wrapper: &Expr) -> (String, String) {
        let mut writer = Writer::new(self, "", "");
        writer.leaves_hole = true;
        writer.expression(wrapper);
        let after = writer.text.split_off(writer.hole);
        (writer.text, after)
    }

    fn written(
        &self,
        indent: &str,
        ending: &str,
        write: impl FnOnce(&mut Writer<'_, 'a>),
    ) -> String {
        let mut writer = Writer::new(self, indent, ending);
        write(&mut writer);
        writer.text
    }
}

/// The old node inside the new nodes around it: `(old)`, `old.bind(this)`, `_this = old` or
/// `(function (_this) { return old; })(this)`.
pub(super) fn wrapped(expr: &Expr) -> &Expr {
    match expr {
        _ if !expr.span().is_dummy() => expr,
        Expr::Paren(it) => wrapped(&it.expr),
        Expr::Assign(it) => wrapped(&it.right),
        Expr::Member(it) => wrapped(&it.obj),
        Expr::Fn(it) => result_of(&it.function).map_or(expr, wrapped),
        Expr::Call(it) => it.callee.as_expr().map_or(expr, |callee| wrapped(callee)),
        _ => expr,
    }
}

fn result_of(function: &Function) -> Option<&Expr> {
    let last = function.body.as_ref()?.stmts.last()?;
    last.as_return_stmt()?.arg.as_deref()
}

struct Writer<'w, 'a> {
    printer: &'w Printer<'a>,
    indentation: &'w str,
    ending: &'w str,
    text: String,
    /// Note where the old node belongs, in `hole`, rather than copy it.
    leaves_hole: bool,
    hole: usize,
}

impl<'w, 'a> Writer<'w, 'a> {
    fn new(printer: &'w Printer<'a>, indentation: &'w str, ending: &'w str) -> Self {
        Self {
            printer,
            indentation,
            ending,
            text: String::new(),
            leaves_hole: false,
            hole: 0,
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Expr(it) => self.expression(&it.expr).put(";"),
            Stmt::Decl(it) => self.declaration(it.as_var().map(|it| &**it)).put(";"),
            Stmt::If(it) => {
                self.put("if (").expression(&it.test).put(") { ");
                self.block_contents(&it.cons).put(" }")
            }
            Stmt::For(it) => {
                let init = it.init.as_ref().and_then(VarDeclOrExpr::as_var_decl);
                self.put("for (").declaration(init.map(|it| &**it));
                for part in [&it.test, &it.update].into_iter().flatten() {
                    self.put("; ").expression(part);
                }
                let line = format!("{}{}", self.ending, self.indentation);
                let unit = self.printer.lines.unit();
                self.put(") {").put(&line).put(unit);
                self.block_contents(&it.body).put(&line).put("}")
            }
            _ => self,
        };
    }

    fn block_contents(&mut self, block: &Stmt) -> &mut Self {
        let statements = block.as_block().into_iter().flat_map(|it| &it.stmts);
        statements.for_each(|statement| self.statement(statement));
        self
    }

    fn declaration(&mut self, declaration: Option<&VarDecl>) -> &mut Self {
        for declarator in declaration.into_iter().flat_map(|it| &it.decls) {
            self.put("var ").pattern(&declarator.name);
            if let Some(value) = &declarator.init {
                self.put(" = ").expression(value);
            }
        }
        self
    }

    fn pattern(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Ident(name) => self.put(&name.sym).annotation(name.type_ann.as_deref()),
            Pat::Rest(rest) => {
                self.put("...").pattern(&rest.arg);
                self.annotation(rest.type_ann.as_deref());
            }
            old => self.copy(old.span(), old),
        }
    }

    fn annotation(&mut self, annotation: Option<&TsTypeAnn>) {
        if let Some(annotation) = annotation {
            self.put(": ").ts_type(&annotation.type_ann);
        }
    }

    fn ts_type(&mut self, ts_type: &TsType) -> &mut Self {
        match ts_type {
            old if !old.span().is_dummy() => self.put(self.printer.source.slice(old.span())),
            TsType::TsThisType(_) => self.put("this"),
            TsType::TsArrayType(array) => self.ts_type(&array.elem_type).put("[]"),
            TsType::TsKeywordType(keyword) => self.put(match keyword.kind {
                TsKeywordTypeKind::TsNumberKeyword => "number",
                TsKeywordTypeKind::TsStringKeyword => "string",
                TsKeywordTypeKind::TsBooleanKeyword => "boolean",
                _ => "any",
            }),
            _ => self,
        }
    }

    fn expression(&mut self, expr: &Expr) -> &mut Self {
        if expr.span().is_dummy() {
            self.fresh_expression(expr);
        } else {
            self.copy(expr.span(), expr);
        }
        self
    }

    fn fresh_expression(&mut self, expr: &Expr) {
        match expr {
            Expr::This(_) => self.put("this"),
            Expr::Ident(name) => self.put(&name.sym),
            Expr::MetaProp(_) => self.put("new.target"),
            Expr::Array(_) => self.put("[]"),
            Expr::Lit(Lit::Num(number)) => self.put(&number.value.to_string()),
            Expr::Paren(it) => self.put("(").expression(&it.expr).put(")"),
            Expr::Unary(it) => self.put(it.op.as_str()).put(" ").expression(&it.arg),
            Expr::Update(it) => self.expression(&it.arg).put(it.op.as_str()),
            Expr::Member(it) => self.member(it),
            Expr::Fn(it) => match (&it.function.params[..], result_of(&it.function)) {
                ([only], Some(result)) => {
                    self.put("function (").pattern(&only.pat);
                    self.put(") { return ").expression(result).put("; }")
                }
                _ => self,
            },
            Expr::TsAs(it) => self.expression(&it.expr).put(" as ").ts_type(&it.type_ann),
            Expr::Bin(it) => {
                self.expression(&it.left).put(&format!(" {} ", it.op));
                self.expression(&it.right)
            }
            Expr::Cond(it) => {
                self.expression(&it.test).put(" ? ").expression(&it.cons);
                self.put(" : ").expression(&it.alt)
            }
            Expr::Assign(it) => {
                match &it.left {
                    AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => self.put(&name.sym),
                    AssignTarget::Simple(SimpleAssignTarget::Member(it)) => self.member(it),
                    _ => self,
                };
                self.put(" = ").expression(&it.right)
            }
            Expr::Lit(Lit::Bool(flag)) => self.put(&flag.value.to_string()),
            Expr::Lit(Lit::Str(name)) => self.put(&format!("\"{}\"", name.value.to_string_lossy())),
            Expr::Object(it) => {
                let pairs = it
                    .props
                    .iter()
                    .filter_map(|it| it.as_prop()?.as_key_value());
                for (index, pair) in pairs.enumerate() {
                    let key = pair.key.as_ident().map_or("", |key| &key.sym);
                    self.put(if index == 0 { "{ " } else { ", " })
                        .put(key)
                        .put(": ")
                        .expression(&pair.value);
                }
                self.put(" }")
            }
            Expr::Call(CallExpr {
                callee: Callee::Expr(callee),
                args,
                ..
            }) => {
                self.expression(callee).put("(");
                for (index, argument) in args.iter().enumerate() {
                    self.put(if index == 0 { "" } else { ", " })
                        .expression(&argument.expr);
                }
                self.put(")")
            }
            _ => self,
        };
    }

    fn member(&mut self, member: &MemberExpr) -> &mut Self {
        self.expression(&member.obj);
        match &member.prop {
            MemberProp::Ident(name) => self.put(".").put(&name.sym),
            MemberProp::Computed(key) => self.put("[").expression(&key.expr).put("]"),
            MemberProp::PrivateName(name) => self.put(".#").put(&name.name),
        }
    }

    /// The source of an old node that has moved here, with the edits inside it.
    fn copy(&mut self, span: Span, node: &impl VisitWith<Printer<'a>>) {
        if self.leaves_hole {
            self.hole = self.text.len();
            return;
        }
        let Printer {
            source,
            edits,
            lines,
            ..
        } = *self.printer;
        let mut printer = self.printer.printer_of(span);
        printer.shifted = Some((lines.number(span.lo), self.indentation.to_owned()));
        node.visit_with(&mut printer);
        let mut inside = edits.starting_in(span).to_vec();
        inside.retain(|edit| edit.span.hi <= span.hi && edit.span != span);
        printer.remove_logged(&inside);
        let text = source.slice(span);
        self.put(&apply(text, &printer.into_patches(span)));
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }
}
