// The text of the page: the steps, a vertex's coordinates and a pixel's history.

const MODES = ["GL_POINTS", "GL_LINES", "GL_LINE_LOOP", "GL_LINE_STRIP", "GL_TRIANGLES", "GL_TRIANGLE_STRIP",
  "GL_TRIANGLE_FAN", "GL_QUADS", "GL_QUAD_STRIP", "GL_POLYGON", "GL_LINES_ADJACENCY", "GL_LINE_STRIP_ADJACENCY",
  "GL_TRIANGLES_ADJACENCY", "GL_TRIANGLE_STRIP_ADJACENCY"];
const COMPARISONS = ["GL_NEVER", "GL_LESS", "GL_EQUAL", "GL_LEQUAL", "GL_GREATER", "GL_NOTEQUAL", "GL_GEQUAL",
  "GL_ALWAYS"];
const PLANES = ["left", "right", "bottom", "top", "near", "far"];
const FIRST_USER_PLANE = 10, USER_PLANES = 8, MOST_EVENTS_LISTED = 500;

function stepName(step) {
  if (step.kind === STEP.clear)
    return `glClear(${["colour", "depth", "stencil"].filter((_, kind) => step.cleared >> kind & 1).join(", ")})`;
  return step.kind === STEP.draw && /^gl(Begin|Draw|MultiDraw)/.test(step.function) ?
    `${step.function}(${MODES[step.mode]})` : step.function;
}

function placeName({source, calledFrom}) {
  if (source.line) return [source, ...calledFrom].map(({file, line}) => `${file}:${line}`).join(" from ");
  return source.function ? `in ${source.function}` : "";
}

function describeCounts(counts, noun, names) {
  const parts = names.flatMap((name, fate) => name && counts[fate] ? [`${counts[fate].toLocaleString("en")} ${name}`] : []);
  return counted(sum(counts), noun) + (parts.length ? `: ${parts.join(", ")}` : "");
}

const describePrimitives = (counts, noun = "primitive") =>
  describeCounts(counts, noun, ["", "partly clipped", "clipped away", "culled", "covering no pixel"]);
const maskedName = (steps) => steps.some((step) => step.mayDiscard) ? "discarded" : "stippled out";
const describeFragments = (counts, steps) => describeCounts(counts, "fragment",
  ["passed", "failed the alpha test", "failed the stencil test", "failed the depth test", maskedName(steps)]);

function showAccount() {
  const total = (name) => [0, 1, 2, 3, 4].map((fate) => sum(frame.steps.map((step) => step[name][fate])));
  byId("account").textContent =
    `${describePrimitives(total("primitives"))}. ${describeFragments(total("fragments"), frame.steps)}.`;
}

function showStepList() {
  for (const step of frame.steps)
    byId("steps").append(element("li", {"data-step": step.index},
      element("code", {}, `${step.index + 1}. ${stepName(step)}`), element("small", {}, placeName(step) || " ")));
}

function showStep(step) {
  const before = frame.steps[step.index - 1];
  const matrices = ["modelview", "projection"].filter((name) =>
    before && !before.hasVertexShader && !step.hasVertexShader && `${before[name]}` !== `${step[name]}`);
  const rows = step.changes.map(([name, old, now]) => element("tr", {},
    cell(element("b", {}, name), element("span", {class: "faint"}, `${old} → `), now)));
  const noun = ["point", "line", "triangle"][step.primitiveCount ? primitiveOf(step, 0).corners.length - 1 : 2];
  byId("step-title").textContent = `Step ${step.index + 1} of ${frame.steps.length}`;
  byId("step").replaceChildren(...[
    step.source.line ? element("p", {id: "place"}, placeName(step)) : remark("Compile with -g to see the source line."),
    step.source.text && element("code", {id: "source"}, step.source.text),
    step.kind === STEP.draw && element("p", {id: "primitives"}, describePrimitives(step.primitives, noun)),
    step.kind <= STEP.pixels && element("p", {id: "fragments"}, describeFragments(step.fragments, [step])),
    remark(!rows.length && !matrices.length ? "No state changed." :
      before ? "Changed since the step before:" : "State that differs from a new context's:"),
    element("table", {id: "changes"},
      ...matrices.map((name) => element("tr", {}, cell(element("b", {}, `The ${name} matrix`)))), ...rows),
  ].filter(Boolean));
}

function matrixTable(name, m) {
  const rows = [0, 1, 2, 3].map((r) => element("tr", {}, ...[0, 4, 8, 12].map((c) => numberCell(rounded(m[c + r], 4)))));
  return element("table", {class: "matrix", id: name.toLowerCase()}, element("caption", {}, name),
    element("tbody", {}, ...rows));
}

function describeOutcode(outcode) {
  const planes = PLANES.filter((_, plane) => outcode >> plane & 1);
  for (let user = 0; user < USER_PLANES; user++)
    if (outcode >> FIRST_USER_PLANE + user & 1) planes.push(`enabled clip plane ${user + 1}`);
  return ["Outcode ", element("code", {title: "far, near, top, bottom, right, left"},
    (outcode & 63).toString(2).padStart(6, "0")),
  planes.length ? `: outside ${planes.join(", ")}` : ": inside the view volume"];
}

