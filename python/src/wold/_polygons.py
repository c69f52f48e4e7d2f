"""Polygons of any library as GeoJSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from ._engine import InputError


def geojson(zones: Any) -> str | None:
    """The text of some polygons, with their coordinate system; None if they are no polygons."""
    if (shape := _shape(zones)) is not None:
        collection = dict(shape)
    elif isinstance(zones, Mapping):
        collection = _collection([_feature(shape) | {"id": str(name)} for name, shape in zones.items()])
    elif isinstance(zones, list | tuple) and zones and _shape(zones[0]) is not None:
        collection = _collection([_feature(shape) for shape in zones])
    else:
        return None
    if (crs := getattr(zones, "crs", None)) is not None:
        name = crs.to_wkt() if hasattr(crs, "to_wkt") else str(crs)
        collection["crs"] = {"type": "name", "properties": {"name": name}}
    # Reading it back turns a field that is NaN, which JSON lacks, into null.
    return json.dumps(json.loads(json.dumps(collection, default=_plain), parse_constant=lambda _: None))


def _shape(value: Any) -> Mapping[str, Any] | None:
    shape = getattr(value, "__geo_interface__", value)
    return shape if isinstance(shape, Mapping) and isinstance(shape.get("type"), str) else None


def _feature(value: Any) -> dict[str, Any]:
    shape = _shape(value)
    if shape is None:
        raise InputError(f"Each of the zones must be a polygon with __geo_interface__, not a {type(value).__name__}.")
    return dict(shape) if shape["type"] == "Feature" else {"type": "Feature", "geometry": dict(shape)}


def _collection(features: list[dict[str, Any]]) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": features}


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else getattr(value, "__geo_interface__", str(value))
