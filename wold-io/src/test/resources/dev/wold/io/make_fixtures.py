#!/usr/bin/env python3
"""Writes the files under fixtures/ from synthetic data, and gdal-reads.tsv with what GDAL reads from each raster.

Files named own-… or refused-… are not in that table: GDAL does not read them, or wold reads them otherwise on purpose.

Needs GDAL's Python bindings, NumPy, netCDF4 and openpyxl (Debian: python3-gdal python3-netcdf4 python3-openpyxl).
"""
import hashlib
import os
import shutil
import struct
from pathlib import Path

import netCDF4
import numpy as np
import openpyxl
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")

ROWS, COLS = 19, 21  # Neither is a whole number of 16 x 16 tiles.
ROW, COL = np.mgrid[:ROWS, :COLS]
FIELD = 100 + 40 * np.sin(ROW / 3) + 30 * np.cos(COL / 4) + (ROW * 7 + COL * COL) % 11
GAPS = ((ROW - 6) ** 2 + (COL - 14) ** 2 < 10) | ((ROW * 5 + COL) % 23 == 0)
UTM = (500000, 30, 0, 4100000, 0, -30)
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"


def stack(dtype, bands=1, nodata=None, field=FIELD):
    values = np.stack([field + 9 * band * (1 + COL % 2) for band in range(bands)]).astype(dtype)
    if nodata is not None:
        values[:, GAPS] = nodata
    return values


def raster(name, values, options="", nodata=None, transform=UTM, crs="EPSG:32633", driver="GTiff", change=None):
    count, rows, cols = values.shape
    source = gdal.GetDriverByName("MEM").Create("", cols, rows, count, gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype))
    if transform:
        source.SetGeoTransform(transform)
    if transform and crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(crs)
        source.SetSpatialRef(system)
    for band in range(count):
        source.GetRasterBand(band + 1).WriteArray(values[band])
        if nodata is not None:
            source.GetRasterBand(band + 1).SetNoDataValue(nodata)
    if change:
        change(source)
    gdal.GetDriverByName(driver).CreateCopy(name, source, options=options.split())


def gappy(name, dtype, options="", bands=1, nodata=-9999, **more):
    raster(name, stack(dtype, bands, nodata), options, nodata, **more)


def pack(source):
    for number in range(1, source.RasterCount + 1):
        band = source.GetRasterBand(number)
        band.SetScale(0.02 * number)
        band.SetOffset(-273.15)
        band.SetDescription(f"day {number}")


def mask(source):
    source.CreateMaskBand(gdal.GMF_PER_DATASET)
    source.GetRasterBand(1).GetMaskBand().WriteArray(np.where(GAPS, 0, 255))


def palette(source):
    table = gdal.ColorTable()
    for level in range(256):
        table.SetColorEntry(level, (255 - level,) * 3 + (255,))
    source.GetRasterBand(1).SetColorTable(table)


def colourless(source):
    for number in range(1, source.RasterCount + 1):
        source.GetRasterBand(number).SetColorInterpretation(gdal.GCI_Undefined)


def patch(name, old, new):
    data = Path(name).read_bytes()
    assert data.count(old) == 1
    Path(name).write_bytes(data.replace(old, new))


