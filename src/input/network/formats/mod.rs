//! The formats of network files. Each has a file here, and a place in the list.

mod attribute_roles;
mod draft;
mod edge_list;
mod format;
mod gexf;
mod gml;
mod graphml;
pub mod gzip;
mod konect;
mod lines;
mod matrix_market;
mod mpx;
mod mpx_attributes;
mod muxviz;
mod node_link;
mod pajek;
mod pajek_network;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod robustness;
mod sif;
mod ucinet;
mod ucinet_header;
mod workbook;
mod xml;

pub use format::File;
use format::Format;

use super::choices::Choices;

/// Each with its value of the `format` setting. The first that recognises a file reads it, so those without a mark of
/// their own come last.
const FORMATS: [(&str, &Format); 13] = [
    ("excel", &workbook::FORMAT),
    ("gexf", &gexf::FORMAT),
    ("graphml", &graphml::FORMAT),
    ("node-link-json", &node_link::FORMAT),
    ("matrix-market", &matrix_market::FORMAT),
    ("konect", &konect::FORMAT),
    ("pajek", &pajek::FORMAT),
    ("ucinet-dl", &ucinet::FORMAT),
    ("gml", &gml::FORMAT),
    ("multinet", &mpx::FORMAT),
    ("muxviz", &muxviz::FORMAT),
    ("sif", &sif::FORMAT),
    ("edge-list", &edge_list::FORMAT),
];

pub fn recognise(file: &File, choices: &Choices) -> &'static Format {
    // These two are tables as well, and a table's settings say that the user sees one.
    let is_table = |name: &str| match name {
        "sif" => choices.layout.is_some() || choices.columns.is_some() || choices.header.is_some(),
        "muxviz" => choices.layout.is_some(),
        _ => false,
    };
    let fits = |&(name, format): &(&str, &Format)| match choices.format {
        Some(given) => name == given,
        None => !is_table(name) && (format.recognises)(file),
    };
    FORMATS.into_iter().find(fits).map_or(&edge_list::FORMAT, |(_, format)| format)
}

#[test]
fn the_setting_names_every_format() {
    let mut names = FORMATS.map(|(name, _)| name);
    names.sort_unstable();
    assert_eq!(names, super::format_names::FORMAT_NAMES);
    for (name, format) in FORMATS {
        assert_eq!(name, format.name.to_lowercase().replace(' ', "-"));
    }
}
