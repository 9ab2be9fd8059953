//! Where results are written on Unix: `--output`, and the Slurm script.

use crate::support::*;
use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

/// A job that would outlast any test, so a refusal shows that the destination was checked first.
const ENDLESS: &str = "fixation s.json --runs 1e12 --estimator count";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("s.json", regular(40, &[2, 2], game("volunteer", 4.0, 1.0)).to_string());
    shell
}

fn set_mode(shell: &Shell, name: &str, mode: u32) {
    fs::set_permissions(shell.0.path().join(name), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_log_behind_standard_output_is_added_to() {
    let shell = shell();
    symlink("/dev/stdout", shell.0.path().join("link")).unwrap();
    for name in ["/dev/stdout", "/dev/fd/1", "link"] {
        shell.write("log", "earlier\n");
        let log = File::options().append(true).open(shell.0.path().join("log")).unwrap();
        assert!(shell.command(&format!("theory s.json -o {name}")).stdout(log).status().unwrap().success());
        assert_eq!(shell.read("log"), format!("earlier\n{}", shell.text("theory s.json")), "{name}");
    }
}

#[test]
fn a_file_keeps_its_mode_and_its_links() {
    let shell = shell();
    set_mode(shell.write("private", "old"), "private", 0o600);
    symlink("private", shell.0.path().join("link")).unwrap();
    shell.text("theory s.json -o link");
    assert_eq!(shell.read("private"), shell.text("theory s.json"));
    assert_eq!(shell.0.path().join("private").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(shell.0.path().join("link").is_symlink());
}

#[test]
fn a_destination_that_cannot_be_written_is_refused_before_the_work() {
    let shell = shell();
    set_mode(shell.write("kept", "old"), "kept", 0o444);
    shell.refuses(&format!("{ENDLESS} -o kept"), &["kept: ", "read-only"]);
    shell.refuses(&format!("{ENDLESS} -o absent/out"), &["absent/out: ", "cannot write"]);
    shell.refuses(&format!("{ENDLESS} -o absent/"), &["is a folder"]);
    assert_eq!(shell.read("kept"), "old");

    fs::create_dir(shell.0.path().join("closed")).unwrap();
    set_mode(shell.write("closed/out", "old"), "closed", 0o555);
    // No folder is closed to root, except the kernel's own.
    let is_root = File::create(shell.0.path().join("closed/probe")).is_ok();
    let file = if is_root { "/proc/self/comm" } else { "closed/out" };
    shell.refuses(&format!("{ENDLESS} -o {file}"), &[file, "cannot write"]);
    set_mode(&shell, "closed", 0o755);
}

#[cfg(target_os = "linux")]
#[test]
fn a_result_that_cannot_be_written_is_printed() {
    let shell = shell();
    let output = shell.command("theory s.json -o /dev/full").output().unwrap();
    assert!(!output.status.success());
    assert_eq!(output.stdout, shell.text("theory s.json").into_bytes());
}

#[test]
fn the_jobs_of_a_slurm_sweep_keep_their_own_shards() {
    let shell = shell();
    let programs = Path::new(env!("CARGO_BIN_EXE_edgegames")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let jobs = [("1", "game.benefit=2"), ("1", "game.benefit=3"), ("2", "game.benefit=3")];
    for (seed, setting) in jobs {
        for task in ["1", "2"] {
            let mut script = Command::new("sh");
            script.args([
                concat!(env!("CARGO_MANIFEST_DIR"), "/examples/fixation.sbatch"),
                "s.json",
                "3000",
                seed,
                setting,
            ]);
            script.envs([("PATH", path.as_str()), ("SLURM_ARRAY_TASK_ID", task), ("SLURM_ARRAY_TASK_COUNT", "2")]);
            assert!(script.current_dir(shell.0.path()).output().unwrap().status.success());
        }
    }
    let merge = |folder: fs::DirEntry| {
        let name = folder.file_name().into_string().unwrap();
        shell.text(&format!("merge shards/{name}/shard-1.jsonl shards/{name}/shard-2.jsonl"))
    };
    let merged: Vec<String> = fs::read_dir(shell.0.path().join("shards")).unwrap().flatten().map(merge).collect();
    assert_eq!(merged.len(), jobs.len());
    for (seed, setting) in jobs {
        assert!(merged.contains(&shell.text(&format!("fixation s.json --runs 3000 --seed {seed} --set {setting}"))));
    }
}
