//! A constructor with all that its list of statements says about it: a class that might be.

use std::rc::Rc;

use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::{Expr, VarDeclKind};

use super::block::Block;
use super::inheritance::{Inheritance, Statics, StepKind, is_same};
use super::names::Names;
use super::parts::{Group, Member, Other, PartKind};
use crate::reason::{Obstacle, Reason};
use crate::semantic::path::{Path, Root};
use crate::semantic::{BindingId, FunctionId};

/// Statements are known by their index in the block.
pub(super) struct Draft {
    pub block: Rc<Block>,
    pub constructor: FunctionId,
    pub home: Home,
    pub groups: Vec<(usize, Group)>,
    pub link: Option<Link>,
    /// The statements that set `constructor`, a marker or the statics, beside the link itself.
    pub steps: Vec<usize>,
    pub others: Vec<(usize, Other)>,
    /// The last statement that gives the constructor a new prototype object.
    pub replaces_prototype: Option<usize>,
    /// Whether an instance's `constructor` is the constructor, in the end.
    pub sets_constructor: bool,
    pub wrapper: Option<Wrapper>,
    /// What is amiss with the statements themselves.
    pub flaw: Option<Obstacle>,
}

/// The statement that holds the constructor.
pub(super) struct Home {
    pub index: usize,
    /// Where the site is reported.
    pub site: Span,
    /// The function, with any parentheses; for a declaration, that.
    pub value: Span,
    /// The name after `function`.
    pub own_name: Option<(Atom, BindingId)>,
    pub is_hoisted: bool,
    pub holders: Holders,
}

/// What a value is assigned to, in `var a = b.c = value`.
#[derive(Clone, Default)]
pub(super) struct Holders {
    pub paths: Vec<Path>,
    /// The `var a = value` that a class declaration could replace.
    pub declaration: Option<(Span, VarDeclKind)>,
    /// The `b.c = `.
    pub assignments: Option<Span>,
    /// The statement does nothing else.
    pub is_alone: bool,
}

pub(super) struct Link {
    pub index: usize,
    /// The child and the parent, as the statement names them.
    pub child: Box<Expr>,
    pub parent: Box<Expr>,
    /// The parent's resolved path.
    pub path: Option<Path>,
    pub how: Inheritance,
    /// The statement would work on a class as it is.
    pub suits_class: bool,
}

/// The function, called at once, in which compilers put each class.
pub(super) struct Wrapper {
    pub block: Rc<Block>,
    pub index: usize,
    /// The call, with any parentheses.
    pub value: Span,
    pub holders: Holders,
    /// The variable that it returns.
    pub returned: BindingId,
    /// Its parameter, and the argument for that.
    pub parent: Option<(BindingId, Box<Expr>)>,
    /// The statements that are a directive, or that declare Babel's `_super`.
    pub trimmings: Vec<usize>,
}

impl Draft {
    pub fn new(block: Rc<Block>, constructor: FunctionId, home: Home) -> Self {
        Self {
            block,
            constructor,
            home,
            groups: Vec::new(),
            link: None,
            steps: Vec::new(),
            others: Vec::new(),
            replaces_prototype: None,
            sets_constructor: true,
            wrapper: None,
            flaw: None,
        }
    }

    /// Takes in the statement at `index`. Statements come in order.
    pub fn add(&mut self, names: &Names<'_>, index: usize, part: PartKind<'_>) {
        match part {
            // Until the variable is set, the name means something else.
            _ if index < self.home.index && !self.home.is_hoisted => {
                self.note_flaw(Reason::UsedBeforeSet, index)
            }
            PartKind::Members(group) => {
                if group.replaced_prototype.is_some() {
                    self.replace_prototype(index);
                }
                self.sets_constructor |= group.sets_constructor;
                self.groups.push((index, group));
            }
            PartKind::Step(child, step) => self.add_step(names, index, child, step),
            PartKind::Other(other) => self.others.push((index, other)),
        }
    }

    fn add_step(&mut self, names: &Names<'_>, index: usize, child: &Expr, step: StepKind<'_>) {
        match (step, &mut self.link) {
            (
                StepKind::Link {
                    parent,
                    how,
                    suits_class,
                },
                None,
            ) => {
                if how.replaces_prototype {
                    self.replace_prototype(index);
                    self.sets_constructor = how.sets_constructor;
                }
                self.link = Some(Link {
                    index,
                    child: Box::new(child.clone()),
                    parent: Box::new(parent.clone()),
                    path: names.resolved(parent),
                    how,
                    suits_class,
                });
                return;
            }
            (StepKind::Link { .. }, Some(_)) => {
                return self.note_flaw(Reason::PrototypeReplaced, index);
            }
            (StepKind::Constructor(value), _) if is_same(names, value, child) => {
                self.sets_constructor = true
            }
            (StepKind::Statics(parent), Some(link)) if is_same(names, parent, &link.parent) => {
                link.how.statics = Statics::Inherited;
            }
            (StepKind::Marker(name, parent), Some(link))
                if is_same(names, parent, &link.parent) && link.how.marker.is_none() =>
            {
                link.how.marker = Some(name);
            }
            // It stays, and works on a class as it did before.
            _ => return,
        }
        self.steps.push(index);
    }

    fn replace_prototype(&mut self, index: usize) {
        if self.link.is_some() || !self.steps.is_empty() || self.replaces_prototype.is_some() {
            self.note_flaw(Reason::PrototypeReplaced, index);
        }
        (self.replaces_prototype, self.sets_constructor) = (Some(index), false);
    }

    fn note_flaw(&mut self, reason: Reason, index: usize) {
        let cause = self.statement(index);
        self.flaw.get_or_insert(reason.at(cause));
    }

    pub fn statement(&self, index: usize) -> Span {
        self.block.statements[index].span
    }

    /// Whether the statement at `index` is about this constructor.
    pub fn is_own(&self, index: usize) -> bool {
        index == self.home.index
            || self.groups.binary_search_by_key(&index, |it| it.0).is_ok()
            || self.others.binary_search_by_key(&index, |it| it.0).is_ok()
            || self.inheritance().any(|it| it == index)
    }

    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.groups.iter().flat_map(|(_, group)| &group.members)
    }

    /// The link and the steps that go with it.
    pub fn inheritance(&self) -> impl Iterator<Item = usize> {
        self.link
            .iter()
            .map(|it| it.index)
            .chain(self.steps.iter().copied())
    }

    /// The variables that name the constructor.
    pub fn variables(&self) -> Vec<BindingId> {
        let own = self.home.own_name.iter().map(|it| it.1);
        own.chain(self.home.holders.variables().map(|it| it.1))
            .collect()
    }

    /// The parent, as code outside any wrapper names it.
    pub fn outer_parent(&self, names: &Names<'_>) -> Option<&Expr> {
        let parent = &*self.link.as_ref()?.parent;
        let passed = self.wrapper.as_ref().and_then(|it| it.parent.as_ref());
        match passed {
            Some((parameter, argument)) if names.variable(parent) == Some(*parameter) => {
                Some(argument)
            }
            _ => Some(parent),
        }
    }
}

impl Holders {
    /// Whether one of them is no variable of the file's.
    pub fn has_property(&self) -> bool {
        self.variables().count() < self.paths.len()
    }

    pub fn variables(&self) -> impl Iterator<Item = (&Atom, BindingId)> {
        self.paths.iter().filter_map(|path| match &path.root {
            Root::Variable(variable, name) if path.steps.is_empty() => Some((name, *variable)),
            _ => None,
        })
    }
}
