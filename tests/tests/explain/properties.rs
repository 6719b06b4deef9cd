//! The views, the engine and the kernel against each other, on seeded random terms.

use crate::generator::{Sample, instance, sample};
use smelt_ide::{
    Analysis, TextRange, Unsupervised, Workspace,
    explain::{self, View},
    top_level_bindings,
};
use smelt_kernel::{Checker, erase, normalize, parse, print, with_stack};
use std::path::Path;

const ALGORITHMS: [View; 5] =
    [View::Rewrite, View::Equations, View::W, View::Derivation, View::Bidirectional];

struct Engine(Workspace);

impl Engine {
    /// The type of the expression `source`, if it has one, and its analysis.
    fn infer(&mut self, source: &str) -> (Option<String>, Analysis<'_>) {
        let file = self.0.untitled("sample");
        self.0.open(file, source);
        let analysis = self.0.analyze(file, &Unsupervised).unwrap();
        let is_typed = analysis
            .covering(TextRange::empty(analysis.text().end()))
            .unwrap()
            .failures()
            .iter()
            .all(|failure| !failure.fault.is_error());
        (is_typed.then(|| top_level_bindings(analysis)[0].replace("val it : ", "")), analysis)
    }
}

/// Runs `property` on `count` samples. It says whether the sample was well typed, and at least a
/// fifth must be, and a fifth not.
fn for_samples(
    count: u64,
    is_higher_rank: bool,
    mut property: impl FnMut(&mut Engine, &mut fastrand::Rng, Sample) -> bool,
) {
    let mut engine = Engine(Workspace::new(&[], Path::new("<library>")));
    let is_typed = |seed: &u64| {
        let mut random = fastrand::Rng::with_seed(*seed);
        let sample = sample(&mut random, is_higher_rank, 2 + *seed as u32 % 3, &[]);
        property(&mut engine, &mut random, sample)
    };
    let typed = with_stack(|| (0..count).filter(is_typed).count()) as u64;
    assert!((count / 5..count * 4 / 5).contains(&typed), "{typed} of {count} are well typed");
}

fn type_in(analysis: Analysis<'_>, view: View) -> Option<String> {
    let outcome = explain::explain_last(analysis, view).unwrap().outcome;
    outcome.typed.then(|| outcome.lines[0].clone())
}

#[test]
fn the_algorithms_agree_and_ground_instances_check() {
    for_samples(3000, false, |engine, random, sample| {
        // As a function, the term is generalised whatever it is.
        let source = format!("fn () => {}", sample.source);
        let (principal, analysis) = engine.infer(&source);
        for view in ALGORITHMS {
            assert_eq!(type_in(analysis, view), principal, "{view:?} on {source}");
        }
        let Some(principal) = principal else { return false };
        let annotated = format!("({source}) : {}", instance(random, &principal));
        let (ground, analysis) = engine.infer(&annotated);
        assert!(ground.is_some() && type_in(analysis, View::Rewrite) == ground, "{annotated}");
        true
    });
}

#[test]
fn a_typed_term_never_loses_its_type_or_gets_stuck() {
    for_samples(1000, false, |engine, _, Sample { source, .. }| {
        let (Some(_), analysis) = engine.infer(&source) else { return false };
        for step in explain::explain_last(analysis, View::Eval).unwrap().steps {
            assert!(!step.stuck && step.panels[1].lines[0][0].is_type, "{source}: {step:?}");
        }
        true
    });
}

/// `compare` solves the facts again with the unifier of the other views: they must give the
/// checker's type, or a conflict, and must not once any one of them is left out.
#[test]
fn the_facts_of_why_are_enough_and_none_is_spare() {
    for_samples(3000, false, |engine, _, sample| {
        let source = format!("fun f u v = {}", sample.source);
        let (_, analysis) = engine.infer(&source);
        let comparison = explain::compare(analysis);
        assert!(comparison.agreed == 1 && comparison.disagreements.is_empty(), "{source}");
        let document = explain::explain_last(analysis, View::Why).unwrap();
        assert!(document.outcome.agrees, "{source}");
        assert_eq!(document.outcome.typed, type_in(analysis, View::W).is_some(), "{source}");
        document.outcome.typed
    });
}

