use edgegames::{Estimate, Estimator, Options, Scenario};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub const RULES: [&str; 4] = ["death-birth", "imitation", "birth-death", "pairwise-comparison"];

/// Values from an independent implementation.
pub fn reference(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn scenario(value: &Value) -> Scenario {
    Scenario::from_json(&value.to_string()).unwrap_or_else(|error| panic!("{error} in {value}"))
}

pub fn regular(size: u32, degrees: &[u32], game: Value) -> Value {
    json!({"population": {"kind": "random-regular", "size": size, "degrees": degrees}, "game": game})
}

pub fn game(kind: &str, benefit: f64, cost: f64) -> Value {
    json!({"kind": kind, "benefit": benefit, "cost": cost})
}

pub fn with(mut value: Value, key: &str, new: impl Into<Value>) -> Value {
    value[key] = new.into();
    value
}

pub fn using(estimator: Estimator, runs: u64, seed: u64) -> Options {
    let mut options = Options::runs(runs, seed);
    options.estimator = estimator;
    options
}

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs() + 1e-15, "{found} against {expected}");
}

/// Within four standard errors, after `slack` for the error of the expected value.
#[track_caller]
pub fn assert_agrees(found: Estimate, expected: f64, slack: f64) {
    assert!((found.mean - expected).abs() <= 4.0 * found.se + slack, "{found:?} against {expected}");
}

/// A scratch folder in which the command runs.
#[cfg(feature = "cli")]
pub struct Shell(pub tempfile::TempDir);

#[cfg(feature = "cli")]
impl Shell {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    pub fn command(&self, line: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_edgegames"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn text(&self, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(line)).unwrap()
    }

    /// Checks that the command fails cleanly, with all these words on standard error.
    #[track_caller]
    pub fn refuses(&self, line: &str, words: &[&str]) {
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(1 | 2)) && words.iter().all(|word| message.contains(word)),
            "{line}: {message}"
        );
    }
}
