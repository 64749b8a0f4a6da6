"""KML, as Google Earth and phones read and write it."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import shapely

FOLDER = "kml_folder"  # the attribute that tells placemarks of one name apart
_ROW = re.compile(r"<tr[^>]*>\s*<t[dh][^>]*>([^<]*)</t[dh]>\s*<td[^>]*>([^<]*)</td>\s*</tr>", re.IGNORECASE)


def placemarks(data: bytes) -> tuple[list[shapely.Geometry], list[dict[str, str]]]:
    """The shape and the attributes of each. ArcGIS keeps those in a table in the description."""
    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise ValueError("it declares XML entities")
    root, shapes, records = ElementTree.fromstring(data), [], []
    folders = {mark: one.findtext("{*}name", "") for one in root.iterfind(".//{*}Folder") for mark in one}
    for mark in root.iterfind(".//{*}Placemark"):
        rows = _ROW.findall(mark.findtext("{*}description", ""))
        record = {html.unescape(name).strip(): html.unescape(text).replace("<Null>", "") for name, text in rows}
        record |= {field.get("name", ""): field.text or "" for field in mark.iterfind(".//{*}SimpleData")}
        record |= {field.get("name", ""): field.findtext("{*}value", "") for field in mark.iterfind(".//{*}Data")}
        record |= {FOLDER: folders.get(mark, "")} if len(set(folders.values())) > 1 else {}
        shapes.append(_shape(mark))
        records.append({"name": mark.findtext("{*}name", ""), **record})
    return shapes, records


def _shape(mark: Element) -> shapely.Geometry:
    def paths(parent: Element, kind: str) -> list[list[tuple[float, ...]]]:
        texts = [
            re.sub(r"\s*,\s*", ",", one.text or "") for one in parent.iterfind(f".//{{*}}{kind}//{{*}}coordinates")
        ]
        return [[tuple(map(float, point.split(",")[:2])) for point in text.split()] for text in texts]

    if polygons := mark.findall(".//{*}Polygon"):
        rings = [(paths(one, "outerBoundaryIs")[0], paths(one, "innerBoundaryIs")) for one in polygons]
        return shapely.MultiPolygon(rings)
    if lines := [path for path in paths(mark, "LineString") if path[1:]]:
        return shapely.MultiLineString(lines)
    return shapely.Point(*[path[0] for path in paths(mark, "Point") if path][:1])


def write_kml(file: Path, title: str, marks: Iterable[tuple[str, shapely.Geometry, Mapping[str, str]]]) -> None:
    """Each mark has a name, a point or polygons in degrees, and attributes."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    SubElement(document, "name").text = title
    style = SubElement(document, "Style", id="outline")
    line = SubElement(style, "LineStyle")
    SubElement(line, "color").text, SubElement(line, "width").text = "ff00ffff", "3"
    SubElement(SubElement(style, "PolyStyle"), "fill").text = "0"
    for name, shape, attributes in marks:
        mark = SubElement(document, "Placemark")
        SubElement(mark, "name").text = name
        SubElement(mark, "styleUrl").text = "#outline"
        extended = SubElement(mark, "ExtendedData")
        for key, text in attributes.items():
            SubElement(SubElement(extended, "Data", name=key), "value").text = text
        _add_shape(mark, shape)
    ElementTree.ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _add_shape(mark: Element, shape: shapely.Geometry) -> None:
    def add(parent: Element, path: shapely.Geometry) -> None:
        SubElement(parent, "coordinates").text = " ".join(f"{x:.6f},{y:.6f}" for x, y in shapely.get_coordinates(path))

    if isinstance(shape, shapely.Point):
        add(SubElement(mark, "Point"), shape)
        return
    parts = SubElement(mark, "MultiGeometry")
    for part in shapely.get_parts(shape):
        polygon = SubElement(parts, "Polygon")
        for place, ring in enumerate(shapely.get_rings(part)):
            add(SubElement(SubElement(polygon, "innerBoundaryIs" if place else "outerBoundaryIs"), "LinearRing"), ring)
