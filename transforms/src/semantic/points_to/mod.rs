//! An inclusion-based (Andersen) points-to analysis, which knows nothing of syntax or of files.
//!
//! The [`Solver`] finds the objects that each node can hold, and with them the copy edges that loads,
//! stores and calls come to. Whether an object reaches a [`Use`] is then a question for the
//! [`Graph`] of those edges, which no set limit cuts short.

mod graph;
mod keys;
mod solver;
mod uses;

pub(crate) use self::graph::{Edge, Graph, Node, Reach, Search, Value};
pub(crate) use self::keys::{Key, Names};
pub(crate) use self::solver::{Event, Object, Pool, Rule, Solver, Sort};
pub(crate) use self::uses::{Aspect, Glance, Question, Use, Way};
