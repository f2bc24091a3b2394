//! Follows each constructor of a solved link, its prototype and its instances, to the uses that they meet.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};

use super::FileId;
use crate::semantic::flow::copies::Copies;
use crate::semantic::flow::seen::{Aspect, Seen};
use crate::semantic::flow::solver::{Attempt, Cell, Object, Rule, Solver};
use crate::semantic::flow::summary::Summary;

/// How many cells are searched for the uses of one class. One that gets further stays.
const MOST_CELLS: usize = 200_000;
/// How many objects that are no functions make a cell that of a general helper.
const MIXED: usize = 3;
/// All that matters of a function that is no constructor: in a class, it would get no global object as `this`.
const PLAIN_CALL: Seen = Seen::Called {
    has_receiver: false,
};

/// A solved link, as the pass `classes` needs it.
pub(super) struct Solved<'a> {
    pub solver: &'a Solver,
    /// Each file, with the cell of its first node. The group comes first.
    pub members: Vec<(FileId, &'a Arc<Summary>, u32)>,
    pub group_size: usize,
    /// Each function, with its member and its start.
    pub functions: FxHashMap<Object, Vec<(usize, Option<BytePos>)>>,
    pub placeholders: &'a FxHashSet<Object>,
    /// Node's `util.inherits`.
    pub inherits: Object,
}

/// A use, and the member that it is in.
pub(super) type Met<'a> = (usize, &'a Seen, Span);

/// For each member of the group, the uses that its functions meet.
pub(super) fn uses_met<'a>(link: &Solved<'a>) -> Vec<Vec<(BytePos, Aspect, Met<'a>)>> {
    let is_open = Vec::from_iter(link.solver.cells().map(|it| !link.is_dead_end(it)));
    let copies = Copies::from(link.solver, |it| is_open[it.0 as usize]);
    let uses = link.uses();
    let plain_calls = Vec::from_iter(uses.iter().copied().filter(|it| *it.1.1 == PLAIN_CALL));
    let [mut all, mut plain_calls] =
        [uses, plain_calls].map(|it| Search::new(link, &is_open, &copies, it));

    let mut met = vec![Vec::new(); link.group_size];
    for (&object, owners) in &link.functions {
        for &(member, start) in owners.iter().filter(|it| it.0 < link.group_size) {
            let constructors = &link.members[member].1.classes.notes.constructors;
            let Some(start) = start.filter(|_| !constructors.is_empty()) else {
                continue;
            };
            let (search, aspects): (_, &[Aspect]) = match constructors.binary_search(&start) {
                Ok(_) => (
                    &mut all,
                    &[Aspect::Function, Aspect::Prototype, Aspect::Instances],
                ),
                Err(_) => (&mut plain_calls, &[Aspect::Function]),
            };
            for &aspect in aspects {
                let uses = search.uses_from(&link.solver.aspect(object, aspect));
                let uses = uses.unwrap_or(vec![(member, &Seen::Untraced, Span::default())]);
                met[member].extend(uses.into_iter().map(|it| (start, aspect, it)));
            }
        }
    }
    met
}

impl<'a> Solved<'a> {
    fn uses(&self) -> Vec<(Cell, Met<'a>)> {
        let mut all = Vec::new();
        for (member, &(_, summary, first)) in self.members.iter().enumerate() {
            let uses = summary.classes.uses.iter();
            all.extend(
                uses.map(|(node, seen, cause)| (Cell(first + node), (member, seen, *cause))),
            );
            let handovers = summary.classes.handovers.iter();
            let unread =
                handovers.filter(|it| !it.0.is_some_and(|it| self.is_read(Cell(first + it))));
            all.extend(
                unread.map(|&(_, value, cause)| {
                    (Cell(first + value), (member, &Seen::Handed, cause))
                }),
            );
        }
        all
    }

    fn is_read(&self, callee: Cell) -> bool {
        (self.solver.members(callee)).any(|it| self.functions.contains_key(&it))
    }

    /// In a crowded group, a cell with several objects is that of a helper such as `clone`. What the
    /// helper does with them counts, but to go on would tie all its callers together.
    fn is_dead_end(&self, cell: Cell) -> bool {
        let mut objects = (self.solver.members(cell)).filter(|it| !self.functions.contains_key(it));
        self.solver.attempt == Attempt::Coarse && objects.nth(MIXED - 1).is_some()
    }
}

/// The part of the copies that leads to some uses. Going along those also finds the uses in cells
/// that had no room for an object.
struct Search<'l, 'a> {
    link: &'l Solved<'a>,
    /// By cell: its place among the `stops`, if it leads to a use.
    places: Vec<Option<u32>>,
    stops: Vec<Stop<'a>>,
    /// Counts the searches, so that none has to clear the marks of the one before.
    turn: u32,
}

struct Stop<'a> {
    cell: Cell,
    uses: Vec<Met<'a>>,
    next: Vec<u32>,
    last_turn: u32,
}

impl<'l, 'a> Search<'l, 'a> {
    fn new(
        link: &'l Solved<'a>,
        is_open: &[bool],
        copies: &Copies,
        uses: Vec<(Cell, Met<'a>)>,
    ) -> Self {
        let (mut places, mut stops) = (vec![None; is_open.len()], Vec::new());
        copies.trace(uses.iter().map(|it| (it.0, (), ())), |cell, ()| {
            places[cell.0 as usize] = Some(stops.len() as u32);
            stops.push(Stop {
                cell,
                uses: Vec::new(),
                next: Vec::new(),
                last_turn: 0,
            });
        });
        for (cell, met) in uses {
            places[cell.0 as usize].inspect(|&it| stops[it as usize].uses.push(met));
        }
        for stop in stops.iter_mut().filter(|it| is_open[it.cell.0 as usize]) {
            stop.next
                .extend(link.solver.rules(stop.cell).filter_map(|rule| match rule {
                    Rule::Copy(into) => places[into.0 as usize],
                    _ => None,
                }));
        }
        Self {
            link,
            places,
            stops,
            turn: 0,
        }
    }

    /// None if `objects` get further than can be followed.
    fn uses_from(&mut self, objects: &[Object]) -> Option<Vec<Met<'a>>> {
        let solver = self.link.solver;
        let homes = objects.iter().map(|&it| solver.cell_of(it));
        let mut pending = Vec::from_iter(homes.filter_map(|it| self.places[it.0 as usize]));
        let constructor = objects
            .first()
            .filter(|it| objects.len() == 1 && self.link.functions.contains_key(it));
        let (mut uses, mut room) = (Vec::new(), MOST_CELLS);
        self.turn += 1;
        while let Some(place) = pending.pop() {
            let stop = &mut self.stops[place as usize];
            if std::mem::replace(&mut stop.last_turn, self.turn) == self.turn {
                continue;
            }
            room = room.checked_sub(1)?;
            uses.extend(stop.uses.iter().map(|&(member, seen, cause)| {
                // Where there was no room for a constructor, its prototype goes on unwatched.
                let is_lost = matches!(seen, Seen::Read(Some(name)) if name == "prototype")
                    && constructor.is_some_and(|&it| !solver.holds(stop.cell, it));
                (member, if is_lost { &Seen::Untraced } else { seen }, cause)
            }));
            pending.extend(&stop.next);
        }
        (!solver.is_exhausted()).then_some(uses)
    }
}
