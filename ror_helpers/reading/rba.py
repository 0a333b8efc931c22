"""The header of an RBA table. The ABS and the Reserve Bank of New Zealand use its shape too."""

import re

from .sheets import Sheet, key

RBA = "Reserve Bank of Australia"


def id_row(sheet: Sheet) -> int | None:
    """The row of series IDs that closes the header."""
    rows = enumerate(sheet.head[:30])
    return next((n for n, row in rows if row and key(row[0]) in ("series id", "mnemonic") and n > 0), None)


def publisher(sheet: Sheet) -> str | None:
    """The RBA, if the header has its series IDs, and either its kind of title or its name as the source."""
    if (last := id_row(sheet)) is None:
        return None
    words = " ".join(str(cell) for row in sheet.head[:last] if key(row[0]) == "source" for cell in row)
    title = str(sheet.head[0][0])
    if re.search(rf"\bRBA\b|{RBA}", words):
        return RBA
    titled = re.fullmatch(r"[A-J]\d+(\.\d+)* +[^a-z]+", title.strip())
    return RBA if titled and not re.search("RBNZ|NEW ZEALAND", f"{title} {words}".upper()) else None
