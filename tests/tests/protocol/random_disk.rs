//! Random changes on disk that nobody reports, between edits and renames.
//!
//! `SMELT_SEEDS=100..200` tries other seeds.

use fastrand::Rng;
use serde_json::{Value, json};
use smelt_ide::{Encoding, STACK_SIZE, Unsupervised, Workspace, normalize};
use smelt_tests::client::Client;
use std::{collections::BTreeMap, env, fs, path::Path, thread};
use url::Url;

/// The workspace. Its parent is not the home folder, where a search for projects would stop.
const FOLDER: &str = "top";
const ROUNDS: usize = 15;
/// In an order in which each may use those before it.
const SOURCES: [&str; 6] =
    ["../lib/a.sml", "src/b.sml", "src/deep/c.sml", "src/d.sml", "hw/e.sml", "f.sml"];
const OTHERS: [&str; 5] = ["p.mlb", "src/sources.cm", "../above.mlb", ".gitignore", "smelt.toml"];
const FOLDERS: [&str; 4] = ["../lib", "src", "src/deep", "hw"];

/// The line, column and message of each diagnostic, by URI.
type Summary = BTreeMap<String, Vec<(u64, u64, String)>>;

#[test]
#[cfg_attr(windows, ignore = "under Wine, removing a tree with a watched folder in it never ends")]
fn the_server_agrees_with_a_fresh_one_and_renames_soundly() {
    let seeds = env::var("SMELT_SEEDS").unwrap_or("0..8".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let play = |seed: u64| {
        let thread = thread::Builder::new().name(format!("seed {seed}")).stack_size(STACK_SIZE);
        thread.spawn(move || Trial::new(seed).play()).unwrap().join().unwrap()
    };
    let renamed: usize = (first.parse().unwrap()..end.parse().unwrap()).map(play).sum();
    println!("{renamed} closed files were edited by renames");
    assert!(renamed > 0);
}

struct Trial {
    random: Rng,
    client: Client,
    open: BTreeMap<&'static str, String>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let client = Client::spawn(&[]);
        let mut trial = Self { random: Rng::with_seed(seed), client, open: BTreeMap::new() };
        SOURCES.iter().chain(&OTHERS[..1]).for_each(|name| trial.write(name));
        let root = trial.client.uri(FOLDER);
        trial.client.initialize(json!({ "initializationOptions": crate::whole_workspace(), "workspaceFolders": null, "rootUri": root }));
        trial
    }

    /// Gives how many closed files were edited by renames.
    fn play(mut self) -> usize {
        let mut renamed = 0;
        for _ in 0..ROUNDS {
            for _ in 0..self.random.usize(1..5) {
                if self.random.usize(..3) == 0 { self.edit() } else { self.disturb() }
            }
            // A rename does not wait for the server to notice. It also makes the server look.
            if self.random.usize(..3) == 0 {
                renamed += self.rename();
            }
            self.compare();
        }
        renamed
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    fn contents(&mut self, name: &str) -> String {
        let up = "../".repeat(name.matches('/').count());
        let path = |source: &str| {
            if name.starts_with("..") {
                format!("{FOLDER}/{source}")
            } else {
                format!("{up}{source}")
            }
        };
        let listed = SOURCES.iter().filter(|_| self.random.usize(..8) > 0).map(|name| path(name));
        let listed = listed.collect::<Vec<_>>().join("\n");
        let Some(index) = SOURCES.iter().position(|source| *source == name) else {
            return match name {
                ".gitignore" => self.pick(&["", "deep/", "*.mlb", "hw"]).to_owned(),
                "smelt.toml" => self.pick(&["", "roots = ['src/*.cm']", "odd = 1"]).to_owned(),
                "src/sources.cm" => format!("Group is $/basis.cm\n{listed}"),
                _ => listed,
            };
        };
        let mut text = "val limit = 1000000;\n".repeat(self.random.usize(..3));
        let used = self.random.usize(..index.max(1));
        if index > 0 && self.random.bool() {
            text += &format!("use \"{}\";\n", path(SOURCES[used]));
        }
        let body = self.pick(&["x + 1", "x + 2", "x + 3", "x ^ \"\"", "nowhere"]);
        text += &format!("structure S{index} = struct\n  fun step{index} x = {body}\n");
        if index > 0 {
            text += &format!("  val result = S{used}.step{used} 1\n");
        }
        text + "end\n"
    }

    fn write(&mut self, name: &str) {
        let text = self.contents(name);
        self.client.write(&inside(name), &text);
    }

    /// What cannot be done, because something is absent or in the way, is skipped.
    fn disturb(&mut self) {
        let file = self.pick(&[&SOURCES[..], &OTHERS].concat());
        let (path, folder) = (self.client.path(&inside(file)), self.pick(&FOLDERS));
        let folder = self.client.path(&inside(folder));
        let toggle = |path: &Path| {
            let away = path.with_added_extension("away");
            let _ = fs::rename(path, &away).or_else(|_| fs::rename(&away, path));
        };
        match self.random.usize(..10) {
            0 => _ = fs::remove_file(path),
            1 => toggle(&path),
            2 => {
                _ = fs::rename(
                    path,
                    self.client.path(&inside(self.random.choice(SOURCES).unwrap())),
                )
            }
            3 => toggle(&folder),
            4 => (0..2).for_each(|_| toggle(&folder)),
            5 => _ = fs::remove_dir_all(folder),
            6 | 7 => {
                for name in SOURCES.iter().chain(&OTHERS[..1]) {
                    let _ = fs::remove_file(self.client.path(&inside(name)));
                    self.write(name);
                }
            }
            _ => self.write(file),
        }
    }

    fn edit(&mut self) {
        let name = self.pick(&SOURCES[1..]);
        let text = self.contents(name);
        if self.open.contains_key(name) && self.random.bool() {
            self.open.remove(name);
            self.client.close(&inside(name));
        } else {
            self.type_in(name, text);
        }
    }

    fn type_in(&mut self, name: &'static str, text: String) {
        match self.open.insert(name, text.clone()) {
            Some(_) => self.client.change(&inside(name), json!([{ "text": text }])),
            None => self.client.open(&inside(name), &text),
        };
    }

    /// Renames a function, checks the result, and undoes it.
    fn rename(&mut self) -> usize {
        let Some((name, text)) = self.random.choice(self.open.clone()) else { return 0 };
        let places = text
            .lines()
            .enumerate()
            .filter_map(|(line, content)| Some((line, content.find("step")?)));
        let (line, column) = self.pick(&places.collect::<Vec<_>>());
        let mut params = self.client.at(&inside(name), line as u32, column as u32);
        params["newName"] = "other".into();
        let Ok(edit) = self.client.try_request("textDocument/rename", params) else { return 0 };

        let places = |summary: Summary| -> Vec<_> {
            let all = summary.into_iter().map(|(uri, found)| (uri, found.into_iter()));
            all.map(|(uri, found)| {
                (uri, found.map(|diagnostic| (diagnostic.0, diagnostic.1)).collect::<Vec<_>>())
            })
            .collect()
        };
        let (before, open, mut originals) =
            (places(self.expected()), self.open.clone(), Vec::new());
        for document in edit["documentChanges"].as_array().unwrap() {
            let uri = &document["textDocument"]["uri"];
            match self.open.iter_mut().find(|(name, _)| *uri == self.client.uri(&inside(name))) {
                Some((_, text)) => *text = apply(text, &document["edits"]),
                None => {
                    let path = Url::parse(uri.as_str().unwrap()).unwrap().to_file_path().unwrap();
                    let text = Client::read(uri);
                    fs::write(&path, apply(&text, &document["edits"])).unwrap();
                    originals.push((path, text));
                }
            }
        }
        assert_eq!(places(self.expected()), before, "after {edit:#}");
        self.open = open;
        originals.iter().for_each(|(path, text)| fs::write(path, text).unwrap());
        originals.len()
    }

    /// A server never says that it has finished, so both must come to what a new workspace finds.
    fn compare(&mut self) {
        let expected = self.expected();
        let mut fresh = Client::spawn(&[]);
        fresh.initialize(
            json!({ "initializationOptions": crate::whole_workspace(), "workspaceFolders": null, "rootUri": self.client.uri(&inside("")) }),
        );
        for (name, text) in &self.open {
            fresh.open(&self.client.uri(&inside(name)), text);
        }
        fresh.await_shown(&expected, summarize);
        self.client.await_shown(&expected, summarize);
    }

    fn expected(&self) -> Summary {
        let mut workspace =
            Workspace::new(&[self.client.path(&inside(""))], Path::new("<library>"));
        for (name, text) in &self.open {
            let file = workspace.file(&self.client.path(&inside(name)));
            workspace.open(file, text);
        }
        let mut summary = Summary::new();
        while let Some((file, diagnostics)) = workspace.next_report(&Unsupervised).unwrap() {
            let uri = Url::from_file_path(workspace.path(file)).unwrap();
            let found = diagnostics.into_iter().map(|diagnostic| {
                let start =
                    workspace.text(file).position(diagnostic.range.start(), Encoding::Utf16);
                (start.line.into(), start.column.into(), diagnostic.message)
            });
            summary.insert(uri.into(), found.collect());
        }
        summary.retain(|_, found| !found.is_empty());
        summary
    }
}

fn inside(name: &str) -> String {
    format!("{FOLDER}/{name}")
}

fn summarize(shown: &BTreeMap<String, Vec<Value>>) -> Summary {
    let brief = |diagnostic: &Value| {
        let [line, column] = start(diagnostic);
        (line, column, diagnostic["message"].as_str().unwrap().to_owned())
    };
    let real = |uri: &str| normalize(&Url::parse(uri).unwrap().to_file_path().unwrap());
    let name = |uri: &str| Url::from_file_path(real(uri)).unwrap().into();
    shown.iter().map(|(uri, found)| (name(uri), found.iter().map(brief).collect())).collect()
}

fn start(located: &Value) -> [u64; 2] {
    ["line", "character"].map(|key| located["range"]["start"][key].as_u64().unwrap())
}

/// The old and new names are equally long, so nothing moves.
fn apply(text: &str, edits: &Value) -> String {
    let mut lines: Vec<_> = text.split_inclusive('\n').map(str::to_owned).collect();
    for edit in edits.as_array().unwrap() {
        let [line, column] = start(edit).map(|number| number as usize);
        let (line, new) = (&mut lines[line], edit["newText"].as_str().unwrap());
        assert!(line[column..].starts_with("step"), "{edit} in {text}");
        line.replace_range(column..column + new.len(), new);
    }
    lines.concat()
}
