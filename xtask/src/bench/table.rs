//! Figures as Markdown tables.

use std::collections::HashSet;

/// A name, a unit and a value.
pub(super) type Measures = Vec<(&'static str, &'static str, f64)>;

/// The unit of a time that is given as a part of another.
pub(super) const SHARE: &str = "share";

/// A column for each subject, and a row for each name that any of them has.
pub(super) fn print(title: &str, columns: &[(&str, &Measures)]) {
    print_rows(title, columns, false);
}

/// With a last column that divides the second by the first.
pub(super) fn compare(title: &str, first: (&str, &Measures), second: Option<(&str, &Measures)>) {
    let columns: Vec<_> = [first].into_iter().chain(second).collect();
    print_rows(title, &columns, second.is_some());
}

fn print_rows(title: &str, columns: &[(&str, &Measures)], has_ratio: bool) {
    let mut headings: Vec<_> = columns.iter().map(|(heading, _)| *heading).collect();
    if has_ratio {
        headings.push("Ratio");
    }
    println!("\n| {title} | {} |\n|---|{}", headings.join(" | "), "--:|".repeat(headings.len()));
    let rows = columns.iter().flat_map(|(_, measures)| measures.iter());
    let mut seen = HashSet::new();
    for &(name, unit, _) in rows.filter(|(name, ..)| seen.insert(*name)) {
        let find = |(_, measures): &(&str, &Measures)| {
            measures.iter().find(|(own, ..)| *own == name).map(|(_, unit, value)| (*value, *unit))
        };
        let found: Vec<_> = columns.iter().map(find).collect();
        let values: Vec<_> = found.iter().map(|own| own.map(|(value, _)| value)).collect();
        let text = |(value, unit)| cell(Some(value), unit);
        let mut cells: Vec<_> = found.iter().map(|own| own.map(text).unwrap_or_default()).collect();
        if let ([first, second], true) = (&values[..], has_ratio) {
            let ratio = first.zip(*second).map(|(first, second)| second / first);
            // A figure without a unit is a ratio or a count already.
            cells.push(cell(ratio.filter(|_| !unit.is_empty()), ""));
        }
        println!("| {name} | {} |", cells.join(" | "));
    }
}

pub(super) fn cell(value: Option<f64>, unit: &str) -> String {
    let Some(value) = value else { return String::new() };
    if unit == SHARE {
        return format!("{value:.3}");
    }
    let is_count = unit.is_empty() && value.fract() == 0.0;
    let decimals =
        if is_count { 0 } else { usize::from(value < 100.0) + usize::from(value < 10.0) };
    format!("{value:.decimals$} {unit}").trim_end().to_owned()
}
