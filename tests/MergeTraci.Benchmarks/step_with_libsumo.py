"""Steps run.sumocfg with SUMO inside Python's own process, reading the three variables a vehicle that MergeTraci reads."""

import libsumo

libsumo.start(["sumo", "-c", "run.sumocfg"])
vehicle = libsumo.vehicle
updates = 0
for _ in range(round(libsumo.simulation.getEndTime() / libsumo.simulation.getDeltaT())):
    libsumo.simulationStep()
    updates += len([(vehicle.getLaneID(name), vehicle.getLanePosition(name), vehicle.getSpeed(name)) for name in vehicle.getIDList()])
libsumo.close()
print(f"updates={updates}")
