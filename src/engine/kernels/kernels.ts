import { MILLS_POLYNOMIAL } from '../math/normal.ts';
import { KERNEL_BINARY } from './binary.generated.ts';

/** The `byteOffset` of an array from `scratch` or `permanent`. */
type Address = number;

/** The functions in `assembly/`, which documents them. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly freeMemory: { readonly value: Address };
  readonly millsPolynomial: { readonly value: Address };
  tabulateNormal(): void;
  blackPrices(
    count: number,
    sign: number,
    growth: number,
    discount: number,
    rootTime: number,
    spots: Address,
    strikes: Address,
    vols: Address,
    prices: Address,
  ): void;
  logBoundaryAtExpiry(rate: number, dividendYield: number): number;
  solveBoundary(
    nodes: number,
    roots: Address,
    points: number,
    rule: Address,
    rate: number,
    dividendYield: number,
    vol: number,
    expiry: number,
    tolerance: number,
    depths: Address,
  ): 0 | 1;
  exercisePremiums(
    nodes: number,
    depths: Address,
    points: number,
    rule: Address,
    rate: number,
    dividendYield: number,
    vol: number,
    expiry: number,
    count: number,
    logMoneyness: Address,
    premiums: Address,
  ): void;
  addPremiums(
    count: number,
    assets: Address,
    cash: Address,
    vols: Address,
    rootTime: number,
    table: Address,
    rows: number,
    columns: number,
    firstRow: number,
    rowStep: number,
    prices: Address,
  ): void;
  interpolateRow(count: number, firsts: Address, weights: Address, values: Address, results: Address): void;
  blendRows(
    nodes: number,
    width: number,
    firsts: Address,
    weights: Address,
    values: Address,
    results: Address,
  ): void;
  shiftRows(
    nodes: number,
    levels: Address,
    keep: number,
    take: number,
    width: number,
    count: number,
    columns: Address,
    scales: Address,
    newWidth: number,
    newCount: number,
    newColumns: Address,
    work: Address,
    values: Address,
  ): void;
  addLocalVariances(
    count: number,
    years: number,
    middle: number,
    drag: number,
    paid: number,
    decay: number,
    leastDamping: number,
    levels: Address,
    earlyK: Address,
    earlyW: Address,
    lateK: Address,
    lateW: Address,
    jumps: Address,
    owed: Address,
    totals: Address,
  ): void;
  solveBanded(size: number, band: number, matrix: Address, vector: Address, work: Address): 0 | 1;
  couple(
    nodes: number,
    stencil: Address,
    variances: Address,
    firstScale: number,
    secondScale: number,
    drift: number,
    couplings: Address,
  ): void;
  stepExplicitly(
    nodes: number,
    width: number,
    couplings: Address,
    share: number,
    discount: number,
    lowGain: number,
    highGain: number,
    values: Address,
  ): void;
  factorise(nodes: number, couplings: Address, share: number, direction: number, factors: Address): void;
  stepImplicitly(
    nodes: number,
    width: number,
    factors: Address,
    direction: number,
    floors: Address,
    values: Address,
  ): void;
  stepBands(
    nodes: number,
    width: number,
    factors: Address,
    direction: number,
    share: number,
    discount: number,
    lowGain: number,
    highGain: number,
    walls: Address,
    work: Address,
    values: Address,
  ): void;
  relaxProjected(
    nodes: number,
    width: number,
    couplings: Address,
    share: number,
    relaxation: number,
    tolerance: number,
    mostSweeps: number,
    rows: Address,
    floors: Address,
    values: Address,
  ): 0 | 1;
  drawUniforms(state: Address, count: number, uniforms: Address): void;
  drawNormals(state: Address, count: number, normals: Address): void;
  lookUpVariances(
    pairs: number,
    logSpots: Address,
    table: Address,
    nodes: number,
    start: number,
    spacing: number,
    variances: Address,
  ): void;
  stepPaths(
    pairs: number,
    years: number,
    logGrowth: number,
    variances: Address,
    normals: Address,
    from: Address,
    to: Address,
  ): void;
  bridgeExtremes(
    pairs: number,
    side: number,
    years: number,
    variances: Address,
    uniforms: Address,
    from: Address,
    to: Address,
    extremes: Address,
  ): void;
  exponentiate(pairs: number, logs: Address, results: Address): void;
  meanRates(
    from: number,
    until: number,
    beforeStart: Address,
    afterStart: Address,
    startShare: number,
    beforeEnd: Address,
    afterEnd: Address,
    endShare: number,
    perYear: number,
    means: Address,
  ): void;
  takeLogarithms(pairs: number, row: Address): void;
  evaluateSpline(
    pairs: number,
    scale: number,
    start: number,
    step: number,
    lastPosition: number,
    coefficients: Address,
    row: Address,
  ): void;
}

const text = atob(KERNEL_BINARY);
const binary = new Uint8Array(text.length);
for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);

export const kernels = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Kernels;

// The memory never grows, so views of it stay valid. Pages that are never touched cost nothing.
const { buffer } = kernels.memory;
new Float64Array(buffer, kernels.millsPolynomial.value).set(MILLS_POLYNOMIAL);
kernels.tabulateNormal();

let scratchTop = 16 * Math.ceil(kernels.freeMemory.value / 16);
let permanentBottom = buffer.byteLength;

/** Whole pairs, since kernels read and write two numbers at a time. */
function reserve(length: number): number {
  const bytes = 16 * Math.ceil(length / 2);
  if (scratchTop + bytes > permanentBottom)
    throw new RangeError('The calculation needs more memory than the kernels have.');
  return bytes;
}

/** As `scratch`, for a caller that writes before it reads. */
export function uncleared(length: number): Float64Array {
  const bytes = reserve(length);
  scratchTop += bytes;
  return new Float64Array(buffer, scratchTop - bytes, length);
}

/** A zeroed array that kernels can reach. It lasts until the enclosing `withScratch` returns. */
export function scratch(length: number): Float64Array {
  return uncleared(length).fill(0);
}

export function scratchIntegers(length: number): Int32Array {
  return new Int32Array(buffer, scratch(Math.ceil(length / 2)).byteOffset, length);
}

export function scratchCopy(values: ArrayLike<number>): Float64Array {
  const copy = uncleared(values.length);
  copy.set(values);
  return copy;
}

/** `values` themselves if kernels can reach them, and otherwise a scratch copy. */
export function inKernelMemory(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array && values.buffer === buffer ? values : scratchCopy(values);
}

export function withScratch<T>(work: () => T): T {
  const top = scratchTop;
  try {
    return work();
  } finally {
    scratchTop = top;
  }
}

/** Room that kernels can reach for as long as the process lives. */
export function permanentRoom(length: number): Float64Array {
  permanentBottom -= reserve(length);
  return new Float64Array(buffer, permanentBottom, length);
}

export function permanent(values: ArrayLike<number>): Float64Array {
  const copy = permanentRoom(values.length);
  copy.set(values);
  return copy;
}