def tiffs():
    gappy("striped.tif", "f4", "BLOCKYSIZE=4")
    gappy("tiled-big-endian.tif", "f8", f"{TILES} ENDIANNESS=BIG")
    gappy("bigtiff.tif", "i4", "BIGTIFF=YES COMPRESS=DEFLATE")
    gappy("bigtiff-big-endian.tif", "i2", f"BIGTIFF=YES ENDIANNESS=BIG {TILES}")
    gappy("lzw-predictor2-big-endian.tif", "i2", "COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG BLOCKYSIZE=7", bands=2)
    gappy("lzw-predictor2-float.tif", "f4", "COMPRESS=LZW PREDICTOR=2")
    gappy("lzw-full-table.tif", "f8", "COMPRESS=LZW", bands=3)
    gappy("deflate-predictor3.tif", "f4", f"COMPRESS=DEFLATE PREDICTOR=3 {TILES}", bands=2)
    gappy("zstd-predictor3.tif", "f8", "COMPRESS=ZSTD PREDICTOR=3 BLOCKYSIZE=8")
    gappy("zstd-tiled.tif", "u2", f"COMPRESS=ZSTD ZSTD_LEVEL=22 PREDICTOR=2 {TILES}", nodata=65535)
    gappy("packbits.tif", "u1", "COMPRESS=PACKBITS", nodata=0)
    gappy("band-interleaved.tif", "i2", f"INTERLEAVE=BAND COMPRESS=DEFLATE {TILES}", bands=3)
    gappy("pixel-interleaved.tif", "u4", "INTERLEAVE=PIXEL", bands=2, nodata=4294967295)
    gappy("twelve-bits.tif", "u2", "NBITS=12", bands=2, nodata=4095)
    gappy("half-precision.tif", "f4", "NBITS=16", nodata=-1)
    gappy("nodata-3.4e38.tif", "f4", nodata=-3.4e38)
    gappy("nodata-nan.tif", "f4", nodata=np.nan)
    gappy("scaled.tif", "u2", bands=2, nodata=0, change=pack)
    gappy("south-up.tif", "i2", transform=(10, 0.25, 0, 40, 0, 0.5), crs="EPSG:4326")
    gappy("rotated.tif", "i2", transform=(500000, 28, 9, 4100000, 9, -28))
    gappy("pixel-is-point.tif", "i2", change=lambda source: source.SetMetadataItem("AREA_OR_POINT", "Point"))
    gappy("custom-crs.tif", "i2", crs="+proj=laea +lat_0=47 +lon_0=11.5 +ellps=GRS80")
    gappy("no-place.tif", "i2", transform=None)
    gappy("world-file.tif", "i2", "PROFILE=BASELINE TFW=YES")
    gappy("negative-scale.tif", "i2")
    patch("negative-scale.tif", struct.pack("<3d", 30, 30, 0), struct.pack("<3d", 30, -30, 0))
    gappy("overviews.tif", "i2", "BLOCKSIZE=128 COMPRESS=DEFLATE OVERVIEW_COUNT=2", driver="COG")
    raster("internal-mask.tif", stack("u1"), "COMPRESS=DEFLATE", change=mask)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO")
    raster("outer-mask.tif", stack("u1"), "COMPRESS=DEFLATE", change=mask)
    raster("alpha.tif", np.concatenate([stack("u1"), np.where(GAPS, 0, 255).astype("u1")[None]]), "ALPHA=YES")
    for name, nodata in (("sparse.tif", -9999), ("sparse-zeros.tif", None)):
        values = stack("i2")
        values[:, :16, :16] = nodata or 0
        raster(name, values, f"SPARSE_OK=TRUE {TILES}", nodata)
    raster("jpeg-grey.tif", stack("u1"), "COMPRESS=JPEG BLOCKYSIZE=8")
    raster("jpeg-rgb.tif", stack("u1", 3), "COMPRESS=JPEG JPEGTABLESMODE=0")
    raster("jpeg-ycbcr.tif", stack("u1", 3), f"COMPRESS=JPEG PHOTOMETRIC=YCBCR {TILES}")
    gappy("four-bands.tif", "u1", bands=4, nodata=0, change=colourless)
    gappy("classes.tif", "u1", nodata=0, change=palette)
    gappy("heights.tif", "i2", crs="EPSG:32633+5773", change=pack)
    gappy("overridden.tif", "i2")
    Path("overridden.tif.aux.xml").write_text(
        "<PAMDataset><SRS>EPSG:25832</SRS><GeoTransform>400000, 10, 0, 5000000, 0, -10</GeoTransform></PAMDataset>")
    gappy("refused-tag.tif", "i2", "COMPRESS=LZW")
    patch("refused-tag.tif", struct.pack("<HHI", 259, 3, 1), struct.pack("<HHI", 259, 252, 1))
    raster("refused-lerc.tif", stack("u1"), "COMPRESS=LERC")
    raster("refused-complex.tif", stack("c8"), "COMPRESS=DEFLATE")


def others():
    gappy("corner.asc", "f4", "SIGNIFICANT_DIGITS=5", driver="AAIGrid")
    gappy("arcinfo.asc", "i2", driver="AAIGrid", crs=None, change=pack)
    Path("arcinfo.prj").write_text("Projection UTM\nZone 10\nDatum NAD83\nSpheroid GRS80\nUnits METERS\nParameters\n")
    gappy("oblong.asc", "i2", driver="AAIGrid", transform=(10, 0.25, 0, 40, 0, -0.5), crs=None)
    gappy("grey.png", "u1", driver="PNG", nodata=0)
    raster("deep.png", stack("u2", field=FIELD * 300), "WORLDFILE=YES", driver="PNG", crs=None)
    raster("colour.png", stack("u1", 3), driver="PNG", transform=None)
    raster("two-bits.png", stack("u1") % 4, "NBITS=2", driver="PNG", transform=None)
    raster("own-palette.png", stack("u1"), driver="PNG", transform=None, change=palette)
    raster("grey.jpg", stack("u1"), driver="JPEG", transform=None)
    raster("deep.pgm", stack("u2", field=FIELD * 300), driver="PNM", transform=None)
    gappy("gdal.nc", "f4", driver="netCDF")
    gappy("gdal-bytes.nc", "u1", driver="netCDF", nodata=255, transform=(10, 0.25, 0, 40, 0, -0.5), crs="EPSG:4326")
    gappy("gdal-4.nc", "i2", "FORMAT=NC4 COMPRESS=DEFLATE WRITE_BOTTOMUP=NO", driver="netCDF")


