//! Sends every request at random places in a project. None may fail, every range must lie in its
//! file, and a name must be among the references of its definition.

use crate::client::Client;
use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, HashMap},
    fs,
    path::Path,
    time::{Duration, Instant},
};
use url::Url;

/// The code of a request that is refused with a reason.
const REFUSED: i64 = -32803;
const AT_POSITIONS: [&str; 6] = [
    "hover",
    "declaration",
    "typeDefinition",
    "documentHighlight",
    "signatureHelp",
    "prepareRename",
];
const IN_RANGES: [&str; 4] = [
    "textDocument/inlayHint",
    "textDocument/codeAction",
    "textDocument/semanticTokens/range",
    "smelt/typeOfSelection",
];
/// Requests that go through the whole project or library are sent at one position in this many.
const COSTLY_INTERVAL: usize = 40;

#[derive(Default)]
pub struct Report {
    pub files: usize,
    pub positions: usize,
    /// How many uses were found among the references of their definitions.
    pub definitions: usize,
    /// For each method, how often it was sent and how often its result was not empty.
    pub requests: BTreeMap<String, (usize, usize)>,
    /// For each method, how long each answer took to come and to be decoded.
    pub times: BTreeMap<String, Vec<Duration>>,
    pub faults: Vec<String>,
}

struct Sweep {
    client: Client,
    /// The lines of each file, by URI.
    lines: HashMap<String, Vec<String>>,
    /// The references of each definition.
    references: HashMap<String, Value>,
    report: Report,
}

/// `client` has been sent nothing. The sources are those that the links from `project` lead to.
pub fn sweep(
    mut client: Client,
    folder: &Path,
    project: &Path,
    positions: usize,
    seed: u64,
) -> Report {
    let uri = |path| String::from(Url::from_file_path(path).expect("the path is absolute"));
    client.initialize(json!({ "workspaceFolders": [{ "uri": uri(folder), "name": "swept" }] }));
    let mut sweep = Sweep {
        client,
        lines: HashMap::new(),
        references: HashMap::new(),
        report: Report::default(),
    };
    let mut places = Vec::new();
    for file in sweep.sources(uri(project)) {
        sweep.report.files += 1;
        for method in ["documentSymbol", "foldingRange", "semanticTokens/full"] {
            sweep.ask(&format!("textDocument/{method}"), sweep.client.document(&file));
        }
        for (line, text) in sweep.lines(&file).iter().enumerate() {
            // Where a word, a mark or a run of blanks begins, so that blanks do not outnumber names.
            let units: Vec<_> = text.encode_utf16().collect();
            let class = |at: usize| {
                units.get(at).map(|unit| {
                    u8::try_from(*unit)
                        .map(|byte| if byte.is_ascii_alphanumeric() { b'a' } else { byte })
                })
            };
            let starts = (1..=units.len()).filter(|at| class(*at) != class(at - 1));
            places.extend(starts.map(|column| (file.clone(), line as u32, column as u32)));
        }
    }
    fastrand::Rng::with_seed(seed).shuffle(&mut places);
    for (file, line, column) in places.into_iter().take(positions) {
        sweep.position(&file, line, column);
    }
    sweep.report
}

impl Sweep {
    fn sources(&mut self, project: String) -> Vec<String> {
        let (mut files, mut next) = (vec![project], 0);
        while let Some(file) = files.get(next).cloned() {
            next += 1;
            let links = self.ask("textDocument/documentLink", self.client.document(&file));
            for target in items(&links).iter().filter_map(|link| link["target"].as_str()) {
                if !files.iter().any(|file| file == target) {
                    files.push(target.to_owned());
                }
            }
        }
        files.retain(|file| !file.ends_with(".mlb") && !file.ends_with(".cm"));
        files
    }

    fn position(&mut self, file: &str, line: u32, column: u32) {
        let at = self.client.at(file, line, column);
        let with = |key: &str, value: Value| {
            let mut params = at.clone();
            params[key] = value;
            params
        };
        for method in AT_POSITIONS {
            self.ask(&format!("textDocument/{method}"), at.clone());
        }
        for method in IN_RANGES {
            let end =
                if method.ends_with("Hint") || method.ends_with("range") { line + 5 } else { line };
            self.ask(method, self.client.within(file, [line, column, end, column]));
        }
        self.ask("textDocument/selectionRange", with("positions", json!([at["position"]])));
        let completions = self.ask("textDocument/completion", at.clone());
        if let Some(first) = items(&completions["items"]).first() {
            let mut item = first.clone();
            item["textEdit"] = Value::Null;
            self.ask("completionItem/resolve", item);
        }
        if self.report.positions.is_multiple_of(COSTLY_INTERVAL) {
            let rest: String =
                self.lines(file)[line as usize].chars().skip(column as usize).collect();
            let word = rest.split_whitespace().next().unwrap_or("t");
            self.ask("textDocument/implementation", at.clone());
            self.ask("smelt/find", with("kind", "matches".into()));
            let callables = self.ask("textDocument/prepareCallHierarchy", at.clone());
            for item in items(&callables) {
                self.calls(item);
            }
            self.ask("textDocument/rename", with("newName", "sweptName".into()));
            self.ask("smelt/searchByType", with("query", "'a list -> int".into()));
            self.ask("workspace/symbol", json!({ "query": word }));
        }
        self.report.positions += 1;
        self.round_trip(&at);
    }

