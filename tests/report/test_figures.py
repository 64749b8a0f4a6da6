"""Figures, checked by what is drawn where. The expected numbers follow by hand from gallery.py."""

import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib import colormaps, rc_context
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties, findfont, get_font
from PIL import Image

import engine
from engine.app.job import opened
from engine.core.errors import Faults, UserError, collect_warnings
from engine.graph.node import Entry
from engine.graph.resolve import Graph
from engine.raster import Grid
from engine.raster.grid import LONLAT, transformer
from engine.recipe.compose import Composer
from engine.recipe.library import Library
from engine.report import figures
from engine.report.figures import data, map_frame, map_shapes, rose
from engine.report.figures.canvas import STYLE, Canvas
from engine.report.figures.palette import NAMED, Palette
from engine.report.text.labels import Labels
from engine.report.text.wording import Wording
from tests.report.gallery import FIGURES, GRID, write_gallery

PERSIAN = Wording(Labels({}, Faults()), "fa")


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    recipe = write_gallery(tmp_path_factory.mktemp("gallery"))
    with opened(Composer([f"+recipe={recipe}"]).compose()[0]) as job:
        job.check(job.delivery.nodes)
        yield job


@pytest.fixture
def drawn(job):
    """Draws one figure of the gallery, or one given as YAML."""

    def draw(spec, language="en", **colours):
        entry = Entry(FIGURES[spec] if isinstance(spec, str) else spec, Path("study/gallery.yaml"), "figures.one")
        graph = Graph(job.study.definitions)
        planned = figures.plan_figures({"figures": {"one": entry}, "colours": entries(colours)}, graph)
        graph.faults.raise_any()
        with rc_context(STYLE), collect_warnings() as draw.warnings:
            return figures.draw(planned[0], job.evaluator, job.about(), Wording(job.delivery.labels, language))

    return draw


def entries(colours):
    return {name: Entry(colour, Path("study/gallery.yaml"), f"colours.{name}") for name, colour in colours.items()}


def legend(picture):
    return [text.get_text() for row in picture.legends for text in row.get_texts()]


def texts(picture):
    return [text.get_text() for holder in (picture, *picture.axes) for text in holder.texts]


def bars(panel, series, axis=1):
    """Where each bar starts and ends."""
    return [tuple(path.vertices[:2, axis]) for path in panel.collections[series].get_paths()]


def patch_at(picture, panel, x, y):
    """The colours of the 8 by 8 dots of the finished picture around a place on a map."""
    picture.canvas.draw()
    dots = np.asarray(picture.canvas.buffer_rgba())[::-1, :, :3]
    col, row = panel.transData.transform((x, y)).astype(int)
    return {tuple(dot) for dot in dots[row - 4 : row + 4, col - 4 : col + 4].reshape(-1, 3)}


def test_a_chart_has_a_panel_for_each_label_and_tells_missing_from_zero(drawn):
    picture = drawn("chart")
    north, south = picture.axes
    assert bars(north, 0) == [(0, 10), (0, 20), (0, 30), (0, 40)]
    assert bars(north, 1) == [(0, 14), (0, 0), (0, -4)]
    assert [len(line.get_xdata()) for line in north.lines if line.get_marker() == "x"] == [1]
    assert not [line for line in south.lines if line.get_marker() == "x"]
    np.testing.assert_array_equal(south.lines[0].get_ydata(), [2.5, 3, np.nan, 3.5, 4])  # no line across the winter
    assert north.get_ylim() == south.get_ylim()
    assert [tick.get_text() for tick in north.get_xticklabels()] == ["Ordibehesht", "Khordad"] * 2
    assert legend(picture) == ["Need", "Supply", "Allowed", "No value"]
    assert {"North", "South", "1394", "1395", "mm"} <= set(texts(picture))


def test_stacks_grow_away_from_zero_on_both_sides(drawn):
    series = {"a": "need", "b": "-need / 2", "c": "supply"}
    north = drawn({"kind": "chart", "panels": "plain", "stacked": True, "bars": series}).axes[0]
    assert bars(north, 1)[0] == (0, -5)
    assert bars(north, 2) == [(10, 24), (20, 20), (-20, -24)]


