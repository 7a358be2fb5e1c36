"""A question bank in Moodle XML: a category for each question, holding its variants."""

from base64 import b64encode
from collections.abc import Sequence
from itertools import combinations, starmap
from pathlib import Path

from markupsafe import Markup

from .._support.report import counted
from ..exercises.formula import with_needs
from .question_sets import Selection
from .variants import chosen, drawn, share_an_answer
from .writing import filled, listed, save_together


def write_bank(selections: Sequence[Selection], path: Path, count: int, seed: str) -> list[str]:
    """Write up to `count` variants of each question. Returns what the lecturer should know of them."""
    categories, designs, fewer, shares = [], [], [], []
    for selection in selections:
        lesson, left_out = selection.questions.name, selection.designs
        keys = [key for key in selection.keys if key not in left_out]
        designs += [f"{lesson}:{key}" for key in left_out]
        candidates = drawn(selection._replace(keys=keys), count, seed, "moodle")
        for i, key in enumerate(keys):
            variants = [question for (question,) in chosen([[each[i]] for each in candidates], count)]
            categories.append((lesson, key, variants))
            if len(variants) < count:
                fewer.append(f"{lesson}:{key} ({len(variants)})")
            pairs = list(starmap(share_an_answer, combinations(variants, 2)))
            if not variants[0].choices and (share := sum(pairs) / max(1, len(pairs))) >= 0.1:
                shares.append(f"{lesson}:{key} ({100 * share:.0f} %)")
    if not categories:
        raise ValueError(f"There are only designs, which Moodle cannot judge: {', '.join(designs)}.")
    helpers = {"cdata": _cdata, "b64encode": b64encode, "with_needs": with_needs}
    xml = filled("bank.xml", categories=categories, digits=len(str(count)), **helpers)
    save_together(path.parent, {path.name: xml})
    total = sum(len(questions) for *_, questions in categories)
    size = f"{counted(len(categories), 'question')}, as {counted(total, 'variant')} in all"
    remarks = {
        "Designs are left out, since Moodle cannot judge them": designs,
        f"These gave fewer than {count} variants that differ": fewer,
        "In these, one variant's answer passes for another in a tenth of the pairs or more": shares,
    }
    said = [f"{words}: {listed(items, 100)}." for words, items in remarks.items() if items]
    return [f"Wrote {size}, to {path} ({len(xml) / 1e3:,.0f} kB).", *said]


def _cdata(text: str) -> Markup:
    return Markup("<![CDATA[" + str(text).replace("]]>", "]]]]><![CDATA[>") + "]]>")
