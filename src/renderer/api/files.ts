import type { UploadedFile } from '../../contract/call.ts';
import { MOST_FILE_BYTES } from '../../contract/protocol.ts';

/** Opens the system's file dialog. */
export function chooseFiles(multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function toUpload(file: File): Promise<UploadedFile> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    if (file.size > MOST_FILE_BYTES)
      throw new Error(
        `${file.name} is over the limit of ${MOST_FILE_BYTES / 1e6} MB. Split it, or for a workspace use the command line.`,
      );
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' });
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it is a folder, choose a file in it.`));
    reader.readAsDataURL(file);
  });
}

/** Hands a file to the user, as a download. */
export function saveFile({ name, base64 }: UploadedFile): void {
  const text = atob(base64);
  // Uint8Array.from would hold up the window for seconds on a large workspace.
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The files of a drop, with each folder replaced by the files in it. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  async function within(entry: FileSystemEntry): Promise<File[]> {
    if (entry.name.startsWith('.')) return [];
    if (entry.isFile)
      return [
        await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      ];
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const files: File[] = [];
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
        reader.readEntries(resolve, reject),
      );
      if (batch.length === 0) return files;
      files.push(...(await Promise.all(batch.map(within))).flat());
    }
  }
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? within(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
