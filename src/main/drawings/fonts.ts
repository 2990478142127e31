// Arimo has Helvetica's widths, which the layout assumes, and covers the Latin, Greek and Cyrillic alphabets.
import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import bold from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline';

const bytesOf = (dataUrl: string): Uint8Array =>
  new Uint8Array(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));

export function addFonts(pdf: PDFKit.PDFDocument): void {
  pdf.registerFont('bold', bytesOf(bold)).registerFont('regular', bytesOf(regular)).font('regular');
}

/** The font has Hebrew, but pdfkit would set its words from left to right. */
const RIGHT_TO_LEFT = /\p{Script=Hebrew}/u;

function canPrint(pdf: PDFKit.PDFDocument, character: string): boolean {
  const { font } = (pdf as unknown as { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } })._font;
  return font.hasGlyphForCodePoint(character.codePointAt(0)!) && !RIGHT_TO_LEFT.test(character);
}

/** The text with a question mark for each character that cannot be printed. */
export const inFont = (pdf: PDFKit.PDFDocument, text: string): string =>
  text.normalize().replace(/[^ -~]/gu, (character) => (canPrint(pdf, character) ? character : '?'));
