//! From equations to sentences. The facts are solved one at a time, and each sentence claims what
//! its fact has just added, so that it follows from the sentences before it.

use super::{
    describe::Describer,
    problem::{Equation, EquationId, Label, NameUse, PhraseId, Problem, Role, Variable},
    sentence::{Fact, Kind, code, listed},
    solver::{Node, Solver, Ty},
    wording::{Side, Wording},
};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smelt_types::{Fingerprint, Shape};
use text_size::TextRange;

/// How many of the facts that are left are looked at, to find one that can be told next.
const LOOKAHEAD: usize = 40;

pub(super) struct Narrator<'a> {
    pub(super) problem: &'a Problem,
    pub(super) wording: Wording<'a>,
    pub(super) describer: Describer<'a>,
    /// The equations of the whole explanation.
    pub(super) chosen: &'a [EquationId],
    /// In a conflict, the phrase in which the two types meet.
    pub(super) meeting: Option<PhraseId>,
    /// It has solved the facts told so far.
    pub(super) solver: Solver,
    /// The result of the function that is explained, which is also the type of each call of it.
    pub(super) result: Option<(Label, Ty)>,
}

/// Something that a sentence could be about.
#[derive(Clone)]
pub(super) struct Topic {
    pub(super) name: Name,
    pub(super) ty: Ty,
    /// The equation of the fact's outermost phrase that it is a side of.
    side: Option<(EquationId, Side)>,
    /// Whether its type goes without saying, as for a constant.
    is_evident: bool,
}

#[derive(Clone, PartialEq)]
pub(super) enum Name {
    Label(Label),
    /// The place that needs a type in a conflict.
    Place(String),
}

struct Claim {
    text: String,
    /// Whether it is about two things.
    is_double: bool,
}

/// How much a fact adds to a type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gain {
    Nothing,
    /// A class, fields or equality.
    Restriction,
    Structure,
}

impl Topic {
    pub(super) fn new(name: Name, ty: Ty) -> Self {
        Self { name, ty, side: None, is_evident: false }
    }
}

