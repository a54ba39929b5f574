//! What each program in `examples/` prints.

use std::process::Command;

#[test]
fn each_example_prints_its_snapshot() {
    insta::with_settings!({
        snapshot_path => "../snapshots", prepend_module_to_snapshot => false, omit_expression => true
    }, {
        for entry in std::fs::read_dir("examples").unwrap() {
            let file = entry.unwrap().file_name().into_string().unwrap();
            let Some(name) = file.strip_suffix(".rs") else { continue };
            let arguments = ["run", "--quiet", "--profile=test", "--all-features", "--example", name];
            let run = Command::new(env!("CARGO")).args(arguments).output().unwrap();
            assert!(run.status.success(), "{name}: {}", String::from_utf8_lossy(&run.stderr));
            insta::assert_snapshot!(format!("example-{name}"), String::from_utf8(run.stdout).unwrap());
        }
    });
}
