//! Calls, and how each kind of callee takes one.

use std::ops::Range;

use super::call::{Call, CallId};
use super::member::Place;
use super::model::{Model, Shape, Watch};
use crate::known::{Kind, Owner, Row};
use crate::reason::Reason;
use crate::semantic::index::{Argument, Form, Property, Role, Statics, Trait};
use crate::semantic::limits::RELAYS;
use crate::semantic::points_to::{Key, Node, Object, Use, Value};

impl Model<'_> {
    pub fn call_ids(&self) -> impl Iterator<Item = CallId> + use<> {
        (0..self.calls.len() as u32).map(CallId)
    }

    /// A call that the callee of `outer` makes.
    pub fn relay(&mut self, outer: &Call, callee: Value, this: Value) -> Call {
        let callee = callee.unwrap_or_else(|| self.solver.new_node());
        let form = if outer.form == Form::InMessage {
            Form::InMessage
        } else {
            Form::Call
        };
        Call {
            this,
            form,
            relays: outer.relays + 1,
            is_guess: outer.is_guess,
            ..Call::new(callee, self.solver.new_node(), outer.scope, outer.at)
        }
    }

    /// The call that `outer`, a `call`, `apply` or `bind`, stands for.
    pub fn borrow(&mut self, outer: &Call, callee: Value, this: Value) -> Call {
        Call {
            method: outer.borrowed.map(Property::Exact),
            is_void: outer.is_void,
            is_borrowed: true,
            ..self.relay(outer, callee, this)
        }
    }

    pub fn list(&mut self, arguments: impl IntoIterator<Item = impl Into<Argument>>) -> Range<u32> {
        let start = self.arguments.len() as u32;
        self.arguments.extend(arguments.into_iter().map(Into::into));
        start..self.arguments.len() as u32
    }

    pub fn call(&mut self, call: Call) -> Value {
        let (id, result) = (CallId(self.calls.len() as u32), call.result);

        self.calls.push(call.clone());
        if let Form::Link(statics) = call.form {
            self.link_prototypes(id, statics);
            return Some(result);
        }
        self.watch(Some(call.callee), Watch::Callee(id));
        Some(result)
    }

    /// A call that the language makes on its own.
    pub fn call_values(
        &mut self,
        callee: Value,
        this: Value,
        arguments: &[Value],
        at: Place,
    ) -> Value {
        let call = Call::new(
            callee?,
            self.solver.new_node(),
            self.members[at.member as usize].scope,
            at,
        );
        let listed = self.list(arguments.iter().copied());
        self.call(Call {
            this,
            listed,
            relays: 1,
            ..call
        })
    }

    pub fn listed(&self, call: &Call) -> &[Argument] {
        &self.arguments[call.listed.start as usize..call.listed.end as usize]
    }

    pub fn argument(&self, call: &Call, index: usize) -> Argument {
        self.listed(call)
            .get(index)
            .copied()
            .unwrap_or(call.rest.into())
    }

    /// Each argument that may be an object, with its position. A spread is in the position after the last.
    pub fn inputs(&self, call: &Call) -> impl Iterator<Item = (usize, Node)> {
        self.listed(call)
            .iter()
            .map(|it| it.value)
            .chain([call.rest])
            .enumerate()
            .filter_map(|(index, it)| Some((index, it?)))
    }

    pub fn any_argument(&mut self, call: &Call) -> Value {
        call.listed.clone().fold(call.rest, |all, it| {
            self.either(all, self.arguments[it as usize].value)
        })
    }

    pub fn dispatch(&mut self, id: CallId, callee: Object) {
        let call = self.calls[id.index()].clone();

        self.current = call.at.member;
        match self.shape(callee) {
            Shape::Function(_) => match self.trait_of(callee) {
                Trait::Inherits(how) if !self.solver.is_mixed(call.callee) => {
                    self.link_prototypes(id, how.statics)
                }
                _ => self.call_own(id, &call, callee),
            },
            Shape::Inherits => self.link_prototypes(id, Statics::Apart),
            Shape::Language(_, Some(row)) => self.call_known(&call, row),
            Shape::Language(_, None) => _ = self.solver.add(call.callee, Object::UNKNOWN),
            Shape::Opaque => self.call_opaque(id, callee),
            _ => {}
        }
    }

    pub fn trait_of(&self, function: Object) -> Trait {
        let known = self
            .function(function)
            .filter(|_| self.minds_members)
            .and_then(|it| {
                let notes = self.members[self.scope(it.scope).member as usize]
                    .index
                    .classes
                    .as_ref()?;
                Some(notes.trait_of(it.site.extent.span().lo))
            });
        known.unwrap_or(Trait::Plain)
    }

    /// `inherits(Child, Parent)`
    fn link_prototypes(&mut self, id: CallId, statics: Statics) {
        self.calls[id.index()].is_link = true;
        let call = self.calls[id.index()].clone();
        let [child, parent] = [0, 1].map(|it| self.argument(&call, it).value);
        self.inherit(&call);
        self.copy(child, call.result);
        [child, parent]
            .into_iter()
            .for_each(|it| self.note(it, Use::Constructed, call.at));
        self.note(parent, Use::Read(Some(Key::PROTOTYPE)), call.at);
        match statics {
            Statics::Apart => {
                let key = self.names.key_of("super_");
                self.store(child, key, parent)
            }
            Statics::Inherited => self.store(child, Key::PARENT, parent),
            Statics::Copied => {
                // CoffeeScript's
                let (key, inherited) = (
                    self.names.key_of("__super__"),
                    self.load(parent, Key::PROTOTYPE),
                );
                self.store(child, key, inherited);
                self.store(child, Key::COPIED, parent);
                self.note(parent, Use::OwnKeys, call.at);
            }
        }
    }

    fn call_own(&mut self, id: CallId, call: &Call, function: Object) {
        let maker = self.maker(function).unwrap_or(call.at.member) as usize;
        // A row says that `then` only calls its callbacks. That is surer than what all of a library would show.
        let trusts_rows = maker >= self.group_size
            && (call.at.member as usize) < self.group_size
            && !self.purpose.proven_only;
        let frame = if matches!(call.form, Form::New | Form::Super) {
            function
        } else {
            self.frame_for(function, id)
        };
        self.entries.push((id, frame));
        for index in 0..call.listed.len() {
            match trusts_rows && self.surely_only_calls(call, index) {
                true => self.run_rows_of_libraries(id),
                false => self.write(
                    frame,
                    Key::argument(index).unwrap_or(Key::SPREAD),
                    self.argument(call, index).value,
                ),
            }
        }
        self.write(frame, Key::SPREAD, call.rest);
        if !call.is_void {
            let result = self.load(self.value_of(frame), Key::RESULT);
            self.copy(result, call.result);
        }
        if call.is_new() {
            let instance = self.load(self.value_of(function), Key::INSTANCE);
            return self.copy(instance, call.result);
        }
        match (self.role(function), call.this) {
            (Some(Role::Plain), _) => {}
            // A method has the objects in which it is stored as its `this` already. To give it this
            // call's would mix up the receivers of all the callees.
            (Some(Role::Method), Some(_))
                if call.relays == 0 && call.method.is_some_and(|it| self.binds_methods(it)) => {}
            (_, Some(this)) => self.solver.write(function, Key::THIS, this),
            // Sloppy code sees the global object in place of none.
            (Some(Role::Method), None)
                if call.form != Form::Render
                    && !self.members[maker].is_strict
                    && self
                        .solver
                        .points_to(call.callee)
                        .all(|it| !it.is_summary())
                    && !self.solver.is_mixed(call.callee) =>
            {
                self.write(function, Key::THIS, self.value_of(self.global))
            }
            _ => {}
        }
    }

    pub fn call_known(&mut self, call: &Call, row: &'static Row) {
        let has_hooks = self.members[call.at.member as usize].has_hooks
            && row.owner == Owner::Method(Kind::String);
        match call.relays > RELAYS || has_hooks {
            true => self.lose_call(call, Reason::Untraced),
            false => self.run_row(call, row),
        }
    }

    pub fn lose_call(&mut self, call: &Call, reason: Reason) {
        for given in Vec::from_iter(self.inputs(call).map(|(_, node)| node)) {
            self.note(Some(given), Use::Lost(reason), call.at);
        }
        let result = self.lose(call.this, reason, call.at);
        self.copy(result, call.result);
    }
}
