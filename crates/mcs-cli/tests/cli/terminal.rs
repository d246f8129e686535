//! The progress bar and Ctrl-C, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use super::*;

#[test]
fn the_bar_leaves_room_for_the_echo_of_ctrl_c_and_is_erased() {
    const DEFAULT_WIDTH: usize = 80;
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let mut screen = File::from(openpt(flags).unwrap());
    unlockpt(&screen).unwrap();
    let folder = Folder::new().with("a.fa", random_fasta(2, 100_000));
    let mut command = folder.command("count --threads 1 a.fa", &[]);
    let mut child = command
        .env("TERM", "xterm")
        .stderr(ioctl_tiocgptpeer(&screen, flags).unwrap())
        .spawn()
        .unwrap();
    drop(command);
    let mut shown = vec![0];
    screen.read_exact(&mut shown).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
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
