"""The MODIS land products that are known, and those that a folder holds."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from pathlib import Path
from typing import Literal

from engine.core.errors import UserError, suggest, warn
from engine.formats.modis.catalogue import (
    Archive,
    Granule,
    candidates,
    identify,
    newest_first,
)
from engine.formats.modis.facts import Product, terra_name
from engine.graph import Input, register


@register(early=True)
def archive(
    path: Path,
    products: Input[dict[str, Product]],
    satellite: Literal["auto", "terra", "aqua"] = "auto",
    allow_unscreened: bool = False,
) -> Archive:
    """The MODIS land products in a file, or in a folder and below."""
    found: dict[str, dict[dt.date, list[Path]]] = defaultdict(lambda: defaultdict(list))
    unread: dict[str, str] = {}
    for file in candidates(path):
        try:
            name, date = identify(file, products)
        except UserError as error:
            unread.setdefault(str(error).replace(str(file), ""), str(error))  # one example of each cause
        else:
            found[name][date].append(file)
    if not found:
        raise UserError(f"{path} holds no MODIS land product that can be read (HDF4 or GeoTIFF).", *unread.values())
    for cause in unread.values():
        warn("left_out_files", cause=cause)
    granules = {
        name: {
            date: Granule(name, date, newest_first(files), products[terra_name(name)], allow_unscreened)
            for date, files in sorted(found[name].items())
        }
        for name in sorted(found)
    }
    if satellite == "auto":
        daytime = [name for name in granules if "lst_day" in products[terra_name(name)].layers] or granules
        prefixes = {name[:3] for name in daytime}
        satellite = "aqua" if "MYD" in prefixes and "MOD" not in prefixes else "terra"
    return Archive(path, products, satellite, granules)


@register(early=True)
def products(products: dict[str, Product]) -> dict[str, Product]:
    """The facts about each MODIS product, by its Terra name."""
    for name, product in products.items():
        for rule in (rule for layer in product.layers.values() for rule in layer.screen):
            if rule.layer not in product.layers:
                raise UserError(
                    f"{name} has no layer '{rule.layer}' to screen by. {suggest(rule.layer, product.layers)}"
                )
    return products
