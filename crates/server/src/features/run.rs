//! The command `smelt.runScript`: how a compiler loads a file with its project. Nothing is run here.

pub(crate) mod values;

use crate::{
    context::{Answer, Context, Failure},
    hosted,
};
use serde::Deserialize;
use serde_json::{Value, json};
use smelt_ide::running;
use std::path::{Path, PathBuf};
use tower_lsp::{
    jsonrpc::Error,
    lsp_types::{ExecuteCommandParams, Range, TextDocumentIdentifier},
};

pub(crate) const COMMAND: &str = "smelt.runScript";

/// By default compilers print only a few levels and items of a value.
const SMLNJ_SETUP: &str = "val () = List.app (fn limit => limit := 10000) \
    [Control.Print.printDepth, Control.Print.printLength, Control.Print.stringDepth, \
    Control.Print.intinfDepth];\n";
const POLYML_SETUP: &str = "val () = PolyML.print_depth 10000;\n";

const SMLNJ_SUCCESSOR_ML: &str = "val () = \
    if List.collate Int.compare (#version_id Compiler.version, [110, 80]) <> LESS then () \
    else print \"This SML/NJ is too old for Successor ML; `smelt run` has it.\\n\";\n";
const POLYML_SUCCESSOR_ML: &str =
    "val () = print \"Poly/ML does not have Successor ML; `smelt run` has it.\\n\";\n";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    /// The compiler's path or name.
    #[serde(default)]
    compiler: PathBuf,
    selection: Option<Range>,
    /// From the last answer about this document, for a compiler that is still running.
    loaded: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Compiler {
    Smlnj,
    PolyMl,
    Interpreter,
    Other,
}

impl Compiler {
    fn at(path: &Path) -> Self {
        match &*path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase() {
            "smelt" => Self::Interpreter,
            "poly" | "polyml" => Self::PolyMl,
            name if name == "sml" || name.starts_with("sml-") || name.starts_with("smlnj") => {
                Self::Smlnj
            }
            _ => Self::Other,
        }
    }
}

pub(crate) fn script(
    context: &mut Context<'_>,
    params: ExecuteCommandParams,
) -> Answer<Option<Value>> {
    let params = Params::deserialize(params.arguments.first().unwrap_or(&Value::Null))
        .map_err(|error| Failure(Error::invalid_params(error.to_string())))?;
    let (compiler, uri) = (Compiler::at(&params.compiler), &params.text_document.uri);
    context.follow_disk();
    let file = context.view(uri)?.analysis.file();
    let mut run =
        context.session.workspace.run(file, compiler == Compiler::Smlnj, context.supervisor)?;
    let mut folder = run.folder.to_string_lossy().into_owned();
    if hosted::is_hosted() {
        folder = hosted::host_path(&format!("{folder}/")).to_owned();
        run.script = hosted::with_host_paths(&run.script);
        run.prerequisites = hosted::with_host_paths(&run.prerequisites);
    }
    let view = context.view(uri)?;

    let mut setup = match (compiler, run.needs_successor_ml) {
        (Compiler::Smlnj, true) => [SMLNJ_SETUP, SMLNJ_SUCCESSOR_ML].concat(),
        (Compiler::Smlnj, false) => SMLNJ_SETUP.to_owned(),
        (Compiler::PolyMl, true) => [POLYML_SETUP, POLYML_SUCCESSOR_ML].concat(),
        (Compiler::PolyMl, false) => POLYML_SETUP.to_owned(),
        _ => String::new(),
    };
    let (mut script, mut loaded) = (run.script, view.analysis.text().to_string());
    if let Some(range) = params.selection {
        let earlier = params.loaded.as_deref().unwrap_or_default();
        let selection = running::selection(view.analysis, view.text_range(range), earlier);
        let name = view.analysis.path().to_string_lossy();
        setup += &run.prerequisites;
        script = match compiler {
            Compiler::PolyMl => running::for_polyml(&selection.text, &name),
            _ => running::with_line_directive(&selection.text, &name),
        };
        loaded = selection.loaded;
    }

    let reads = |other: &&smelt_ide::FileId| match params.selection {
        Some(_) => **other != file && params.loaded.is_none(),
        None => true,
    };
    let open =
        run.files.iter().filter(reads).filter(|file| view.editor.versions.contains_key(file));
    let documents: Vec<_> = open.filter_map(|file| view.editor.uris.get(file)).collect();
    let mut answer = json!({
        "folder": folder, "setup": setup, "script": script, "documents": documents, "loaded": loaded,
    });
    if let (Compiler::Interpreter, Ok(program)) = (compiler, std::env::current_exe()) {
        answer["command"] = json!([program.to_string_lossy(), "repl"]);
    } else if compiler == Compiler::Smlnj && run.needs_successor_ml {
        answer["command"] = json!([params.compiler.to_string_lossy(), "-Cparser.succ-ml=true"]);
    }
    Ok(Some(answer))
}
