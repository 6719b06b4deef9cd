//! A printed type, written back as an annotation at its place, checks wherever it can be named.
//!
//! The programs are random, and made to confuse names: every structure draws its types from the same
//! few, which include `int`, `list` and `unit`, and may be opened, renamed, sealed or hidden.

use fastrand::Rng;
use smelt_ide::{HintOptions, Severity, TextRange, Unsupervised, Workspace, hints};
use smelt_tests::command::Folder;

const NAMES: [(&str, bool); 7] = [
    ("t", false),
    ("u", false),
    ("int", false),
    ("unit", false),
    ("seq", true),
    ("list", true),
    ("vector", true),
];

/// The paths in scope, each type with whether it takes an argument.
#[derive(Clone, Default)]
struct Scope {
    types: Vec<(String, bool)>,
    values: Vec<String>,
    structures: Vec<(String, Scope)>,
}

impl Scope {
    fn add(&mut self, qualifier: &str, other: &Self) {
        self.types
            .extend(other.types.iter().map(|(it, takes)| (format!("{qualifier}{it}"), *takes)));
        self.values.extend(other.values.iter().map(|it| format!("{qualifier}{it}")));
        let structures = other.structures.iter();
        self.structures
            .extend(structures.map(|(it, inner)| (format!("{qualifier}{it}"), inner.clone())));
    }
}

struct Generator {
    random: Rng,
    count: usize,
}

impl Generator {
    fn fresh(&mut self, stem: &str) -> String {
        self.count += 1;
        format!("{stem}{}", self.count)
    }

    fn ty(&mut self, scope: &Scope, depth: usize) -> String {
        let (name, takes) = self.random.choice(&scope.types).unwrap();
        match (depth, self.random.u8(..6)) {
            (0, _) if *takes => format!("bool {name}"),
            (1.., 0) => format!("({} * {})", self.ty(scope, depth - 1), self.ty(scope, depth - 1)),
            _ if *takes => format!("{} {name}", self.ty(scope, depth - 1)),
            _ => name.clone(),
        }
    }

    /// Declarations, and what they export.
    fn block(&mut self, outer: &Scope, depth: usize, length: usize) -> (String, Scope) {
        let (mut text, mut scope, mut own) = (String::new(), outer.clone(), Scope::default());
        for _ in 0..length {
            let (line, new) = self.declaration(&scope, depth);
            text += &format!("{line}\n");
            scope.add("", &new);
            own.add("", &new);
        }
        (text, own)
    }

    fn declaration(&mut self, scope: &Scope, depth: usize) -> (String, Scope) {
        let mut new = Scope::default();
        let (name, takes) = self.random.choice(NAMES).unwrap();
        let head = if takes { format!("'a {name}") } else { name.to_owned() };
        let (value, structure) = (self.fresh("v"), self.fresh("S"));
        let known = self.random.choice(&scope.structures).cloned();
        let mut declare = |inner: Scope| {
            new.add(&format!("{structure}."), &inner);
            new.structures.push((structure.clone(), inner));
        };
        let simple = Scope {
            types: vec![(name.into(), takes)],
            values: vec![value.clone()],
            ..Scope::default()
        };
        let instance = if takes { format!("bool {name}") } else { name.to_owned() };
        let member = format!("val {value} : {instance} = raise Empty");
        let text = match (self.random.u8(..12), known) {
            (0, _) => {
                new = simple;
                format!("datatype {head} = {} {member}", self.fresh("C"))
            }
            (1 | 2, _) => {
                let wrappers = scope.types.iter().filter(|(_, takes)| *takes).collect::<Vec<_>>();
                let wrapper = &self.random.choice(wrappers).unwrap().0;
                let body = if takes { format!("'a {wrapper}") } else { self.ty(scope, 1) };
                new = simple;
                format!("type {head} = {body} {member}")
            }
            (3 | 4, _) if depth > 0 => {
                let (body, inner) = self.block(scope, depth - 1, 4);
                declare(inner);
                format!("structure {structure} = struct\n{body}end")
            }
            (5, _) => {
                declare(simple);
                let seal = if self.random.bool() { ":>" } else { ":" };
                let signature = format!("sig type {head} val {value} : {instance} end");
                format!(
                    "structure {structure} {seal} {signature} = struct type {head} = char {member} end"
                )
            }
            (6, Some((path, inner))) => {
                declare(inner);
                format!("structure {structure} = {path}")
            }
            (7, Some((path, inner))) => {
                new = inner;
                format!("open {path}")
            }
            (8, _) if depth > 0 => {
                let (hidden, inner) = self.block(scope, depth - 1, 2);
                let mut scope = scope.clone();
                scope.add("", &inner);
                let shown;
                (shown, new) = self.block(&scope, depth - 1, 2);
                format!("local\n{hidden}in\n{shown}end")
            }
            (9, _) => {
                new.values.push(value.clone());
                format!("val {value} : {} = raise Empty", self.ty(scope, 2))
            }
            _ => {
                new.values.push(value.clone());
                let [one, other] = [(); 2].map(|()| self.random.choice(&scope.values).unwrap());
                format!("val {value} = ({one}, [{other}])")
            }
        };
        (text, new)
    }
}

fn errors(workspace: &mut Workspace, file: smelt_ide::FileId) -> Vec<String> {
    let found = workspace.diagnostics(file, &Unsupervised).unwrap().into_iter();
    found.filter(|it| it.severity == Severity::Error).map(|it| it.message).collect()
}

/// How many hints could be written back, and how many could not.
fn write_back(seed: u64) -> (usize, usize) {
    let mut generator = Generator { random: Rng::with_seed(seed), count: 0 };
    let types = [("int", false), ("unit", false), ("list", true), ("vector", true)];
    let types = types.map(|(name, takes)| (name.to_owned(), takes)).into();
    let mut scope = Scope { types, values: vec!["()".into(), "1".into()], ..Scope::default() };
    let (first, declared) = generator.block(&scope, 2, 12);
    scope.add("", &declared);
    let (mut text, _) = generator.block(&scope, 2, 25);

    let folder = Folder::with([
        ("p.mlb", "$(SML_LIB)/basis/basis.mlb a.sml b.sml"),
        ("a.sml", &first),
        ("b.sml", &text),
    ]);
    let mut workspace = Workspace::new(&[folder.path().to_owned()], &folder.path().join("library"));
    let file = workspace.file(&folder.path().join("b.sml"));
    workspace.open(file, &text);
    assert_eq!(errors(&mut workspace, file), [""; 0], "seed {seed}:\n{first}\n{text}");
    let analysis = workspace.analyze(file, &Unsupervised).unwrap();
    let whole = TextRange::up_to(analysis.text().end());
    let found = hints(analysis, whole, HintOptions::default(), &Unsupervised).unwrap();
    for (offset, annotation) in found.iter().rev().flat_map(|hint| &hint.insertions) {
        text.insert_str((*offset).into(), annotation);
    }
    workspace.open(file, &text);
    assert_eq!(errors(&mut workspace, file), [""; 0], "seed {seed}:\n{first}\n{text}");
    let written = found.iter().filter(|hint| !hint.insertions.is_empty()).count();
    (written, found.len() - written)
}

#[test]
fn a_printed_type_checks_as_an_annotation() {
    let counts =
        stacker::grow(smelt_ide::STACK_SIZE, || (0..60).map(write_back).collect::<Vec<_>>());
    let written: usize = counts.iter().map(|count| count.0).sum();
    let unnamed: usize = counts.iter().map(|count| count.1).sum();
    assert!(written > 200 && unnamed > 0, "{written} were written back, and {unnamed} were not");
}
