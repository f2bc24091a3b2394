//! Finds the changes that make a command fail, by bisection.
//!
//! Children are numbered before their parents, so each prefix of the changes is a project that can
//! work, and the shortest prefix that fails ends in a culprit. That one is then tried alone. If it
//! passes, the same search among those before it finds its partner, as in delta debugging. Nothing is
//! blamed without a run on which it failed, and the search ends with a run on what is kept.

use std::collections::{BTreeMap, BTreeSet};

/// A larger set that fails only as a whole is not worth the runs: its last member takes the blame.
const MOST_PARTNERS: usize = 3;
/// After this many failures in a row, and each time that doubles, a run that has passed is repeated.
const SUSPICIOUS_STREAK: usize = 8;
/// How many neighbours of a culprit may pass in a row before bisection takes over again.
const MOST_PATIENCE: usize = 3;

/// The changes that are made.
pub(super) type Selection = BTreeSet<usize>;
/// Each change, with the earlier ones that it needs.
pub(super) type Choices = BTreeMap<usize, Vec<usize>>;

pub(super) struct Found<F, H> {
    /// The most that has passed, or nothing.
    pub kept: Selection,
    pub culprits: Vec<(Selection, F)>,
    /// Neither kept nor ruled out.
    pub unsettled: Selection,
    /// Why the search did not get to its end.
    pub stop: Option<Stop<F, H>>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Stop<F, H> {
    /// One selection has both passed and failed.
    Flaky(F),
    /// Even the empty selection fails.
    Broken(F),
    Halted(H),
}

struct Search<'a, F, R> {
    choices: &'a Choices,
    run: R,
    /// The latest result for each selection that was tried.
    results: BTreeMap<Selection, Option<F>>,
    streak: usize,
    /// All but the culprits and what needs them.
    kept: Selection,
    culprits: Vec<(Selection, F)>,
}

/// `run` gives the failure of a selection, if it fails. `is_base_good`: the empty one has passed.
pub(super) fn search<F: Clone, H>(
    choices: &Choices,
    is_base_good: bool,
    run: impl FnMut(&Selection) -> Result<Option<F>, H>,
) -> Found<F, H> {
    let mut search = Search {
        choices,
        run,
        results: BTreeMap::from_iter(is_base_good.then_some((Selection::new(), None))),
        streak: 0,
        kept: choices.keys().copied().collect(),
        culprits: Vec::new(),
    };
    let stop = match choices.is_empty() && is_base_good {
        true => None,
        false => search.remove_culprits().err(),
    };
    if matches!(stop, Some(Stop::Flaky(_))) {
        // No failure proves anything.
        search.culprits.clear();
        search.kept = choices.keys().copied().collect();
    }
    let passed = search.passed().filter(|it| it.is_subset(&search.kept));
    let kept = passed
        .max_by_key(|it| it.len())
        .cloned()
        .unwrap_or_default();
    Found {
        unsettled: &search.kept - &kept,
        kept,
        culprits: search.culprits,
        stop,
    }
}

