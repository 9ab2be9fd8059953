//! The TypeScript types of the analyses' results. A result and its parts derive `ts_rs::TS` in tests.

use super::typescript::block;
use crate::analysis::list::Kind;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

pub struct Declaration {
    pub docs: String,
    pub code: String,
}

/// Gathers the types that it is shown, and those that they hold.
struct Declarations {
    config: Config,
    first_name: Option<String>,
    /// In the order of their names, since that of the visits changes from build to build.
    by_name: BTreeMap<String, Declaration>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_built_in = T::output_path().is_none();
        if is_built_in || self.by_name.contains_key(&T::ident(&self.config)) {
            return;
        }
        let name = T::ident(&self.config);
        self.first_name.get_or_insert_with(|| name.clone());
        self.by_name.insert(name, Declaration { docs: T::docs().unwrap_or_default(), code: T::decl(&self.config) });
        T::visit_dependencies(self);
    }
}

/// Counts and seeds stay below 2⁵³, and cross as JSON numbers. `whole` is the name of their type.
fn gather(kinds: impl IntoIterator<Item = Kind>, whole: &str) -> Declarations {
    let config = Config::new().with_large_int(whole);
    let mut declarations = Declarations { config, first_name: None, by_name: BTreeMap::new() };
    kinds.into_iter().for_each(|kind| kind.visit_report(&mut declarations));
    declarations
}

/// The types of all results and their parts, by name.
pub fn declarations(whole: &str) -> BTreeMap<String, Declaration> {
    gather(Kind::all(), whole).by_name
}

pub fn result_name(kind: Kind) -> String {
    gather([kind], "number").first_name.unwrap()
}

pub fn types() -> String {
    let code: String =
        declarations("number").values().map(|own| format!("\n{}export {}\n", own.docs, own.code)).collect();
    code.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// The map from the name of an analysis to the type of its result.
pub fn by_analysis() -> String {
    let member = |kind: Kind| format!("\n'{}': results.{};", kind.about().name, result_name(kind));
    let members: String = Kind::all().map(member).collect();
    format!(
        "import type * as results from './results.js';\n\n\
         /** The result of each analysis. */\n\
         export interface Results {}\n",
        block(&members)
    )
}
