// The picture after a step: its colours, its depths, or how many fragments reached each pixel.

const OVERDRAW_COLORS = [0x101418, 0x2c4f9e, 0x1f9e89, 0x8fd744, 0xfde725, 0xf98e09, 0xe0301e];

function depthView(buffers) {
  if (!buffers.canvas.hasDepth)
    return {colorAt: () => 0x404040, legend: ["There is no depth buffer."]};
  let nearest = DEPTH_MAX, farthest = 0;
  for (const depth of buffers.depths)
    if (depth < DEPTH_MAX) {
      nearest = Math.min(nearest, depth);
      farthest = Math.max(farthest, depth);
    }
  const key = (css, depth) => [swatch(css), rounded(depth / DEPTH_MAX, 6)];
  return {
    colorAt(pixel) {
      const depth = buffers.depths[pixel];
      if (depth === DEPTH_MAX) return 0x000000;
      return 0x010101 * Math.round(255 - 195 * (depth - nearest) / (farthest - nearest || 1));
    },
    legend: [
      "Stored depth:",
      ...nearest < DEPTH_MAX ? key("#fff", nearest) : [],
      ...farthest > nearest ? key("#3c3c3c", farthest) : [],
      ...key("#000", DEPTH_MAX),
    ],
  };
}

const PICTURE_VIEWS = {
  color: (buffers) => !buffers.canvas.hasColor ? depthView(buffers) : ({
    colorAt: (pixel) => buffers.colors[pixel],
    legend: ["Click a pixel to see every fragment that reached it."],
  }),
  depth: depthView,
  overdraw: (buffers) => ({
    colorAt: (pixel) => OVERDRAW_COLORS[Math.min(buffers.overdraw[pixel], OVERDRAW_COLORS.length - 1)],
    legend: ["Fragments a pixel:", ...OVERDRAW_COLORS.flatMap((color, n) => [swatch(cssColor(color)), `${n}`]),
      " or more"],
  }),
  final(buffers) {
    const finished = new Buffers(buffers.number);
    if (finished.canvas.lastPatch >= 0) finished.applyPatch(finished.canvas.lastPatch);
    return {...PICTURE_VIEWS.color(finished), legend: ["The picture with the steps that were left out."]};
  },
};

let shownBuffers = null;

function drawPicture(step, viewName) {
  if (shownBuffers?.number !== step.canvas || shownBuffers.done > step.index + 1)
    shownBuffers = new Buffers(step.canvas);
  shownBuffers.advanceTo(step.index);
  const {width, height, layerHeight, layers, isWindow} = shownBuffers.canvas;
  const view = PICTURE_VIEWS[viewName](shownBuffers);
  byId("picture-title").textContent = `${isWindow ? "Picture" : "Framebuffer object"}, ${width}×${layerHeight}` +
    (layers > 1 ? `, ${layers} layers from the bottom` : "");
  byId("picture-legend").replaceChildren(...view.legend);

  const canvas = Object.assign(byId("picture"), {width, height});
  if (!width || !height) return;
  const image = new ImageData(width, height);
  for (let y = height - 1, at = 0; y >= 0; y--)
    for (let x = 0; x < width; x++) {
      const color = view.colorAt(y * width + x);
      image.data[at++] = color >> 16 & 255;
      image.data[at++] = color >> 8 & 255;
      image.data[at++] = color & 255;
      image.data[at++] = 255;
    }
  canvas.getContext("2d").putImageData(image, 0, 0);
  fitPicture();
}

function fitPicture() {
  const canvas = byId("picture"), mount = byId("mount"), stage = mount.parentElement;
  const scale = Math.min(stage.clientWidth / canvas.width, stage.clientHeight / canvas.height);
  mount.style.width = `${canvas.width * scale}px`;
  mount.style.height = `${canvas.height * scale}px`;
  canvas.style.imageRendering = scale >= 2 ? "pixelated" : "auto";
}

// `position` is in window coordinates, or null.
function placeMark(id, position) {
  const mark = byId(id), canvas = byId("picture");
  mark.hidden = !position;
  if (!position) return;
  mark.style.left = `${100 * position[0] / canvas.width}%`;
  mark.style.top = `${100 - 100 * position[1] / canvas.height}%`;
}

function pixelUnder(event) {
  const canvas = byId("picture"), box = canvas.getBoundingClientRect();
  const along = (share, size) => wholeBelow(size, share * size);
  return [
    along((event.clientX - box.left) / box.width, canvas.width),
    canvas.height - 1 - along((event.clientY - box.top) / box.height, canvas.height),
  ];
}