function showVertex(step, vertex) {
  const input = Object.assign(byId("vertex-number"), {disabled: !vertex, max: step.vertexCount - 1});
  byId("vertex-count").textContent = vertex ? `of 0 to ${step.vertexCount - 1}` : "";
  if (!vertex) {
    byId("vertex").replaceChildren(remark("This step has no vertices. Choose a draw, or click a vertex above."));
    return;
  }
  if (Number(input.value) !== vertex.number) input.value = vertex.number;
  const [x, y, width, height] = step.viewport;
  const row = (id, name, how, values) => element("tr", {id},
    element("th", {}, name, " ", element("small", {class: "faint"}, how)),
    ...[0, 1, 2, 3].map((i) => numberCell(i < values.length ? rounded(values[i]) : "")));
  const hasImage = vertex.clip[3] > 0, isSnapped = vertex.window.every((value) => Math.abs(value) < 1e6);
  byId("vertex").replaceChildren(
    element("table", {id: "coordinates"}, headings("", "x", "y", "z", "w"),
      ...step.hasVertexShader ? [] :
        [row("object", "Object", "", vertex.object), row("eye", "Eye", "× modelview", vertex.eye)],
      row("clip", "Clip", step.hasVertexShader ? "gl_Position" : "× projection", vertex.clip),
      row("normalised", "Normalised", hasImage ? "÷ w" : "none: behind the eye", hasImage ? divided(vertex.clip) : []),
      row("window", "Window", `${width}×${height} at ${x}, ${y}`, hasImage && isSnapped ? vertex.window : [])),
    element("p", {}, element("span", {id: "outcode"}, ...describeOutcode(vertex.outcode)),
      ...step.hasVertexShader ? [] : [". Colour ", ...colorWithText(vertex.color)]),
    element("div", {class: "matrices"}, ...step.hasVertexShader ? [] :
      [matrixTable("Modelview", step.modelview), matrixTable("Projection", step.projection)]));
}

function verdictOf(event) {
  const {step, fate} = event;
  const against = `${COMPARISONS[step.depthTest]} ${rounded(event.storedDepth / DEPTH_MAX, 7)}`;
  const stencil = event.stencil >= 0 ? `stencil was ${event.stencil}` : "";
  const [verdict, ...reasons] = [
    ["passed", step.depthTest >= 0 ? `depth ${against}` : "no depth test", stencil,
      step.writesColor ? "" : "colour is masked"],
    ["failed the alpha test", `alpha is ${rounded((event.color >>> 24) / 255, 3)}`],
    ["failed the stencil test", stencil],
    ["failed the depth test", `not ${against}`],
    [maskedName([step])],
  ][fate];
  return [element("b", {class: fate === FRAGMENT.passed ? "passed" : "failed"}, verdict), element("br", {}),
    element("small", {class: "faint"}, reasons.filter(Boolean).join("; "))];
}

function eventRow(event) {
  const {step} = event, isFragment = step.kind <= STEP.pixels;
  const hasDepth = isFragment || step.cleared & 2;
  const row = element("tr", {"data-step": step.index},
    cell(`${step.index + 1}. `, element("small", {}, placeName(step) || stepName(step))),
    numberCell(...isFragment && event.isShaded && frame.canvases[step.canvas].hasColor ? colorWithText(event.color) : []),
    numberCell(hasDepth ? rounded(event.depth / DEPTH_MAX, 7) : ""),
    cell(...isFragment ? verdictOf(event) : [step.kind === STEP.clear ? "cleared" : step.function]),
    numberCell(...colorWithText(event.shown)));
  return Object.assign(row, {event});
}

// Returns what happened there.
function showPixel(canvas, pixel) {
  [byId("pixel-x").value, byId("pixel-y").value] = pixel ?? ["", ""];
  if (!pixel) {
    byId("pixel").replaceChildren(remark("Click the picture. Pixels count from the bottom left, as in GL."));
    return [];
  }
  const {width, isMultisampled} = frame.canvases[canvas];
  const events = new Buffers(canvas).advanceTo(frame.steps.length - 1, pixel[1] * width + pixel[0]);
  byId("pixel").replaceChildren(...[
    element("table", {}, headings("Step", "Fragment", "Depth", "Tests", "Pixel after"),
      ...events.slice(-MOST_EVENTS_LISTED).map(eventRow)),
    events.length > MOST_EVENTS_LISTED && remark(`These are the last ${MOST_EVENTS_LISTED} of ${events.length}.`),
    !events.some((event) => event.step.kind <= STEP.pixels) && remark("No fragment reached this pixel."),
    isMultisampled && remark("With multisampling, a fragment counts as passed if any of its samples did."),
  ].filter(Boolean));
  return events;
}

function dimLaterEvents(step) {
  for (const row of byId("pixel").querySelectorAll("[data-step]"))
    row.classList.toggle("later", Number(row.dataset.step) > step.index);
}
