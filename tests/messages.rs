//! Each project in `tests/wrong/` is refused with the message that stands beside it. To add a case, add a file and run
//! the tests with `ANEJO_BLESS=1`; then read the message as a user would.

use crate::support::{Scratch, files_under, outcome, repository};

#[test]
fn wrong_projects_get_their_messages() {
    let folder = repository("tests/wrong");
    let projects = files_under(&folder, ".toml");
    assert!(!projects.is_empty());
    for project in projects {
        let name = project.file_name().unwrap().to_str().unwrap();
        let refused = outcome(Scratch::new().command(&["check", name]).current_dir(&folder));
        assert_eq!((refused.status, refused.stdout.as_str()), (2, ""), "{name}");
        let expected = project.with_extension("stderr");
        if std::env::var_os("ANEJO_BLESS").is_some() {
            std::fs::write(&expected, &refused.stderr).unwrap();
        }
        assert_eq!(refused.stderr, std::fs::read_to_string(expected).unwrap(), "{name}");
    }
}
