// What the reader has chosen, and the controls that change it.

const chosen = {step: null, view: "color", vertex: null, pixel: null};
const scene = new Scene(byId("scene"));

const drawScene = (isTurning = false) => scene.draw(chosen.step, chosen.vertex, isTurning);

function chooseCamera(camera) {
  byId("cameras").value = camera.number;
  scene.aimAt(camera, byId("whole-volume").checked);
}

function chooseVertex(number) {
  const {step} = chosen;
  const vertex = chosen.vertex = step.vertexCount ? vertexOf(step, wholeBelow(step.vertexCount, number)) : null;
  showVertex(step, vertex);
  placeMark("vertex-mark", vertex && !vertex.outcode ? vertex.window : null);
  drawScene();
}

function choosePixel(pixel) {
  chosen.pixel = pixel;
  showPixel(chosen.step.canvas, pixel);
  dimLaterEvents(chosen.step);
  placeMark("pixel-mark", pixel?.map((coordinate) => coordinate + 0.5));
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
    if (found) chooseStep(found.step.index, found.number);
    else drawScene();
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
  };
  byId("views").onclick = (event) => chooseView(event.target.dataset.view ?? chosen.view);
  byId("picture").onclick = (event) => choosePixel(pixelUnder(event));
  byId("pixel-x").oninput = byId("pixel-y").oninput = () => choosePixel([
    wholeBelow(byId("picture").width, byId("pixel-x").value),
    wholeBelow(byId("picture").height, byId("pixel-y").value),
  ]);
  byId("vertex-number").oninput = (event) => chooseVertex(Number(event.target.value));
  document.onkeydown = (event) => {
    const steps = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    if (steps && !event.target.matches("input, select")) move(steps);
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
  chooseStep(frame.steps.length - 1, 0, cameras.reduce((a, b) => size(b) > size(a) ? b : a, cameras[0]));
} else {
  showNotice("The program neither cleared nor drew anything in this frame.");
}
