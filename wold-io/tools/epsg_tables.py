"""Writes wold's two tables of the EPSG Dataset from the PROJ that pyproj and GDAL find. Run it to take up a newer dataset.

systems.tsv.gz has a line for each system: its code and its well-known text, in which @CODE stands for the text of a
system that it is built on. datums.tsv.gz has a line for each geographic system: its code, the names under which it or
its datum goes, and its shifts to WGS 84, the most accurate first. A shift is its west, south, east and north bounds and
Helmert's seven parameters, in the position vector convention.
"""

import gzip
import re
import sqlite3
import warnings
from pathlib import Path

import numpy as np
import pyproj
from osgeo import osr
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

FOLDER = Path(__file__).resolve().parents[1] / "src/main/resources/dev/wold/io/internal/crs"
DATABASE = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
KINDS = PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.PROJECTED_CRS, PJType.COMPOUND_CRS
# Steps of a pipeline that only change how a point is written.
NOTATION = {"pipeline", "axisswap", "unitconvert", "push", "pop", "cart", "longlat", "noop", "set"}


def text(crs, version="WKT1_GDAL"):
    """A system's well-known text, or None if that version cannot state it."""
    try:
        return crs.to_wkt(version)
    except pyproj.exceptions.CRSError:
        return None


def spelling(code, crs):
    """The text that GDAL writes for a system. Unlike pyproj's it always has the axes, which a geographic code implies."""
    if text(crs) is None:
        return re.sub(r',USAGE\[.*BBOX\[[^]]*]]', "", crs.to_wkt())
    # GDAL reads a withdrawn code as the one that replaced it.
    system = osr.SpatialReference()
    system.ImportFromEPSG(int(code))
    spelt = system.ExportToWkt() if crs.is_projected else text(crs)
    # PROJ does not know a datum again once it has dropped an apostrophe from its name.
    name = crs.geodetic_crs.datum.name
    return re.sub(r'\bDATUM\["[^"]*"', f'DATUM["{name}"', spelt) if "'" in name else spelt


def names(code, crs):
    """The present, former and ESRI's names of a geographic system and of its datum."""
    found = [crs.name, crs.datum.name]
    for version in "WKT1_GDAL", "WKT1_ESRI":
        found += re.findall(r'(?:GEOGCS|DATUM)\["([^"]*)"', text(crs, version) or "")[:2]
    aliases = """SELECT alt_name FROM alias_name WHERE auth_name = 'EPSG' AND table_name = 'geodetic_datum'
        AND code = (SELECT datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND code = ?) ORDER BY 1"""
    return list(dict.fromkeys(found + [name for (name,) in DATABASE.execute(aliases, [code])]))


def helmert(pipeline, meridian):
    """The sum of a pipeline's shifts, or None if it has a step of another kind, such as a correction grid."""
    total = np.zeros(7)
    for step in pipeline.split(" step "):
        keys = dict((word + "=").split("=")[:2] for word in step.split())
        if keys.get("proj") in ("helmert", "molobadekas"):
            own = np.array([float(keys.get(key, 0)) for key in ("x", "y", "z", "rx", "ry", "rz", "s")])
            own[3:6] *= -1 if keys.get("convention") == "coordinate_frame" else 1
            pivot = np.array([float(keys.get(key, 0)) for key in ("px", "py", "pz")])
            own[:3] -= 1e-6 * own[6] * pivot + np.cross(np.radians(own[3:6] / 3600), pivot)
            total += -own if "inv" in keys else own
        elif re.fullmatch(r"-?[\d.]+", keys.get("pm", "")):
            # PROJ folds a correction of the longitudes into the prime meridian. It is a turn about the axis.
            total[5] += 3600 * (float(keys["pm"]) - meridian if "inv" in keys else -float(keys["pm"]))
        elif keys.get("proj") not in NOTATION:
            return None
    return total


def ways(code):
    """PROJ's ways from a geographic system to WGS 84; or only the direct ones, if a missing grid makes it fail."""
    try:
        return TransformerGroup(f"EPSG:{code}", 4326, allow_ballpark=False).transformers
    except (pyproj.exceptions.ProjError, IndexError):
        direct = """SELECT code FROM helmert_transformation WHERE auth_name = 'EPSG' AND NOT deprecated
            AND source_crs_code = ? AND target_crs_code = 4326 ORDER BY 1"""
        print("Only direct shifts for", code)
        return [pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{way}") for (way,) in DATABASE.execute(direct, [code])]


def shifts(code):
    """The published shifts of a geographic system. Those that are as accurate keep PROJ's order."""
    found, prime = [], pyproj.CRS.from_epsg(code).prime_meridian
    for way in ways(code):
        parameters = helmert(way.definition, np.degrees(prime.longitude * prime.unit_conversion_factor))
        if parameters is not None and way.area_of_use:
            bounds = way.area_of_use.bounds
            rank = way.accuracy if way.accuracy >= 0 else np.inf
            found.append((rank, " ".join(f"{round(number, 6) + 0:.10g}" for number in [*bounds, *parameters])))
    return list(dict.fromkeys(shift for _, shift in sorted(found, key=lambda each: each[0])))


def write(name, lines):
    """Write a table with no date in it, so that the same dataset gives the same bytes."""
    version = pyproj.database.get_database_metadata("EPSG.VERSION")
    heading = f"# From the EPSG Dataset {version}, which IOGP owns, by way of PROJ {pyproj.proj_version_str}."
    (FOLDER / name).write_bytes(gzip.compress("\n".join([heading, *lines, ""]).encode(), mtime=0))


def main():
    """Write both tables."""
    warnings.simplefilter("ignore")
    systems, datums, whole = [], [], {}
    for kind in KINDS:
        listed = pyproj.database.query_crs_info("EPSG", kind, allow_deprecated=True)
        # Where systems share a name, the first stands for it.
        for info in sorted(listed, key=lambda info: (info.deprecated, int(info.code) // 1000 != 4, int(info.code))):
            crs = pyproj.CRS.from_epsg(info.code)
            whole[info.code] = own = spelling(info.code, crs)
            for part in re.findall(r'AUTHORITY\["EPSG","(\d+)"]]', own)[-2::-1]:
                own = own.replace(whole[part], f"@{part}") if part in whole and part != info.code else own
            systems.append(f"{info.code}\t{own}")
            if kind is PJType.GEOGRAPHIC_2D_CRS:
                datums.append("\t".join([info.code, "|".join(names(info.code, crs)), *shifts(info.code)]))
    write("systems.tsv.gz", systems)
    write("datums.tsv.gz", datums)


if __name__ == "__main__":
    main()
