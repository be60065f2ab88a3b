"""The sensitivity subcommand."""

import argparse
import json

from workbench.cli.options import solved, status_of, style_of
from workbench.export import text
from workbench.export.records import sensitivity_record
from workbench.model.errors import InputError
from workbench.notation.analyses import ANALYSES
from workbench.notation.reports import Report


def run(options: argparse.Namespace) -> int:
    style, (result, notes) = style_of(options), solved(options)
    if objection := ANALYSES["sensitivity"].objection(result.steps[-1]):
        raise InputError(objection + " Add --relax." * bool(result.steps[-1].problem.integers))
    if options.json:
        print(json.dumps(sensitivity_record(result, options.steps), indent=2))
    else:
        report = Report(result, style, notes=notes, analyses=["sensitivity"])
        print(text.document(report.blocks() if options.steps else report.summary()), end="")
    return status_of(result)
