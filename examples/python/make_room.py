"""A controller: each CAV near the merge keeps its distance from the next vehicle ahead on the other road.

python examples/python/make_room.py [builtin|sumo]
"""

import sys
from dataclasses import dataclass

import numpy as np

import mergetraci


@dataclass
class MakeRoom:
    headway: float = 1.0  # seconds
    start_metres: float = 300  # before the merge point
    decision_seconds = 1
    version = "1"

    def control(self, snapshot, commands):
        for own, other in ((snapshot.outer, snapshot.ramp), (snapshot.ramp, snapshot.outer)):
            ahead = other.first_behind(own.position) - 1
            near = own.is_cav & (ahead >= 0) & (own.position > -self.start_metres) & (own.position < 200)
            cavs, leaders = own[near], other[ahead[near]]
            spare_metres = leaders.rear - cavs.position - self.headway * cavs.speed
            safe_speed = np.maximum(leaders.speed + spare_metres / 4, 0.85 * cavs.speed)
            too_near = safe_speed < cavs.speed
            commands.set_speed(cavs.id[too_near], safe_speed[too_near])


if __name__ == "__main__":
    engine = sys.argv[1] if len(sys.argv) > 1 else "builtin"
    results = mergetraci.sweep("shanghai-outer-lane", controller=["none", MakeRoom], engine=engine, duration=900, seeds=5)
    for row in results.comparison:
        if row["measure"] == "totalDelaySeconds":
            print(f"{row['controller']}: total delay {row['mean']:.1f} s")
            if row["difference"] is not None:
                print(f"  against none: {row['difference']:.1f} s (95% interval {row['differenceLow']:.1f} to {row['differenceHigh']:.1f})")
    print(f"The report is {results.folder / 'report.html'}")
