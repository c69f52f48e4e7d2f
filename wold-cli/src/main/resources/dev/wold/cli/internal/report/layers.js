// A stack's chooser of layers, and the series of the chosen cell.
function paint(image, atlas, layer) {
  const [low, high, below, above] = layer.scales[image.dataset.field];
  const anchors = image.dataset.colours.split(",").map((colour) => [1, 3, 5].map((at) => parseInt(colour.substr(at, 2), 16)));
  const canvas = Object.assign(element("canvas"), { width: atlas.across.blocks, height: atlas.down.blocks });
  const pixels = new ImageData(canvas.width, canvas.height);
  layer.values[image.dataset.field].forEach((value, block) => {
    if (Number.isNaN(value)) return;
    const at = clamp((value - low) / (high - low), 0, 0.9999) * (anchors.length - 1);
    const [from, to] = [anchors[Math.floor(at)], anchors[Math.floor(at) + 1]];
    for (let i = 0; i < 4; i++) pixels.data[4 * block + i] = i < 3 ? from[i] + (at % 1) * (to[i] - from[i]) : 255;
  });
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  image.src = canvas.toDataURL();
  const scale = image.closest("figure").querySelector(".scale");
  scale.firstChild.classList.toggle("below", below);
  scale.firstChild.classList.toggle("above", above);
  scale.querySelector("em").textContent = layer.unit || "units of the input";
  rule(scale, low, high, Math.min(scale.clientWidth || 220, 340));
}

// Draws the values of one cell in the layers of the shown layer's band.
function plot(figure, atlas, shown, wanted) {
  const svg = figure.querySelector("svg");
  const add = (tag, attributes, text = "") => {
    const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
    shape.append(text);
    return shape;
  };
  const points = atlas.layers.filter((layer) => layer.band === shown.band).map((layer) => ({ ...layer, ...lookUp(atlas, layer, wanted) }));
  const ends = points.flatMap(({ values }) => [values[1], values[3], values[4]]).filter(Number.isFinite);
  figure.firstChild.textContent = `${ends.length ? "The series" : "No values"} at ${cellName(atlas, points[0].cell)}`;
  svg.replaceChildren();
  if (!ends.length) return;
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const margin = 0.06 * (most - least) || 0.1 * Math.abs(most) || 1;
  const levels = ticks(least - margin, most + margin, 330);
  const [left, right, bottom] = [26 + 8 * Math.max(...levels.map((level) => `${level}`.length)), figure.clientWidth - 8, 216];
  const [first, last] = [points[0].time, points.at(-1).time];
  const x = (time) => left + 12 + (last > first ? (time - first) / (last - first) : 0.5) * (right - left - 24);
  const y = (value) => bottom - ((value - least + margin) / (most - least + 2 * margin)) * (bottom - 6);
  svg.setAttribute("viewBox", `0 0 ${right + 8} 240`);
  add("text", { transform: `translate(11 ${bottom / 2})rotate(-90)` }, shown.unit || "units of the input");
  for (const level of levels) {
    add("path", { class: "rules", d: `M${left} ${y(level)}H${right}` });
    add("text", { class: "end", x: left - 5, y: y(level) + 4 }, level);
  }
  add("path", { class: "axes", d: `M${left} 6V${bottom}H${right}` });
  add("path", { class: "guide", d: `M${x(shown.time)} 6V${bottom}` });
  const known = points.filter(({ values }) => Number.isFinite(values[1]));
  add("path", { class: "axes", d: `M${known.map(({ time, values }) => `${x(time)} ${y(values[1])}`).join("L")}` });
  let free = 0;
  for (const { time, name, values: [input, result, , lower, upper] } of points) {
    const [at, half, filled] = [x(time), 4 * name.length + 8, Number.isNaN(input)];
    if (at - half >= free && at + half <= right + 20) {
      add("path", { class: "axes", d: `M${at} ${bottom}v4` });
      add("text", { x: at, y: bottom + 17 }, name);
      free = at + half;
    }
    if (Number.isNaN(result)) continue;
    if (filled) add("path", { class: "line c1", d: `M${at} ${y(lower)}V${y(upper)}` });
    const dot = add("path", { class: `points c${+filled}`, d: `M${at} ${y(result)}h0` });
    dot.append(add("title", {}, `${name}: ${result}${filled ? `, filled (${lower} to ${upper})` : ""}`));
  }
}

async function followLayers(chooser) {
  const [step, figure] = [document.getElementById("step"), document.getElementById("series")];
  const [atlas, series] = [chooser, figure].map(({ dataset }) => atlases.get(dataset.atlas));
  const images = all(`img[data-atlas=${chooser.dataset.atlas}]`);
  const view = viewOf(images[0].closest(".map"));
  atlas.shown = chooser.selectedIndex;
  await Promise.all([decoded(atlas), decoded(series)]);
  // Until a cell is chosen, the series is that of the least certain one.
  const errors = atlas.layers[atlas.shown].values[2];
  const worst = errors.reduce((best, error, block) => (error > (errors[best] || 0) ? block : best), 0);
  let chosen = [Math.floor(worst / atlas.across.blocks) * atlas.down.stride, (worst % atlas.across.blocks) * atlas.across.stride];
  const replot = () => {
    outline(view, "chosen", lookUp(series, series.layers[0], chosen).cell);
    plot(figure, series, atlas.layers[atlas.shown], chosen);
  };
  const show = (index) => {
    const layer = atlas.layers[(atlas.shown = chooser.selectedIndex = step.value = index)];
    images.forEach((image) => paint(image, atlas, layer));
    all(".wild").forEach((mark) => (mark.hidden = +mark.dataset.layer !== layer.index));
    document.getElementById("about").textContent = layer.note;
    replot();
  };
  chooser.onchange = () => show(chooser.selectedIndex);
  step.oninput = () => show(+step.value);
  addEventListener("resize", replot);
  addEventListener("choose", ({ target, detail }) => {
    if (viewOf(target) !== view) return;
    chosen = detail;
    replot();
  });
  if (chooser.selectedIndex === atlas.shown) replot();
  else show(chooser.selectedIndex);
}
all("#layer").forEach(followLayers);
