//! Tables of points: x and y, or latitude and longitude, with optional names and roles.

use itertools::Itertools;

use super::header::Header;
use super::numbers::{self, is_numeric};
use super::rows::{Row, Table};
use crate::formats::draft::{Draft, distinct, left_out};
use crate::formats::fault::quoted;
use crate::formats::text::Span;
use crate::formats::{Decimal, Fault, Parsed, ReadOptions, real};
use crate::{Costs, Distance, Label, Point, Role, Sites};

const X: &[&str] =
    &["x", "xcoord", "xcoordinate", "coordx", "posx", "xpos", "xkm", "xm", "easting"];
const Y: &[&str] =
    &["y", "ycoord", "ycoordinate", "coordy", "posy", "ypos", "ykm", "ym", "northing"];
const Z: &[&str] = &["z", "zcoord", "zcoordinate", "coordz", "posz", "zpos", "zkm", "zm"];
const LATITUDE: &[&str] = &["lat", "latitude", "latdeg", "latitudedeg"];
const LONGITUDE: &[&str] = &["lon", "lng", "long", "longitude", "londeg", "longitudedeg"];
const NAME: &[&str] = &["name", "label", "city", "town", "site", "place", "location", "stop"];
const ID: &[&str] = &["id", "node", "nodeid", "vertex", "point", "no", "custno", "number", "index"];
const DEPOT_FLAG: &[&str] = &["depot", "isdepot"];
const TERMINAL_FLAG: &[&str] = &["terminal", "isterminal"];

const MILLIMETRES_IN_A_KILOMETRE: f64 = 1e6;

#[derive(Default)]
struct Columns {
    axes: Vec<usize>,
    is_on_globe: bool,
    name: Option<usize>,
    id: Option<usize>,
    role: Option<usize>,
    depot_flag: Option<usize>,
    terminal_flag: Option<usize>,
}

pub(super) fn header(table: &Table) -> Option<Header<'_>> {
    table.header(|row| row.has(X) && row.has(Y) || row.has(LATITUDE) && row.has(LONGITUDE))
}

pub(super) fn read(table: &Table, options: &ReadOptions, mut notes: Vec<String>) -> Parsed<Draft> {
    let (columns, rows) = match header(table) {
        Some(header) => under_header(&header, &mut notes)?,
        None => without_header(table, &mut notes)?,
    };
    if rows.is_empty() {
        return Err(Fault::new("there is a header but no points: is the file cut off?"));
    }
    let cells = rows.iter().flat_map(|row| columns.axes.iter().map(|&axis| row.cell(axis)));
    let decimal = Decimal::of(cells, table.delimiter, options.decimal)?;
    let points: Vec<Point> = rows.iter().map(|row| columns.point(row, decimal)).try_collect()?;
    refuse_totals(&rows, &points)?;
    let mut sites = if columns.is_on_globe {
        notes.push("costs are great-circle distances in kilometres".into());
        let costs = Costs::from_points(points, Distance::GreatCircle)?;
        Sites::from(costs).with_scale(MILLIMETRES_IN_A_KILOMETRE)?
    } else {
        real::euclidean_sites(&points, &mut notes)?
    };
    if let Some(labels) = columns.labels(&rows, &mut notes)? {
        sites = sites.with_labels(labels)?;
    }
    let roles: Vec<Role> = rows.iter().map(|row| columns.role(row)).try_collect()?;
    let with_role = |wanted: Role| {
        roles.iter().positions(|&role| role == wanted).map(|v| sites.labels()[v].clone()).collect()
    };
    let (depots, terminals) = (with_role(Role::Depot), with_role(Role::Terminal));
    Ok(Draft { depots, terminals, ..Draft::new(sites, notes) })
}

/// A spreadsheet's last row may be the sum of the others, which is no point.
fn refuse_totals(rows: &[&Row], points: &[Point]) -> Parsed<()> {
    let Some((last, (sums, rest))) = rows.last().zip(points.split_last()) else { return Ok(()) };
    let is_sum = |axis: usize| {
        let sum: f64 = rest.iter().map(|point| point[axis]).sum();
        (sum - sums[axis]).abs() <= 1e-3 * sum.abs()
    };
    if last.cells().any(|cell| cell.is("total") || cell.is("sum")) && is_sum(0) && is_sum(1) {
        return Err(Fault::at(last.line, "this row holds the totals of the columns: delete it"));
    }
    Ok(())
}

