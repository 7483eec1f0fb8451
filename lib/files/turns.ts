const TURN_INTERVAL_MS = 200;
let latestTurn = 0;

/** Lets signals, timers and workers be heard. Deno looks for them only when it sleeps, for 2 ms. */
export async function takeTurn(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 0));
  latestTurn = performance.now();
}

/** For the middle of long work: takes a turn where none has been taken for a while. */
export async function nextTurn(): Promise<void> {
  if (performance.now() - latestTurn >= TURN_INTERVAL_MS) await takeTurn();
}
