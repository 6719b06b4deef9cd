//! An editor in a terminal of its own. Each method that looks for something waits until it is there.

use smelt_tests::command::Folder;
use std::{
    env, fs,
    process::Command,
    thread,
    time::{Duration, Instant},
};

const PATIENCE: Duration = Duration::from_secs(120);
const GLANCE: Duration = Duration::from_millis(50);
/// How long a gesture has to take effect before it is repeated.
const ATTEMPT: Duration = Duration::from_secs(2);

pub(crate) struct Terminal {
    /// The user's home. Their files are in `work`.
    home: Folder,
}

impl Terminal {
    pub(crate) fn start(files: &[(&str, &str)], command: &[&str]) -> Self {
        let terminal = Self { home: Folder::with(files.iter().copied()) };
        let size = ["new-session", "-d", "-x", "140", "-y", "40"];
        terminal.tmux(&[&size, command].concat());
        terminal
    }

    /// Presses keys, as tmux names them.
    pub(crate) fn press(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    /// Presses the key for each character.
    pub(crate) fn type_text(&self, text: &str) {
        for line in text.replace('\n', "\r").split_inclusive('\r') {
            let codes: Vec<_> = line.bytes().map(|code| format!("{code:x}")).collect();
            let codes = codes.iter().map(String::as_str);
            self.press(&["-H"].into_iter().chain(codes).collect::<Vec<_>>());
        }
    }

    pub(crate) fn sees(&self, text: &str) {
        self.repeat_until_seen(text, || {});
    }

    pub(crate) fn loses(&self, text: &str) {
        self.wait(&format!("{text:?} to go"), || {}, || !self.screen().contains(text));
    }

    /// For a gesture that does nothing until the server has answered.
    pub(crate) fn repeat_until_seen(&self, text: &str, gesture: impl Fn()) {
        self.wait(&format!("{text:?}"), gesture, || self.screen().contains(text));
    }

    /// Waits until a file in `work` has been saved with this text.
    pub(crate) fn holds(&self, name: &str, text: &str) {
        let path = self.home.path().join("work").join(name);
        let is_saved = || fs::read_to_string(&path).is_ok_and(|saved| saved == text);
        self.wait(&format!("{name} to hold\n{text}"), || {}, is_saved);
    }

    fn wait(&self, what: &str, gesture: impl Fn(), is_done: impl Fn() -> bool) {
        let start = Instant::now();
        while start.elapsed() < PATIENCE {
            gesture();
            let attempt = Instant::now();
            while attempt.elapsed() < ATTEMPT {
                if is_done() {
                    return;
                }
                thread::sleep(GLANCE);
            }
        }
        panic!("waited in vain for {what}\n{}", self.screen());
    }

    fn screen(&self) -> String {
        self.tmux(&["capture-pane", "-p"])
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let output = self.command().args(arguments).output().expect("tmux is installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    fn command(&self) -> Command {
        let (home, path) = (self.home.path(), env::var_os("PATH").unwrap_or_default());
        let built = smelt_tests::binary().parent().unwrap().to_owned();
        let path = env::join_paths([built].into_iter().chain(env::split_paths(&path))).unwrap();
        let mut command = Command::new("tmux");
        command.env_clear().env("HOME", home).env("PATH", path).env("LANG", "C.UTF-8");
        command
            .current_dir(home.join("work"))
            .args(["-f", "/dev/null", "-S"])
            .arg(home.join("tmux"));
        command
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.command().arg("kill-server").output();
    }
}
