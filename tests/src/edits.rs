//! Random edits, after each of which a workspace must agree with a fresh one.

use smelt_ide::{
    Analysis, FileId, HintOptions, Location, Symbol, TextRange, TextSize, Unsupervised, Workspace,
    document_symbols, folds, hints, semantic_tokens, top_level_bindings,
};
use smelt_syntax::{Features, lex};
use smelt_types::{Site, print::Printer};
use std::{
    cell::Cell,
    fmt::{Debug, Write},
    path::{Path, PathBuf},
};

/// What is typed, besides pieces of the files themselves.
const PIECES: &[&str] = &[
    " ",
    "\n",
    ";",
    "(*",
    "*)",
    "(",
    ")",
    "\"",
    " end ",
    " in ",
    " let ",
    " struct ",
    " sig ",
    " local ",
    " x ",
    " 1 ",
    " 2.0 ",
    " \"s\" ",
    " + ",
    " :: ",
    " | ",
    " = ",
    " : int ",
    " :> ",
    " and ",
    "\ninfix 5 f\n",
    "\nnonfix +\n",
    "\ninfixr 7 ++\n",
    "\nval x = 1\n",
    "\nval x = \"s\"\n",
    "\nfun f x = x + x\n",
    "\nval r = ref []\n",
    "\nval _ = r := [f 2.0]\n",
    "\nfun first p = #1 p\n",
    "\nval _ = first (1, 2)\n",
    "\ndatatype t = A | B of int\n",
    "\ndatatype t = x\n",
    "\ntype t = string\n",
    "\ntype int = bool\n",
    "\nstructure Real = Real\n",
    "\nexception A\n",
    "\nopen A\n",
    "\nopen Missing\n",
    "\nstructure A = struct end\n",
    "\nstructure B = F (A)\n",
    "\nsignature S = sig type t val x : t end\n",
    "\nfunctor F (X : S) = X\n",
    "\nuse \"a.sml\";\n",
];

/// A project that is being edited.
pub struct Session {
    root: PathBuf,
    workspace: Workspace,
    files: Vec<FileId>,
    /// The edits that would undo those made so far.
    undo: Vec<(FileId, TextRange, String)>,
}

/// Gives up after a number of questions.
struct Impatient(Cell<usize>);

