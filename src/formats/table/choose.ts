import { InputError } from '../../engine/input-error.ts';
import { OptionNeededError } from '../option-needed.ts';
import { listed } from '../wording.ts';

const PLURALS = { date: 'days', underlying: 'underlyings' } as const;

/** The one of a file's days or underlyings that the user wants, or its only one. */
export function chooseOne(
  source: string,
  option: keyof typeof PLURALS,
  held: Iterable<string>,
  wanted: string | undefined,
): string {
  const choices = [...held].sort();
  if (wanted === undefined ? choices.length === 1 : choices.includes(wanted)) return wanted ?? choices[0];
  const span =
    option === 'date' && choices.length > 3 ? `${choices[0]} to ${choices.at(-1)}` : listed(choices);
  if (choices.length === 1)
    throw new InputError(`${source}: is for ${span}, not ${wanted}. Leave out --${option}.`);
  const lack = wanted === undefined ? '' : `, but not ${wanted}`;
  throw new OptionNeededError(
    option,
    `${source}: holds ${choices.length} ${PLURALS[option]} (${span})${lack}.`,
    choices,
  );
}
