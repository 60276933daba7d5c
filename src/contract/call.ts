import { z } from 'zod';

/** One thing that the page may ask of main. `output` carries a type and never a value. */
export interface Call<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Schema;
  readonly output?: Output;
}

export function takes<Schema extends z.ZodType>(input: Schema) {
  return { returns: <Output>(): Call<Schema, Output> => ({ input }) };
}

/** The page must send a `T`, but the handler is given `unknown`, so it cannot forget to parse it. */
export function unparsed<T>(): z.ZodType<unknown, T> {
  return z.unknown() as z.ZodType<unknown, T>;
}

export const documentId = z.int().positive();
export const documentName = z.string().trim().min(1).max(200);
export const dynamicsName = z.string().max(100);

/** The page sends a file's content and never its path, so it cannot make main read the disk. */
export const uploadedFile = z.strictObject({ name: documentName, base64: z.string() });
export type UploadedFile = z.infer<typeof uploadedFile>;

/** The column of each meaning: a heading, a position counted from 0, or `null` for none. */
export const columnMapping = z.record(z.string(), z.union([z.string(), z.int().min(0), z.null()]));
export type ColumnMapping = z.infer<typeof columnMapping>;

/** What settles a table whose columns, dates or numbers are in doubt. */
export const tableOptions = z.strictObject({
  columns: columnMapping.optional(),
  dateOrder: z.enum(['mdy', 'dmy']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  firstRow: z.enum(['headings', 'data']).optional(),
});
