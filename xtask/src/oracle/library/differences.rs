//! The manual's table of deliberate differences from the compilers.

use super::{Finding, Kind};
use crate::oracle::compiler::Compiler;
use anyhow::{Context, Result, bail, ensure};

const HEADING: &str = "## Deliberate differences";

pub(super) struct Differences<'a>(Vec<Row<'a>>);

struct Row<'a> {
    compilers: &'a str,
    kind: Kind,
    modules: Vec<Pattern<'a>>,
    /// Empty when the row is about whole modules.
    members: Vec<Pattern<'a>>,
}

/// A name in which one `*` stands for any text.
struct Pattern<'a> {
    text: &'a str,
    used: bool,
}

impl<'a> Differences<'a> {
    pub(super) fn parse(manual: &'a str) -> Result<Self> {
        let (_, section) = manual.split_once(HEADING).context("the table has no heading")?;
        let table = section.lines().skip_while(|line| !line.starts_with('|'));
        let rows = table.take_while(|line| line.starts_with('|')).skip(2);
        rows.map(Row::parse).collect::<Result<_>>().map(Self)
    }

    pub(super) fn explain(&mut self, compiler: Compiler, finding: &Finding) -> bool {
        self.0.iter_mut().any(|row| row.explain(compiler, finding))
    }

    /// The names in the table that have explained nothing.
    pub(super) fn unused(&self) -> impl Iterator<Item = String> {
        self.0.iter().flat_map(|row| {
            let unused = row.modules.iter().chain(&row.members).filter(|pattern| !pattern.used);
            unused
                .map(|pattern| format!("{}: {}: {}", row.compilers, row.kind.label(), pattern.text))
        })
    }
}

impl<'a> Row<'a> {
    fn parse(line: &'a str) -> Result<Self> {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let ["", compilers, kind, modules, members, reason, ""] = cells[..] else {
            bail!("this row does not have five cells: {line}");
        };
        ensure!(!reason.is_empty(), "this row gives no reason: {line}");
        let kind = Kind::ALL
            .into_iter()
            .find(|known| known.label() == kind)
            .with_context(|| format!("`{kind}` is not a kind of difference"))?;
        let patterns = |cell: &'a str| {
            cell.split('`').skip(1).step_by(2).map(|text| Pattern { text, used: false }).collect()
        };
        Ok(Self { compilers, kind, modules: patterns(modules), members: patterns(members) })
    }

    fn explain(&mut self, compiler: Compiler, finding: &Finding) -> bool {
        if self.kind != finding.kind
            || !self.compilers.contains(compiler.name())
            || self.members.is_empty() != finding.member.is_empty()
        {
            return false;
        }
        let Some(module) = self.modules.iter_mut().find(|pattern| pattern.matches(&finding.module))
        else {
            return false;
        };
        if !finding.member.is_empty() {
            match self.members.iter_mut().find(|pattern| pattern.matches(&finding.member)) {
                Some(member) => member.used = true,
                None => return false,
            }
        }
        module.used = true;
        true
    }
}

impl Pattern<'_> {
    fn matches(&self, name: &str) -> bool {
        match self.text.split_once('*') {
            Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
            None => self.text == name,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TABLE: &str = "## Deliberate differences\n\n| a | b | c | d | e |\n|-|-|-|-|-|\n\
        | SML/NJ | only in smelt | `*Map` `Gone` | `first` | Newer |\n";

    #[test]
    fn a_row_explains_only_what_it_names() {
        let mut differences = Differences::parse(TABLE).unwrap();
        let mut check = |compiler, kind, module: &str, member: &str, expected| {
            let finding =
                Finding { module: module.into(), member: member.into(), kind, detail: "".into() };
            assert_eq!(differences.explain(compiler, &finding), expected, "{finding:?}");
        };
        check(Compiler::Smlnj, Kind::OnlySmelt, "IntMap", "first", true);
        check(Compiler::PolyMl, Kind::OnlySmelt, "IntMap", "first", false);
        check(Compiler::Smlnj, Kind::Type, "IntMap", "first", false);
        check(Compiler::Smlnj, Kind::OnlySmelt, "IntSet", "first", false);
        check(Compiler::Smlnj, Kind::OnlySmelt, "IntMap", "last", false);
        check(Compiler::Smlnj, Kind::OnlySmelt, "IntMap", "", false);
        assert_eq!(differences.unused().collect::<Vec<_>>(), ["SML/NJ: only in smelt: Gone"]);
    }
}
