//! Reads the command line, with clap's help and errors in Spanish.

use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, CommandFactory, FromArgMatches};

use super::args::{Cli, Command};
use crate::Error;
use crate::diagnostic::Problem;

fn in_usage(argument: &Arg) -> String {
    let name = argument.get_value_names().and_then(<[_]>::first).map(ToString::to_string).unwrap_or_default();
    match (argument.get_short(), argument.get_action()) {
        (Some(flag), _) => format!(" -{flag} {name}"),
        (None, ArgAction::Append) => format!(" {name}…"),
        (None, _) if argument.is_required_set() => format!(" {name}"),
        (None, _) => format!(" [{name}]"),
    }
}

fn in_spanish(command: clap::Command) -> clap::Command {
    let help = Arg::new("help").short('h').long("help").action(ArgAction::Help).help("Muestra esta ayuda");
    let name = command.get_name().to_owned();
    let needed = command.get_arguments().filter(|argument| argument.is_positional() || argument.is_required_set());
    let positionals: String = needed.map(in_usage).collect();
    let usage = match command.has_subcommands() {
        true => format!("{name} ORDEN …"),
        false => format!("anejo {name}{positionals} [OPCIONES]"),
    };
    let command = command.disable_help_flag(true).arg(help).mut_args(|argument| {
        let heading = if argument.is_positional() { "Argumentos" } else { "Opciones" };
        let order = argument.get_index().unwrap_or(argument.get_display_order());
        argument.display_order(order).help_heading(heading).hide_possible_values(true).hide_default_value(true)
    });
    command
        .override_usage(usage)
        .subcommand_help_heading("Órdenes")
        .help_template("{about}\n\nUso: {usage}\n\n{all-args}{after-help}")
}

pub fn command() -> clap::Command {
    let version = Arg::new("version").short('V').long("version").action(ArgAction::Version).help("Muestra la versión");
    in_spanish(Cli::command().arg(version)).mut_subcommands(in_spanish)
}

pub fn parse(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Command, Error> {
    match command().try_get_matches_from(arguments).and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => Ok(cli.command),
        Err(error) if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) => {
            Ok(Command::Help(error.to_string()))
        }
        Err(error) => Err(retell(&error).into()),
    }
}

fn retell(error: &clap::Error) -> Problem {
    let context = |kind| error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty());
    let argument = context(ContextKind::InvalidArg).unwrap_or_default();
    let cause = match (error.kind(), context(ContextKind::InvalidValue)) {
        (ErrorKind::InvalidSubcommand, _) => {
            format!("orden desconocida: «{}»", context(ContextKind::InvalidSubcommand).unwrap_or_default())
        }
        (ErrorKind::MissingSubcommand | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand, _) => {
            let command = command();
            format!(
                "falta la orden: {}",
                command.get_subcommands().map(clap::Command::get_name).collect::<Vec<_>>().join(", ")
            )
        }
        (ErrorKind::UnknownArgument, _) => format!("no se esperaba «{argument}»"),
        (ErrorKind::MissingRequiredArgument, _) => format!("falta {argument}"),
        (ErrorKind::ArgumentConflict, _) => {
            format!("{argument} está repetida, o no se puede usar con otra de las opciones")
        }
        (_, Some(value)) => format!("«{value}» no es un valor válido para {argument}"),
        (ErrorKind::InvalidValue, None) => format!("falta el valor de {argument}"),
        _ => "la orden está mal escrita".to_owned(),
    };
    let suggestion = context(ContextKind::SuggestedSubcommand)
        .or_else(|| context(ContextKind::SuggestedArg))
        .map(|name| format!("¿quería decir «{name}»?"));
    let valid = context(ContextKind::ValidValue).map(|values| format!("se admite: {values}"));
    Problem::new(cause, suggestion.or(valid).unwrap_or_else(|| "consulte anejo --help".to_owned()))
}
