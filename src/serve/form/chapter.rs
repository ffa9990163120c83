//! A new chapter starts as its kind's starter, with the soils that this names and the project lacks.

use super::lines::{after_subtree, inserted, statements};
use super::written::{Step, Written, children, dotted};
use crate::chapters::KINDS;
use crate::ground::soil;

/// `None` unless `path` is that of a chapter whose starter has one.
pub fn added(project: &Written, path: &[Step]) -> Option<String> {
    let [Step::Name(kind), _] = path else { return None };
    let starter = Written::of(KINDS.iter().find(|known| known.key.name == kind)?.starter)?;
    let model = children(starter.root().get(kind)?).into_iter().next()?;
    let start = statements(starter.text, None, model.item, true).first()?.start;
    let header = |path: &[Step]| format!("[{}", dotted(path));
    let chapter = starter.text[start..].replace(&header(&[path[0].clone(), model.step]), &header(path));

    let own = project.root().get(soil::KEY.name);
    let soils = starter.root().get(soil::KEY.name).map(children).unwrap_or_default();
    let lacking = soils.into_iter().filter(|soil| own.and_then(|own| soil.step.taken_from(own)).is_none());
    let lines =
        |soil| statements(starter.text, None, soil, true).into_iter().map(|lines| &starter.text[lines]).collect();
    let soils = lacking.map(|soil| lines(soil.item)).collect::<Vec<String>>().join("\n");
    let text = match soils.is_empty() {
        true => project.text.to_owned(),
        false => after_subtree(project, own.unwrap_or(project.root()), &soils),
    };
    Some(inserted(
        &text,
        text.len(),
        &format!("\n# Los datos de este capítulo son de ejemplo: ponga los suyos.\n{chapter}"),
    ))
}
