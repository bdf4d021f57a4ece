//! A drawing of an instance with its routes.

use std::collections::HashMap;

use itertools::Itertools;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{
    Canvas, Drawn, FAINT, INK, Legend, Line, Marker, Pen, Pixel, TITLE_HEIGHT, colour, shortened,
    svg, text,
};
use super::layout;
use crate::graph::edge;
use crate::{Edge, Instance, Problem, Result, Role, Route};

const WIDTH: u32 = 820;
const MARGIN: f64 = 40.0;
const MOST_LABELLED: usize = 100;
const MOST_ROUTES_IN_LEGEND: usize = 8;
/// Pixels between two passes along the same edge.
const LANE: f64 = 5.0;

/// An SVG of `routes`. Vertices without coordinates are placed so that distances follow the costs.
pub(crate) fn draw_routes(instance: &Instance, routes: &[Route], title: &str) -> Result<String> {
    let (pixels, bottom) = fit(&positions(instance, routes));
    let legend = Legend::new(WIDTH, legend_entries(instance, routes));
    svg((WIDTH, bottom + legend.height()), title, |canvas| {
        for &(u, v) in instance.graph().map_or(&[][..], |graph| graph.edges()) {
            canvas.draw(&PathElement::new([pixels[u], pixels[v]], FAINT))?;
        }
        draw_steps(canvas, instance, routes, &pixels)?;
        draw_vertices(canvas, instance, routes, &pixels)?;
        legend.draw(canvas, bottom)
    })
}

fn steps<'a>(instance: &'a Instance, route: &'a Route) -> impl Iterator<Item = Edge> + 'a {
    route.iter().map(|&v| instance.site(v)).tuple_windows()
}

fn positions(instance: &Instance, routes: &[Route]) -> Vec<[f64; 2]> {
    if let Some(given) = instance.sites().positions() {
        return given.to_vec();
    }
    let near = match instance.graph() {
        Some(graph) => graph.edges().to_vec(),
        None => routes.iter().flat_map(|route| steps(instance, route)).collect(),
    };
    layout::arrange(instance.sites().costs(), &near)
}

/// The pixel of each position, with both axes at one scale, and where the drawing ends below.
fn fit(positions: &[[f64; 2]]) -> (Vec<Pixel>, u32) {
    let [(left, right), (low, high)] = [0, 1].map(|axis| {
        positions.iter().map(|point| point[axis]).minmax().into_option().unwrap_or_default()
    });
    let extent = (right - left).max(high - low);
    let scale = if extent > 0.0 { (f64::from(WIDTH) - 2.0 * MARGIN) / extent } else { 0.0 };
    let top = f64::from(TITLE_HEIGHT) + MARGIN / 2.0;
    let pixel = |&[x, y]: &[f64; 2]| {
        let x = f64::from(WIDTH) / 2.0 + (x - left.midpoint(right)) * scale;
        (x.round() as i32, (top + (high - y) * scale).round() as i32)
    };
    (positions.iter().map(pixel).collect(), (top + (high - low) * scale + MARGIN / 2.0) as u32)
}

/// Draws the routes. Passes along one edge lie side by side, so that each can be counted.
fn draw_steps(canvas: &Canvas, instance: &Instance, routes: &[Route], pixels: &[Pixel]) -> Drawn {
    let passes = routes.iter().flat_map(|r| steps(instance, r)).map(|(u, v)| edge(u, v)).counts();
    let mut drawn: HashMap<Edge, usize> = HashMap::new();
    for (index, route) in routes.iter().enumerate() {
        let mut line = Vec::new();
        for (from, to) in steps(instance, route) {
            let (u, v) = edge(from, to);
            let pass = drawn.entry((u, v)).or_default();
            let aside = LANE * (*pass as f64 - (passes[&(u, v)] - 1) as f64 / 2.0);
            *pass += 1;
            let angle =
                f64::from(pixels[v].1 - pixels[u].1).atan2(f64::from(pixels[v].0 - pixels[u].0));
            let [dx, dy] = [-angle.sin(), angle.cos()].map(|unit| (unit * aside).round() as i32);
            line.extend([from, to].map(|end| (pixels[end].0 + dx, pixels[end].1 + dy)));
        }
        line.dedup();
        Pen::nth(index).stroke(canvas, line)?;
    }
    Ok(())
}

