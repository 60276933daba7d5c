const TWO_TO_32 = 2 ** 32;

/** MurmurHash3's finaliser, so that neighbouring seeds give unrelated states. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Blackman and Vigna's xoshiro128++. One seed gives the same numbers on every machine. */
export class Random {
  readonly #state: Int32Array;

  /** `seed` is a whole number. */
  constructor(seed: number) {
    this.#state = Int32Array.from([1, 2, 3, 4], (i) => scramble(scramble(seed) + Math.imul(i, 0x9e3779b9)));
  }

  /** 32 random bits. */
  word(): number {
    const state = this.#state;
    const result = rotate(state[0] + state[3], 7) + state[0];
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 0;
  }

  /** Strictly between `low` and `high`. */
  uniform(low = 0, high = 1): number {
    return low + ((high - low) * (this.word() + 0.5)) / TWO_TO_32;
  }

  /** A standard normal, by Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.uniform(0, choices.length))];
  }
}
