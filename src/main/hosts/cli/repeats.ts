import type { Command } from 'commander';
import { InputError } from '../../../engine/input-error.ts';

type Parser<Value> = (text: string, earlier?: Value) => Value;

const gatherers = new WeakSet<object>();

/** Marks a parser as one that adds to its earlier value, so that its option may be repeated. */
export function gathering<Value>(parser: Parser<Value>): Parser<Value> {
  gatherers.add(parser);
  return parser;
}

/** Commander keeps only the last value of any other option, which would lose a book or a file of limits. */
export function refuseRepeats(command: Command): void {
  for (const option of command.options) {
    if (!option.required || (option.parseArg && gatherers.has(option.parseArg))) continue;
    let first: string | undefined;
    command.on(`option:${option.name()}`, (text: string) => {
      if ((first ??= text) !== text)
        throw new InputError(
          `${option.long} is given twice, as "${first}" and "${text}". It takes one value.`,
        );
    });
  }
  command.commands.forEach(refuseRepeats);
}
