import { getPair, getSplat, mul, mulAdd, setPair, splat, sub } from './lanes';
import { log } from './special-functions';

/** sin(πx/2)/x for |x| ≤ 1, in powers of x², highest first. */
const QUARTER_SINE = memory.data<f64>([
  -6.688035109811468e-10, 5.692172921967927e-8, -3.598843235212085e-6, 1.6044118478735983e-4,
  -4.681754135318688e-3, 7.969262624616705e-2, -0.6459640975062463, 1.5707963267948966,
]);

function rotate(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** Two words as numbers strictly between 0 and 1. */
function unitPair(words: v128): v128 {
  return mulAdd(f64x2.convert_low_i32x4_u(words), splat(1 / 4294967296.0), splat(0.5 / 4294967296.0));
}

/**
 * Fills `uniforms` from four xoshiro128++ generators in turn. `state` is sixteen words: the first of each
 * generator, then the second of each, and so on. `count` is a multiple of four.
 */
export function drawUniforms(state: usize, count: i32, uniforms: usize): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let d = v128.load(state, 48);
  for (let i = 0; i < count; i += 4) {
    const words = i32x4.add(rotate(i32x4.add(a, d), 7), a);
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = rotate(d, 11);
    setPair(uniforms, i, unitPair(words));
    setPair(uniforms, i + 2, unitPair(i64x2.shuffle(words, words, 1, 0)));
  }
  v128.store(state, a);
  v128.store(state, b, 16);
  v128.store(state, c, 32);
  v128.store(state, d, 48);
}

function quarterSine(x: v128): v128 {
  const square = mul(x, x);
  let series = getSplat(QUARTER_SINE, 0);
  for (let i = 1; i < 8; i++) series = mulAdd(series, square, getSplat(QUARTER_SINE, i));
  return mul(series, x);
}

/**
 * Box and Muller's transform. Of each four uniforms, the first two give radii and the last two give angles
 * 2π(u − ½); the two sines come first, then the two cosines.
 */
export function drawNormals(state: usize, count: i32, normals: usize): void {
  drawUniforms(state, count, normals);
  for (let i = 0; i < count; i += 4) {
    const radius = f64x2.sqrt(f64x2.abs(mul(log(getPair(normals, i)), splat(2))));
    const halfTurns = mulAdd(getPair(normals, i + 2), splat(2), splat(-1));
    const sine = quarterSine(halfTurns);
    const cosine = quarterSine(sub(splat(1), f64x2.abs(halfTurns)));
    setPair(normals, i, mul(mul(radius, splat(2)), mul(sine, cosine)));
    setPair(normals, i + 2, mul(radius, sub(mul(cosine, cosine), mul(sine, sine))));
  }
}
