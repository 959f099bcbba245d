// What the reader has chosen, and the controls that change it.

const chosen = {step: null, view: "color", vertex: null, pixel: null, events: []};
const scene = new Scene(byId("scene"));
const shaderPanel = frame.codes.length ? new Debugger() : null;

const drawScene = (isTurning = false) => scene.draw(chosen.step, chosen.vertex, isTurning);

function chooseCamera(camera) {
  byId("cameras").value = camera.number;
  scene.aimAt(camera, byId("whole-volume").checked);
}

function chooseVertex(number) {
  const {step} = chosen;
  const vertex = chosen.vertex = step.vertexCount ? vertexOf(step, wholeBelow(step.vertexCount, number)) : null;
  showVertex(step, vertex);
  const hasPlace = vertex && !vertex.outcode && frame.canvases[step.canvas].layers === 1;
  placeMark("vertex-mark", hasPlace ? vertex.window : null);
  drawScene();
}

function choosePixel(pixel) {
  chosen.pixel = pixel;
  chosen.events = showPixel(chosen.step.canvas, pixel);
  dimLaterEvents(chosen.step);
  placeMark("pixel-mark", pixel?.map((coordinate) => coordinate + 0.5));
}

// Of the chosen pixel's fragments from such steps: the last that passed, or else the last.
function fragmentFrom(isWanted) {
  const fragments = chosen.events.filter(({step}) => step.shading?.stages[STAGE.fragment] && isWanted(step));
  return fragments.findLast(({fate}) => fate === FRAGMENT.passed) ?? fragments.at(-1);
}

function debugStep(changes = {}) {
  const {step, vertex} = chosen;
  shaderPanel?.show({step, vertex, fragment: fragmentFrom((each) => each === step), ...changes});
}

function debugVertex() {
  debugStep({wantedStage: shaderPanel?.wantedStage === STAGE.geometry ? STAGE.geometry : STAGE.vertex});
}

// An earlier step may have drawn it. The picture stays as it is.
function debugPixel(pixel) {
  choosePixel(pixel);
  const fragment = fragmentFrom((step) => step === chosen.step) ?? fragmentFrom((step) => step.index < chosen.step.index);
  const isEarlier = fragment && fragment.step !== chosen.step;
  debugStep({wantedStage: STAGE.fragment, ...isEarlier && {step: fragment.step, vertex: vertexOf(fragment.step, 0), fragment}});
}

function chooseView(view) {
  chosen.view = view;
  for (const button of byId("views").children) button.setAttribute("aria-pressed", button.dataset.view === view);
  drawPicture(chosen.step, view);
}

function chooseStep(index, vertexNumber = 0, camera = null) {
  const step = frame.steps[wholeBelow(frame.steps.length, index)], before = chosen.step;
  chosen.step = step;
  byId("slider").value = step.index;
  byId("steps").children[before?.index]?.removeAttribute("aria-current");
  byId("steps").children[step.index].setAttribute("aria-current", "step");
  byId("steps").children[step.index].scrollIntoView({block: "nearest"});
  camera ??= step.camera;
  if (camera && camera !== scene.camera) chooseCamera(camera);
  showStep(step);
  chooseView(chosen.view);
  chooseVertex(vertexNumber);
  if (before?.canvas !== step.canvas) choosePixel(null);
  dimLaterEvents(step);
  debugStep();
}

function connectScene() {
  const canvas = byId("scene");
  let drag = null;
  canvas.onpointerdown = (event) => {
    drag = {x: event.clientX, y: event.clientY, yaw: scene.yaw, pitch: scene.pitch, hasMoved: false};
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!drag) return;
    const across = event.clientX - drag.x, down = event.clientY - drag.y;
    drag.hasMoved ||= Math.hypot(across, down) > 3;
    if (!drag.hasMoved) return;
    scene.yaw = drag.yaw + across / 130;
    scene.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, drag.pitch + down / 130));
    drawScene(true);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    const found = drag && !drag.hasMoved && scene.vertexUnder(event);
    drag = null;
    if (!found) return drawScene();
    chooseStep(found.step.index, found.number);
    debugVertex();
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    scene.zoom *= event.deltaY < 0 ? 1.2 : 1 / 1.2;
    drawScene();
  };
  for (const camera of cameras)
    byId("cameras").append(element("option", {value: camera.number},
      `${camera.projection[11] ? "Perspective" : "Parallel"}, from step ${camera.steps[0].index + 1}`));
  byId("cameras").hidden = cameras.length < 2;
  byId("cameras").onchange = (event) => chooseStep(cameras[event.target.value].steps.at(-1).index);
  byId("whole-volume").onchange = () => {
    if (scene.camera) chooseCamera(scene.camera);
    drawScene();
  };
  byId("scene-legend").append("Drag to turn, scroll to zoom, click a vertex.",
    swatch(SCENE_COLORS.clipped), "clipped", swatch(SCENE_COLORS.culled), "culled");
}

function connectControls() {
  const move = (steps) => chooseStep(chosen.step.index + steps);
  byId("previous").onclick = () => move(-1);
  byId("next").onclick = () => move(1);
  byId("slider").max = frame.steps.length - 1;
  byId("slider").oninput = (event) => chooseStep(Number(event.target.value));
  byId("steps").onclick = byId("pixel").onclick = (event) => {
    const row = event.target.closest("[data-step]");
    if (row) chooseStep(Number(row.dataset.step));
    if (row?.event?.step.shading) debugStep({wantedStage: STAGE.fragment, fragment: row.event});
  };
  byId("views").onclick = (event) => chooseView(event.target.dataset.view ?? chosen.view);
  byId("picture").onclick = (event) => debugPixel(pixelUnder(event));
  byId("pixel-x").oninput = byId("pixel-y").oninput = () => debugPixel([
    wholeBelow(byId("picture").width, byId("pixel-x").value),
    wholeBelow(byId("picture").height, byId("pixel-y").value),
  ]);
  byId("vertex-number").oninput = (event) => {
    chooseVertex(Number(event.target.value));
    debugVertex();
  };
  document.onkeydown = (event) => {
    if (event.target.matches("input, select")) return;
    const steps = {ArrowLeft: -1, ArrowRight: 1}[event.key], statements = {ArrowUp: -1, ArrowDown: 1}[event.key];
    if (steps) move(steps);
    if (statements && shaderPanel?.trace) {
      event.preventDefault();
      shaderPanel.goTo(shaderPanel.index + statements);
    }
  };
  window.onresize = () => {
    fitPicture();
    drawScene();
  };
}

function showNotice(text) {
  Object.assign(byId("notice"), {hidden: false, textContent: text});
}

document.title = byId("title").textContent = `${frame.program}, frame ${frame.number}`;
byId("shader-panel").hidden = !shaderPanel;
document.querySelector("main").classList.toggle("with-shaders", Boolean(shaderPanel));
showAccount();
if (frame.cutBy) {
  showNotice(`This frame is cut at the limit of ${frame.cutBy}: what it drew after that is left out.`);
  byId("views").lastElementChild.hidden = frame.canvases.every((canvas) => canvas.lastPatch < 0);
}
if (frame.steps.length) {
  const size = (camera) => sum(camera.steps.map((step) => step.primitiveCount));
  showStepList();
  connectScene();
  connectControls();
  const ofPicture = cameras.filter((camera) => camera.steps[0].canvas === frame.steps.at(-1).canvas);
  chooseStep(frame.steps.length - 1, 0, ofPicture.reduce((a, b) => size(b) > size(a) ? b : a, ofPicture[0] ?? cameras[0]));
} else {
  showNotice("The program neither cleared nor drew anything in this frame.");
}
