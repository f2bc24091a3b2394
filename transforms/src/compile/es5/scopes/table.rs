//! The variables in sight during a walk, and the rules for which of them get new names.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::Ident;
use swc_core::ecma::atoms::{Atom, atom};

use crate::compile::names::{LoopPart, Names, Placeholder, Variable};

/// The kind of block that declares a `let`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Block {
    ForHead,
    ForInHead,
    LoopBody,
    Other,
}

pub(super) struct Table<'a> {
    pub names: &'a mut Names,
    /// For each name that the file does not declare, when it was last used.
    pub globals: FxHashMap<Atom, Time>,
    pub function: FunctionState,
    is_script: bool,
    bindings: Vec<Binding>,
    visible: FxHashMap<Atom, usize>,
    now: Time,
}

/// Counts the functions entered so far, to tell which uses lie in which.
pub(super) type Time = u32;

#[derive(Default)]
pub(super) struct FunctionState {
    depth: u32,
    start: Time,
    pub in_loop: bool,
    is_arrow: bool,
    /// The placeholders of the variables of its blocks, which will all be in its own scope.
    hoisted: Vec<Atom>,
}

struct Binding {
    name: Atom,
    shadows: Option<usize>,
    depth: u32,
    /// What references are written as, if not `name`.
    written_as: Option<Atom>,
    /// The placeholder that learns of captures and writes.
    tracked_as: Option<Atom>,
    block: Option<Block>,
    in_loop: bool,
    part: LoopPart,
    last_use: Option<Time>,
}

impl<'a> Table<'a> {
    pub fn new(names: &'a mut Names, is_script: bool) -> Self {
        Self {
            names,
            is_script,
            globals: FxHashMap::default(),
            function: FunctionState::default(),
            bindings: Vec::new(),
            visible: FxHashMap::default(),
            now: 0,
        }
    }

    /// Starts a scope, to be ended with [`Self::close`].
    pub fn open(&self) -> usize {
        self.bindings.len()
    }

    pub fn close(&mut self, scope: usize) {
        for binding in self.bindings.drain(scope..).rev() {
            if let Some(block) = binding.block
                && let Some(variable) = binding
                    .tracked_as
                    .as_ref()
                    .and_then(|name| self.names.variable_mut(name))
            {
                settle(
                    variable,
                    block,
                    binding.in_loop && binding.last_use.is_some(),
                );
            }
            match binding.shadows {
                Some(outer) => self.visible.insert(binding.name, outer),
                None => self.visible.remove(&binding.name),
            };
        }
    }

    pub fn enter_function(&mut self, is_arrow: bool) -> FunctionState {
        self.now += 1;
        let inner = FunctionState {
            depth: self.function.depth + 1,
            start: self.now,
            is_arrow,
            ..FunctionState::default()
        };
        std::mem::replace(&mut self.function, inner)
    }

    pub fn leave_function(&mut self, outer: FunctionState) {
        let inner = std::mem::replace(&mut self.function, outer);
        for placeholder in &inner.hoisted {
            // As a `var` it would hide a global that the function uses. tsc misses this.
            if let Some(variable) = self.names.variable_mut(placeholder) {
                variable.renamed |= self
                    .globals
                    .get(&variable.name)
                    .is_some_and(|used| *used >= inner.start);
            }
        }
    }

    /// Declares a name that stays as it is.
    pub fn declare(&mut self, name: &Atom) {
        self.push(name, None, None, None);
    }

    /// Declares a parameter or a variable of the whole function. It is renamed if it would hide a
    /// name from code that moves into the function: a default value, or a field's initialiser.
    pub fn declare_in_function(&mut self, name: &Atom) {
        let last_use = match self.visible.get(name).map(|index| &self.bindings[*index]) {
            Some(binding) if binding.depth == self.function.depth => return,
            Some(binding) => binding.last_use,
            None => self.globals.get(name).copied(),
        };
        let hides = match &**name {
            // As a function, the arrow will have an `arguments` of its own.
            "arguments" => self.function.is_arrow,
            _ => last_use.is_some_and(|used| used >= self.function.start),
        };
        let placeholder = hides.then(|| self.placeholder(name, true));
        self.push(name, placeholder, None, None);
    }

    /// Declares the `arguments` of a function, if it would be taken for a variable of that name.
    pub fn declare_arguments(&mut self) {
        let name = atom!("arguments");
        if self.visible.contains_key(&name) {
            self.declare(&name);
        }
    }

