//! Named groups: which a rule has, and how each is found in its match.

mod apparent;
mod groups;
mod tagged;

use lexgen_tables::{Group, Offset};

use crate::alphabet::Alphabet;
use crate::automata::Nfa;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::pattern::tree::NameId;
use crate::pattern::{Root, Trees};
use crate::sorted::SortedMap;
pub use apparent::ApparentCaptures;
use groups::{Boundary, Groups};
pub use tagged::TaggedDfa;

/// The captures of one rule.
pub struct RuleCaptures {
    pub rule: RuleId,
    pub captures: Vec<Capture>,
    /// For those that do not lie at fixed distances from the ends of the match.
    pub tagged: Option<TaggedDfa>,
}

pub struct Capture {
    pub name: String,
    /// Whether a match may leave it out.
    pub is_optional: bool,
    pub group: Group,
}

/// `nfa` lends its labels. Gives `Err` if a limit is passed.
pub(crate) fn find(
    grammar: &Grammar,
    trees: &Trees<'_>,
    (alphabet, nfa): (&Alphabet, &Nfa),
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<RuleCaptures>, Diagnostic> {
    if trees.forest.names.is_empty() {
        return Ok(Vec::new());
    }
    let by_node = groups::of_all_nodes(&trees.forest, alphabet.bytes);
    let (mut all, mut work) = (Vec::new(), 0);
    for roots in trees.roots.chunk_by(|a, b| a.rule == b.rule) {
        let groups_of = |root: &Root<'_>| &by_node[root.node.index()];
        diagnostics.extend(roots.iter().filter_map(|root| mistake(root, groups_of(root), trees)));
        let roots: Vec<&Root<'_>> = roots.iter().filter(|root| !root.in_lookahead).collect();
        let groups = Groups::either(roots.iter().map(|root| groups_of(root)));
        if groups.by_name.entries().is_empty() {
            continue;
        }
        let mut slots: SortedMap<NameId, usize> = SortedMap::default();
        let capture = |&(id, place): &(NameId, groups::Place)| {
            let fixed = [place.start, place.end].map(|it| fixed(it).filter(|_| !place.is_optional));
            let slot = 2 * slots.entries().len();
            if fixed.contains(&None) {
                slots.or_insert(id, slot);
            }
            let [start, end] = [0, 1].map(|at| fixed[at].unwrap_or(Offset::Slot(slot + at)));
            let name = trees.forest.names[id.index()].clone();
            Capture { name, is_optional: place.is_optional, group: Group { start, end } }
        };
        let captures: Vec<Capture> = groups.by_name.entries().iter().map(capture).collect();
        let tagged = (!slots.entries().is_empty())
            .then(|| TaggedDfa::build(grammar, &trees.forest, &roots, nfa, &slots, &mut work));
        let is_read = |register: usize| {
            let slot = Offset::Slot(register % (2 * slots.entries().len()));
            captures.iter().any(|it| it.group.start == slot || it.group.end == slot)
        };
        let tagged = tagged.transpose()?.map(|dfa| dfa.settled(is_read));
        all.push(RuleCaptures { rule: roots[0].rule, captures, tagged });
    }
    Ok(all)
}

fn fixed(boundary: Boundary) -> Option<Offset> {
    boundary.from_start.map(Offset::FromStart).or(boundary.from_end.map(Offset::FromEnd))
}

fn mistake(root: &Root<'_>, groups: &Groups, trees: &Trees<'_>) -> Option<Diagnostic> {
    let name = |id: NameId| &trees.forest.names[id.index()];
    let (message, help) = match (groups.by_name.entries().first(), groups.repeated) {
        (Some(&(id, _)), _) if root.in_lookahead => (
            format!("a lookahead cannot capture, as `{}` would", name(id)),
            "write `(...)`; or match that text too, and give it back with `self.less(n)`",
        ),
        (_, Some(id)) => (
            format!("the capture `{}` is used twice in this pattern", name(id)),
            "a named pattern brings its captures to each use; put the group around `(?&name)` instead",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(root.pattern.site, message, help))
}
