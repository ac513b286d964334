"""Repeats the calls of the C# client with SUMO's Python client, on a twin simulation.

Usage: repeat_calls.py PORT CALLS.json ANSWERS.json. Writes what each call gave,
which methods the Python client has, and which of them the calls never reached.
"""

import json
import os
import sys
import warnings

sys.path.insert(0, os.path.join(os.environ.get("SUMO_HOME", "/usr/share/sumo"), "tools"))
import traci  # noqa: E402

warnings.simplefilter("ignore")
sumo = traci.connect(int(sys.argv[1]), numRetries=600, host="127.0.0.1", waitBetweenRetries=0.05)
Stage, Logic, Phase = traci.simulation.Stage, traci.trafficlight.Logic, traci.trafficlight.Phase


def logic(name, kind, current, phases, parameters):
    return Logic(name, kind, current, [Phase(*phase) for phase in phases], dict(parameters))


def links(found):
    return [[link[k] for k in (0, 4, 1, 2, 3, 5, 6, 7)] for link in found]


# The calls whose name, arguments or result have another shape in Python.
ADAPTERS = {
    "Vehicle.get.Follower": lambda d, *a: (lambda found: found if found[0] else None)(d.getFollower(*a)),
    "Vehicle.get.GetDrivingDistance": lambda d, i, to: d.getDrivingDistance(i, *to),
    "Vehicle.get.GetDrivingDistance2D": lambda d, i, to: d.getDrivingDistance2D(i, *to),
    "Vehicle.set.SetAdaptedTravelTime": lambda d, i, edge, time, period: d.setAdaptedTraveltime(i, edge, time, *period or ()),
    "Vehicle.set.SetEffort": lambda d, i, edge, effort, period: d.setEffort(i, edge, effort, *period or ()),
    "Vehicle.get.NextLinks": lambda d, i: links(d.getNextLinks(i)),
    "Vehicle.get.GetCustomStopParameter": lambda d, *a: d.getStopParameter(*a, customParam=True),
    "Vehicle.set.SetCustomStopParameter": lambda d, *a: d.setStopParameter(*a, customParam=True),
    "Person.get.GetWalkingDistance": lambda d, i, to: d.getWalkingDistance(i, *to),
    "Person.get.GetWalkingDistance2D": lambda d, i, to: d.getWalkingDistance2D(i, *to),
    "ChargingStation.get.ChargeInTransit": lambda d, i: bool(d.getChargeInTransit(i)),
    "Poi.set.Add": lambda d, i, at, *a: d.add(i, *at, *a[:-1]),
    "Poi.set.Position": lambda d, i, at: d.setPosition(i, *at),
    "Gui.set.Offset": lambda d, i, at: d.setOffset(i, *at),
    "Gui.set.Boundary": lambda d, i, corners: d.setBoundary(i, *corners[0], *corners[1]),
    "Gui.set.TrackedVehicle": lambda d, *a: d.trackVehicle(*a),
    "Vehicle.set.TypeId": lambda d, *a: d.setType(*a),
    "Person.set.TypeId": lambda d, *a: d.setType(*a),
    "Person.set.AppendStage": lambda d, i, stage: d.appendStage(i, Stage(*stage)),
    "Person.set.ReplaceStage": lambda d, i, index, stage: d.replaceStage(i, index, Stage(*stage)),
    "Edge.set.AdaptTravelTime": lambda d, i, time, period: d.adaptTraveltime(i, time, *period or ()),
    "Edge.set.SetEffort": lambda d, i, effort, period: d.setEffort(i, effort, *period or ()),
    "Lane.get.Links": lambda d, i: links(d.getLinks(i)),
    "Junction.get.Position3D": lambda d, i: d.getPosition(i, includeZ=True),
    "TrafficLight.set.SetProgramLogic": lambda d, i, program: d.setProgramLogic(i, logic(*program)),
    "Simulation.get.Convert2D": lambda d, at: d.convert2D(*at),
    "Simulation.get.Convert2DFromGeo": lambda d, at: d.convertGeo(*at, fromGeo=True),
    "Simulation.get.Convert3D": lambda d, at: d.convert3D(*at),
    "Simulation.get.ConvertGeo": lambda d, at: d.convertGeo(*at) if len(at) == 2 else d.convert2D(*at, toGeo=True),
    "Simulation.get.ConvertGeo3D": lambda d, at: d.convert3D(*at, toGeo=True),
    "Simulation.get.ConvertRoad": lambda d, at, vclass: d.convertRoad(*at, vClass=vclass),
    "Simulation.get.ConvertRoadFromGeo": lambda d, at, vclass: d.convertRoad(*at, isGeo=True, vClass=vclass),
    "Simulation.get.GetDistance2D": lambda d, a, b, driving: d.getDistance2D(*a, *b, isDriving=driving),
    "Simulation.get.GetDistance2DFromGeo": lambda d, a, b, driving: d.getDistance2D(*a, *b, isGeo=True, isDriving=driving),
    "Simulation.get.GetDistanceRoad": lambda d, a, b, driving: d.getDistanceRoad(*a[:2], *b[:2], isDriving=driving),
}

