//! The walk that finds each constructor and gathers its [`Draft`].

use std::cell::LazyCell;
use std::mem;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::block::{Block, SetUp, Setting};
use super::draft::{Draft, Holders, Home, Wrapper};
use super::helpers::Helper;
use super::inheritance::StepKind;
use super::names::{Names, Value, returned_name};
use super::parts::{Other, Part, PartKind};
use super::syntax::{assignment_chain, member_target, plain_call, statements_of};
use crate::ast::queries::{is_string_statement, object_of, skip_types, use_strict};
use crate::known::names::is_capitalized;
use crate::semantic::effects::Effects;
use crate::semantic::{Analysis, FunctionId};

pub(super) struct Found {
    pub drafts: Vec<Draft>,
    /// Each `x.prototype.name = function () {…}`: its left side, and its function.
    pub methods: Vec<(Span, Span)>,
}

pub(super) fn search(analysis: &Analysis<'_>, names: &Names<'_>) -> Found {
    let set_up = SetUp { analysis, names };
    let effects = LazyCell::new(|| Rc::new(Effects::of(analysis, &set_up)));
    let mut search = Search {
        names,
        effects: &|| Rc::clone(&effects),
        setting: Setting::default(),
        is_in_loop: false,
        wrappers: FxHashMap::default(),
        found: Found {
            drafts: Vec::new(),
            methods: Vec::new(),
        },
    };
    analysis.program.visit_with(&mut search);
    search.found
}

struct Search<'a> {
    names: &'a Names<'a>,
    effects: &'a dyn Fn() -> Rc<Effects>,
    setting: Setting,
    /// There a `var` is another function on each turn.
    is_in_loop: bool,
    /// Those whose bodies are yet to be walked.
    wrappers: FxHashMap<FunctionId, Wrapper>,
    found: Found,
}

/// A statement or a module's item.
trait Item: Spanned {
    fn statement(&self) -> Option<&Stmt>;
    fn export(&self) -> Option<&ModuleDecl>;
}

impl Item for Stmt {
    fn statement(&self) -> Option<&Stmt> {
        Some(self)
    }

    fn export(&self) -> Option<&ModuleDecl> {
        None
    }
}

impl Item for ModuleItem {
    fn statement(&self) -> Option<&Stmt> {
        self.as_stmt()
    }

    fn export(&self) -> Option<&ModuleDecl> {
        self.as_module_decl()
    }
}

/// What a statement declares or assigns.
enum Held<'a> {
    Declared(&'a Ident, &'a Function),
    Value(&'a Expr, Holders),
}

