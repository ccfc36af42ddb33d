"""Write the fixtures that must come from other programs.

python make.py omx SUFFIX    # with openmatrix 0.3.5 (SUFFIX pytables) or 0.4.0 (h5py)
python make.py hdf5          # with h5py 3.16.0
python make.py lookups       # with h5py 3.16.0
python make.py gis           # with pyogrio 0.13.0
python make.py xlsx          # with openpyxl 3.1.5
python make.py osm           # with osm2gmns 1.0.1
"""

import datetime
import os
import sys
from pathlib import Path


def write_omx(suffix: str) -> None:
    import numpy as np
    import openmatrix as omx

    with omx.open_file(f"two-{suffix}.omx", "w") as file:
        file["trips"] = np.array([[0.0, 100.0], [7.0, 0.0]])
    with omx.open_file(f"several-{suffix}.omx", "w") as file:
        first = np.zeros((3, 3))
        first[0, 1] = 5
        file["am"] = first.astype("float32")
        file["pm"] = first.T.astype("int32")
        file["negative"] = -first
        file.create_matrix("gaps", obj=first - first.T, attrs={"NA": -5.0})
        file.create_mapping("taz", [30, 10, 20])
        file.create_mapping("district", [1, 1, 2])
    if suffix != "pytables":
        return
    with omx.open_file(f"wide-{suffix}.omx", "w") as file:
        # Several chunks, and several of the reader's bands.
        cells = np.zeros((1500, 1500), dtype="uint8")
        cells[0, 1499], cells[1499, 0], cells[1450, 700] = 1, 2, 3
        file["trips"] = cells


def write_hdf5() -> None:
    import h5py

    with h5py.File("growing.omx", "w", libver="latest") as file:
        cells = [[0.0, 100.0], [7.0, 0.0]]
        file.create_dataset("data/both", data=cells, chunks=(1, 1), maxshape=(3, 3))
        file.create_dataset("data/rows", data=cells, chunks=(1, 1), maxshape=(3, 2))
    with h5py.File("claims.omx", "w", libver="latest") as file:
        for name, zones in [("large", 5_700), ("huge", 6_000)]:
            shape = (zones, zones)
            file.create_dataset(f"data/{name}", shape, "f8", chunks=shape)


def write_lookups() -> None:
    import h5py
    import numpy as np

    def write(name: str, cells: object, **lookups: tuple[list[int], int | None]) -> None:
        with h5py.File(f"{name}.omx", "w", libver="latest") as file:
            file.create_dataset("data/trips", data=cells, dtype="f4").attrs["NA"] = -99.9
            for lookup, (ids, side) in lookups.items():
                stored = file.create_dataset(f"lookup/{lookup}", data=ids)
                if side is not None:
                    stored.attrs["DIM"] = side

    write("sides", [[100, 0, 0], [0, 7, 0]], o=([1, 2], 0), d=([2, 1, 3], 1))
    write("rows", [[0, 100], [7, 0]], o=([2, 1], 0))
    write("groups", [[-99.9, 100], [7, np.nan]], district=([5, 5], None))


def write_gis() -> None:
    import gzip
    import struct
    import tempfile
    import zipfile

    import numpy as np
    from pyogrio.raw import write

    a, bend, b = (987_000, 212_000), (987_500, 212_400), (988_000, 212_000)

    def line(*points: tuple[int, int]) -> bytes:
        head = struct.pack("<BII", 1, 1002, len(points))
        return head + b"".join(struct.pack("<3d", x, y, 9) for x, y in points)

    roads = {
        "ID": [7],
        "A": [1],
        "B": [2],
        "Dir": [0],
        "AB_CAP": [1000.0],
        "BA_CAP": [500.0],
        "FFTime": [1.25],
        "toll": [np.nan],
        "name": ["Żwirki"],
    }
    layers = {
        "roads": ("LineString Z", [line(a, bend, b)], roads),
        "junctions": (
            "Point",
            [struct.pack("<BI2d", 1, 1, *point) for point in (a, b)],
            {"N": [1, 2], "centroid": [1, 0]},
        ),
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, (kind, shapes, columns) in layers.items():
            cells = [np.array(v, object if v == ["Żwirki"] else None) for v in columns.values()]
            for file in (f"{name}.shp", "gdal.gpkg"):
                table = (np.array(shapes, object), cells, list(columns))
                write(folder / file, *table, layer=name, geometry_type=kind, crs="EPSG:2263")
        package = folder / "gdal.gpkg"
        Path("gdal.gpkg.gz").write_bytes(gzip.compress(package.read_bytes(), mtime=0))
        package.unlink()
        with zipfile.ZipFile("gdal.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for file in sorted(folder.iterdir()):
                archive.write(file, f"export/{file.name}")


def write_xlsx() -> None:
    import openpyxl

    book = openpyxl.Workbook()
    book.active.title = "Read me"
    book.active.append(["Two roads, and their demand"])
    sheets = {
        "Roads": [
            ["Road inventory"],
            [],
            ["Link ID", "From", "To", "Capacity", "Free-flow time", "Alpha", "Beta"],
            ["a", 1, 2.0, 1000, 10.125, 1, 1],
            ["b", "2", 1, "1000", 15, 1, 1],
        ],
        "Demand": [[], [None, "from/to", 1, 2], [None, 1, None, 100], [None, 2, 7]],
        "Tasks": [["task_id", "origin", "destination", "deadline"], ["t", 1, 2, 20.5]],
        "Slips": [
            ["task_id", "origin", "destination", "deadline"],
            ["t", 1, 2, datetime.time(0, 20)],
            ["u", 1, 2, "=10+10"],
        ],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("study.xlsx")


def write_osm() -> None:
    import osm2gmns

    network = osm2gmns.getNetFromFile("town.osm", mode_types="auto")
    osm2gmns.fillLinkAttributesWithDefaultValues(
        network, default_lanes=True, default_speed=True, default_capacity=True
    )
    Path("town").mkdir(exist_ok=True)
    osm2gmns.outputNetToCSV(network, "town")


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    writers = {
        "omx": write_omx,
        "hdf5": write_hdf5,
        "lookups": write_lookups,
        "gis": write_gis,
        "xlsx": write_xlsx,
        "osm": write_osm,
    }
    writers[sys.argv[1]](*sys.argv[2:])
