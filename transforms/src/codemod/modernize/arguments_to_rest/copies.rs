//! Recognises the ways in which people and compilers copy `arguments` into an array.

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;

use crate::ast::queries::{bare, object_of};
use crate::semantic::{BindingId, Facts};

pub(super) struct Copies<'a> {
    facts: &'a Facts,
    /// Variables that hold `Array.prototype.slice`.
    slices: FxHashSet<BindingId>,
}

/// `var rest = []; for (var i = start; i < arguments.length; i++) rest[i - start] = arguments[i];`
pub(super) struct CopyLoop<'a> {
    pub start: usize,
    /// In the head of the loop, or just before it.
    pub array: &'a VarDeclarator,
    /// The other variables of the head.
    pub counters: Vec<&'a Ident>,
}

impl<'a> Copies<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let slices = FxHashSet::default();
        Self { facts, slices }
    }

    pub fn note(&mut self, declarator: &VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&declarator.name, &declarator.init)
            && self.is_slice(value)
        {
            let variable = self.facts.binding_at(name.span);
            self.slices
                .extend(variable.filter(|&it| self.facts[it].is_constant));
        }
    }

    pub fn is_slice_variable(&self, variable: Option<BindingId>) -> bool {
        variable.is_some_and(|it| self.slices.contains(&it))
    }

    /// If `expr` is a new array of the arguments from some index on, that index.
    pub fn start_of(&self, expr: &Expr) -> Option<usize> {
        let call = match expr {
            Expr::Call(call) => call,
            Expr::Array(array) => {
                let [Some(only)] = &array.elems[..] else {
                    return None;
                };
                return (only.spread.is_some() && is_arguments(&only.expr)).then_some(0);
            }
            _ => return None,
        };
        let callee = call.callee.as_expr()?.as_member()?;
        let method = &*callee.prop.as_ident()?.sym;
        if call.type_args.is_some() || call.args.iter().any(|it| it.spread.is_some()) {
            return None;
        }
        match (method, &call.args[..]) {
            ("slice", [start])
                if !is_slice_call(&callee.obj) && self.start_of(&callee.obj)? == 0 =>
            {
                index(&start.expr)
            }
            (_, [first, ..]) if !is_arguments(&first.expr) => None,
            ("from", [_]) if self.is_array(&callee.obj) => Some(0),
            _ if !self.is_slice(&callee.obj) => None,
            ("call" | "apply", [_]) => Some(0),
            ("call", [_, start]) => index(&start.expr),
            ("apply", [_, list]) => match &list.expr.as_array()?.elems[..] {
                [Some(start)] if start.spread.is_none() => index(&start.expr),
                _ => None,
            },
            _ => None,
        }
    }

    /// tsc's loop, Babel's, and the usual ones by hand. `before` is the statement before the loop.
    pub fn as_loop<'t>(
        &self,
        before: Option<&'t Stmt>,
        statement: &'t ForStmt,
    ) -> Option<CopyLoop<'t>> {
        let head = &statement.init.as_ref()?.as_var_decl()?.decls;
        let test = statement
            .test
            .as_ref()?
            .as_bin()
            .filter(|it| it.op == op!("<"))?;
        let counter = test.left.as_ident()?;
        let (array, is_pushed, offset) = filled_array(&statement.body, counter)?;
        let declares = |declarator: &VarDeclarator, name: &Ident| {
            (declarator.name.as_ident()).is_some_and(|it| it.sym == name.sym)
        };
        let position = |name: &Ident| head.iter().position(|it| declares(it, name));
        let start = index(head[position(counter)?].init.as_ref()?)?;

        let length = test.right.as_ident();
        let is_length =
            |it: &Expr| is_arguments_length(it) || length.is_some_and(|name| is_name(it, name));
        let counters: Vec<&Ident> = [counter].into_iter().chain(length).collect();
        let array_declarator = match position(array) {
            // Babel's: the size of the array comes from the length, which must be set first.
            Some(at) if length.and_then(position).is_none_or(|it| it < at) => &head[at],
            Some(_) => return None,
            None => before?
                .as_decl()?
                .as_var()?
                .decls
                .last()
                .filter(|it| declares(it, array))?,
        };
        let is_in_head = position(array).is_some();
        let is_whole = head.len() == counters.len() + usize::from(is_in_head)
            && counters.iter().all(|it| it.sym != array.sym)
            && counts_up(statement.update.as_ref()?, counter)
            && (is_pushed || offset == start)
            && is_arguments_length(match length {
                Some(name) => head[position(name)?].init.as_ref()?,
                None => &test.right,
            });
        let is_fresh = match &**array_declarator.init.as_ref()? {
            Expr::Array(it) => it.elems.is_empty(),
            sized => {
                let is_known = |it: &Expr| {
                    if is_in_head {
                        is_length(it)
                    } else {
                        is_arguments_length(it)
                    }
                };
                !is_pushed && is_size(self.size_of(sized)?, start, is_known)
            }
        };
        (is_whole && is_fresh).then_some(CopyLoop {
            start,
            array: array_declarator,
            counters,
        })
    }

    /// The `n` of `new Array(n)` or `Array(n)`.
    fn size_of<'t>(&self, expr: &'t Expr) -> Option<&'t Expr> {
        let (callee, args) = match expr {
            Expr::New(it) => (&it.callee, it.args.as_ref()?),
            Expr::Call(it) => (it.callee.as_expr()?, &it.args),
            _ => return None,
        };
        let [size] = &args[..] else { return None };
        (self.is_array(callee) && size.spread.is_none()).then_some(&size.expr)
    }

    fn is_slice(&self, expr: &Expr) -> bool {
        if let Expr::Ident(name) = bare(expr) {
            return !self.slices.is_empty()
                && self.is_slice_variable(self.facts.binding_at(name.span));
        }
        object_of(expr, "slice").is_some_and(|owner| match bare(owner) {
            Expr::Array(array) => array.elems.is_empty(),
            other => object_of(other, "prototype").is_some_and(|it| self.is_array(it)),
        })
    }

    fn is_array(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Ident(it) if it.sym == "Array" && self.facts.binding_at(it.span).is_none())
    }
}

