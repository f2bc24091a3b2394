//! Who could tell a class from the constructor that it was: the questions that go to the link.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::MethodKind;

use super::draft::Draft;
use super::judge::Judge;
use super::parts::Member;
use super::syntax::Ranges;
use super::uses::UseAt;
use crate::reason::{Obstacle, Reason};
use crate::semantic::FunctionId;
use crate::semantic::Question;
use crate::semantic::points_to::{Aspect, Use, Way};

/// What every object has. A method of such a name was found even before it was defined.
const OBJECT_MEMBERS: [&str; 7] = [
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
];
const FUNCTION_MEMBERS: [&str; 6] = ["apply", "bind", "call", "length", "name", "prototype"];

/// All that is done with one constructor, its prototype and its instances, but for what the
/// statements that make up the class do.
pub(super) struct Observers<'a> {
    pub judge: &'a Judge<'a>,
    pub draft: &'a Draft,
    pub constructor: Vec<UseAt>,
    prototype: Vec<UseAt>,
    pub instances: Vec<UseAt>,
}

/// What a class would change for those who look.
#[derive(Clone, Copy)]
pub(super) struct Changes {
    /// Something on the prototype is no longer enumerable.
    pub hides_members: bool,
    pub extends: bool,
}

/// The first place at which each name may be used. The key `None` stands for any name.
pub(super) struct FirstUses(FxHashMap<(bool, Option<Atom>), (BytePos, UseAt)>);

impl<'a> Observers<'a> {
    /// `own` is the text of those statements, without the functions and values in it.
    pub fn new(judge: &'a Judge<'a>, draft: &'a Draft, own: &Ranges<()>) -> Self {
        let of = |aspect| {
            let mut all = judge.uses_of(draft.constructor, aspect);
            all.retain(|it| !(it.is_here() && own.has(it.span)));
            all
        };
        let (constructor, prototype, instances) = (
            of(Aspect::Function),
            of(Aspect::Prototype),
            of(Aspect::Instances),
        );
        Self {
            judge,
            draft,
            constructor,
            prototype,
            instances,
        }
    }

    /// Each use that could tell. It does not count if it goes away with another class's old form.
    pub fn objections(&self, changes: Changes) -> Vec<(Reason, UseAt)> {
        let (draft, proven_only) = (self.draft, self.judge.analysis.settings.proven_only);
        let marker = draft.link.as_ref().and_then(|it| it.how.marker);
        let is_stranger = self.strangers();
        let of_constructor = self.constructor.iter().map(|it| {
            let reason = match &it.kind {
                Use::Invoked(name) if is_stranger(name) => Some(Reason::HandedOver),
                Use::Called(_) => Some(Reason::CalledWithoutNew),
                Use::Reflected => Some(Reason::Inspected),
                &Use::Lost(reason) => Some(reason),
                Use::Read(Some(name)) if name == "__proto__" && changes.extends => {
                    Some(Reason::InheritedStatic)
                }
                Use::Read(Some(name)) if name == "caller" || name == "arguments" => {
                    Some(Reason::Inspected)
                }
                Use::Read(Some(name)) | Use::Invoked(name) if marker == Some(name) => {
                    Some(Reason::SuperProperty)
                }
                Use::ForIn | Use::OwnKeys if marker == Some("__super__") => {
                    Some(Reason::Enumerated)
                }
                Use::Write(Some(name)) if name == "prototype" => Some(Reason::PrototypeReplaced),
                Use::Escapes => Some(Reason::HandedOver),
                _ => None,
            };
            (it, reason)
        });
        let of_objects = (self.prototype.iter().map(|it| (it, true)))
            .chain(self.instances.iter().map(|it| (it, false)));
        let of_objects = of_objects.map(|(it, is_prototype)| {
            let reason = match &it.kind {
                Use::ForIn if changes.hides_members => Some(Reason::Enumerated),
                Use::OwnKeys if is_prototype && changes.hides_members => Some(Reason::Enumerated),
                Use::Reflected if is_prototype => Some(Reason::Inspected),
                // `super` would follow it to the new parent.
                Use::Write(Some(name))
                    if is_prototype && changes.extends && name == "__proto__" =>
                {
                    Some(Reason::PrototypeReplaced)
                }
                Use::Escapes if is_prototype && changes.hides_members => Some(Reason::HandedOver),
                Use::Read(Some(name)) | Use::Invoked(name)
                    if name == "constructor" && !draft.sets_constructor =>
                {
                    Some(Reason::ConstructorProperty)
                }
                Use::Escapes if !draft.sets_constructor => Some(Reason::ConstructorProperty),
                Use::Escapes if proven_only => Some(Reason::Unproven),
                &Use::Lost(reason) => Some(reason),
                _ => None,
            };
            (it, reason)
        });
        let statics = changes.extends.then(|| self.static_readers());
        let statics = statics
            .into_iter()
            .flatten()
            .map(|it| (it, Some(Reason::InheritedStatic)));
        let all = of_constructor.chain(of_objects).chain(statics);
        all.filter_map(|(it, reason)| Some((reason?, it.clone())))
            .collect()
    }

