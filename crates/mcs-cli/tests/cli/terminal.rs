//! The progress bar and Ctrl-C, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use super::*;

/// What is shown, and the terminal to write to.
fn open_terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = File::from(openpt(flags).unwrap());
    unlockpt(&screen).unwrap();
    let terminal = ioctl_tiocgptpeer(&screen, flags).unwrap();
    (screen, terminal.into())
}

#[test]
fn the_bar_leaves_room_for_the_echo_of_ctrl_c_and_is_erased() {
    const DEFAULT_WIDTH: usize = 80;
    let (mut screen, terminal) = open_terminal();
    let folder = Folder::new().with("a.fa", random_fasta(2, 100_000));
    let mut command = folder.command("count --threads 1 a.fa", &[]);
    let mut child = command
        .env("TERM", "xterm")
        .stderr(terminal)
        .spawn()
        .unwrap();
    drop(command);
    let mut shown = vec![0];
    screen.read_exact(&mut shown).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    // A terminal that has been closed ends in an error.
    let _ = screen.read_to_end(&mut shown);
    let shown = String::from_utf8(shown).unwrap();
    assert!(
        shown.contains("%, about") && shown.ends_with("\r\x1b[2K"),
        "{shown:?}"
    );
    assert!(
        shown
            .split('\r')
            .all(|line| console::measure_text_width(line) + "^C".len() < DEFAULT_WIDTH),
        "{shown:?}"
    );
}

#[test]
fn a_list_on_a_terminal_stops_after_a_hundred_results() {
    let (mut screen, terminal) = open_terminal();
    let folder = Folder::new();
    let run = Run::of(
        folder
            .command("list -s abcdefghijklmnop badcfehgjilknmpo", &[])
            .stdout(terminal)
            .output()
            .unwrap(),
    );
    let mut shown = Vec::new();
    let _ = screen.read_to_end(&mut shown);
    assert_eq!(String::from_utf8(shown).unwrap().lines().count(), 100);
    run.says(0, &["stopped after 100 results"]);
}