impl smelt_ide::Supervisor for Impatient {
    fn is_cancelled(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

impl Session {
    /// Opens every source that `root` covers.
    pub fn new(root: &Path) -> Self {
        let mut workspace = Workspace::new(&[], Path::new(""));
        let file = workspace.file(root);
        let mut files = workspace.covered_by(file);
        files.retain(|file| workspace.analyze(*file, &Unsupervised).unwrap().is_source());
        for file in &files {
            let text = workspace.text(*file).to_string();
            workspace.open(*file, &text);
        }
        Self { root: root.to_owned(), workspace, files, undo: Vec::new() }
    }

    /// Makes a few edits, each chosen by `choose`, which gives a number below its argument.
    pub fn edit(&mut self, choose: &mut dyn FnMut(usize) -> usize) {
        // Undoing keeps the program near to well-typed, where most can go wrong.
        if choose(5) < self.undo.len()
            && let Some((file, range, text)) = self.undo.pop()
        {
            self.workspace.edit(file, range, &text);
        } else {
            let file = self.files[choose(self.files.len())];
            let (range, text) = change(&self.workspace.text(file).to_string(), choose);
            self.undo.push((
                file,
                TextRange::at(range.start(), TextSize::of(&text)),
                self.workspace.text(file).slice(range),
            ));
            self.workspace.edit(file, range, &text);
        }
        match choose(6) {
            0 => self.edit(choose),
            // Abandoned work must leave nothing behind.
            1 => {
                _ = self.workspace.analyze_project(self.files[0], &Impatient(Cell::new(choose(6))))
            }
            // Nor must edits that are only tried.
            2 => {
                let file = self.files[choose(self.files.len())];
                let (range, text) = change(&self.workspace.text(file).to_string(), choose);
                let trial = self.workspace.trial(&[(Location { file, range }, text)]);
                trial.workspace.analyze_project(file, &Unsupervised).unwrap();
            }
            _ => {}
        }
    }

    /// The first thing on which a fresh analysis differs.
    pub fn difference(&mut self) -> Option<String> {
        let mut fresh = Workspace::new(&[], Path::new(""));
        let paths: Vec<_> =
            self.files.iter().map(|file| self.workspace.path(*file).to_owned()).collect();
        let fresh_files: Vec<_> = paths.iter().map(|path| fresh.file(path)).collect();
        for (file, fresh_file) in self.files.iter().zip(&fresh_files) {
            fresh.open(*fresh_file, &self.workspace.text(*file).to_string());
        }
        let [old, new] = [&mut self.workspace, &mut fresh].map(|workspace| {
            let root = workspace.file(&self.root);
            workspace.covered_by(root);
            workspace.analyze_project(root, &Unsupervised).unwrap();
            workspace
        });
        self.files.iter().zip(fresh_files).find_map(|(file, fresh_file)| {
            let [ours, theirs] =
                [old.analyze(*file, &Unsupervised), new.analyze(fresh_file, &Unsupervised)]
                    .map(Result::unwrap);
            let text = ours.text().to_string();
            if ours.parse() != theirs.parse() {
                return Some(format!("the trees differ in\n{text}"));
            }
            let (ours, theirs) = (describe(old, *file), describe(new, fresh_file));
            let (ours, theirs) = ours
                .lines()
                .chain(["end"])
                .zip(theirs.lines().chain(["end"]))
                .find(|(one, other)| *one != *other)?;
            Some(format!(
                "after edits: {ours}\nfresh:       {theirs}\nin {}:\n{text}",
                old.path(*file).display()
            ))
        })
    }
}

fn change(text: &str, choose: &mut dyn FnMut(usize) -> usize) -> (TextRange, String) {
    let mut tokens: Vec<_> =
        lex(text, Features::default()).into_iter().map(|token| token.range).collect();
    tokens.push(TextRange::empty(TextSize::of(text)));
    let [token, other] = [(); 2].map(|()| tokens[choose(tokens.len())]);
    let line = |token: TextRange| {
        let start = text[..token.start().into()].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[start..].find('\n').map_or(text.len(), |newline| start + newline + 1);
        TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
    };
    let piece = PIECES[choose(PIECES.len())].to_owned();
    match choose(7) {
        0 => (token, String::new()),
        1 => (token, text[other].to_owned()),
        2 => (line(token), String::new()),
        3 => (TextRange::empty(line(token).start()), text[line(other)].to_owned()),
        4 => (TextRange::empty(token.start()), piece),
        5 => (token, piece),
        _ => (TextRange::empty(line(token).start()), piece),
    }
}

/// Everything that is known about a file, a line at a time.
fn describe(workspace: &mut Workspace, file: FileId) -> String {
    let mut lines = String::new();
    for mut diagnostic in workspace.diagnostics(file, &Unsupervised).unwrap() {
        let related = std::mem::take(&mut diagnostic.related).into_iter();
        let related: Vec<_> = related
            .map(|label| (workspace.path(label.file).to_owned(), label.range, label.message))
            .collect();
        writeln!(lines, "{diagnostic:?} {related:?}").unwrap();
    }
    let analysis = workspace.analyze(file, &Unsupervised).unwrap();
    lines += &index(analysis);
    lines + &decorations(analysis) + &top_level_bindings(analysis).join("\n") + &nodes(analysis)
}

/// What an editor asks about the whole file after every edit, a line at a time.
pub fn decorations(analysis: Analysis<'_>) -> String {
    fn lines(items: Vec<impl Debug>) -> String {
        items.iter().map(|item| format!("{item:?}\n")).collect()
    }
    let whole = TextRange::up_to(analysis.text().end());
    lines(hints(analysis, whole, HintOptions::default(), &Unsupervised).unwrap())
        + &lines(semantic_tokens(analysis, whole, &Unsupervised).unwrap())
        + &lines(Symbol::flatten(document_symbols(analysis, &Unsupervised).unwrap()))
        + &lines(folds(analysis))
}

/// The index of uses, with places for its sites. The numbers of files differ between workspaces.
fn index(analysis: Analysis<'_>) -> String {
    let mut lines = String::new();
    let place = |site: Option<Site>| {
        let holder = analysis.other(site?.file);
        Some((holder.path(), analysis.declaration(site?)?.range(), site?.binder))
    };
    for cursor in analysis.touching(TextRange::up_to(analysis.text().end())) {
        for mention in cursor.index().mentions() {
            let places = mention.referent.map(|it| [it.site, it.implementation].map(place));
            writeln!(lines, "{} at {:?} is {places:?}", mention.name, mention.range).unwrap();
        }
    }
    let mut links: Vec<_> = (analysis.links().into_iter())
        .map(|link| format!("{:?} is met by {:?}\n", place(Some(link.0)), place(Some(link.1))))
        .collect();
    links.sort();
    lines + &links.concat()
}

fn nodes(analysis: Analysis<'_>) -> String {
    let mut lines = String::new();
    for cursor in analysis.touching(TextRange::up_to(analysis.text().end())) {
        let mut printer = Printer::unscoped();
        for (node, range) in cursor.nodes() {
            if let Some(ty) = cursor.type_of(node) {
                write!(lines, "\n{range:?} : {}", printer.ty(&ty)).unwrap();
            }
        }
        for (ident, usage) in cursor.inference().uses() {
            let place = usage.entry.implementation().filter(|site| site.file == analysis.file());
            let place = place.map(|site| analysis.locate(site).map(|location| location.range));
            write!(lines, "\n{} is at {place:?}", cursor.unit().idents[ident]).unwrap();
        }
    }
    lines
}
