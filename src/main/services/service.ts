import type { z } from 'zod';
import type { Call, UploadedFile } from '../../contract/call.ts';
import type { Control } from '../../contract/protocol.ts';
import type { SourceFile } from '../../formats/source-file.ts';

/** One function for each call of a table, given input that has passed the call's schema. */
export type Handlers<Calls extends Record<string, Call>> = {
  readonly [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
    control: Control,
  ) => Required<Calls[Name]>['output'] | Promise<Required<Calls[Name]>['output']>;
};

export function toSourceFile({ name, base64 }: UploadedFile): SourceFile {
  return { name, bytes: Buffer.from(base64, 'base64') };
}

/** `positions.csv.gz` is kept as `positions`. */
export function nameFromFile({ name }: UploadedFile): string {
  return name.replace(/(?<=.)(\.[a-z]{2,4})+$/i, '');
}
