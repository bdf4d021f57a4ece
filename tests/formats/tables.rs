//! Tables of points and of distances.

use pathlab::formats::{Decimal, Format};
use pathlab::{Roles, Triangle};

use crate::common::*;

#[test]
fn points_have_names_roles_and_real_distances() {
    let instance = load(POINTS);
    assert_eq!(labels(&instance), "yard|mill|farm|port");
    assert_eq!(instance.roles(), &Roles::Mdthpp { depots: vec![0], terminals: vec![3] });
    assert_eq!(costs(&instance), [2.5, 5.0, 3.0, 2.5, 2.5, 4.0]);
    assert_eq!(instance.sites().positions().unwrap()[1], [1.5, 2.0]);
}

#[test]
fn dialects_read_like_the_clean_file() {
    for clean in [POINTS, MATRIX] {
        let quote = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
        for loose in [
            clean.replace(',', ";"),
            clean.replace(',', ";").replace('.', ","),
            clean.replace(',', "\t"),
            clean.replace(',', "\t").replace('.', ","),
            clean.replace(',', "|"),
            clean.replace(',', "   "),
            clean.replace(',', "  ").replace('.', ","),
            clean.replace(',', " , "),
            clean.replace(',', ",\t"),
            clean.replace('\n', ",,\n,,,,\n"),
            clean.lines().map(|line| format!(",{line}\n")).collect(),
            clean.lines().map(quote).collect(),
            clean.lines().map(quote).collect::<String>().replace('.', ","),
            format!("sep=;\n{}", clean.replace(',', ";")),
            format!("Sites of 2024, north\n\n{clean}"),
            format!("Sites,,,\n,,,\n{clean}"),
            format!("# exported today\n{clean}# the end\n"),
        ] {
            assert_eq!(meaning(&load(&loose)), meaning(&load(clean)), "{loose}");
        }
    }
}

#[test]
fn columns_may_come_in_any_order_and_case() {
    for text in [
        "ROLE,Y (km),Name,X (km)\nDepot,0,yard,0\n,2,mill,1.5\ncustomer,4,farm,3\nTERMINAL,0,port,3\n",
        "id,name,x_coord,y_coord,type\n1,yard,0,0,depot\n2,mill,1.5,2,\n3,farm,3,4,\n4,port,3,0,end\n",
        "name,x,y,is_depot,is_terminal\nyard,0,0,1,0\nmill,1.5,2,0,0\nfarm,3,4,no,no\nport,3,0,,TRUE\n",
    ] {
        assert_eq!(meaning(&load(text)), meaning(&load(POINTS)), "{text}");
    }
}

#[test]
fn names_are_kept_as_written() {
    let instance = load("name,x,y\n\"Lyon, \"\"Est\"\"\",0,0\n007,3,4\n#2,6,8\n# 3,9,9\nNaN,1,1\n");
    assert_eq!(labels(&instance), "Lyon, \"Est\"|007|#2|NaN");
    assert_eq!(labels(&load("id,name,x,y\n7,a,0,0\n9,a,3,4\n")), "7|9");
    assert_eq!(labels(&load("id,x,y\n7.0,0,0\n9.0,3,4\n")), "7|9");
    assert_noted(",3,4\n3,0,5\n4,5,0\n", "read as ids");
    assert_noted("x,y,demand\n0,0,1\n3,4,1\n", "left out: the column \"demand\"");
}

#[test]
fn latitude_and_longitude_give_kilometres() {
    let instance = load("lon,lat\n0,0\n90,0\n179.5,0\n-179.5,0\n0,90\n");
    let degree = 6371.0088_f64.to_radians();
    let expected = [90.0, 179.5, 179.5, 90.0, 89.5, 90.5, 90.0, 1.0, 90.0, 90.0];
    for (cost, degrees) in costs(&instance).into_iter().zip(expected) {
        assert!((cost - degrees * degree).abs() < 2e-6, "{cost} for {degrees}");
    }
}

#[test]
fn real_coordinates_keep_seven_digits_and_the_triangle_inequality() {
    for unit in [1e-9, 1.0, 1e3, 1e8] {
        // Points on one line are the ones that rounding puts at risk.
        let step = |i: i32| f64::from(i * i) / 7.0 * unit;
        let rows: String =
            (0..12).map(|i| format!("{:e},{:e}\n", step(i) + unit, 2.0 * step(i))).collect();
        let instance = load(&format!("x,y\n{rows}"));
        assert_eq!(instance.triangle(), Triangle::Holds);
        let longest = step(11) * 5_f64.sqrt();
        assert!((costs(&instance)[10] / longest - 1.0).abs() < 1e-6);

        let row = |i| {
            (0..12)
                .map(|j| format!("{:e}", (step(i) - step(j)).abs()))
                .collect::<Vec<_>>()
                .join(",")
                + "\n"
        };
        let matrix = load(&(0..12).map(row).collect::<String>());
        assert_eq!(matrix.triangle(), Triangle::Holds);
        assert!((costs(&matrix)[10] / step(11) - 1.0).abs() < 1e-6);
    }
}

#[test]
fn short_decimals_are_exact_even_beside_a_huge_cost() {
    assert_eq!(costs(&load("0,1.1,1e9\n1.1,0,0.07\n1e9,0.07,0\n")), [1.1, 1e9, 0.07]);
}

