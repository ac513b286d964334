// The replay's controls: an overview of the measured section, a close-up of a part of it, and the vehicle that is followed.
const part = name => document.getElementById("replay-" + name);
const templates = [...document.querySelectorAll("#replay template")].map(template => template.dataset);
let clip, first, last, closeUp, left, time, timeOnPlot;
let animation = null;
let pointer = null;
let pointedAt = null;
let followed = null;

// Another merge goes on from the same time.
async function load(index) {
  const unpacked = await unpackClip(templates[index]);
  if (index !== part("merge").selectedIndex) return;
  clip = unpacked;
  const { road, frames } = clip;
  first = frames[0].time;
  last = frames.at(-1).time;
  closeUp = Math.min(480, road.end - road.start);
  centreOn(road.laneEnd + 40 - closeUp / 2);
  time = clamp(time ?? (road.warmUp < last ? road.warmUp : first), first, last);
  Object.assign(part("scrub"), { min: first, max: last });
  drawLegend();
  follow(followed?.id ?? null);
}

function centreOn(position) {
  left = clamp(position - closeUp / 2, clip.road.start, clip.road.end - closeUp);
}

// Null lets go. The time moves to where the vehicle is on the road.
function follow(id) {
  const number = clip.road.vehicles.findIndex(([each]) => each === id);
  followed = number < 0 ? null : { id, number, history: historyOf(clip, number) };
  time = followed ? clamp(time, followed.history[0].time, followed.history.at(-1).time) : time;
  part("id").value = id ?? "";
  part("missing").textContent = id !== null && followed === null ? `Vehicle ${id} is not in this replay.` : "";
  part("followed").hidden = followed === null;
  draw();
}

function draw() {
  const { road } = clip;
  const { vehicles, frame } = roadAt(clip, time);
  const chosen = vehicles.find(vehicle => vehicle.number === followed?.number);
  if (chosen) centreOn(chosen.shownPosition);
  const overview = roadView(part("overview"), road, road.start, road.end, 10);
  const detail = roadView(part("detail"), road, left, left + closeUp, 24);
  pointedAt = pointer && vehicleNear(detail, vehicles, pointer);
  const bySpeed = part("colours").value === "speed";
  for (const view of [overview, detail]) {
    drawRoad(view, frame);
    drawScale(view);
    if (road.signal !== null) drawSignal(view, frame);
    vehicles.forEach(vehicle => drawVehicle(view, vehicle, bySpeed ? speedColour(vehicle.speed * 3.6 / road.limitKmh) : roleColour(vehicle)));
    [chosen, pointedAt].filter(Boolean).forEach(vehicle => drawRing(view, vehicle));
  }
  overview.pen.strokeStyle = ink.blue;
  overview.pen.lineWidth = 1;
  overview.pen.strokeRect(overview.x(left), 3.5, overview.x(left + closeUp) - overview.x(left), overview.height - 28);
  part("scrub").value = time;
  part("time").textContent = time.toFixed(1) + " s";
  showTip(frame);
  showFollowed(frame, chosen);
}

function showTip(frame) {
  const [tip, detail] = [part("tip"), part("detail")];
  tip.hidden = !pointedAt;
  detail.style.cursor = pointedAt ? "pointer" : "";
  if (pointedAt) {
    tip.textContent = describeVehicle(clip.road, frame.time, pointedAt).join("\n");
    tip.style.left = clamp(pointer.x - tip.offsetWidth / 2, 0, Math.max(0, detail.clientWidth - tip.offsetWidth)) + "px";
    tip.style.top = detail.offsetTop + pointer.y + 18 + "px";
  }
}

function showFollowed(frame, chosen) {
  if (followed) {
    const lines = chosen ? describeVehicle(clip.road, frame.time, chosen) : [`Vehicle ${followed.id}`, "It is not in view at this time."];
    part("name").textContent = lines[0];
    part("state").textContent = lines.slice(1).join(" · ");
    timeOnPlot = drawHistory(part("plot"), clip.road, followed.history, time);
  }
}

function drawLegend() {
  const { road, frames } = clip;
  const speeds = [0, 0.25, 0.5, 0.75, 1].map(share => [`${Math.round(share * road.limitKmh)} km/h`, speedColour(share)]);
  const usedRoles = roles.filter((_, role) => role > 0 && frames.some(frame => frame.flags.some(flags => ((flags >> 4) & 3) === role)));
  const entries = [
    ...(part("colours").value === "speed" ? speeds : [...origins, ...usedRoles]),
    ["Commanded", ink.command, "dot"],
    ...(frames.some(frame => frame.signs.length > 0) ? [["Speed zone", ink.zone]] : []),
  ];
  part("legend").replaceChildren(...entries.map(([name, colour, shape = ""]) => {
    const [entry, swatch] = [document.createElement("span"), document.createElement("i")];
    swatch.style.background = colour;
    swatch.className = shape;
    entry.append(swatch, name);
    return entry;
  }), "Solid: CAV. Hollow: human driver." + (road.signal === null ? "" : " The ramp signal's line is thick while red."));
}

function pause() {
  cancelAnimationFrame(animation);
  animation = null;
  part("play").textContent = "Play";
}

function play() {
  let previous = null;
  const advance = now => {
    // A tab that was hidden goes on from where it was.
    time = Math.min(last, time + Math.min(now - (previous ?? now), 250) / 1000 * part("rate").value);
    previous = now;
    draw();
    animation = requestAnimationFrame(advance);
    if (time === last) pause();
  };
  time = time < last ? time : first;
  part("play").textContent = "Pause";
  animation = requestAnimationFrame(advance);
}

function moveCloseUp(event) {
  if (event.buttons === 1) {
    centreOn(clip.road.start + event.offsetX / event.target.clientWidth * (clip.road.end - clip.road.start));
    follow(null);
  }
}

function point(event) {
  pointer = event.type === "pointerleave" ? null : { x: event.offsetX, y: event.offsetY };
  draw();
}

// The close-up jumps to the vehicle, so the pointer is no longer on it.
function choose(event) {
  point(event);
  pointer = null;
  follow(pointedAt?.id ?? null);
}

function scrubOnPlot(event) {
  if (event.buttons === 1) {
    time = timeOnPlot(event.offsetX);
    draw();
  }
}

part("merge").append(...templates.map(template => new Option(template.merge)));
Object.assign(part("merge"), { hidden: templates.length === 1, onchange: event => load(event.target.selectedIndex) });
await load(0);
Object.assign(part("scrub"), { disabled: false, oninput: event => { time = Number(event.target.value); draw(); } });
Object.assign(part("play"), { disabled: false, onclick: () => (animation === null ? play() : pause()) });
Object.assign(part("id"), { disabled: false, onchange: event => follow(event.target.value === "" ? null : Number(event.target.value)) });
Object.assign(part("overview"), { onpointerdown: moveCloseUp, onpointermove: moveCloseUp });
Object.assign(part("detail"), { onpointermove: point, onpointerleave: point, onclick: choose });
Object.assign(part("plot"), { onpointerdown: scrubOnPlot, onpointermove: scrubOnPlot });
part("release").onclick = () => follow(null);
part("colours").onchange = () => { drawLegend(); draw(); };
window.addEventListener("resize", draw);
