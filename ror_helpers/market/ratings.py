"""Credit ratings on Standard and Poor's scale."""

from collections.abc import Iterable

from ..errors import InputError

_NOTCHED = [band + sign for band in ("AA", "A", "BBB", "BB", "B", "CCC") for sign in ("+", "", "-")]
SCALE = ["AAA", *_NOTCHED, "CC", "C", "D"]
_MOODYS = ["AAA", *(band + notch for band in ("AA", "A", "BAA", "BA", "B", "CAA") for notch in "123"), "CA"]
UNRATED = "NR"


def standard(rating: str) -> str:
    """A rating as Standard and Poor's writes it. Moody's grades are taken as their equivalents."""
    text = "".join(rating.split()).upper().replace("−", "-").replace("–", "-")
    if text in ("NR", "UNRATED", "NOTRATED"):
        return UNRATED
    if text in _MOODYS:
        return SCALE[_MOODYS.index(text)]
    if text not in SCALE:
        raise InputError(f"'{rating}' is not a credit rating. Write it like BBB+ or Baa1, or NR for none.")
    return text


def broad_band(rating: str) -> str:
    """BBB for BBB+, BBB and BBB-."""
    return rating.rstrip("+-")


def in_band(rating: str, band: tuple[str, str]) -> bool:
    best, worst = sorted(map(SCALE.index, band))
    return rating in SCALE[best : worst + 1]


def median_rating(ratings: Iterable[str]) -> str | None:
    """The middle rating, or both middle ratings where they differ; None if none is rated."""
    notches = sorted(SCALE.index(rating) for rating in ratings if rating != UNRATED)
    if not notches:
        return None
    return " / ".join(dict.fromkeys(SCALE[notches[at]] for at in ((len(notches) - 1) // 2, len(notches) // 2)))


def nearest_rating(ratings: Iterable[str], target: str) -> str:
    """The rating fewest notches from `target` (AER 2013, section 6.3.3)."""
    distance = {rating: abs(SCALE.index(rating) - SCALE.index(target)) for rating in ratings}
    nearest = [rating for rating in distance if distance[rating] == min(distance.values())]
    if len(nearest) > 1:
        raise InputError(f"{' and '.join(nearest)} are equally near {target}. Keep one, or use a blend.")
    return nearest[0]
