"""The recipe of `hashfm measure` with ObsPy and NumPy, and the files to time both on.

measure_obspy.py split FOLDER            one Steim 2 file for each channel of each synthetic event
measure_obspy.py days FOLDER             day-long files of 100 channels, and picks in them
measure_obspy.py measure FOLDER [ratios] writes obspy.csv. It knows each file's name, unlike hashfm
"""

import csv
import sys
from pathlib import Path

import numpy as np
import obspy
from obspy import UTCDateTime

task, folder = sys.argv[1], Path(sys.argv[2])
THRESHOLDS = np.array([2, 2.4, 2.8, 3.4, 4])
CALIBRATION = np.array([-1.74, 3.09, -1.33])
PICK_ERROR = 0.05


def split():
    (folder / "split").mkdir()
    for path in (folder / "waveforms").iterdir():
        for trace in obspy.read(path):
            name = f"{path.stem}.{trace.stats.station}.{trace.stats.channel[-1]}"
            trace.write(folder / "split" / name, "MSEED", encoding="STEIM2", reclen=512)


def days():
    (folder / "days").mkdir()
    start = UTCDateTime(2024, 1, 1)
    data = np.random.default_rng(0).normal(0, 20, 8_640_000)
    seconds = range(60, 86_000, 300)
    age = np.arange(500) / 100
    for second in seconds:
        for delay, size in ((0, 2000), (3, 8000)):
            first = 100 * (second + delay)
            data[first : first + 500] += size * np.sin(31 * age) * np.exp(-2 * age)
    header = dict(network="SY", starttime=start, sampling_rate=100)
    one = folder / "one.mseed"
    obspy.Trace(data.astype("i4"), header).write(one, "MSEED", encoding="STEIM2", reclen=512)
    records = np.fromfile(one, "u1").reshape(-1, 512)
    for number in range(100):
        records[:, 8:18] = list(f"S{number // 3:02}    HH{'ZNE'[number % 3]}".encode())
        records.tofile(folder / "days" / str(number))
    with open(folder / "days.csv", "w") as file:
        file.write("event_id,station,p_time,s_time\n")
        for second in seconds:
            for station in range(34):
                file.write(f"{second},S{station:02},{start + second},{start + second + 3}\n")


def first_motion(raw, p_time, s_time):
    trace = raw.slice(p_time - 3.65, p_time + 0.65)
    trace.data = trace.data - float(trace.data[0])
    trace.filter("highpass", freq=1, corners=2)
    rate = trace.stats.sampling_rate
    pick = (p_time - trace.stats.starttime) * rate
    error = PICK_ERROR * rate
    first, last = round(pick - 3 * error), round(pick + 3 * error)
    end = min(trace.stats.npts, round((s_time - trace.stats.starttime) * rate))
    bands = [trace] + [trace.copy().filter("lowpass", freq=share * rate, corners=2) for share in (0.2, 0.1)]
    onsets = np.arange(first, last + 1)
    weight, strength, sums = 0, 0, np.zeros(4)
    for x in (band.data[:end] for band in bands):
        noise = np.sqrt(np.mean(x[first - round(2 * rate) : first] ** 2))
        peak = np.abs(x[first : round(pick + 0.5 * rate)]).max()
        sigma = max(noise, peak / 160)
        strength = max(strength, peak / noise)
        after = (x[first : last + round(0.1 * rate)] / sigma) ** 2
        energy = np.cumsum(after[::-1])[::-1][: onsets.size]
        count = after.size - np.arange(onsets.size)
        variance = np.maximum(1, energy / count)
        gain = energy - energy / variance - count * np.log(variance)
        logs = (0.1 * gain - ((onsets - pick) / error) ** 2) / 2
        chances = np.exp(logs - logs.max())
        chances *= peak / sigma / chances.sum()
        y = x[first : last + 1 + round(0.05 * rate)] / sigma
        lobes = np.concatenate([[0], np.cumsum(y[1:] * y[:-1] <= 0)])
        heights = np.maximum.reduceat(np.abs(y), np.flatnonzero(np.diff(lobes, prepend=-1)))[lobes]
        # For each threshold and onset, the next sample beyond the threshold.
        places = np.where(np.abs(y) > THRESHOLDS[:, None], np.arange(y.size), y.size)
        swings = np.minimum.accumulate(places[:, ::-1], axis=1)[:, ::-1][:, : onsets.size]
        is_cast = swings < y.size
        at = swings[is_cast]
        terms = [np.ones(at.size), np.sign(y[at]), np.log(heights[at]), (first + at - pick) / error]
        sums += np.array(terms) @ np.broadcast_to(chances, swings.shape)[is_cast]
        weight += THRESHOLDS.size * peak / sigma
    cast, vote, height, delay = sums
    if strength < 8 or cast == 0:
        return ""
    log_odds = abs(vote) / weight * CALIBRATION @ [cast, height, max(0, delay)] / cast
    return "" if 1 / (1 + np.exp(-log_odds)) < 0.85 else "U" if vote > 0 else "D"


def ratio(components, p_time, s_time):
    delay = s_time - p_time
    windows = [(-2.5, -0.5), (-0.5, min(1, 0.6 * delay)), (max(delay - 0.5, 0.7 * delay), delay + 2.5)]
    squares = np.zeros(3)
    for raw in components:
        trace = raw.slice(p_time - 4, s_time + 2.5)
        trace.data = trace.data - float(trace.data[0])
        trace.filter("highpass", freq=1, corners=2).filter("lowpass", freq=20, corners=2)
        lead, rate = p_time - trace.stats.starttime, trace.stats.sampling_rate
        for i, (start, end) in enumerate(windows):
            squares[i] += np.ptp(trace.data[round((lead + start) * rate) : round((lead + end) * rate) + 1]) ** 2
    noise, p, s = np.sqrt(squares)
    return s / p if min(p, s) >= 3 * noise else ""


def measure():
    letters = "ZNE" if "ratios" in sys.argv else "Z"
    with open(folder / "arrivals.csv") as picks, open(folder / "obspy.csv", "w") as output:
        for row in csv.DictReader(picks):
            p_time = UTCDateTime(row["p_time"])
            predicted = p_time + 0.73 * (p_time - UTCDateTime(row["origin_time"]))
            s_time = UTCDateTime(row["s_time"]) if row["s_time"] else predicted
            name = f"{folder}/split/{row['event_id']}.{row['station']}"
            traces = [obspy.read(f"{name}.{letter}", "MSEED")[0] for letter in letters]
            sp = ratio(traces, p_time, s_time) if len(traces) == 3 else ""
            output.write(f"{row['event_id']},{row['station']},{first_motion(traces[0], p_time, s_time)},{sp}\n")


dict(split=split, days=days, measure=measure)[task]()