def test_an_ensemble_shows_its_mean_and_its_furthest_members(drawn):
    picture = drawn("ensemble")
    assert bars(picture.axes[0], 0)[0] == (0, 11)  # of 8, 9 and 16
    assert list(picture.axes[0].collections[1].get_segments()[0][:, 1]) == [8, 16]
    assert "Lowest to highest model" in legend(picture)


def test_a_further_dimension_gives_series_and_a_number_gives_a_level(drawn):
    spec = {
        "kind": "chart",
        "points": ["need"],
        "lines": {"limit": 25, "absent": "missing"},
        "right": {"twice": "2 * need"},
    }
    picture = drawn(spec)
    assert legend(picture)[:4] == ["Limit", "Need, North", "Need, South", "Twice, North (right axis)"]
    assert list(picture.axes[0].lines[0].get_ydata()) == [25, 25]
    assert np.nanmax(picture.axes[1].lines[0].get_ydata()) == 80


@pytest.mark.parametrize(("language", "tick"), [("en", "February 2016"), ("fa", "بهمن ۱۳۹۴")])
def test_days_lie_on_a_true_scale_in_the_calendar_of_the_language(drawn, language, tick):
    (panel,) = drawn({"kind": "chart", "lines": ["not_march"]}, language).axes
    assert tick in panel.get_xticklabels()[0].get_text()
    assert panel.get_xticks()[0] == {"en": 31, "fa": 20}[language]  # 1 Bahman 1394 is 21 January
    assert np.flatnonzero(np.isnan(panel.lines[0].get_ydata())).tolist() == [31 + 29]  # no line across March


def test_a_scatter_scores_complete_pairs_on_equal_axes(drawn):
    picture = drawn("scatter")
    # The errors are 4, -20, -44, 0, 2, 0 and 2.
    assert legend(picture) == [f"Supply: n 7, bias −8, RMSE {math.sqrt(2360 / 7):.1f}", "1:1 line"]
    assert picture.axes[0].get_xlim() == picture.axes[0].get_ylim()


def test_sensitivity_puts_the_strongest_input_first(drawn):
    (panel,) = drawn("sensitivity").axes
    rows = {tick.get_text(): place for tick, place in zip(panel.get_yticklabels(), panel.get_yticks(), strict=True)}
    assert rows == {"sunshine": 0, "humidity": 1, "wind": 2}
    assert panel.yaxis_inverted()
    assert bars(panel, 0, axis=0) == [(0, -2), (0, 7), (0, -4)]


def test_density_counts_every_valid_pixel_and_holds_the_marked_points(drawn):
    picture = drawn("density")
    panel = picture.axes[0]
    assert panel.images[0].get_array().data.sum() == pytest.approx(60 * 80 - 15 * 20)
    assert panel.lines[0].get_xydata().tolist() == [[0.9, 290]]
    assert panel.get_xlim()[1] > 0.9 and panel.get_ylim()[0] < 290
    assert legend(picture) == ["Cold"]


def test_on_a_map_missing_is_hatched_and_zero_has_a_colour(drawn):
    picture = drawn({**FIGURES["map"], "range": [0, 4]})
    panel = picture.axes[0]
    assert patch_at(picture, panel, 501_000, 4_197_000) == {tuple(colormaps["YlGnBu"](0.0, bytes=True)[:3])}
    hole = patch_at(picture, panel, 509_000, 4_197_000)
    assert len(hole) > 1 and all(red == green == blue for red, green, blue in hole)
    assert legend(picture) == ["No value"]
    assert {"North", "South", "mm/day", "N"} <= set(texts(picture))


def test_the_scale_bar_is_as_long_as_it_says(drawn):
    picture = drawn("map")
    panel, key = picture.axes[0], picture.axes[-1]
    ends = (key.transData + panel.transData.inverted()).transform(key.lines[0].get_xydata())
    kilometres = float(key.texts[0].get_text().removesuffix(" km"))
    utm_scale = 0.9996 * (1 + (10 / 6371) ** 2 / 2)  # 10 km from the central meridian
    assert np.ptp(ends[:, 0]) == pytest.approx(1000 * kilometres * utm_scale)


