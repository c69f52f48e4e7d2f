"""Takes coordinate systems through wold, and compares where a grid then lies with where PROJ puts it.

Each system goes in as GDAL writes it, and comes out in each format, which GDAL reads back. It is also converted to
longitude and latitude, as it would be for a helper. A case passes if it agrees, warns or is refused.
"""

import argparse
import collections
import functools
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pyproj
from osgeo import gdal, osr
from pyproj.enums import PJType

# In metres, as docs/helpers.md states them.
CARRIED, CONVERTED = 0.01, 15
KINDS = [PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.PROJECTED_CRS, PJType.COMPOUND_CRS]
GLOBE = pyproj.Geod(ellps="WGS84")


class Wold:
    """One Java process, which runs CrsSweep.java."""

    def __init__(self, classpath):
        command = ["java", "-XX:TieredStopAtLevel=1", "-cp", classpath, Path(__file__).with_name("CrsSweep.java")]
        self.java = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, *words):
        """Its answer to a line of words."""
        print(*words, sep="\t", file=self.java.stdin, flush=True)
        return self.java.stdout.readline().removesuffix("\n") if self.java.poll() is None else sys.exit("Java ended.")


def place(file):
    """The CRS and the upper left corner that GDAL finds in a file."""
    raster = gdal.Open(str(file))
    system = raster.GetSpatialRef()
    return system and system.ExportToWkt(["FORMAT=WKT2"]), raster.GetGeoTransform()[::3]


@functools.cache
def shift(geographic):
    """The way from a geographic system to WGS 84. Finding it takes PROJ most of the sweep's time."""
    return pyproj.Transformer.from_crs(geographic, 4326, always_xy=True)


def on_globe(system, point, direction="FORWARD"):
    """A point's longitude and latitude on WGS 84, or the other way."""
    crs = pyproj.CRS(system)
    own = crs if crs.is_bound else crs.geodetic_crs
    steps = [pyproj.Transformer.from_crs(crs, own, always_xy=True), shift(own.to_wkt())]
    for step in steps if direction == "FORWARD" else reversed(steps):
        point = step.transform(*point, direction=direction)
    return point


def verdict(one, other, tolerance):
    """Whether two longitudes and latitudes agree, or else how far they are apart."""
    metres = GLOBE.inv(*one, *other)[2]
    return "agrees" if metres <= tolerance else f"is {metres:.4g} m off"


def carried(source, target, codes):
    """Whether a copy lies where its source does."""
    if codes:
        return "refuses" if codes == "refuses" else "warns"
    (system, corner), (copy, moved) = source, place(target)
    if not copy:
        return "has no CRS"
    if np.allclose(corner, moved, rtol=1e-12) and (system == copy or pyproj.CRS(system).equals(copy)):
        return "agrees"
    return verdict(on_globe(system, corner), on_globe(copy, moved), CARRIED)


def write(file, driver, system, corner):
    """Have GDAL write a small grid."""
    raster = gdal.GetDriverByName("MEM").Create("", 2, 2, 1, gdal.GDT_Byte)
    step = 0.001 if system.IsGeographic() else 10
    raster.SetGeoTransform([corner[0], step, 0, corner[1], 0, -step])
    raster.SetSpatialRef(system)
    raster.GetRasterBand(1).Fill(7)
    gdal.GetDriverByName(driver).CreateCopy(str(file), raster)


def cases(wold, info, folder):
    """The name and the outcome of each case of a system. There are none if PROJ cannot use it."""
    name, (west, south, east, north) = f"{info.auth_name}:{info.code}", info.area_of_use.bounds
    # Off the middle, where a wrong scale or parallel would not show.
    point = (west + 0.6 * ((east - west) % 360 or 360) + 180) % 360 - 180, south + 0.6 * (north - south)
    system = osr.SpatialReference()
    try:
        system.SetFromUserInput(name)
        corner = on_globe(name, point, "INVERSE")
    except (RuntimeError, pyproj.exceptions.ProjError):
        return
    routes = ("GTiff", "tif", ["nc", "asc", "png"]), ("AAIGrid", "asc", ["tif", "nc"]), ("netCDF", "nc", ["tif"])
    for driver, kind, outputs in routes:
        file = folder / f"in-{kind}.{kind}"
        try:
            write(file, driver, system, corner)
            source = place(file)
            expected = on_globe(*source)
        except (RuntimeError, pyproj.exceptions.ProjError):
            continue
        # PROJ may fail to know a datum again by the name that it wrote, and then is no judge.
        lost = "Ballpark" in shift(pyproj.CRS(source[0]).geodetic_crs.to_wkt()).description
        if not np.isfinite(expected).all() or (lost and verdict(expected, point, CONVERTED) != "agrees"):
            continue
        found = wold.ask("locate", file)
        yield f"{kind} to longitudes", found if found.isalpha() else verdict(expected, map(float, found.split()), CONVERTED)
        for output in outputs:
            target = folder / f"out-{kind}-{output}.{output}"
            yield f"{kind} to {output}", carried(source, target, wold.ask("copy", file, target))


def main():
    """Print each failure and the counts, and fail if there is one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("classpath", help="wold.jar")
    parser.add_argument("--every", type=int, default=1, help="take only every so many systems")
    parser.add_argument("--authority", default="EPSG", help="EPSG or ESRI")
    parser.add_argument("--codes", nargs="+", help="take only these")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    gdal.UseExceptions()
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    listed = pyproj.database.query_crs_info(arguments.authority, KINDS, allow_deprecated=True)
    chosen = [info for info in listed if info.area_of_use and info.code in (arguments.codes or [info.code])]
    wold, counts, failed = Wold(arguments.classpath), collections.defaultdict(collections.Counter), False
    for info in chosen[:: arguments.every]:
        with tempfile.TemporaryDirectory() as folder:
            for case, outcome in cases(wold, info, Path(folder)):
                passed = outcome in ("agrees", "warns", "refuses")
                counts[case][outcome if passed else "fails"] += 1
                if not passed:
                    failed = True
                    print(f"{info.code} {info.name}: {case} {outcome}", flush=True)
    for case, outcomes in counts.items():
        print(f"{case}: {dict(outcomes)}")
    sys.exit(failed or not all(outcomes["agrees"] for outcomes in counts.values()))


if __name__ == "__main__":
    main()
