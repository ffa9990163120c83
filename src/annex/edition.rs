//! Which issue of an annex is wanted.

use crate::Project;
use crate::results::Version;

/// How an annex is to be issued.
#[derive(Clone, Copy, Default)]
pub struct Edition<'a> {
    /// The project and its results. Without them the file is PDF/A-2b.
    pub has_attachments: bool,
    /// The version whose differences are marked.
    pub since: Option<&'a Version>,
    /// Its figures can be traced back to their results. The pages are the same.
    pub is_traced: bool,
}

impl Edition<'_> {
    /// What `build` writes when it is given no option.
    pub const USUAL: Self = Self { has_attachments: true, since: None, is_traced: false };
}

/// The name of the attached results.
pub fn results_name(project: &Project) -> String {
    let mut name = "resultados.json".to_owned();
    while project.files.contents().contains_key(&name) {
        name.insert(0, '_');
    }
    name
}
