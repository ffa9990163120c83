//! What the server remembers between questions, only to answer sooner.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use serde::Deserialize;

use super::folder::Folder;
use crate::annex::{Preview, Typesetter};
use crate::input::files::Watched;
use crate::lock::locked;
use crate::{Error, Project};

/// A page may still be asked for while the next annex is laid out.
const PREVIEWS_KEPT: usize = 2;

/// A project as the browser has it, saved or not.
#[derive(Clone, Deserialize, PartialEq)]
pub struct Draft {
    pub name: String,
    pub text: String,
}

struct Calculated {
    draft: Draft,
    watched: Watched,
    project: Result<Arc<Project>, Error>,
}

pub struct Studio {
    pub folder: Folder,
    last: Mutex<Option<Calculated>>,
    typesetter: Mutex<Typesetter>,
    previews: Mutex<VecDeque<Arc<Preview>>>,
}

impl Studio {
    pub fn new(folder: Folder) -> Self {
        Self { folder, last: Mutex::default(), typesetter: Mutex::default(), previews: Mutex::default() }
    }

    pub fn project(&self, draft: &Draft) -> Result<Arc<Project>, Error> {
        if let Some(last) =
            locked(&self.last).as_ref().filter(|last| last.draft == *draft && !last.watched.has_changed())
        {
            return last.project.clone();
        }
        let watched = Watched::default();
        let files = self.folder.files(&draft.name, &draft.text, &watched)?;
        let project = Project::from_files(files).map(Arc::new);
        *locked(&self.last) = Some(Calculated { draft: draft.clone(), watched, project: project.clone() });
        project
    }

    /// Whether a table, a picture or a template has been saved since the project was last calculated.
    pub fn are_files_stale(&self) -> bool {
        locked(&self.last).as_ref().is_some_and(|last| last.watched.has_changed())
    }

    pub fn preview(&self, project: &Project) -> Result<Arc<Preview>, Error> {
        let preview = Arc::new(project.preview(&mut locked(&self.typesetter))?);
        let mut previews = locked(&self.previews);
        previews.push_front(preview.clone());
        let kept = PREVIEWS_KEPT.min(previews.len());
        let old = previews.split_off(kept);
        // Freeing takes a while, and nobody need wait for it.
        rayon::spawn(move || {
            drop(old);
            Typesetter::forget_the_unused();
        });
        Ok(preview)
    }

    /// The newest that has a page with this key.
    pub fn preview_with(&self, key: &str) -> Option<Arc<Preview>> {
        locked(&self.previews).iter().find(|preview| preview.page(key).is_some()).cloned()
    }
}
