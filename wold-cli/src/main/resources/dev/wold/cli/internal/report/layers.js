// A fill's maps: the outlines of its calls, and for a stack the chooser of layers and of a cell.
const OUTSIDE = [0xb8, 0xb2, 0xa7];

function colourOf({ colours, codes, low, high }) {
  const anchors = colours.split(",").map((colour) => [1, 3, 5].map((at) => parseInt(colour.substr(at, 2), 16)));
  if (codes.length) return (code) => anchors[Math.max(0, codes.findIndex((one) => Math.abs(one - code) < 1e-4))];
  return (value) => {
    const at = clamp((value - low) / (high - low), 0, 0.9999) * (anchors.length - 1);
    return anchors[Math.floor(at)].map((from, i) => from + (at % 1) * (anchors[Math.floor(at) + 1][i] - from));
  };
}

function paint(image, atlas, layer) {
  const { field } = image.dataset;
  const scale = atlas.scales[layer.scales[field]];
  const colour = colourOf(scale);
  const canvas = Object.assign(element("canvas"), { width: atlas.across.blocks, height: atlas.down.blocks });
  const pixels = new ImageData(canvas.width, canvas.height);
  layer.values[field].forEach((value, block) => {
    const outside = Number.isNaN(layer.values[atlas.outside.field][block]);
    if (outside || !Number.isNaN(value)) pixels.data.set([...(outside ? OUTSIDE : colour(value)), 255], 4 * block);
  });
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  image.src = canvas.toDataURL();
  relabel(image.closest("figure"), scale, (field === "2" ? layer.errorUnit : layer.unit) || "units of the input");
}

function relabel(figure, scale, unit) {
  const [swatches, bar] = [figure.querySelector(".swatches"), figure.querySelector(".scale")];
  [swatches.hidden, bar.hidden] = [!scale.codes.length, scale.codes.length > 0];
  swatches.replaceChildren(...scale.codes.map((code, i) => element("span", code, `--colour:${scale.colours.split(",")[i]}`)));
  bar.firstChild.classList.toggle("below", scale.below);
  bar.firstChild.classList.toggle("above", scale.above);
  bar.firstChild.style.background = `linear-gradient(90deg,${scale.colours})`;
  bar.querySelector("em").textContent = unit;
  rule(bar, scale.low, scale.high, scale.circular ? quarters(scale) : ticks(scale.low, scale.high, Math.min(bar.clientWidth || 220, 340)));
}

// Draws the edges of the blocks that have a flag; none for a bit below 0.
function drawOutlines(map, atlas, bit) {
  const [rows, cols, { flags }] = [atlas.down.blocks, atlas.across.blocks, atlas.layers[atlas.shown]];
  const canvas = map.querySelector("canvas") ?? all("img", map).at(-1).insertAdjacentElement("afterend", element("canvas"));
  const size = Math.max(1, Math.floor(1200 / Math.max(rows, cols)));
  const pen = Object.assign(canvas, { width: cols * size, height: rows * size }).getContext("2d");
  const has = (row, col) => bit >= 0 && col >= 0 && col < cols && (flags[row * cols + col] >> bit) & 1;
  const edge = (x, y, right, down) => (pen.moveTo(x * size, y * size), pen.lineTo((x + right) * size, (y + down) * size));
  for (let row = 0; row <= rows; row++) {
    for (let col = 0; col <= cols; col++) {
      if (!has(row, col) !== !has(row - 1, col)) edge(col, row, 1, 0);
      if (!has(row, col) !== !has(row, col - 1)) edge(col, row, 0, 1);
    }
  }
  for (const [strokeStyle, width] of [["#002b45", 2.2], ["#3fe0ff", 1.2]]) {
    Object.assign(pen, { strokeStyle, lineCap: "square", lineWidth: (width * Math.max(canvas.width, canvas.height)) / 400 }).stroke();
  }
}

// A gap whose error is middling, that is observed on most other dates, and that lies near the middle.
function typicalGap(atlas) {
  const { down, across, layers, shown } = atlas;
  const [input, result, errors] = layers[shown].values;
  const blocks = [...result.keys()].filter((block) => !Number.isNaN(result[block]));
  const gaps = blocks.filter((block) => Number.isNaN(input[block])).sort((a, b) => errors[a] - errors[b]);
  const cellOf = (block) => [Math.floor(block / across.blocks) * down.stride, (block % across.blocks) * across.stride];
  const worth = (block) => {
    const seen = layers.filter((layer) => !Number.isNaN(layer.values[0][block])).length / layers.length;
    return seen - Math.hypot(cellOf(block)[0] / down.cells - 0.5, cellOf(block)[1] / across.cells - 0.5);
  };
  const middling = gaps.length ? gaps.slice(Math.floor(0.35 * gaps.length), Math.ceil(0.65 * gaps.length)) : blocks;
  return cellOf(middling.reduce((best, block) => (worth(block) > worth(best) ? block : best), middling[0] ?? 0));
}

async function followFill(fill) {
  const [chooser, step, figure, outlined] = [".chooser select", ".chooser input", ".series", ".outlined select"].map((part) => fill.querySelector(part));
  if (!chooser && !outlined) return;
  const maps = all(".map", fill);
  const [atlas, view] = [atlasOf(maps[0]), viewOf(maps[0])];
  atlas.shown = chooser ? [...chooser.options].findIndex((option) => option.defaultSelected) : 0;
  await decoded(atlas);
  const mark = () => outlined && maps.forEach((map) => drawOutlines(map, atlas, +outlined.value));
  outlined?.addEventListener("change", mark);
  if (!chooser) return mark();
  let chosen = typicalGap(atlas);
  const replot = () => {
    outline({ ...view, maps }, "chosen", chosen);
    plot(figure, atlas, chosen);
  };
  const show = (index) => {
    const layer = atlas.layers[(atlas.shown = chooser.selectedIndex = step.value = index)];
    all("img", fill).forEach((image) => paint(image, atlas, layer));
    all(".wild", fill).forEach((ring) => (ring.hidden = +ring.dataset.layer !== layer.index));
    fill.querySelector(".about").textContent = layer.note;
    draw(view);
    mark();
    replot();
  };
  chooser.onchange = () => show(chooser.selectedIndex);
  step.oninput = () => show(+step.value);
  addEventListener("resize", replot);
  fill.addEventListener("choose", ({ detail }) => {
    chosen = detail;
    replot();
  });
  // After Back, a browser may restore one control and not the other.
  addEventListener("pageshow", () => setTimeout(chooser.onchange));
  chooser.onchange();
}
all(".fill").forEach(followFill);
