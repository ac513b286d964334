"""A corridor's controller: each ramp is metered on the busier of its own merge and the next one downstream.

python examples/python/look_ahead.py [builtin|sumo]
"""

import sys

import mergetraci


class LookAhead:
    decision_seconds = 1
    version = "1"

    def __init__(self, target_occupancy=0.11, longest_queue=30):
        self.target_occupancy = target_occupancy
        self.longest_queue = longest_queue

    def start(self, corridor):
        self.corridor = corridor
        self.occupancies = [0.0] * len(corridor.merges)
        self.meters = [merge for merge, context in enumerate(corridor.merges) if context.site.ramp_signal is not None]
        for merge in set(range(len(corridor.merges))) - set(self.meters):
            corridor.leave_alone(merge, "Its ramp has no signal.")

    def control_corridor(self, snapshots, commands):
        busiest = [0.0] * len(snapshots)
        for merge, snapshot in enumerate(snapshots):
            self.occupancies[merge] += (snapshot.loop_occupancy - self.occupancies[merge]) / 60
            for ramp in {merge, self.corridor.upstream_of(merge)} - {None}:
                busiest[ramp] = max(busiest[ramp], self.occupancies[merge])
        for merge in self.meters:
            is_metering = busiest[merge] > self.target_occupancy and snapshots[merge].ramp_queue_count < self.longest_queue
            commands[merge].ramp_signal_green = not is_metering or snapshots[merge].time % 7 < 2


if __name__ == "__main__":
    engine = sys.argv[1] if len(sys.argv) > 1 else "builtin"
    for row in mergetraci.sweep("corridor", controller=["none", "hero", LookAhead], engine=engine, seeds=10).comparison:
        if row["measure"] == "totalDelaySeconds":
            print("{controller}: total delay {mean:.1f} s".format(**row))