#[test]
fn matrices_come_in_many_shapes() {
    for (text, names) in [
        ("0,3,4\n3,0,5\n4,5,0\n", "1|2|3"),
        ("Distances\n0 3 4\n3 0 5\n4 5 0\n", "1|2|3"),
        (",3,4\n3,,5\n4,5,\n", "1|2|3"),
        ("0\n3,0\n4,5,0\n", "1|2|3"),
        ("0,3,4\n,0,5\n,,0\n", "1|2|3"),
        ("a,b,c\n0,3,4\n3,0,5\n4,5,0\n", "a|b|c"),
        ("a,0,3,4\nb,3,0,5\nc,4,5,0\n", "a|b|c"),
        ("km,a,b,c\na,-,3,4\nb,3,-,5\nc,4,5,-\n", "a|b|c"),
        (",c,a,b\na,4,0,3\nb,5,3,0\nc,0,4,5\n", "a|b|c"),
        (",a,b,c\na,0,,\nb,3,0,\nc,4,5,0\n", "a|b|c"),
        (",a,b,c\na,,3,4\nb,,,5\nc,,,\n", "a|b|c"),
        (",a,b,c\na,,,\nb,3,,\nc,4,5,\n", "a|b|c"),
        (",A,B,C\na,0,3,4\nb,3,0,5\nc,4,5,0\n", "a|b|c"),
        ("c,b,a,\n4,3,0,a\n5,0,3,b\n0,5,4,c\n", "a|b|c"),
        (",x,y,z\nx,0,3,4\ny,3,0,5\nz,4,5,0\n", "x|y|z"),
        (",0,1,2\n0,0,3,4\n1,3,0,5\n2,4,5,0\n", "0|1|2"),
        ("id,7,8,9\n7,0,3,4\n8,3,0,5\n9,4,5,0\n", "7|8|9"),
        ("7 8 9\n7 0 3 4\n8 3 0 5\n9 4 5 0\n", "7|8|9"),
        ("0,1,2\n0,3,4\n3,0,5\n4,5,0\n", "0|1|2"),
    ] {
        let instance = load(text);
        assert_eq!(
            (costs(&instance), &labels(&instance)[..]),
            (vec![3.0, 4.0, 5.0], names),
            "{text}"
        );
    }
}

#[test]
fn points_need_no_header_where_nothing_else_fits() {
    for (text, names) in [
        ("0,0\n1.5,2\n", "1|2"),
        ("0,5 0\n2 2\n", "1|2"),
        ("# x y\n0 0\n1.5 2\n", "1|2"),
        ("a,1,1\nb,2.5,3\n", "a|b"),
        ("1 10 10\n2 11.5 12\n", "1|2"),
    ] {
        let instance = load(text);
        assert_eq!((costs(&instance), &labels(&instance)[..]), (vec![2.5], names), "{text}");
    }
}

#[test]
fn what_is_ambiguous_is_refused_until_an_option_settles_it() {
    let pairs = "1,2\n2,3\n5,2\n";
    assert_refused(pairs, 1, "may be points or edges");
    assert_eq!(load_with(pairs, &options(|o| o.format = Some(Format::Edges))).instance.n(), 4);
    assert_eq!(
        costs(&load_with(pairs, &options(|o| o.format = Some(Format::Points))).instance)[1],
        4.0
    );

    let thousands = "x\ty\n0\t0\n1,250\t0\n";
    assert_refused(thousands, 3, "--decimal");
    for (mark, cost) in [(Decimal::Point, 1250.0), (Decimal::Comma, 1.25)] {
        assert_eq!(
            costs(&load_with(thousands, &options(|o| o.decimal = Some(mark))).instance),
            [cost]
        );
    }
    assert_eq!(costs(&load("x;y\n1.000,5;0\n2.000;0\n")), [999.5]);
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, line, cause) in [
        ("x,y\n", 0, "no points"),
        ("# nothing\n", 0, "only comments"),
        ("Dear reader\nthis is no instance at all\nregards\n", 2, "not a known format"),
        ("x,y\n0,0\n\n\n3,\n", 5, "expected a number, found nothing"),
        ("x,y\n0,0\n3\n", 3, "1 cells, but the header has 2"),
        ("x,y\n0,0\n1,5,2,5\n", 3, "4 cells, but the header has 2"),
        ("x,y\n0,0\nNaN,1\n", 3, "finite"),
        ("x,y\n0,0\n1e300,1\n", 0, "overflow"),
        ("x,y,x\n0,0,0\n1,1,1\n", 1, "two columns"),
        ("x,y,lat,lon\n0,0,0,0\n1,1,1,1\n", 1, "both"),
        ("x;y\n1.5;0\n2,5;0\n", 3, "decimal comma"),
        ("x;y\n950;0\n1.250;0\n", 3, "ambiguous"),
        ("x,y,name\n0,0,a\n1,1,\"b\n2,2,c\n", 3, "never closed"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", 4, "totals"),
        ("lat,lon\n0,0\n120,40\n", 3, "latitude"),
        ("breite,laenge\n48.1,11.6\n52.5,13.4\n", 2, "no known columns"),
        ("1 2 5\n2 3 7\n", 1, "points or weighted edges"),
        (&POINTS.replace("farm", "yard"), 4, "repeated from line 2"),
        (&POINTS.replace("terminal", "depto"), 5, "expected the role"),
        (&MATRIX.replace("c,2,", "c,3,"), 4, "asymmetric"),
        (&MATRIX.replace("a,0,1.5", "a,0,-1.5"), 2, "negative"),
        (&MATRIX.replace("a,0,1.5", "a,0,nan"), 2, "finite"),
        (&MATRIX.replace("a,0,1.5", "a,0,"), 2, "no cost"),
        (&MATRIX.replace("c,2,2.25,0\n", ""), 3, "cut off"),
        (&MATRIX.replace("c,2,2.25,0\n", "c,2"), 4, "no cost"),
        (&MATRIX.replace("\nc,", "\nd,"), 1, "no row of that name"),
        ("0,3,4\n3,0,5\n", 2, "cut off"),
    ] {
        assert_refused(text, line, cause);
    }
}
