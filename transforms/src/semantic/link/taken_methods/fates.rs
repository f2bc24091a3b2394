//! Follows the value of one read forwards, to the calls that it comes to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::semantic::limits::METHOD_SEARCH;
use crate::semantic::link::model::Model;
use crate::semantic::methods::Fate;
use crate::semantic::points_to::{Edge, Graph, Node, Object, Use, Way};

pub(super) struct Fates<'a> {
    model: &'a Model<'a>,
    graph: Graph,
    called_plainly: FxHashSet<Node>,
    /// For each callee that is a method, the objects that it is called on.
    receivers: FxHashMap<Node, Vec<Node>>,
    /// What gets here may be given a `this`, be compared, or be mixed up with other values.
    doubtful: FxHashSet<Node>,
}

impl<'a> Fates<'a> {
    pub fn new(model: &'a Model<'a>) -> Self {
        let solver = &model.solver;
        let (mut called_plainly, mut doubtful) = (FxHashSet::default(), FxHashSet::default());
        for used in &model.uses {
            match used.usage {
                Use::Called(Way::Plainly) => _ = called_plainly.insert(used.node),
                Use::Called(Way::AsMethod) | Use::Named(_) => {}
                _ => _ = doubtful.insert(used.node),
            }
        }
        let mut receivers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for call in &model.calls {
            doubtful.extend(call.this);
            if model.is_unknown(call) {
                let given = model.inputs(call).map(|(_, node)| node);
                doubtful.extend(given.filter(|it| !called_plainly.contains(it)));
            }
            if let (Some(this), Some(_)) = (call.this, call.method) {
                receivers.entry(call.callee).or_default().push(this);
            }
        }
        doubtful.extend(solver.writes(Object::UNKNOWN).map(|(_, node)| node));
        let graph = Graph::new(
            solver.node_count(),
            solver.edges().filter(|&(.., edge)| edge != Edge::Data),
        );
        Self {
            model,
            graph,
            called_plainly,
            receivers,
            doubtful,
        }
    }

    /// `is_stranger` says whether the objects in a node are all of no use to the method.
    pub fn of(&self, value: Node, is_stranger: impl Fn(Node) -> bool) -> Fate {
        let solver = &self.model.solver;
        let (mut fate, mut pending, mut met) = (Fate::Unknown, vec![value], FxHashSet::default());
        while let Some(node) = pending.pop() {
            let next = self.graph.next_to(node);
            let receivers = self.receivers.get(&node).map_or(&[][..], Vec::as_slice);
            if met.len() + next.len() + receivers.len() > METHOD_SEARCH
                || self.doubtful.contains(&node)
                || solver
                    .points_to(node)
                    .any(|it| solver.members(it).is_some())
                || !receivers.iter().all(|&it| is_stranger(it))
            {
                return Fate::Unknown;
            }
            if !receivers.is_empty() {
                fate = Fate::OnStranger;
            } else if fate == Fate::Unknown && self.called_plainly.contains(&node) {
                fate = Fate::Plainly;
            }
            pending.extend(
                next.iter()
                    .map(|&(next, _)| next)
                    .filter(|&it| met.insert(it)),
            );
        }
        fate
    }
}