    /// Declares a `let`, `const` or class of a block.
    pub fn declare_in_block(&mut self, name: &Atom, block: Block) {
        let overwrites_global = self.is_script && self.function.depth == 0 && is_global(name);
        let renamed = overwrites_global || self.visible.contains_key(name) || name == "arguments";
        let placeholder = self.placeholder(name, renamed);
        self.function.hoisted.push(placeholder.clone());
        self.push(
            name,
            Some(placeholder.clone()),
            Some(placeholder),
            Some(block),
        );
    }

    /// Renames the variable `name` of a `for…of`, which will share a block with a function of that name.
    pub fn rename_in_head(&mut self, name: &Atom) {
        let binding = self.visible.get(name).map(|index| &self.bindings[*index]);
        let placeholder = binding
            .filter(|it| it.block == Some(Block::ForInHead))
            .and_then(|it| it.tracked_as.as_ref());
        if let Some(variable) = placeholder.and_then(|it| self.names.variable_mut(it)) {
            variable.renamed = true;
        }
    }

    /// Declares the name that a class has inside itself.
    pub fn declare_class_name(
        &mut self,
        name: &Atom,
        written_as: Option<Atom>,
        outer: Option<Atom>,
    ) {
        self.push(name, written_as, outer, None);
    }

    /// Says which part of their loop the walk is in, for the variables of `scope`.
    pub fn enter_part(&mut self, scope: usize, part: LoopPart) {
        for binding in &mut self.bindings[scope..] {
            binding.part = part;
        }
    }

    /// What the declaration of `name` is written as, if not `name`.
    pub fn declared_as(&self, name: &Atom) -> Option<Atom> {
        self.bindings[*self.visible.get(name)?].written_as.clone()
    }

    /// Notes a reference, and returns what it is written as, if not its name.
    pub fn refer(&mut self, ident: &Ident, is_write: bool) -> Option<Atom> {
        let Some(index) = self.visible.get(&ident.sym) else {
            self.globals.insert(ident.sym.clone(), self.now);
            return None;
        };
        let binding = &mut self.bindings[*index];
        binding.last_use = Some(self.now);
        if let Some(variable) = binding
            .tracked_as
            .as_ref()
            .and_then(|name| self.names.variable_mut(name))
        {
            if binding.depth < self.function.depth {
                variable.captured.insert(binding.part);
            }
            if is_write {
                variable.written.insert(binding.part);
            }
        }
        binding.written_as.clone()
    }

    /// The names in sight that were referred to.
    pub fn used(&self) -> impl Iterator<Item = Atom> {
        (self
            .bindings
            .iter()
            .filter(|binding| binding.last_use.is_some()))
        .map(|binding| binding.name.clone())
    }

    fn placeholder(&mut self, name: &Atom, renamed: bool) -> Atom {
        let variable = Variable {
            name: name.clone(),
            renamed,
            ..Variable::default()
        };
        self.names.add(Placeholder::Variable(variable)).sym
    }

    fn push(
        &mut self,
        name: &Atom,
        written_as: Option<Atom>,
        tracked_as: Option<Atom>,
        block: Option<Block>,
    ) {
        let shadows = self.visible.insert(name.clone(), self.bindings.len());
        self.bindings.push(Binding {
            name: name.clone(),
            shadows,
            depth: self.function.depth,
            written_as,
            tracked_as,
            block,
            in_loop: self.function.in_loop,
            part: LoopPart::Body,
            last_use: None,
        });
    }
}

/// Decides what becomes of a block's variable, once all its uses are known.
fn settle(variable: &mut Variable, block: Block, used_in_loop: bool) {
    let captured = !variable.captured.is_empty();
    // A loop's own variables get a function to themselves. Any other that a closure holds is
    // renamed, since a later block may declare the same name.
    variable.renamed |= captured && block == Block::Other;
    let starts_fresh = block == Block::ForInHead || (captured && block == Block::LoopBody);
    variable.needs_reset = !starts_fresh && (!variable.renamed || (used_in_loop && !captured));
}

/// Whether the language, a browser or Node.js has a global of this name.
fn is_global(name: &str) -> bool {
    static LISTED: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| include_str!("globals.txt").split_whitespace().collect());
    LISTED.contains(name)
}
