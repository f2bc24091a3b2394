//! Drops the constraints whose values nothing uses (dead code elimination), as of `if (item.isOpen)`.

use super::{Access, Constraint, FIXED_NODES, Helper};
use crate::semantic::points_to::{Key, Node};

impl Constraint {
    /// Its source and its node, if all that it does is to fill that node.
    fn step(&self) -> Option<(Node, Node)> {
        match *self {
            Self::Copy { from, into } | Self::CopyData { from, into } => Some((from, into)),
            // Whether a function has a use for its `this` is asked of the link.
            Self::Load { key: Key::THIS, .. } => None,
            Self::Load { objects, into, .. } | Self::LoadData { objects, into, .. } => {
                Some((objects, into))
            }
            _ => None,
        }
    }

    /// Adds the nodes whose values it takes to `nodes`.
    pub(super) fn add_operands(&self, nodes: &mut Vec<Node>) {
        match *self {
            Self::Copy { from: node, .. }
            | Self::CopyData { from: node, .. }
            | Self::Load { objects: node, .. }
            | Self::LoadData { objects: node, .. }
            | Self::Enter { function: node, .. }
            | Self::Use(node, ..) => nodes.push(node),
            Self::Store { objects, value, .. } | Self::Taken { objects, value, .. } => {
                nodes.extend([objects, value])
            }
            Self::Access {
                objects, access, ..
            } => {
                nodes.push(objects);
                if let Access::Write(Some(it))
                | Access::Copy(it)
                | Access::DefineGetter(it)
                | Access::DefineSetter(it) = access
                {
                    nodes.push(it);
                }
            }
            Self::Call(ref call) => {
                let listed = call
                    .arguments
                    .iter()
                    .map(|it| &it.value)
                    .chain(&call.forwarded);
                nodes.extend(listed.chain([&call.this, &call.rest]).flatten());
                nodes.extend(
                    call.demands
                        .iter()
                        .map(|&(node, _)| node)
                        .chain([call.callee]),
                );
            }
            Self::Allocate(..) | Self::Import { .. } | Self::Unknown(_) | Self::Lost(_) => {}
        }
    }
}

/// By node: whether its value gets to one of `ends` by `steps`.
pub(super) fn leading_to(
    mut ends: Vec<Node>,
    steps: &[(Node, Node)],
    node_count: u32,
) -> Vec<bool> {
    let (mut last_steps, mut leads) = (
        vec![None; node_count as usize],
        vec![false; node_count as usize],
    );
    let earlier = Vec::from_iter(
        (0u32..)
            .zip(steps)
            .map(|(index, (_, into))| last_steps[into.index()].replace(index)),
    );
    while let Some(node) = ends.pop() {
        if !std::mem::replace(&mut leads[node.index()], true) {
            let own = std::iter::successors(last_steps[node.index()], |&it| earlier[it as usize]);
            ends.extend(own.map(|it| steps[it as usize].0));
        }
    }
    leads
}

/// `asked` are the nodes that the link looks into.
pub(super) fn prune(
    constraints: &mut Vec<Constraint>,
    helpers: &mut [Helper],
    asked: &[Node],
    node_count: u32,
) {
    let (mut used, mut steps) = (
        Vec::from_iter((0..FIXED_NODES).map(Node).chain(asked.iter().copied())),
        Vec::new(),
    );
    for constraint in constraints.iter() {
        match constraint.step() {
            Some(step) => steps.push(step),
            None => constraint.add_operands(&mut used),
        }
    }
    let is_live = leading_to(used, &steps, node_count);
    let (mut places, mut kept) = (Vec::with_capacity(constraints.len() + 1), 0);
    constraints.retain_mut(|constraint| {
        match constraint {
            Constraint::Call(call) => call.is_void = !is_live[call.result.index()],
            Constraint::Access { access, .. } if matches!(*access, Access::Read(into) if !is_live[into.index()]) => *access = Access::Test,
            _ => {}
        }
        let stays = constraint.step().is_none_or(|(_, into)| is_live[into.index()]);
        places.push(kept);
        kept += u32::from(stays);
        stays
    });
    places.push(kept);
    for Helper { constraints, .. } in helpers {
        *constraints = places[constraints.start as usize]..places[constraints.end as usize];
    }
}
