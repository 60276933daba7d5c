// Compiles the AssemblyScript kernels into a module of base64 text, so that the engine loads them
// the same way in every host, and without a file system.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const folder = join(import.meta.dirname, '..', 'src', 'engine', 'kernels');
const MEMORY_PAGES = String(8192);
/** Large enough to take in `exp` and `millsRatio`: a call spills every SIMD register. */
const INLINED_SIZE = 600;
/** The kernels' own data starts here. The memory below is left for their constants. */
const MEMORY_BASE = 1024;
const FEATURES =
  binaryen.Features.SIMD128 |
  binaryen.Features.NontrappingFPToInt |
  binaryen.Features.MutableGlobals |
  binaryen.Features.SignExt;

/** V8 builds a SIMD constant afresh at each use, in three or four instructions. A load takes one. */
function withLoadedConstants(text: string): string {
  const addresses = new Map<string, number>();
  const loading = text.replace(/\(v128\.const i32x4 (0x\w+ 0x\w+) \1\)/g, (constant, words: string) => {
    if (!/[1-9a-f]/.test(words)) return constant;
    if (!addresses.has(words)) addresses.set(words, 8 * addresses.size);
    return `(v128.load64_splat (i32.const ${addresses.get(words)}))`;
  });
  const words = Uint32Array.from([...addresses.keys()].join(' ').split(' '), Number);
  if (words.byteLength > MEMORY_BASE)
    throw new Error('The kernels have too many constants. Raise MEMORY_BASE.');
  const bytes = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&');
  return loading.replace(/\)\s*$/, () => `(data $constants (i32.const 0) "${bytes}"))`);
}

let compiled: Uint8Array | undefined;
const { error, stderr } = await asc.main(
  [
    ...['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', '-O3', '--noAssert'],
    ...['--runtime', 'stub', '--enable', 'simd', '--use', 'abort=', '--memoryBase', String(MEMORY_BASE)],
    ...['--initialMemory', MEMORY_PAGES, '--maximumMemory', MEMORY_PAGES],
  ],
  { writeFile: (_name, contents) => void (compiled = contents as Uint8Array) },
);
if (error || !compiled) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);

const module = binaryen.readBinary(compiled);
module.setFeatures(FEATURES);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
// No array lives below the base, so small constant offsets can go into the loads and stores themselves.
binaryen.setLowMemoryUnused(true);
binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
module.optimize();
const finished = binaryen.parseText(withLoadedConstants(module.emitText()));
finished.setFeatures(FEATURES);
const text = Buffer.from(finished.emitBinary()).toString('base64');
writeFileSync(join(folder, 'binary.generated.ts'), `export const KERNEL_BINARY: string = '${text}';\n`);
