//! Recognises the format of a file.

use super::choices::Choices;
use super::parse::format::Format;
use super::parse::formats::*;
use super::unpack::File;

/// Each with its value of the `format` setting. The first that recognises a file reads it, so those without a mark of
/// their own come last.
const FORMATS: [(&str, &Format); 21] = [
    ("matlab", &arrays::matlab::FORMAT),
    ("numpy", &arrays::numpy::FORMAT),
    ("opendocument", &excel::OPEN_DOCUMENT),
    ("excel", &excel::FORMAT),
    ("gexf", &gexf::FORMAT),
    ("graphml", &graphml::FORMAT),
    ("node-link-json", &node_link::FORMAT),
    ("matrix-market", &matrix_market::FORMAT),
    ("konect", &konect::FORMAT),
    ("pajek", &pajek::FORMAT),
    ("ucinet-dl", &ucinet::FORMAT),
    ("leda", &leda::FORMAT),
    ("dot", &dot::FORMAT),
    ("gml", &gml::FORMAT),
    ("multinet", &mpx::FORMAT),
    ("graph6", &graph6::FORMAT),
    ("tgf", &tgf::FORMAT),
    ("lgl", &lgl::FORMAT),
    ("muxviz", &muxviz::FORMAT),
    ("sif", &sif::FORMAT),
    ("edge-list", &edge_list::FORMAT),
];

pub fn format(file: &File, choices: &Choices) -> &'static Format {
    // These are tables as well, and a table's settings say that the user sees one.
    let is_table = |name: &str| match name {
        "sif" | "tgf" | "lgl" => choices.layout.is_some() || choices.columns.is_some() || choices.header.is_some(),
        "muxviz" => choices.layout.is_some(),
        _ => false,
    };
    let fits = |&(name, format): &(&str, &Format)| match choices.format {
        Some(given) => name == given,
        None => !is_table(name) && (format.recognises)(file),
    };
    FORMATS.into_iter().find(fits).map_or(&edge_list::FORMAT, |(_, format)| format)
}

/// Whether this format takes what no other does: any XML, or anything at all.
pub fn is_catch_all(format: &Format) -> bool {
    [graphml::FORMAT.name, edge_list::FORMAT.name].contains(&format.name)
}

#[test]
fn the_setting_names_every_format() {
    let mut names = FORMATS.map(|(name, _)| name);
    names.sort_unstable();
    assert_eq!(names, super::choices::FORMAT_NAMES);
    for (name, format) in FORMATS {
        assert_eq!(name, format.name.to_lowercase().replace(' ', "-"));
    }
}
