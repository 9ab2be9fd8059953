//! The TypeScript types of the analyses' results. A result and its parts derive `ts_rs::TS` in tests.

use super::typescript::block;
use crate::analysis::list::Kind;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

/// Gathers the types that it is shown, and those that they hold.
#[derive(Default)]
struct Declarations {
    first_name: Option<String>,
    /// In the order of their names, since that of the visits changes from build to build.
    by_name: BTreeMap<String, String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Counts and seeds stay below 2⁵³, and cross as JSON numbers.
        let config = Config::new().with_large_int("number");
        let is_built_in = T::output_path().is_none();
        if is_built_in || self.by_name.contains_key(&T::ident(&config)) {
            return;
        }
        let name = T::ident(&config);
        let code = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
        self.first_name.get_or_insert_with(|| name.clone());
        self.by_name.insert(name, code);
        T::visit_dependencies(self);
    }
}

pub fn types() -> String {
    let mut declarations = Declarations::default();
    for kind in Kind::all() {
        kind.visit_report(&mut declarations);
    }
    let lines = declarations.by_name.values().flat_map(|code| code.lines());
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

/// The map from the name of an analysis to the type of its result.
pub fn by_analysis() -> String {
    let member = |kind: Kind| {
        let mut declarations = Declarations::default();
        kind.visit_report(&mut declarations);
        format!("\n'{}': results.{};", kind.about().name, declarations.first_name.unwrap())
    };
    let members: String = Kind::all().map(member).collect();
    format!(
        "import type * as results from './results.js';\n\n\
         /** The result of each analysis. */\n\
         export interface Results {}\n",
        block(&members)
    )
}