def climate(name, version, ascending=True, coordinates=True, unlimited=True, second=False, west=10, **storage):
    """Three days of packed temperatures, of which the last is only partly written."""
    with netCDF4.Dataset(name, "w", format=version) as file:
        file.title = "Synthetic temperatures"
        for axis, length in (("time", None if unlimited else 3), ("lat", ROWS), ("lon", COLS), ("ends", 2)):
            file.createDimension(axis, length)
        time = file.createVariable("time", "f8", ("time",))
        time.units, time.bounds, time[:] = "days since 2000-01-01", "time_bnds", [10, 11, 12]
        file.createVariable("time_bnds", "i2", ("time", "ends"))[:] = [[10, 11], [11, 12], [12, 13]]
        if coordinates:
            lat, lon = file.createVariable("lat", "f4", ("lat",)), file.createVariable("lon", "f4", ("lon",))
            lat.units, lat[:] = "degrees_north", (40 + 0.5 * np.arange(ROWS))[:: 1 if ascending else -1]
            lon.units, lon[:] = "degrees_east", west + 0.25 * np.arange(COLS)
        sst = file.createVariable("sst", "i2", ("time", "lat", "lon"), fill_value=-999, **storage)
        sst.set_auto_maskandscale(False)
        sst.scale_factor, sst.add_offset, sst.units = np.float32(0.01), np.float32(20), "degC"
        sst.valid_range = np.array([0, 190], "i2")
        values = stack("i2", 3, -999)
        sst[:2], sst[2, :8] = values[:2], values[2, :8]
        if second:
            file.createVariable("depth", "f4", ("lat", "lon"))[:10] = FIELD[:10]


def ocean(name):
    """Two variables on 2 dates and 3 depths, with others beside them, and more attributes than HDF5 keeps in a header."""
    with netCDF4.Dataset(name, "w") as file:
        file.setncatts({f"note{number}": "é" * size for number, size in enumerate([9] * 9 + [900, 2500, 3000])})
        file.history = "made up"
        for axis, values in (("time", [59, 60.5]), ("depth", [0, 0.1, 10]), ("lat", ROW[:, 0]), ("lon", (350 + COL[0]) % 360)):
            file.createDimension(axis, len(values))
            file.createVariable(axis, "f4", (axis,))[:] = values
        file["time"].setncatts({"units": "days since 2000-01-01", "calendar": "360_day"})
        for variable, dtype in (("heat", "u2"), ("salt", "f4")):
            values = file.createVariable(variable, dtype, ("time", "depth", "lat", "lon"), fill_value=999, zlib=True)
            values.setncatts({"units": "°C", "valid_range": np.array([0, 300], dtype), "standard_name": variable})
            values[:] = stack(dtype, 6, 999).reshape(2, 3, ROWS, COLS)
        file.createVariable("quality", "i1", ("time", "lat", "lon"), zlib=True)[:] = stack("i1", 2, field=GAPS)
        file.createVariable("ship", str, ("time",))[:] = np.array(["Météor", "Fram"], object)


def placed(name, coordinates, **mapping):
    """A grid as xarray saves it: bare axes, and a CRS that only the coordinates name."""
    with netCDF4.Dataset(name, "w", format="NETCDF3_CLASSIC") as file:
        axes = file.createDimension("y", ROWS), file.createDimension("x", COLS)
        for axis, (values, units) in coordinates.items():
            variable = file.createVariable(axis, "f4", axes if values.ndim == 2 else (axis,))
            variable[:] = values
            variable.setncatts({"units": units} if units else {})
        if mapping:
            file.createVariable("spatial_ref", "i4").setncatts(mapping)
        depth = file.createVariable("depth", "f4", axes)
        depth.coordinates, depth[:] = "spatial_ref" if mapping else "lon lat", FIELD