/// The checker itself is asked about the program with a value of any type in place of each constant
/// that no fact covers.
#[test]
fn what_why_does_not_mark_does_not_matter() {
    let mut blanked = 0;
    for_samples(1500, false, |engine, _, sample| {
        // The type of a local function is taken as known, so what decides it is not marked.
        let source = format!("fn (u, v) => {}", sample.source);
        let (ty, analysis) = engine.infer(&source);
        let document = explain::explain_last(analysis, View::Why).unwrap();
        if document.steps.iter().any(|step| !step.links.is_empty()) {
            return ty.is_some();
        }
        let facts = document.steps.iter().filter(|step| step.rule != "remark");
        let marked: Vec<_> =
            facts.map(|step| step.range.start.offset..step.range.end.offset).collect();
        let (mut rest, mut offset) = (String::new(), 0);
        for piece in source.split_inclusive([' ', ',', ';', '(', ')', '[', ']']) {
            let word = piece.trim_end_matches([' ', ',', ';', '(', ')', '[', ']']);
            let is_spare = ["1", "2", "1.5", "true"].contains(&word)
                && !marked.iter().any(|range| range.contains(&offset));
            rest += &if is_spare { piece.replacen(word, "(raise Match)", 1) } else { piece.into() };
            blanked += usize::from(is_spare);
            offset += piece.len();
        }
        // A `val` of what is not a value is not generalised, which can only add conflicts.
        let again = engine.infer(&rest).0;
        assert!(again == ty || (again.is_none() && source.contains("let val")), "{source}\n{rest}");
        ty.is_some()
    });
    assert!(blanked > 300, "{blanked}");
}

/// `text` without the suffixes that tell namesakes apart.
fn without_suffixes(text: &str) -> String {
    let mut pieces = text.split('/');
    pieces
        .next()
        .into_iter()
        .chain(
            pieces.map(|piece| {
                piece.trim_start_matches(|character: char| character.is_ascii_digit())
            }),
        )
        .collect()
}

#[test]
fn elaborations_verify_and_erase_to_their_source() {
    for_samples(1000, false, |engine, _, Sample { source, desugared }| {
        let (Some(_), analysis) = engine.infer(&source) else { return false };
        let text = explain::elaborate(analysis).text;
        let program = parse(&text).expect(&text);
        assert_eq!(print(&program), text);
        let normal = normalize(program.clone()).expect(&text);
        let [before, after] = [&program, &normal]
            .map(|program| Checker::default().check(program).unwrap().pop().unwrap().1);
        assert!(before.same(&after) && erase(&normal) == erase(&program), "{text}");
        let expected = print(&parse(&format!("val it = {desugared}")).expect(&desugared));
        assert_eq!(
            print(&parse(&without_suffixes(&print(&erase(&program)))).unwrap()),
            expected,
            "{source}"
        );
        true
    });
}

#[test]
fn higher_rank_terms_verify_and_the_bidirectional_view_agrees() {
    for_samples(1500, true, |engine, _, Sample { source, .. }| {
        let (ty, analysis) = engine.infer(&format!("(* smelt: higher-rank *) {source}"));
        let verification = explain::verify(analysis);
        assert_eq!(verification.verified, usize::from(ty.is_some()), "{source}: {verification:?}");
        let outcome = explain::explain_last(analysis, View::Bidirectional).unwrap().outcome;
        assert!(outcome.agrees, "{source}: {outcome:?}");
        ty.is_some()
    });
}

/// Most of these programs are broken, which no view may trip over. What is still accepted in them
/// must still verify.
#[test]
fn damaged_programs_are_explained_or_refused() {
    let words: Vec<_> =
        include_str!("../../elaboration/core.sml").split_inclusive([' ', '\n']).collect();
    let mut workspace = Workspace::new(&[], Path::new("<library>"));
    let mut explained = 0;
    for seed in 0..150 {
        let (mut random, mut words) = (fastrand::Rng::with_seed(seed), words.clone());
        let places: [_; 6] = std::array::from_fn(|_| random.usize(..words.len()));
        for place in places {
            words[place] = if random.bool() { "" } else { words[random.usize(..words.len())] };
        }
        let (file, text) = (workspace.untitled("damaged"), words.concat());
        workspace.open(file, &text);
        with_stack(|| {
            let analysis = workspace.analyze(file, &Unsupervised).unwrap();
            let rejections = explain::verify(analysis).rejections;
            assert!(rejections.is_empty(), "{rejections:?} in {text}");
            for place in places {
                let range = TextRange::empty(smelt_ide::TextSize::of(&words[..place].concat()));
                for document in
                    View::ALL.into_iter().flat_map(|view| explain::explain(analysis, range, view))
                {
                    // Only a remark can follow the step that is stuck.
                    let last = document.steps.iter().rfind(|step| step.rule != "remark");
                    let is_stuck = last.is_some_and(|step| step.stuck);
                    assert!(
                        document.view == View::Eval || is_stuck != document.outcome.typed,
                        "{document:?}"
                    );
                    assert!(
                        document
                            .steps
                            .iter()
                            .all(|step| document.range.bytes().contains_range(step.range.bytes())),
                        "{document:?}"
                    );
                    explained += 1;
                }
            }
        });
    }
    assert!(explained > 1000, "{explained}");
}
