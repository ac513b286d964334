// Unpacks a clip. ReplayFrame.cs has the layout.
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const causeNames = ["the radio", "the vehicle's limits", "safety", "a rule"];

async function unpackClip({ road: json, frames: text }) {
  const road = JSON.parse(json);
  const packed = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  let at = 0;
  const take = (Type, count) => new Type(bytes.slice(at, at += count * Type.BYTES_PER_ELEMENT));
  const frames = [];
  while (at < bytes.byteLength) {
    const [time] = take(Float64Array, 1);
    const [red] = take(Uint8Array, 1);
    const [vehicles, commands, signs] = take(Uint16Array, 3);
    frames.push({
      time,
      red: red === 1,
      numbers: take(Uint16Array, vehicles),
      positions: take(Uint16Array, vehicles),
      speeds: take(Uint16Array, vehicles),
      flags: take(Uint8Array, vehicles),
      commandNumbers: take(Uint16Array, commands),
      commandFlags: take(Uint8Array, commands),
      asked: take(Int32Array, commands),
      done: take(Int32Array, commands),
      signs: Array.from({ length: signs }, () => signOf(take(Float32Array, 4))),
    });
  }
  return { road, frames };
}

function signOf([onRamp, start, end, speed]) {
  return { onRamp: onRamp === 1, start, end, speed };
}

function commandAt(frame, index) {
  const flags = frame.commandFlags[index];
  return {
    kind: ["speed", "acceleration", "lane"][flags >> 6],
    asked: flags & 32 ? null : frame.asked[index] / 100,
    done: frame.done[index] / 100,
    exact: (flags & 16) !== 0,
    causes: causeNames.filter((_, bit) => flags & (1 << bit)),
  };
}

function commandsOf(frame, number) {
  const places = [frame.commandNumbers.indexOf(number), frame.commandNumbers.lastIndexOf(number)];
  return [...new Set(places)].filter(index => index >= 0).map(index => commandAt(frame, index));
}

function vehicleAt(road, frame, index) {
  const number = frame.numbers[index];
  const flags = frame.flags[index];
  const [id, lengthCm, kind] = road.vehicles[number];
  const commands = commandsOf(frame, number);
  return {
    number,
    id,
    length: lengthCm / 100,
    cav: (kind & 1) !== 0,
    fromRamp: (kind & 2) !== 0,
    position: road.start + frame.positions[index] / 65535 * (road.end - road.start),
    speed: frame.speeds[index] / 100,
    lane: flags & 15,
    role: (flags >> 4) & 3,
    commands,
    commanded: (flags & 64) !== 0 || commands.length > 0,
  };
}

// By their numbers. A vehicle's gap is null where its leader is out of view.
function vehiclesOf(road, frame) {
  const vehicles = Array.from(frame.numbers, (_, index) => vehicleAt(road, frame, index));
  return new Map(vehicles.map((vehicle, index) => {
    const leader = vehicles[index - 1];
    const gap = leader?.lane === vehicle.lane ? leader.position - leader.length - vehicle.position : null;
    return [vehicle.number, { ...vehicle, gap }];
  }));
}

// Between two frames a vehicle glides from one place to the next, and one that is about to leave rolls on. All else is the earlier frame's.
function roadAt({ road, frames }, time) {
  const index = Math.max(0, frames.findLastIndex(frame => frame.time <= time));
  const before = frames[index];
  const after = frames[index + 1] ?? before;
  const share = after === before ? 0 : (time - before.time) / (after.time - before.time);
  const next = vehiclesOf(road, after);
  const vehicles = [...vehiclesOf(road, before).values()].map(vehicle => {
    const target = next.get(vehicle.number) ?? { ...vehicle, position: vehicle.position + vehicle.speed * (after.time - before.time) };
    const between = name => vehicle[name] + (target[name] - vehicle[name]) * share;
    return { ...vehicle, shownPosition: between("position"), shownLane: between("lane") };
  });
  return { vehicles, frame: before };
}

// One vehicle in each frame that has it.
function historyOf({ road, frames }, number) {
  return frames.flatMap(frame => {
    const index = frame.numbers.indexOf(number);
    return index < 0 ? [] : [{ time: frame.time, ...vehicleAt(road, frame, index) }];
  });
}
