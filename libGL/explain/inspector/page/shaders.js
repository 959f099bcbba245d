// Reads what libGL recorded of shaders: their code, their uniforms, and each invocation's inputs.
// ../shading.c and ../shader_code.c write it; glsl/lower/notes.c describes the notes.

const STAGE = {vertex: 0, geometry: 1, fragment: 2};
const SCALARS = ["float", "int", "uint", "bool", "sampler"];
const MAX_SLOTS = 256, TILE = [128, 32];
const [inputBytes, constantBytes, texelBytes] = ["inputs", "constants", "texels"].map(stream);
const [inputData, constantData, texelData] =
  [inputBytes, constantBytes, texelBytes].map((bytes) => new DataView(bytes.buffer));

const scratchWord = new Uint32Array(1), scratchFloat = new Float32Array(scratchWord.buffer);
const floatOf = (bits) => (scratchWord[0] = bits, scratchFloat[0]);
const bitsOf = (value) => (scratchFloat[0] = value, scratchWord[0]);
const upTo = (count, make) => Array.from({length: count}, (_, i) => make(i));

function parseType(name) {
  const [, base, length] = /^(\w+)(?:\[(\d+)\])?$/.exec(name);
  const vector = /^([iub]?)vec(\d)$/.exec(base), matrix = /^mat(\d)(?:x(\d))?$/.exec(base);
  return {
    scalar: vector ? {"": "float", i: "int", u: "uint", b: "bool"}[vector[1]] : matrix ? "float" : base,
    columns: Number(matrix?.[1] ?? 1),
    rows: Number(vector?.[2] ?? matrix?.[2] ?? matrix?.[1] ?? 1),
    length: Number(length ?? 0),
  };
}

function parseSymbol(role, [type, name, ...places]) {
  const symbol = {role, name, ...parseType(type), places: places.map(Number)};
  symbol.size = symbol.columns * symbol.rows * (symbol.length || 1);
  return symbol;
}

// A scope is a chain that runs outward, through symbols and calls. Scopes nest as the notes do, so
// each note's is known without running anything.
function readNotes(code) {
  const outer = [];
  let scope = null;
  code.notesAt = [];
  code.symbolOf = new Map();
  code.inputs = [];
  for (const [position, guard, text] of code.notes) {
    const [kind, ...words] = text.split(" ");
    const note = {kind, guard};
    if (kind === "open" || kind === "call") outer.push(scope);
    if (kind === "call") scope = {call: words[0], next: scope};
    if (kind === "close") scope = outer.pop();
    if (kind === "step") Object.assign(note, {place: placeIn(code.sources[words[0]], Number(words[1])), scope});
    if (kind === "test") note.value = Number(words[0]);
    if (kind === "result") note.symbol = parseSymbol(kind, words);
    if (kind === "input") code.inputs.push(parseSymbol(kind, words));
    if (kind === "variable" || kind === "output") {
      const symbol = parseSymbol(kind, words);
      scope = note.scope = {symbol, isGlobal: !outer.length, next: scope};
      for (let i = 0; i < symbol.size; i++) code.symbolOf.set(symbol.places[0] + i, symbol);
    }
    (code.notesAt[position] ??= []).push(note);
  }
  code.lastScope = scope;
}

// Offsets count the bytes that the compiler's normalize_source leaves, so this does as that does.
function readSource(source) {
  const given = Array.from(constantBytes.subarray(source.at, source.at + source.size), (byte) => String.fromCharCode(byte));
  let owed = 0, start = 0;
  source.text = given.join("").replace(/\xef\xbb\xbf|(\\?)(\r\n|\n\r|\n|\r)/g, (_, backslash, newline) => {
    if (backslash) owed++;
    if (backslash || !newline) return "";
    const lines = "\n".repeat(owed + 1);
    owed = 0;
    return lines;
  });
  source.bytes = Uint8Array.from(source.text, (character) => character.charCodeAt(0));
  source.lines = source.text.replace(/\n$/, "").split("\n").map((text, index) => {
    const line = {source, number: index + 1, start, end: start + text.length};
    start = line.end + 1;
    return line;
  });
}

