//! Running the command in a folder of its own.

use std::process::{Command, Output};

use serde_json::Value;

pub struct Folder(tempfile::TempDir);

impl Folder {
    /// A folder with one file, `in.csv`.
    pub fn with(content: impl AsRef<[u8]>) -> Self {
        Self(tempfile::tempdir().unwrap()).and("in.csv", content)
    }

    pub fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    }

    /// Runs a line of the shell, in which `$0` is the command.
    pub fn shell(&self, script: &str) -> Output {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script, env!("CARGO_BIN_EXE_equidist")])
            .current_dir(&self.0)
            .output()
            .unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_equidist"));
        command.args(line.split(' ')).current_dir(&self.0);
        command
    }

    fn run(&self, line: &str) -> (Output, String) {
        let output = self.command(line).output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr).into_owned();
        (output, messages)
    }

    #[track_caller]
    pub fn text(&self, line: &str) -> String {
        let (output, messages) = self.run(line);
        assert!(output.status.success(), "{line}: {messages}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(line)).unwrap()
    }

    /// The run ends with `code`, and its message holds each of `words`.
    #[track_caller]
    pub fn refuses(&self, line: &str, code: i32, words: &[&str]) {
        let (output, messages) = self.run(line);
        assert_eq!(output.status.code(), Some(code), "{line}: {messages}");
        assert!(words.iter().all(|word| messages.contains(word)), "{line}: {messages}");
    }
}

/// A version 1.0 `.npy` file.
pub fn npy(
    kind: &str,
    by_columns: bool,
    shape: [usize; 2],
    data: impl IntoIterator<Item = u8>,
) -> Vec<u8> {
    let order = if by_columns { "True" } else { "False" };
    let fields = format!(
        "{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({}, {}), }}",
        shape[0], shape[1]
    );
    [b"\x93NUMPY\x01\x00\x76\x00", format!("{fields:117}\n").as_bytes()]
        .concat()
        .into_iter()
        .chain(data)
        .collect()
}
