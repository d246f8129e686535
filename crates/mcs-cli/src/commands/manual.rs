//! `mcs completions` and `mcs man`, both made from the definitions of the arguments.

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

/// One page for all: the program, the options that the commands share, and then each command's own.
pub(super) fn man_page() -> Outcome {
    let (program, mut page) = (Cli::command(), Vec::new());
    let mut render = || -> std::io::Result<()> {
        let man = Man::new(program.clone());
        man.render_title(&mut page)?;
        man.render_name_section(&mut page)?;
        man.render_synopsis_section(&mut page)?;
        man.render_description_section(&mut page)?;
        let is_shared = |arg: &&clap::Arg| arg.get_help_heading() == Some("Input");
        for command in program.get_subcommands() {
            let own = command.get_arguments().filter(|arg| !is_shared(arg));
            options(
                &mut page,
                &format!("mcs {}", command.get_name()),
                command.get_about().map(ToString::to_string),
                own,
            )?;
        }
        let shared = program
            .get_subcommands()
            .take(1)
            .flat_map(clap::Command::get_arguments)
            .filter(is_shared);
        options(&mut page, "INPUT", None, shared)?;
        options(&mut page, "GENERAL OPTIONS", None, program.get_arguments())?;
        page.extend(
            format!(
                ".SH EXAMPLES\n.nf\n{}\n.fi\n",
                crate::EXAMPLES
                    .replace("Examples:\n", "")
                    .replace('-', "\\-")
            )
            .bytes(),
        );
        Ok(())
    };
    render().map_err(|error| Failure::Bad(error.to_string()))?;
    print(&page)
}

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
    page.extend(
        format!(
            ".SH \"{heading}\"\n{}{body}",
            about.map_or(String::new(), |about| about + ".\n")
        )
        .bytes(),
    );
    Ok(())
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
