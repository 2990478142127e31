/** An HP 436A, as a function from a message to its reply. */
export const hp436a = (levelDbm) => (message) => {
  if (!/^9D[+-]T/.test(message)) return undefined;
  const hundredths = Math.round(100 * levelDbm());
  return `PKD${hundredths < 0 ? '-' : ' '}${String(Math.abs(hundredths)).padStart(4, '0')}E-02\r\n`;
};

/** An HP 437B or 438A that was left in watts, and relative to a stored level. */
export function hp437b(levelDbm) {
  let inDbm = false;
  let referenceDbm = -3;
  let frequencyHz = undefined;
  return (message) => {
    inDbm ||= message === 'LG';
    if (message === 'RL0') referenceDbm = 0;
    if (/^FR[\d.]{8}GZ$/.test(message)) frequencyHz = Math.round(parseFloat(message.slice(2)) * 1e9);
    if (message !== 'TR2') return undefined;
    const dbm = levelDbm(frequencyHz) - referenceDbm;
    return `${(inDbm ? dbm : 10 ** (dbm / 10 - 3)).toExponential(4).replace(/e([+-])/, 'E$10')}\r\n`;
  };
}
