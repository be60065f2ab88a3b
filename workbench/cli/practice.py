"""The subcommands for practice: exercise, worksheet and check."""

import argparse
import json
from collections.abc import Callable, Iterable
from pathlib import Path

from workbench.cli import options as shared
from workbench.cli.sources import add_source, given, source_of
from workbench.controller.practising import exercise_text
from workbench.controller.solving import after_pivots, first_step
from workbench.engine.rules import Rule
from workbench.engine.run import named_pivot
from workbench.export import latex, pages, text
from workbench.export.records import marking_record
from workbench.formats.files import write_whole
from workbench.formats.tables import read_table
from workbench.model.errors import InputError
from workbench.model.standard_form import Slacks
from workbench.notation.blocks import Block
from workbench.practice.homework import check_pivot
from workbench.practice.marking import marked_words
from workbench.practice.orders import Feature, Order
from workbench.practice.worksheets import Worksheet

_WRITERS: dict[str, Callable[[Iterable[Block]], bytes]] = {
    ".tex": lambda blocks: latex.document(blocks).encode(),
    ".pdf": pages.pdf,
}


def _add_order(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--seed", type=shared.count, required=True, metavar="S", help="the same seed gives the same problem")
    add("--variables", type=shared.count, default=Order.variables, metavar="N", help="default: %(default)s")
    add(
        "--constraints",
        type=shared.count,
        default=Order.constraints,
        metavar="M",
        help="default: %(default)s",
    )
    add("--pivots", type=shared.count, default=Order.pivots, metavar="K", help="default: %(default)s")
    add("--feature", choices=[feature.value for feature in Feature], default=Order.feature.value)


def _order(options: argparse.Namespace) -> Order:
    return Order(
        options.seed, options.variables, options.constraints, options.pivots, Feature(options.feature)
    )


def exercise_options(parser: argparse.ArgumentParser) -> None:
    _add_order(parser)
    parser.add_argument("-o", "--output", default="-", metavar="OUT", help="default: standard output")


def exercise(options: argparse.Namespace) -> int:
    shared.write_output(options, exercise_text(_order(options)).encode())
    return 0


def worksheet_options(parser: argparse.ArgumentParser) -> None:
    _add_order(parser)
    parser.add_argument("--count", type=shared.count, required=True, metavar="K", help="how many exercises")
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="a .tex or .pdf; the key is OUT-key"
    )
    shared.add_notation(parser)


def worksheet(options: argparse.Namespace) -> int:
    path = Path(options.output)
    if (write := _WRITERS.get(path.suffix.lower())) is None:
        raise InputError("A worksheet and its key are two files. Give a name that ends in .tex or .pdf.")
    sheet = Worksheet.of(_order(options), options.count, shared.style_of(options), Slacks(options.slacks))
    key = path.with_stem(f"{path.stem}-key")
    write_whole(path, write(sheet.questions()))
    write_whole(key, write(sheet.key()))
    print(f"Wrote {path} and its key, {key}.")
    return 0


def check_options(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    shared.add_start(parser, pivot_help="the pivot to check; any before the last are made first")
    parser.add_argument("--answer", required=True, metavar="TABLEAU.csv", help="the tableau after it, or -")
    parser.add_argument("--json", action="store_true", help="print JSON")
    shared.add_notation(parser)


def check(options: argparse.Namespace) -> int:
    if not options.pivot:
        raise InputError("Say which pivot to check, as in --pivot x1:x3.")
    found = given(options)
    first = shared.saved_step(options, found) or first_step(found.reading, Slacks(options.slacks))
    if not first.ordinary:
        raise InputError("A pivot is checked in a tableau of the primal, dual or revised method.")
    step = after_pivots(first, options.basis, options.pivot[:-1], Rule())
    pivot, style = named_pivot(step, Rule(), *options.pivot[-1]), shared.style_of(options)
    shared.report(options, found.reading.notices)
    options.file, options.example = options.answer, None  # From here on, a fault is in the answer.
    answer = source_of(options)
    marked = check_pivot(step, pivot, read_table(answer.text), style)
    shared.report(options, answer.notices)
    print(
        json.dumps(marking_record(marked), indent=2)
        if options.json
        else text.document(marked_words(marked)).rstrip()
    )
    return 0
