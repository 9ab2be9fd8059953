//! One module for each file format. `recognise` lists them.

pub mod arrays;
pub mod dot;
pub mod edge_list;
pub mod excel;
pub mod gexf;
pub mod gml;
pub mod graph6;
pub mod graphml;
pub mod konect;
pub mod leda;
pub mod lgl;
pub mod matrix_market;
pub mod mpx;
pub mod muxviz;
pub mod node_link;
pub mod pajek;
pub mod sif;
pub mod tgf;
pub mod ucinet;
