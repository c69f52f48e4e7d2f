"use strict";
const pointer = document.getElementById("pointer");
const decoded = new Map();

function axis(text) {
  const [count, first, step, name] = text.split(";");
  return { count: +count, name, at: (index) => +first + index * step };
}

// Undoes Thumbnail.writeValues.
async function decode(element) {
  const packed = Uint8Array.from(atob(element.value), (c) => c.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const down = axis(element.dataset.down);
  const across = axis(element.dataset.across);
  const counts = new Float64Array(down.count * across.count);
  for (let cell = 0, at = 0, count = 0; cell < counts.length; cell++) {
    let code = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      more = bytes[at] > 127;
      code += (bytes[at++] & 127) * weight;
    }
    if (cell % across.count === 0) count = 0;
    if (code > 0) count += code % 2 ? (code - 1) / 2 : -code / 2;
    counts[cell] = code > 0 ? count : NaN;
  }
  const text = (cell) => {
    if (Number.isNaN(counts[cell])) return "gap";
    const value = Number(`${counts[cell]}e${element.dataset.exponent}`);
    return element.dataset.logarithmic === "true" ? Number((10 ** value).toPrecision(3)) : value;
  };
  return { down, across, text };
}

function values(image) {
  const id = image.dataset.values;
  if (!decoded.has(id)) decoded.set(id, decode(document.getElementById(id)));
  return decoded.get(id);
}

let latest = null;

async function show(event) {
  latest = event;
  const map = document.elementFromPoint(event.clientX, event.clientY)?.closest(".map");
  if (!map) {
    pointer.hidden = true;
    return;
  }
  const images = [...map.querySelectorAll("img")].reverse();
  const layers = await Promise.all(images.map(values));
  if (latest !== event) return;
  const box = map.getBoundingClientRect();
  const { down, across } = layers[0];
  const index = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const row = index((event.clientY - box.top) / box.height, down.count);
  const col = index((event.clientX - box.left) / box.width, across.count);
  const place = (side, at) => `${side.name} ${+side.at(at).toFixed(3)}`;
  const lines = layers.map((layer, i) => `${images[i].alt}: ${layer.text(row * across.count + col)}`);
  pointer.textContent = [`${place(down, row)}, ${place(across, col)}`, ...lines].join("\n");
  pointer.hidden = false;
  const room = document.documentElement.clientWidth - pointer.offsetWidth - 4;
  const above = event.clientY - pointer.offsetHeight - 14;
  pointer.style.left = `${Math.max(4, Math.min(event.clientX + 14, room))}px`;
  pointer.style.top = `${above > 0 ? above : event.clientY + 20}px`;
}

function hide() {
  latest = null;
  pointer.hidden = true;
}

document.addEventListener("pointermove", show);
document.addEventListener("pointerdown", show);
// A mouse stays over the page while it scrolls, and a finger has left.
document.addEventListener("scroll", () => (latest?.pointerType === "mouse" ? show(latest) : hide()));

for (const input of document.querySelectorAll(".slider input")) {
  input.addEventListener("input", () => input.parentElement.style.setProperty("--split", `${input.value}%`));
}

// Cells are drawn sharp when enlarged, and blended when several share a pixel.
function sharpen() {
  for (const image of document.querySelectorAll(".map img")) {
    image.classList.toggle("shrunk", image.naturalWidth > image.clientWidth * devicePixelRatio);
  }
}
addEventListener("load", sharpen);
addEventListener("resize", sharpen);

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) details.open = true;
});
