"use strict";
// Draws the rows' scores on canvases, which stay quick where one element for each row would not.
// Names reach the page only through textContent.
(() => {
  const data = JSON.parse(document.getElementById("scores").textContent);
  const rows = data.names.length;
  const components = data.axes.length;
  const firstNew = rows - (data.newRows ?? 0);

  const SIZE = data.plots.length === 1 ? 1280 : 880;
  const FRAME = { left: 100, right: SIZE - 36, top: 4, bottom: SIZE - 96 };
  const PADDING = 0.04;
  const LAST_POSITION = 65535;
  const HOVER_REACH = 16;
  const MOST_ERROR_BARS = 300;
  const MOST_NAMED = 10;
  const RING = 14;
  const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#332288", "#999933",
    "#882255", "#000000", "#44aa99", "#aa4499", "#8c510a", "#7fbc41", "#ee6677", "#6a3d9a"];
  const REST = "#b0b6bc";
  const INK = "#1b1f23";
  const [across, up, kind, legend, tip] = ["across", "up", "kind", "legend", "tip"].map(id => document.getElementById(id));
  const add = (parent, tag) => parent.appendChild(document.createElement(tag));
  const brief = number => String(Number(number.toPrecision(3)));

  function unpack({ low, high, positions }) {
    const bytes = new DataView(Uint8Array.from(atob(positions), character => character.charCodeAt(0)).buffer);
    return { low, high, at: row => low + (high - low) * bytes.getUint16(2 * row, true) / LAST_POSITION };
  }

  const rowOrder = { low: 1, high: rows, at: row => row + 1 };
  const titles = [...data.axes, "row order"];
  const deviations = (data.deviations ?? []).map(unpack);
  const deviation = (axis, row) => (row >= firstNew && deviations[axis]?.at(row - firstNew)) || 0;

  // Groups with new rows get colours first, and then the largest. Any others share grey.
  function colourGroups() {
    const tally = groups => groups.reduce((sizes, group) => sizes.set(group, (sizes.get(group) ?? 0) + 1), new Map());
    const [sizes, fitted, fresh] = [data.groups, data.groups.slice(0, firstNew), data.groups.slice(firstNew)].map(tally);
    const named = [...sizes.keys()].filter(group => group !== "");
    const chosen = named.sort((a, b) => fresh.has(b) - fresh.has(a) || sizes.get(b) - sizes.get(a)).slice(0, COLOURS.length);
    // The fit's own groups go first, so that they keep the colours that they have in its report.
    chosen.sort().sort((a, b) => fitted.has(b) - fitted.has(a));
    const colours = new Map(chosen.map((group, index) => [group, COLOURS[index]]));
    const entries = chosen.map(group => [group + (fresh.has(group) ? ` (${fresh.get(group)} new)` : ""), colours.get(group)]);
    if (sizes.size > colours.size) {
      entries.push([named.length > colours.size ? "others" : data.newRows && !fresh.has("") ? "in the fit" : "no label", REST]);
    }
    for (const [text, colour] of entries) {
      const entry = add(legend, "span");
      add(entry, "i").style.background = colour;
      entry.append(text);
    }
    const plain = row => (data.newRows && row < firstNew ? REST : COLOURS[0]);
    return row => (data.groups.length === 0 ? plain(row) : colours.get(data.groups[row]) ?? REST);
  }

  const marked = new Set(data.marked);
  const kinds = [data.groups, ...data.otherGroups];
  let colourOf;

  function colourBy(index) {
    data.groups = kinds[index];
    legend.replaceChildren();
    colourOf = colourGroups();
    if (marked.size > 0) add(legend, "span").textContent = `◯ ${data.mark}`;
  }

  // Maps an axis onto pixels, with round ticks.
  function scale({ low, high }, from, to) {
    const margin = PADDING * (high - low || Math.abs(high) || 1);
    const [start, span] = [low - margin, high - low + 2 * margin];
    const unit = 10 ** Math.floor(Math.log10(span / 7));
    const step = unit * [1, 2, 5, 10].find(digit => digit * unit >= span / 7.01);
    const ticks = [];
    for (let i = Math.ceil(start / step); i * step <= start + span && ticks.length < 10; i++) ticks.push(i * step);
    return { ticks, pixel: value => from + (to - from) * (value - start) / span };
  }

  function drawFrame(pen, x, y, hasUnits, labels) {
    const named = select => labels[select.value] ?? titles[select.value];
    const { left, right, top, bottom } = FRAME;
    const numbered = select => hasUnits || Number(select.value) === components;
    const label = tick => String(Number(tick.toPrecision(6)));
    Object.assign(pen, { globalAlpha: 1, font: "24px system-ui, sans-serif", textAlign: "center", lineWidth: 2 });
    pen.fillStyle = "#e9ebee";
    x.ticks.filter(tick => numbered(across) || tick === 0).forEach(tick => pen.fillRect(x.pixel(tick), top, 2, bottom - top));
    y.ticks.filter(tick => numbered(up) || tick === 0).forEach(tick => pen.fillRect(left, y.pixel(tick), right - left, 2));
    pen.strokeStyle = "#aab1b8";
    pen.strokeRect(left, top, right - left, bottom - top);
    pen.fillStyle = INK;
    if (numbered(across)) x.ticks.forEach(tick => pen.fillText(label(tick), x.pixel(tick), bottom + 32));
    pen.fillText(named(across), (left + right) / 2, bottom + 72);
    pen.save();
    pen.rotate(-Math.PI / 2);
    if (numbered(up)) y.ticks.forEach(tick => pen.fillText(label(tick), -y.pixel(tick), left - 14));
    pen.fillText(named(up), -(top + bottom) / 2, left - 56);
    pen.restore();
  }

  function drawDot(pen, x, y, radius, outlined) {
    if (radius < 2) return pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    if (outlined) pen.stroke();
  }

  function plot({ id, title, hasUnits, labels, scores }) {
    const figure = add(document.getElementById("plots"), "figure");
    add(figure, "figcaption").textContent = title;
    const canvas = Object.assign(add(figure, "canvas"), { id, width: SIZE, height: SIZE });
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", title);
    const axes = [...scores.map(unpack), rowOrder];
    const [xs, ys] = [new Float32Array(rows), new Float32Array(rows)];

    function scoreOf(axis, row) {
      const value = axes[axis].at(row);
      if (axes[axis] === rowOrder) return `row ${row >= firstNew ? value - firstNew : value}`;
      return hasUnits ? brief(value) + (deviation(axis, row) ? ` ± ${brief(deviation(axis, row))}` : "") : "";
    }

    canvas.addEventListener("pointermove", event => {
      const box = canvas.getBoundingClientRect();
      const pointerX = (event.clientX - box.left) * SIZE / box.width;
      const pointerY = (event.clientY - box.top) * SIZE / box.height;
      let nearest = -1;
      for (let row = 0, least = HOVER_REACH ** 2; row < rows; row++) {
        const distance = (xs[row] - pointerX) ** 2 + (ys[row] - pointerY) ** 2;
        if (distance <= least) [nearest, least] = [row, distance];
      }
      tip.hidden = nearest < 0;
      if (nearest < 0) return;
      const place = [across, up].map(select => scoreOf(select.value, nearest)).filter(Boolean).join(", ");
      const origin = data.newRows && nearest < firstNew ? "in the fit" : "";
      const groups = kinds.map(own => own[nearest]);
      tip.textContent = [data.names[nearest], ...groups, origin, marked.has(nearest) && data.mark, place]
        .filter(Boolean).join("\n");
      tip.style.left = `${Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 4)}px`;
      tip.style.top = `${event.clientY + 12}px`;
    });
    canvas.addEventListener("pointerleave", () => { tip.hidden = true; });

    return () => {
      const pen = canvas.getContext("2d");
      const x = scale(axes[across.value], FRAME.left, FRAME.right);
      const y = scale(axes[up.value], FRAME.bottom, FRAME.top);
      const radiusFor = count => Math.max(1, Math.min(7, 0.2 * SIZE / Math.sqrt(count)));
      pen.clearRect(0, 0, SIZE, SIZE);
      drawFrame(pen, x, y, hasUnits, labels);
      pen.save();
      pen.beginPath();
      pen.rect(FRAME.left, FRAME.top, FRAME.right - FRAME.left, FRAME.bottom - FRAME.top);
      pen.clip();
      pen.strokeStyle = INK;
      for (let row = 0; row < rows; row++) {
        const isNew = row >= firstNew;
        xs[row] = x.pixel(axes[across.value].at(row));
        ys[row] = y.pixel(axes[up.value].at(row));
        pen.globalAlpha = isNew ? 0.9 : data.newRows ? 0.35 : 0.7;
        pen.fillStyle = colourOf(row);
        if (isNew && data.newRows <= MOST_ERROR_BARS) {
          const width = x.pixel(deviation(across.value, row)) - x.pixel(0);
          const height = y.pixel(0) - y.pixel(deviation(up.value, row));
          pen.fillRect(xs[row] - width, ys[row] - 1, 2 * width, 2);
          pen.fillRect(xs[row] - 1, ys[row] - height, 2, 2 * height);
        }
        const radius = radiusFor(isNew ? data.newRows : firstNew);
        drawDot(pen, xs[row], ys[row], radius, isNew && radius > 3);
      }
      Object.assign(pen, { globalAlpha: 1, fillStyle: INK });
      for (const row of marked) {
        pen.beginPath();
        pen.arc(xs[row], ys[row], RING, 0, 2 * Math.PI);
        pen.stroke();
        const side = xs[row] < SIZE / 2 ? 1 : -1;
        pen.textAlign = side > 0 ? "left" : "right";
        if (marked.size <= MOST_NAMED) pen.fillText(data.names[row], xs[row] + side * 1.5 * RING, ys[row] + RING / 2);
      }
      pen.restore();
    };
  }

  const plots = data.plots.map(plot);
  const draw = () => plots.forEach(redraw => redraw());
  for (const select of [across, up]) {
    titles.forEach((title, axis) => select.add(new Option(title, axis)));
    select.addEventListener("change", draw);
  }
  data.kinds.forEach((name, index) => kind.add(new Option(name, index)));
  kind.parentElement.hidden = kinds.length < 2;
  kind.addEventListener("change", () => {
    colourBy(kind.value);
    draw();
  });
  colourBy(0);
  [across.value, up.value] = components === 1 ? [1, 0] : [0, 1];
  draw();
})();
