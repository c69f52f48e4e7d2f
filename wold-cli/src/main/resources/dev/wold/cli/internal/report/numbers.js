"use strict";
// The numbers behind the maps, and the ticks along a scale.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function element(tag, text = "", style = "") {
  return Object.assign(document.createElement(tag), { textContent: text, style });
}

// What Atlas.write wrote, by its id. A block is the one cell that stands for several on a thinned map.
const atlases = new Map(all("data").map((source) => {
  const atlas = { ...JSON.parse(source.textContent), source, shown: 0 };
  for (const side of [atlas.down, atlas.across]) side.blocks = Math.ceil(side.cells / side.stride);
  return [source.id, atlas];
}));

// Gives each layer its values, offsets and flags, on first use.
const decoded = (atlas) => (atlas.ready ??= decode(atlas));

async function decode(atlas) {
  const packed = Uint8Array.from(atob(atlas.source.value), (c) => c.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const { down, across, fields } = atlas;
  const size = down.blocks * across.blocks;
  let at = 0;
  const next = () => {
    let code = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      more = bytes[at] > 127;
      code += (bytes[at++] & 127) * weight;
    }
    return code;
  };
  for (const layer of atlas.layers) {
    layer.values = [];
    fields.forEach(({ weights }, field) => {
      const unit = Number(`1e${layer.exponents[field]}`);
      const values = (layer.values[field] = new Float64Array(size));
      for (let block = 0, miss = 0; block < size; block++) {
        const code = next();
        if (block % across.blocks === 0) miss = 0;
        if (code > 0) miss += code % 2 ? (code - 1) / 2 : -code / 2;
        let guess = 0;
        for (let i = 0; i < weights.length; i++) guess += weights[i] * (layer.values[i][block] || 0);
        values[block] = code > 0 ? (Math.floor(guess / unit + 0.5) + miss) * unit : NaN;
      }
    });
    layer.offsets = down.stride * across.stride > 1 ? Uint32Array.from({ length: size }, next) : [];
    layer.flags = atlas.flags.length ? Uint32Array.from({ length: size }, next) : [];
  }
}

// The real cell that stands for the block around a cell, with its values as numbers to show.
function lookUp(atlas, layer, [row, col]) {
  const { down, across } = atlas;
  const [top, left] = [Math.floor(row / down.stride), Math.floor(col / across.stride)];
  const block = top * across.blocks + left;
  const offset = layer.offsets[block] ?? 0;
  const values = layer.values.map((field, i) => {
    const value = Number(`${Math.round(field[block] / 10 ** layer.exponents[i])}e${layer.exponents[i]}`);
    return atlas.logarithmic ? +(10 ** value).toPrecision(3) : value;
  });
  return { cell: [top * down.stride + Math.floor(offset / across.stride), left * across.stride + (offset % across.stride)], values, flags: layer.flags[block] ?? 0 };
}

// The axes of a layer, whose file may take up only a part of the map and counts from its own corner.
function axesOf(atlas, layer = atlas.layers[atlas.shown]) {
  return [atlas.down, atlas.across].map((side, i) => {
    const [start, length] = layer.extent ? [layer.extent[i], layer.extent[i + 2]] : [0, side.cells];
    return { ...side, first: side.first - start, has: (index) => index > start - 0.5 && index < start + length - 0.5 };
  });
}

// Round numbers between two ends, as many as so many pixels have room to label.
function ticks(from, to, pixels, leastStep = 0) {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  let found = [];
  for (let i = 0, power = 10 ** Math.floor(Math.log10((high - low) / 20)); i < 9; i++) {
    const step = [1, 2, 5][i % 3] * power * 10 ** Math.floor(i / 3);
    const first = Math.ceil(low / step);
    const count = clamp(Math.floor(high / step) - first + 1, 0, 200);
    found = Array.from({ length: count }, (_, k) => +((first + k) * step).toPrecision(15));
    const letters = Math.max(3, ...found.map((value) => `${value}`.length));
    if (step >= leastStep && (step / (high - low)) * pixels >= 12 * letters + 8) break;
  }
  return found;
}

// Labels a ruler or a colour bar, whose ends stand for two values.
function rule(bar, from, to, values) {
  all("span", bar).forEach((old) => old.remove());
  for (const value of values) bar.append(element("span", value, `--at:${(100 * (value - from)) / (to - from)}%`));
}

const quarters = ({ low, high }) => [0, 1, 2, 3, 4].map((quarter) => +(low + (quarter * (high - low)) / 4).toPrecision(3));
