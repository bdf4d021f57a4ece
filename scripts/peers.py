"""Run pathlab beside other solvers on the same instances, and print CPU seconds and their ratios.

sets:
  speed    exact beside CP-SAT and Concorde, on instances/speed or on the FILEs
  tours    exact beside Concorde, on all 48 TSPLIB files of 202 to 2,392 cities but linhp318
  hard     exact beside Concorde, on three tetrahedron instances
  search   local-search beside LKH and linkern, on seven TSPLIB files
  mtsp     exact on the published mTSP tables of LKH-3 and of He and Hao, into --out

environment:
  CONCORDE, LKH, LINKERN   those programs; linkern is also looked for beside Concorde
  PATHLAB_PUBLIC_DATA      a folder with tsplib/NAME.tsp, tsplib/optima.csv and tnm/NAME.tsp;
                           for mtsp also mtsp/lkh3.csv, mtsp/he-hao.csv and mtsp/NAME_3.txt
"""

import argparse
import csv
import os
import re
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

import peers_solvers as solvers
from peers_mtsp import run_tables
from peers_tables import Heuristics, Provers, compare_proofs, compare_tours

SETS = ["speed", "tours", "hard", "search", "mtsp"]
TOURS = """
gr202 ts225 tsp225 pr226 gr229 gil262 pr264 a280 pr299 lin318 rd400 fl417 gr431 pr439
pcb442 d493 att532 ali535 si535 pa561 u574 rat575 p654 d657 gr666 u724 rat783 dsj1000
pr1002 si1032 u1060 vm1084 pcb1173 d1291 rl1304 rl1323 nrw1379 fl1400 u1432 fl1577
d1655 vm1748 u1817 rl1889 d2103 u2152 u2319 pr2392
"""
HARD = "Tnm52 Tnm76 Tnm100"
SEARCH = "att532 rat783 pr1002 pcb1173 fl1400 rl1889 pr2392"


def program(name: str, what: str) -> Path:
    found = shutil.which(name)
    if found is None:
        raise SystemExit(f"{what} is {name}, which is not a program")
    return Path(found).absolute()


def peer(variable: str) -> Path | None:
    name = os.environ.get(variable)
    return program(name, variable) if name else None


def existing(files: list[Path]) -> list[Path]:
    if missing := [str(file) for file in files if not file.is_file()]:
        raise SystemExit(f"no such file: {', '.join(missing)}")
    return [file.absolute() for file in files]


def public_folder(name: str) -> Path:
    if not (root := os.environ.get("PATHLAB_PUBLIC_DATA")):
        raise SystemExit(f"set PATHLAB_PUBLIC_DATA to the folder that holds {name}/")
    return Path(root) / name


