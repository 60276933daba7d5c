/** A file's name and contents. Readers never touch the disk, so pasted text serves as well. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}
