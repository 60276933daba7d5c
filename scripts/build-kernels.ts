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

let compiled: Uint8Array | undefined;
const { error, stderr } = await asc.main(
  [
    ...['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', '-O3', '--noAssert'],
    ...['--runtime', 'stub', '--enable', 'simd', '--use', 'abort=', '--memoryBase', '1024'],
    ...['--initialMemory', MEMORY_PAGES, '--maximumMemory', MEMORY_PAGES],
  ],
  { writeFile: (_name, contents) => void (compiled = contents as Uint8Array) },
);
if (error || !compiled) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);

const module = binaryen.readBinary(compiled);
module.setFeatures(
  binaryen.Features.SIMD128 |
    binaryen.Features.NontrappingFPToInt |
    binaryen.Features.MutableGlobals |
    binaryen.Features.SignExt,
);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
// Nothing lives below this base, so small constant offsets can go into the loads and stores themselves.
binaryen.setLowMemoryUnused(true);
binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
module.optimize();
const text = Buffer.from(module.emitBinary()).toString('base64');
writeFileSync(join(folder, 'binary.generated.ts'), `export const KERNEL_BINARY: string = '${text}';\n`);
