//! A class inherits the statics of its parent. A constructor had none of them, or a copy.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::BytePos;

use super::inheritance::Statics;
use super::observers::{Observers, is_everywhere};
use super::parents::Parent;
use super::parts::Other;
use super::uses::UseAt;
use crate::semantic::limits::ANCESTORS;
use crate::semantic::points_to::{Aspect, Use};

/// `EventEmitter` has setters for these, which a child that inherits them would run.
const EMITTER_SETTINGS: [&str; 2] = ["captureRejections", "defaultMaxListeners"];

/// The statics that a class would find in its ancestors, other than it does now.
enum Gained {
    Named(FxHashSet<Atom>),
    Any,
}

impl Observers<'_> {
    /// The uses of the constructor that could tell.
    pub fn static_readers(&self) -> Vec<&UseAt> {
        let draft = self.draft;
        let Some(link) = draft
            .link
            .as_ref()
            .filter(|it| it.how.statics != Statics::Inherited)
        else {
            return Vec::new();
        };
        let is_copied = link.how.statics == Statics::Copied;
        let copied_at = draft
            .wrapper
            .as_ref()
            .map_or(draft.statement(link.index), |it| it.value)
            .lo;
        let gained = LazyCell::new(|| self.gained(is_copied.then_some(copied_at)));
        let own = self.own_statics();
        let finds = |it: &&UseAt| match &it.kind {
            Use::Read(Some(name)) | Use::Invoked(name) => {
                let is_own = own
                    .get(name)
                    .is_some_and(|&from| from <= it.span.lo || !self.is_own_code(it));
                !is_own
                    && name != "prototype"
                    && name != "call"
                    && match &*gained {
                        Gained::Named(names) => names.contains(name),
                        Gained::Any => !is_everywhere(name),
                    }
            }
            Use::Write(Some(name)) => {
                EMITTER_SETTINGS.contains(&&**name)
                    || self.judge.has_inherited_accessor(draft, name, true)
            }
            Use::Read(None) | Use::ForIn => {
                !matches!(&*gained, Gained::Named(names) if names.is_empty())
            }
            Use::OwnKeys => is_copied,
            _ => false,
        };
        self.constructor.iter().filter(finds).collect()
    }

    /// The statics that the constructor's own statements define, and from where on.
    fn own_statics(&self) -> FxHashMap<&Atom, BytePos> {
        let draft = self.draft;
        let data = draft
            .others
            .iter()
            .rev()
            .filter_map(|(index, other)| match other {
                // `Stack.limit;` defines nothing.
                Other::Data {
                    name,
                    is_static: true,
                    target,
                } if target.hi + BytePos(1) < draft.statement(*index).hi => {
                    Some((name.as_ref()?, draft.statement(*index).hi))
                }
                _ => None,
            });
        // The same under another of its names, such as `exports`.
        let assigned = self
            .constructor
            .iter()
            .filter(|it| self.is_own_code(it))
            .filter_map(|it| {
                let statement = draft.statement(draft.block.index_at(it.span.lo));
                match &it.kind {
                    Use::Write(Some(name)) if statement.lo == it.span.lo => {
                        Some((name, statement.hi))
                    }
                    _ => None,
                }
            });
        let methods = draft.members().filter(|it| it.new.is_static);
        assigned
            .chain(data)
            .chain(methods.filter_map(|it| Some((it.name.as_ref()?, it.new.function.hi))))
            .collect()
    }

    /// A copy that was made at `copied_at` misses only what is written later.
    fn gained(&self, copied_at: Option<BytePos>) -> Gained {
        let (judge, mut draft, mut names) = (self.judge, self.draft, FxHashSet::default());
        let is_missed = |it: &UseAt| {
            copied_at.is_none_or(|position| !it.is_here() || !judge.has_run_by(it.span, position))
        };
        for _ in 0..ANCESTORS {
            let Parent::Local(function) = judge.parent(draft) else {
                return if copied_at.is_some() {
                    Gained::Named(names)
                } else {
                    Gained::Any
                };
            };
            for used in judge
                .uses_of(function, Aspect::Function)
                .into_iter()
                .filter(is_missed)
            {
                match used.kind {
                    Use::Write(None) => return Gained::Any,
                    Use::Write(name) => names.extend(name.filter(|it| it != "prototype")),
                    _ => {}
                }
            }
            match judge.draft_of(function).filter(|it| it.link.is_some()) {
                Some(parent) => draft = parent,
                None => return Gained::Named(names),
            }
        }
        Gained::Any
    }
}
