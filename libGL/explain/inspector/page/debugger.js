// The shader panel: a draw's source and what it was given, and one invocation statement by statement.

const MOST_ELEMENTS_SHOWN = 64, MOST_LINES_SHOWN = 5000, COLOR_PLANES = 8;

const floatText = (value, digits = 7) => String(Number(value.toPrecision(digits)));

function scalarText(scalar, bits, digits) {
  if (bits === undefined) return "unread";
  return scalar === "float" ? floatText(floatOf(bits), digits) :
    String(scalar === "bool" ? bits !== 0 : scalar === "uint" ? bits : bits | 0);
}

// `read` gives a component's bits. A matrix is written in rows, as on paper.
function elementText({scalar, columns, rows}, read, number = 0) {
  const text = (column, row) => scalarText(scalar, read((number * columns + column) * rows + row), columns > 1 ? 4 : 7);
  if (columns > 1) return upTo(rows, (row) => `[${upTo(columns, (column) => text(column, row)).join(", ")}]`).join("\n");
  return rows > 1 ? `(${upTo(rows, (row) => text(0, row)).join(", ")})` : text(0, 0);
}

function valueText(symbol, read) {
  if (!symbol.length) return elementText(symbol, read);
  const shown = upTo(Math.min(symbol.length, MOST_ELEMENTS_SHOWN), (i) => `${i}: ${elementText(symbol, read, i)}`);
  return [...shown, ...symbol.length > shown.length ? [`… of ${symbol.length}`] : []].join("\n");
}

function valueRow(name, text, {isChanged = false, aside = ""} = {}) {
  return element("tr", {"data-name": name, class: isChanged ? "changed" : ""},
    element("th", {}, name, element("small", {class: "faint"}, aside)),
    element("td", {class: text.includes("NaN") ? "failed" : ""}, text));
}

const group = (id, title, rows) => rows.length ? [element("table", {id}, element("caption", {}, title), ...rows)] : [];

function variableTables(trace, index, words) {
  const statement = trace.statements[index], locals = [], globals = [], outputs = [], calls = [];
  const changed = new Set(statement.stores.map(([variable]) => trace.code.symbolOf.get(variable)));
  const seen = new Set();
  for (let link = statement.scope; link; link = link.next) {
    const {symbol, call, isGlobal} = link;
    if (call) calls.unshift(call);
    if (call || calls.length && !isGlobal || seen.has(symbol.name)) continue;
    seen.add(symbol.name);
    (symbol.role === "output" ? outputs : isGlobal ? globals : locals).unshift(valueRow(
      symbol.name, valueText(symbol, (i) => words[symbol.places[0] + i]), {isChanged: changed.has(symbol)}));
  }
  return [...group("locals", `Variables of ${calls.join(" › ")}`, locals), ...group("globals", "Globals", globals),
    ...group("outputs", "Outputs", outputs)];
}

function arrayText(stage, code, symbol) {
  if (!stage.arrays || symbol.name.startsWith("gl_")) return "";
  const array = stage.arrays[symbol.places[0]], location = new Map(code.attributes).get(symbol.name);
  return `location ${location}, ` + (!array ? "no array" :
    `${array.size} × ${array.type}${array.divisor ? `, divisor ${array.divisor}` : ""}`);
}

function inputRows(stage, code, invocation) {
  const isRead = (symbol) => symbol.places.some((slot) => stage.slots.includes(slot));
  return (code.inputs ?? []).filter(isRead).flatMap((symbol) => {
    const corners = /^gl_PrimitiveID/.test(symbol.name) ? 0 : stage.corners;
    return upTo(corners || 1, (corner) => {
      const read = (i) => invocation.inputs.get(corner * MAX_SLOTS + symbol.places[i])?.[invocation.lane];
      return valueRow(symbol.name, invocation ? valueText(symbol, read) : "",
        {aside: corners ? `vertex ${corner}` : arrayText(stage, code, symbol)});
    });
  });
}

function textureRow(code, texture) {
  const uniform = code.uniforms.find(({space, word, length}) =>
    space === 0 && texture.word >= word && texture.word < word + (length || 1));
  const name = !uniform ? "" : uniform.length ? `${uniform.name}[${texture.word - uniform.word}]` : uniform.name;
  const sizes = texture.levels?.[0].sizes.filter((size, axis) => axis < texture.axes || size > 1);
  const row = valueRow(name, `${texture.target} ${texture.name}\n` + (!sizes ? "incomplete: it reads as black" :
    `${sizes.join("×")} ${texture.format}, ${counted(texture.lastLevel + 1, "level")}` +
    (lacksTexels(texture) ? "\nleft out of this page" : "")), {aside: `unit ${texture.unit}`});
  if (sizes?.[0] && !lacksTexels(texture)) row.lastChild.prepend(thumbnail(texture));
  return row;
}

