"""A CAV on the outer lane drops back when a merging vehicle is close ahead of it.

mergetraci run shanghai-outer-lane --command "python -m mergetraci serve examples/python/gap_maker.py:GapMaker"
"""

import mergetraci

ZONE_START = -100


class GapMaker:
    # A sweep reuses stored runs only under the same version.
    version = "1"

    # A parameter: --set Controller.External.Parameters.headway_seconds=2
    headway_seconds = 1.5

    def start(self, context):
        self.speed_step = context.drivers.cav.deceleration_mps2 / 2 * context.step_seconds
        self.lowest_speed = 0.75 * context.site.mainline_speed
        context.note("CAVs make room from 100 m before the merge point.")

    def control(self, snapshot, commands):
        ramp, outer = snapshot.ramp, snapshot.outer
        for merger in ramp[ramp.position >= ZONE_START]:
            behind = outer.first_behind(merger.rear)
            if behind == len(outer):
                continue
            follower = outer[behind]
            is_close = merger.rear - follower.position < self.headway_seconds * follower.speed
            if follower.is_cav and is_close and follower.speed > self.lowest_speed:
                commands.set_speed(follower.id, follower.speed - self.speed_step)


if __name__ == "__main__":
    mergetraci.serve(GapMaker)