impl<F: Clone, H, R: FnMut(&Selection) -> Result<Option<F>, H>> Search<'_, F, R> {
    fn remove_culprits(&mut self) -> Result<(), Stop<F, H>> {
        // The changes below this have passed together.
        let mut cleared = 0;
        while let Some(failure) = self.try_out(&self.kept.clone())? {
            if self.passed().next().is_none() {
                let base = match self.kept.is_empty() {
                    true => Some(failure.clone()),
                    false => self.try_out(&Selection::new())?,
                };
                base.map_or(Ok(()), |it| Err(Stop::Broken(it)))?;
            }
            let mut order = Vec::from_iter(self.kept.iter().copied());
            let good = order.partition_point(|&it| it < cleared);
            let good = if good == order.len() { 0 } else { good };
            let Some(last) = self.shorten(&Selection::new(), &mut order, good)? else {
                return Err(Stop::Broken(failure));
            };
            let (culprits, failure) = self.with_partners(last, order)?;
            self.blame(culprits, failure);
            cleared = last;
            if self.culprits.len() > 1 {
                self.try_neighbours(last)?;
            }
        }
        Ok(())
    }

    /// With `fixed`, all of `order` fails and its first `good` pass. Cuts it down to the shortest
    /// start that fails, and takes the last change off that.
    fn shorten(
        &mut self,
        fixed: &Selection,
        order: &mut Vec<usize>,
        mut good: usize,
    ) -> Result<Option<usize>, Stop<F, H>> {
        while order.len() > good + 1 {
            let middle = good.midpoint(order.len());
            match self.try_out(&self.with_children(fixed.iter().chain(&order[..middle])))? {
                Some(_) => order.truncate(middle),
                None => good = middle,
            }
        }
        Ok(order.pop())
    }

    /// `last` fails after `earlier`. Finds those of them without which it does not.
    fn with_partners(
        &mut self,
        last: usize,
        mut earlier: Vec<usize>,
    ) -> Result<(Selection, F), Stop<F, H>> {
        let (whole, mut culprits) = (
            self.with_children(earlier.iter().chain([&last])),
            Selection::from([last]),
        );
        if let Some(failure) = self.try_out(&self.with_children(&culprits))? {
            return Ok((culprits, failure));
        }
        // A failure by chance looks just like this, and is the likelier cause.
        let failure = self.try_out(&whole)?;
        let failure = failure.expect("it has failed before, so to pass is to stop the search");
        for _ in 0..MOST_PARTNERS {
            let partner = self.shorten(&culprits, &mut earlier, 0)?;
            culprits.extend(partner);
            if let Some(failure) = self.try_out(&self.with_children(&culprits))? {
                return Ok((culprits, failure));
            }
        }
        Ok((Selection::from([last]), failure))
    }

    /// Culprits come in folders, as fixtures do. There it takes one run to find each, and not log n.
    fn try_neighbours(&mut self, mut last: usize) -> Result<(), Stop<F, H>> {
        let mut patience = 1;
        while patience > 0
            && let Some(&next) = self.kept.range(last + 1..).next()
            && self.choices[&next].is_empty()
        {
            let alone = Selection::from([next]);
            match self.try_out(&alone)? {
                Some(failure) => {
                    self.blame(alone, failure);
                    patience = MOST_PATIENCE.min(patience + 1);
                }
                None => patience -= 1,
            }
            last = next;
        }
        Ok(())
    }

    fn blame(&mut self, culprits: Selection, failure: F) {
        for (change, children) in self.choices {
            if culprits.contains(change) || children.iter().any(|it| !self.kept.contains(it)) {
                self.kept.remove(change);
            }
        }
        self.culprits.push((culprits, failure));
    }

    fn with_children<'c>(&self, changes: impl IntoIterator<Item = &'c usize>) -> Selection {
        let mut pending = Vec::from_iter(changes.into_iter().copied());
        let mut selection = Selection::new();
        while let Some(change) = pending.pop() {
            if selection.insert(change) {
                pending.extend(&self.choices[&change]);
            }
        }
        selection
    }

    fn passed(&self) -> impl Iterator<Item = &Selection> {
        let results = self.results.iter();
        results.filter_map(|(selection, failure)| failure.is_none().then_some(selection))
    }

    fn try_out(&mut self, selection: &Selection) -> Result<Option<F>, Stop<F, H>> {
        let failure = self.run_and_compare(selection)?;
        self.streak = failure.as_ref().map_or(0, |_| self.streak + 1);
        // A command that has begun to fail whatever the code would get every file blamed.
        let control = (self.streak >= SUSPICIOUS_STREAK && self.streak.is_power_of_two())
            .then(|| self.passed().next().cloned());
        if let Some(control) = control.flatten() {
            self.run_and_compare(&control)?;
        }
        Ok(failure)
    }

    fn run_and_compare(&mut self, selection: &Selection) -> Result<Option<F>, Stop<F, H>> {
        let failure = (self.run)(selection).map_err(Stop::Halted)?;
        let earlier = self.results.insert(selection.clone(), failure.clone());
        match (earlier, failure) {
            (Some(Some(failure)), None) | (Some(None), Some(failure)) => Err(Stop::Flaky(failure)),
            (_, failure) => Ok(failure),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unrelated(count: usize) -> Choices {
        (0..count).map(|it| (it, Vec::new())).collect()
    }

    /// `fails` gets the number of the run too. Returns how many there were.
    fn find(
        choices: &Choices,
        fails: impl Fn(&Selection, usize) -> bool,
    ) -> (Found<(), ()>, usize) {
        let mut runs = 0;
        let found = search(choices, true, |selection| {
            let mut needed = selection.iter().flat_map(|it| &choices[it]);
            assert!(needed.all(|it| selection.contains(it)), "{selection:?}");
            runs += 1;
            Ok(fails(selection, runs).then_some(()))
        });
        (found, runs)
    }

    fn blamed(found: &Found<(), ()>) -> Vec<Vec<usize>> {
        let culprits = found.culprits.iter();
        culprits.map(|it| Vec::from_iter(it.0.clone())).collect()
    }

    #[test]
    fn one_culprit_costs_log_n_runs() {
        for culprit in [0, 1, 500, 1023] {
            let (found, runs) = find(&unrelated(1024), |it, _| it.contains(&culprit));
            assert_eq!(
                (blamed(&found), found.kept.len()),
                (vec![vec![culprit]], 1023)
            );
            assert!(runs <= 14, "{runs}");
        }
    }

    #[test]
    fn a_folder_of_culprits_costs_about_one_run_each() {
        let (found, runs) = find(&unrelated(1000), |it, _| it.range(300..400).count() > 0);
        assert_eq!((found.culprits.len(), found.kept.len()), (100, 900));
        assert!(runs <= 135, "{runs}");
    }

    #[test]
    fn changes_that_fail_only_together_are_blamed_together() {
        for set in [vec![3, 40], vec![0, 1], vec![5, 17, 63]] {
            let (found, _) = find(&unrelated(64), |it, _| set.iter().all(|n| it.contains(n)));
            assert_eq!(found.kept.len(), 64 - set.len());
            assert_eq!(blamed(&found), [set]);
        }
    }

    #[test]
    fn a_failure_by_chance_blames_nothing() {
        let (found, _) = find(&unrelated(64), |_, run| run == 1);
        assert_eq!((found.culprits.len(), found.kept.len()), (0, 64));
        assert_eq!(found.stop, Some(Stop::Flaky(())));
    }

    #[test]
    fn a_command_that_never_passes_again_is_soon_found_out() {
        let (found, runs) = find(&unrelated(1000), |_, _| true);
        assert_eq!((found.culprits.len(), found.kept.len()), (0, 0));
        assert_eq!((found.stop, runs), (Some(Stop::Flaky(())), 9));
    }

    #[test]
    fn whatever_fails_what_is_kept_has_passed_and_has_its_children() {
        for seed in 0..500 {
            let mut random = fastrand::Rng::with_seed(seed);
            let count = random.usize(1..24);
            let choices = Choices::from_iter(
                (0..count).map(|it| (it, (0..it).filter(|_| random.u8(..12) == 0).collect())),
            );
            // Each rule fails the selections that have its first two changes and lack its third.
            let rules = [(); 3].map(|()| [count, count, 3 * count].map(|it| random.usize(..it)));
            let fails = |it: &Selection| {
                (rules.iter()).any(|[a, b, c]| it.contains(a) && it.contains(b) && !it.contains(c))
            };
            let (found, _) = find(&choices, |it, _| fails(it));
            assert!(found.stop.is_none() && !fails(&found.kept), "seed {seed}");
            for (change, children) in &choices {
                let is_blamed = found.culprits.iter().any(|it| it.0.contains(change));
                let is_free = !is_blamed && children.iter().all(|it| found.kept.contains(it));
                assert_eq!(found.kept.contains(change), is_free, "seed {seed}");
            }
        }
    }
}
