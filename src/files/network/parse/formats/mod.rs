//! One module for each file format. `recognise` lists them.

pub mod edge_list;
pub mod excel;
pub mod gexf;
pub mod gml;
pub mod graphml;
pub mod konect;
pub mod matrix_market;
pub mod mpx;
pub mod muxviz;
pub mod node_link;
pub mod pajek;
pub mod sif;
pub mod ucinet;
