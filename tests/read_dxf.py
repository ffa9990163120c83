"""Reads DXF files with ezdxf, and prints what is wrong with them, a line to a fault.

Each argument is a .dxf, with its results in the .json beside it. `--texts FILE` prints a file's texts instead.
"""

import json
import math
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import ezdxf
from ezdxf.entities import Dimension, DXFGraphic, LWPolyline, Text
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Vec2, is_point_in_polygon_2d

# The file gives coordinates to a hundredth of this, in metres.
TOLERANCE = 1e-6
# A letter's width, in capitals. It is less than any font's mean, so that no font need be installed.
LETTER = 0.6

Box = tuple[float, float, float, float]
Values = dict[str, float]


def result_of(entity: DXFGraphic) -> str | None:
    return decode_dxf_unicode(entity.get_xdata("ANEJO")[0].value) if entity.has_xdata("ANEJO") else None


def words(text: Text) -> str:
    return decode_dxf_unicode(text.plain_text())


def figure_of(dimension: Dimension) -> Text:
    return dimension.get_geometry_block().query("TEXT")[0]


def length(line: LWPolyline) -> float:
    return sum(math.dist(start, end) for start, end in pairwise(line.vertices()))


def box_of(entity: DXFGraphic) -> Box:
    if entity.dxftype() == "LWPOLYLINE":
        points = list(entity.vertices())
    elif entity.dxftype() == "CIRCLE":
        (x, y, _), radius = entity.dxf.center, entity.dxf.radius
        points = [(x - radius, y - radius), (x + radius, y + radius)]
    elif entity.dxftype() == "TEXT":
        (x, y, _), tall, angle = entity.dxf.align_point, entity.dxf.height, math.radians(entity.dxf.rotation)
        long, cos, sin = LETTER * tall * len(words(entity)), math.cos(angle), math.sin(angle)
        corners = [((end - entity.dxf.halign / 2) * long, side * tall) for end in (0, 1) for side in (-0.5, 0.5)]
        points = [(x + along * cos - up * sin, y + along * sin + up * cos) for along, up in corners]
    else:
        points = [entity.dxf.defpoint, entity.dxf.defpoint2, entity.dxf.defpoint3]
    xs, ys = [point[0] for point in points], [point[1] for point in points]
    return min(xs), min(ys), max(xs), max(ys)


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def holds(outer: Box, inner: Box) -> bool:
    return all(outer[i] - TOLERANCE <= inner[i] and inner[i + 2] <= outer[i + 2] + TOLERANCE for i in (0, 1))


def measure_faults(entities: list[DXFGraphic], values: Values) -> Iterator[str]:
    """Every entity that names a result must measure it. A bar's laps follow it, and count in its length."""
    measured: list[tuple[str, float]] = []
    for entity in entities:
        result = result_of(entity)
        if entity.dxftype() == "DIMENSION":
            size, shown = entity.get_measurement(), words(figure_of(entity))
            decimals = entity.doc.dimstyles.get(entity.dxf.dimstyle).dxf.dimdec
            figure = shown.split()[-1]
            error = abs(float(figure.replace(",", ".")) - size)
            if error > 0.0005 + TOLERANCE or len(figure.split(",")[1]) != decimals:
                yield f"a dimension of {size} reads {shown}"
            if entity.dxf.text.replace("<>", figure) != shown or "<>" not in entity.dxf.text:
                yield f"the dimension {shown} is not measured"
        elif result:
            size = 2 * entity.dxf.radius if entity.dxftype() == "CIRCLE" else length(entity)
        if result and entity.dxf.layer == "SOLAPES":
            size += measured.pop()[1]
        if result:
            measured.append((result, size))
    for result, size in measured:
        if not abs(size - values[result]) <= TOLERANCE:
            yield f"{result} is {values[result]}, and measures {size}"


def count_faults(entities: list[DXFGraphic], values: Values) -> Iterator[str]:
    """A section cuts as many bars of a mark as its schedule has, and a plan shows as many."""
    steel = (result_of(entity) or "" for entity in entities if entity.dxf.layer == "ARMADURA")
    for result, count in Counter(steel).items():
        mark, _, name = result.rpartition(".")
        if "despiece" in mark.split(".") and name in ("diametro", "recta") and count != values[f"{mark}.numero"]:
            yield f"{mark} has {values[f'{mark}.numero']} bars, and {count} are drawn"


