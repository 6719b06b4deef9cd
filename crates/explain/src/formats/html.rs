//! One page that needs nothing else. Its script builds every element from the document's JSON, so
//! no text of the program is ever read as markup.

use super::{json, remarks, verdict};
use crate::{Document, View};

const STEPPER: &str = r#"<p id="legend"></p>
<pre id="source" aria-label="Source"></pre>
<nav aria-label="Steps">
<button id="previous" title="Left arrow">‹ Back</button>
<button id="next" title="Right arrow">Next ›</button>
<input id="slider" type="range" min="0" aria-label="Step">
<span id="count"></span>
</nav>
<div id="options">
<button id="stuck" title="s" hidden>Go to the stuck step</button>
<label id="skipping" title="u" hidden><input id="skip" type="checkbox"> Skip unification steps</label>
</div>
<p id="note" aria-live="polite"></p>
<p id="meaning" hidden></p>
<main id="state"></main>
<footer id="outcome"></footer>"#;

const FACTS: &str = r#"<div id="facts"></div>
<pre id="source" aria-label="Source"></pre>"#;

/// The page has exactly one `<style>` and one `<script>`, to which a host can add its nonce.
pub(super) fn render(document: &Document) -> String {
    let title = document.title.as_str();
    let (heading, body, own_style, own_script) = match document.view {
        View::Why => ("", FACTS, include_str!("why.css"), include_str!("why.js")),
        _ => (title, STEPPER, "", include_str!("stepper.js")),
    };
    let (style, script) = (include_str!("stepper.css"), include_str!("page.js"));
    let views =
        View::ALL.map(|view| serde_json::json!({"name": view.name(), "label": view.label(), "title": view.title()}));
    let ending = serde_json::json!({
        "verdict": verdict(document),
        "remarks": remarks(document),
        "heading": super::heading(document),
        "views": views,
    });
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
{style}{own_style}</style>
</head>
<body>
<h1 id="heading">{heading}</h1>
{body}
<nav id="views" aria-label="Views" hidden></nav>
<script>
{script}
{own_script}
start({data});
</script>
</body>
</html>
"#
    )
}
