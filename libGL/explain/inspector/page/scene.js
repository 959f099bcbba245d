// The geometry and the view volume in eye coordinates, seen from a camera that the reader turns.

const SCENE_COLORS = {clipped: "#ff9445", culled: "#6cb8ff", volume: "#e9f1ed", chosen: "#ffe14d"};
const MOST_SHAPES_WHILE_TURNING = 20000;

// A vertex shader shows only clip coordinates. Under a perspective, z is a linear function of w, so
// x, y and -w stand in for eye coordinates; the step that spans the most of w gives that function.
function guessProjections(steps) {
  let best = {span: 0};
  for (const step of steps) {
    const clips = Array.from({length: step.vertexCount}, (_, number) => vertexOf(step, number).clip)
      .filter((clip) => clip.every(Number.isFinite));
    const [near, far] = [1, -1].map((sign) => clips.reduce((a, b) => sign * b[3] < sign * a[3] ? b : a, clips[0]));
    step.isParallel = !near || near[3] === 1 && far[3] === 1;
    if (step.isParallel) continue;
    const span = far[3] - near[3], slope = (far[2] - near[2]) / span, constant = near[2] - slope * near[3];
    if (span > best.span && slope > 1 && constant < 0) best = {span, slope, constant};
  }
  for (const step of steps)
    step.projection = [1, 0, 0, 0, 0, 1, 0, 0,
      ...step.isParallel || !best.span ? [0, 0, -1, 0, 0, 0, 0, 1] : [0, 0, -best.slope, -1, 0, 0, best.constant, 0]];
}
frame.canvases.forEach((_, number) =>
  guessProjections(frame.steps.filter((step) => step.hasVertexShader && step.canvas === number)));

// Steps share a camera if they have the same canvas, projection and viewport.
const cameras = [];
{
  const known = new Map();
  for (const step of frame.steps.filter((each) => each.primitiveCount)) {
    const key = [step.canvas, step.projection, step.viewport].join();
    if (!known.has(key)) {
      known.set(key, {number: cameras.length, projection: step.projection, steps: []});
      cameras.push(known.get(key));
    }
    step.camera = known.get(key);
    step.camera.steps.push(step);
  }
}

// Sutherland-Hodgman, only to colour the part that was cut off. A point is clip, then eye.
function insideViewVolume(points) {
  for (let plane = 0; plane < 6; plane++) {
    const boundary = (point) => point[3] + (plane & 1 ? -1 : 1) * point[plane >> 1];
    points = points.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length], a = boundary(from), b = boundary(to);
      return [...a >= 0 ? [from] : [], ...a >= 0 !== b >= 0 ? [mix(from, to, a / (a - b))] : []];
    });
  }
  return points;
}

// A shader's vertices need have no colour, so faces are told apart by their slope.
function greyOf([a, b = a, c = a]) {
  const [u, v] = [b, c].map((point) => point.map((value, i) => value - a[i]));
  const normal = [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  const facing = Math.abs(0.6 * normal[1] + 0.8 * normal[2]) / Math.hypot(...normal);
  return Array(3).fill(Math.round(90 + 120 * (Number.isNaN(facing) ? 1 : facing)));
}

function shapesOf(step) {
  if (step.shapes) return step.shapes;
  const vertices = Array.from({length: step.vertexCount}, (_, number) => vertexOf(step, number));
  step.points = vertices.map((vertex) => divided(vertex.eye));
  step.shapes = [];
  for (let i = 0; i < step.primitiveCount; i++) {
    const {corners, fate} = primitiveOf(step, i);
    const points = corners.map((corner) => step.points[corner]);
    if (!points.flat().every(Number.isFinite)) continue;
    const inside = fate !== PRIMITIVE.clipped ? points :
      insideViewVolume(corners.map((corner) => [...vertices[corner].clip, ...vertices[corner].eye]))
        .map((point) => divided(point.slice(4)));
    const color = [0, 1, 2].map((c) => sum(corners.map((n) => channels(vertices[n].color)[c])) / corners.length);
    step.shapes.push({step, points, inside, fate, color: step.hasVertexShader ? greyOf(points) : color.map(Math.round)});
  }
  return step.shapes;
}

const isLost = ({fate}) => fate === PRIMITIVE.outside || fate === PRIMITIVE.culled;

// Filled triangles with a depth buffer, which a canvas lacks. Within `tie`, the later one wins.
class Surfaces {
  constructor(width, height, tie) {
    this.image = new ImageData(width, height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
    this.tie = tie;
  }

  fill([ax, ay, az], [bx, by, bz], [cx, cy, cz], color) {
    const {width, height, data} = this.image;
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx))), right = Math.min(width - 1, Math.max(ax, bx, cx));
    const top = Math.max(0, Math.ceil(Math.min(ay, by, cy))), bottom = Math.min(height - 1, Math.max(ay, by, cy));
    for (let y = top; area && y <= bottom; y++)
      for (let x = left; x <= right; x++) {
        const b = ((x - ax) * (cy - ay) - (y - ay) * (cx - ax)) / area;
        const c = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / area;
        const z = az + b * (bz - az) + c * (cz - az), at = y * width + x;
        if (b < 0 || c < 0 || b + c > 1 || z < this.nearness[at] - this.tie) continue;
        this.nearness[at] = z;
        for (let i = 0; i < 4; i++) data[4 * at + i] = color[i] ?? 255;
      }
  }
}

