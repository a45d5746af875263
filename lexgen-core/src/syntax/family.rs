//! Which modes inherit from which.

use lexgen_compiler::internal::ModeId;

/// For each mode, its parents in order. They form no circle.
pub struct Family {
    parents: Vec<Vec<ModeId>>,
}

/// A mode that a search has reached, and the child that it came from.
#[derive(Clone, Copy)]
struct Step {
    mode: ModeId,
    child: ModeId,
}

impl Family {
    pub fn new(modes: usize) -> Self {
        Self { parents: vec![Vec::new(); modes] }
    }

    /// Adds a parent, or gives the circle that it would close, from `child` round to `child`.
    pub fn adopt(&mut self, child: ModeId, parent: ModeId) -> Result<(), Vec<ModeId>> {
        let steps = self.search(Step { mode: parent, child });
        let mut circle: Vec<ModeId> = vec![child];
        for step in steps.iter().rev() {
            if circle.last() == Some(&step.mode) {
                circle.push(step.child);
            }
        }
        if circle.len() > 1 {
            circle.reverse();
            return Err(circle);
        }
        self.parents[child.index()].push(parent);
        Ok(())
    }

    /// The first parent and its ancestors, then the second and its, each where it first comes.
    pub fn ancestors(&self, mode: ModeId) -> Vec<ModeId> {
        self.search(Step { mode, child: mode }).iter().skip(1).map(|step| step.mode).collect()
    }

    /// Depth first, towards the parents.
    fn search(&self, first: Step) -> Vec<Step> {
        let (mut steps, mut pending): (Vec<Step>, Vec<Step>) = (Vec::new(), vec![first]);
        let mut seen: Vec<bool> = vec![false; self.parents.len()];
        while let Some(step) = pending.pop() {
            if !std::mem::replace(&mut seen[step.mode.index()], true) {
                steps.push(step);
                let parents = self.parents[step.mode.index()].iter().rev();
                pending.extend(parents.map(|&mode| Step { mode, child: step.mode }));
            }
        }
        steps
    }
}