def test_a_stack_has_a_panel_for_each_layer_on_one_scale_cut_to_the_outline(drawn):
    picture = drawn({**FIGURES["stack"], "range": [0, 24]})
    assert {"May 2016", "June 2016", "July 2016"} <= set(texts(picture))
    assert patch_at(picture, picture.axes[0], 503_500, 4_186_000) == {(255, 255, 255)}
    for times, panel in enumerate(picture.axes[:3], 1):
        west, east, _, _ = panel.images[0].get_extent()
        row = panel.images[0].get_array()[-1]
        shown = row[int((515_125 - west) / (east - west) * len(row))]  # where ET is 6
        assert tuple(shown) == colormaps["YlGnBu"](6 * times / 24, bytes=True)


def test_a_class_without_a_name_is_still_shown(drawn):
    assert legend(drawn("classes")) == ["Wheat", "Orchard", "7"]


def test_shares_along_a_dimension_are_shown_as_the_largest(drawn):
    picture = drawn({"kind": "map", "value": "shares", "classes": "crop"})
    assert legend(picture) == ["Wheat", "Orchard", "None", "No value"]
    row = picture.axes[0].images[0].get_array()[50]
    colours = [tuple(255 * np.array(patch.get_facecolor())) for patch in picture.legends[0].legend_handles]
    # Wheat has ET / 10 and orchards 0.3: under half is cropped up to column 19, and wheat leads from column 31.
    np.testing.assert_allclose([row[31], row[21], row[19]], colours[:3], atol=1)


def rgb(colour):
    return tuple(bytes.fromhex(colour[1:]))


def test_water_is_painted_in_each_layer_and_is_not_missing(drawn):
    picture = drawn({"kind": "map", "value": "et", "water": "is_missing(et)"})
    assert patch_at(picture, picture.axes[0], 509_000, 4_197_000) == {rgb(map_shapes.WATER)}
    assert legend(picture) == ["Water"]
    picture = drawn({"kind": "map", "value": "layers", "water": "layers > 10"})  # where ET is 6: in June, not May
    is_water = [patch_at(picture, panel, 515_100, 4_188_000) == {rgb(map_shapes.WATER)} for panel in picture.axes[:3]]
    assert is_water == [False, True, True]


def test_a_rim_of_low_values_does_not_flatten_a_gradient(drawn):
    """The body rises from 1504 to 1507.9, and a rim of an eighth of the pixels has 300."""
    spec = {"kind": "map", "value": "where(et == 0, 300, 1500 + max(et, 4))"}
    assert drawn(spec).axes[1].get_xlim()[0] == 300
    assert drawn({**spec, "scale_on": "et > 0"}).axes[1].get_xlim() == pytest.approx((1504, 1507.9), abs=0.11)


def test_every_map_has_true_coordinates(drawn):
    first, second, _ = drawn("stack").axes[:3]
    assert first.yaxis.get_visible() and not second.yaxis.get_visible() and second.xaxis.get_visible()
    east = float(second.get_xticklabels()[0].get_text().removesuffix("°E"))
    assert transformer(GRID.crs, LONLAT).transform(second.get_xticks()[0], second.get_ylim()[0])[0] == pytest.approx(
        east
    )


def test_zoom_gives_each_zone_a_panel_at_one_scale(drawn):
    picture = drawn({"kind": "map", "value": "et", "zones": "plains", "zoom": True, "range": [0, 8]})
    north, south = picture.axes[:2]
    assert {"North", "South"} <= set(texts(picture))
    assert np.ptp(north.get_xlim()) == np.ptp(south.get_xlim()) < 6500  # the zones are 5 km wide
    assert patch_at(picture, south, 507_125, 4_190_125) == {tuple(colormaps["YlGnBu"](2.8 / 8, bytes=True)[:3])}


def test_time_runs_from_the_left_in_persian_and_other_panels_from_the_right(drawn):
    may, june = drawn("stack", "fa").axes[:2]
    north, south = drawn("chart", "fa").axes
    assert may.get_position().x0 < june.get_position().x0 and north.get_position().x0 > south.get_position().x0


