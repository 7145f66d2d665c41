"""One line for each of many cases: its verdict or its error, and its main results."""

from collections.abc import Sequence

from hp_xl.cases.batch import Run
from hp_xl.cases.kind import Result
from hp_xl.sheets import page as styles
from hp_xl.sheets.page import PRODUCT, Page, book_bytes, new_book
from hp_xl.sheets.report import UNTOUCHED, print_legibly


def summary_bytes(runs: Sequence[Run], system: str = "si") -> bytes:
    book = new_book()
    page = Page(book, "Summary", (19, 13, 11, 42, 37, 18), landscape=True)
    page.banner(1, "Summary of the cases", styles.TITLE)
    page.banner(2, f"Made by {PRODUCT}. Each kind's results are on a sheet of their own.", styles.NOTE)
    headings = "Case", "Kind of case", "Status", "Verdict or error", "Other remedies and findings", "Report"
    for column, heading in enumerate(headings, 1):
        page.put(4, column, heading, styles.HEADING)
    for row, run in enumerate(runs, 5):
        outcome = run.outcome
        status = outcome.solution.status if outcome else "ERROR"
        page.put(row, 1, run.title)
        page.put(row, 2, outcome.kind.name if outcome else "")
        page.put(row, 3, status, styles.PLAIN._replace(fill=styles.solid(styles.STATUS_FILLS[status])))
        page.put(row, 4, outcome.verdict(system) if outcome else run.error)
        page.put(row, 5, "\n".join(outcome.remarks(system)) if outcome else "", styles.HELP)
        page.put(row, 6, run.report)
    page.sheet.freeze_panes, page.sheet.print_title_rows = "A5", "4:4"
    solved = [(run.title, run.outcome) for run in runs if run.outcome]
    for kind in dict.fromkeys(outcome.kind for _, outcome in solved):
        cases = [(title, outcome) for title, outcome in solved if outcome.kind is kind]
        results: list[Result] = [
            r
            for r in (kind.readable["status"], *kind.results.values())
            if any(o.value(r) is not None for _, o in cases)
        ]
        page = Page(
            book, kind.name.capitalize(), [28, *(14 if r.numeric or r.name == "status" else 40 for r in results)], True
        )
        print_legibly(page)
        page.sheet.freeze_panes, page.sheet.print_title_cols = "B3", "A:A"
        page.put(1, 1, "Case", styles.HEADING)
        page.put(2, 1, "", styles.HEADING)
        for row, (title, _) in enumerate(cases, 3):
            page.put(row, 1, title)
        for column, result in enumerate(results, 2):
            unit = result.unit(system)
            page.put(1, column, result.name.replace("_", " ").capitalize(), styles.COLUMN_HEADING, lines=3)
            page.put(2, column, result.unit_name(system), styles.COLUMN_HEADING)
            for row, (_, outcome) in enumerate(cases, 3):
                page.put(row, column, outcome.value(result, unit), styles.VALUE, unit=result.unit_name(system))
    return book_bytes(book, UNTOUCHED)
