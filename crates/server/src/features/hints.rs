//! `textDocument/inlayHint`, `textDocument/codeLens` for the line above a function, and for the
//! line being typed the notification `smelt/typing` and the request `smelt/typeOfLine`.

use crate::{
    context::{Answer, Context, View},
    editor::Lenses,
    session::Session,
};
use serde::Deserialize;
use smelt_ide::{Hint, ShownTypes, TextRange, is_written_code};
use std::cell::RefMut;
use tower_lsp::lsp_types::{
    CodeLens, CodeLensParams, Command, InlayHint, InlayHintKind, InlayHintParams, InlayHintTooltip,
    Range, TextDocumentIdentifier, TextEdit,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Typing {
    text_document: TextDocumentIdentifier,
    line: Option<u32>,
}

pub(crate) fn note_typing(session: &mut Session, Typing { text_document, line }: Typing) {
    if session.document(&text_document.uri).is_some() {
        let file = session.file(&text_document.uri);
        if session.editor.shown_types.get_mut().entry(file).or_default().set_typed_line(line) {
            session.refresh_hints();
        }
    }
}

pub(crate) fn type_of_line(context: &mut Context<'_>, params: Typing) -> Answer<Option<String>> {
    let view = context.view(&params.text_document.uri)?;
    let line = params.line.map(|line| view.analysis.text().line(line));
    let line = line.filter(|line| view.analysis.written_range(*line).is_some());
    let settings = view.editor.settings.hints;
    Ok(line.and_then(|line| smelt_ide::type_of_line(view.analysis, line, settings)))
}

fn shown(view: View<'_>) -> RefMut<'_, ShownTypes> {
    RefMut::map(view.editor.shown_types.borrow_mut(), |all| {
        all.retain(|file, _| view.editor.versions.contains_key(file));
        all.entry(view.analysis.file()).or_default()
    })
}

pub(crate) fn lenses(
    context: &mut Context<'_>,
    params: &CodeLensParams,
) -> Answer<Option<Vec<CodeLens>>> {
    if context.session.editor.lenses == Lenses::NotAskedFor {
        context.session.editor.lenses = Lenses::Drawn;
        // Until now the types of functions were among the hints.
        context.session.refresh_hints();
    }
    let supervisor = context.supervisor;
    let view = context.view(&params.text_document.uri)?;
    let (whole, settings) =
        (TextRange::up_to(view.analysis.text().end()), view.editor.settings.hints);
    let mut types = shown(view).function_types(view.analysis, whole, settings, supervisor)?;
    types.retain(|hint| is_written_code(view.analysis, hint.offset));
    let mut position = view.positions();
    let convert = |hint: Hint| {
        let place = position(hint.offset);
        // Without a command to run, the title is drawn as plain text.
        let command = Some(Command::new(hint.label, String::new(), None));
        CodeLens { range: Range::new(place, place), command, data: None }
    };
    Ok(Some(types.into_iter().map(convert).collect()))
}

pub(crate) fn hints(
    context: &mut Context<'_>,
    params: &InlayHintParams,
) -> Answer<Option<Vec<InlayHint>>> {
    let supervisor = context.supervisor;
    let view = context.view(&params.text_document.uri)?;
    let asked = view.written().text_range(params.range);
    let (range, settings) = (view.analysis.generated_cover(asked), view.editor.settings.hints);
    let hints = shown(view).hints(view.analysis, range, settings, supervisor)?;
    let mut hints: Vec<_> = hints.into_iter().map(|hint| (hint, false)).collect();
    if view.editor.lenses != Lenses::Drawn {
        let (text, encoding) = (view.analysis.text(), view.editor.encoding);
        let line = |offset| text.line(text.position(offset, encoding).line);
        let lines = range.cover_offset(line(range.start()).start());
        let types = shown(view).function_types(view.analysis, lines, settings, supervisor)?;
        let types = types.into_iter().filter(|hint| is_written_code(view.analysis, hint.offset));
        let at_ends = types.map(|hint| Hint { offset: line(hint.offset).end(), ..hint });
        hints.extend(
            at_ends.filter(|hint| range.contains_inclusive(hint.offset)).map(|hint| (hint, true)),
        );
        hints.sort_by_key(|(hint, _)| hint.offset);
    }
    hints.retain(|(hint, _)| is_written_code(view.analysis, hint.offset));
    let mut position = view.positions();
    let convert = |(hint, stands_apart): (Hint, bool)| {
        let edits = hint.insertions.into_iter().map(|(offset, text)| {
            let place = position(offset);
            TextEdit::new(Range::new(place, place), text)
        });
        let edits: Vec<_> = edits.collect();
        InlayHint {
            position: position(hint.offset),
            label: hint.label.into(),
            kind: Some(InlayHintKind::TYPE),
            text_edits: Some(edits).filter(|edits| !edits.is_empty()),
            tooltip: hint.whole.map(InlayHintTooltip::String),
            padding_left: stands_apart.then_some(true),
            padding_right: None,
            data: None,
        }
    };
    Ok(Some(hints.into_iter().map(convert).collect()))
}