/// `a.slice(…)`, which need not be looked into twice in a long chain.
fn is_slice_call(expr: &Expr) -> bool {
    let callee = expr.as_call().and_then(|it| it.callee.as_expr());
    callee.is_some_and(|it| object_of(it, "slice").is_some())
}

/// For `a[i - n] = arguments[i]` or `a.push(arguments[i])`: `a`, whether it is pushed to, and `n`.
fn filled_array<'t>(body: &'t Stmt, counter: &Ident) -> Option<(&'t Ident, bool, usize)> {
    let statement = match body {
        Stmt::Block(block) if block.stmts.len() == 1 => &block.stmts[0],
        other => other,
    };
    let (array, is_pushed, offset, value) = match &*statement.as_expr()?.expr {
        Expr::Assign(assign) if assign.op == op!("=") => {
            let target = assign.left.as_simple()?.as_member()?;
            let key = &*target.prop.as_computed()?.expr;
            let offset = match key {
                Expr::Bin(it) if it.op == op!(bin, "-") && is_name(&it.left, counter) => {
                    index(&it.right)?
                }
                _ => is_name(key, counter).then_some(0)?,
            };
            (&*target.obj, false, offset, &assign.right)
        }
        Expr::Call(call) if call.args.len() == 1 && call.args[0].spread.is_none() => (
            object_of(call.callee.as_expr()?, "push")?,
            true,
            0,
            &call.args[0].expr,
        ),
        _ => return None,
    };
    let source = value.as_member()?;
    let is_copy = is_arguments(&source.obj) && is_name(&source.prop.as_computed()?.expr, counter);
    is_copy.then_some((array.as_ident()?, is_pushed, offset))
}

/// `length`, or `length > start ? length - start : 0`
fn is_size(size: &Expr, start: usize, is_length: impl Fn(&Expr) -> bool) -> bool {
    let is_against_start = |expr: &Expr, operator: BinaryOp| matches!(expr, Expr::Bin(it) if it.op == operator && is_length(&it.left) && index(&it.right) == Some(start));
    match size {
        Expr::Cond(it) => {
            is_against_start(&it.test, op!(">"))
                && is_against_start(&it.cons, op!(bin, "-"))
                && index(&it.alt) == Some(0)
        }
        _ => start == 0 && is_length(size),
    }
}

pub(super) fn counts_up(update: &Expr, counter: &Ident) -> bool {
    match update {
        Expr::Update(it) => it.op == op!("++") && is_name(&it.arg, counter),
        Expr::Assign(it) => {
            let is_counter = it.left.as_ident().is_some_and(|it| it.sym == counter.sym);
            is_counter && it.op == op!("+=") && index(&it.right) == Some(1)
        }
        _ => false,
    }
}

pub(super) fn index(expr: &Expr) -> Option<usize> {
    let value = expr.as_lit()?.as_num()?.value;
    (value.fract() == 0.0 && value < 65536.0).then_some(value as usize)
}

fn is_name(expr: &Expr, name: &Ident) -> bool {
    expr.is_ident_ref_to(&*name.sym)
}

fn is_arguments(expr: &Expr) -> bool {
    bare(expr).is_ident_ref_to("arguments")
}

pub(super) fn is_arguments_length(expr: &Expr) -> bool {
    object_of(expr, "length").is_some_and(is_arguments)
}