impl Search<'_> {
    fn list<T: Item>(&mut self, items: &[T], setting: Setting) {
        let (mut homes, mut wrappers) = (Vec::new(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            for held in self.held_by(item) {
                match held {
                    Held::Declared(name, function) => {
                        homes.extend(self.home(index, function.span, Some(name), function, None))
                    }
                    Held::Value(value, holders) => match self.constructor_in(value) {
                        Some(it) => homes.extend(self.home(
                            index,
                            value.span(),
                            it.ident.as_ref(),
                            &it.function,
                            Some(holders),
                        )),
                        None if value.unwrap_parens().is_call() => {
                            wrappers.push((index, value, holders))
                        }
                        None => {}
                    },
                }
            }
        }
        let mut shared = None;
        let (names, effects) = (self.names, self.effects);
        let mut block = || {
            Rc::clone(shared.get_or_insert_with(|| {
                Rc::new(Block::new(
                    items,
                    setting,
                    names.facts[setting.function].span,
                    effects(),
                ))
            }))
        };
        for (index, value, holders) in wrappers {
            self.wrappers
                .extend(wrapper(names, value, holders, index, &mut block));
        }
        if homes.is_empty() {
            return;
        }
        let mut parts = FxHashMap::<_, Vec<_>>::default();
        for (index, item) in items.iter().enumerate() {
            if let Some(Part { class, kind }) = self.part_of(item) {
                parts.entry(class).or_default().push((index, kind));
            }
        }
        let mut wrapper = self
            .wrappers
            .remove(&setting.function)
            .filter(|_| setting.is_body);
        for (constructor, home, function) in homes {
            let mut parts = parts.remove(&constructor).unwrap_or_default();
            parts.retain(|it| it.0 != home.index);
            let wrapper = wrapper.take_if(|it| {
                home.own_name
                    .as_ref()
                    .is_some_and(|name| name.1 == it.returned)
            });
            if self.is_meant_as_class(constructor, &home, function, &parts, wrapper.is_some()) {
                let mut draft = Draft::new(block(), constructor, home);
                parts
                    .into_iter()
                    .for_each(|(index, part)| draft.add(names, index, part));
                self.found.drafts.push(Draft { wrapper, ..draft });
            }
        }
    }

    fn held_by<'e>(&self, item: &'e impl Item) -> Vec<Held<'e>> {
        let declaration = match (item.statement(), item.export()) {
            (Some(Stmt::Decl(declaration)), _) => declaration,
            (_, Some(ModuleDecl::ExportDecl(export))) => &export.decl,
            (_, Some(ModuleDecl::ExportDefaultDecl(export))) => {
                let function = export.decl.as_fn_expr();
                return Vec::from_iter(
                    function.and_then(|it| Some(Held::Declared(it.ident.as_ref()?, &it.function))),
                );
            }
            (Some(Stmt::Expr(statement)), _) if statement.expr.is_assign() => {
                return vec![self.held_value(None, &statement.expr, None, true)];
            }
            _ => return Vec::new(),
        };
        match declaration {
            Decl::Fn(it) => vec![Held::Declared(&it.ident, &it.function)],
            Decl::Var(all) => {
                let is_alone = all.decls.len() == 1;
                let held = all.decls.iter().filter_map(|it| {
                    let (name, value) = (it.name.as_ident()?, it.init.as_ref()?);
                    let declaration = is_alone.then_some((all.span, all.kind));
                    Some(self.held_value(Some(name), value, declaration, is_alone))
                });
                held.collect()
            }
            _ => Vec::new(),
        }
    }

    fn held_value<'e>(
        &self,
        name: Option<&BindingIdent>,
        expr: &'e Expr,
        declaration: Option<(Span, VarDeclKind)>,
        is_alone: bool,
    ) -> Held<'e> {
        let (chain, value) = assignment_chain(expr);
        let mut holders = Holders {
            paths: Vec::new(),
            declaration,
            assignments: (!chain.is_empty()).then(|| expr.span().with_hi(value.span_lo())),
            is_alone,
        };
        if matches!(value.unwrap_parens(), Expr::Fn(_) | Expr::Call(_)) {
            let targets = chain.iter().filter_map(|it| self.names.of_target(&it.left));
            holders.paths.extend(
                name.map(|it| self.names.of_name(it))
                    .into_iter()
                    .chain(targets),
            );
        }
        Held::Value(value, holders)
    }

    /// The function of `function () {…}`, or of Babel's `_createClass(function () {…})`.
    fn constructor_in<'e>(&self, value: &'e Expr) -> Option<&'e FnExpr> {
        match self.names.call_of(value, Helper::CreateClass).as_deref() {
            Some(&[only]) => only.as_fn_expr(),
            _ => value.unwrap_parens().as_fn_expr(),
        }
    }

    /// There are no `holders` for a declaration.
    fn home<'e>(
        &self,
        index: usize,
        value: Span,
        name: Option<&Ident>,
        function: &'e Function,
        holders: Option<Holders>,
    ) -> Option<(FunctionId, Home, &'e Function)> {
        let facts = self.names.facts;
        let head = function.span.with_hi(function.body.as_ref()?.span.lo);
        let home = Home {
            index,
            site: head,
            value,
            own_name: name.and_then(|it| Some((it.sym.clone(), facts.binding_at(it.span)?))),
            is_hoisted: holders.is_none(),
            holders: holders.unwrap_or_default(),
        };
        let is_plain = !function.is_async && !function.is_generator;
        Some((
            facts.function_at(function.span).filter(|_| is_plain)?,
            home,
            function,
        ))
    }

    fn part_of<'e>(&self, item: &'e impl Item) -> Option<Part<'e>> {
        let Some(ModuleDecl::ExportDefaultExpr(export)) = item.export() else {
            return self.names.part(item.statement()?);
        };
        let class = self.names.function(&self.names.resolved(&export.expr)?)?;
        Some(Part {
            class,
            kind: PartKind::Other(Other::Export),
        })
    }

    /// A function that only has functions hung on it may as well be a namespace.
    fn is_meant_as_class(
        &self,
        constructor: FunctionId,
        home: &Home,
        function: &Function,
        parts: &[(usize, PartKind<'_>)],
        is_wrapped: bool,
    ) -> bool {
        let (mut has_statics, statements) = (false, statements_of(function));
        for (_, part) in parts {
            match part {
                PartKind::Members(group) if group.members.iter().any(|it| !it.new.is_static) => {
                    return true;
                }
                PartKind::Members(group) => has_statics |= !group.members.is_empty(),
                PartKind::Step(_, StepKind::Link { .. }) => return true,
                _ => {}
            }
        }
        let mut names = home
            .holders
            .paths
            .iter()
            .map(|it| it.name())
            .chain(home.own_name.iter().map(|it| &*it.0));
        let uses_this = self.names.facts[constructor].this.is_some();
        let is_checked = || {
            let first = statements.first().and_then(Stmt::as_expr);
            first.is_some_and(|it| {
                self.names
                    .call_of(&it.expr, Helper::ClassCallCheck)
                    .is_some()
            })
        };
        let looks_so =
            (has_statics && uses_this) || (is_wrapped && (uses_this || statements.is_empty()));
        (looks_so && names.any(is_capitalized)) || is_checked()
    }

    fn in_function(
        &mut self,
        span: Span,
        body: Option<&FunctionBody>,
        walk: impl FnOnce(&mut Self),
    ) {
        let statements = body.map_or(&[][..], |it| &it.stmts);
        let setting = Setting {
            function: self.names.facts.function_at(span).unwrap_or_default(),
            is_body: true,
            is_strict: self.setting.is_strict || use_strict(statements).is_some(),
            start: body.map(|it| it.span.lo + BytePos(1)),
        };
        let outer = (
            mem::replace(&mut self.setting, setting),
            mem::take(&mut self.is_in_loop),
        );
        self.list(statements, setting);
        walk(self);
        (self.setting, self.is_in_loop) = outer;
    }
}

/// Reads `value` as `(function (_super) { …; return Child; })(Parent)`.
fn wrapper(
    names: &Names<'_>,
    value: &Expr,
    holders: Holders,
    index: usize,
    block: &mut impl FnMut() -> Rc<Block>,
) -> Option<(FunctionId, Wrapper)> {
    let (
        Expr::Fn(FnExpr {
            ident: None,
            function,
        }),
        arguments,
    ) = plain_call(value)?
    else {
        return None;
    };
    let (facts, id) = (names.facts, names.facts.function_at(function.span)?);
    let parent = match (&function.params[..], &arguments[..]) {
        ([], []) => None,
        ([parameter], [argument]) => Some((
            facts.binding_at(parameter.pat.as_ident()?.id.span)?,
            Box::new((*argument).clone()),
        )),
        _ => return None,
    };
    let returned = facts.binding_at(returned_name(function)?.span)?;
    let inherits_nothing = facts[id]
        .this
        .or(facts[id].eval)
        .or(facts[id].new_target)
        .is_none()
        && facts[id].arguments.is_empty();
    if !inherits_nothing || function.is_async || function.is_generator {
        return None;
    }
    let is_trimming = |statement: &Stmt| match statement
        .as_decl()
        .and_then(Decl::as_var)
        .map(|it| &it.decls[..])
    {
        Some([only]) => (only.name.as_ident())
            .is_some_and(|it| matches!(names.value(&names.of_name(it)), Some(Value::ParentOf(_)))),
        _ => is_string_statement(statement),
    };
    let statements = statements_of(function).iter().enumerate();
    let trimmings = statements
        .filter(|it| is_trimming(it.1))
        .map(|it| it.0)
        .collect();
    let (block, value) = (block(), value.span());
    Some((
        id,
        Wrapper {
            block,
            index,
            value,
            holders,
            returned,
            parent,
            trimmings,
        },
    ))
}

macro_rules! loops {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            let outer = mem::replace(&mut self.is_in_loop, true);
            node.visit_children_with(self);
            self.is_in_loop = outer;
        })*
    };
}

