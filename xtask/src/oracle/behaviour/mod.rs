//! Each function of the interpreter's library against a real compiler's, on arguments made from its type.

mod calls;

use super::{compiler::Compiler, interpreted};
use anyhow::{Context, Result, ensure};
use calls::Calls;
use smelt_ide::{Unsupervised, Workspace};
use smelt_types::{Key, Namespace};

const PRELUDE: &str = include_str!("prelude.sml");

/// `Word` has another width in each compiler, and is `Word32` here.
const BASIS: &str = "General Option Bool List ListPair Int IntInf Word8 Word32 Real Math Char String \
    Substring StringCvt Byte Vector VectorSlice Array ArraySlice CharVector CharVectorSlice CharArray \
    CharArraySlice Word8Vector Word8VectorSlice Word8Array Word8ArraySlice Array2 Time TextIO";
const SMLNJ_LIBRARY: &str = "IntRedBlackMap IntRedBlackSet ListMergeSort";

/// What is not compared, and why.
const LEFT_OUT: [(&str, &str); 4] = [
    ("maxLen maxSize", "each implementation has its own"),
    ("exnMessage", "the wording is each implementation's own"),
    ("unfoldl unfoldr", "they do not end on the samples"),
    ("now print stdIn openIn openOut openAppend", "the command's tests have the world outside"),
];

/// Known differences: the start of a path, a text in the call or in the compiler's answer, and why.
const DIFFERENCES: [(&str, &str, &str); 19] = [
    ("Word8.toLarge", "7FFFFFFFFFFFFF", "Poly/ML leaves the highest bit out of the sign"),
    ("Word", "\"0w17\"", "the Basis has no prefix `0w` in hexadecimal"),
    ("Real.rem", "1 = (~0.0)", "the Basis keeps the sign of the dividend"),
    ("Real.rem", "(1E", "Poly/ML's remainder is not exact"),
    ("Real.rem", "(0.00012)", "likewise"),
    ("Real.rem", "1 = (Real.posInf)", "the Basis gives no number"),
    ("Real.realRound", "~0.0", "Poly/ML loses the sign of zero"),
    ("Real.fromManExp", "461168601842738790", "Poly/ML wraps a large exponent"),
    ("Real.nextAfter", "Inf), 2", "the Basis leaves an infinity as it is"),
    ("Real", "\"inf\"", "the Basis reads infinities"),
    ("Array2", "{1 = (0), 2", "Poly/ML cannot fold an array without rows"),
    ("Array2.fromList", "= []", "likewise"),
    ("Time", "raise Time", "the range of times is each implementation's own"),
    ("Time.to", "~2999600", "the Basis rounds toward zero"),
    ("Time.fromNanoseconds", "(~", "Poly/ML has only microseconds"),
    ("Time.fromReal", "1E~7", "likewise"),
    ("Time.fromReal", "Inf)", "the Basis raises `Time`"),
    ("Time.fromReal", "0.0 / 0.0", "likewise"),
    ("Time.fmt", "a0 = (~", "the Basis raises `Size`"),
];

pub(super) fn run() -> Result<usize> {
    let mut workspace = Workspace::new(&[], "".as_ref());
    Ok(compare(&mut workspace, Compiler::PolyMl, BASIS)?
        + compare(&mut workspace, Compiler::Smlnj, SMLNJ_LIBRARY)?)
}

fn compare(workspace: &mut Workspace, compiler: Compiler, structures: &str) -> Result<usize> {
    let file = workspace.untitled("program");
    workspace.open(file, "");
    let bundled = workspace
        .analyze(file, &Unsupervised)
        .ok()
        .context("the work was cancelled")?
        .script()
        .bundled;
    let (mut members, mut left_out) = (Vec::new(), Vec::new());
    for structure in structures.split_whitespace() {
        let entry = bundled(Key::new(Namespace::Structure, structure.into()))
            .context(structure.to_owned())?;
        for (key, member) in entry.structure().context(structure.to_owned())?.entries() {
            let Some(value) = member.value().filter(|_| !member.is_constructor()) else { continue };
            let path = format!("{structure}.{}", key.name);
            let mut names = LEFT_OUT.iter().flat_map(|(names, _)| names.split(' '));
            let may_differ = names.any(|name| name == key.name);
            match Calls::of(&path, &value.scheme.body).filter(|_| !may_differ) {
                Some(calls) => members.push((path, calls)),
                None => left_out.push(path),
            }
        }
    }
    let pieces: Vec<_> =
        [PRELUDE].into_iter().chain(members.iter().map(|(_, calls)| &*calls.program)).collect();
    let outcomes = compiler.load(&pieces)?;
    let (mut compared, mut disagreements) = (0, 0);
    for ((path, calls), outcome) in members.iter().zip(&outcomes[1..]) {
        let (reports, output) =
            interpreted::run(workspace, &format!("{PRELUDE};\n{}", calls.program))?;
        if let Some(stop) = reports.iter().find_map(|report| report.stop.as_ref()) {
            println!("{path}: {}", stop.cause);
            disagreements += 1;
        } else if outcome.accepted {
            compared += 1;
            let [ours, theirs] = [&output, &outcome.output].map(|text| answers(text));
            ensure!([ours.len(), theirs.len()] == [calls.texts.len(); 2], "{path} lacks answers");
            for ((call, ours), theirs) in calls.texts.iter().zip(ours).zip(theirs) {
                let is_known = DIFFERENCES.iter().any(|(start, text, _)| {
                    path.starts_with(start) && (call.contains(text) || theirs.contains(text))
                });
                if ours != theirs && !is_known {
                    println!("{call}\n  smelt: {ours}\n  {}: {theirs}", compiler.name());
                    disagreements += 1;
                }
            }
        } else {
            left_out.push(path.clone());
        }
    }
    ensure!(
        compared > left_out.len(),
        "{} took few of the calls:\n{}",
        compiler.name(),
        outcomes[0].output.clone() + &outcomes[1].output
    );
    println!(
        "{}: {compared} values of the interpreter's library compared; not these, which it lacks or which cannot be: {}",
        compiler.name(),
        left_out.join(" ")
    );
    Ok(disagreements)
}

fn answers(output: &str) -> Vec<&str> {
    output.lines().filter_map(|line| line.split_once("@=").map(|(_, answer)| answer)).collect()
}
