// One vehicle: what it does now in words, and a plot of what it was asked against what it drove.
const causeColours = ["#56b4e9", "#e69f00", ink.red, "#332288"];
const plotMargin = { left: 112, right: 14 };

function valueText(kind, value) {
  if (kind === "lane") return `lane ${value}`;
  return kind === "speed" ? `${value.toFixed(2)} m/s` : `${value.toFixed(2)} m/s²`.replace("-", "−");
}

function commandText({ kind, asked, done, exact, causes }) {
  const result = `${kind === "lane" ? "is on" : "drove"} ${valueText(kind, done)}`;
  if (asked === null) return `Nothing asked now, and ${result}. Cause: ${causes.join(", ")}.`;
  const request = `Asked for ${valueText(kind, asked)}${exact ? " (exact)" : ""}`;
  return causes.length === 0 ? `${request}, and did so.` : `${request}, but ${result}. Changed by ${causes.join(", ")}.`;
}

function describeVehicle(road, time, { id, cav, fromRamp, role, lane, speed, gap, commands, commanded }) {
  const kind = [cav ? "CAV" : "human driver", fromRamp && "from the ramp", roles[role]?.[0].toLowerCase()].filter(Boolean).join(", ");
  const withoutCommands = commanded && !road.hasTrace ? "Commanded. This recording has no trace of its commands." : "No command.";
  return [
    `Vehicle ${id}: ${kind}`,
    `At ${time} s on lane ${lane}: ${speed.toFixed(2)} m/s (${Math.round(speed * 3.6)} km/h)`,
    gap === null ? "Gap: no leader in view" : `Gap: ${gap.toFixed(1)} m` + (speed > 1 ? ` (${(gap / speed).toFixed(1)} s)` : ""),
    ...(commands.length > 0 ? commands.map(commandText) : [withoutCommands]),
  ];
}

// A panel for the speed, and one for each other kind of command that the vehicle got.
function panelsOf(history) {
  const given = (kind, name) => history.map(({ commands }) => commands.find(command => command.kind === kind)?.[name] ?? null);
  const panels = [
    { title: "Speed (m/s)", height: 140, driven: history.map(each => each.speed), asked: given("speed", "asked") },
    { title: "Accel. (m/s²)", height: 100, driven: given("acceleration", "done"), asked: given("acceleration", "asked") },
    { title: "Lane", height: 50, driven: history.map(each => each.lane), asked: given("lane", "asked"), isWhole: true },
  ];
  return panels.filter((panel, index) => index === 0 || panel.asked.some(value => value !== null));
}

function drawPanel(pen, { title, height, driven, asked, isWhole }, times, x, top) {
  const values = [...driven, ...asked].filter(value => value !== null);
  const low = Math.floor(values.reduce((one, other) => Math.min(one, other)));
  const high = Math.max(low + 1, Math.ceil(values.reduce((one, other) => Math.max(one, other))));
  const y = value => top + (high - value) / (high - low) * height;
  for (const value of ticks(low, high, height, 24).filter(each => !isWhole || Number.isInteger(each))) {
    stroke(pen, ink.asphalt, 1, [[x(times[0]), y(value)], [x(times.at(-1)), y(value)]]);
    label(pen, `${value}`, plotMargin.left - 6, y(value) + 4, "right");
  }
  label(pen, title, 6, top + height / 2 + 4, "left", ink.text);
  times.forEach((time, i) => {
    if (i > 0 && driven[i - 1] !== null && driven[i] !== null) stroke(pen, ink.text, 1.5, [[x(times[i - 1]), y(driven[i - 1])], [x(time), y(driven[i])]]);
  });
  times.forEach((time, i) => asked[i] !== null && dot(pen, ink.command, x(time), y(asked[i]), 2.2));
}

function drawCauses(pen, history, x, top, rowHeight) {
  causeNames.forEach((name, row) => {
    const middle = top + (row + 0.5) * rowHeight;
    label(pen, ["Radio", "Vehicle's limits", "Safety", "Rule"][row], plotMargin.left - 6, middle + 4, "right", ink.text);
    stroke(pen, ink.asphalt, 1, [[x(history[0].time), middle], [x(history.at(-1).time), middle]]);
    history.forEach(({ time, commands }, i) => {
      if (commands.some(command => command.causes.includes(name))) {
        stroke(pen, causeColours[row], rowHeight - 4, [[x(time), middle], [x(history[i + 1]?.time ?? time) + 0.5, middle]]);
      }
    });
  });
}

// Draws it with a line at the present time. Gives the mapping from the canvas's pixels back to times.
function drawHistory(canvas, road, history, now) {
  const spacing = 20;
  const rowHeight = 14;
  const panels = panelsOf(history);
  const times = history.map(each => each.time);
  const from = times[0];
  const to = Math.max(times.at(-1), from + 1);
  const width = canvas.clientWidth - plotMargin.left - plotMargin.right;
  const x = time => plotMargin.left + (time - from) / (to - from) * width;
  const causesHeight = road.hasTrace ? causeNames.length * rowHeight : 0;
  const pen = penFor(canvas, panels.reduce((sum, panel) => sum + panel.height + spacing, causesHeight + 36));
  let top = 12;
  for (const panel of panels) {
    drawPanel(pen, panel, times, x, top);
    top += panel.height + spacing;
  }
  if (road.hasTrace) drawCauses(pen, history, x, top - 6, rowHeight);
  const bottom = top + causesHeight;
  ticks(from, to, width).forEach(time => label(pen, `${time} s`, x(time), bottom + 14));
  if (now >= from && now <= to) stroke(pen, ink.blue, 1, [[x(now), 4], [x(now), bottom]]);
  return across => clamp(from + (across - plotMargin.left) / width * (to - from), from, times.at(-1));
}