const textOf = (source, start, end) => new TextDecoder().decode(source.bytes.subarray(start, end));

function placeIn(source, offset) {
  let low = 0;
  for (let high = source.lines.length; high - low > 1;) {
    const middle = low + high >> 1;
    if (source.lines[middle].start <= offset) low = middle;
    else high = middle;
  }
  return {line: source.lines[low], offset};
}

function codeOf(stage) {
  const code = frame.codes[stage.code];
  if (!code.isRead) {
    code.isRead = true;
    code.sources.forEach(readSource);
    if (code.notes) readNotes(code);
  }
  return code;
}

function uniformWord(stage, space, word) {
  const [at, size] = stage.spaces[space] ?? [0, 0];
  return 4 * word + 4 <= size ? constantData.getUint32(at + 4 * word, frame.isLittleEndian) : 0;
}

// A function from the number of a component to its bits.
const uniformReader = (stage, {space, word, steps, columns, rows}) => (i) => uniformWord(stage, space,
  word + Math.floor(i / rows / columns) * steps[0] + Math.floor(i / rows) % columns * steps[1] + i % rows * steps[2]);

// An invocation has a lane of a quad, and a Map from each slot to the four lanes' bits.
function vertexInvocations({step, inputsAt}) {
  const [vertex, geometry] = step.shading.stages;
  const primitive = {lane: 0, inputs: new Map()};
  let at = inputsAt;
  const next = () => inputData.getUint32((at += 4) - 4, true);
  const inAllLanes = () => Array(4).fill(next());
  const corners = upTo(geometry?.corners ?? 1, (corner) => {
    const made = {lane: 0, id: next() | 0, instance: next()};
    made.inputs = new Map(vertex.slots.map((slot) => [slot, inAllLanes()]));
    for (const slot of geometry?.slots ?? []) primitive.inputs.set(corner * MAX_SLOTS + slot, inAllLanes());
    return made;
  });
  return {corners, primitive};
}

// As fragment/inputs.c does it, rounding where that rounds.
function fragmentInvocation({step, pixel, planes}) {
  const stage = step.shading.stages[STAGE.fragment], {width, layerHeight} = frame.canvases[step.canvas];
  const x = pixel % width, y = Math.floor(pixel / width) % layerHeight, single = Math.fround;
  const [originX, originY, depth, depthX, depthY, qX, qY] = floats(inputData, planes, 7);
  const offset = (position, origin, tile) => single(position % tile - single(origin - (position - position % tile)));
  const along = ([dx, dy], slopeX, slopeY, base) => single(single(single(dx * slopeX) + single(dy * slopeY)) + base);
  const quad = upTo(4, (lane) => [(x & ~1) + (lane & 1), (y & ~1) + (lane >> 1)]);
  const linear = quad.map((point) => [offset(point[0], originX, TILE[0]), offset(point[1], originY, TILE[1])]);
  const corrected = linear.map((both) =>
    both.map((each) => single(each * single(1 / Math.max(along(both, qX, qY, 1), 2 ** -32)))));
  const depthAt = (both) => Math.max(0, Math.min(1, along(both, depthX, depthY, depth) / stage.depthScale));
  const inputs = new Map([
    [0, quad.map((point) => bitsOf(point[0] + stage.centre[0] / 2))],
    [1, quad.map((point) => bitsOf(point[1] * stage.yScale + stage.centre[1] / 2))],
    [2, linear.map((both) => bitsOf(depthAt(both)))],
  ]);
  let at = planes + 7 * 4;
  for (const [slot, kind] of stage.varyings) {
    const isFlat = kind === 4, [base, slopeX, slopeY] = floats(inputData, at, isFlat ? 1 : 3);
    inputs.set(slot, isFlat ? Array(4).fill(inputData.getUint32(at, true)) :
      (kind & 1 ? linear : corrected).map((both) => bitsOf(along(both, slopeX, slopeY, base))));
    at += isFlat ? 4 : 12;
  }
  return {lane: x % 2 + y % 2 * 2, hasQuad: true, inputs};
}
