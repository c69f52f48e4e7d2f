// Zoom, pan and the readout. Maps of the same cells share a view: its corner as shares of the whole, and its zoom.
const readout = document.getElementById("pointer");
const views = new Map();
const atlasOf = (map) => atlases.get(map.querySelector("img").dataset.atlas);
const extent = (side) => side.blocks * side.stride;

function viewOf(map) {
  const { down, across } = atlasOf(map);
  const key = JSON.stringify([down, across]);
  if (!views.has(key)) views.set(key, { x: 0, y: 0, zoom: 1, maps: [], down, across, cell: null });
  return views.get(key);
}

function draw(view) {
  const { x, y, zoom, down, across } = view;
  for (const map of view.maps) {
    map.classList.toggle("zoomed", zoom > 1);
    Object.entries({ x, y, zoom }).forEach(([name, value]) => map.style.setProperty(`--${name}`, value));
    // Cells are drawn sharp when enlarged, and blended when several share a pixel.
    const { clientWidth: width, clientHeight: height } = map;
    map.classList.toggle("shrunk", Math.max(across.blocks / width, down.blocks / height) > zoom * devicePixelRatio);
    const place = atlasOf(map).place ?? [];
    const east = { first: place[0] + place[1] / 2, step: place[1] };
    const north = { first: place[3] + place[5] / 2, step: place[5] };
    const [rows, cols] = axesOf(atlasOf(map));
    for (const [name, side, axis] of [["across", across, cols], ["down", down, rows], ["east", across, east], ["north", down, north]]) {
      const ruler = map.parentElement.querySelector(`.${name}`);
      if (!ruler) continue;
      const [start, pixels] = side === across ? [x, width] : [y, height];
      const [from, to] = [start, start + 1 / zoom].map((share) => axis.first + (share * extent(side) - 0.5) * axis.step);
      const found = ticks(from, to, pixels || 220, axis.step === 1 ? 1 : 0);
      // Rows and columns are those of the layer's file. Coordinates are long, and must not jut into the corners.
      const fits = (value) => Math.min(Math.abs(value - from), Math.abs(value - to)) * (pixels || 220) >= (3.5 * `${value}`.length - 12) * Math.abs(to - from);
      rule(ruler, from, to, found.filter((value) => axis.has?.((value - axis.first) / axis.step) ?? fits(value)));
    }
  }
}

// Zooms about a point of the map and then shifts it, all in shares of the map's sides.
function move(view, factor, [u, v] = [0.5, 0.5], [right, down] = [0, 0]) {
  const zoom = clamp(view.zoom * factor, 1, Math.max(1, view.down.blocks / 4, view.across.blocks / 4));
  view.x = clamp(view.x + u / view.zoom - (u + right) / zoom, 0, 1 - 1 / zoom);
  view.y = clamp(view.y + v / view.zoom - (v + down) / zoom, 0, 1 - 1 / zoom);
  view.zoom = zoom;
  draw(view);
}