# Python's attributes, in the order of the C# records.
FIELDS = {
    "StopData": "lane endPos stoppingPlaceID stopFlags duration until startPos intendedArrival arrival depart split join actType tripId line speed",
    "Stage": "type vType line destStop edges travelTime cost length intended depart departPos arrivalPos description",
    "Collision": "collider victim colliderType victimType colliderSpeed victimSpeed type lane pos",
    "Reservation": "id persons group fromEdge toEdge departPos arrivalPos depart reservationTime state",
    "Logic": "programID type currentPhaseIndex phases subParameter",
    "Phase": "duration state minDur maxDur next name",
    "Constraint": "signalId tripId foeId foeSignal limit type mustWait active param",
}


def plain(value):
    if type(value).__name__ in FIELDS:
        value = [getattr(value, field) for field in FIELDS[type(value).__name__].split()]
    if isinstance(value, dict):
        value = list(value.items())
    return [plain(item) for item in value] if isinstance(value, (list, tuple)) else value


class Watched:
    """A domain that remembers which of its methods have not been asked for."""

    def __init__(self, domain):
        self.domain = domain
        self.methods = {name.lower(): name for name in dir(domain) if name[0].islower() and callable(getattr(domain, name))}
        self.unused = set(self.methods.values())

    def __getattr__(self, name):
        self.unused.discard(name)
        return getattr(self.domain, name)


sent = []
send = sumo._sendExact


def send_and_keep():
    if sumo._queue[0] & 0x70 == 0x40:
        sent.append(sumo._string.hex())
    return send()


def repeat(call):
    name, kind, member = call["Domain"], call["Kind"], call["Member"]
    if kind == "load":
        sumo.load(call["Arguments"])
        return {}
    domain = domains[name.lower()]
    sent.clear()
    try:
        if f"{name}.{kind}.{member}" in ADAPTERS:
            result = ADAPTERS[f"{name}.{kind}.{member}"](domain, *call["Arguments"])
        else:
            method = domain.methods.get(kind + member.lower()) or domain.methods[member.lower()]
            result = getattr(domain, method)(*call["Arguments"])
    except traci.TraCIException as refusal:
        return {"Refusal": str(refusal)}
    return {"Result": {"get": plain(result), "set": "".join(sent), "step": None}[kind]}


sumo._sendExact = send_and_keep
domains = {domain._name: Watched(getattr(sumo, domain._name)) for domain in traci.domain.DOMAINS if not domain._deprecatedFor}
with open(sys.argv[2], encoding="utf-8") as calls:
    answers = [repeat(call) for call in json.load(calls)]
sumo.close()
unused = [f"{name}.{method}" for name, domain in domains.items() for method in sorted(domain.unused)]
known = [f"{name}.{method}" for name, domain in domains.items() for method in domain.methods]
with open(sys.argv[3], "w", encoding="utf-8") as output:
    json.dump({"Answers": answers, "Known": known, "Unused": unused}, output)
