// Runs a shader's IR as it was built, for one quad, and keeps what one lane of it did.
// It follows shader/evaluate.h and the tests' tracer.

const MOST_STATEMENTS = 20000, MOST_OPERATIONS = 5000000, MOST_ITERATIONS = 65536;

const onFloats = (compute) => (x, y) => bitsOf(compute(floatOf(x), floatOf(y)));
const comparing = (holds) => (x, y) => -holds(floatOf(x), floatOf(y));
const isNanBits = (bits) => (bits & 0x7fffffff) > 0x7f800000;

function roundedToEven(value) {
  const near = Math.round(value);
  return near - value === 0.5 && near % 2 ? near - 1 : near;
}

// Each takes and gives bits. Doubles are wide enough that rounding twice gives the same floats.
const ARITHMETIC = {
  FADD: onFloats((a, b) => a + b),
  FSUB: onFloats((a, b) => a - b),
  FMUL: onFloats((a, b) => a * b),
  FDIV: onFloats((a, b) => a / b),
  FMIN: (x, y) => floatOf(x) < floatOf(y) ? x : y,
  FMAX: (x, y) => floatOf(x) > floatOf(y) ? x : y,
  SQRT: onFloats(Math.sqrt),
  FLOOR: onFloats(Math.floor),
  CEIL: onFloats(Math.ceil),
  TRUNC: onFloats(Math.trunc),
  ROUND: onFloats(roundedToEven),
  FLT: comparing((a, b) => a < b),
  FLE: comparing((a, b) => a <= b),
  FEQ: comparing((a, b) => a === b),
  FNE: comparing((a, b) => a !== b),
  F2I: (x) => Math.abs(floatOf(x)) < 2 ** 31 ? Math.trunc(floatOf(x)) : 2 ** 31,
  I2F: (x) => bitsOf(x | 0),
  IADD: (x, y) => x + y,
  ISUB: (x, y) => x - y,
  IMUL: Math.imul,
  IMIN: (x, y) => Math.min(x | 0, y | 0),
  IMAX: (x, y) => Math.max(x | 0, y | 0),
  UMIN: (x, y) => Math.min(x, y),
  UMAX: (x, y) => Math.max(x, y),
  IGT: (x, y) => -((x | 0) > (y | 0)),
  IEQ: (x, y) => -(x === y),
  AND: (x, y) => x & y,
  OR: (x, y) => x | y,
  XOR: (x, y) => x ^ y,
  CLEAR: (x, y) => ~x & y,
  SHL: (x, y) => x << y,
  USHR: (x, y) => x >>> y,
  ISHR: (x, y) => x >> y,
  SELECT: (x, y, z) => x >>> 31 ? y : z,
  COPY: (x) => x,
  MUL_ADD: (x, y, z) => ARITHMETIC.FADD(ARITHMETIC.FMUL(x, y), z),
  MUL_SUB: (x, y, z) => ARITHMETIC.FSUB(z, ARITHMETIC.FMUL(x, y)),
};
const NAN_MAKERS = {FADD: "+", FSUB: "−", FMUL: "×", FDIV: "/", SQRT: "sqrt"};
const LEAVES = ["CONSTANT", "INPUT", "UNIFORM"];

// `statements` has one for each that ran, and a last for the end. Each holds its place, its scope
// when it finished, what it stored as [variable, bits], and any test, results or action.
class Trace {
  constructor(stage, invocation) {
    const code = codeOf(stage), variables = sum(code.arrays.map((array) => array[1]));
    Object.assign(this, {stage, code, invocation, lane: invocation.lane, statements: [], frames: []});
    this.values = new Uint32Array(4 * code.instructions.length);
    this.variables = new Uint32Array(4 * variables);
    this.declaredAt = new Uint32Array(variables);
    for (const [first, count, declared] of code.arrays) this.declaredAt.fill(declared, first, first + count);
    this.nanOfValue = [];
    this.nanOfVariable = [];
    this.active = invocation.hasQuad ? 15 : 1;
    this.lanes = invocation.hasQuad ? [0, 1, 2, 3] : [0];
    this.iterations = [0, 0, 0, 0];
    this.current = this.start = {stores: [], results: []};
    this.run();
    this.statements.push({scope: code.lastScope, stores: [], results: []});
  }