def netcdfs():
    ocean("own-ocean.nc")
    utm = osr.SpatialReference()
    utm.ImportFromEPSG(32633)
    centres = {"x": 500015 + 30 * COL[0], "y": 4099985 - 30 * ROW[:, 0]}
    placed("own-rio.nc", {axis: (at, "") for axis, at in centres.items()}, crs_wkt=utm.ExportToWkt(), GeoTransform="1 2 3")
    placed("own-transform.nc", {}, crs_wkt=utm.ExportToWkt(), GeoTransform=" ".join(map(str, UTM)))
    placed("own-kilometres.nc", {axis: (at / 1000, "km") for axis, at in centres.items()}, crs_wkt=utm.ExportToWkt())
    placed("own-curvilinear.nc", {"x": (COL[0], ""), "y": (ROW[:, 0], ""), "lon": (COL + ROW / 9, ""), "lat": (ROW - COL / 9, "")})
    climate("classic.nc", "NETCDF3_CLASSIC")
    climate("offset64-descending.nc", "NETCDF3_64BIT_OFFSET", ascending=False, unlimited=False)
    climate("own-data64.nc", "NETCDF3_64BIT_DATA")
    climate("no-coordinates.nc", "NETCDF3_CLASSIC", coordinates=False)
    climate("chunked.nc", "NETCDF4", zlib=True, shuffle=True, chunksizes=(1, 8, 8))
    climate("deep-chunks.nc", "NETCDF4", chunksizes=(2, 8, 16), fletcher32=True)
    climate("contiguous.nc", "NETCDF4_CLASSIC", unlimited=False, contiguous=True)
    climate("past-180.nc", "NETCDF3_CLASSIC", west=200)
    climate("own-two-variables.nc", "NETCDF4", second=True)
    with netCDF4.Dataset("refused-szip.nc", "w") as file:
        axes = file.createDimension("y", ROWS), file.createDimension("x", COLS)
        file.createVariable("depth", "f4", axes, compression="szip")[:] = FIELD


def arrays():
    values = np.arange(24).reshape(2, 3, 4) ** 2
    np.save("own-stack.npy", values.astype("<f4"))
    np.save("own-fortran.npy", np.asfortranarray(values.astype(">i2")))
    np.save("own-vector.npy", np.array([1.5, np.nan, -2]))
    np.save("refused-complex.npy", values.astype("c8"))


def workbooks():
    def book(name, **sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for title, rows in sheets.items():
            sheet = workbook.create_sheet(title)
            for row in rows:
                sheet.append(row)
        workbook.save(name)

    matrix = [[1.5, 7, None], [None] * 3, [4, "NA", -2.25], ["#N/A", "3.5", 9]]
    labelled = [["Yields"], [], ["plot", "a", "b", "c"]] + [[f"r{r}"] + row for r, row in enumerate(matrix)]
    book("own-matrix.xlsx", notes=[["See the next sheet"]], yields=[[], []] + [[None] + row for row in matrix])
    book("own-two-sheets.xlsx", labelled=labelled, long=[["x", "y", "depth"], [0, 0, 1], [1, 0, 2], [0, 1, 3]])
    book("own-titled.xlsx", yields=[["Yields"], []] + [[None] + row for row in matrix])
    book("refused-formula.xlsx", sums=[[1, 2], [3, "=A1+B1"]])


def what_gdal_reads(name):
    """Shape, transform, EPSG code, gaps, and a digest of the real values as big-endian doubles."""
    source = gdal.Open(name)
    bands = [source.GetRasterBand(number + 1) for number in range(source.RasterCount)]
    bands = [band for band in bands if band.GetColorInterpretation() != gdal.GCI_AlphaBand]
    values = np.stack([band.ReadAsArray().astype("f8") * (band.GetScale() or 1) + (band.GetOffset() or 0) for band in bands])
    values[np.stack([band.GetMaskBand().ReadAsArray() == 0 for band in bands]) | np.isnan(values)] = np.nan
    transform = source.GetGeoTransform(can_return_null=True)
    system = source.GetSpatialRef()
    code = system.GetAuthorityCode(None) if system else None
    digest = hashlib.sha256(values.astype(">f8").tobytes()).hexdigest()[:16]
    return [name, *values.shape, " ".join(map(str, transform or ["-"])), code or "-", np.isnan(values).sum(), digest]


def main():
    folder = Path(__file__).resolve().parent / "fixtures"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    os.chdir(folder)
    Path(".gitattributes").write_text("* -text\n")
    for make in (tiffs, others, netcdfs, arrays, workbooks):
        make()
    # GDAL reads ESRI ASCII in single precision unless told otherwise.
    gdal.SetConfigOption("AAIGRID_DATATYPE", "Float64")
    rasters = sorted(file.name for file in folder.iterdir() if file.suffix in (".tif", ".asc", ".png", ".jpg", ".pgm", ".nc"))
    lines = [what_gdal_reads(name) for name in rasters if not name.startswith(("own-", "refused-"))]
    heading = f"# GDAL {gdal.__version__}: file, bands, rows, cols, transform, EPSG code, gaps, digest\n"
    (folder.parent / "gdal-reads.tsv").write_text(heading + "".join("\t".join(map(str, line)) + "\n" for line in lines))


if __name__ == "__main__":
    main()
