import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Looks at the package's files, because importing it under Node would start a download. */
function installedBinary(): string | undefined {
  try {
    const manifest = import.meta.resolve('electron/package.json');
    const name = readFileSync(new URL('path.txt', manifest), 'utf8');
    const binary = fileURLToPath(new URL(`dist/${name}`, manifest));
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

export function findElectron(): { binary: string } | { obstacle: string } {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { obstacle: 'There is no display' };
  const binary = installedBinary();
  return binary ? { binary } : { obstacle: "Electron's binary is not installed" };
}