    /// The ranges of a call are in the caller's file, so they are not checked.
    fn calls(&mut self, item: &Value) {
        for method in ["callHierarchy/incomingCalls", "callHierarchy/outgoingCalls"] {
            if let Err(code) = self.timed_request(method, json!({ "item": item })) {
                self.report.faults.push(format!("{method} {item} failed with {code}"));
            }
        }
    }

    fn round_trip(&mut self, at: &Value) {
        let definition = self.ask("textDocument/definition", at.clone())[0].clone();
        let Some(uri) = definition["uri"].as_str() else { return };
        let range = &definition["range"];
        // A library file belongs to no project, and a path leads to a file and not to a name.
        let is_library = Url::parse(uri).is_ok_and(|url| {
            url.to_file_path()
                .is_ok_and(|path| path.starts_with(self.client.path("").with_file_name("cache")))
        });
        if range["start"] == range["end"] {
            return;
        }
        let mut params = if is_library {
            at.clone()
        } else {
            json!({ "textDocument": { "uri": uri }, "position": range["start"] })
        };
        params["context"] = json!({ "includeDeclaration": true });
        let key = definition.to_string();
        if !self.references.contains_key(&key) {
            let found = self.ask("textDocument/references", params);
            self.references.insert(key.clone(), found);
        }
        let holds_it = |location: &Value| {
            location["uri"] == at["textDocument"]["uri"]
                && (pair(&location["range"]["start"])..=pair(&location["range"]["end"]))
                    .contains(&pair(&at["position"]))
        };
        if items(&self.references[&key]).iter().any(holds_it) {
            self.report.definitions += 1;
        } else {
            self.report.faults.push(format!("{at} is not among the references of {definition}"));
        }
    }

    fn timed_request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        let start = Instant::now();
        let result = self.client.try_request(method, params);
        self.report.times.entry(method.to_owned()).or_default().push(start.elapsed());
        result
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        let result = self.timed_request(method, params.clone()).unwrap_or_else(|code| {
            if code != REFUSED {
                self.report.faults.push(format!("{method} {params} failed with {code}"));
            }
            Value::Null
        });
        let file = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let mut strays = Vec::new();
        self.find_strays(&result, file, &mut strays);
        self.report.faults.extend(
            strays
                .iter()
                .map(|stray| format!("{method} {params} gave {stray}, which is out of bounds")),
        );
        let counts = self.report.requests.entry(method.to_owned()).or_default();
        let list = result.get("items").or(result.get("data")).unwrap_or(&result);
        *counts = (counts.0 + 1, counts.1 + usize::from(!list.is_null() && *list != json!([])));
        result
    }

    /// The positions, ranges, folds and tokens in `value` that do not lie in their files.
    fn find_strays(&mut self, value: &Value, file: &str, strays: &mut Vec<Value>) {
        // A hole is in the text as it will be after the action's edit.
        if value["command"] == "smelt.selectHole" {
            return;
        }
        let file = value["uri"].as_str().or(value["textDocument"]["uri"].as_str()).unwrap_or(file);
        let mut ends = Vec::new();
        ends.extend(value.get("character").map(|_| pair(value)));
        ends.extend(value["endLine"].as_u64().map(|line| (line, 0)));
        let mut last = (0, 0);
        for token in items(&value["data"]).chunks_exact(5) {
            let [lines, columns, length] =
                [0, 1, 2].map(|index| token[index].as_u64().unwrap_or(u64::MAX));
            last = (last.0 + lines, if lines == 0 { last.1 } else { 0 } + columns);
            ends.push((last.0, last.1 + length));
        }
        let is_inside = |(line, column): &(u64, u64)| {
            self.lines(file)
                .get(*line as usize)
                .is_some_and(|text| *column <= text.encode_utf16().count() as u64)
        };
        if !ends.iter().all(is_inside) || pair(&value["start"]) > pair(&value["end"]) {
            strays.push(value.clone());
        }
        let fields = value.as_object().into_iter().flat_map(|object| object.values());
        fields.chain(items(value)).for_each(|inner| self.find_strays(inner, file, strays));
    }

    /// Bytes that are not UTF-8 count as one character each.
    fn lines(&mut self, uri: &str) -> &[String] {
        self.lines.entry(uri.to_owned()).or_insert_with(|| {
            let path = Url::parse(uri).ok().and_then(|url| url.to_file_path().ok());
            let bytes = path.and_then(|path| fs::read(path).ok()).unwrap_or_default();
            let text = String::from_utf8(bytes).unwrap_or_else(|error| {
                error.as_bytes().iter().map(|byte| char::from(*byte)).collect()
            });
            text.replace("\r\n", "\n").split(['\n', '\r']).map(str::to_owned).collect()
        })
    }
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn pair(position: &Value) -> (u64, u64) {
    (position["line"].as_u64().unwrap_or(0), position["character"].as_u64().unwrap_or(0))
}
