"""Checks pieces of YAML against Python types, and words the faults plainly."""

from __future__ import annotations

from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, model_validator

from engine.core.errors import UserError, suggest


class Spec(BaseModel):
    """A block of YAML with fixed keys. An unknown key is answered with the nearest valid ones."""

    model_config = ConfigDict(frozen=True, defer_build=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            unknown = [f"unknown key '{key}'. {suggest(key, known)}" for key in data if key not in known]
            if unknown:
                raise ValueError(" ".join(unknown))
        return data


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def validate(kind: Any, data: object, place: str = "") -> Any:
    """`data` as an instance of the type `kind`, or a `UserError` with every fault in it."""
    try:
        return _adapter(kind).validate_python(data)
    except ValidationError as error:
        raise UserError(*(_fault(detail, place) for detail in error.errors())) from None


def _fault(detail: Any, place: str) -> str:
    where = ".".join(part for part in (place, *map(str, detail["loc"])) if part)
    if detail["type"] == "value_error":
        cause = str(detail["ctx"]["error"])
    elif detail["type"] == "missing":
        cause = "this key is required."
    else:
        cause = f"{detail['msg'].removeprefix('Input ')}, but is {detail['input']!r:.80}."
    return f"{where}: {cause}" if where else cause
