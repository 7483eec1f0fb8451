"""Usage: obspy_files.py FOLDER SAMPLES

Writes files in each encoding into FOLDER. Then lists, as JSON, the traces that ObsPy reads from
those files and from the seismograms under SAMPLES. The samples go into FOLDER as 64-bit floats.
"""

import itertools
import json
import struct
import sys
import warnings
from pathlib import Path

import numpy as np
import obspy

warnings.simplefilter("ignore")
folder, samples = map(Path, sys.argv[1:])
random = np.random.default_rng(1)
START = obspy.UTCDateTime("2023-12-31T23:59:41.123456")
TYPES = dict(INT16="i2", INT32="i4", FLOAT32="f4", FLOAT64="f8", STEIM1="i4", STEIM2="i4")


def trace(encoding="STEIM2", rate=100.0, start=START, channel="HHZ"):
    # The steps take every size that Steim has a packing for.
    bits = 14 if encoding == "INT16" else 27
    sizes = np.repeat(2.0 ** random.integers(0, bits + 1, 200), 25)
    data = (random.uniform(-1, 1, sizes.size) * sizes).astype(TYPES[encoding])
    codes = dict(network="SY", station="ABCDE", location="10", channel=channel)
    return obspy.Trace(data, dict(starttime=start, sampling_rate=rate, **codes))


def write(name, traces, **options):
    obspy.Stream(traces).write(str(folder / name), **options)
    return folder / name


for encoding, order, length in itertools.product(TYPES, "<>", [256, 512, 4096]):
    name = f"{encoding}-{ord(order)}-{length}.mseed"
    write(name, [trace(encoding)], encoding=encoding, byteorder=order, reclen=length)
for rate in [0.1, 20.0, 62.5, 99.9987, 1000.0, 40000.0]:
    write(f"rate-{rate}.mseed", [trace(rate=rate)], reclen=512)
write("gaps.mseed", [trace(start=START + at) for at in (0, 50.5, 200)], reclen=512)
write("channels.mseed", [trace(channel="HH" + letter) for letter in "Z12"], reclen=512)
for order, rate in itertools.product("<>", [20.0, 100.0, 125.0, 250.0]):
    write(f"{ord(order)}-{rate}.sac", [trace("FLOAT32", rate)], format="SAC", byteorder=order)
for flag in (0, 2):
    path = write(f"correction-{flag}.mseed", [trace()], reclen=512)
    content = bytearray(path.read_bytes())
    for at in range(0, len(content), 512):
        content[at + 36] = flag
        struct.pack_into(">i", content, at + 40, -12345)
    path.write_bytes(content)

real = [path for path in samples.rglob("*") if path.suffix in (".mseed", ".SAC")]
files = []
for number, path in enumerate(sorted(folder.iterdir()) + real):
    traces = []
    for index, found in enumerate(obspy.read(str(path))):
        data = folder / f"{number}-{index}.f64"
        found.data.astype("<f8").tofile(data)
        stats = found.stats
        traces.append(
            dict(id=found.id, startMs=stats.starttime.ns / 1e6, rate=stats.sampling_rate, data=str(data))
        )
    files.append(dict(path=str(path), isReal=path in real, traces=traces))
json.dump(files, sys.stdout)