class Comparisons:
    """Each set's method finds its files, and returns what runs it. So none fails an hour in."""

    def __init__(self, args: argparse.Namespace) -> None:
        self.args, self.limit = args, args.time_limit
        self.pathlab = program(args.pathlab, "pathlab")
        self.concorde, self.lkh = peer("CONCORDE"), peer("LKH")
        self.linkern = peer("LINKERN")
        if self.concorde and not self.linkern:
            beside = [self.concorde.parent, self.concorde.parent.parent / "LINKERN"]
            found = shutil.which("linkern", path=os.pathsep.join(map(str, beside)))
            self.linkern = Path(found) if found else None

    def usual_sets(self) -> list[str]:
        """Those for which there are peers and files."""
        if self.args.files or not os.environ.get("PATHLAB_PUBLIC_DATA"):
            return ["speed"]
        proofs = ["tours", "hard"] if self.concorde else []
        return ["speed", *proofs, *(["search"] if self.lkh or self.linkern else [])]

    def chosen(self, files: list[Path]) -> list[Path]:
        return existing([f for f in files if re.search(self.args.only, f.stem)])

    def public(self, folder: str, names: str) -> list[Path]:
        return self.chosen([public_folder(folder) / f"{n}.tsp" for n in names.split()])

    def exact(self) -> Provers:
        return {"`exact`": partial(solvers.ours, self.pathlab, limit=self.limit)}

    def speed(self) -> Callable[[], list[str]] | None:
        sized = [
            (int(n), file)
            for file in (solvers.ROOT / "instances" / "speed").glob("*.tsp")
            for n in re.findall(r"-n(\d+)$", file.stem)
        ]
        small = [file for n, file in sorted(sized) if n <= self.args.up_to]
        if not (files := self.chosen(self.args.files or small)):
            return None
        provers = self.exact()
        if not self.args.no_cp_sat:
            python = solvers.python_with_or_tools()
            provers["CP-SAT"] = partial(
                solvers.cp_sat, python, self.pathlab, limit=self.limit
            )
        if self.concorde:
            provers["Concorde"] = partial(
                solvers.concorde_on_export,
                self.concorde,
                self.pathlab,
                limit=self.limit,
            )
        return partial(compare_proofs, "Several salesmen", files, provers)

    def closed(self, title: str, files: list[Path]) -> Callable[[], list[str]] | None:
        provers = self.exact()
        if self.concorde:
            provers["Concorde"] = partial(
                solvers.concorde, self.concorde, limit=self.limit
            )
        return partial(compare_proofs, title, files, provers) if files else None

    def tours(self) -> Callable[[], list[str]] | None:
        return self.closed("Closed tours", self.public("tsplib", TOURS))

    def hard(self) -> Callable[[], list[str]] | None:
        return self.closed("Large gaps", self.public("tnm", HARD))

    def mtsp(self) -> Callable[[], list[str]] | None:
        tables = public_folder("mtsp").absolute()
        existing([tables / "lkh3.csv", tables / "he-hao.csv"])
        sizes = (self.limit, self.args.cities)
        return partial(run_tables, self.pathlab, tables.parent, *sizes, self.args.out)

    def search(self) -> Callable[[], list[str]] | None:
        if not (files := self.public("tsplib", SEARCH)):
            return None
        [table] = existing([public_folder("tsplib") / "optima.csv"])
        with table.open(newline="", encoding="utf-8") as rows:
            published = {row["name"]: row["optimum"] for row in csv.DictReader(rows)}
        if missing := [file.stem for file in files if file.stem not in published]:
            raise SystemExit(f"{table} has no optimum for {', '.join(missing)}")
        optima = {file: float(published[file.stem]) for file in files}

        def beside(
            effort: float,
            name: str,
            run: Callable[[Path, Path, float, int], solvers.Run],
            path: Path | None,
        ) -> list[str]:
            options = ["-a", "local-search", "--effort", effort, "--seed"]
            heuristics: Heuristics = {
                "`local-search`": lambda file, seed: solvers.ours(
                    self.pathlab, file, self.limit, *options, seed
                )
            }
            if path:
                heuristics[name] = lambda file, seed: run(path, file, self.limit, seed)
            title = f"Above the optimum, with `--effort {effort:g}`"
            return compare_tours(title, optima, heuristics, self.args.seeds)

        return lambda: [
            *beside(1, "LKH", solvers.lkh, self.lkh),
            *beside(self.args.low_effort, "linkern", solvers.linkern, self.linkern),
        ]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/peers",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("pathlab", help="the pathlab program")
    add(
        "files", type=Path, nargs="*", metavar="FILE", help="instead of instances/speed"
    )
    add("--set", action="append", choices=SETS, help="default: all that have peers")
    add("--only", type=re.compile, default="", help="a pattern for the files' names")
    add("--up-to", type=int, default=100, help="destinations in speed (default: 100)")
    add("--cities", type=int, default=1100, help="the most in mtsp (default: 1100)")
    add("--out", type=Path, default="out/mtsp", help="for mtsp (default: out/mtsp)")
    add("--time-limit", type=float, default=120, help="seconds a run (default: 120)")
    add("--no-cp-sat", action="store_true", help="neither install nor run CP-SAT")
    add("--seeds", type=int, default=1, help="runs a file in search (default: 1)")
    add("--low-effort", type=float, default=0.25, help="beside linkern (default: 0.25)")
    args = parser.parse_intermixed_args()
    if min(args.time_limit, args.seeds, args.low_effort) <= 0:
        parser.error("--time-limit, --seeds and --low-effort must be above 0")
    return args


def main() -> None:
    args = arguments()
    comparisons = Comparisons(args)
    plans = [getattr(comparisons, s)() for s in args.set or comparisons.usual_sets()]
    if not any(plans):
        raise SystemExit("no file is left by --only and --up-to")
    if faults := [fault for plan in plans if plan for fault in plan()]:
        raise SystemExit("\n".join(["", *faults]))


if __name__ == "__main__":
    main()
