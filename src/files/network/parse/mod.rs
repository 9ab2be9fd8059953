//! Parses a file into a table with one edge in each row. Beside `formats` and `layouts` lies what several formats share.

mod attribute_roles;
mod attributed_graph;
pub mod edge_table;
pub mod format;
pub mod formats;
mod layouts;
mod lines;
mod references;
pub mod two_mode;
mod xml;
mod xml_entities;
