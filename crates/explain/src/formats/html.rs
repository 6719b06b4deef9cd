//! One page that needs nothing else. Its script builds every element from the document's JSON, so
//! no text of the program is ever read as markup.

use super::{json, remarks, verdict};
use crate::Document;

/// The page has exactly one `<style>` and one `<script>`, to which a host can add its nonce.
pub(super) fn render(document: &Document) -> String {
    let (style, script) = (include_str!("stepper.css"), include_str!("stepper.js"));
    let ending = serde_json::json!({"verdict": verdict(document), "remarks": remarks(document)});
    let data = format!("{}, {ending}", json(document)).replace('<', "\\u003c");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
<p id="legend"></p>
<pre id="source" aria-label="Source"></pre>
<nav aria-label="Steps">
<button id="previous" title="Left arrow">‹ Back</button>
<button id="next" title="Right arrow">Next ›</button>
<input id="slider" type="range" min="0" aria-label="Step">
<span id="count"></span>
</nav>
<p id="note" aria-live="polite"></p>
<main id="state"></main>
<footer id="outcome"></footer>
<script>
{script}
start({data});
</script>
</body>
</html>
"#,
        title = document.title
    )
}
