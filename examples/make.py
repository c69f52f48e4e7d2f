#!/usr/bin/python3
"""Makes the example grids beside this script, from data in Debian's packages.

It needs python-matplotlib-data, r-cran-spdata, ferret-datasets, python3-gdal and python3-netcdf4.
"""

import json
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from osgeo import gdal, ogr, osr

HERE = Path(__file__).resolve().parent
JACKSBORO = "/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz"
WHEAT = "/usr/lib/R/site-library/spData/shapes/wheat.shp"
COADS = "/usr/share/ferret-vis/data/coads_climatology.cdf"
NODATA = -9999
HIDDEN_SHARE = 0.2
CLOUD_WIDTH = 50  # cells; longer waves than this get no more power


def clouds(shape, seed=1, width=CLOUD_WIDTH):
    """True where a seeded, fractal random field is highest."""
    noise = np.random.default_rng(seed).standard_normal(shape)
    frequency = np.hypot(np.fft.fftfreq(shape[0])[:, None], np.fft.fftfreq(shape[1]))
    field = np.fft.ifft2(np.fft.fft2(noise) * (frequency**2 + width**-2.0) ** -1.3).real
    return field > np.quantile(field, 1 - HIDDEN_SHARE)


def write_elevation():
    source = np.load(JACKSBORO)
    heights = source["elevation"]
    north = float(max(source["ymin"], source["ymax"]))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)

    raster = gdal.GetDriverByName("MEM").Create("", heights.shape[1], heights.shape[0], 1, gdal.GDT_Int16)
    raster.SetGeoTransform([float(source["xmin"]), float(source["dx"]), 0, north, 0, -float(source["dy"])])
    raster.SetSpatialRef(crs)
    band = raster.GetRasterBand(1)
    band.WriteArray(heights)
    gdal.Translate(str(HERE / "elevation-truth.tif"), raster, creationOptions=["COMPRESS=DEFLATE", "PREDICTOR=2"])

    band.SetNoDataValue(NODATA)
    band.WriteArray(np.where(clouds(heights.shape), NODATA, heights))
    gdal.Translate(str(HERE / "elevation.asc"), raster, format="AAIGrid")


