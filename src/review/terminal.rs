//! A comparison as text for a terminal.

use anstyle::{AnsiColor, Style};

use super::rows::{Review, Row};
use crate::calc::Verdict;
use crate::results::harmless;

/// The rows of each list that the short form shows: verdicts and data, and then checks and results by chapter.
const FIRST: usize = 20;
const BY_CHAPTER: usize = 5;

const HEADING: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();

fn coloured(verdict: Verdict) -> String {
    let colour = match verdict {
        Verdict::Holds => AnsiColor::Green,
        Verdict::Reserved => AnsiColor::Yellow,
        Verdict::Fails => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    format!("{style}{}{style:#}", verdict.words())
}

/// The `most` greatest rows, in their own order.
fn list(rows: &[Row], most: usize, noun: &str) -> String {
    let mut shown: Vec<_> = rows.iter().enumerate().collect();
    // What appears or goes would crowd out what moved.
    let rank = |row: &Row| if row.size.is_finite() { row.size } else { 0.0 };
    shown.sort_by(|a, b| rank(b.1).total_cmp(&rank(a.1)));
    shown.truncate(most);
    shown.sort_by_key(|(position, _)| *position);
    let lines = shown.into_iter().map(|(_, row)| {
        let percent = if row.percent.is_empty() { String::new() } else { format!(" ({})", row.percent) };
        let body = harmless(&format!("{}: {} → {}{percent}", row.subject, row.before, row.after));
        let verdict = row.holds.map(|holds| format!("  {}", coloured(Verdict::of(holds, false)))).unwrap_or_default();
        let causes =
            if row.causes.is_empty() { String::new() } else { format!("      por {}\n", harmless(&row.causes)) };
        format!("  {body}{verdict}  {FAINT}[{}]{FAINT:#}\n{causes}", harmless(&row.id))
    });
    let rest = (rows.len() > most).then(|| format!("  … y {} más entre {noun}; véalos con --all\n", rows.len() - most));
    lines.chain(rest).collect()
}

/// It holds colour codes, which the output stream drops unless it is a terminal.
pub fn summary(review: &Review, is_complete: bool) -> String {
    let [first, by_chapter] = if is_complete { [usize::MAX; 2] } else { [FIRST, BY_CHAPTER] };
    let heading = |title: &str| format!("\n{HEADING}{}{HEADING:#}\n", harmless(title));
    let [old, new] =
        [0, 1].map(|side| format!("{}, {}", harmless(&review.names[side]), coloured(review.verdicts[side])));
    let mut text = format!("Antes: {old}\nAhora: {new}\n");
    text.extend(review.doubt_of_programs().map(|doubt| harmless(&doubt) + "\n"));
    text += &heading("Veredictos que cambian");
    text += &if review.flipped.is_empty() { "  Ninguno.\n".to_owned() } else { list(&review.flipped, usize::MAX, "") };
    for (title, messages) in &review.reservations {
        text += &heading(title);
        text.extend(messages.iter().map(|[message, _]| format!("  {}\n", harmless(message))));
    }
    if !review.bars.is_empty() {
        text += &(heading("Armaduras que cambian") + &list(&review.bars, usize::MAX, ""));
    }
    text += &heading("Datos modificados");
    text += &if review.data.is_empty() { "  Ninguno.\n".to_owned() } else { list(&review.data, first, "los datos") };
    for (title, moved) in &review.chapters {
        for (rows, noun, what) in
            [(&moved.checks, "las comprobaciones", "comprobaciones"), (&moved.values, "los resultados", "resultados")]
        {
            if !rows.is_empty() {
                text += &(heading(&format!("{title}: {what}")) + &list(rows, by_chapter, noun));
            }
        }
    }
    if !review.new_warnings.is_empty() {
        text += &heading("Avisos nuevos");
        text.extend(review.new_warnings.iter().map(|[warning, _]| format!("  {}\n", harmless(warning))));
    }
    text
}
