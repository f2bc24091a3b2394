//! The values of enum members, and of the `const` variables that they may use.

use std::sync::OnceLock;

use swc_core::atoms::wtf8::Wtf8Buf;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::number::{JsNumber, ToJsString};

use super::names::{Search, Symbol, dotted_name};
use super::table::{Constant, Formula, Kind, Meaning, Reference, ScopeId, Step};

/// Constants that each double the last would fill the memory. A longer one is left to run time.
const MAX_STRING_BYTES: usize = 1 << 16;

impl Formula {
    pub fn of(expr: &Expr, scope: ScopeId) -> Option<Self> {
        let (mut steps, value) = (Vec::new(), OnceLock::new());
        add_steps(expr, scope, &mut steps)?;
        Some(Self { steps, value })
    }

    pub fn names(&self) -> impl Iterator<Item = &Reference> {
        self.steps.iter().filter_map(|step| match step {
            Step::Name(name) => Some(name),
            _ => None,
        })
    }

    pub fn is_one_step(&self) -> bool {
        self.steps.len() == 1
    }

    /// That of a member without an initialiser.
    pub fn counted(is_first: bool) -> Self {
        let step = if is_first {
            Step::Literal(Constant::Number(0.0))
        } else {
            Step::Next
        };
        Self {
            steps: vec![step],
            value: OnceLock::new(),
        }
    }
}

fn add_steps(expr: &Expr, scope: ScopeId, steps: &mut Vec<Step>) -> Option<()> {
    let step = match expr {
        Expr::Paren(paren) => return add_steps(&paren.expr, scope, steps),
        Expr::Lit(Lit::Num(number)) => Step::Literal(Constant::Number(number.value)),
        Expr::Lit(Lit::Str(text)) => Step::Literal(Constant::String(text.value.clone())),
        Expr::Unary(unary) => {
            add_steps(&unary.arg, scope, steps)?;
            Step::Unary(unary.op)
        }
        Expr::Bin(binary) => {
            add_steps(&binary.left, scope, steps)?;
            add_steps(&binary.right, scope, steps)?;
            Step::Binary(binary.op)
        }
        Expr::Tpl(template) => {
            let text = |it: &TplElement| Some(Step::Literal(Constant::String(it.cooked.clone()?)));
            let plus = || Step::Binary(BinaryOp::Add);
            steps.push(text(template.quasis.first()?)?);
            for (part, after) in template.exprs.iter().zip(&template.quasis[1..]) {
                add_steps(part, scope, steps)?;
                steps.extend([plus(), text(after)?, plus()]);
            }
            return Some(());
        }
        _ => Step::Name(Reference {
            specifier: None,
            path: dotted_name(expr)?.1,
            scope,
        }),
    };
    steps.push(step);
    Some(())
}

fn formula_of(kind: &Kind) -> Option<&Formula> {
    match kind {
        Kind::Variable {
            constant: formula, ..
        }
        | Kind::EnumMember { value: formula } => formula.as_ref(),
        _ => None,
    }
}

impl Search<'_> {
    pub fn value_of(&self, symbol: &Symbol) -> Option<Constant> {
        let formula = formula_of(&symbol.kind)?;
        // Each member may count on from the one before. From the first on, that needs no recursion.
        let waits = |id: &usize| {
            let kind = &symbol.table.declarations[*id].kind;
            matches!(kind, Kind::EnumMember { .. })
                && formula_of(kind).is_some_and(|it| {
                    it.value.get().is_none() && !matches!(it.steps[..], [Step::Literal(_)])
                })
        };
        let first = (0..=symbol.id)
            .rev()
            .take_while(waits)
            .last()
            .unwrap_or(symbol.id);
        for earlier in (first..=symbol.id).map(|id| Symbol::new(&symbol.table, id)) {
            if let Some(formula) = formula_of(&earlier.kind).filter(|it| it.value.get().is_none()) {
                let _ = formula.value.set(self.evaluate(formula, &earlier));
            }
        }
        formula.value.get()?.clone()
    }

    fn evaluate(&self, formula: &Formula, owner: &Symbol) -> Option<Constant> {
        let mut stack = Vec::new();
        for step in &formula.steps {
            let value = match step {
                Step::Literal(value) => value.clone(),
                Step::Name(name) => self.nested(|| self.named_value(name, owner))??,
                Step::Next => match self.value_of(&Symbol::new(&owner.table, owner.id - 1))? {
                    Constant::Number(before) => Constant::Number(before + 1.0),
                    Constant::String(_) => return None,
                },
                Step::Unary(operator) => unary(*operator, stack.pop()?)?,
                Step::Binary(operator) => {
                    let right = stack.pop()?;
                    binary(*operator, stack.pop()?, right)?
                }
            };
            stack.push(value);
        }
        stack.pop()
    }

    fn named_value(&self, name: &Reference, owner: &Symbol) -> Option<Constant> {
        let entity = self.find(&owner.table, name, Meaning::Value);
        match (&entity.symbols[..], &name.path[..]) {
            ([], [name]) if name == "Infinity" => Some(Constant::Number(f64::INFINITY)),
            ([], [name]) if name == "NaN" => Some(Constant::Number(f64::NAN)),
            (symbols, _) => symbols.iter().find_map(|it| self.value_of(it)),
        }
    }
}

fn unary(operator: UnaryOp, operand: Constant) -> Option<Constant> {
    let Constant::Number(number) = operand else {
        return None;
    };
    Some(Constant::Number(match operator {
        UnaryOp::Plus => number,
        UnaryOp::Minus => -number,
        UnaryOp::Tilde => (!JsNumber::from(number)).into(),
        _ => return None,
    }))
}

fn binary(operator: BinaryOp, left: Constant, right: Constant) -> Option<Constant> {
    let (&Constant::Number(a), &Constant::Number(b)) = (&left, &right) else {
        let mut joined = Wtf8Buf::new();
        for part in [left, right] {
            match part {
                Constant::Number(number) => joined.push_str(&number.to_js_string()),
                Constant::String(text) => joined.push_wtf8(&text),
            }
        }
        let is_constant = operator == BinaryOp::Add && joined.len() <= MAX_STRING_BYTES;
        return is_constant.then(|| Constant::String(joined.into()));
    };
    let (a, b) = (JsNumber::from(a), JsNumber::from(b));
    let result = match operator {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a / b,
        BinaryOp::Mod => a % b,
        BinaryOp::Exp => a.pow(b),
        BinaryOp::LShift => a << b,
        BinaryOp::RShift => a >> b,
        BinaryOp::ZeroFillRShift => a.unsigned_shr(b),
        BinaryOp::BitOr => a | b,
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitXor => a ^ b,
        _ => return None,
    };
    Some(Constant::Number(result.into()))
}

impl From<Constant> for Expr {
    fn from(constant: Constant) -> Self {
        match constant {
            Constant::Number(value) => value.into(),
            Constant::String(value) => Str::from(value).into(),
        }
    }
}