def test_a_location_needs_no_raster_and_colours_its_sites(drawn):
    picture = drawn("location")
    assert legend(picture) == ["Study area", "Plain", "Gauges"]
    assert {"North", "South", "A", "B"} <= set(texts(picture)) and "C" not in texts(picture)
    (sites,) = picture.axes[0].collections
    assert np.hypot(*np.diff(sites.get_offsets(), axis=0)[0]) == pytest.approx(10_000, rel=1e-3)  # 6 km by 8
    np.testing.assert_allclose(sites.get_facecolors(), colormaps["YlOrRd"]([0.25, 1.0]))


def test_a_recipe_with_polygons_gets_one_location(job):
    others = [one for one in job.delivery.figures if one.name != "location"]
    location, *rest = figures.located(others, job.delivery.nodes)
    assert rest == others and {node.name for node in location.nodes} == {"basin", "plains"}
    assert figures.located([location], job.delivery.nodes) == [location]
    assert figures.located([], []) == []


def test_a_box_has_the_quartiles_and_the_extremes(drawn):
    (panel,) = drawn("box").axes
    assert bars(panel, 0) == [(17.5, 32.5), (5.75, 7.25)]  # of 10, 20, 30, 40 and of 5, 6, 7, 8
    assert panel.collections[1].get_segments()[0][:, 1].tolist() == [10, 40]
    assert panel.collections[2].get_segments()[0][:, 1].tolist() == [25, 25]


def test_a_rose_points_to_where_the_wind_comes_from(drawn):
    """Of the lake's four usable readings, two are from the east, one is from the north and one is calm."""
    picture = drawn("rose")
    (panel,) = picture.axes  # the town has no reading
    (gentle,), (north, east) = ([path.vertices for path in one.get_paths()] for one in panel.collections[1:])
    np.testing.assert_allclose([gentle[2], east[2], east[7], north[2]], [[25, 0], [50, 0], [25, 0], [0, 25]], atol=1e-9)
    assert "Calm: 25%" in texts(picture) and legend(picture) == ["0.5 to 3", "over 3 m/s"]
    seasons = drawn({**FIGURES["rose"], "seasons": {"winter": [1], "spring": [4], "summer": [7]}})
    assert [panel.texts[-1].get_text() for panel in seasons.axes] == ["Calm: 0%", "Calm: 50%"]


@given(st.lists(st.tuples(st.floats(0, 360), st.floats(0, 40)), min_size=1))
def test_a_rose_counts_every_reading_once(readings):
    petals, calm = rose.shares(*np.transpose(readings), [0.5, 2, 8])
    assert petals.sum() + calm == pytest.approx(100)


def test_a_scatter_of_two_quantities_has_no_scores_and_no_diagonal(drawn):
    picture = drawn({"kind": "scatter", "x": "need", "y": {"density": "1200 + need"}, "agreement": False})
    assert legend(picture) == ["Density"]
    assert picture.axes[0].get_xlim()[1] < 50 and picture.axes[0].get_ylim()[0] > 1200


def test_a_quantity_keeps_its_colour_whatever_its_place(drawn):
    for series in (["need", "supply"], ["supply", "need"]):
        panel = drawn({"kind": "chart", "panels": "plain", "bars": series}, need="blue").axes[0]
        colours = dict(zip(series, (to_hex(one.get_facecolor()[0]) for one in panel.collections), strict=True))
        assert colours == {"need": NAMED["blue"], "supply": NAMED["orange"]}
    with pytest.raises(UserError, match=r"colours.need: .*Did you mean blue"):
        drawn("chart", need="bleu")


@given(st.lists(st.sampled_from(["rain", "snow", "et", "other"]), max_size=10))
def test_the_series_of_a_chart_never_share_a_colour(names):
    palette = Palette(entries({"rain": "blue", "snow": "blue", "et": "green"}), Faults())
    assert len(set(palette.of([[name] for name in names]))) == len(names)


