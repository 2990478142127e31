/** A site at which it is now about nine in the morning. */
export function siteInSunlight() {
  const utcHours = (Date.now() / 3_600_000) % 24;
  return { latitudeDeg: 0, longitudeDeg: Math.round(((15 * (9 - utcHours) + 540) % 360) - 180) };
}
