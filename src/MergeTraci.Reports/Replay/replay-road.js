// Draws the road and its vehicles from above.
const ink = { text: "#1a1a1a", soft: "#5b6570", asphalt: "#e1e4e8", blue: "#0072b2", red: "#d55e00", green: "#009e73", command: "#cc2fa0", zone: "#ffe9a8" };
const origins = [["Mainline", "#6b6b6b"], ["From the ramp", ink.blue]];
const roles = [null, ["Platoon leader", ink.red], ["Platoon", "#e69f00"], ["Facilitating vehicle", ink.green]];
const viridis = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

function roleColour({ role, fromRamp }) {
  return (roles[role] ?? origins[fromRamp ? 1 : 0])[1];
}

function speedColour(share) {
  const place = clamp(share, 0, 0.9999) * (viridis.length - 1);
  const [low, high] = viridis.slice(Math.floor(place));
  return `rgb(${low.map((value, i) => Math.round(value + (high[i] - value) * (place % 1)))})`;
}

// Sizes a canvas for its box and the screen, which also clears it.
function penFor(canvas, height) {
  const ratio = window.devicePixelRatio;
  canvas.style.height = height + 2 + "px";
  canvas.width = Math.round(canvas.clientWidth * ratio);
  canvas.height = Math.round(height * ratio);
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = "11px system-ui, sans-serif";
  return pen;
}

function stroke(pen, colour, thickness, points, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = thickness;
  pen.setLineDash(dashes);
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
  pen.setLineDash([]);
}

function dot(pen, colour, x, y, radius) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function label(pen, text, x, y, align = "center", colour = ink.soft) {
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.fillText(text.replace("-", "−"), x, y);
}

// Round values between two others, at least 70 pixels apart unless told otherwise.
function ticks(from, to, pixels, spacing = 70) {
  const steps = [0.1, 1, 10, 100, 1000, 10000].flatMap(power => [power, 2 * power, 5 * power]);
  const step = steps.find(each => each / (to - from) * pixels >= spacing) ?? to - from;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => Number(((first + i) * step).toFixed(1)));
}

// A stretch of the road on a canvas, with the mapping from metres and lanes to its pixels.
function roadView(canvas, road, from, to, laneHeight) {
  const width = canvas.clientWidth;
  const height = (road.lanes + 2) * laneHeight + 44;
  const apart = position => 0.8 * (1 - Math.cos(Math.PI * clamp(-position / 80, 0, 1))) / 2;
  return {
    pen: penFor(canvas, height), road, width, height, from, to, laneHeight,
    x: position => (position - from) / (to - from) * width,
    y: (lane, position) => 18 + (road.lanes - lane + 0.5 + (lane < 1 ? apart(position) : 0)) * laneHeight,
  };
}

function drawAlong({ pen, x, y }, colour, thickness, lane, start, end, dashes) {
  const bend = Array.from({ length: 11 }, (_, i) => 8 * i - 80).filter(position => position > start && position < end);
  stroke(pen, colour, thickness, [start, ...bend, end].map(position => [x(position), y(lane, position)]), dashes);
}

function drawRoad(view, { signs }) {
  const { road, laneHeight } = view;
  const ramp = (colour, start, end) => drawAlong(view, colour, laneHeight + 0.5, 0, start, end);
  const mainline = (colour, start, end) => drawAlong(view, colour, road.lanes * laneHeight, (road.lanes + 1) / 2, start, end);
  ramp(ink.asphalt, road.rampStart, road.laneEnd);
  mainline(ink.asphalt, road.mainlineStart, road.end);
  for (const sign of signs) {
    const start = Math.max(sign.start, sign.onRamp ? road.rampStart : road.mainlineStart);
    const end = Math.min(sign.end, sign.onRamp ? road.laneEnd : road.end);
    if (start < end) {
      (sign.onRamp ? ramp : mainline)(ink.zone, start, end);
      drawSignText(view, sign, Math.max(start, view.from), Math.min(end, view.to));
    }
  }
  for (let lane = 1; lane < road.lanes; lane++) {
    drawAlong(view, "#fff", 1, lane + 0.5, road.mainlineStart, road.end, [10, 10]);
  }
  drawAlong(view, "#fff", 1.5, 0.5, 0, road.laneEnd, [5, 5]);
}

function drawSignText({ pen, road, x, y, laneHeight }, { onRamp, speed }, start, end) {
  const hasRoom = !onRamp || laneHeight > 15;
  if (start < end && hasRoom) {
    const baseline = onRamp ? y(-0.5, start) + 10 : y(road.lanes + 0.5, start) - 4;
    label(pen, `Limit ${Math.round(speed * 3.6)} km/h`, x(start) + 2, baseline, "left", "#7a5a00");
  }
}

function drawSignal({ pen, road, x, y, laneHeight }, { red }) {
  const colour = red ? ink.red : ink.green;
  const [across, top, bottom] = [x(road.signal), y(0.5, road.signal), y(-0.5, road.signal)];
  stroke(pen, colour, red ? 5 : 1.5, [[across, top], [across, bottom]]);
  dot(pen, colour, across, top - laneHeight / 4, laneHeight / 5);
}

function drawScale({ pen, x, from, to, width, height }) {
  for (const position of ticks(from, to, width).filter(each => x(each) > 28 && x(each) < width - 28)) {
    label(pen, position === 0 ? "Merge point" : `${position} m`, x(position), height - 6);
    pen.fillRect(x(position), height - 22, 1, 4);
  }
}

// Where a vehicle is drawn, in pixels.
function boxOf({ x, y, laneHeight }, { shownPosition, shownLane, length }) {
  const width = Math.max(x(shownPosition) - x(shownPosition - length), 2);
  const height = Math.max(6, laneHeight * 0.36);
  return { left: x(shownPosition) - width, top: y(shownLane, shownPosition) - height / 2, width, height };
}

function drawVehicle(view, vehicle, colour) {
  const { left, top, width, height } = boxOf(view, vehicle);
  const pen = view.pen;
  if (vehicle.commanded) {
    dot(pen, ink.command, left + width / 2, top - view.laneHeight / 6, view.laneHeight / 8);
  }
  pen.fillStyle = colour;
  pen.fillRect(left, top, width, height);
  if (!vehicle.cav && width > 4) {
    pen.fillStyle = "#fff";
    pen.fillRect(left + 1.5, top + 1.5, width - 3, height - 3);
  }
}

function drawRing(view, vehicle) {
  const { left, top, width, height } = boxOf(view, vehicle);
  view.pen.strokeStyle = ink.text;
  view.pen.lineWidth = 1.5;
  view.pen.strokeRect(left - 3, top - 3, width + 6, height + 6);
}

// The vehicle under a point of the canvas, or near it.
function vehicleNear(view, vehicles, { x, y }) {
  const distance = vehicle => {
    const { left, top, width, height } = boxOf(view, vehicle);
    return Math.hypot(x - clamp(x, left, left + width), y - clamp(y, top, top + height));
  };
  return vehicles.filter(vehicle => distance(vehicle) < 7).sort((one, other) => distance(one) - distance(other))[0];
}