def test_excel_and_the_figures_agree_on_colours_and_on_the_direction_of_time(tmp_path):
    table = {"columns": {"supply_mm": {"value": "supply", "missing": True}, "need_mm": "need"}}
    sheet = {"split": ["plain"], "chart": {"columns": ["supply_mm", "need_mm"]}}
    recipe = write_gallery(
        tmp_path / "study", {}, tables={"water": table}, sheets={"water": sheet}, colours={"need": "blue"}
    )
    book = openpyxl.load_workbook(engine.run(recipe).directory / "gallery_fa.xlsx")
    chart = next(chart for sheet in book for chart in sheet._charts)
    fills = [f"#{series.graphicalProperties.solidFill.srgbClr}".lower() for series in chart.series]
    assert fills == [NAMED["orange"], NAMED["blue"]] and chart.x_axis.scaling.orientation == "minMax"


def test_north_and_proportions_follow_the_projection():
    assert map_frame.north_angle(GRID) == pytest.approx(0, abs=0.002)
    assert map_frame.tallness(Grid("EPSG:4326", 44, 61, 0.1, 0.1, 20, 20)) == pytest.approx(2, rel=0.01)
    longitude, latitude, radius = math.radians(45), math.radians(37), 6371007.181
    x, y = radius * longitude * math.cos(latitude), radius * latitude
    sinusoidal = Grid(f"+proj=sinu +R={radius}", x - 500, y + 500, 100, 100, 10, 10)
    assert map_frame.north_angle(sinusoidal) == pytest.approx(-math.atan(longitude * math.sin(latitude)), abs=0.003)


@pytest.mark.parametrize(
    "spec",
    [
        {"kind": "map", "value": "only(et, et > 99)"},
        {"kind": "map", "value": "only(et, et > 99)", "classes": True},
        {"kind": "chart", "bars": ["need * missing"]},
        {"kind": "scatter", "x": "need * missing", "y": "supply"},
        {"kind": "density", "x": "only(et, et > 99)", "y": "et"},
        {"kind": "sensitivity", "value": "slopes * missing"},
        {"kind": "box", "value": "need * missing", "over": "jalali_month"},
        {"kind": "rose", "speed": "winds.speed", "direction": "winds.direction * missing"},
        {"kind": "location", "zones": "missing"},
        {"kind": "map", "value": "et", "zones": "missing", "zoom": True},
    ],
)
def test_a_figure_with_no_value_is_not_drawn(drawn, spec):
    assert drawn(spec) is None


@pytest.mark.parametrize(
    ("spec", "kept", "dropped"),
    [
        ({"kind": "map", "value": "only(layers, layers < 2.5 * et)"}, "June 2016", "July 2016"),
        ({"kind": "chart", "panels": "plain", "bars": ["only(need, is_north)"], "lines": ["share"]}, "North", "South"),
        ({"kind": "scatter", "panels": "plain", "x": "only(need, is_north)", "y": "supply"}, "North", "South"),
    ],
)
def test_a_panel_with_no_value_is_not_drawn(drawn, spec, kept, dropped):
    shown = texts(drawn(spec))
    assert kept in shown and dropped not in shown


def test_one_warning_names_the_figures_left_out_but_for_the_optional(tmp_path):
    empty = {"kind": "chart", "bars": ["need * missing"]}
    partly = {"kind": "chart", "bars": ["need", "need * missing"], "optional": True}
    wanted = {"first": empty, "second": empty, "quiet": {**empty, "optional": True}, "partly": partly}
    result = engine.run(write_gallery(tmp_path / "study", wanted))
    assert not (result.directory / "figures").exists()
    assert [one for one in result.warnings if "figure" in one] == [
        "These figures are left out, as all their values are missing: first, second."
    ]


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ({"kind": "mpa"}, "Did you mean map"),
        ({"kind": "chart"}, "needs 'bars'"),
        ({"kind": "chart", "bars": ["ned"]}, "Did you mean need"),
        ({"kind": "chart", "bars": ["need"], "panels": "plains"}, "Did you mean plain"),
        ({"kind": "chart", "bars": ["et"]}, "is a raster"),
        ({"kind": "chart", "bars": ["share"]}, "no dimension to draw along"),
        ({"kind": "map", "value": "need"}, "not a raster"),
        ({"kind": "map", "value": "et", "colours": "watr"}, "Did you mean water"),
        ({"kind": "map", "value": "et", "range": [3, 3]}, "low end first"),
        ({"kind": "map", "value": "et", "zones": "need"}, "does not hold zones"),
        ({"kind": "map", "value": "et", "classes": True}, "too many for 'classes'"),
        ({"kind": "map", "value": "et", "subtitle": "need"}, "one date, text or number"),
        ({"kind": "density", "x": "et", "y": "layers"}, "layers along 'month'"),
        ({"kind": "map", "value": "et", "water": "layers > 1"}, "which the value lacks"),
        ({"kind": "location"}, "needs 'outline'"),
        ({"kind": "location", "zones": "plains", "points": {"a": ["500000", "4000000"]}}, "in degrees"),
        ({"kind": "box", "value": "slopes", "over": "input"}, "must have one dimension"),
        ({"kind": "rose", "speed": "need", "direction": "need", "seasons": {"wet": [1]}}, "'time' or 'date'"),
    ],
)
def test_a_mistake_is_named_with_its_place(drawn, spec, message):
    with pytest.raises(UserError, match=f"gallery.yaml, figures.one: .*{message}"):
        drawn(spec)


