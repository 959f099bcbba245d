// Small helpers: elements, numbers and 4x4 matrices, which are stored by column as in GL.
"use strict";

const byId = (id) => document.getElementById(id);

// Children that are strings stay text, so nothing from the program can become markup.
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const cell = (...children) => element("td", {}, ...children);
const numberCell = (...children) => element("td", {class: "number"}, ...children);
const headings = (...names) => element("tr", {}, ...names.map((name) => element("th", {}, name)));
const remark = (...children) => element("p", {class: "faint"}, ...children);

const channels = (color) => [color >> 16 & 255, color >> 8 & 255, color & 255];
const cssColor = (color) => `rgb(${channels(color)})`;
const swatch = (css) => element("span", {class: "swatch", style: `background:${css}`});
const colorWithText = (color) => [swatch(cssColor(color)), channels(color).join(" ")];

const rounded = (value, digits = 5) =>
  String(Math.abs(value) < 1e-7 ? 0 : Number(value.toPrecision(digits)));
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const wholeBelow = (size, value) => Math.max(0, Math.min(size - 1, Math.floor(value) || 0));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mix = (a, b, share) => a.map((value, i) => value + (b[i] - value) * share);
const divided = (point) => [point[0] / point[3], point[1] / point[3], point[2] / point[3]];

const transformed = (m, v) =>
  [0, 1, 2, 3].map((row) => m[row] * v[0] + m[4 + row] * v[1] + m[8 + row] * v[2] + m[12 + row] * v[3]);

// Gauss-Jordan elimination; null if the matrix is singular.
function inverted(m) {
  const four = [0, 1, 2, 3];
  const rows = four.map((r) => [...four.map((c) => m[4 * c + r]), ...four.map((c) => Number(c === r))]);
  for (const c of four) {
    const best = four.slice(c).reduce((a, b) => Math.abs(rows[b][c]) > Math.abs(rows[a][c]) ? b : a);
    [rows[c], rows[best]] = [rows[best], rows[c]];
    const pivot = rows[c][c];
    if (!(Math.abs(pivot) > 0)) return null;
    rows[c] = rows[c].map((value) => value / pivot);
    for (const r of four.filter((other) => other !== c))
      rows[r] = rows[r].map((value, i, row) => value - row[c] * rows[c][i]);
  }
  return four.flatMap((c) => four.map((r) => rows[r][4 + c]));
}