function shares(map, { clientX, clientY }) {
  const box = map.getBoundingClientRect();
  return [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
}

function cellAt(view, [u, v]) {
  const index = (share, side) => clamp(Math.floor(share * extent(side)), 0, side.cells - 1);
  return [index(view.y + v / view.zoom, view.down), index(view.x + u / view.zoom, view.across)];
}

// Where a cell's middle lies on the map, in shares of its sides.
function placeOf({ x, y, zoom, down, across }, [row, col]) {
  return [((col + 0.5) / extent(across) - x) * zoom, ((row + 0.5) / extent(down) - y) * zoom];
}

// Lays a box over a cell's block on every map of a view.
function outline(view, kind, [row, col]) {
  const { down, across } = view;
  const [top, left] = [Math.floor(row / down.stride) / down.blocks, Math.floor(col / across.stride) / across.blocks];
  for (const box of view.maps.map((map) => map.querySelector(`.${kind}`))) {
    box.style = `top:${100 * top}%;left:${100 * left}%;width:${100 / across.blocks}%;height:${100 / down.blocks}%;display:block`;
  }
}

function cellName(atlas, cell) {
  const axes = axesOf(atlas);
  if (!axes.every((axis, i) => axis.has(cell[i]))) return "a place outside this layer's file";
  return axes.map(({ name, first, step }, i) => `${name} ${+(first + cell[i] * step).toFixed(3)}`).join(", ");
}

const ringsOn = (map) => all(".wild:not([hidden])", map).map(({ dataset }) => ({ cell: dataset.cell.split(",").map(Number), value: +dataset.value }));

// The cell under a pointer. Where cells are too small to aim at, all of a ring stands for its wild cell.
function cellUnder(map, event) {
  const [view, at, box] = [viewOf(map), shares(map, event), map.getBoundingClientRect()];
  const away = ({ cell }) => Math.hypot(...placeOf(view, cell).map((share, i) => (share - at[i]) * (i ? box.height : box.width)));
  const [ring] = ringsOn(map).filter((one) => away(one) < 8).sort((a, b) => away(a) - away(b));
  return ring && (box.width * view.zoom) / view.across.cells < 8 ? ring.cell : cellAt(view, at);
}

function describe(map, wanted) {
  const atlas = atlasOf(map);
  const layer = atlas.layers[atlas.shown];
  const ring = ringsOn(map).find(({ cell }) => `${cell}` === `${wanted}`);
  const { cell, values, flags } = ring ? { cell: wanted, values: [ring.value, ring.value, 0], flags: 0 } : lookUp(atlas, layer, wanted);
  const names = document.getElementById(map.querySelector("[data-names]")?.dataset.names);
  const given = names?.textContent.split("\n")[cell[0] * atlas.across.cells + cell[1]].replace("\t", "\n");
  const lines = [(atlas.layers.length > 1 ? `${layer.name}: ` : "") + (given || cellName(atlas, cell))];
  if (atlas.place) {
    const at = ([origin, perCol, perRow]) => +(origin + perCol * (cell[1] + 0.5) + perRow * (cell[0] + 0.5)).toPrecision(9);
    lines.push(`x ${at(atlas.place)}, y ${at(atlas.place.slice(3))}`);
  }
  if (Number.isNaN(values[atlas.outside?.field])) return [...lines, atlas.outside.name].join("\n");
  const text = (i) => (Number.isNaN(values[i]) ? (layer.blank ?? "gap") : values[i]);
  atlas.fields.forEach(({ name }, i) => {
    if (atlas.fields[i + 1]?.name !== "") name && lines.push(`${name}: ${text(i)}`);
    else if (Math.abs(values[i] - values[i + 1]) > 0) lines.push(`${name}: ${values[i]} to ${values[i + 1]}`);
  });
  if (ring) lines.push("A wild cell: it took no part");
  // The first flag is that of any filled gap, which is news only of a cell that is none.
  const within = atlas.down.stride * atlas.across.stride > 1 ? "In this block: " : "";
  atlas.flags.forEach((name, bit) => (flags >> bit) & 1 && (bit || !Number.isNaN(values[0])) && lines.push(within + name));
  return lines.join("\n");
}

// Shows the readout beside a point of the window.
function tell(text, x, y) {
  Object.assign(readout, { textContent: text, hidden: false }).style.left = 0;
  const above = y - readout.offsetHeight - 16;
  readout.style.left = `${scrollX + clamp(x + 16, 4, document.documentElement.clientWidth - readout.offsetWidth - 4)}px`;
  readout.style.top = `${scrollY + (above > 0 ? above : y + 24)}px`;
}

let [asked, pointed] = [0, null];

async function point(map, cell) {
  const [view, turn] = [viewOf(map), ++asked];
  [view.cell, pointed] = [cell, map];
  if (!atlasOf(map).layers[0].values) Object.assign(readout, { hidden: true, textContent: "" });
  await decoded(atlasOf(map));
  if (turn !== asked) return;
  outline(view, "cursor", cell);
  const [box, [u, v]] = [map.getBoundingClientRect(), placeOf(view, cell)];
  tell(describe(map, cell), box.left + clamp(u, 0, 1) * box.width, box.top + clamp(v, 0, 1) * box.height);
}

function unpoint() {
  asked++;
  readout.hidden = true;
  all(".cursor").forEach((box) => (box.style.display = "none"));
}

const choose = (map, cell) => map.dispatchEvent(new CustomEvent("choose", { detail: cell, bubbles: true }));

// One pointer drags, two pinch, and one that has hardly moved picks a cell.
function followPointers(map, view) {
  const held = new Map();
  let travelled = 0;
  map.onpointerdown = (event) => {
    if (event.target.matches(".handle") || event.button) return;
    map.setPointerCapture(event.pointerId);
    held.set(event.pointerId, event);
    travelled = held.size > 1 ? Infinity : 0;
    point(map, cellUnder(map, event));
  };
  map.onpointermove = (event) => {
    const before = held.get(event.pointerId);
    if (before) {
      const other = [...held.values()].find((one) => one !== before);
      const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      const [from, to] = [before, event].map((one) => shares(map, one).map((at, i) => (at + shares(map, other ?? one)[i]) / 2));
      move(view, other ? apart(event, other) / apart(before, other) || 1 : 1, from, [to[0] - from[0], to[1] - from[1]]);
      travelled += apart(before, event);
      held.set(event.pointerId, event);
    }
    point(map, cellUnder(map, event));
  };
  map.onpointerup = (event) => held.delete(event.pointerId) && travelled < 6 && choose(map, cellUnder(map, event));
  map.onpointercancel = (event) => held.delete(event.pointerId);
  map.onpointerleave = (event) => event.pointerType === "mouse" && unpoint();
  map.ondblclick = (event) => move(view, 2, shares(map, event));
  map.addEventListener("wheel", (event) => {
    // The wheel alone scrolls the page. A pinch on a touchpad comes as a wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    move(view, 2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 200), -1, 1), shares(map, event));
    point(map, cellUnder(map, event));
  }, { passive: false });
}

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const ZOOMS = { "+": 2, "=": 2, "-": 0.5, 0: 0 };

// The arrows move the readout by a cell, or with Shift by a quarter of the view, which follows it.
function followKeys(map, view) {
  map.onkeydown = (event) => {
    const { key } = event;
    if (event.target !== map || event.ctrlKey || event.metaKey || event.altKey) return;
    const inView = view.cell && placeOf(view, view.cell).every((share) => share >= 0 && share <= 1);
    let cell = inView ? view.cell : cellAt(view, [0.5, 0.5]);
    if (key in ARROWS) {
      cell = [view.down, view.across].map((side, i) => {
        const blocks = event.shiftKey ? Math.ceil(side.blocks / view.zoom / 4) : 1;
        return clamp(cell[i] + ARROWS[key][i] * blocks * side.stride, 0, side.cells - 1);
      });
      // A step must not pass over a ring, whose cell may not be the one that stands for its block.
      const block = (at) => `${[view.down, view.across].map((side, i) => Math.floor(at[i] / side.stride))}`;
      cell = ringsOn(map).find((ring) => block(ring.cell) === block(cell))?.cell ?? cell;
      move(view, 1, undefined, placeOf(view, cell).map((share) => (event.shiftKey ? 0.5 : clamp(share, 0.15, 0.85)) - share));
    } else if (key in ZOOMS) move(view, ZOOMS[key], placeOf(view, cell));
    else if (key === "Enter") choose(map, cell);
    else return key === "Escape" ? unpoint() : undefined;
    event.preventDefault();
    point(map, cell);
  };
  // A tap on another map takes the focus after it has asked for its own readout.
  map.onblur = () => pointed === map && unpoint();
}

function followHandle(map, handle) {
  const wipe = (percent) => {
    handle.ariaValueNow = clamp(percent, 0, 100);
    map.style.setProperty("--split", handle.ariaValueNow / 100);
  };
  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
  handle.onpointermove = (event) => handle.hasPointerCapture(event.pointerId) && wipe(100 * shares(map, event)[0]);
  handle.onkeydown = (event) => {
    const step = { ArrowLeft: -5, ArrowRight: 5, Home: -100, End: 100 }[event.key];
    if (!step) return;
    event.preventDefault();
    wipe(+handle.ariaValueNow + step);
  };
}

document.documentElement.className = "scripted";
for (const map of all(".map")) {
  const view = viewOf(map);
  view.maps.push(map);
  for (const image of all("img:not([src])", map)) {
    image.src = document.querySelector(`img[src][data-atlas=${image.dataset.atlas}][data-field="${image.dataset.field}"]`).src;
  }
  for (const className of ["cursor", "chosen"]) map.firstChild.append(Object.assign(element("s"), { className }));
  const buttons = element("nav");
  map.parentElement.before(buttons);
  for (const [sign, title, factor] of [["+", "Zoom in", 2], ["−", "Zoom out", 0.5], ["□", "Show all", 0]]) {
    buttons.append(Object.assign(element("button", sign), { title, ariaLabel: title, onclick: () => move(view, factor) }));
  }
  followPointers(map, view);
  followKeys(map, view);
  all(".handle", map).forEach((handle) => followHandle(map, handle));
}
views.forEach(draw);
addEventListener("resize", () => views.forEach(draw));
addEventListener("pointerdown", (event) => event.target.closest(".map, .series svg") || unpoint());
addEventListener("beforeprint", () => all("details").forEach((details) => (details.open = true)));
