//! Who could tell a class from the constructor that it was: the questions that go to the flow.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::MethodKind;

use super::draft::Draft;
use super::judge::Judge;
use super::parts::Member;
use super::sightings::{Aspect, Seen, Sighting};
use super::syntax::Ranges;
use crate::reason::{Obstacle, Reason};
use crate::semantic::FunctionId;
use crate::semantic::flow::Question;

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
    pub constructor: Vec<Sighting>,
    prototype: Vec<Sighting>,
    instances: Vec<Sighting>,
}

/// What a class would change for those who look.
#[derive(Clone, Copy)]
pub(super) struct Changes {
    /// Something on the prototype is no longer enumerable.
    pub hides_members: bool,
    pub extends: bool,
}

/// The first place at which each name may be used. The key `None` stands for any name.
pub(super) struct FirstUses(FxHashMap<(bool, Option<Atom>), (BytePos, Sighting)>);

impl<'a> Observers<'a> {
    /// `own` is the text of those statements, without the functions and values in it.
    pub fn new(judge: &'a Judge<'a>, draft: &'a Draft, own: &Ranges<()>) -> Self {
        let of = |aspect| {
            let mut all = judge.sightings(draft.constructor, aspect);
            all.retain(|it| !(it.is_here() && own.has(it.span)));
            all
        };
        let (constructor, mut prototype, instances) = (
            of(Aspect::Function),
            of(Aspect::Prototype),
            of(Aspect::Instances),
        );
        if draft.link.is_some() {
            // To the flow, the prototype of a child is one of the objects that its parent's `this` can be.
            let place = |it: &Sighting| (it.span, it.elsewhere);
            let shared: FxHashSet<_> = instances.iter().map(place).collect();
            let names_this = |it: &Sighting| {
                it.is_here()
                    && !judge.analysis.source.slice(it.span).contains("prototype")
                    && judge.analysis.facts[judge.function_around(it.span)]
                        .this
                        .is_some()
            };
            prototype.retain(|it| {
                !shared.contains(&place(it))
                    || !(it.kind == Seen::Handed || (it.kind == Seen::OwnKeys && names_this(it)))
            });
        }
        Self {
            judge,
            draft,
            constructor,
            prototype,
            instances,
        }
    }

