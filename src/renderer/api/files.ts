import type { UploadedFile } from '../../contract/call.ts';

/** Opens the system's file dialog. */
export function chooseFile(): Promise<File | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
}

export function toUpload(file: File): Promise<UploadedFile> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' });
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it is a folder, choose a file in it.`));
    reader.readAsDataURL(file);
  });
}