fn under_header<'a>(
    header: &Header<'a>,
    notes: &mut Vec<String>,
) -> Parsed<(Columns, Vec<&'a Row>)> {
    let is_on_globe = header.has(LATITUDE) && header.has(LONGITUDE);
    if is_on_globe && header.has(X) && header.has(Y) {
        let cause = "there are both x, y and latitude, longitude: remove or rename one pair";
        return Err(Fault::at(header.line, cause));
    }
    let axes = if is_on_globe { &[LATITUDE, LONGITUDE][..] } else { &[X, Y, Z] };
    let axes: Vec<usize> =
        axes.iter().map(|names| header.column(names)).flatten_ok().try_collect()?;
    // A column called "type" may be about anything.
    let has_depot = |&column: &usize| {
        header.below.iter().any(|row| named_role(row.cell(column)) == Some(Role::Depot))
    };
    let loose_role = header.column(&["type", "kind", "nodetype", "category"])?.filter(has_depot);
    let columns = Columns {
        is_on_globe,
        name: header.column(NAME)?,
        id: header.column(ID)?,
        role: header.column(&["role", "roles"])?.or(loose_role),
        depot_flag: header.column(DEPOT_FLAG)?,
        terminal_flag: header.column(TERMINAL_FLAG)?,
        axes,
    };
    let mut used =
        vec![columns.name, columns.id, columns.role, columns.depot_flag, columns.terminal_flag];
    used.extend(columns.axes.iter().copied().map(Some));
    notes.extend(left_out(header.unused(&used)?));

    // "#3" may be a name, whereas "# 3" is a comment.
    let is_named_with_mark = |row: &Row| {
        !columns.axes.contains(&0)
            && row.cell(0).text.get(1..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
            && columns.axes.iter().all(|&axis| is_numeric(row.cell(axis).text))
    };
    let rows =
        header.below.iter().filter(|row| !row.is_comment || is_named_with_mark(row)).collect_vec();
    if let Some(row) = rows.iter().find(|row| row.is_comment) {
        let (line, name) = (row.line, quoted(row.cell(0).text));
        notes.push(format!(
            "{name} on line {line} is read as a point: a comment needs a space after its mark"
        ));
    }
    rows.iter().try_for_each(|row| header.check_width(row, columns.role))?;
    Ok((columns, rows))
}

fn without_header<'a>(
    table: &'a Table,
    notes: &mut Vec<String>,
) -> Parsed<(Columns, Vec<&'a Row>)> {
    let (titles, rows) = table.titles_and_body();
    notes.extend(left_out(titles.first().and_then(|row| row.as_title())));
    let width = rows.first().map_or(2, |row| row.width().clamp(2, 3));
    if let Some(row) = rows.iter().find(|row| row.width() != width) {
        return Err(Fault::at(
            row.line,
            format!(
                "the row has {} cells, not {width}: without a header, every row is x, y or every row \
             is name, x, y",
                row.width()
            ),
        ));
    }
    let name = (width == 3).then_some(0);
    Ok((Columns { axes: vec![width - 2, width - 1], name, ..Columns::default() }, rows))
}

impl Columns {
    fn point(&self, row: &Row, decimal: Decimal) -> Parsed<Point> {
        let mut point = [0.0; 3];
        for (coordinate, &axis) in point.iter_mut().zip(&self.axes) {
            *coordinate = decimal.read(row.cell(axis))?;
        }
        if self.is_on_globe && point[0].abs() > 90.0 {
            return Err(row.cell(self.axes[0]).is_not("a latitude from -90 to 90"));
        }
        if self.is_on_globe && !(-180.0..=360.0).contains(&point[1]) {
            return Err(row.cell(self.axes[1]).is_not("a longitude from -180 to 360"));
        }
        Ok(point)
    }

    /// The names, or the ids if there are no names that tell all points apart.
    fn labels(&self, rows: &[&Row], notes: &mut Vec<String>) -> Parsed<Option<Vec<Label>>> {
        let read = |column: usize| {
            let label = |row: &&Row| match row.cell(column) {
                cell if cell.text.is_empty() => Err(cell.is_not("a name or an id")),
                cell => Ok((cell.line, numbers::label(cell.text))),
            };
            distinct(rows.iter().map(label).try_collect()?)
        };
        match (self.name.map(read), self.id.map(read).transpose()?) {
            (Some(Err(_)), Some(ids)) => {
                notes.push("some names are missing or repeated, so the ids are used".into());
                Ok(Some(ids))
            }
            (names, ids) => Ok(names.transpose()?.or(ids)),
        }
    }

    fn role(&self, row: &Row) -> Parsed<Role> {
        let mut roles = Vec::new();
        if let Some(cell) = self.role.map(|column| row.cell(column)) {
            let expected = "the role depot, terminal or destination";
            roles.push(named_role(cell).ok_or_else(|| cell.is_not(expected))?);
        }
        for (column, role) in [(self.depot_flag, Role::Depot), (self.terminal_flag, Role::Terminal)]
        {
            let Some(cell) = column.map(|column| row.cell(column)) else { continue };
            match &cell.text.to_lowercase()[..] {
                "1" | "true" | "yes" | "y" | "x" => roles.push(role),
                "0" | "false" | "no" | "n" | "" => {}
                _ => return Err(cell.is_not("yes or no")),
            }
        }
        let special = roles.into_iter().filter(|&role| role != Role::Destination).dedup();
        match special.at_most_one() {
            Ok(role) => Ok(role.unwrap_or(Role::Destination)),
            Err(_) => Err(Fault::at(row.line, "the point is both a depot and a terminal")),
        }
    }
}

fn named_role(cell: Span<'_>) -> Option<Role> {
    match &cell.text.to_lowercase()[..] {
        "depot" | "dépôt" | "start" | "source" | "origin" => Some(Role::Depot),
        "terminal" | "end" | "sink" | "finish" => Some(Role::Terminal),
        "destination" | "customer" | "client" | "city" | "stop" | "target" | "visit" | "node"
        | "-" | "" => Some(Role::Destination),
        _ => None,
    }
}
