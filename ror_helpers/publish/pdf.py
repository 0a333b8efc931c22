"""The annex as a PDF, typeset by Typst with the fonts that it ships."""

import json
import tempfile
from base64 import b64decode
from pathlib import Path

import typst

from ..errors import RunError
from .document import LONG_ROW, TEMPLATES, Annex, Node, pandoc, rewrite
from .subjects import Subject


def _quoted(text: str) -> str:
    return json.dumps(" ".join(text.split("\n")), ensure_ascii=False)


def _raw(kind: str, code: str) -> Node:
    return {"t": f"Raw{kind}", "c": ["typst", code]}


def write_pdf(annex: Annex, subject: Subject, path: Path) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as name:
        folder = Path(name)

        def change(node: Node) -> Node | None:
            if node["t"] == "Str" and not node["c"].isalnum():  # As a string, no character of it is Typst markup.
                return _raw("Inline", f"#{_quoted(node['c'])};")
            if node["t"] == "Figure" and (image := node["c"][2][0]["c"][0]["c"])[2][0].startswith("data:"):
                file = folder / f"{len(list(folder.iterdir()))}.png"
                file.write_bytes(b64decode(image[2][0].partition(",")[2]))
                alt, caption = image[1][0]["c"], node["c"][1][1][0]["c"][0]["c"]
                return _raw(
                    "Block",
                    f'#figure(image("{file.name}", width: 100%, alt: {_quoted(alt)}), '
                    f"caption: {_quoted(caption)})",
                )
            if node["t"] == "Div" and node["c"][0][1] == ["source"]:
                return _raw("Block", f"#source({_quoted(node['c'][1][0]['c'][0]['c'])})")
            if node["t"] == "Table":
                sizes = [sum(len(cell[4][0]["c"][0]["c"]) for cell in row[1]) for row in node["c"][4][0][3]]
                if len(sizes) > 14 or sum(sizes) > LONG_ROW:
                    opening = _raw("Block", f"#long(split-rows: {json.dumps(max(sizes) > LONG_ROW)})[")
                    table = {"t": "Table", "c": rewrite(node["c"], change)}
                    return {"t": "Div", "c": [["", [], []], [opening, table, _raw("Block", "]")]]}
            return None

        body = pandoc(json.dumps(rewrite(annex.tree(), change)), "-f", "json", "-t", "typst", "--wrap=none")
        (folder / "annex.typ").write_bytes((TEMPLATES / "annex.typ").read_bytes() + body)
        front = {
            "title": subject.title,
            "subtitle": subject.subtitle,
            "cover": subject.cover,
            "marking": " · ".join(subject.markings),
            "depth": annex.contents_depth,
        }
        try:
            pdf = typst.compile(
                str(folder / "annex.typ"),
                root=name,
                ignore_system_fonts=True,
                sys_inputs={"front": json.dumps(front)},
            )
        except typst.TypstError as error:
            raise RunError(f"the PDF could not be typeset: {error}") from None
    assert isinstance(pdf, bytes)
    path.write_bytes(pdf)
