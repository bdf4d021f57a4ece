//! One scene on its map, in pixels.

use std::collections::HashMap;

use itertools::Itertools;
use svg::Node as _;
use svg::node::element::{Group, Title};

use super::geometry::{Leg, Point, Rect};
use super::labels::{Room, TEXT_SIZE};
use super::map::{Map, Node};
use super::scene::{Scene, Stroke};
use super::shapes::{circle, hex, mark, path, text};
use crate::Edge;
use crate::graph::edge;
use crate::report::style::{FAINT, Line, Marker, Pen, shortened};

// In pixels, where the nodes have room. A crowded panel draws all of them smaller.
pub(super) const LINE_WIDTH: f64 = 2.0;
const DOT_RADIUS: f64 = 3.0;
const MARK_RADIUS: f64 = 5.5;
const RING_RADIUS: f64 = 6.5;
/// Between two passes along the same edge.
const LANE: f64 = 3.6;
/// Nodes have room if they would stand this far apart in a square grid.
const ROOMY: f64 = 45.0;

/// Past this many nodes, no line gives way to one.
const MOST_IN_DETAIL: usize = 300;
/// Past this many, no edge has its value written, and no dot tells its name when pointed at.
const MOST_ANNOTATED: usize = 2000;
/// Up to this many stops, a name may cover a line if it has no better place.
const MOST_ALL_NAMED: usize = 25;
const LONGEST_NAME: usize = 20;
/// The bulges that a line tries, as shares of its length, until it passes over no node.
const BULGES: [f64; 7] = [0.0, 0.1, -0.1, 0.18, -0.18, 0.26, -0.26];

pub(super) const GRAPH_PEN: Pen = Pen { colour: FAINT, line: Some(Line::Solid), marker: None };

/// What all panels of a sheet share.
pub(super) struct Ground<'a> {
    map: &'a Map<'a>,
    pixels: Vec<Point>,
    bounds: Rect,
    /// The side of the square that each stop would have to itself.
    spacing: f64,
    /// The factor on all sizes.
    size: f64,
}

impl<'a> Ground<'a> {
    pub(super) fn new(map: &'a Map<'a>, pixels: Vec<Point>, bounds: Rect) -> Self {
        let [across, down] = Rect::around(&pixels).reach;
        let spacing = 2.0 * across.max(down) / (map.stops().len() as f64).sqrt();
        Self { map, pixels, bounds, spacing, size: (spacing / ROOMY).sqrt().clamp(0.2, 1.0) }
    }

    pub(super) fn draw(&self, scene: &Scene) -> Group {
        let mut panel = Group::new().set("class", "panel");
        let graph = self.map.graph().map_or(&[][..], |graph| graph.edges());
        let graph = graph.iter().map(|&e| self.leg(e)).collect_vec();
        if !graph.is_empty() {
            let width = 0.6 * LINE_WIDTH * self.size;
            panel.append(path(graph.chunks(1), GRAPH_PEN, width).set("class", "graph"));
        }
        let lines = self.lanes(&scene.strokes);
        for (pen, alike) in &scene.strokes.iter().zip(&lines).chunk_by(|(stroke, _)| stroke.pen) {
            panel.append(path(alike.map(|(_, legs)| &legs[..]), pen, LINE_WIDTH * self.size));
        }
        panel.append(self.dots());
        let radii = self.draw_marks(scene, &mut panel);
        if self.map.stops().len() <= MOST_ANNOTATED {
            let drawn = lines.iter().flatten().chain(&graph);
            let room = Room {
                bounds: self.bounds,
                nodes: self.map.stops().map(|stop| (self.pixels[stop], radii[stop])).collect(),
                lines: drawn.flat_map(|leg| leg.pieces()).collect(),
                labels: Vec::new(),
            };
            self.write(scene, &lines, &radii, room, &mut panel);
        }
        panel
    }

    /// The line from the first node of an edge to the second. It bends round nodes in its way.
    fn leg(&self, (u, v): Edge) -> Leg {
        let straight = Leg { from: self.pixels[u], to: self.pixels[v], bulge: 0.0 };
        if self.pixels.len() > MOST_IN_DETAIL {
            return straight;
        }
        // Between points a line is expected to be straight, so it yields only to one right on it.
        let is_to_scale = self.map.instance.sites().costs().points().is_some();
        let (radius, length) = (DOT_RADIUS * self.size, straight.length());
        let in_the_way = |leg: &Leg| {
            let reach = if is_to_scale && leg.bulge == 0.0 { 0.01 } else { 1.5 * radius };
            self.pixels.iter().filter(|&&node| leg.passes(node, reach, 2.0 * radius)).count()
        };
        // A long line needs no more room than a short one, and must stay on the panel.
        let tried = BULGES.map(|share| Leg { bulge: share * length.min(180.0), ..straight });
        tried.into_iter().min_by_key(in_the_way).unwrap_or(straight)
    }

