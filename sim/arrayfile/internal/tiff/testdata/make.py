"""Writes the TIFF files beside it. It needs NumPy, tifffile, Pillow and ImageMagick.

Every picture counts up from its first element, so a test knows the right values.
"""
import os
import subprocess

import numpy as np
import tifffile
from PIL import Image

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def ramp(dtype, *shape, start=0, step=1):
    return (start + step * np.arange(np.prod(shape))).reshape(shape).astype(dtype)


def write(name, array, **options):
    tifffile.imwrite(name + ".tif", array, **{"photometric": "minisblack", "metadata": None, **options})


def magick(source, name, *options):
    subprocess.run(["convert", source + ".tif", *options, name + ".tif"], check=True)


write("big_float64", ramp("f8", 3, 5, start=-2, step=0.25), bigtiff=True, byteorder=">")
write("float16", ramp("f2", 3, 5, start=-2, step=0.25))
write("int32_predicted", ramp("i4", 3, 5, start=-70000, step=9000), compression="zlib", predictor=True, byteorder=">")
write("uint64", ramp("u8", 3, 5, step=2**40))
write("complex", ramp("c8", 3, 5) * (1 - 2j))
write("tiled_planar", np.moveaxis(ramp("u2", 18, 20, 3), 2, 0), photometric="rgb", planarconfig="separate", tile=(16, 16), compression="zlib", predictor=True)
write("rgba", ramp("u1", 3, 5, 4), photometric="rgb", extrasamples=["unassalpha"], rowsperstrip=2)
write("premultiplied", np.dstack([ramp("u1", 3, 5), np.full((3, 5), 51, "u1")]), extrasamples=["assocalpha"])
write("white", 255 - ramp("u1", 3, 5), photometric="miniswhite", resolution=(300, 300), resolutionunit="inch")
write("oblong", ramp("u1", 3, 5), resolution=(500, 250), resolutionunit="centimeter")
write("imagej", ramp("f4", 4, 3, 5), imagej=True, truncate=True, byteorder=">", resolution=(0.08, 0.08), metadata={"unit": "um", "axes": "TYX"})
write("ome", ramp("u2", 2, 3, 5), ome=True, metadata={"axes": "ZYX", "PhysicalSizeX": 0.02, "PhysicalSizeXUnit": "mm", "UUID": "0"})
with tifffile.TiffWriter("mixed.tif") as file:
    file.write(ramp("u1", 3, 5), metadata=None)
    file.write(ramp("u1", 2, 2), metadata=None, subfiletype=1)
    file.write(ramp("u2", 2, 4), metadata=None)
    file.write(ramp("u1", 3, 5, start=15), metadata=None)

seen = ramp("u1", 3, 5)
stored = [seen[:, ::-1], seen[::-1, ::-1], seen[::-1], seen.T, np.rot90(seen), seen[::-1, ::-1].T, np.rot90(seen, -1)]
with tifffile.TiffWriter("orientations.tif") as file:
    for orientation, page in enumerate(stored, 2):
        file.write(page + 15 * (orientation - 2), metadata=None, extratags=[(274, "H", 1, orientation)])

Image.fromarray(ramp("u1", 3, 11) % 3 == 0).save("bits.tif", compression="packbits")
Image.fromarray(ramp("u1", 3, 5, 3)).save("rgb_lzw.tif", compression="tiff_lzw", tiffinfo={317: 2}, dpi=(72, 72))
Image.fromarray(ramp("f4", 3, 5, start=-2, step=0.25)).save("float_predicted.tif", compression="tiff_lzw", tiffinfo={317: 3})
Image.fromarray(ramp("u1", 8, 8)).save("refused_jpeg.tif", compression="jpeg")
Image.new("CMYK", (2, 2)).save("refused_cmyk.tif")
magick("rgb_lzw", "palette", "-type", "Palette", "-compress", "Zip")
magick("oblong", "low_bit_first", "-compress", "LZW", "-define", "tiff:fill-order=lsb", "-units", "PixelsPerCentimeter", "-density", "37.79")
