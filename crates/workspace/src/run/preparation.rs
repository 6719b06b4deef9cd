//! What a compiler must be told before it can load a project.

use crate::Workspace;
use indexmap::IndexSet;
use smelt_project::{FileKind, Plan, loading::string_literal};
use std::path::{MAIN_SEPARATOR, Path};

/// The libraries that SML/NJ does not load by itself: how project files name each, and its CM file.
const LIBRARIES: [(&[&str], &str); 7] = [
    (&["mlyacc-lib", "ml-yacc-lib"], "$/ml-yacc-lib.cm"),
    (&["mllpt-lib", "ml-lpt-lib"], "$/ml-lpt-lib.cm"),
    (&["regexp-lib"], "$/regexp-lib.cm"),
    (&["pp-lib"], "$/pp-lib.cm"),
    (&["json-lib"], "$/json-lib.cm"),
    (&["hash-cons-lib"], "$/hash-cons-lib.cm"),
    (&["/cml/", "/cml.cm"], "$cml/cml.cm"),
];

impl Workspace {
    /// Has SML/NJ find the libraries that the plan's own files name.
    pub(super) fn library_loads(&self, plan: &Plan) -> Vec<String> {
        let files = plan.project_files.iter().filter_map(|path| self.sources.find(path));
        let text: String = files.map(|file| self.sources.text(file).to_string()).collect();
        let named =
            LIBRARIES.iter().filter(|(names, _)| names.iter().any(|name| text.contains(name)));
        named.map(|(_, library)| format!("CM.autoload \"{library}\";")).collect()
    }

    /// Sets each anchor to the folder in which the checker found a path that starts with it.
    pub(super) fn anchors(&self, plan: &Plan) -> Vec<String> {
        let anchor = |(location, target): &(smelt_project::Location, std::path::PathBuf)| {
            let is_cm = FileKind::of(&location.path) == Some(FileKind::Cm);
            let text = self.sources.text(self.sources.find(&location.path).filter(|_| is_cm)?);
            let written = text.slice(text.clamp(location.range));
            let (name, rest) = written.trim_matches('"').strip_prefix('$')?.split_once('/')?;
            // `$/a.cm` is short for `$a.cm/a.cm`.
            let name = if name.is_empty() { rest.split('/').next()? } else { name };
            let folder = target
                .ancestors()
                .nth(rest.split('/').count())
                .filter(|_| target.ends_with(rest))?;
            let [name, folder] =
                [name.as_bytes(), folder.as_os_str().as_encoded_bytes()].map(string_literal);
            Some(format!(
                "val () = #set (CM.Anchor.anchor {name}) (SOME (OS.FileSys.fullPath {folder}));"
            ))
        };
        plan.links.iter().filter_map(anchor).collect::<IndexSet<_>>().into_iter().collect()
    }
}

/// Says how to make the sources that a generator has yet to write.
pub(super) fn missing_sources(plan: &Plan) -> Vec<String> {
    let advice = |path: &Path| {
        let (name, original) = (path.file_name()?.to_string_lossy(), path.with_extension(""));
        let tool = if original.extension()? == "lex" { "ml-lex" } else { "ml-yacc" };
        let text =
            format!("{name} does not exist yet. Make it with: {tool} {}\n", original.display());
        Some(format!(
            "val () = print {};",
            string_literal(
                text.replace(|next: char| next.is_control() && next != '\n', "?").as_bytes()
            )
        ))
    };
    plan.derived.iter().filter_map(|path| advice(path)).collect()
}

/// On Windows, compilers do not read names as UTF-8. So where `folder`, in which they start, has an
/// accent in its path, the paths in `script` start from there.
pub(super) fn without_accented_folders(mut script: String, folder: &Path) -> String {
    let opening = |path: &[u8]| {
        let mut literal = string_literal(path);
        literal.pop();
        literal
    };
    let mut up = String::new();
    for outer in folder.ancestors().take_while(|outer| !outer.as_os_str().is_ascii()) {
        let prefix = [outer.as_os_str().as_encoded_bytes(), &[MAIN_SEPARATOR as u8]].concat();
        script = script.replace(&opening(&prefix), &opening(up.as_bytes()));
        up += &format!("..{MAIN_SEPARATOR}");
    }
    script
}
