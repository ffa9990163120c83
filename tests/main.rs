//! Tests from the outside: the real binary, and the public library.

mod bridges;
mod budget;
mod commands;
mod culverts;
mod custom;
mod footings;
mod messages;
mod published;
mod review;
mod sizing;
mod slopes;
mod support;
mod tables;
mod wall_sites;
mod walls;
mod watch;
