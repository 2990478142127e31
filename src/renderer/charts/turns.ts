const waiting = new Map<object, () => void>();
let isTaking = false;

function takeTurn(): void {
  const [next] = waiting;
  isTaking = next !== undefined;
  if (!next) return;
  requestAnimationFrame(takeTurn);
  waiting.delete(next[0]);
  next[1]();
}

/** Does one job a frame, so that a screen full of charts is not one long frame. An owner's newer job takes its place in line. */
export function inTurn(owner: object, job: () => void): void {
  waiting.set(owner, job);
  if (!isTaking) requestAnimationFrame(takeTurn);
  isTaking = true;
}