fn draw_vertices(
    canvas: &Canvas,
    instance: &Instance,
    routes: &[Route],
    pixels: &[Pixel],
) -> Drawn {
    let radius = match pixels.len() {
        0..=200 => 3,
        201..=2000 => 2,
        _ => 1,
    };
    for &pixel in pixels {
        Marker::Dot.draw(canvas, pixel, radius, INK)?;
    }
    for &depot in instance.depots() {
        Marker::Square.draw(canvas, pixels[depot], 6, FAINT)?;
    }
    for (index, route) in routes.iter().enumerate() {
        let (Some(&first), Some(&last)) = (route.first(), route.last()) else { continue };
        Marker::Square.draw(canvas, pixels[instance.site(first)], 6, colour(index))?;
        if instance.problem() != Problem::Gmdhpp && instance.site(last) != first {
            Marker::Triangle.draw(canvas, pixels[instance.site(last)], 6, colour(index))?;
        }
    }
    let has_few_roles = instance.k() <= MOST_LABELLED / 4;
    for (v, &(x, y)) in pixels.iter().enumerate() {
        if pixels.len() <= MOST_LABELLED || has_few_roles && instance.role(v) != Role::Destination {
            let label = shortened(&instance.label(v).to_string(), 16);
            let (align, dx) =
                if x < WIDTH as i32 - 110 { (HPos::Left, 7) } else { (HPos::Right, -7) };
            canvas.draw_text(&label, &text(14, align), (x + dx, y - 10))?;
        }
    }
    Ok(())
}

fn legend_entries(instance: &Instance, routes: &[Route]) -> Vec<(String, Pen)> {
    let shape = |name: &str, marker, colour| {
        (name.to_owned(), Pen { colour, line: None, marker: Some(marker) })
    };
    let mut entries = match instance.problem() {
        Problem::Kgptsp => {
            vec![shape("start", Marker::Square, INK), shape("end", Marker::Triangle, INK)]
        }
        Problem::Mdthpp if !instance.is_closed_tour() => {
            vec![shape("depot", Marker::Square, INK), shape("terminal", Marker::Triangle, INK)]
        }
        _ => vec![shape("depot", Marker::Square, INK)],
    };
    if routes.len() < instance.depots().len() {
        entries.push(shape("unused depot", Marker::Square, FAINT));
    }
    if instance.graph().is_some() {
        entries.push(("edge of the graph".into(), Pen::line(FAINT, Line::Solid)));
    }
    if (2..=MOST_ROUTES_IN_LEGEND).contains(&routes.len()) {
        let entry = |i: usize| (format!("route {}", i + 1), Pen::line(colour(i), Line::Solid));
        entries.extend((0..routes.len()).map(entry));
    }
    entries
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Costs, Graph, Label, Roles, Sites};

    #[test]
    fn names_stay_text_and_every_vertex_is_on_the_page() {
        let labels = ["<script>", "a&b", "bell\u{7}"].map(Label::from).to_vec();
        let sites = Sites::from(Costs::from_fn(3, |_, _| 0).unwrap()).with_labels(labels).unwrap();
        let instance = Instance::new("tour", sites, Roles::Tour { start: 0 }).unwrap();
        let picture = draw_routes(&instance, &[vec![0, 1, 2, 3]], "</svg>").unwrap();
        let document = roxmltree::Document::parse(&picture).unwrap();
        let texts = document.descendants().filter_map(|node| node.text()).map(str::trim);
        let texts: Vec<&str> = texts.collect();
        assert!(["</svg>", "<script>", "a&b", "bell"].iter().all(|name| texts.contains(name)));
        let dots = document.descendants().filter_map(|node| node.attribute("cx"));
        let on_page = dots.map(|x| x.parse::<u32>().unwrap()).filter(|&x| x < WIDTH);
        assert_eq!(on_page.count(), 3);
    }

    #[test]
    fn an_edge_walked_twice_is_drawn_twice() {
        let star = Costs::from_graph(Graph::new(4, [(0, 1), (0, 2), (0, 3)]).unwrap()).unwrap();
        let instance = Instance::new("star", star, Roles::Kgptsp { salesmen: 1 }).unwrap();
        let picture = draw_routes(&instance, &[vec![1, 0, 2, 0, 3]], "star").unwrap();
        let document = roxmltree::Document::parse(&picture).unwrap();
        let walk = document.descendants().find(|node| node.attribute("stroke") == Some("#0072B2"));
        let corners = walk.unwrap().attribute("points").unwrap().split_whitespace();
        assert_eq!(corners.unique().count(), 7);
    }
}