class Scene {
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.yaw = -1.05;
    this.pitch = 0.35;
    this.zoom = 1;
  }

  // A far plane is usually so far off that the scene would be a speck, so the view may crop it.
  aimAt(camera, showsWholeVolume) {
    this.camera = camera;
    const toEye = inverted(camera.projection);
    const square = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
    [this.near, this.far] = [-1, 1].map((z) => toEye ? square.map((xy) => divided(transformed(toEye, [...xy, z, 1]))) : []);
    this.isPerspective = camera.projection[11] !== 0;
    camera.steps.forEach(shapesOf);
    const points = camera.steps.flatMap((step) => step.points);
    const deepest = points.reduce((z, point) => point[2] < z ? point[2] : z, 0);
    const reach = toEye ? (1.15 * deepest - this.near[0][2]) / (this.far[0][2] - this.near[0][2]) : 1;
    const share = showsWholeVolume || !this.isPerspective ? 1 : Math.min(1, Math.max(reach, 0.02));
    const volume = [...this.near, ...this.near.map((corner, i) => mix(corner, this.far[i], share))];
    const shown = points.concat(volume, this.isPerspective ? [[0, 0, 0]] : [])
      .filter((point) => point.every(Number.isFinite));
    const extreme = (pick) => [0, 1, 2].map((axis) => shown.reduce((a, p) => pick(a, p[axis]), shown[0]?.[axis] ?? 0));
    this.centre = mix(extreme(Math.min), extreme(Math.max), 0.5);
    this.radius = shown.reduce((most, p) => Math.max(most, Math.hypot(...p.map((c, i) => c - this.centre[i]))), 0) || 1;
  }

  // x and y on the canvas, and how near it is.
  project([x, y, z]) {
    x -= this.centre[0];
    y -= this.centre[1];
    z -= this.centre[2];
    const [cosYaw, sinYaw, cosPitch, sinPitch] = this.turn;
    const across = x * cosYaw + z * sinYaw, towards = z * cosYaw - x * sinYaw;
    return [
      this.width / 2 + across * this.scale,
      this.height / 2 - (y * cosPitch - towards * sinPitch) * this.scale,
      y * sinPitch + towards * cosPitch,
    ];
  }

  trace(points, radius = 2) {
    this.pen.beginPath();
    for (const [x, y] of points.map((point) => this.project(point)))
      if (points.length === 1) this.pen.arc(x, y, radius, 0, 2 * Math.PI);
      else this.pen.lineTo(x, y);
    this.pen.closePath();
  }

  paint(points, color, fill, stroke, radius) {
    const pen = this.pen;
    this.trace(points, radius);
    pen.fillStyle = pen.strokeStyle = color;
    pen.globalAlpha = fill;
    if (fill) pen.fill();
    pen.globalAlpha = stroke;
    if (stroke) pen.stroke();
    pen.globalAlpha = 1;
  }

  label(text, point) {
    const [x, y] = this.project(point);
    this.pen.fillStyle = SCENE_COLORS.volume;
    this.pen.fillText(text, x + 7, y - 7);
  }

  drawSurfaces(shapes) {
    const surfaces = new Surfaces(this.canvas.width, this.canvas.height, this.radius * 1e-4);
    const onCanvas = (point) => this.project(point).map((c, axis) => axis < 2 ? c * devicePixelRatio : c);
    for (const {inside, color} of shapes.filter((shape) => shape.points.length === 3 && !isLost(shape))) {
      const corners = inside.map(onCanvas);
      for (let i = 2; i < corners.length; i++) surfaces.fill(corners[0], corners[i - 1], corners[i], color);
    }
    this.pen.putImageData(surfaces.image, 0, 0);
  }

  // These show through the surfaces.
  drawOutline(shape, current) {
    const {points, inside, fate, color, step} = shape;
    const strength = step.primitiveCount > 200 ? 0.3 : 1;
    if (isLost(shape) || fate === PRIMITIVE.clipped)
      this.paint(points, fate === PRIMITIVE.culled ? SCENE_COLORS.culled : SCENE_COLORS.clipped,
        isLost(shape) ? 0.2 * strength : 0, 0.9 * strength);
    if (isLost(shape)) return;
    if (points.length < 3) this.paint(inside, `rgb(${color})`, 1, 1);
    else if (step === current && strength === 1) this.paint(inside, "white", 0, 0.6);
  }

  drawVolume() {
    const color = SCENE_COLORS.volume;
    if (!this.near.length) return;
    this.paint(this.near, color, 0.12, 0.9);
    this.paint(this.far, color, 0.04, 0.9);
    this.near.forEach((corner, i) => this.paint([corner, this.far[i]], color, 0, 0.6));
    this.label("near", this.near[2]);
    this.label("far", this.far[3]);
    if (!this.isPerspective) return;
    const eye = divided(transformed(inverted(this.camera.projection), [0, 0, 1, 0]));
    this.near.forEach((corner) => this.paint([eye, corner], color, 0, 0.25));
    this.paint([eye], color, 1, 0, 3.5);
    this.pen.textAlign = "right";
    this.label("eye     ", eye);
    this.pen.textAlign = "left";
  }

  draw(current, vertex, isTurning) {
    const {canvas, pen} = this;
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    canvas.width = this.width * devicePixelRatio;
    canvas.height = this.height * devicePixelRatio;
    if (!this.camera || !canvas.width || !canvas.height) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px system-ui, sans-serif";
    pen.lineJoin = "round";
    this.turn = [this.yaw, this.pitch].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
    this.scale = this.zoom * 0.62 * Math.min(this.width * 0.8, this.height) / this.radius;
    this.steps = this.camera.steps.filter((step) => step.index <= current.index);

    const all = this.steps.flatMap(shapesOf);
    const spacing = isTurning ? Math.ceil(all.length / MOST_SHAPES_WHILE_TURNING) : 1;
    const shapes = all.filter((_, i) => i % spacing === 0);
    this.drawSurfaces(shapes);
    for (const shape of shapes) this.drawOutline(shape, current);
    this.drawVolume();
    if (vertex?.step.camera === this.camera) {
      pen.lineWidth = 2.5;
      this.paint([divided(vertex.eye)], SCENE_COLORS.chosen, 0, 1, 6);
    }
  }

  // The step and number of the vertex nearest to a click, if one is near.
  vertexUnder(event) {
    const box = this.canvas.getBoundingClientRect();
    let best = null, least = 14;
    for (const step of this.steps ?? [])
      step.points.forEach((point, number) => {
        const [x, y] = this.project(point);
        const distance = Math.hypot(x - (event.clientX - box.left), y - (event.clientY - box.top));
        if (distance < least) [best, least] = [{step, number}, distance];
      });
    return best;
  }
}
