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

/// One of two tasks of the Slurm script. Programs in the shell's own folder stand in for Slurm's.
fn slurm_task(shell: &Shell, task: &str, arguments: &[&str]) -> Command {
    let programs = Path::new(env!("CARGO_BIN_EXE_edgegames")).parent().unwrap();
    let path = format!("{}:{}:{}", shell.0.path().display(), programs.display(), std::env::var("PATH").unwrap());
    let mut script = Command::new("sh");
    script.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/fixation.sbatch")).args(arguments);
    script.envs([("SLURM_ARRAY_JOB_ID", "7"), ("SLURM_ARRAY_TASK_ID", task), ("SLURM_ARRAY_TASK_COUNT", "2")]);
    script.env("PATH", path).current_dir(shell.0.path());
    script
}

fn shard_folders(shell: &Shell) -> Vec<String> {
    let folders = fs::read_dir(shell.0.path().join("shards")).into_iter().flatten().flatten();
    folders.map(|folder| folder.file_name().into_string().unwrap()).collect()
}

#[test]
fn slurm_jobs_on_different_network_files_keep_their_own_shards() {
    let shell = shell();
    let population = serde_json::json!({"kind": "network", "file": "ties.txt"});
    shell.write("s.json", with(regular(4, &[2], game("donation", 4.0, 1.0)), "population", population).to_string());
    for (ties, folders) in [("a b\nb c\n", 1), ("a b\nb c\n", 1), ("a b\nb c\nc a\n", 2)] {
        assert!(
            slurm_task(shell.write("ties.txt", ties), "1", &["s.json", "300", "1"]).output().unwrap().status.success()
        );
        assert_eq!(shard_folders(&shell).len(), folders);
    }
}

#[test]
fn a_slurm_task_that_nears_its_time_limit_requeues_itself() {
    let shell = shell();
    shell.write("scontrol", "#!/bin/sh\necho \"$@\" > asked\n");
    fs::set_permissions(shell.0.path().join("scontrol"), Permissions::from_mode(0o755)).unwrap();
    let mut task = slurm_task(&shell, "2", &["s.json", "1000000000", "1"]).spawn().unwrap();
    let saved_lines =
        |folder: &String| shell.read(&format!("shards/{folder}/checkpoint-2.jsonl")).matches('\n').count();
    while !shard_folders(&shell).iter().any(|folder| saved_lines(folder) > 1) {
        assert!(task.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    Command::new("sh").args(["-c", &format!("kill -USR1 {}", task.id())]).status().unwrap();
    assert!(task.wait().unwrap().success());
    assert_eq!(shell.read("asked"), "requeue 7_2\n");
    assert!(saved_lines(&shard_folders(&shell)[0]) > 1);
}

#[test]
fn the_jobs_of_a_slurm_sweep_keep_their_own_shards() {
    let shell = shell();
    let jobs = [("1", "game.benefit=2"), ("1", "game.benefit=3"), ("2", "game.benefit=3")];
    for (seed, setting) in jobs {
        for task in ["1", "2"] {
            assert!(slurm_task(&shell, task, &["s.json", "3000", seed, setting]).output().unwrap().status.success());
        }
    }
    // So the pattern s-*, for the job without settings, matches none of them.
    assert!(shard_folders(&shell).iter().all(|folder| folder.starts_with("s+game.benefit=")));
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