    /// Each use that could tell. It does not count if it goes away with another class's old form.
    pub fn objections(&self, changes: Changes) -> Vec<(Obstacle, bool)> {
        let (draft, proven_only) = (self.draft, self.judge.analysis.settings.proven_only);
        let marker = draft.link.as_ref().and_then(|it| it.how.marker);
        let is_stranger = self.strangers();
        let of_constructor = self.constructor.iter().map(|it| {
            let reason = match &it.kind {
                Seen::MethodCalled(name) if is_stranger(name) => Some(Reason::HandedOver),
                Seen::Called { .. } => Some(Reason::CalledWithoutNew),
                Seen::Text | Seen::Reflected => Some(Reason::Inspected),
                Seen::Untraced => Some(Reason::Untraced),
                Seen::Read(Some(name)) if name == "__proto__" && changes.extends => {
                    Some(Reason::InheritedStatic)
                }
                Seen::Read(Some(name)) if name == "caller" || name == "arguments" => {
                    Some(Reason::Inspected)
                }
                Seen::Read(Some(name)) | Seen::MethodCalled(name) if marker == Some(name) => {
                    Some(Reason::SuperProperty)
                }
                Seen::ForIn | Seen::OwnKeys if marker == Some("__super__") => {
                    Some(Reason::Enumerated)
                }
                Seen::Write(Some(name)) if name == "prototype" => Some(Reason::PrototypeReplaced),
                Seen::Handed => Some(Reason::HandedOver),
                _ => None,
            };
            (it, reason)
        });
        let of_objects = (self.prototype.iter().map(|it| (it, true)))
            .chain(self.instances.iter().map(|it| (it, false)));
        let of_objects = of_objects.map(|(it, is_prototype)| {
            let reason = match &it.kind {
                Seen::ForIn if changes.hides_members => Some(Reason::Enumerated),
                Seen::OwnKeys if is_prototype && changes.hides_members => Some(Reason::Enumerated),
                Seen::Reflected if is_prototype => Some(Reason::Inspected),
                // `super` would follow it to the new parent.
                Seen::Write(Some(name))
                    if is_prototype && changes.extends && name == "__proto__" =>
                {
                    Some(Reason::PrototypeReplaced)
                }
                Seen::Handed if is_prototype && changes.hides_members => Some(Reason::HandedOver),
                Seen::Read(Some(name)) | Seen::MethodCalled(name)
                    if name == "constructor" && !draft.sets_constructor =>
                {
                    Some(Reason::ConstructorProperty)
                }
                Seen::Handed if !draft.sets_constructor => Some(Reason::ConstructorProperty),
                Seen::Handed if proven_only => Some(Reason::Unproven),
                Seen::Untraced => Some(Reason::Untraced),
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
        all.filter_map(|(it, reason)| Some((self.judge.blame(reason?, it), it.is_here())))
            .collect()
    }

    /// Tells the methods that nobody has given the constructor. Such a one is on `Function.prototype`,
    /// as Crockford's `inherits` is, and may do anything with it.
    fn strangers(&self) -> impl Fn(&Atom) -> bool {
        let all = self
            .judge
            .sightings(self.draft.constructor, Aspect::Function);
        let written = FxHashSet::from_iter(all.into_iter().filter_map(|it| match it.kind {
            Seen::Write(name) => Some(name),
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
        let lists = |it: &&Sighting| match &it.kind {
            Seen::ForIn | Seen::OwnKeys | Seen::Reflected => true,
            Seen::Read(Some(name)) => name.starts_with("_events") || name == "_maxListeners",
            _ => false,
        };
        self.instances.iter().find(lists).map(|it| it.span)
    }

    /// Where the statics are listed.
    pub fn lists_statics(&self) -> Option<Span> {
        let listing = self
            .constructor
            .iter()
            .find(|it| matches!(it.kind, Seen::ForIn | Seen::OwnKeys));
        listing.map(|it| it.span)
    }

    /// The members that are read without being called at once, by whether static and by name.
    pub fn taken_names(&self) -> FxHashSet<(bool, Option<&Atom>)> {
        let sides = [
            (true, &self.constructor),
            (false, &self.prototype),
            (false, &self.instances),
        ];
        let sightings = sides
            .into_iter()
            .flat_map(|(is_static, all)| all.iter().map(move |it| (is_static, it)));
        let names = sightings.filter_map(|(is_static, it)| match &it.kind {
            Seen::Read(name) if name.is_some() || it.is_here() => Some((is_static, name.as_ref())),
            _ => None,
        });
        names.collect()
    }

    /// Where each name is assigned to on an instance.
    pub fn written_names(&self) -> FxHashMap<&Atom, Span> {
        let writes = self.instances.iter().filter_map(|it| match &it.kind {
            Seen::Write(Some(name)) => Some((name, it.span)),
            _ => None,
        });
        writes.collect()
    }

    /// When each member's name may first be used, if others may have the class from `exposed` on.
    pub fn first_uses(&self, exposed: BytePos) -> FirstUses {
        let constructions = self
            .constructor
            .iter()
            .filter(|it| it.kind == Seen::Constructed);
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
            for sighting in all {
                let (name, from) = match &sighting.kind {
                    // What is done to an instance leaves the prototype as it is.
                    Seen::Write(None) | Seen::Handed | Seen::Reflected if is_instance => continue,
                    Seen::Read(name) | Seen::Write(name) => (name.clone(), from),
                    // A call of what is not there yet would have thrown.
                    Seen::MethodCalled(name)
                        if self.draft.link.is_none()
                            && !is_everywhere(name)
                            && !self.is_own_code(sighting) =>
                    {
                        (Some(name.clone()), made_here)
                    }
                    Seen::MethodCalled(name) => (Some(name.clone()), from),
                    // Whatever gets hold of it may add to it, or freeze it.
                    Seen::Handed | Seen::Reflected => (None, from),
                    _ => continue,
                };
                let own = self.is_own_code(sighting).then_some(sighting.span.lo);
                if let Some(position) = own.or_else(|| self.first_run(sighting, from?)) {
                    first.note((is_static, name), position, sighting);
                }
            }
        }
        first
    }

    pub fn is_own_code(&self, sighting: &Sighting) -> bool {
        let block = &self.draft.block;
        sighting.is_here()
            && block.span().contains(sighting.span)
            && self.judge.function_around(sighting.span) == block.function
    }

    /// The first place in the block at which a use may happen, if not before `from`.
    fn first_run(&self, sighting: &Sighting, from: BytePos) -> Option<BytePos> {
        let (block, span) = (&self.draft.block, sighting.span);
        if self.is_own_code(sighting) {
            return Some(span.lo);
        }
        let is_inside = sighting.is_here() && block.span().contains(span);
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
    fn note(&mut self, key: (bool, Option<Atom>), position: BytePos, sighting: &Sighting) {
        if self.0.get(&key).is_none_or(|it| position < it.0) {
            self.0.insert(key, (position, sighting.clone()));
        }
    }

    /// A use that may come before `position`, and find `member` there too early.
    pub fn before(&self, member: &Member, position: BytePos) -> Option<&Sighting> {
        let keys = [None, member.name.clone()].map(|name| (member.new.is_static, name));
        let uses = keys.iter().filter_map(|key| self.0.get(key));
        uses.filter(|it| it.0 < position).map(|it| &it.1).next()
    }
}

impl Judge<'_> {
    /// Fails if the function of `member` is used as more than a method can be.
    ///
    /// Only one that is taken from its object can be more than called there. To the flow, a computed key
    /// may give any member, so of a member that `is_taken` only by such a key, text and name do not count.
    pub fn check_method(&self, member: &Member, is_taken: bool) -> Result<(), Obstacle> {
        let keeps_name = self.analysis.facts[member.function]
            .name
            .is_some_and(|it| Some(self.analysis.source.slice(it)) == member.name.as_deref())
            || member.fallback.is_some() && self.analysis.facts[member.function].name.is_none();
        if !is_taken {
            let constructions = self.sightings(member.function, Aspect::Function);
            let construction = constructions
                .iter()
                .find(|it| it.kind == Seen::Constructed && it.is_here());
            return Reason::Constructed.rule_out(construction.map(|it| it.span));
        }
        self.analysis.ask(Question::Method, member.function)?;
        match keeps_name || member.new.kind != MethodKind::Method {
            true => Ok(()),
            false => self.analysis.ask(Question::Name, member.function),
        }
    }

    /// Fails if a sloppy function that uses its `this` may be called without one.
    pub fn check_has_receiver(&self, function: FunctionId) -> Result<(), Obstacle> {
        for sighting in self.sightings(function, Aspect::Function) {
            match sighting.kind {
                Seen::Called {
                    has_receiver: false,
                }
                | Seen::Untraced => return Err(self.blame(Reason::NotStrict, &sighting)),
                Seen::Handed => self.assume(sighting.span)?,
                _ => {}
            }
        }
        Ok(())
    }
}