function givenTables(step, stage, code, invocation) {
  const {width, layerHeight, layers, isWindow} = frame.canvases[step.canvas];
  const uniforms = code.uniforms.map((uniform) => ({...uniform, scalar: SCALARS[uniform.scalar]}))
    .filter(({scalar}) => scalar !== "sampler");
  return [
    ...group("inputs", stage.arrays ? "Attributes" : "Inputs", inputRows(stage, code, invocation)),
    ...group("uniforms", "Uniforms", uniforms.map((each) => valueRow(each.name, valueText(each, uniformReader(stage, each))))),
    ...group("textures", "Textures", stage.samplers.filter(Boolean).map((texture) => textureRow(code, texture))),
    ...group("targets", `Targets: ${isWindow ? "the window" : "a framebuffer object"}, ${width}×${layerHeight}`,
      step.shading.targets.map(({plane, format, layer}) => valueRow(
        ["depth", "stencil"][plane - COLOR_PLANES] ?? `colour ${plane}`,
        (isWindow && plane < COLOR_PLANES ? "8 bits a channel" : format) +
          (layers > 1 ? ", layered" : layer ? `, layer ${layer}` : "")))),
  ];
}

// What a statement did, in a few words.
function effectText(code, statement, words) {
  const parts = new Map();
  for (const {symbol, words: given} of statement.results)
    parts.set(`${symbol.name}() gave`, valueText(symbol, (i) => given[i]));
  for (const [variable] of statement.stores) {
    const symbol = code.symbolOf.get(variable), first = symbol.places[0];
    const number = Math.floor((variable - first) / (symbol.columns * symbol.rows));
    const name = `${symbol.name}${symbol.length ? `[${number}]` : ""} =`;
    if (!parts.has(name) && parts.size < 8) parts.set(name, elementText(symbol, (i) => words[first + i], number));
  }
  return [...[...parts].map((part) => part.join(" ").replaceAll("\n", " ")),
    ...statement.test === undefined ? [] : [`${statement.test}`], ...statement.action ? [statement.action] : []].join("; ");
}

function nanText({statement, symbol, sign, operands, wasGiven}, trace) {
  const line = trace.statements[statement].place?.line.number;
  if (wasGiven) return `A NaN from an input, a uniform or a texture reaches ${symbol.name} in line ${line}.`;
  const cause = !sign ? "" : `: ${sign === "sqrt" ? `sqrt(${floatText(operands[0])})` : operands.map((each) => floatText(each)).join(` ${sign} `)}`;
  return `The first NaN arises in line ${line}${cause}. It reaches ${symbol.name}.`;
}

// Where a statement's text begins and ends, as far as that can be told without parsing. An
// assignment's own place is its operator.
function statementStart({line, offset}) {
  const {text} = line.source, before = text.slice(Math.max(line.start, offset - 100), offset);
  return /\w/.test(text[offset]) ? offset : offset - (/\w(\w|\.|\[[^\]]*\])*\s*$/.exec(before)?.[0].length ?? 0);
}

function statementEnd({line, offset}) {
  let end = offset;
  for (let depth = 0; end < line.end; end++) {
    const character = line.source.text[end];
    depth += (character === "(") - (character === ")");
    if (depth < 0 || ";{".includes(character)) break;
  }
  return end;
}

class Debugger {
  constructor() {
    this.wantedStage = STAGE.fragment;
    this.corner = 0;
    byId("stages").onclick = (event) => {
      if (event.target.dataset.stage) this.show({wantedStage: Number(event.target.dataset.stage)});
    };
    byId("corner").onchange = (event) => this.show({corner: Number(event.target.value)});
    byId("statement").oninput = (event) => this.goTo(Number(event.target.value));
    byId("restart").onclick = () => this.goTo(0);
    byId("back").onclick = () => this.goTo(this.index - 1);
    byId("forward").onclick = () => this.goTo(this.index + 1);
    byId("over").onclick = () => this.stepOver();
    byId("finish").onclick = () => this.goTo(Infinity);
    byId("nan").onclick = () => this.goTo(this.trace.firstNan.statement);
  }

  // `changes` may set the step, its vertex and its fragment, the wanted stage and the corner.
  show(changes) {
    Object.assign(this, changes);
    const stages = this.step.shading?.stages ?? [];
    const number = stages[this.wantedStage] ? this.wantedStage : stages.findLastIndex(Boolean);
    const stage = stages[number], code = stage && codeOf(stage);
    for (const [n, button] of [...byId("stages").children].entries()) {
      button.hidden = !stages[n];
      button.setAttribute("aria-pressed", n === number);
    }
    byId("shader-title").textContent = stage ? `Program ${code.program}, in step ${this.step.index + 1}` : "Shaders";
    byId("corner").hidden = true;
    const [invocation, about] = stage ? this.chooseInvocation(number) : [null, "This step has no GLSL to step through."];
    const trace = this.trace = invocation && code.instructions ? new Trace(stage, invocation) : null;
    byId("invocation").textContent = [about,
      stage && !code.instructions && "This shader is too large to step through.",
      trace?.isCut && "It runs for too long to show whole, so this is only its beginning.",
      trace?.lacksTexels && "A texture was left out of this page, and reads as zero here."].filter(Boolean).join(" ");
    byId("stepping").hidden = byId("effect").hidden = !trace;
    byId("nan").hidden = !trace?.firstNan;
    if (trace?.firstNan) byId("nan").textContent = nanText(trace.firstNan, trace);
    byId("given").replaceChildren(...stage ? givenTables(this.step, stage, code, invocation) : []);
    byId("variables").replaceChildren();
    this.showSource(code);
    if (!trace) return;
    byId("statement").max = trace.statements.length - 1;
    const emits = trace.statements.flatMap(({action}, index) => action === "emits a vertex" ? [index] : []);
    this.goTo(emits[this.vertex?.emitted] ?? Infinity);
  }

