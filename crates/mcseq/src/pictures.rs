//! SVG pictures of answers.

mod anchors;
mod histogram;
mod local;
mod page;
mod plot;
mod row;
