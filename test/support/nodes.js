import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const NAME = process.platform === 'win32' ? 'node.exe' : 'node';
const systemFolders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));

function describeNode(path) {
  return { path, major: Number(execFileSync(path, ['-p', 'parseInt(process.versions.node)'])) };
}

const system = systemFolders.map((folder) => join(folder, NAME)).find(existsSync);
const found = [system ?? process.execPath, process.execPath].map(describeNode);

/** The system's Node, and the packaged one that runs the tests if that is another version. */
export const NODES = found[0].major === found[1].major ? [found[0]] : found;

/** A PATH on which `node` is the one given. */
export function pathWith(node) {
  return [dirname(node), ...systemFolders].join(delimiter);
}
