"""What YAML says about a product: its layers, their scales, and the flags that screen them."""

from __future__ import annotations

import numpy as np

from engine.core.schema import Spec


class Rule(Spec):
    layer: str
    bits: tuple[int, int]  # the lowest and the highest
    keep: tuple[int, ...] | None = None
    at_most: int | None = None

    def passes(self, flags: np.ndarray) -> np.ndarray:
        field = (flags >> self.bits[0]) & ((1 << (self.bits[1] - self.bits[0] + 1)) - 1)
        is_kept = np.ones(field.shape, bool) if self.keep is None else np.isin(field, self.keep)
        return is_kept if self.at_most is None else is_kept & (field <= self.at_most)


class Layer(Spec):
    names: tuple[str, ...]
    valid: tuple[float, float]
    multiply: float = 1
    divide: float = 1
    offset: float = 0
    screen: tuple[Rule, ...] = ()
    flags: bool = False
    classes: bool = False

    @property
    def scale(self) -> float:
        return self.multiply / self.divide


class Product(Spec):
    days: int  # that one file stands for
    layers: dict[str, Layer]


def terra_name(product: str) -> str:
    return product.replace("MYD", "MOD", 1)
