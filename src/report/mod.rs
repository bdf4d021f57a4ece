//! Tables, plots and the page that present results.

mod canvas;
mod layout;
mod routes;

pub(crate) use routes::draw_routes;
