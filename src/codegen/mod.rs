//! Writes the files that follow from the Rust: the JSON Schema, TypeScript and Python types, and the explorer's lists.
//! It is a test, which fails when one of them is stale. `npm run generate` has it rewrite them.

mod catalog;
mod checks;
mod definitions;
mod file_forms;
mod python;
mod results;
mod schema;
mod typescript;

use std::path::Path;

const NOTICE: &str = "Generated from the Rust by `npm run generate`. Do not edit.";

#[test]
fn generated_files_are_current() {
    let script = |code: String| format!("// {NOTICE}\n{code}");
    let files = [
        ("docs/scenario.schema.json", schema::text(NOTICE)),
        ("www/generated/scenario.ts", script(typescript::scenario())),
        ("www/generated/results.ts", script(results::types())),
        ("www/generated/analyses.ts", script(results::by_analysis())),
        ("www/generated/catalog.ts", script(catalog::text())),
        ("python/edgegames/_generated.py", python::module(NOTICE)),
    ];
    let mut stale = Vec::new();
    for (name, text) in files {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        if std::env::var_os("EDGEGAMES_GENERATE").is_some() {
            std::fs::write(path, text).unwrap();
        } else if std::fs::read_to_string(path).ok() != Some(text) {
            stale.push(name);
        }
    }
    assert!(stale.is_empty(), "Stale: {}. Run `npm run generate`, and commit the result.", stale.join(", "));
}
