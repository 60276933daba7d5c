// Arithmetic on two doubles at once. The build inlines all of it.

export function splat(x: f64): v128 {
  return f64x2.splat(x);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a × b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** One machine instruction, unlike `f64x2.max`, which must order NaNs and signed zeros. */
export function larger(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function smaller(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

/** `condition` is the result of a comparison. */
export function choose(condition: v128, ifTrue: v128, ifFalse: v128): v128 {
  return v128.bitselect(ifTrue, ifFalse, condition);
}

export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(splat(first), 1, second);
}

export function swapped(a: v128): v128 {
  return f64x2.shuffle(a, a, 1, 0);
}

export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

// Arrays of doubles are passed as addresses, and indexed in doubles.

export function at(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}

export function get(array: usize, index: i32): f64 {
  return load<f64>(at(array, index));
}

export function set(array: usize, index: i32, value: f64): void {
  store<f64>(at(array, index), value);
}

export function getPair(array: usize, index: i32): v128 {
  return v128.load(at(array, index));
}

export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(at(array, index), value);
}

/** One element in both lanes. */
export function getSplat(array: usize, index: i32): v128 {
  return v128.load64_splat(at(array, index));
}
