"""The yardstick for `sunlog`: one straight line through a plain CSV. Usage: one_line.py FILE LATITUDE"""
import sys

import numpy as np
import pandas as pd

days = pd.read_csv(sys.argv[1], parse_dates=["date"]).dropna()
latitude = np.radians(float(sys.argv[2]))
number = days["date"].dt.dayofyear
declination = np.radians(23.45) * np.sin(2 * np.pi * (284 + number) / 365)
sunset = np.arccos(np.clip(-np.tan(latitude) * np.tan(declination), -1, 1))
top = 0.0864 * 1367 / np.pi * (1 + 0.033 * np.cos(2 * np.pi * number / 365)) * (
    np.cos(latitude) * np.cos(declination) * np.sin(sunset) + sunset * np.sin(latitude) * np.sin(declination))
b, a = np.polyfit(days["sunshine_h"] / (24 * sunset / np.pi), days["radiation_mj_m2"] / top, 1)
print(f"a = {a:.4f}, b = {b:.4f}")
