"""`exact` on the published tables of the min-sum mTSP, whose values are all heuristic.

City 1 is the depot, and every salesman visits at least one city. Each table goes to a CSV file,
a row at a time. Rows that the file has already are kept, so a run can be continued.
"""

import csv
import json
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from peers_solvers import GRACE_SECONDS, execute

COLUMNS = """
instance cities salesmen status cost lower_bound rounding_error against_published
"""
# Published values of unrounded distances have two or three decimals.
PRINTING_ERROR = 0.01


@dataclass(frozen=True)
class Row:
    instance: str
    cities: int
    salesmen: int
    published: float
    file: Path


def read_csv(file: Path) -> list[dict[str, str]]:
    with file.open(newline="", encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def lkh3_rows(public: Path, scratch: Path) -> list[Row]:
    """Helsgaun's table, each row with the better of its printed value and its tour file's."""
    rows = []
    for row in read_csv(public / "mtsp" / "lkh3.csv"):
        name = row["instance"]
        files = [public / folder / f"{name}.tsp" for folder in ("tsplib", "large")]
        file = next((file for file in files if file.is_file()), None)
        # linhp318 has a fixed edge.
        if file is None or name == "linhp318":
            continue
        if name == "dsj1000":
            # The table rounds to the nearest, although the file says to round up.
            text = file.read_text(encoding="utf-8").replace("CEIL_2D", "EUC_2D")
            file = scratch / file.name
            file.write_text(text, encoding="utf-8")
        best = min(float(row[key]) for key in ("table", "best_tour_file") if row[key])
        rows.append(Row(name, int(row["cities"]), int(row["salesmen"]), best, file))
    return rows


def he_hao_rows(public: Path) -> list[Row]:
    """He and Hao's table, each row with the length of their routes."""
    return [
        Row(
            row["instance"],
            int(row["cities"]),
            int(row["salesmen"]),
            float(row["eax_recomputed"]),
            public / "mtsp" / f"{row['instance']}_3.txt",
        )
        for row in read_csv(public / "mtsp" / "he-hao.csv")
    ]


def solved(pathlab: Path, row: Row, limit: float) -> dict[str, object]:
    roles = ["--depots", 1, "--terminals", 1, "--salesmen", row.salesmen]
    command = [pathlab, "solve", row.file, *roles, "--json", "--time-limit", limit]
    with tempfile.TemporaryDirectory() as folder:
        process = execute(command, limit + GRACE_SECONDS, folder)
    known = {"instance": row.instance, "cities": row.cities, "salesmen": row.salesmen}
    if not process.output:
        return {**known, "status": f"failed: {process.failure or 'it did not stop'}"}
    solution = json.loads(process.output)
    cost = round(solution.get("true_cost", solution["cost"]), 3)
    error = solution.get("rounding_error")
    excess = round(cost - row.published, 3)
    return {
        **known,
        "status": solution["status"],
        "cost": cost,
        "lower_bound": solution["lower_bound"],
        "rounding_error": error and round(error, 6),
        "against_published": excess if abs(excess) > PRINTING_ERROR else 0,
    }


def run_table(pathlab: Path, rows: list[Row], limit: float, out: Path) -> list[str]:
    """Goes from the smallest file up, and leaves a file at its first row without a proof."""
    out.parent.mkdir(parents=True, exist_ok=True)
    if not out.exists():
        out.write_text(",".join(COLUMNS.split()) + "\n", encoding="utf-8")
    for row in sorted(rows, key=lambda row: (row.cities, row.instance, row.salesmen)):
        earlier = [done for done in read_csv(out) if done["instance"] == row.instance]
        if any(
            done["salesmen"] == str(row.salesmen) or done["status"] != "optimal"
            for done in earlier
        ):
            continue
        result = solved(pathlab, row, limit)
        with out.open("a", newline="", encoding="utf-8") as lines:
            csv.DictWriter(lines, COLUMNS.split(), lineterminator="\n").writerow(result)

    done = read_csv(out)
    failed = [row for row in done if not row["cost"]]
    tally = Counter(
        (row["status"] == "optimal", float(row["against_published"]) < 0)
        for row in done
        if row["cost"]
    )
    print(
        f"{out}: {len(done)} rows run, {tally[True, False] + tally[True, True]} proved. "
        f"{tally[True, True]} of those and {tally[False, True]} others beat the table."
    )
    return [f"{row['instance']}: {row['status']}" for row in failed]


def run_tables(
    pathlab: Path, public: Path, limit: float, cities: int, out: Path
) -> list[str]:
    faults = []
    with tempfile.TemporaryDirectory() as scratch:
        tables = {
            "lkh3": lkh3_rows(public, Path(scratch)),
            "he-hao": he_hao_rows(public),
        }
        for name, rows in tables.items():
            small = [row for row in rows if row.cities <= cities]
            faults += run_table(pathlab, small, limit, out / f"{name}.csv")
    return faults
