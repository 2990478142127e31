// What pdfkit ships beyond its published types.
declare module '*/pdfkit.standalone.js' {
  export { default } from 'pdfkit';
}

declare module 'pdfkit/output' {
  export function toBytes(document: PDFKit.PDFDocument): Promise<Uint8Array<ArrayBuffer>>;
}