def test_a_run_marks_its_figures_and_reads_pixels_once(tmp_path, monkeypatch):
    wanted = {"map": {**FIGURES["map"], "note": "$ {x}_$"}, "off": {**FIGURES["chart"], "when": "extra"}}
    recipe = write_gallery(tmp_path / "study", wanted)
    first = engine.run(recipe).directory / "figures"
    assert {path.name for path in first.iterdir()} - {"location.png"} == {"map.png"}
    assert Image.open(first / "map.png").text["Source"].startswith("SIMULATED")

    monkeypatch.setattr(data, "sample", None)
    english = engine.run(recipe, ["report.language=en"]).directory / "figures"
    assert Image.open(english / "map.png").text["Title"] == "Daily ET"
    monkeypatch.setattr(figures, "draw", None)
    assert (engine.run(recipe).directory / "figures/map.png").read_bytes() == (first / "map.png").read_bytes()


@pytest.mark.parametrize("language", ["en", "fa"])
def test_every_figure_says_where_its_inputs_came_from(drawn, language):
    assert any("SIMULATED" in text for text in texts(drawn("sensitivity", language)))


def ink(text):
    """The columns of dots that a text darkens, as the figures draw it."""
    with rc_context(STYLE):
        canvas = Canvas(PERSIAN, Palette({}, Faults()))
        canvas.figure.text(0.1, 0.4, PERSIAN.directed(text), size=24)
        canvas.figure.canvas.draw()
    columns = (np.asarray(canvas.figure.canvas.buffer_rgba())[..., 0] < 160).sum(axis=0)
    return np.trim_zeros(columns)


def test_persian_letters_join_and_run_from_the_right():
    assert ink("سلسبیل").all()  # one unbroken stroke
    assert not ink("س ل").all()
    assert not ink("س\u200cل").all() and len(ink("س\u200cل")) < len(ink("س ل"))  # the half space parts, and is no box
    assert ink("اب").argmax() > 0.7 * len(ink("اب"))  # the tall alef comes first, so it is on the right
    assert ink("I ب").argmax() > 0.7 * len(ink("I ب"))  # though the line starts with a Latin letter
    assert ink("ب -8")[:8].max() < 8  # the thin minus stays left of its number


def test_the_font_has_every_persian_letter_of_the_project():
    used = {letter for path in Library([]).own_files() for letter in path.read_text("utf-8")}
    persian = {letter for letter in used if "\u0600" <= letter <= "\u06ff"} | set("گچپژکی۰۱۲۳۴۵۶۷۸۹٫٬٪")
    known = get_font(findfont(FontProperties(family=STYLE["font.family"][:1]), fallback_to_default=False)).get_charmap()
    assert not [letter for letter in persian | set("AZaz09°") if ord(letter) not in known]


@given(st.text("آب ET-−+۱۲12.٫\n"))
def test_marks_of_direction_change_no_letter(text):
    assert PERSIAN.directed(text).translate(dict.fromkeys(map(ord, "\u2066\u2067\u2069"))) == text
