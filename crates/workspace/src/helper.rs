//! A second thread for the first check of a large project.
//!
//! The groups of a plan depend only on their imports. The helper carries out the same plan from its
//! other end, last import first, and what either pass checks the other finds among the
//! [shared checks](crate::shared_checks). Nothing depends on how far the helper gets.

use crate::{Project, Supervisor, pass::Pass, sources::Sources, threads};
use smelt_project::{Plan, Step};
use std::sync::{Arc, OnceLock, Weak};

/// A project with fewer sources is checked in about the time that it takes to share them out.
const LARGE_PROJECT: usize = 64;

/// Dropping it stops the helper, and frees the checks that no project has taken.
pub(crate) struct Helper {
    _checks: Arc<OnceLock<Project>>,
}

struct WhileWanted(Weak<OnceLock<Project>>);

impl Supervisor for WhileWanted {
    fn is_cancelled(&self) -> bool {
        self.0.strong_count() == 0
    }
}

impl Helper {
    /// `None` if it would not pay.
    pub(crate) fn start(project: &Project, sources: &Sources) -> Option<Self> {
        let Project { plan, instances, .. } = project;
        let is_worthwhile = instances.len() >= LARGE_PROJECT
            && plan.groups.len() > 2
            && plan.guesses.is_empty()
            && instances.iter().all(|instance| instance.checked.is_none());
        if !is_worthwhile {
            return None;
        }
        let pool = threads::pool()?;
        let (mut copy, sources, checks) =
            (project.with_same_plan(), sources.snapshot(), Arc::default());
        let wanted = WhileWanted(Arc::downgrade(&checks));
        pool.spawn(move || {
            let order = last_import_first(&copy.plan);
            let mut pass = Pass::new(&mut copy, None, &sources, &wanted);
            _ = order.into_iter().try_for_each(|(group, at)| pass.group_out_of_order(group, at));
            if let Some(checks) = wanted.0.upgrade() {
                _ = checks.set(copy);
            }
        });
        Some(Self { _checks: checks })
    }
}

/// Each group after its imports, with the place of its first source.
fn last_import_first(plan: &Plan) -> Vec<(usize, usize)> {
    let (mut imports, mut places, mut count) = (Vec::new(), Vec::new(), 0);
    for steps in (0..plan.groups.len()).map(|group| plan.steps_of(group)) {
        let import =
            |step: &&Step| if let Step::Import(group) = step { Some(*group) } else { None };
        let mut own: Vec<_> = steps.iter().filter_map(import).collect();
        own.sort_unstable();
        imports.push(own);
        places.push(count);
        count += steps.iter().filter(|step| matches!(step, Step::Source(_))).count();
    }
    let (mut order, mut is_met) = (Vec::new(), vec![false; imports.len()]);
    let mut path = Vec::from_iter(imports.len().checked_sub(1));
    while let Some(&group) = path.last() {
        match imports[group].pop() {
            Some(next) => {
                if !is_met[next] {
                    is_met[next] = true;
                    path.push(next);
                }
            }
            None => {
                path.pop();
                order.push((group, places[group]));
            }
        }
    }
    order
}
