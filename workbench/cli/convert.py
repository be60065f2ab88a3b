"""The convert subcommand."""

import argparse

from workbench.cli.options import report, write_output
from workbench.cli.sources import add_source, given
from workbench.formats.writers import TEXT, WRITERS, packed, writer_for
from workbench.model.duality import dual_of
from workbench.model.errors import InputError, Notice
from workbench.model.restating import in_standard_form

_ENDINGS = ", ".join(dict.fromkeys(writer.ending for writer in WRITERS.values()))


def add_options(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="OUT", help=f"one of {_ENDINGS}, with .gz to pack it, or -")
    add("--as", dest="form", choices=WRITERS, help="the format, whatever the ending")
    add("--dual", action="store_true", help="write its dual")
    add("--standard-form", action="store_true", help="as equations in nonnegative variables")


def run(options: argparse.Namespace) -> int:
    writer = WRITERS.get(options.form) or (TEXT if options.output == "-" else writer_for(options.output))
    if not writer:
        raise InputError(f"The output’s ending picks the format. Use one of {_ENDINGS}, or give --as.")
    reading = given(options).reading
    problem = dual_of(reading.problem) if options.dual else reading.problem
    text, notices = writer.write(in_standard_form(problem) if options.standard_form else problem)
    if options.dual and reading.problem.integers:
        notices = [*notices, Notice("This is the dual of the problem without its integer conditions.")]
    write_output(options, packed(text, options.output))
    report(options, [*reading.notices, *notices])
    return 0
