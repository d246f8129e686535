//! `mcs completions` and `mcs man`, both made from the definitions of the arguments.

use std::io::Write;

use clap::CommandFactory;
use clap_mangen::Man;

use crate::Cli;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::output::Output;

pub(super) fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "mcs", &mut script);
    print(&script)
}

/// One page for all: the program, each command's own options, and then those that they share.
pub(super) fn man_page() -> Outcome {
    let mut page = Vec::new();
    write_man_page(&mut page).map_err(|error| Failure::Bad(error.to_string()))?;
    print(&page)
}

fn write_man_page(page: &mut Vec<u8>) -> std::io::Result<()> {
    let program = Cli::command();
    let man = Man::new(program.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_description_section(page)?;

    let is_shared = |arg: &&clap::Arg| arg.get_help_heading() == Some("Input");
    for command in program.get_subcommands() {
        let heading = format!("mcs {}", command.get_name());
        let about = command.get_about().map(ToString::to_string);
        let own = command.get_arguments().filter(|arg| !is_shared(arg));
        options(page, &heading, about, own)?;
    }
    let any_command = program.get_subcommands().take(1);
    let shared = any_command
        .flat_map(clap::Command::get_arguments)
        .filter(is_shared);
    options(page, "INPUT", None, shared)?;
    options(page, "GENERAL OPTIONS", None, program.get_arguments())?;

    let examples = crate::EXAMPLES
        .trim_start_matches("Examples:\n")
        .replace('-', "\\-");
    writeln!(page, ".SH EXAMPLES\n.nf\n{examples}\n.fi")
}

/// One section. clap_mangen has only one heading for options, so its body is put under ours.
fn options<'a>(
    page: &mut Vec<u8>,
    heading: &str,
    about: Option<String>,
    args: impl Iterator<Item = &'a clap::Arg>,
) -> std::io::Result<()> {
    let args = args.map(|arg| arg.clone().help_heading(None));
    let command = args.fold(
        clap::Command::new("mcs").disable_help_flag(true),
        |command, arg| command.arg(bare(&arg)),
    );
    let mut section = Vec::new();
    Man::new(command).render_options_section(&mut section)?;
    let section = String::from_utf8_lossy(&section);
    let body = section
        .split_once(".SH OPTIONS\n")
        .map_or("", |(_, body)| body);
    let about = about.map_or(String::new(), |about| about + ".\n");
    write!(page, ".SH \"{heading}\"\n{about}{body}")
}

/// What a reader needs of an argument, without its ties to others that may be in another section.
fn bare(arg: &clap::Arg) -> clap::Arg {
    let mut bare = clap::Arg::new(arg.get_id())
        .action(arg.get_action().clone())
        .short(arg.get_short());
    bare = bare.help(arg.get_help().cloned().unwrap_or_default());
    if let Some(long) = arg.get_long() {
        bare = bare.long(long.to_owned());
    }
    if arg.get_action().takes_values() {
        bare = bare
            .value_parser(arg.get_value_parser().clone())
            .value_names(arg.get_value_names().unwrap_or_default());
        bare = bare.default_values(arg.get_default_values());
    }
    bare
}

fn print(text: &[u8]) -> Outcome {
    let mut output = Output::standard(&Console::new(true));
    output.write(text)?;
    output.flush()
}