    /// The legs of each stroke. Passes along one edge lie side by side, so that each can be counted.
    fn lanes(&self, strokes: &[Stroke]) -> Vec<Vec<Leg>> {
        let passes = strokes.iter().flat_map(Stroke::legs).map(|(u, v)| edge(u, v)).counts();
        let mut drawn: HashMap<Edge, usize> = HashMap::new();
        let mut lane = |(from, to): Edge| {
            let (e, before) = (edge(from, to), drawn.entry(edge(from, to)).or_default());
            let aside = LANE * self.size * (*before as f64 - (passes[&e] - 1) as f64 / 2.0);
            *before += 1;
            let leg = self.leg(e).shifted(aside);
            if from < to { leg } else { leg.reversed() }
        };
        strokes.iter().map(|stroke| stroke.legs().map(&mut lane).collect()).collect()
    }

    fn name(&self, node: Node, longest: usize) -> String {
        shortened(&self.map.nodes.labels()[node].to_string(), longest)
    }

    fn dots(&self) -> Group {
        let dot = |stop: Node| {
            let dot = circle(self.pixels[stop], DOT_RADIUS * self.size);
            let is_annotated = self.map.stops().len() <= MOST_ANNOTATED;
            if is_annotated { dot.add(Title::new(self.name(stop, usize::MAX))) } else { dot }
        };
        self.map.stops().map(dot).fold(Group::new().set("class", "stops"), Group::add)
    }

    /// Returns how far the drawing of each node reaches.
    fn draw_marks(&self, scene: &Scene, panel: &mut Group) -> Vec<f64> {
        let mut radii = vec![DOT_RADIUS * self.size; self.pixels.len()];
        // Depots and terminals are few, and must be found in a crowd. Rings are many.
        let [of_marks, of_rings] = [MARK_RADIUS * self.size.max(0.75), RING_RADIUS * self.size];
        for &(node, pen) in &scene.marks {
            let Some(marker) = pen.marker else { continue };
            let (radius, reach) = match marker {
                Marker::Ring => (of_rings.max(1.3 * radii[node]), 1.1),
                _ => (of_marks, 1.35),
            };
            panel.append(mark(self.pixels[node], marker, pen.colour, radius));
            radii[node] = radii[node].max(radius * reach);
        }
        radii
    }

    /// Gives out the room: to depots and terminals, to the values of edges, and to other nodes.
    fn write(
        &self,
        scene: &Scene,
        lines: &[Vec<Leg>],
        radii: &[f64],
        mut room: Room,
        panel: &mut Group,
    ) {
        let names = |nodes: Vec<Node>, may_cover_lines, room: &mut Room, panel: &mut Group| {
            for node in nodes {
                let (name, at) = (self.name(node, LONGEST_NAME), (self.pixels[node], radii[node]));
                if let Some(centre) = room.for_name(&name, at, may_cover_lines) {
                    panel.append(text(&name, centre, TEXT_SIZE).set("class", "name"));
                }
            }
        };
        let ends = scene.marks.iter().filter(|(_, pen)| pen.marker != Some(Marker::Ring));
        let ends = ends.map(|&(node, _)| node).unique().collect_vec();
        names(ends.clone(), true, &mut room, panel);

        for (Stroke { label, pen, .. }, legs) in scene.strokes.iter().zip(lines) {
            let longest = legs.iter().max_by(|a, b| a.length().total_cmp(&b.length()));
            if let Some((value, &leg)) = label.as_ref().zip(longest)
                && let Some(centre) = room.for_value(value, leg)
            {
                let value = text(value, centre, TEXT_SIZE).set("class", "value");
                panel.append(value.set("fill", hex(pen.colour)).set("font-weight", "bold"));
            }
        }
        if self.spacing >= ROOMY {
            let stops = self.map.stops().filter(|stop| !ends.contains(stop));
            names(stops.collect(), self.map.stops().len() <= MOST_ALL_NAMED, &mut room, panel);
        }
        if self.map.has_crossings() && self.pixels.len() <= 2 * MOST_ALL_NAMED {
            let crossings = (0..self.pixels.len()).filter(|node| !self.map.stops().contains(node));
            names(crossings.collect(), false, &mut room, panel);
        }
    }
}
