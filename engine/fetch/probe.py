"""Tries each provider with a small request, and says how it answered."""

from __future__ import annotations

import time

from engine.fetch import catalogue, points
from engine.fetch.failure import Failure
from engine.fetch.link import Link
from engine.fetch.meter import in_words
from engine.fetch.plan import month_end
from engine.fetch.remote import RemoteBytes
from engine.fetch.spec import Catalogued, Monthly, Provider, Sources


def probe(sources: Sources, link: Link) -> tuple[list[str], list[str]]:
    """A line for each provider, and a fault for each that failed."""
    lines, faults = [], []
    width = max(len(provider.title) for provider in sources.providers.values())
    for provider in sources.providers.values():
        started, before = time.monotonic(), link.meter.total
        try:
            what = _try(sources, provider, link)
        except Failure as failure:
            faults.append(f"{provider.title}: {failure}")
            lines.append(f"{provider.title:<{width}}  FAILED ({failure.kind})")
        else:
            cost = f"{in_words(link.meter.total - before)} in {time.monotonic() - started:.1f} s"
            lines.append(f"{provider.title:<{width}}  ok: {what}, {cost}")
    return lines, faults


def _try(sources: Sources, provider: Provider, link: Link) -> str:
    dataset, day = sources.datasets[provider.probe], sources.probe.day
    longitude, latitude = sources.probe.longitude, sources.probe.latitude
    if isinstance(dataset, Catalogued):  # its files lie on other hosts than its search, so one of them is tried too
        box = longitude, latitude, longitude + 0.01, latitude + 0.01
        item = next(catalogue.search(link, provider, dataset, box, (day, month_end(day)), limit=1), None)
        if item is None:
            return "a search, which found nothing"
        if not (address := catalogue.listed_of(item, dataset).assets.get(dataset.assets[0][0])):
            raise Failure(f"its item lists no file '{dataset.assets[0][0]}'.")
        RemoteBytes(link, provider, address)
        return "a search, a token and the start of a file"
    if isinstance(dataset, Monthly):
        RemoteBytes(link, provider, day.strftime(dataset.address))
        return "the start of a file"
    if not points.request(link, provider, dataset, (longitude, latitude), day, day)[1]:
        raise Failure(f"it gave no hours of {day}.")
    return "a day of weather"
