import { checkFileSize, decodeText } from '../../shared/formats/reading/decode.ts';

export async function textOf(file: File): Promise<string> {
  checkFileSize(file.size);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
