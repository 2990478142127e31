export const BYTE_ORDER_MARK = '\uFEFF';

/** Excel reads a CSV file in the computer's old code page unless it starts with the mark. ASCII needs none. */
export const needsByteOrderMark = (fileName: string, text: string): boolean =>
  /\.csv$/i.test(fileName) && /\P{ASCII}/u.test(text) && !text.startsWith(BYTE_ORDER_MARK);
