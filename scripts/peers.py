"""Run pathlab's exact solver and CP-SAT on the same instances, and print the time ratios."""

import argparse
import csv
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "out" / "peers"
Row = dict[str, str]


def speed_instances(most: int) -> list[Path]:
    """The files of instances/speed with at most this many destinations, smallest first."""
    files = (ROOT / "instances" / "speed").glob("*.tsp")
    sized = [
        (int(n), file) for file in files for n in re.findall(r"-n(\d+)$", file.stem)
    ]
    return [file for n, file in sorted(sized) if n <= most]


def run(pathlab: str, files: list[Path], time_limit: float) -> list[Row]:
    """One experiment, afresh and one run at a time, so that both meet the same machine."""
    command = [sys.executable, str(ROOT / "scripts" / "cp_sat.py")]
    command += ["{instance}", "{solution}", "{time_limit}"]
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir(parents=True)
    experiment = OUT / "peers.toml"
    experiment.write_text(
        f'time_limit = {time_limit}\nalgorithms = ["exact"]\nbounds = []\n\n[[instances]]\n'
        f"files = {json.dumps([str(file.resolve()) for file in files], ensure_ascii=False)}\n\n"
        f'[[solvers]]\nname = "cp-sat"\ncommand = {json.dumps(command, ensure_ascii=False)}\n',
        encoding="utf-8",
    )
    ran = subprocess.run(
        [pathlab, "run", experiment, "--out", OUT],
        stdout=subprocess.DEVNULL,
        check=False,
    )
    if ran.returncode != 0:
        raise SystemExit(f"pathlab run failed; see {OUT}")
    with (OUT / "runs.csv").open(newline="", encoding="utf-8") as runs:
        return list(csv.DictReader(runs))


def seconds_to_prove(row: Row) -> float | None:
    """The solver's own time, without the start of its process or the reading of the file."""
    if "optimal" not in (row["status"], row["reported_status"]):
        return None
    return float(row["reported_seconds"] or row["seconds"])


def fault(ours: Row, peer: Row) -> str | None:
    """The lab has checked all routes, and marked a claim that cheaper routes refute as invalid."""
    for row in (ours, peer):
        if row["status"] in ("error", "invalid"):
            return f"{row['algorithm']}: {row['status']}: {row['detail']}"
    if (
        ours["status"] == peer["reported_status"] == "optimal"
        and ours["cost"] != peer["cost"]
    ):
        return f"the optima differ: {ours['cost']} and {peer['cost']}"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/peers", description=__doc__)
    parser.add_argument("pathlab", help="the pathlab program")
    parser.add_argument(
        "files", type=Path, nargs="*", help="instead of those in instances/speed"
    )
    parser.add_argument(
        "--up-to", type=int, default=100, help="destinations (default: 100)"
    )
    parser.add_argument(
        "--time-limit", type=float, default=120, help="seconds (default: 120)"
    )
    args = parser.parse_intermixed_args()
    files = args.files or speed_instances(args.up_to)
    if not files:
        parser.error(
            f"instances/speed has no file with at most {args.up_to} destinations"
        )

    rows = run(args.pathlab, files, args.time_limit)
    ratios: dict[int, list[float]] = {}
    faults = []
    print(f"{'instance':28}{'optimum':>12}{'exact s':>12}{'CP-SAT s':>12}{'ratio':>9}")
    for ours, peer in zip(rows[::2], rows[1::2], strict=True):
        mine, theirs = seconds_to_prove(ours), seconds_to_prove(peer)
        ratio = ""
        if mine and theirs:
            ratios.setdefault(int(ours["n"]), []).append(theirs / mine)
            ratio = f"{theirs / mine:.1f}"
        times = "".join(
            f"{f'{t:.3f}' if t else 'unproved':>12}" for t in (mine, theirs)
        )
        print(f"{ours['instance']:28}{ours['optimum']:>12}{times}{ratio:>9}")
        if cause := fault(ours, peer):
            faults.append(f"{ours['instance']}: {cause}")

    print("\nCP-SAT's time over ours, geometric mean where both proved the optimum:")
    groups = {f"n = {n}": group for n, group in sorted(ratios.items())}
    groups["all"] = [ratio for group in ratios.values() for ratio in group]
    for name, group in groups.items():
        mean = f"{geometric_mean(group):.1f}" if group else "none"
        print(f"  {name:10}{mean:>8}  over {len(group)}")
    if faults:
        raise SystemExit("\n".join(faults))
    print(
        f"The optima agree on those {len(groups['all'])} of {len(rows) // 2} instances."
    )
    print(f"Report: {OUT / 'report.html'}")


if __name__ == "__main__":
    main()
