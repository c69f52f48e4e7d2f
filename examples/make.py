#!/usr/bin/python3
"""Makes the example grids beside this script, from Debian's python-matplotlib-data, r-cran-spdata and python3-gdal."""
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

HERE = Path(__file__).resolve().parent
JACKSBORO = "/usr/share/matplotlib/mpl-data/sample_data/jacksboro_fault_dem.npz"
WHEAT = "/usr/lib/R/site-library/spData/shapes/wheat.shp"
NODATA = -9999
HIDDEN_SHARE = 0.2
CLOUD_WIDTH = 50  # cells; longer waves than this get no more power


def clouds(shape):
    """True where a seeded, fractal random field is highest."""
    noise = np.random.default_rng(1).standard_normal(shape)
    frequency = np.hypot(np.fft.fftfreq(shape[0])[:, None], np.fft.fftfreq(shape[1]))
    field = np.fft.ifft2(np.fft.fft2(noise) * (frequency**2 + CLOUD_WIDTH**-2.0) ** -1.3).real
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


def write_wheat():
    plots = ogr.Open(WHEAT)
    # The file lists the plots a row at a time, ending with the row that we put on top.
    yields = np.array([plot["yield"] for plot in plots.GetLayer()]).reshape(20, 25)[::-1]
    np.savetxt(HERE / "wheat.csv", yields, fmt="%.2f", delimiter=",")


if __name__ == "__main__":
    gdal.UseExceptions()
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    write_elevation()
    write_wheat()