    /// Tells the methods that nobody has given the constructor. Such a one is on `Function.prototype`,
    /// as Crockford's `inherits` is, and may do anything with it.
    fn strangers(&self) -> impl Fn(&Atom) -> bool {
        let all = self.judge.uses_of(self.draft.constructor, Aspect::Function);
        let written = FxHashSet::from_iter(all.into_iter().filter_map(|it| match it.kind {
            Use::Write(name) => Some(name),
            _ => None,
        }));
        let may_have_any = self.draft.link.is_some() || written.contains(&None);
        let statics = FxHashSet::from_iter(self.draft.members().filter_map(|it| it.name.as_ref()));
        move |name| {
            !(may_have_any
                || is_everywhere(name)
                || statics.contains(name)
                || written.contains(&Some(name.clone())))
        }
    }

    /// Where the own properties of an instance are listed, or may be.
    pub fn lists_fields(&self) -> Option<Span> {
        let lists = |it: &&UseAt| match &it.kind {
            Use::ForIn | Use::OwnKeys | Use::Reflected | Use::Shown => true,
            Use::Read(Some(name)) => name.starts_with("_events") || name == "_maxListeners",
            _ => false,
        };
        self.instances.iter().find(lists).map(|it| it.span)
    }

    /// Where the statics are listed.
    pub fn lists_statics(&self) -> Option<Span> {
        let listing = self
            .constructor
            .iter()
            .find(|it| matches!(it.kind, Use::ForIn | Use::OwnKeys));
        listing.map(|it| it.span)
    }

    /// The members that are read without being called at once, by whether static and by name.
    pub fn taken_names(&self) -> FxHashSet<(bool, Option<&Atom>)> {
        let sides = [
            (true, &self.constructor),
            (false, &self.prototype),
            (false, &self.instances),
        ];
        let uses = sides
            .into_iter()
            .flat_map(|(is_static, all)| all.iter().map(move |it| (is_static, it)));
        let names = uses.filter_map(|(is_static, it)| match &it.kind {
            Use::Read(name) if name.is_some() || it.is_here() => Some((is_static, name.as_ref())),
            _ => None,
        });
        names.collect()
    }

    /// Where each name is assigned to on an instance.
    pub fn written_names(&self) -> FxHashMap<&Atom, Span> {
        let writes = self.instances.iter().filter_map(|it| match &it.kind {
            Use::Write(Some(name)) => Some((name, it.span)),
            _ => None,
        });
        writes.collect()
    }

    /// When each member's name may first be used, if others may have the class from `exposed` on.
    pub fn first_uses(&self, exposed: BytePos) -> FirstUses {
        let constructions = self
            .constructor
            .iter()
            .filter(|it| it.kind == Use::Constructed);
        let made = constructions
            .clone()
            .filter_map(|it| self.first_run(it, exposed))
            .min();
        let made_here = constructions
            .filter(|it| self.is_own_code(it))
            .map(|it| it.span.lo)
            .min();
        let mut first = FirstUses(FxHashMap::default());
        let sides = [
            (&self.constructor, true, Some(exposed)),
            (&self.prototype, false, Some(exposed)),
            (&self.instances, false, made),
        ];
        for (all, is_static, from) in sides {
            let is_instance = std::ptr::eq(all, &self.instances);
            for used in all {
                let (name, from) = match &used.kind {
                    // What is done to an instance leaves the prototype as it is.
                    Use::Write(None) | Use::Escapes | Use::Reflected if is_instance => continue,
                    Use::Read(name) | Use::Write(name) => (name.clone(), from),
                    // A call of what is not there yet would have thrown.
                    Use::Invoked(name)
                        if self.draft.link.is_none()
                            && !is_everywhere(name)
                            && !self.is_own_code(used) =>
                    {
                        (Some(name.clone()), made_here)
                    }
                    Use::Invoked(name) => (Some(name.clone()), from),
                    // Whatever gets hold of it may add to it, or freeze it.
                    Use::Escapes | Use::Reflected => (None, from),
                    _ => continue,
                };
                let own = self.is_own_code(used).then_some(used.span.lo);
                if let Some(position) = own.or_else(|| self.first_run(used, from?)) {
                    first.note((is_static, name), position, used);
                }
            }
        }
        first
    }

