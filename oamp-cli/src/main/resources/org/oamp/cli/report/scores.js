"use strict";
// Draws the rows' scores on canvases, which stay quick where one element for each row would not.
// Names reach the page only through textContent.
(() => {
  const data = JSON.parse(document.getElementById("scores").textContent);
  const rows = data.names.length;
  const components = data.oamp.length;
  if (components === 0) return;

  const SIZE = 880;
  const MARGIN = 16;
  const LAST_POSITION = 65535;
  const HOVER_REACH = 16;
  const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#332288", "#999933",
    "#882255", "#000000", "#44aa99", "#aa4499", "#8c510a", "#7fbc41", "#ee6677", "#6a3d9a"];
  const REST = "#b0b6bc";
  const [across, up, legend, tip] = ["across", "up", "legend", "tip"].map(id => document.getElementById(id));

  function unpack({ low, high, positions }) {
    const bytes = new DataView(Uint8Array.from(atob(positions), character => character.charCodeAt(0)).buffer);
    const shares = Float32Array.from({ length: rows }, (_, row) => bytes.getUint16(2 * row, true) / LAST_POSITION);
    return { shares, score: row => (low + (high - low) * shares[row]).toFixed(2) };
  }

  const rowOrder = { shares: Float32Array.from({ length: rows }, (_, row) => row / (rows - 1)), score: row => row + 1 };

  // The largest groups get the colours, and any others share grey.
  function colourGroups() {
    const sizes = new Map();
    data.groups.filter(group => group !== "").forEach(group => sizes.set(group, (sizes.get(group) ?? 0) + 1));
    const largest = [...sizes.keys()].sort((a, b) => sizes.get(b) - sizes.get(a)).slice(0, COLOURS.length).sort();
    const colours = new Map(largest.map((group, index) => [group, COLOURS[index]]));
    const hasRest = data.groups.some(group => !colours.has(group));
    for (const [group, colour] of hasRest ? [...colours, ["others", REST]] : colours) {
      const entry = legend.appendChild(document.createElement("span"));
      entry.appendChild(document.createElement("i")).style.background = colour;
      entry.append(group);
    }
    return row => (data.groups.length === 0 ? COLOURS[0] : colours.get(data.groups[row]) ?? REST);
  }

  const colourOf = colourGroups();

  function plot(id) {
    const canvas = document.getElementById(id);
    const axes = [...data[id].map(unpack), rowOrder];
    const x = row => MARGIN + (SIZE - 2 * MARGIN) * axes[across.value].shares[row];
    const y = row => SIZE - MARGIN - (SIZE - 2 * MARGIN) * axes[up.value].shares[row];
    canvas.width = canvas.height = SIZE;

    canvas.addEventListener("pointermove", event => {
      const box = canvas.getBoundingClientRect();
      const pointerX = (event.clientX - box.left) * SIZE / box.width;
      const pointerY = (event.clientY - box.top) * SIZE / box.height;
      let nearest = -1;
      for (let row = 0, least = HOVER_REACH ** 2; row < rows; row++) {
        const distance = (x(row) - pointerX) ** 2 + (y(row) - pointerY) ** 2;
        if (distance < least) [nearest, least] = [row, distance];
      }
      tip.hidden = nearest < 0;
      if (nearest < 0) return;
      const scores = `${axes[across.value].score(nearest)}, ${axes[up.value].score(nearest)}`;
      tip.textContent = [data.names[nearest], data.groups[nearest], scores].filter(Boolean).join("\n");
      tip.style.left = `${Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 4)}px`;
      tip.style.top = `${event.clientY + 12}px`;
    });
    canvas.addEventListener("pointerleave", () => { tip.hidden = true; });

    return () => {
      const pen = canvas.getContext("2d");
      const radius = Math.max(1, Math.min(6, 150 / Math.sqrt(rows)));
      pen.clearRect(0, 0, SIZE, SIZE);
      pen.globalAlpha = 0.7;
      for (let row = 0; row < rows; row++) {
        pen.fillStyle = colourOf(row);
        if (radius < 2) {
          pen.fillRect(x(row) - radius, y(row) - radius, 2 * radius, 2 * radius);
        } else {
          pen.beginPath();
          pen.arc(x(row), y(row), radius, 0, 2 * Math.PI);
          pen.fill();
        }
      }
    };
  }

  const plots = ["pca", "oamp"].map(plot);
  const draw = () => plots.forEach(redraw => redraw());
  for (const select of [across, up]) {
    for (let axis = 0; axis <= components; axis++) {
      select.add(new Option(axis < components ? `component ${axis + 1}` : "row order", axis));
    }
    select.addEventListener("change", draw);
  }
  [across.value, up.value] = components === 1 ? [1, 0] : [0, 1];
  draw();
})();
