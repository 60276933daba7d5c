export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

/** The Chebyshev interpolant of (x + 5) × Mills' ratio in t = (x − 5)/(x + 5), highest power first. */
export const MILLS_POLYNOMIAL = Float64Array.of(
  -3.5573872689803867e-10,
  -1.9658975117262993e-9,
  3.314020668482012e-9,
  2.3233082810126316e-8,
  -1.7716963082651302e-8,
  -1.6895078588786814e-7,
  9.714014063729512e-8,
  1.0865133209531299e-6,
  -8.364769829555506e-7,
  -6.940506858753588e-6,
  9.975019887056722e-6,
  4.1812674011026156e-5,
  -0.00012473575030704642,
  -0.00014883252059344195,
  0.0013658591836822514,
  -0.001999962068763271,
  -0.007503282824110726,
  0.05212550242204108,
  -0.17325473408686237,
  0.4136447157321585,
  -0.7859110755465564,
  1.2415470615738775,
  -1.66786659518896,
  1.9280810471531575,
);

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_TWO_PI;
}

/** Mills' ratio N(−x)/φ(x) for x ≥ 0, to full relative precision however far into the tail. */
export function millsRatio(x: number): number {
  const reciprocal = 1 / (x + 5);
  const t = 1 - 10 * reciprocal;
  const square = t * t;
  // Two Horner chains, of the odd and the even powers, run side by side.
  let odd = 0;
  let even = 0;
  for (let i = 0; i < MILLS_POLYNOMIAL.length; i += 2) {
    odd = odd * square + MILLS_POLYNOMIAL[i];
    even = even * square + MILLS_POLYNOMIAL[i + 1];
  }
  return (odd * t + even) * reciprocal;
}

export function normalCdf(x: number): number {
  const tail = normalDensity(x) * millsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}
