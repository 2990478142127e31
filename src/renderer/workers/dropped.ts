import { decodeFiles, isLitter } from '../../shared/formats/files.ts';
import { MAX_FILES } from '../../shared/formats/reading/decode.ts';

/** As it can be sent to a worker. */
export interface DroppedFile {
  file: File;
  inFolder: boolean;
}

export const decodeDropped = (dropped: readonly DroppedFile[]): ReturnType<typeof decodeFiles> =>
  decodeFiles(
    dropped.map(({ file, inFolder }) => ({
      name: file.name,
      byteCount: file.size,
      inFolder,
      read: async (byteCount) => new Uint8Array(await file.slice(0, byteCount).arrayBuffer()),
    })),
  );

const folderFiles = (files: File[]): DroppedFile[] =>
  files
    .filter(({ name }) => !isLitter(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((file) => ({ file, inFolder: true }));

/** From a file input. As on the command line, a folder's own folders are passed over. */
export function chosenFiles(list: FileList): DroppedFile[] {
  const files = [...list];
  if (!files[0]?.webkitRelativePath) return files.map((file) => ({ file, inFolder: false }));
  return folderFiles(files.filter(({ webkitRelativePath }) => webkitRelativePath.split('/').length === 2));
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<DroppedFile[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  // A reader gives a hundred entries at a time. Past the limit there is no use in reading on.
  while (files.length <= 2 * MAX_FILES) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) break;
    for (const entry of entries.filter((candidate): candidate is FileSystemFileEntry => candidate.isFile))
      files.push(await new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
  }
  return folderFiles(files);
}

/** Must be called during the drop: the browser empties the list afterward. */
export async function droppedFiles({ items }: DataTransfer): Promise<DroppedFile[]> {
  const pending = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return file ? [{ file, inFolder: false }] : [];
  });
  return (await Promise.all(pending)).flat();
}
