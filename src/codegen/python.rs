//! The Python package's result classes, and its function for each analysis. They follow from the same declarations as
//! the TypeScript types.

use super::results::{Declaration, declarations, result_name};
use crate::analysis::list::Kind;

fn snake(name: &str) -> String {
    let letter = |c: char| if c.is_ascii_uppercase() { format!("_{}", c.to_ascii_lowercase()) } else { c.to_string() };
    let name: String = name.replace('-', "_").chars().map(letter).collect();
    if name == "from" { name + "_" } else { name }
}

/// A TypeScript type, in which whole numbers are `int`.
fn hint(script: &str) -> String {
    if script.starts_with('"') {
        return format!("Literal[{}]", script.replace(" |", ","));
    }
    let words = [("Array<", "list<"), ("[", "tuple["), ("<", "["), (">", "]"), ("null", "None")];
    let scalars = [("number", "float"), ("string", "str"), ("boolean", "bool")];
    words.into_iter().chain(scalars).fold(script.into(), |hint: String, (from, to)| hint.replace(from, to))
}

/// The text of a doc comment, on one line.
fn docstring(comment: &str) -> String {
    let lines = comment.lines().map(|line| line.trim().trim_start_matches(['/', '*']).trim());
    format!("\"\"\"{}\"\"\"", lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" "))
}

/// Every field has a doc comment, since the crate denies public items without one.
fn class(name: &str, Declaration { docs, code }: &Declaration) -> String {
    let body = code.split_once(" = ").unwrap().1.trim_end_matches(';');
    let Some(fields) = body.strip_prefix('{').and_then(|body| body.strip_suffix('}')) else {
        return format!("\n\n{name}: TypeAlias = {}\n{}\n", hint(body), docstring(docs));
    };
    let field = |text: &str| {
        let (comment, declaration) = text.split_once("*/").unwrap();
        let (key, script) = declaration.trim().trim_end_matches(',').split_once(": ").unwrap();
        // Nodes come back under the user's own labels.
        let is_node = (name.starts_with("Node") && key == "name") || key == "nodeNames";
        format!(
            "    {}: {}\n    {}\n",
            snake(key),
            hint(&if is_node { script.replace("string", "Hashable") } else { script.into() }),
            docstring(comment)
        )
    };
    let fields: String = fields.split("/**").skip(1).map(field).collect();
    format!("\n\n@dataclass(frozen=True, repr=False)\nclass {name}(Result):\n    {}\n\n{fields}", docstring(docs))
}

fn option_hint(key: &str) -> &'static str {
    match key {
        "runs" | "seed" | "maxUpdates" | "maxSteps" | "bins" | "steps" | "discard" => "int",
        "precision" => "float | Literal[\"paper\"]",
        "estimator" => "Estimator",
        "method" => "Method",
        "nodes" | "snapshot" => "bool",
        _ => "object",
    }
}

fn function(kind: Kind) -> String {
    let (about, result) = (kind.about(), result_name(kind));
    // A calculation lets the options of a simulation through, but has no use for them.
    let keys = || about.options.iter().filter(|&&key| about.is_simulation || ["nodes", "steps"].contains(&key));
    let parameters: String =
        keys().map(|key| format!("    {}: {} | None = None,\n", snake(key), option_hint(key))).collect();
    let options: String = keys().map(|key| format!("\"{key}\": {}, ", snake(key))).collect();
    let (parameter, checkpoint) =
        if about.is_simulation { ("    checkpoint: Path | None = None,\n", "checkpoint") } else { ("", "None") };
    format!(
        "\n\ndef {}(\n    scenario: ScenarioLike,\n    *,\n{parameters}{parameter}    progress: Progress = None,\n    \
         threads: int | None = None,\n    **unknown: NoReturn,\n) -> {result}:\n    \"\"\"{}.\"\"\"\n    \
         return analyse(\"{}\", {result}, scenario, {{{options}**unknown}}, {checkpoint}, progress, threads)\n",
        snake(about.name),
        about.summary,
        about.name
    )
}

const IMPORTS: &str = "
from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, NoReturn, TypeAlias

from ._progress import Progress
from ._result import Result
from ._run import Path, analyse
from ._scenario import ScenarioLike
";

pub fn module(notice: &str) -> String {
    let declarations = declarations("int");
    let names = declarations.keys().cloned().chain(Kind::all().map(|kind| snake(kind.about().name)));
    let exported: Vec<String> = names.map(|name| format!("\"{name}\"")).collect();
    let classes: String = declarations.iter().map(|(name, declaration)| class(name, declaration)).collect();
    let functions: String = Kind::all().map(function).collect();
    let results: String =
        Kind::all().map(|kind| format!("    \"{}\": {},\n", kind.about().name, result_name(kind))).collect();
    format!(
        "\"\"\"{notice}\"\"\"\n{IMPORTS}\n__all__ = [{}]\n{classes}{functions}\n\nRESULTS: dict[str, type[Result]] = {{\n{results}}}\n",
        exported.join(", ")
    )
}
