// Plays the frames that ReplayClip packed: an overview of the measured section, and a close-up of a part of it.
(async () => {
  "use strict";
  const part = name => document.getElementById("replay-" + name);
  const clips = [...document.querySelectorAll("#replay template")].map(clip => clip.dataset);
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  const roles = [["Mainline", "#6b6b6b"], ["From the ramp", "#0072b2"], ["Platoon leader", "#d55e00"], ["Platoon", "#e69f00"], ["Facilitating vehicle", "#009e73"]];
  const viridis = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
  let road, frames, first, last, hasSignal, closeUp, left, time;
  let animation = null;

  // Another merge goes on from the same time.
  async function load(index) {
    const unpacked = await unpack(clips[index].frames);
    if (index !== part("merge").selectedIndex) return;
    frames = unpacked;
    road = JSON.parse(clips[index].road);
    [first, last] = [frames[0].time, frames.at(-1).time];
    hasSignal = road.signal !== null && frames.some(frame => frame.red);
    closeUp = Math.min(480, road.end - road.start);
    left = clamp(road.laneEnd + 40 - closeUp, road.start, road.end - closeUp);
    time = clamp(time ?? (road.warmUp < last ? road.warmUp : first), first, last);
    Object.assign(part("scrub"), { min: first, max: last });
    drawLegend();
    draw();
  }

  async function unpack(text) {
    const packed = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
    const data = new DataView(await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
    const all = [];
    for (let at = 0; at < data.byteLength; at += 11 + 7 * all.at(-1).count) {
      all.push({ time: data.getFloat64(at, true), count: data.getUint16(at + 8, true), red: data.getUint8(at + 10) === 1, data, at: at + 11 });
    }
    return all;
  }

  function vehiclesOf({ data, at, count }) {
    return new Map(Array.from({ length: count }, (_, i) => {
      const flags = data.getUint8(at + 4 * count + i);
      return [data.getUint16(at + 2 * i, true), {
        position: road.start + data.getUint16(at + 2 * (count + i), true) / 65535 * (road.end - road.start),
        lane: flags & 15,
        cav: (flags & 16) !== 0,
        role: flags >> 6 ? 1 + (flags >> 6) : (flags >> 5) & 1,
        kmh: data.getUint8(at + 5 * count + i),
        length: data.getUint8(at + 6 * count + i) / 4,
      }];
    }));
  }

  // Between two frames a vehicle glides from one place to the next. One that is about to leave rolls on.
  function roadNow() {
    const index = Math.max(0, frames.findLastIndex(frame => frame.time <= time));
    const [before, after] = [frames[index], frames[index + 1] ?? frames[index]];
    const share = after === before ? 0 : (time - before.time) / (after.time - before.time);
    const next = vehiclesOf(after);
    const vehicles = [...vehiclesOf(before)].map(([id, vehicle]) => {
      const target = next.get(id) ?? { ...vehicle, position: vehicle.position + vehicle.kmh / 3.6 * (after.time - before.time) };
      const between = name => vehicle[name] + (target[name] - vehicle[name]) * share;
      return { ...vehicle, position: between("position"), lane: between("lane"), kmh: between("kmh") };
    });
    return { vehicles, red: before.red };
  }

  function speedColour(kmh) {
    const place = clamp(kmh / road.limitKmh, 0, 0.9999) * (viridis.length - 1);
    const [low, high] = viridis.slice(Math.floor(place));
    return `rgb(${low.map((value, i) => Math.round(value + (high[i] - value) * (place % 1)))})`;
  }

  // Sizes a canvas for its box and the screen, and gives the mapping from metres and lanes to its pixels.
  function view(canvas, from, to, laneHeight) {
    const [width, height, ratio] = [canvas.clientWidth, (road.lanes + 2) * laneHeight + 36, window.devicePixelRatio];
    canvas.style.height = height + 2 + "px";
    [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(height * ratio)];
    const pen = canvas.getContext("2d");
    pen.scale(ratio, ratio);
    pen.font = "11px system-ui, sans-serif";
    const apart = position => 0.8 * (1 - Math.cos(Math.PI * clamp(-position / 80, 0, 1))) / 2;
    return {
      pen, width, height, from, to, laneHeight,
      x: position => (position - from) / (to - from) * width,
      y: (lane, position) => 10 + (road.lanes - lane + 0.5 + (lane < 1 ? apart(position) : 0)) * laneHeight,
    };
  }

  function drawRoad({ pen, x, y, laneHeight }, red) {
    const line = (colour, thickness, points, dashes = []) => {
      [pen.strokeStyle, pen.lineWidth] = [colour, thickness];
      pen.setLineDash(dashes);
      pen.beginPath();
      points.forEach(([position, lane]) => pen.lineTo(x(position), y(lane, position)));
      pen.stroke();
      pen.setLineDash([]);
    };
    const asphalt = "#e1e4e8", middle = (road.lanes + 1) / 2;
    const bend = Array.from({ length: 11 }, (_, i) => 8 * i - 80).filter(position => position > road.rampStart);
    line(asphalt, laneHeight + 0.5, [road.rampStart, ...bend, road.laneEnd].map(position => [position, 0]));
    line(asphalt, road.lanes * laneHeight, [[road.mainlineStart, middle], [road.end, middle]]);
    for (let lane = 1; lane < road.lanes; lane++) {
      line("#fff", 1, [[road.mainlineStart, lane + 0.5], [road.end, lane + 0.5]], [10, 10]);
    }
    line("#fff", 1.5, [[0, 0.5], [road.laneEnd, 0.5]], [5, 5]);
    if (hasSignal) {
      line(red ? "#d55e00" : "#009e73", red ? 5 : 1.5, [[road.signal, 0.5], [road.signal, -0.5]]);
    }
  }

  function drawScale({ pen, x, from, to, width, height }) {
    const step = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000].find(metres => metres / (to - from) * width > 70) ?? 10000;
    [pen.fillStyle, pen.textAlign] = ["#5b6570", "center"];
    for (let position = Math.ceil(from / step) * step; position < to; position += step) {
      if (x(position) > 28 && x(position) < width - 28) {
        pen.fillRect(x(position), height - 22, 1, 4);
        pen.fillText(position === 0 ? "Merge point" : `${position} m`.replace("-", "−"), x(position), height - 6);
      }
    }
  }

  function drawVehicles({ pen, x, y, laneHeight }, vehicles, detailed) {
    const breadth = laneHeight * (detailed ? 0.36 : 0.6), bySpeed = part("colours").value === "speed";
    for (const { position, lane, length, cav, role, kmh } of vehicles) {
      const span = Math.max(x(position) - x(position - length), 2);
      const [rear, top] = [x(position) - span, y(lane, position) - breadth / 2];
      pen.fillStyle = bySpeed ? speedColour(kmh) : roles[role][1];
      pen.fillRect(rear, top, span, breadth);
      if (detailed && !cav && span > 4) {
        pen.fillStyle = "#fff";
        pen.fillRect(rear + 1.5, top + 1.5, span - 3, breadth - 3);
      }
    }
  }

  function draw() {
    const { vehicles, red } = roadNow();
    const overview = view(part("overview"), road.start, road.end, 10), detail = view(part("detail"), left, left + closeUp, 20);
    for (const each of [overview, detail]) {
      drawRoad(each, red);
      drawScale(each);
      drawVehicles(each, vehicles, each === detail);
    }
    [overview.pen.strokeStyle, overview.pen.lineWidth] = ["#0072b2", 1];
    overview.pen.strokeRect(overview.x(left), 3.5, overview.x(left + closeUp) - overview.x(left), overview.height - 28);
    part("scrub").value = time;
    part("time").textContent = time.toFixed(1) + " s";
  }

  function drawLegend() {
    const speeds = [0, 0.25, 0.5, 0.75, 1].map(share => [`${Math.round(share * road.limitKmh)} km/h`, speedColour(share * road.limitKmh)]);
    part("legend").replaceChildren(...(part("colours").value === "speed" ? speeds : roles).map(([name, colour]) => {
      const [entry, swatch] = [document.createElement("span"), document.createElement("i")];
      swatch.style.background = colour;
      entry.append(swatch, name);
      return entry;
    }), "Solid: CAV. Hollow: human driver." + (hasSignal ? " The ramp signal's line is thick while red." : ""));
  }

  function pause() {
    cancelAnimationFrame(animation);
    [animation, part("play").textContent] = [null, "Play"];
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
    [time, part("play").textContent] = [time < last ? time : first, "Pause"];
    animation = requestAnimationFrame(advance);
  }

  function moveCloseUp(event) {
    if (event.buttons === 1) {
      left = clamp(road.start + event.offsetX / event.target.clientWidth * (road.end - road.start) - closeUp / 2, road.start, road.end - closeUp);
      draw();
    }
  }

  part("merge").append(...clips.map(clip => new Option(clip.merge)));
  Object.assign(part("merge"), { hidden: clips.length === 1, onchange: event => load(event.target.selectedIndex) });
  await load(0);
  Object.assign(part("scrub"), { disabled: false, oninput: event => { time = Number(event.target.value); draw(); } });
  Object.assign(part("play"), { disabled: false, onclick: () => (animation === null ? play() : pause()) });
  Object.assign(part("overview"), { onpointerdown: moveCloseUp, onpointermove: moveCloseUp });
  part("colours").onchange = () => { drawLegend(); draw(); };
  window.addEventListener("resize", draw);
})();
