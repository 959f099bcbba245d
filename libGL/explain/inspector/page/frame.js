// Reads the frame that libGL recorded. ../recording.h describes the formats.

const STEP = {draw: 0, pixels: 1, clear: 2, picture: 3};
const PRIMITIVE = {whole: 0, clipped: 1, outside: 2, culled: 3, noPixel: 4};
const FRAGMENT = {passed: 0, alpha: 1, stencil: 2, depth: 3, masked: 4};
const DEPTH_MAX = 0xffffff;
const VERTEX_BYTES = 60, PRIMITIVE_BYTES = 16;

class Reader {
  constructor(bytes, at) {
    this.bytes = bytes;
    this.at = at;
  }

  count() {
    let value = 0;
    for (let shift = 0, byte = 128; byte & 128; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
    }
    return value >>> 0;
  }

  after(previous) {
    const count = this.count();
    return previous + (count >>> 1 ^ -(count & 1)) >>> 0;
  }
}

function stream(name) {
  const text = atob(byId(`${name}-data`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const frame = JSON.parse(byId("frame-data").textContent);
const streams = ["views", "vertices", "primitives", "fragments", "patches"].map(stream);
const [viewData, vertexData, primitiveData] = streams.map((bytes) => new DataView(bytes.buffer));
const [fragmentBytes, patchBytes] = streams.slice(3);

function floats(data, at, count) {
  const values = [];
  for (let i = 0; i < count; i++) values.push(data.getFloat32(at + 4 * i, true));
  return values;
}

for (const canvas of frame.canvases) canvas.height = canvas.layerHeight * canvas.layers;

frame.steps.forEach((step, index) => {
  const end = frame.steps[index + 1]?.at ?? streams.map((bytes) => bytes.length);
  const view = floats(viewData, step.at[0], 38);
  Object.assign(step, {
    index,
    modelview: view.slice(0, 16),
    projection: view.slice(16, 32),
    viewport: view.slice(32),
    vertexCount: (end[1] - step.at[1]) / VERTEX_BYTES,
    primitiveCount: (end[2] - step.at[2]) / PRIMITIVE_BYTES,
    fragmentsEnd: end[3],
    source: frame.places[step.place],
  });
});

// Steps that share a line are told apart by as many of their callers as that takes.
const stepsAtPlace = new Map();
for (const step of frame.steps) {
  if (!stepsAtPlace.has(step.place)) stepsAtPlace.set(step.place, []);
  stepsAtPlace.get(step.place).push(step);
}
for (const sharers of stepsAtPlace.values()) {
  const depth = 1 + sharers[0].callers.findLastIndex(
    (caller, level) => sharers.some((step) => step.callers[level] !== caller));
  for (const step of sharers)
    step.calledFrom = step.callers.slice(0, depth).map((place) => frame.places[place]).filter(({line}) => line);
}

function vertexOf(step, number) {
  const at = step.at[1] + number * VERTEX_BYTES;
  const object = floats(vertexData, at, 4), clip = floats(vertexData, at + 16, 4);
  return {
    step, number, object, clip,
    eye: !step.hasVertexShader ? transformed(step.modelview, object) :
      [clip[0], clip[1], ...step.projection[11] ? [-clip[3], 1] : [-clip[2], clip[3]]],
    window: floats(vertexData, at + 32, 3),
    color: vertexData.getUint32(at + 44, true),
    outcode: vertexData.getUint32(at + 48, true),
    inputsAt: vertexData.getUint32(at + 52, true),
    emitted: vertexData.getUint32(at + 56, true),
  };
}

function primitiveOf(step, number) {
  const word = (i) => primitiveData.getUint32(step.at[2] + number * PRIMITIVE_BYTES + 4 * i, true);
  return {corners: [word(0), word(1), word(2)].slice(0, word(3) & 255), fate: word(3) >> 8};
}

// `visit` gets the same object each time, with the next fragment's values.
function eachFragment(step, visit) {
  const reader = new Reader(fragmentBytes, step.at[3]);
  const fragment = {fate: 0, pixel: 0, depth: 0, color: 0, result: 0, stencil: -1, planes: 0, isShaded: true};
  while (reader.at < step.fragmentsEnd) {
    const flags = reader.count();
    fragment.fate = flags & 7;
    fragment.pixel = reader.after(fragment.pixel);
    fragment.depth = reader.after(fragment.depth);
    if (flags & 8) fragment.color = reader.after(fragment.color);
    fragment.result = flags & 16 ? reader.count() : fragment.color;
    fragment.stencil = flags & 32 ? reader.count() : -1;
    if (flags & 64) fragment.planes = reader.after(fragment.planes);
    fragment.isShaded = !(flags & 128);
    visit(fragment);
  }
}

// A canvas's buffers, as some of the frame's steps leave them. Rows run from the bottom.
class Buffers {
  constructor(number) {
    this.canvas = frame.canvases[number];
    this.number = number;
    const size = this.canvas.width * this.canvas.height;
    this.colors = new Uint32Array(size);
    this.depths = new Uint32Array(size);
    this.overdraw = new Uint32Array(size);
    this.done = 0;
    this.applyPatch(this.canvas.firstPatch);
  }

  // Returns whether it reaches the pixel `watched`.
  applyPatch(at, watched = -1) {
    const reader = new Reader(patchBytes, at);
    const [left, bottom, width, height, contents] = Array.from({length: 5}, () => reader.count());
    const {width: stride, layerHeight, layers} = this.canvas;
    [this.colors, this.depths].forEach((buffer, kind) => {
      let value = 0, run = 0;
      for (let row = 0; contents >> kind & 1 && row < height * layers; row++) {
        const y = Math.floor(row / height) * layerHeight + bottom + row % height;
        for (let x = left; x < left + width; x++, run--) {
          if (run === 0) {
            run = reader.count();
            value = reader.after(value);
          }
          buffer[y * stride + x] = value;
        }
      }
    });
    const x = watched % stride - left, y = Math.floor(watched / stride) % layerHeight - bottom;
    return x >= 0 && x < width && y >= 0 && y < height;
  }

  // Returns what happened on the way at the pixel `watched`.
  advanceTo(index, watched = -1) {
    const events = [];
    for (; this.done <= index; this.done++) {
      const step = frame.steps[this.done];
      if (step.canvas !== this.number) continue;
      if (step.kind >= STEP.clear && this.applyPatch(step.at[4], watched))
        events.push({step, shown: this.colors[watched], depth: this.depths[watched]});
      eachFragment(step, (fragment) => {
        const pixel = fragment.pixel, storedDepth = this.depths[pixel];
        this.overdraw[pixel]++;
        if (fragment.fate === FRAGMENT.passed && step.writesColor) this.colors[pixel] = fragment.result;
        if (fragment.fate === FRAGMENT.passed && step.writesDepth) this.depths[pixel] = fragment.depth;
        if (pixel === watched) events.push({...fragment, step, storedDepth, shown: this.colors[pixel]});
      });
    }
    return events;
  }
}