  run() {
    const {instructions, notesAt} = this.code;
    instructions.forEach((instruction, at) => LEAVES.includes(instruction[0]) && this.compute(at, instruction));
    for (this.position = 1, this.work = 0; !this.isDiscarded; this.position++) {
      if (!this.active && this.frames.length) {
        const [, end, otherwise] = instructions[this.frames.at(-1).begin];
        this.position = otherwise >= this.position ? otherwise : end;
      }
      if (this.isHere) notesAt[this.position]?.forEach((note) => this.follow(note));
      this.isCut = this.statements.length >= MOST_STATEMENTS || ++this.work > MOST_OPERATIONS;
      if (this.isCut || this.position === instructions.length) return;
      this.perform(instructions[this.position]);
    }
  }

  get isHere() {
    return this.active >> this.lane & 1;
  }

  bits(value, lane = this.lane) {
    return this.values[4 * value + lane];
  }

  activeWhere(condition) {
    return sum(this.lanes.map((lane) => this.bits(condition, lane) >>> 31 << lane)) & this.active;
  }

  follow({kind, guard, place, scope, value, symbol}) {
    if (guard && !this.bits(guard)) return;
    if (kind === "step") this.statements.push(this.current = {place, scope, stores: [], results: []});
    else if (kind === "test") this.current.test = this.bits(value) !== 0;
    else if (scope) this.current.scope = scope;
    else if (symbol) {
      this.current.results.push({symbol, words: symbol.places.map((each) => this.bits(each))});
      symbol.places.forEach((each) => this.watchForNan(symbol, each));
    }
  }

  // Library functions make NaNs and recover, so one counts only when it reaches something named.
  watchForNan(symbol, value) {
    if (symbol?.scalar === "float" && isNanBits(this.bits(value)) && this.current !== this.start)
      this.firstNan ??= {statement: this.statements.length - 1, ...this.nanOfValue[value], symbol};
  }

  originOfNan(op, operands, number) {
    if (op === "LOAD") return this.nanOfVariable[number];
    if (LEAVES.includes(op) || op === "UNIFORM_AT") return op === "CONSTANT" ? undefined : {wasGiven: true};
    const carrier = op === "SELECT" ? operands[this.bits(operands[0]) >>> 31 ? 1 : 2] :
      operands.find((operand) => isNanBits(this.bits(operand)));
    if (carrier) return this.nanOfValue[carrier];
    return NAN_MAKERS[op] && {
      statement: Math.max(0, this.statements.length - 1),
      sign: NAN_MAKERS[op],
      operands: operands.map((operand) => floatOf(this.bits(operand))),
    };
  }

  compute(at, [op, number, limit, space, operands]) {
    const [x = 0, y = 0, z = 0] = operands, arithmetic = ARITHMETIC[op];
    const place = (lane) => number + Math.min(this.bits(x, lane), limit);
    for (const lane of this.lanes)
      this.values[4 * at + lane] =
        arithmetic ? arithmetic(this.bits(x, lane), this.bits(y, lane), this.bits(z, lane)) :
          op === "CONSTANT" ? number :
            op === "INPUT" ? this.invocation.inputs.get(number)?.[lane] ?? 0 :
              op === "QUAD" ? this.bits(x, number >> 2 * lane & 3) :
                op === "LOAD" ? this.variables[4 * place(lane) + lane] : uniformWord(this.stage, space, place(lane));
    this.nanOfValue[at] = isNanBits(this.bits(at)) ? this.originOfNan(op, operands, place(this.lane)) : undefined;
  }

