// The series of one cell through the layers of the shown layer's band.
function plot(figure, atlas, wanted) {
  const [svg, shown] = [figure.querySelector("svg"), atlas.layers[atlas.shown]];
  const add = (tag, attributes, text = "") => {
    const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
    shape.append(text);
    return shape;
  };
  const points = atlas.layers.filter((layer) => layer.band === shown.band).map((layer) => ({ ...layer, ...lookUp(atlas, layer, wanted) }));
  const known = points.filter(({ values }) => Number.isFinite(values[1]));
  const name = cellName(atlas, (known[0] ?? lookUp(atlas, shown, wanted)).cell);
  figure.firstChild.textContent = known.length ? `The series at ${name}` : `No layer has a value at ${name}`;
  svg.replaceChildren();
  followPoints(svg, []);
  if (!known.length) return;

  const { levels, least, most, share, joins } = upright(atlas.scales[shown.scales[1]], known);
  const [left, right, bottom] = [26 + 8 * Math.max(...levels.map((level) => `${level}`.length)), figure.clientWidth - 8, 216];
  const [first, last] = [points[0].time, points.at(-1).time];
  const x = (time) => left + 12 + (last > first ? (time - first) / (last - first) : 0.5) * (right - left - 24);
  const y = (value) => bottom - share(value) * (bottom - 6);
  svg.setAttribute("viewBox", `0 0 ${right + 8} 240`);
  add("text", { transform: `translate(11 ${bottom / 2})rotate(-90)` }, shown.unit || "units of the input");
  for (const level of levels) {
    add("path", { class: "rules", d: `M${left} ${y(level)}H${right}` });
    add("text", { class: "end", x: left - 5, y: y(level) + 4 }, level);
  }
  add("path", { class: "axes", d: `M${left} 6V${bottom}H${right}` });
  add("path", { class: "guide", d: `M${x(shown.time)} 6V${bottom}` });
  const step = ({ time, values }, i) => `${i && joins(values[1], known[i - 1].values[1]) ? "L" : "M"}${x(time)} ${y(values[1])}`;
  add("path", { class: "axes", d: known.map(step).join("") });

  // The last and the first layer are named, and then those that there is room for.
  const taken = [];
  for (const { time, name } of [points.at(-1), ...points]) {
    const half = 3.6 * name.length;
    const at = clamp(x(time), half, right + 8 - half);
    if (taken.some(([middle, reach]) => Math.abs(at - middle) < half + reach + 12)) continue;
    taken.push([at, half]);
    add("path", { class: "axes", d: `M${x(time)} ${bottom}v4` });
    add("text", { x: at, y: bottom + 17 }, name);
  }
  followPoints(svg, known.map(({ time, name, unobserved, values: [input, result, , lower, upper] }) => {
    const [at, filled] = [x(time), Number.isNaN(input)];
    const colour = `c${unobserved ? 3 : +filled}`;
    // An interval of angles may pass the end of the turn, and go on from its start.
    const spans = lower > upper ? [[lower, most], [least, upper]] : [[lower, upper]];
    if (filled) add("path", { class: `line ${colour}`, d: spans.map(([from, to]) => `M${at} ${y(from)}V${y(to)}`).join("") });
    const dot = add("path", { class: `points ${colour}`, d: `M${at} ${y(result)}h0` });
    const how = `${filled ? ", filled" : ""}${lower === upper ? "" : ` (${lower} to ${upper})`}${unobserved ? ". Nobody observed this date" : ""}`;
    dot.append(add("title", {}, `${name}: ${result}${how}`));
    return dot;
  }));
}

// The upright axis: classes at even steps, angles over a whole turn, and numbers over their range.
function upright(scale, points) {
  const values = points.flatMap(({ values }) => [values[1], values[3], values[4]]).filter(Number.isFinite);
  if (scale.codes.length) {
    const levels = scale.codes.filter((code) => values.includes(code));
    return { levels, share: (code) => (levels.indexOf(code) + 0.5) / levels.length, joins: () => false };
  }
  const [least, most] = scale.circular ? [scale.low, scale.high] : [Math.min(...values), Math.max(...values)];
  const margin = 0.06 * (most - least) || 0.1 * Math.abs(most) || 1;
  return {
    levels: scale.circular ? quarters(scale) : ticks(least - margin, most + margin, 330),
    least,
    most,
    share: (value) => (value - least + margin) / (most - least + 2 * margin),
    joins: (a, b) => !scale.circular || Math.abs(a - b) < (most - least) / 2,
  };
}

// The readout gives the point that lies nearest across, or steps through them with the arrows.
function followPoints(svg, dots) {
  let current = -1;
  const middle = (dot) => new DOMPoint(dot.getBBox().x, dot.getBBox().y).matrixTransform(dot.getScreenCTM());
  const read = (index) => {
    const dot = dots[(current = clamp(index, 0, dots.length - 1))];
    if (!dot) return;
    unpoint();
    pointed = svg;
    tell(dot.textContent, middle(dot).x, middle(dot).y);
  };
  svg.onpointerdown = svg.onpointermove = ({ clientX }) => {
    const distances = dots.map((dot) => Math.abs(middle(dot).x - clientX));
    read(distances.indexOf(Math.min(...distances)));
  };
  svg.onpointerleave = (event) => event.pointerType === "mouse" && unpoint();
  svg.onkeydown = ({ key }) => ARROWS[key]?.[1] && read(current + ARROWS[key][1]);
  svg.onblur = () => pointed === svg && unpoint();
}
