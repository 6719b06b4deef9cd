//! "Explain this type". A client with a stepper of its own sends `smelt/explain`; any other runs
//! the code action's command, and is shown a text file.

use crate::{
    cache,
    context::{Answer, Context, Failure, View},
    files,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use smelt_ide::{
    Diagnostic, Encoding, Location, Severity, TextRange,
    explain::{self, Document, Format, Options, Step},
};
use tower_lsp::{
    jsonrpc::Error,
    lsp_types::{
        CodeAction, CodeActionParams, CodeActionTriggerKind, Command, ExecuteCommandParams,
        MessageType, Range, ShowDocumentParams, TextDocumentIdentifier, request::ShowDocument,
    },
};

pub(crate) const COMMAND: &str = "smelt.showExplanation";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    range: Range,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
    /// The library functions whose calls `eval` shows step by step.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    step_into: Vec<String>,
    /// Whether to answer only if `why` has something to say, as a hover needs to know.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    check_only: bool,
}

/// The views that a client can offer.
pub(crate) fn views() -> Value {
    explain::View::ALL
        .iter()
        .map(|view| json!({ "name": view.name(), "label": view.label(), "title": view.title() }))
        .collect()
}

pub(crate) fn explain(context: &mut Context<'_>, params: Params) -> Answer<Value> {
    let format = named(params.format.as_deref(), Format::named, "format")?.unwrap_or_default();
    if params.check_only {
        let view = context.view(&params.text_document.uri)?;
        return Ok(
            json!({ "available": explain::has_reason(view.analysis, view.text_range(params.range)) }),
        );
    }
    let document = requested(context, &params)?;
    let (view, rendered) =
        (context.view(&params.text_document.uri)?, explain::render(&document, format));
    let steps = document.steps.iter().enumerate();
    let steps =
        steps.map(|(index, step)| step_for_client(view, step, rendered.step_lines.get(index)));
    Ok(json!({ "view": document.view, "text": rendered.text, "steps": steps.collect::<Value>() }))
}

fn step_for_client(view: View<'_>, step: &Step, line: Option<&usize>) -> Value {
    let links = step.links.iter().map(|link| {
        let location = view.location(Location { file: link.file, range: link.range });
        json!({ "name": link.name, "location": location })
    });
    json!({
        "range": view.range(step.range.bytes()),
        "line": line,
        "rule": step.rule,
        "meaning": step.meaning,
        "stuck": step.stuck,
        "unification": step.unification,
        "call": step.call,
        "links": links.collect::<Value>(),
    })
}

pub(crate) fn execute(
    context: &mut Context<'_>,
    params: ExecuteCommandParams,
) -> Answer<Option<Value>> {
    if params.command != COMMAND {
        return Err(Failure(Error::invalid_params(format!(
            "there is no command `{}`",
            params.command
        ))));
    }
    let params = Params::deserialize(params.arguments.first().unwrap_or(&Value::Null))
        .map_err(|error| Failure(Error::invalid_params(error.to_string())))?;
    let document = requested(context, &params)?;
    let view = context.view(&params.text_document.uri)?;
    let mut text = explain::render(&document, Format::Text).text;
    // A file offers no way to choose another view, so the steps follow the facts.
    if document.view == explain::View::Why
        && let Ok(steps) =
            self::document(view, view.text_range(params.range), None, Options::default())
    {
        text = format!("{text}\n{}", explain::render(&steps, Format::Text).text);
    }
    let source = view.analysis.path().file_stem().unwrap_or_default().to_string_lossy();
    let source = source.replace(|next: char| !next.is_alphanumeric(), "_");
    let line =
        view.analysis.text().position(document.range.bytes().start(), Encoding::Utf8).line + 1;
    let path =
        cache::folder().join(format!("explanations/{source}-{line}-{}.txt", document.view.name()));
    cache::save(&path, &text)
        .map_err(|error| Failure::refusal(format!("cannot write {}: {error}", path.display())))?;
    match files::uri_of(&path) {
        Some(uri) if view.editor.supports("/window/showDocument/support") => {
            let params =
                ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
            view.editor.outbox.request::<ShowDocument>(params);
        }
        _ => view
            .editor
            .outbox
            .tell_user(MessageType::INFO, format!("The explanation is in {}", path.display())),
    }
    Ok(None)
}

/// Offered when the user asks for actions. Unasked, it would put a light bulb on every line.
pub(crate) fn type_action(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    let view = context.view(&params.text_document.uri)?;
    let range = view.text_range(params.range);
    let is_offered = params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC)
        && explain::has_reason(view.analysis, range);
    Ok(is_offered
        .then(|| action("Explain this type", params, params.range, explain::View::Why))
        .into_iter()
        .collect())
}

/// Offered on an error of which there is more to say than its message.
pub(crate) fn error_action(
    context: &mut Context<'_>,
    params: &CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    let file = context.view(&params.text_document.uri)?.analysis.file();
    let found = context.session.workspace.diagnostics(file, context.supervisor)?;
    let view = context.view(&params.text_document.uri)?;
    let asked = view.text_range(params.range);
    let mut errors = found.iter().filter(|found| {
        found.severity == Severity::Error && found.range.intersect(asked).is_some()
    });
    let stuck = errors.find(|error| explain::has_conflict(view.analysis, error.range));
    Ok(stuck
        .map(|error| {
            action("Explain this type error", params, view.range(error.range), explain::View::Why)
        })
        .into_iter()
        .collect())
}

pub(crate) fn action(
    title: &str,
    params: &CodeActionParams,
    range: Range,
    view: explain::View,
) -> CodeAction {
    let argument = Params {
        text_document: params.text_document.clone(),
        range,
        view: Some(view.name().into()),
        format: None,
        step_into: Vec::new(),
        check_only: false,
    };
    let command = Command::new(title.into(), COMMAND.into(), Some(vec![json!(argument)]));
    CodeAction { title: title.into(), command: Some(command), ..CodeAction::default() }
}

fn requested(context: &mut Context<'_>, params: &Params) -> Answer<Document> {
    let chosen = named(params.view.as_deref(), explain::View::named, "view")?;
    let file = context.view(&params.text_document.uri)?.analysis.file();
    let diagnostics: Vec<Diagnostic> = match chosen {
        Some(explain::View::Why) => {
            context.session.workspace.diagnostics(file, context.supervisor)?
        }
        _ => Vec::new(),
    };
    let view = context.view(&params.text_document.uri)?;
    let options = Options { diagnostics: &diagnostics, step_into: &params.step_into };
    document(view, view.text_range(params.range), chosen, options)
        .map_err(|error| Failure::refusal(error.to_string()))
}

/// Without a chosen view, the usual one. Where that or `why` does not know `forall`, the one that does.
fn document(
    view: View<'_>,
    range: TextRange,
    chosen: Option<explain::View>,
    options: Options<'_>,
) -> Result<Document, explain::Error> {
    match explain::explain_with(view.analysis, Some(range), chosen.unwrap_or_default(), options) {
        Err(explain::Error::HigherRank) if chosen.is_none_or(|view| view == explain::View::Why) => {
            explain::explain(view.analysis, range, explain::View::Bidirectional)
        }
        result => result,
    }
}

fn named<T>(name: Option<&str>, find: fn(&str) -> Option<T>, what: &str) -> Answer<Option<T>> {
    let unknown = |name| Failure(Error::invalid_params(format!("there is no {what} `{name}`")));
    name.map(|name| find(name).ok_or_else(|| unknown(name))).transpose()
}
