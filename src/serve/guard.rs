//! Who may ask. Any site that the browser shows can send requests to this machine, and so can its other users.

use super::http::{Head, Refusal};
use crate::diagnostic::Problem;
use crate::input::files::sha256;

pub struct Guard {
    port: u16,
    /// It reaches the page in the address's fragment, which no browser sends. A cookie would go to every port.
    token: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, Problem> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| {
            Problem::new(format!("el sistema no da números al azar ({error})"), "use anejo watch en su lugar")
        })?;
        Ok(Self { port, token: format!("{:032x}", u128::from_le_bytes(bytes)) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/#{}", self.port, self.token)
    }

    /// Refuses another site, and another name that has been made to point here.
    pub fn admit(&self, head: &Head) -> Result<(), Refusal> {
        let host = head.header("host")?.unwrap_or_default();
        let is_ours = ["127.0.0.1", "localhost"].iter().any(|name| host == format!("{name}:{}", self.port));
        let is_from_here = head.header("origin")?.is_none_or(|origin| origin.strip_prefix("http://") == Some(host));
        if is_ours && is_from_here { Ok(()) } else { Err(Refusal::Foreign) }
    }

    pub fn recognise(&self, head: &Head) -> Result<(), Refusal> {
        let shown = head.header("x-anejo")?.unwrap_or_default();
        // The time that two hashes take to differ says nothing of the token.
        if sha256([shown]) == sha256([&self.token]) { Ok(()) } else { Err(Refusal::Foreign) }
    }
}