impl Narrator<'_> {
    /// One sentence for each fact among `chosen`. They lead up to `goal`.
    pub(super) fn tell(
        &mut self,
        chosen: &[EquationId],
        goal: Option<&Topic>,
        kind: Kind,
    ) -> Vec<Fact> {
        let (mut waiting, mut told) = (self.problem.facts(chosen), Vec::new());
        while !waiting.is_empty() {
            let gains = waiting.iter().take(LOOKAHEAD).map(|fact| {
                let mark = self.solver.mark();
                let topics = self.topics(fact, goal);
                let gains = self.learn(fact, &topics);
                self.solver.undo(mark);
                let is_alone = topics.iter().all(|topic| topic.is_evident);
                let worthwhile =
                    topics.iter().zip(gains).filter(|(topic, _)| is_alone || !topic.is_evident);
                std::cmp::Reverse(worthwhile.map(|(_, gain)| gain).max())
            });
            let next =
                gains.enumerate().min_by_key(|(_, gain)| *gain).map_or(0, |(index, _)| index);
            let fact = waiting.remove(next);
            told.push(self.sentence(&fact, goal, kind));
        }
        told
    }

    /// Solves the fact, and says what that adds to each topic.
    fn learn(&mut self, fact: &[EquationId], topics: &[Topic]) -> Vec<Gain> {
        let before: Vec<_> = topics.iter().map(|topic| outline(&self.solver, topic.ty)).collect();
        self.problem.assume(&mut self.solver, fact);
        let gain = |(topic, before): (&Topic, (Fingerprint, Fingerprint))| match outline(
            &self.solver,
            topic.ty,
        ) {
            after if after.0 != before.0 => Gain::Structure,
            after if after.1 != before.1 => Gain::Restriction,
            _ => Gain::Nothing,
        };
        topics.iter().zip(before).map(gain).collect()
    }

    /// What a fact could be about, the likeliest first.
    fn topics(&self, fact: &[EquationId], goal: Option<&Topic>) -> Vec<Topic> {
        let problem = self.problem;
        let outermost = problem[fact[0]].phrase;
        let mut topics = Vec::new();
        for id in fact {
            let Equation { found, needed, labels, phrase, role, range } = &problem[*id];
            let side = |side| (*phrase == outermost).then_some((*id, side));
            let topic = |label, ty, side| Topic { side, ..Topic::new(Name::Label(label), ty) };
            if role.is_source() {
                let topic = topic(Label::Code(*range), *needed, None);
                topics.push(Topic { is_evident: true, ..topic });
                continue;
            }
            topics.extend(labels[1].map(|label| topic(label, *needed, side(Side::Needed))));
            topics.extend(labels[0].map(|label| {
                match self.result.filter(|(_, slot)| *slot == *found) {
                    Some((result, _)) => topic(result, *found, side(Side::Other)),
                    None => Topic {
                        is_evident: self.is_stated_by(fact, *found),
                        ..topic(label, *found, side(Side::Found))
                    },
                }
            }));
        }
        let phrase = &problem.phrases[outermost.0];
        let is_used = |ty: &Ty| {
            let others = self.chosen.iter().filter(|id| !fact.contains(id));
            others.map(|id| &problem[*id]).any(|other| [other.found, other.needed].contains(ty))
        };
        let result = phrase.result.filter(is_used);
        topics.extend(result.map(|ty| Topic::new(Name::Label(Label::Code(phrase.range)), ty)));
        if let Some(goal) = goal {
            let name = self.name(goal);
            let same =
                topics.iter().position(|topic| topic.ty == goal.ty && self.name(topic) == name);
            let side = same.and_then(|index| topics.remove(index).side);
            let states = |id: &&EquationId| problem[**id].needed == goal.ty;
            let item =
                fact.iter().filter(states).find(|id| matches!(problem[**id].role, Role::Item(_)));
            let side = side.or(item.map(|id| (*id, Side::Needed)));
            let mentions = |id: &EquationId| {
                let Equation { found, needed, .. } = problem[*id];
                problem.mentions(found, goal.ty) || problem.mentions(needed, goal.ty)
            };
            // The goal is a topic where the fact is about it, and else only as a last resort.
            let at = if fact.iter().any(mentions) { 0 } else { topics.len() };
            topics.insert(at, Topic { side, ..goal.clone() });
        }
        topics.sort_by_key(|topic| topic.is_evident);
        topics
    }

    /// Whether `ty` is that of a source in the fact, or of a call of one.
    fn is_stated_by(&self, fact: &[EquationId], ty: Ty) -> bool {
        let equations = || fact.iter().map(|id| &self.problem[*id]);
        equations().any(|equation| match equation.role {
            Role::Applied { .. } => {
                self.problem.solver.stated_parts(equation.needed).last() == Some(&ty)
                    && equations()
                        .any(|other| other.phrase == equation.phrase && other.role.is_source())
            }
            _ => equation.role.is_source() && equation.needed == ty,
        })
    }

    fn name(&self, topic: &Topic) -> String {
        match &topic.name {
            Name::Label(label) => self.wording.label(*label),
            Name::Place(place) => place.clone(),
        }
    }

    fn sentence(&mut self, fact: &[EquationId], goal: Option<&Topic>, kind: Kind) -> Fact {
        let topics = self.topics(fact, goal);
        let (topic, claim) = self.claim(fact, &topics).unzip();
        let (mut sentence, stated) = self.with_reason(fact, topic, claim);
        // A call of a local function has its type by the number of parameters.
        let mut others = fact[1..].iter().map(|id| &self.problem[*id]);
        if let Some(function) = others.find(|other| matches!(other.role, Role::Function(..))) {
            sentence += &format!(", and {}", self.wording.clause(function, None));
        }
        let worth_citing = self.names(fact).filter(|(equation, name)| {
            Some(equation.range) != stated && self.is_worth_citing(name, topic, kind)
        });
        let mut cited: IndexSet<_> =
            worth_citing.map(|(it, name)| self.wording.typing(name, it)).collect();
        if let Some(last) = cited.iter().position(|(path, _)| sentence.ends_with(&code(path))) {
            sentence.extend(
                cited.shift_remove_index(last).map(|(_, ty)| format!(", which is {}", code(&ty))),
            );
        }
        let cited: Vec<_> =
            cited.iter().map(|(path, ty)| code(&format!("{path} : {ty}"))).collect();
        if !cited.is_empty() {
            sentence += &format!(", where {}", listed(&cited, "and"));
        }
        let links: Vec<_> = (self.names(fact))
            .filter(|(_, name)| name.entry.as_ref().is_none_or(|entry| !entry.is_constructor()))
            .filter_map(|(equation, name)| {
                let path = self.wording.typing(name, equation).0;
                self.wording.context.link(path.as_str().into(), name.site?)
            })
            .collect();
        let range = self.problem.phrases[self.problem[fact[0]].phrase.0].range;
        Fact { links, ..Fact::new(kind, &format!("{sentence}."), range) }
    }

    /// Solves the fact, and says what it adds, and to which topic above all.
    fn claim<'t>(
        &mut self,
        fact: &[EquationId],
        topics: &'t [Topic],
    ) -> Option<(&'t Topic, Claim)> {
        let heads: Vec<_> = topics.iter().map(|topic| self.solver.head(topic.ty)).collect();
        let mut gainers: Vec<_> = topics.iter().zip(self.learn(fact, topics)).collect();
        gainers.retain(|(_, gain)| *gain != Gain::Nothing);
        gainers.sort_by_key(|(topic, gain)| (topic.is_evident, std::cmp::Reverse(*gain)));
        let pairs =
            (0..topics.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let mut joined = pairs.filter(|&(first, second)| heads[first] != heads[second]);
        let joined = joined.find_map(|(first, second)| {
            let [one, other] = [&topics[first], &topics[second]];
            let is_same = self.solver.head(one.ty) == self.solver.head(other.ty);
            let [ours, theirs] = [one, other].map(|topic| self.name(topic));
            if !is_same || other.is_evident || ours == theirs {
                return None;
            }
            let text = format!("{ours} has the same type as {theirs}");
            Some((one, Claim { text, is_double: true }))
        });
        let Some(&(topic, _)) =
            gainers.first().filter(|(topic, _)| !topic.is_evident || joined.is_none())
        else {
            return joined;
        };
        let Some(description) = self.describer.describe(&self.solver, topic.ty) else {
            return joined;
        };
        let name = self.name(topic);
        let verb = if matches!(topic.name, Name::Place(_)) { "must be" } else { "is" };
        // A variable is named too, as a later sentence may rest on it.
        let is_variable = |other: &&Topic| {
            let is_it = |variable: &Variable| variable.ty == other.ty && variable.site.is_some();
            matches!(other.name, Name::Label(Label::Code(_)))
                && other.ty != topic.ty
                && self.solver.stated_parts(other.ty).is_empty()
                && self.name(other) != name
                && self
                    .problem
                    .variables
                    .iter()
                    .any(|variable| is_it(variable) && code(&variable.name) == self.name(other))
        };
        let variable = gainers.iter().map(|(topic, _)| *topic).find(is_variable);
        let second = variable.and_then(|variable| {
            Some((self.name(variable), self.describer.describe(&self.solver, variable.ty)?))
        });
        let is_double = second.is_some();
        let text = match second {
            Some((other, same)) if same == description && verb == "is" => {
                let both = if same.starts_with('a') { "each " } else { "" };
                format!("{name} and {other} are {both}{same}")
            }
            Some((other, own)) => format!("{name} {verb} {description} and {other} is {own}"),
            None => format!("{name} {verb} {description}"),
        };
        Some((topic, Claim { text, is_double }))
    }

    /// The sentence without its end, and the place of the name whose type it states.
    fn with_reason(
        &self,
        fact: &[EquationId],
        topic: Option<&Topic>,
        claim: Option<Claim>,
    ) -> (String, Option<TextRange>) {
        let (problem, wording) = (self.problem, self.wording);
        let is_double = claim.as_ref().is_some_and(|claim| claim.is_double);
        let claim = claim.map(|claim| claim.text);
        let (first, side) = (&problem[fact[0]], topic.and_then(|topic| topic.side));
        let (equation, about) = side.map_or((first, None), |(id, side)| (&problem[id], Some(side)));
        let phrase = problem.phrases[first.phrase.0].range;
        let is_about =
            |range| topic.is_some_and(|topic| topic.name == Name::Label(Label::Code(range)));
        let stated = matches!(equation.role, Role::Name(_) | Role::Specification(_));
        let is_in_pattern =
            matches!(equation.role, Role::Argument { .. } | Role::Operand { .. } | Role::Item(_))
                && wording.context.is_pattern(phrase);
        let is_at_meeting = self.meeting == Some(equation.phrase)
            && topic.is_some_and(|topic| matches!(topic.name, Name::Place(_)));
        let reason = match equation.role {
            Role::Applied { .. } if is_at_meeting => {
                format!("that is what {} takes", wording.quote(equation.range))
            }
            Role::Operand { .. } if is_at_meeting => {
                format!("{} is on the other side", wording.quote(equation.range))
            }
            Role::Given(giver)
                if is_double
                    && claim
                        .as_ref()
                        .is_some_and(|claim| claim.ends_with(&wording.quote(equation.range))) =>
            {
                wording.source_of_value(giver)
            }
            _ if is_in_pattern && is_about(phrase) => "of its form".into(),
            _ if is_in_pattern && claim.is_some() => {
                format!("of the pattern {}", wording.quote(phrase))
            }
            Role::Matched if claim.is_some() => wording.clause(equation, Some(Side::Needed)),
            _ if is_about(phrase) && about.is_none() => wording.call(equation),
            // After a claim about two things, "it" would be unclear.
            _ if is_double && about == Some(Side::Found) => wording.together(equation, phrase),
            _ => wording.clause(equation, about),
        };
        let quoted = wording.quote(first.range);
        let sentence = match (&equation.role, claim) {
            (Role::Specification(_), _) => reason,
            (Role::Name(_), _) if is_about(first.range) => reason,
            (Role::Constant, Some(claim)) if is_about(first.range) => {
                format!("the constant {claim}")
            }
            (Role::Form(noun), _) if is_about(first.range) => format!("{quoted} is {noun}"),
            (Role::Rule(_), _) if fact.len() == 1 && !is_about(first.range) => reason,
            (Role::Annotation, claim) if claim.is_none() || is_about(first.range) => {
                format!("the annotation says {quoted}")
            }
            (Role::Applied { .. }, Some(claim)) if topic.is_some_and(|topic| topic.is_evident) => {
                format!("{claim}, and {reason}")
            }
            (_, Some(claim)) => format!("{claim}, because {reason}"),
            (Role::Annotated(_), None) => wording.clause(equation, None),
            (_, None) => reason,
        };
        (sentence, stated.then_some(equation.range))
    }

    fn names<'f>(
        &'f self,
        fact: &'f [EquationId],
    ) -> impl Iterator<Item = (&'f Equation, &'f NameUse)> {
        fact.iter().map(|id| &self.problem[*id]).filter_map(|equation| match &equation.role {
            Role::Name(name) | Role::Specification(name) => Some((equation, name)),
            _ => None,
        })
    }

    /// Everyone knows the type of `+` and of `SOME`, and a constructor's result goes without saying.
    fn is_worth_citing(&self, name: &NameUse, topic: Option<&Topic>, kind: Kind) -> bool {
        let Some(entry) = &name.entry else { return true };
        let Some((site, value)) = entry.site().zip(entry.value()) else { return false };
        let is_library = self.wording.context.project.is_library(site.file);
        if !entry.is_constructor() {
            let is_overloaded = |parameter: &smelt_types::Constraint| {
                matches!(parameter.shape, Shape::Overloaded(_))
            };
            let is_operator = is_library && ["^", "@", ":="].contains(&name.name.as_str());
            return !is_operator && !value.scheme.parameters().iter().any(is_overloaded);
        }
        let is_about_whole =
            topic.is_some_and(|topic| matches!(topic.side, Some((_, Side::Needed))));
        !is_library
            && value.scheme.body.as_arrow().is_some()
            && (kind != Kind::Fact || !is_about_whole)
    }
}

/// A hash of the form of `ty` up to the names of its unknowns, and one of their restrictions.
fn outline(solver: &Solver, ty: Ty) -> (Fingerprint, Fingerprint) {
    const PARTS: usize = 200;
    let (mut form, mut restrictions) = (Fingerprint(0), Fingerprint(0));
    let (mut numbers, mut waiting) = (FxHashMap::default(), vec![ty]);
    for _ in 0..PARTS {
        let Some(ty) = waiting.pop() else { break };
        let parts = solver.parts(ty);
        form = match solver.node(ty) {
            Node::Unknown(sort) if sort.rigid.is_none() => {
                let class = sort.class.map_or(0, |class| class.members().count() as u64);
                restrictions = restrictions.number(2 * class + u64::from(sort.equality));
                let next = numbers.len() as u64;
                form.number(*numbers.entry(solver.head(ty)).or_insert(next))
            }
            _ => form.number(u64::MAX),
        }
        .number(parts.len() as u64);
        waiting.extend(parts);
    }
    (form, restrictions)
}
