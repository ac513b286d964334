"""Fits the fleet measured-acc to the Open ACC Database. It needs NumPy and SciPy.

Usage: fit_cruise_control.py FOLDER

The folder holds AstaZero's runs 7 to 9 of 4 July 2019 as platoon7.csv to platoon9.csv, at 10 Hz, with the columns
time_s, speed1_ms to speed5_ms, and gap2_m to gap5_m. One set of values serves all four cars. It is fitted to run 9 alone.
"""

import sys
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

STEP_SECONDS = 0.1
FIRST_SECOND, LAST_SECOND = 60, 860
#: The median gap of the standing cars. A fit at cruising speeds cannot tell it from the time gap.
STANDSTILL_GAP_METRES = 3.5
#: A speed error of 1 m/s weighs as much as a gap error of this many metres, so that the fit also follows the waves.
SPEED_WEIGHT_SECONDS = 5


def read(folder, number):
    """The speeds of the five cars and the gaps of the last four, as a row for each step."""
    table = np.loadtxt(Path(folder, f"platoon{number}.csv"), delimiter=",", skiprows=1)
    table = table[(table[:, 0] >= FIRST_SECOND) & (table[:, 0] <= LAST_SECOND)]
    return table[:, 1:6], table[:, 6:10]


def errors(values, delay_steps, run):
    """Lets each car follow its measured leader, and gives the errors in its gap and its speed."""
    gap_gain, speed_gain, time_gap, lag = values
    speeds, gaps = run
    leader = speeds[:, :-1]
    speed, gap, acceleration = speeds[0, 1:], gaps[0], np.zeros(4)
    pending = [np.zeros(4)] * delay_steps
    gap_errors, speed_errors = np.zeros_like(gaps), np.zeros_like(gaps)
    for k in range(1, len(gaps)):
        pending.append(gap_gain * (gap - STANDSTILL_GAP_METRES - time_gap * speed) + speed_gain * (leader[k - 1] - speed))
        acceleration = acceleration + (pending.pop(0) - acceleration) * (1 - np.exp(-STEP_SECONDS / lag))
        next_speed = speed + acceleration * STEP_SECONDS
        gap = gap + (leader[k - 1] + leader[k] - speed - next_speed) * STEP_SECONDS / 2
        speed = next_speed
        gap_errors[k], speed_errors[k] = gap - gaps[k], speed - speeds[k, 1:]
    return gap_errors, speed_errors


def fit(delay_steps, run):
    def residuals(values):
        gap_errors, speed_errors = errors(values, delay_steps, run)
        return np.concatenate([gap_errors, SPEED_WEIGHT_SECONDS * speed_errors]).ravel()

    return least_squares(residuals, [0.08, 0.35, 1.0, 0.2], bounds=([0.01, 0.05, 0.5, 0.1], [0.3, 1, 2, 1.5]), xtol=1e-3)


def main(folder):
    runs = {number: read(folder, number) for number in (7, 8, 9)}
    fits = {steps: fit(steps, runs[9]) for steps in range(0, 10, 2)}
    steps = min(fits, key=lambda each: fits[each].cost)
    gap_gain, speed_gain, time_gap, lag = fits[steps].x
    print(f"gap gain {gap_gain:.3f} /s2, speed gain {speed_gain:.3f} /s, time gap {time_gap:.2f} s")
    print(f"delay {steps * STEP_SECONDS:.1f} s, lag {lag:.2f} s")
    for number, run in runs.items():
        gap_errors, _ = errors(fits[steps].x, steps, run)
        print(f"run {number}: gap RMSE of cars 2 to 5, m:", np.sqrt(np.mean(gap_errors ** 2, axis=0)).round(1))


if __name__ == "__main__":
    main(sys.argv[1])
