//! Tests from the outside: the real binary, and the public library.

mod commands;
mod culverts;
mod messages;
mod published;
mod support;
mod walls;