    pub fn is_own_code(&self, used: &UseAt) -> bool {
        let block = &self.draft.block;
        used.is_here()
            && block.span().contains(used.span)
            && self.judge.function_around(used.span) == block.function
    }

    /// The first place in the block at which a use may happen, if not before `from`.
    fn first_run(&self, used: &UseAt, from: BytePos) -> Option<BytePos> {
        let (block, span) = (&self.draft.block, used.span);
        if self.is_own_code(used) {
            return Some(span.lo);
        }
        let is_inside = used.is_here() && block.span().contains(span);
        let made = is_inside.then(|| {
            self.judge
                .analysis
                .earliest_run(span, self.judge.function_around(span), block.function)
        });
        let from = made.map_or(from, |it| it.max(from));

        let in_call = block.runs_between(from, BytePos(u32::MAX)).map(|it| it.lo);
        let at_once = made.filter(|_| {
            block.runs_in_place(self.judge.analysis.facts[self.judge.function_around(span)].span)
        });
        in_call.into_iter().chain(at_once).min()
    }
}

pub(super) fn is_everywhere(name: &str) -> bool {
    OBJECT_MEMBERS.contains(&name) || FUNCTION_MEMBERS.contains(&name)
}

impl FirstUses {
    fn note(&mut self, key: (bool, Option<Atom>), position: BytePos, used: &UseAt) {
        if self.0.get(&key).is_none_or(|it| position < it.0) {
            self.0.insert(key, (position, used.clone()));
        }
    }

    /// A use that may come before `position`, and find `member` there too early.
    pub fn before(&self, member: &Member, position: BytePos) -> Option<&UseAt> {
        let keys = [None, member.name.clone()].map(|name| (member.new.is_static, name));
        let uses = keys.iter().filter_map(|key| self.0.get(key));
        uses.filter(|it| it.0 < position).map(|it| &it.1).next()
    }
}

impl Judge<'_> {
    /// Fails if the function of `member` is used as more than a method can be.
    ///
    /// Only one that is taken from its object can be more than called there. To the link, a computed key
    /// may give any member, so of a member that `is_taken` only by such a key, text and name do not count.
    pub fn check_method(&self, member: &Member, is_taken: bool) -> Result<(), Obstacle> {
        let keeps_name = self.analysis.facts[member.function]
            .name
            .is_some_and(|it| Some(self.analysis.source.slice(it)) == member.name.as_deref())
            || member.fallback.is_some() && self.analysis.facts[member.function].name.is_none();
        if !is_taken {
            let construction = self
                .uses_of_function(member.function)
                .find(|it| it.kind == Use::Constructed && it.is_here());
            return Reason::Constructed.rule_out(construction.map(|it| it.span));
        }
        self.analysis.ask(Question::Member, member.function)?;
        match keeps_name || member.new.kind != MethodKind::Method {
            true => Ok(()),
            false => self.analysis.ask(Question::Name, member.function),
        }
    }

    /// Fails if a sloppy function that uses its `this` may be called without one.
    ///
    /// ```js
    /// router.get("/", controller.list); // `this.limit` is `undefined` now, and would throw.
    /// ```
    pub fn check_has_receiver(&self, function: FunctionId) -> Result<(), Obstacle> {
        let is_member = !self.analysis.facts[function].is_argument;
        for used in self.uses_of_function(function) {
            match used.kind {
                Use::Called(Way::Plainly | Way::PerhapsPlainly) | Use::Lost(_) => {
                    return Err(self.blame(Reason::NotStrict, &used));
                }
                Use::Escapes if is_member => return Err(self.blame(Reason::NotStrict, &used)),
                Use::Escapes => self.assume(used.span)?,
                _ => {}
            }
        }
        Ok(())
    }
}
