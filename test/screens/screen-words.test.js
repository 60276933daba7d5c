import { globSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { OptionNeededError } from '../../src/formats/option-needed.ts';
import { toFailure } from '../../src/main/failure.ts';
import { describeFailure, inScreenWords, parseReply } from '../../src/renderer/api/screen-words.ts';
import { ROOT } from '../support/smiledesk.js';

it('has words for every flag that a message behind the screens can name', () => {
  const sources = globSync(`${ROOT}/src/{engine,formats,main}/**/*.ts`).filter(
    (path) => !/hosts|pool|option-needed/.test(path.slice(ROOT.length)),
  );
  const lines = sources
    .flatMap((path) => readFileSync(path, 'utf8').split('\n'))
    .filter((line) => / --[a-z]/.test(line) && !/^\s*(\/\/|\/?\*)/.test(line));
  expect(lines.length).toBeGreaterThan(5);
  expect(lines.map(inScreenWords).filter((line) => / --[a-z]/.test(line))).toEqual([]);
});

it.each([
  ['Give --spot 5510.25 to remove it.', 'Give the import option “Spot: 5510.25” to remove it.'],
  ['If so, give --strike-unit percent.', 'If so, give the import option “Strikes are: percent”.'],
  ['Give --underlying TICKER.', 'Give the import option “Underlying”.'],
  ['Row 2 has "a --b".', 'Row 2 has "a --b".'],
])('rewords %s', (text, expected) => expect(inScreenWords(text)).toBe(expected));

it('leaves off a remedy that the screen asks for, and leaves names alone', () => {
  expect(describeFailure(toFailure(new OptionNeededError('dateOrder', 'In doubt.')))).toBe('In doubt.');
  expect(parseReply(JSON.stringify({ id: 'my --spot', fit: { warnings: ['Give --spot.'] } }))).toEqual({
    id: 'my --spot',
    fit: { warnings: ['Give the import option “Spot”.'] },
  });
});
