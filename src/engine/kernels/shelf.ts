import { permanentRoom } from './kernels.ts';

/** Kernel memory for arrays that outlive a `withScratch`, and are all given up at once. */
export class Shelf {
  readonly #room: Float64Array;
  #used = 0;

  /** `capacity` is in numbers. */
  constructor(capacity: number) {
    this.#room = permanentRoom(capacity);
  }

  get used(): number {
    return this.#used;
  }

  /** A copy of `values`. Once the shelf is full it is an ordinary array, which `inKernelMemory` must bring in. */
  keep(values: Float64Array): Float64Array {
    const start = this.#used;
    const end = start + values.length + (values.length % 2);
    if (end > this.#room.length) return values.slice();
    this.#used = end;
    this.#room.set(values, start);
    return this.#room.subarray(start, start + values.length);
  }

  /** Nothing that was kept may be used again. */
  clear(): void {
    this.#used = 0;
  }
}
