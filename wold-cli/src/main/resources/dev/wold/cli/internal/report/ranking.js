// Compares any two of a trial's ranked means, from the errors that Ranking.write packed.

// Stirling's series, after a shift that makes it exact to rounding.
const logGamma = (x) => (x < 12 ? logGamma(x + 1) - Math.log(x) : (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5));

// The regularised incomplete beta function, by its continued fraction.
function incompleteBeta(x, a, b) {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  let tail = 1;
  for (let m = 100; m >= 0; m--) {
    tail = 1 - ((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1)) / tail;
    if (m > 0) tail = 1 + (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m)) / tail;
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b)) / a / tail;
}

const twoSided = (t, df) => incompleteBeta(df / (df + t * t), df / 2, 0.5);

function criticalT(level, df) {
  let [low, high] = [-10, 20];
  for (let i = 0; i < 30; i++) {
    const middle = (low + high) / 2;
    if (twoSided(Math.exp(middle), df) > 1 - level) low = middle;
    else high = middle;
  }
  return Math.exp(high);
}

for (const ranking of all(".ranking")) {
  const { level, decimals, unit, pairs } = ranking.dataset;
  const packed = new DataView(Uint8Array.from(atob(pairs), (c) => c.charCodeAt(0)).buffer);
  const rows = all("tbody tr", ranking);
  const names = rows.map((row) => row.cells[0].textContent);
  const [first, second] = all("select", ranking);
  const fixed = (value) => value.toFixed(decimals);
  const chance = (p) => `${p < 1e-4 && p > 0 ? p.toExponential(1) : +p.toPrecision(2)}`;

  const compare = (one, other) => {
    if (one === other) return { value: 0, margin: 0, p: 1 };
    const [i, j] = [Math.max(one, other), Math.min(one, other)];
    const [error, df] = [0, 2].map((part) => Math.exp(packed.getInt16(2 * i * (i - 1) + 4 * j + part) / 2048));
    const value = rows[one].dataset.effect - rows[other].dataset.effect;
    return { value, margin: unit * error * criticalT(level, df), p: value === 0 ? 1 : twoSided(value / (unit * error), df) };
  };

  const tell = () => {
    const [one, other] = [first.selectedIndex, second.selectedIndex];
    const { value, margin, p } = compare(one, other);
    rows.forEach((row, i) => row.classList.toggle("picked", i === one));
    ranking.querySelector("output").textContent = one === other ? "Pick two." :
      `${names[one]} and ${names[other]} ${p < 1 - level ? "differ" : "are not told apart"}: ${names[one]} is ${fixed(Math.abs(value))} ` +
      `${value < 0 ? "lower" : "higher"}, with the ${+(100 * level).toPrecision(4)}% interval ${fixed(value - margin)} to ${fixed(value + margin)} (p = ${chance(p)}).`;
  };

  const redraw = () => {
    const base = second.selectedIndex;
    const found = rows.map((row, i) => compare(i, base));
    const low = Math.min(...found.map(({ value, margin }) => value - margin));
    const high = Math.max(...found.map(({ value, margin }) => value + margin));
    const place = (value) => `${(100 * (value - low)) / (high - low || 1)}%`;
    ranking.style.setProperty("--zero", place(0));
    ranking.querySelector("th b").textContent = names[base];
    found.forEach(({ value, margin, p }, i) => {
      const { cells, classList } = rows[i];
      classList.toggle("alike", p >= 1 - level);
      cells[2].firstChild.style = `--low:${place(value - margin)};--high:${place(value + margin)}`;
      cells[3].textContent = i === base ? "" : `${fixed(value)} ± ${fixed(margin)}`;
      cells[4].textContent = i === base ? "" : chance(p);
    });
    tell();
  };

  for (const select of [first, second]) select.append(...names.map((name) => element("option", name)));
  first.selectedIndex = 1;
  [first.onchange, second.onchange] = [tell, redraw];
  rows.forEach((row, i) => (row.onclick = () => {
    first.selectedIndex = i;
    tell();
  }));
  tell();
}