def sheets(entities: list[DXFGraphic]) -> Iterator[tuple[Box, list[DXFGraphic]]]:
    """Each sheet's frame, and what is drawn on it. A sheet opens with the edge of its paper and then its frame."""
    paper: Box | None = None
    starts = []
    for position, entity in enumerate(entities):
        if entity.dxf.layer == "CAJETIN" and not (paper and overlap(paper, box_of(entity))):
            paper = box_of(entity)
            starts.append(position)
    for start, end in pairwise([*starts, len(entities)]):
        yield box_of(entities[start + 1]), entities[start + 2 : end]


def is_inside(point: tuple[float, float], outline: DXFGraphic) -> bool:
    if outline.dxftype() == "CIRCLE":
        return math.dist(point, outline.dxf.center.vec2) < outline.dxf.radius
    return is_point_in_polygon_2d(Vec2(point), Vec2.list(outline.vertices())) > 0


def strays(entities: list[DXFGraphic]) -> Iterator[DXFGraphic]:
    """The bars and links that leave the concrete."""
    outlines = [entity for entity in entities if entity.dxf.layer == "CONTORNO"]
    for bar in (entity for entity in entities if entity.dxf.layer in ("ARMADURA", "CERCOS")):
        points = [tuple(bar.dxf.center.vec2)] if bar.dxftype() == "CIRCLE" else list(bar.vertices())
        if not any(all(is_inside(point, outline) for point in points) for outline in outlines):
            yield bar


def sheet_faults(frame: Box, entities: list[DXFGraphic], results: dict) -> Iterator[str]:
    texts = [entity for entity in entities if entity.dxftype() == "TEXT"]
    texts += [figure_of(entity) for entity in entities if entity.dxftype() == "DIMENSION"]
    block = [words(text) for text in texts if text.dxf.layer in ("CAJETIN", "NO_CUMPLE")]
    element = block[next(row for row, line in enumerate(block) if line.startswith("Escala 1:")) - 1]
    for entity in [*entities, *texts]:
        if not holds(frame, box_of(entity)):
            yield f"{element}: a {entity.dxftype()} of {entity.dxf.layer} leaves the frame"
    # A pile's bars go on into its cap.
    if "Jaula de los pilotes" not in block:
        yield from {f"{element}: {result_of(bar) or bar.dxf.layer} leaves the concrete": 0 for bar in strays(entities)}
    boxes = sorted((box_of(text), words(text)) for text in texts)
    for position, (box, text) in enumerate(boxes):
        for other, other_text in boxes[position + 1 :]:
            if other[0] >= box[2]:
                break
            if overlap(box, other):
                yield f"{element}: «{text}» overlaps «{other_text}»"
    failed = [name for name, check in results["comprobaciones"].items() if not check["cumple"]]
    if any(name.startswith(f"{element}.") for name in failed) and block[0] != "NO CUMPLE":
        yield f"{element} fails, and its sheet says {block[0]}"
    if not failed and block[0] == "NO CUMPLE":
        yield f"{element} holds, and its sheet says {block[0]}"


def faults(path: Path) -> Iterator[str]:
    document = ezdxf.readfile(path)
    auditor = document.audit()
    yield from (f"audit: {entry.message}" for entry in [*auditor.errors, *auditor.fixes])
    if document.units != ezdxf.units.M:
        yield "it is not in metres"
    results = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    values = {name: entry["valor"] for name, entry in results["valores"].items()}
    entities = list(document.modelspace())
    yield from measure_faults(entities, values)
    yield from count_faults(entities, values)
    for frame, drawn in sheets(entities):
        yield from sheet_faults(frame, drawn, results)
        if not any(entity.dxftype() == "DIMENSION" and result_of(entity) for entity in drawn):
            yield "a sheet has no dimension of a result"
    # Only the bars of a schedule for cutting have a straight part.
    drawn = {(result_of(entity) or "").rpartition(".")[0] for entity in entities}
    for name in values:
        mark, _, last = name.rpartition(".")
        if last == "recta" and "despiece" in mark.split(".") and mark not in drawn and not is_of_triangle(mark, values):
            yield f"{mark} is not drawn"


def is_of_triangle(mark: str, values: Values) -> bool:
    """The mats of a cap on three piles have bars of many lengths."""
    return f"{mark.rsplit('.', 2)[0]}.banda.despiece.recta" in values


def main(arguments: list[str]) -> None:
    sys.stdout.reconfigure(encoding="utf-8")
    if arguments[0] == "--texts":
        for text in ezdxf.readfile(arguments[1]).modelspace().query("TEXT"):
            print(words(text))
        return
    for path in map(Path, arguments):
        for fault in faults(path):
            print(f"{path.stem}: {fault}")


if __name__ == "__main__":
    main(sys.argv[1:])
