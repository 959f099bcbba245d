// Texture lookups for the debugger, by section 3.8 of OpenGL 3.3, in double precision.

const METHOD = {quads: 0, level: 1, gradients: 2, fetch: 3, size: 4};
const NUMBER = {unorm: 0, snorm: 1, float: 2, int: 3, uint: 4};
const WRAP = {clamp: 0x2900, repeat: 0x2901, border: 0x812d, mirror: 0x8370};
const MIPMAP = {none: 0, nearest: 1, linear: 2};

const clamped = (value, low, high) => value > low ? Math.min(value, high) : low;
const lacksTexels = (texture) => texture?.levels?.some((level) => level.at < 0);

function smallFloat(field, bits) {
  const places = bits === 16 ? 10 : bits - 5;
  const exponent = field >> places & 31, fraction = field % 2 ** places / 2 ** places;
  const size = exponent === 31 ? (fraction ? NaN : Infinity) :
    exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
  return field >> 15 ? -size : size;
}

// Its four fields, before the swizzle.
function texelAt(texture, level, [x, y, z], sample = 0) {
  if (level.at < 0) return [0, 0, 0, 0];
  const [width, height] = level.sizes;
  const at = level.at + 4 * texture.words * (((z * level.samples + sample) * height + y) * width + x);
  const word = (n) => texelData.getUint32(at + 4 * n, frame.isLittleEndian);
  return texture.fields.map(([n, shift, bits], channel) => {
    if (!bits) return 0;
    const field = (word(n) >>> shift) % 2 ** bits, signed = field << 32 - bits >> 32 - bits;
    if (texture.sharesExponent) return field * 2 ** ((word(0) >>> 27) - 24);
    if (texture.number === NUMBER.float) return bits === 32 ? floatOf(field) : smallFloat(field, bits);
    if (texture.number === NUMBER.snorm) return Math.max(-1, signed / (2 ** (bits - 1) - 1));
    if (texture.number !== NUMBER.unorm) return texture.number === NUMBER.int ? signed : field;
    const value = field / (2 ** bits - 1);
    if (!texture.isSrgb || channel === 3) return value;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
}

// -1 stands for the border.
function wrapped(mode, index, size, isLinear) {
  const within = (period) => (index % period + period) % period;
  if (mode === WRAP.repeat) return within(size);
  if (mode === WRAP.mirror) return Math.min(within(2 * size), 2 * size - 1 - within(2 * size));
  if (mode === WRAP.border || mode === WRAP.clamp && isLinear) return index >= 0 && index < size ? index : -1;
  return clamped(index, 0, size - 1);
}

function filtered(texture, level, point, isLinear, {offset, reference}) {
  let taps = [{index: [0, 0, point.slice], weight: 1}];
  for (let axis = 0; axis < texture.axes; axis++) {
    const size = level.sizes[axis], mode = texture.wrap[axis];
    const scaled = clamped(point.at[axis] * (texture.isRectangle ? 1 : size), -1e9, 1e9) + offset[axis];
    const position = (mode === WRAP.clamp ? clamped(scaled, 0, size) : scaled) - (isLinear ? 0.5 : 0);
    const low = Math.floor(position), share = isLinear ? position - low : 0;
    taps = taps.flatMap(({index, weight}) => [1 - share, share].flatMap((part, n) => part ?
      [{index: index.with(axis, wrapped(mode, low + n, size, isLinear)), weight: weight * part}] : []));
  }
  const total = [0, 0, 0, 0];
  for (const {index, weight} of taps) {
    const texel = !index.includes(-1) ? texelAt(texture, level, index) :
      texture.number >= NUMBER.int ? texture.border : texture.border.map(floatOf);
    if (texture.compares && reference !== null) {
      const against = texture.number === NUMBER.float ? reference : clamped(reference, 0, 1);
      texel[0] = texture.outcomes[1 + Math.sign(against - Math.fround(texel[0]))] ?? 0;
    }
    texel.forEach((value, c) => total[c] += weight * value);
  }
  return total;
}

// Table 3.19. A tie goes to the later axis, as in the pipeline.
function cubeFace(direction) {
  const sizes = direction.map(Math.abs), axis = Math.max(0, sizes.lastIndexOf(Math.max(...sizes)));
  return 2 * axis + Number(direction[axis] < 0);
}

function onFace(face, [x, y, z]) {
  const [s, t, major] = [[-z, -y, x], [z, -y, -x], [x, z, y], [x, -z, -y], [x, -y, z], [-x, -y, -z]][face];
  return [(s / major + 1) / 2, (t / major + 1) / 2];
}

function sampled(texture, lookup) {
  const {coords, gradients} = lookup, {levels, axes, lastLevel} = texture;
  const point = {at: coords, slice: 0};
  if (texture.isLayered) point.slice = clamped(Math.floor(coords[axes] + 0.5), 0, levels[0].sizes[2] - 1);
  if (texture.isCube) Object.assign(point, {slice: cubeFace(coords), at: onFace(cubeFace(coords), coords)});
  const reach = (gradient) => {
    const moved = coords.map((value, i) => value + gradient[i]);
    const to = texture.isCube ? onFace(point.slice, moved) : moved;
    return Math.hypot(...upTo(axes, (i) => (to[i] - point.at[i]) * (texture.isRectangle ? 1 : levels[0].sizes[i])));
  };
  const [bias, least, most, magnifyBelow] = texture.lod.map(floatOf);
  const base = gradients ? Math.log2(Math.max(...gradients.map(reach))) : 0;
  const lod = clamped(base + lookup.level + bias, least, most), minifies = lod > magnifyBelow;
  const at = (level) => filtered(texture, levels[level], point, texture.isLinear[Number(minifies)], lookup);
  if (!minifies || texture.mipmap === MIPMAP.none) return at(0);
  if (texture.mipmap === MIPMAP.nearest) return at(clamped(Math.ceil(lod + 0.5) - 1, 0, lastLevel));
  const level = Math.min(lod, lastLevel), low = Math.floor(level);
  return level === low ? at(low) : mix(at(low), at(low + 1), level - low);
}

function fetched(texture, coords, which, offset) {
  const hasSamples = texture.levels[0].samples > 1, level = texture.levels[hasSamples ? 0 : which];
  const index = upTo(3, (axis) => axis < texture.axes ? coords[axis] + offset[axis] : 0);
  if (texture.isLayered) index[2] = coords[texture.axes];
  if (!level || index.some((value, axis) => value < 0 || value >= level.sizes[axis])) return [0, 0, 0, 0];
  return texelAt(texture, level, index, hasSamples ? clamped(which, 0, level.samples - 1) : 0);
}

const swizzled = (texture, texel) => texture.swizzle.map((field) => field < 4 ? texel[field] : field - 4);

// The four results' bits. `operand(n, lane)` gives the bits of an operand of the lookup, or null.
function lookUp(texture, {method, offset}, operand, lane) {
  const toBits = texture.one === 1 ? (value) => value >>> 0 : bitsOf;
  const three = (first, from = lane) => upTo(3, (i) => floatOf(operand(first + i, from)));
  const difference = (bit) => three(0, lane | bit).map((value, i) => value - three(0, lane & ~bit)[i]);
  const level = operand(4, lane);
  if (method === METHOD.size) {
    const sizes = texture.levels?.[level | 0]?.sizes ?? [0, 0, 0];
    return [sizes[0], sizes[texture.axes === 1 ? 2 : 1], sizes[2], 0];
  }
  const texel = !texture.levels ? [] :
    method === METHOD.fetch ? fetched(texture, upTo(3, (i) => operand(i, lane) | 0), level | 0, offset) :
      sampled(texture, {
        offset,
        coords: three(0),
        level: floatOf(level),
        reference: operand(3, lane) === null ? null : floatOf(operand(3, lane)),
        gradients: method === METHOD.quads ? [difference(1), difference(2)] :
          method === METHOD.gradients ? [three(5), three(8)] : null,
      });
  return swizzled(texture, texel).map(toBits);
}

// The first slice of its first level. Depths are stretched over the greys.
function thumbnail(texture, size = 64) {
  const level = texture.levels[0], image = new ImageData(size, size);
  const texels = upTo(size * size, (n) => texelAt(texture, level,
    [n % size, size - 1 - Math.floor(n / size), 0].map((at, axis) => Math.floor(at * level.sizes[axis] / size))));
  const nearest = Math.min(...texels.map((texel) => texel[0]));
  texels.forEach((texel, n) => {
    const color = texture.isDepth ? Array(3).fill((1 - texel[0]) / (1 - nearest)) : swizzled(texture, texel);
    for (let c = 0; c < 3; c++) image.data[4 * n + c] = color[c] * (texture.number >= NUMBER.int ? 1 : 255);
    image.data[4 * n + 3] = 255;
  });
  const canvas = element("canvas", {width: size, height: size});
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