impl Visit for Search<'_> {
    skip_types!(Visit);

    loops!(
        visit_for_stmt: ForStmt,
        visit_for_in_stmt: ForInStmt,
        visit_for_of_stmt: ForOfStmt,
        visit_while_stmt: WhileStmt,
        visit_do_while_stmt: DoWhileStmt
    );

    fn visit_module(&mut self, module: &Module) {
        (self.setting.is_body, self.setting.is_strict) = (true, true);
        self.list(&module.body, self.setting);
        module.visit_children_with(self);
    }

    fn visit_script(&mut self, script: &Script) {
        (self.setting.is_body, self.setting.is_strict) = (true, use_strict(&script.body).is_some());
        self.list(&script.body, self.setting);
        script.visit_children_with(self);
    }

    fn visit_block_stmt(&mut self, block: &BlockStmt) {
        if !self.is_in_loop {
            let start = Some(block.span.lo + BytePos(1));
            self.list(
                &block.stmts,
                Setting {
                    is_body: false,
                    start,
                    ..self.setting
                },
            );
        }
        block.visit_children_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        self.in_function(function.span, function.body.as_ref(), |it| {
            function.visit_children_with(it)
        });
    }

    fn visit_constructor(&mut self, constructor: &Constructor) {
        self.in_function(constructor.span, constructor.body.as_ref(), |it| {
            constructor.visit_children_with(it)
        });
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        let body = match &*arrow.body {
            ArrowFunctionBody::FunctionBody(body) => Some(body),
            ArrowFunctionBody::Expr(_) => None,
        };
        self.in_function(arrow.span, body, |it| arrow.visit_children_with(it));
    }

    // These have a `this` and variables of their own, and no place among the functions.
    fn visit_static_block(&mut self, _: &StaticBlock) {}

    fn visit_ts_module_decl(&mut self, _: &TsModuleDecl) {}

    fn visit_class(&mut self, class: &Class) {
        let outer = mem::replace(&mut self.setting.is_strict, true);
        class.visit_children_with(self);
        self.setting.is_strict = outer;
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        if let (Some(target), Expr::Fn(value)) = (member_target(assignment), &*assignment.right)
            && object_of(&target.obj, "prototype").is_some()
        {
            self.found.methods.push((target.span, value.function.span));
        }
        assignment.visit_children_with(self);
    }
}