def write_sea():
    """The mean year of the North Atlantic, with other made-up clouds in each month, and without."""
    rows, cols = slice(48, 76), slice(130, 170)
    with netCDF4.Dataset(COADS) as source:
        truth = source["SST"][:, rows, cols]
        axes = {
            "time": (source["TIME"][:] // 24, "days since 0001-01-01"),
            "lat": (source["COADSY"][rows], "degrees_north"),
            "lon": (source["COADSX"][cols] - 360, "degrees_east"),
        }
    hidden = np.array([clouds(truth.shape[1:], seed=month, width=20) for month in range(len(truth))])
    for name, values in ("sst.nc", np.ma.masked_where(hidden, truth)), ("sst-truth.nc", truth):
        with netCDF4.Dataset(HERE / name, "w", format="NETCDF3_CLASSIC") as out:
            out.setncatts({"Conventions": "CF-1.8", "source": "NOAA COADS monthly climatology"})
            for axis, (positions, units) in axes.items():
                out.createDimension(axis, len(positions))
                out.createVariable(axis, "f8", (axis,))[:] = positions
                out[axis].units = units
            out["time"].calendar = "noleap"
            sst = out.createVariable("sst", "i2", tuple(axes), fill_value=NODATA)
            sst.setncatts({"long_name": "sea surface temperature", "units": "degC", "scale_factor": np.float32(0.01)})
            sst[:] = values


def write_wheat():
    plots = ogr.Open(WHEAT)
    # The file lists the plots a row at a time, ending with the row that we put on top.
    yields = np.array([plot["yield"] for plot in plots.GetLayer()]).reshape(20, 25)[::-1]
    np.savetxt(HERE / "wheat.csv", yields, fmt="%.2f", delimiter=",")


def write_trial():
    """A made-up trial: 30 varieties in 4 replicates of 3 rows, on soil that is AR1 x AR1. Two plots are lost."""
    rng = np.random.default_rng(3)
    rows, cols, varieties = 12, 10, 30
    root = lambda size, rho: np.linalg.cholesky(rho ** np.abs(np.subtract.outer(np.arange(size), np.arange(size))))
    soil = 0.6 * root(rows, 0.8) @ rng.standard_normal((rows, cols)) @ root(cols, 0.7).T
    effects = 0.35 * rng.standard_normal(varieties)
    sown = np.concatenate([rng.permutation(varieties) for _ in range(rows * cols // varieties)])
    yields = 6 + effects[sown] + soil.ravel() + 0.25 * rng.standard_normal(rows * cols)
    lines = ["row,col,rep,variety,yield"]
    for plot, value in enumerate(yields):
        text = "NA" if plot in (17, 84) else f"{value:.2f}"
        lines.append(f"{plot // cols + 1},{plot % cols + 1},{plot // varieties + 1},V{sown[plot] + 1:02},{text}")
    (HERE / "trial.csv").write_text("\n".join(lines) + "\n")


def ground(random: np.random.Generator, rows: int, cols: int) -> np.ndarray:
    """Draw a field's soil and noise, in reading order."""
    down, across = (
        np.linalg.cholesky(rho ** np.abs(np.subtract.outer(np.arange(size), np.arange(size))))
        for rho, size in ((0.7, rows), (0.6, cols))
    )
    soil = down @ random.normal(size=(rows, cols)) @ across.T
    return (0.4 * soil + random.normal(0, 0.25, (rows, cols))).ravel()


def write_table(name: str, cols: int, rows: int, **columns: Any) -> None:
    """Write plots that fill fields of so many rows, in reading order."""
    lines = [",".join(["row", "col", *columns])]
    for plot, cells in enumerate(zip(*columns.values(), strict=True)):
        lines.append(",".join(map(str, [plot // cols % rows + 1, plot % cols + 1, *cells])))
    (HERE / name).write_text("\n".join(lines) + "\n")


def write_designs() -> None:
    """Write a small trial of each design that the manual has a recipe for."""
    random = np.random.default_rng(2)
    names = np.array([f"V{number:02}" for number in range(1, 100)])

    plot = np.arange(75)
    down, across = np.divmod(np.arange(25), 5)
    blocks = [np.flatnonzero(key == k) for key in (down, across, (down + across) % 5) for k in random.permutation(5)]
    sown = np.concatenate([random.permutation(block) for block in blocks])
    value = 6 + random.normal(0, 0.4, 25)[sown] + ground(random, 15, 5)
    terms = {"rep": plot // 25 + 1, "block": plot // 5 % 5 + 1, "variety": names[sown]}
    write_table("lattice.csv", 5, 15, **terms, **{"yield": value.round(2)})

    plot = np.arange(120)
    diagonal = plot // 10 + plot % 10
    check = np.where(diagonal % 4 == 0, np.array(["Alba", "Bora", "Cora"])[diagonal // 4 % 3], "new")
    line = np.where(check == "new", np.char.add("L", np.cumsum(check == "new").astype(str)), check)
    effect = np.select([check == "Alba", check == "Bora", check == "Cora"], [0.9, 0, -0.5], random.normal(0, 0.5, 120))
    value = 6 + effect + ground(random, 12, 10)
    write_table("augmented.csv", 10, 12, line=line, check=check, **{"yield": value.round(2)})

    plot = np.arange(48)
    sown = np.repeat(np.concatenate([random.permutation(3) for _ in range(4)]), 4)
    dose = np.concatenate([random.permutation(4) for _ in range(12)])
    value = 5 + 0.4 * sown + 0.7 * np.sqrt(dose) + np.repeat(random.normal(0, 0.3, 12), 4) + ground(random, 12, 4)
    protein = 10 - 0.3 * sown + 0.5 * dose + ground(random, 12, 4)
    terms = {"block": plot // 12 + 1, "variety": names[sown], "nitrogen": 40 * dose}
    write_table("split-plot.csv", 4, 12, **terms, **{"yield": value.round(2)}, protein=protein.round(1))

    site = np.arange(192) // 48
    sown = np.concatenate([random.permutation(16) for _ in range(12)])
    effect = random.normal(0, 0.4, 16)[sown] + random.normal(0, 0.3, (4, 16))[site, sown]
    value = 5 + site + effect + np.concatenate([scale * ground(random, 6, 8) for scale in (0.6, 1, 1, 2)])
    terms = {"site": np.array(["North", "East", "South", "West"])[site], "variety": names[sown]}
    write_table("sites.csv", 8, 6, **terms, **{"yield": value.round(2)})


def write_seas():
    """Rough zones of the North Atlantic, each a list of rings."""
    seas = {
        "Gulf Stream": [[[-79, 28], [-74, 28], [-68, 35], [-45, 39], [-45, 45], [-68, 41], [-79, 32]]],
        "Sargasso Sea": [
            [[-70, 22], [-42, 22], [-42, 35], [-62, 35], [-70, 30]],
            [[-66, 31], [-66, 33], [-63, 33], [-63, 31]],
        ],
        "Labrador Sea": [[[-60, 55], [-52, 48], [-44, 52], [-44, 59], [-60, 61]]],
        "Canary Current": [[[-26, 14], [-17, 14], [-16, 24], [-10, 31], [-10, 36], [-21, 34]]],
    }
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]] for ring in rings]},
        }
        for name, rings in seas.items()
    ]
    lines = ",\n".join(map(json.dumps, features))
    (HERE / "seas.geojson").write_text(f'{{"type": "FeatureCollection", "features": [\n{lines}\n]}}\n')


if __name__ == "__main__":
    gdal.UseExceptions()
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    write_elevation()
    write_sea()
    write_seas()
    write_wheat()
    write_trial()
    write_designs()