  // Idle lanes follow along in a variable that they cannot see later, to keep derivatives good.
  store(number, limit, [offset, value]) {
    const waiting = this.frames.reduce(
      (lanes, open) => open.begin > this.declaredAt[number] ? lanes | open.waiting | open.forElse : lanes, 0);
    for (const lane of this.lanes) {
      const variable = number + Math.min(this.bits(offset, lane), limit);
      if (waiting >> lane & 1) continue;
      this.variables[4 * variable + lane] = this.bits(value, lane);
      if (lane !== this.lane || !this.isHere) continue;
      this.nanOfVariable[variable] = this.nanOfValue[value];
      this.watchForNan(this.code.symbolOf.get(variable), value);
      if (this.code.symbolOf.has(variable)) this.current.stores.push([variable, this.bits(value)]);
    }
  }

  declare([first, count]) {
    this.work += count;
    this.variables.fill(0, 4 * first, 4 * (first + count));
    if (this.isHere) (this.current.declared ??= []).push([first, count]);
  }

  sample(lookup, operands) {
    const texture = this.stage.samplers[lookup.sampler];
    const operand = (n, lane) => operands[n] ? this.bits(operands[n], lane) : null;
    this.lacksTexels ||= lacksTexels(texture);
    this.work += 100;
    for (const lane of this.lanes)
      lookUp(texture, lookup, operand, lane).forEach((bits, c) => this.values[4 * (this.position + 1 + c) + lane] = bits);
    for (let c = 0; c < 4; c++) this.nanOfValue[++this.position] = {wasGiven: true};
  }

  end() {
    const open = this.frames.at(-1);
    const going = this.code.instructions[open.begin][0] !== "LOOP" ? 0 : sum(this.lanes.map(
      (lane) => this.active >> lane & 1 && ++this.iterations[lane] < MOST_ITERATIONS ? 1 << lane : 0));
    if (going) {
      open.waiting |= this.active & ~going;
      this.active = going;
      this.position = open.begin;
    } else {
      this.active |= open.waiting | open.forElse;
      this.frames.pop();
    }
  }

  perform(instruction) {
    const [op, number, limit, , operands] = instruction, open = this.frames.at(-1);
    switch (op) {
      case "NOTHING": break;
      case "STORE": this.store(number, limit, operands); break;
      case "DECLARE": this.declare(this.code.arrays[number]); break;
      case "SAMPLE": this.sample(this.code.lookups[number], operands); break;
      case "END": this.end(); break;
      case "IF": case "BLOCK": case "LOOP": {
        const taken = op === "IF" ? this.activeWhere(operands[0]) : this.active;
        this.frames.push({begin: this.position, waiting: 0, forElse: this.active & ~taken});
        this.active = taken;
        break;
      }
      case "ELSE":
        open.waiting |= this.active;
        [this.active, open.forElse] = [open.forElse, 0];
        break;
      case "LEAVE": {
        const leaving = this.activeWhere(operands[0]);
        this.frames.findLast(({begin}) => begin === number).waiting |= leaving;
        this.active &= ~leaving;
        break;
      }
      case "DISCARD":
        this.isDiscarded = this.activeWhere(operands[0]) >> this.lane & 1;
        if (this.isDiscarded) this.current.action = "discarded";
        break;
      case "EMIT":
        if (this.isHere) this.current.action = number ? "ends the strip" : "emits a vertex";
        break;
      default: this.compute(this.position, instruction);
    }
  }

  // Each variable's bits once statement `last` has run. `visit` sees them after each on the way.
  replay(last, visit = () => {}) {
    const words = new Uint32Array(this.declaredAt.length);
    for (const statement of [this.start, ...this.statements.slice(0, last + 1)]) {
      for (const [first, count] of statement.declared ?? []) words.fill(0, first, first + count);
      for (const [variable, bits] of statement.stores) words[variable] = bits;
      visit(statement, words);
    }
    return words;
  }
}