  // It, or null; and a sentence about it.
  chooseInvocation(number) {
    const {step, vertex, fragment} = this;
    if (number === STAGE.fragment) {
      if (!fragment) return [null, "Click a pixel that this step draws, to step through its shader."];
      const {width} = frame.canvases[step.canvas];
      return [fragmentInvocation(fragment), `The fragment at ${fragment.pixel % width}, ${Math.floor(fragment.pixel / width)}.` +
        (fragment.isShaded ? "" : " It failed a test before it was shaded: this is what it would have done.")];
    }
    if (!vertex || !step.shading.stages[STAGE.vertex]) return [null, "This step has no vertex to step through."];
    const {corners, primitive} = vertexInvocations(vertex);
    if (number === STAGE.geometry) return [primitive, `The invocation that emits vertex ${vertex.number}.`];
    const corner = Math.min(this.corner, corners.length - 1), {id, instance} = corners[corner];
    byId("corner").replaceChildren(...upTo(corners.length, (n) => element("option", {value: n}, `gl_in[${n}]`)));
    Object.assign(byId("corner"), {hidden: corners.length < 2, value: corner});
    return [corners[corner], `Vertex ${vertex.number}: gl_VertexID is ${id}, and gl_InstanceID ${instance}.`];
  }

  showSource(code) {
    this.rows = new Map();
    this.marked = null;
    const ran = new Set(this.trace?.statements.map(({place}) => place?.line));
    const runnable = new Set(this.trace ? code.notesAt.flat().map(({place}) => place?.line) : []);
    byId("listing").replaceChildren();
    for (const source of code?.sources ?? []) {
      if (code.sources.length > 1) byId("listing").append(remark(`Shader ${source.name}`));
      for (const line of source.lines.slice(0, MOST_LINES_SHOWN)) {
        const row = element("div", {"data-line": line.number, class: ran.has(line) ? "ran" : runnable.has(line) ? "skipped" : ""},
          element("code", {}, textOf(source, line.start, line.end)), element("em", {}));
        if (ran.has(line)) row.onclick = () => this.runTo(line);
        this.rows.set(line, row);
        byId("listing").append(row);
      }
      if (source.lines.length > MOST_LINES_SHOWN) byId("listing").append(remark("The rest is not listed."));
    }
  }

  // Its next visit, or else its first.
  runTo(line) {
    const visits = this.trace.statements.flatMap(({place}, index) => place?.line === line ? [index] : []);
    this.goTo(visits.find((index) => index > this.index) ?? visits[0]);
  }

  stepOver() {
    const depth = (link) => {
      let calls = 0;
      for (; link; link = link.next) calls += Boolean(link.call);
      return Math.max(calls, 1);
    };
    const {statements} = this.trace, own = depth(statements[this.index].scope);
    const next = statements.findIndex(({scope}, index) => index > this.index && depth(scope) <= own);
    this.goTo(next < 0 ? Infinity : next);
  }

  mark(place) {
    const before = this.rows.get(this.marked), row = this.rows.get(place?.line);
    before?.removeAttribute("aria-current");
    before?.firstChild.replaceChildren(before.firstChild.textContent);
    this.marked = place?.line;
    if (!row) return;
    const {source, start, end} = place.line, offset = statementStart(place), stop = statementEnd(place);
    const mark = element("mark", {}, textOf(source, offset, stop));
    row.firstChild.replaceChildren(textOf(source, start, offset), mark, textOf(source, stop, end));
    row.setAttribute("aria-current", "step");
    mark.scrollIntoView({block: "nearest"});
  }

  goTo(wanted) {
    const {trace} = this, {statements, code} = trace;
    const index = this.index = byId("statement").value = wholeBelow(statements.length, wanted);
    const statement = statements[index], latest = new Map();
    for (const each of statements.slice(0, index + 1))
      if (each.place && (each === statement || each.stores.length || each.results.length || each.action || "test" in each))
        latest.set(each.place.line, each);
    for (const row of this.rows.values()) row.lastChild.textContent = "";
    const words = trace.replay(index, (each, now) => {
      if (each.place && latest.get(each.place.line) === each && this.rows.has(each.place.line))
        this.rows.get(each.place.line).lastChild.textContent = effectText(code, each, now);
    });
    byId("effect").textContent = statement.place ?
      `After ${index + 1} of ${statements.length - 1}, in line ${statement.place.line.number}` :
      `${trace.isCut ? "Cut" : trace.isDiscarded ? "Discarded" : "Ended"} after ${counted(index, "statement")}`;
    byId("variables").replaceChildren(...variableTables(trace, index, words));
    this.mark(statement.place);
  }
}
