//! `smelt/values`: the values and tests of a file.
//!
//! The worker only gathers the program, when it has nothing else to do. That is run on a thread of
//! its own, one at a time, and any edit ends the run. A hosted server has no other thread, so
//! there only the limits end it.

use crate::{
    context::{Answer, Context},
    editor::Editor,
    features::explain,
    hosted,
    worker::Worker,
};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{Value, json};
use smelt_ide::{
    FileId, STACK_SIZE, Show, Text, TextRange, TextSize,
    running::{self, Cause, Item, Kind, Limits, Script, Values, Verdict},
};
use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU64, Ordering},
    },
    thread,
};
use tokio::sync::oneshot;
use tower_lsp::{
    jsonrpc::{Error, Result},
    lsp_types::{
        CodeAction, CodeActionOrCommand, CodeActionParams, CodeActionTriggerKind, Hover,
        HoverContents, Location, Position, Range, TextDocumentIdentifier,
        TextDocumentPositionParams, Url,
    },
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    #[serde(default)]
    when: When,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
enum When {
    /// As the setting says.
    #[default]
    Auto,
    Always,
    /// If the file has tests, which the user has asked to run.
    Tests,
}

/// A program, with what it takes to speak of its places away from the worker.
struct Program {
    file: FileId,
    script: Script,
    sources: FxHashMap<FileId, (Option<Url>, Text)>,
    encoding: smelt_ide::Encoding,
}

#[derive(Default)]
pub(crate) struct Runner {
    edits: AtomicU64,
    /// Held while a program runs, so that only one takes memory.
    turn: Mutex<()>,
    /// The last run of each open document.
    finished: Mutex<FxHashMap<Url, (Script, Arc<Values>)>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Runner {
    pub(crate) fn note_edit(&self) {
        self.edits.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn forget(&self, uri: &Url) {
        locked(&self.finished).remove(uri);
    }

    pub(crate) async fn answer(self: Arc<Self>, worker: &Worker, params: Params) -> Result<Value> {
        let (uri, when) = (params.text_document.uri.clone(), params.when);
        let edits = self.edits.load(Ordering::Relaxed);
        let gathered =
            worker.ask_last(uri.clone(), move |context| gather(context, &params)).await?;
        let Some(program) = gathered else { return Ok(Value::Null) };
        let (reply, answer) = oneshot::channel();
        let work = move || {
            let is_cancelled = || reply.is_closed() || self.edits.load(Ordering::Relaxed) != edits;
            let values = self.run(&program, uri, when, &is_cancelled);
            _ = reply.send(values.map(|values| program.encode(&values)));
        };
        if hosted::is_hosted() {
            work();
        } else {
            let thread = thread::Builder::new().name("interpreter".into()).stack_size(STACK_SIZE);
            thread.spawn(work).map_err(|_| Error::internal_error())?;
        }
        answer.await.map_err(|_| Error::internal_error())?.ok_or_else(Error::content_modified)
    }

    fn run(
        &self,
        Program { file, script, .. }: &Program,
        uri: Url,
        when: When,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<Arc<Values>> {
        let _turn = locked(&self.turn);
        if when == When::Tests {
            return running::values(script, *file, Limits::TEST, is_cancelled).ok().map(Arc::new);
        }
        if let Some(values) = self.last(&uri, script) {
            return Some(values);
        }
        let values = Arc::new(running::values(script, *file, Limits::LIVE, is_cancelled).ok()?);
        locked(&self.finished).insert(uri, (script.clone(), values.clone()));
        Some(values)
    }

    fn last(&self, uri: &Url, script: &Script) -> Option<Arc<Values>> {
        let finished = locked(&self.finished);
        finished.get(uri).filter(|(old, _)| old.is_same(script)).map(|(_, values)| values.clone())
    }

    /// What the last run has for the document, if nothing has changed since.
    fn current(&self, context: &mut Context<'_>, uri: &Url) -> Answer<Arc<Values>> {
        if !locked(&self.finished).contains_key(uri) {
            return Ok(Arc::default());
        }
        Ok(self.last(uri, &context.view(uri)?.analysis.script()).unwrap_or_default())
    }

    /// Adds the whole value of the name under the pointer, or the verdict of its test.
    pub(crate) fn extend_hover(
        &self,
        context: &mut Context<'_>,
        place: &TextDocumentPositionParams,
        hover: Option<Hover>,
    ) -> Answer<Option<Hover>> {
        let values = self.current(context, &place.text_document.uri)?;
        let (view, offset) = context.view_at(place)?;
        let is_here = |item: &&Item| item.subject.contains(offset) && item.kind != Kind::Passed;
        let Some(item) = values.items.iter().find(is_here) else { return Ok(hover) };
        let mut added = markup(view.editor, &item.text);
        let range = hover.as_ref().and_then(|hover| hover.range);
        if let Some(Hover { contents: HoverContents::Markup(own), .. }) = hover {
            added.value = format!("{}\n\n{}", own.value, added.value);
        }
        Ok(Some(Hover { contents: HoverContents::Markup(added), range }))
    }

    /// Unasked, it is offered only on what went wrong, or every line would have a light bulb.
    pub(crate) fn step_action(
        &self,
        context: &mut Context<'_>,
        params: &CodeActionParams,
    ) -> Answer<Option<CodeActionOrCommand>> {
        let values = self.current(context, &params.text_document.uri)?;
        let view = context.view(&params.text_document.uri)?;
        let is_asked = params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
        let line = params.range.start.line;
        let mut items = values.items.iter().filter(|item| {
            let Range { start, end } = view.range(item.range);
            (start.line..=end.line).contains(&line)
                && (is_asked || matches!(item.kind, Kind::Failed | Kind::Stopped))
                && params.context.only.is_none()
        });
        let action = |call| -> CodeAction {
            let view = smelt_ide::explain::View::Eval;
            explain::action("Step through the evaluation", params, call, view)
        };
        Ok(items.find_map(|item| item.call).map(|call| action(view.range(call)).into()))
    }
}

fn markup(editor: &Editor, code: &str) -> tower_lsp::lsp_types::MarkupContent {
    editor.markup("/textDocument/hover/contentFormat", code, "")
}

fn gather(context: &mut Context<'_>, params: &Params) -> Answer<Option<Program>> {
    let setting = context.session.editor.settings.values.0;
    if params.when == When::Auto && setting == Show::from(false) {
        return Ok(None);
    }
    let view = context.view(&params.text_document.uri)?;
    let (analysis, script) = (view.analysis, view.analysis.script());
    let mut own = script.parts.iter().filter(|part| part.file() == analysis.file()).peekable();
    let is_wanted = own.peek().is_some()
        && match params.when {
            When::Auto => setting != Show::Auto || running::is_short(analysis, &script),
            When::Always => true,
            When::Tests => own.any(|part| part.has_tests()),
        };
    let source = |file| {
        let other = crate::context::View { analysis: analysis.other(file), ..view };
        (file, (other.uri(), other.analysis.text().clone()))
    };
    Ok(is_wanted.then(|| Program {
        file: analysis.file(),
        sources: script.parts.iter().map(|part| source(part.file())).collect(),
        script: script.clone(),
        encoding: view.editor.encoding,
    }))
}

impl Program {
    fn encode(&self, values: &Values) -> Value {
        let items: Vec<_> = values.items.iter().map(|item| self.item(item)).collect();
        json!({ "items": items, "output": values.output })
    }

    fn item(&self, item: &Item) -> Value {
        let kind = match item.kind {
            Kind::Passed => "passed",
            Kind::Failed => "failed",
            Kind::Stopped => "stopped",
            Kind::Skipped => "skipped",
            _ => "value",
        };
        let range = self.range(self.file, item.range);
        let mut object =
            json!({ "kind": kind, "range": range, "label": item.label, "text": item.text });
        if let Some(call) = item.call {
            object["call"] = json!(self.range(self.file, call));
        }
        if let Some(test) = &item.test {
            object["test"] = json!(test.name);
            if let Verdict::Failed { got, expected } = &test.verdict {
                (object["got"], object["expected"]) = (json!(got), json!(expected));
            }
        }
        if let Some(stop) = item.stop.as_ref().filter(|_| item.kind != Kind::Skipped) {
            let places = stop.trace.iter().enumerate().filter_map(|(index, place)| {
                let uri = self.sources.get(&place.file)?.0.clone()?;
                let location = Location::new(uri, self.range(place.file, place.range));
                Some(json!({ "location": location, "message": running::describe(stop, index) }))
            });
            object["trace"] = places.collect();
            if let Cause::Raised(_) = stop.cause {
                object["exception"] = json!(stop.cause.to_string());
            }
        }
        object
    }

    fn range(&self, file: FileId, range: TextRange) -> Range {
        let position = |offset: TextSize| {
            let position = self.sources[&file].1.position(offset, self.encoding);
            Position::new(position.line, position.column)
        };
        Range::new(position(range.start()), position(range.end()))
    }
}
