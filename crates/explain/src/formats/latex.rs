//! A LaTeX document that needs only `amsmath` and `geometry`.

use super::{remarks, verdict};
use crate::{Document, Line, Step, View};
use std::collections::VecDeque;

/// How many characters fit across the page, and how many rules down it.
const TREE_WIDTH: usize = 140;
const TREE_HEIGHT: usize = 14;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\newcommand{\infer}[3]{\dfrac{#2}{#3}\raisebox{-0.3ex}{\,\scriptsize #1}}
\newcommand{\code}[1]{\mbox{\small\ttfamily #1}}
\begin{document}
\raggedright
";

pub(super) fn render(document: &Document) -> String {
    if document.view == View::Why {
        return facts(document);
    }
    let mut out = format!(
        "{PREAMBLE}\\section*{{{}}}\n{}\n\n",
        prose(&document.title),
        prose(&document.legend)
    );
    match document.tree.len().checked_sub(1) {
        Some(root) => out += &trees(document, root),
        None => out.extend(document.steps.iter().enumerate().map(step)),
    }
    out.extend(
        document
            .environments
            .iter()
            .map(|environment| format!("where {{\\small\\ttfamily {}}}\n\n", line(environment))),
    );
    out += &format!("\\medskip\\textbf{{{}:}}\n", verdict(document));
    let show = |line: &String| {
        if document.outcome.typed { format!("\\texttt{{{}}}", code(line)) } else { prose(line) }
    };
    out.extend(
        document
            .outcome
            .lines
            .iter()
            .map(show)
            .chain(remarks(document).iter().map(|remark| prose(remark)))
            .map(|paragraph| paragraph + "\n\n"),
    );
    out + "\\end{document}\n"
}

/// The `why` view: its heading, then each fact with its place in the margin.
fn facts(document: &Document) -> String {
    let sentence = |line: &Line| -> String {
        let piece = |piece: &crate::Piece| {
            if piece.is_type {
                format!("\\texttt{{{}}}", code(&piece.text))
            } else {
                prose(&piece.text)
            }
        };
        line.iter().map(piece).collect::<Vec<_>>().join("%\n").replace("%\n ", "%\n\\ ")
    };
    let mut out =
        format!("{PREAMBLE}{{\\Large {}}}\\medskip\n\n", sentence(&super::heading(document)));
    for step in &document.steps {
        let mut lines = step.panels.iter().flat_map(|panel| &panel.lines).map(sentence);
        let (fact, at) = (lines.next().unwrap_or_default(), step.range.start);
        out.extend(lines.map(|chain| format!("\\medskip\\textbf{{{chain}}}\n\n")));
        out += &format!(
            "\\hangindent=4em\\makebox[4em][l]{{\\quad {}:{}}}{fact}\n\n",
            at.line, at.column
        );
    }
    out.extend(remarks(document).iter().map(|remark| prose(remark) + "\n\n"));
    out + "\\end{document}\n"
}

/// Text for a typewriter font, whose characters all stand at their ASCII places.
fn code(text: &str) -> String {
    // TeX reads a line at a time into a buffer of fixed size.
    let fold = |index: usize| if index % 200 == 199 { "%\n" } else { "" };
    text.chars()
        .enumerate()
        .map(|(index, character)| escape(character, true) + fold(index))
        .collect()
}

fn prose(text: &str) -> String {
    text.chars().map(|character| escape(character, false)).collect()
}

fn escape(character: char, is_code: bool) -> String {
    let math = match character {
        '⊢' => r"\vdash",
        '∀' => r"\forall",
        '⇒' => r"\Rightarrow",
        '⇐' => r"\Leftarrow",
        '∞' => r"\infty",
        '…' => r"\ldots",
        'Γ' => r"\Gamma",
        'τ' => r"\tau",
        'β' => r"\beta",
        ' ' if is_code => return "\\ ".into(),
        ' ' | '.' | ',' | ':' | ';' | '(' | ')' | '=' | '/' | '+' | '*' => return character.into(),
        '-' => return "-{}".into(),
        '<' | '>' | '|' | '[' | ']' if is_code => return character.into(),
        '\'' => return r"\texttt{\char13}".into(),
        _ if character.is_ascii_alphanumeric() => return character.into(),
        _ if character.is_ascii_graphic() => {
            return format!("\\texttt{{\\char{}}}", u32::from(character));
        }
        _ => return format!("\\textit{{U+{:04X}}}", u32::from(character)),
    };
    format!("\\ensuremath{{{math}}}")
}

fn line(line: &Line) -> String {
    let pieces = line
        .iter()
        .map(|piece| if piece.focus { underlined(&piece.text) } else { code(&piece.text) });
    pieces.collect()
}

/// Word by word, so that the line can still break.
fn underlined(text: &str) -> String {
    let words = text.split_inclusive(' ').map(|word| {
        format!("\\underline{{\\smash{{{}}}\\vphantom{{(}}}}\\allowbreak%\n", code(word))
    });
    words.collect()
}

fn step((index, step): (usize, &Step)) -> String {
    let mut out = format!(
        "\\medskip\\textbf{{{}. {}}}\\quad {}\n\n",
        index + 1,
        prose(&step.rule),
        prose(&step.note)
    );
    for panel in &step.panels {
        for (row, it) in panel.lines.iter().enumerate() {
            let title = if row == 0 { panel.title } else { "" };
            out += &format!(
                "\\hangindent=8em\\makebox[8em][l]{{\\quad\\itshape {title}}}{{\\small\\ttfamily {}}}\n\n",
                line(it)
            );
        }
    }
    out
}

/// The derivation, with each part that does not fit named and set out below.
fn trees(document: &Document, root: usize) -> String {
    let (mut out, mut parts) =
        (String::new(), Parts { document, waiting: [(0, root)].into(), named: 0 });
    while let Some((number, index)) = parts.waiting.pop_front() {
        let name =
            if number == 0 { String::new() } else { format!("\\mathcal{{D}}_{{{number}}} = ") };
        out += &format!("\\[ {name}{} \\]\n\n", parts.tree(index, TREE_WIDTH, TREE_HEIGHT));
    }
    out
}

struct Parts<'a> {
    document: &'a Document,
    waiting: VecDeque<(usize, usize)>,
    named: usize,
}

impl Parts<'_> {
    /// The room for a rule's name, and for the gap before a premise.
    const MARGIN: usize = 6;

    fn own_width(&self, index: usize) -> usize {
        self.document.tree[index].conclusion.iter().map(|piece| piece.text.chars().count()).sum()
    }

    fn width(&self, index: usize) -> usize {
        let premises =
            self.document.tree[index].premises.iter().map(|premise| self.width(*premise)).sum();
        self.own_width(index).max(premises) + Self::MARGIN
    }

    fn tree(&mut self, index: usize, width: usize, height: usize) -> String {
        let judgment = &self.document.tree[index];
        let (mut room, mut premises) = (width.saturating_sub(Self::MARGIN), Vec::new());
        for (position, premise) in judgment.premises.iter().copied().enumerate() {
            let later = judgment.premises.len() - position - 1;
            let available = room.saturating_sub(later * Self::MARGIN);
            let needed = if later == 0 {
                self.own_width(premise) + Self::MARGIN
            } else {
                self.width(premise)
            };
            if height > 1 && needed <= available {
                room -= needed;
                premises.push(self.tree(premise, available, height - 1));
            } else {
                room = room.saturating_sub(Self::MARGIN);
                self.named += 1;
                self.waiting.push_back((self.named, premise));
                premises.push(format!("\\mathcal{{D}}_{{{}}}", self.named));
            }
        }
        let rule = prose(&judgment.rule) + if judgment.stuck { " \\textbf{stuck}" } else { "" };
        let premises = stacked(
            premises.chunks(TREE_WIDTH / Self::MARGIN).map(|row| row.join("\n\\quad ")).collect(),
        );
        format!("\\infer{{{rule}}}{{{premises}}}{{{}}}", conclusion(&judgment.conclusion))
    }
}

/// A judgment, on several lines if it is wider than the page.
fn conclusion(line: &Line) -> String {
    let characters: Vec<_> = line.iter().flat_map(|piece| piece.text.chars()).collect();
    stacked(
        characters
            .chunks(TREE_WIDTH)
            .map(|row| format!("\\code{{{}}}", code(&String::from_iter(row))))
            .collect(),
    )
}

fn stacked(rows: Vec<String>) -> String {
    if rows.len() <= 1 {
        rows.concat()
    } else {
        format!("\\begin{{gathered}}{}\\end{{gathered}}", rows.join("\\\\\n"))
    }
}
