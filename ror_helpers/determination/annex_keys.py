"""The keys that shape an annex, and change no figure."""

from typing import Annotated

from pydantic import Field

from .fields import Text
from .keyed import Keyed

Line = Annotated[Text, Field(max_length=300)]


class AnnexKeys(Keyed):
    author: Line | None = None
    """Whose document it is, for the cover."""
    status: Line | None = None
    """Such as Draft decision or Submission."""
    text: dict[str, str] = {}
    """For a chapter, the Markdown or Word file that holds the author's reasons."""
    chapters: Annotated[list[str], Field(min_length=1, max_length=100)] | None = None
    """The annex's chapters in order: by name, like return_on_equity, or by the path of a notebook."""
    scenarios: str | None = None
    """A table of scenarios, which the annex then shows."""
