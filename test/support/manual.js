import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './smiledesk.js';

export const MANUAL = readdirSync(join(ROOT, 'docs')).flatMap((name) =>
  name.endsWith('.md') ? `docs/${name}` : [],
);
export const PAGES = ['README.md', ...MANUAL];

export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
export const proseOf = (page) => textOf(page).replace(/^```.*?^```/gms, '');
export const found = (text, pattern) => [...text.matchAll(pattern)].map(([, first]) => first);
export const blocksOf = (page, language) =>
  found(textOf(page), new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, 'gms'));
