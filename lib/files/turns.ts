const TURN_INTERVAL_MS = 200;
let latestTurn = 0;

/**
 * Lets signals, timers and workers be heard in the middle of long work. Deno looks for them only
 * when it sleeps, which takes 2 ms, so most calls pass straight through.
 */
export async function nextTurn(): Promise<void> {
  if (performance.now() - latestTurn < TURN_INTERVAL_MS) return;
  await new Promise((resolve) => setTimeout(resolve, 0));
  latestTurn = performance.now();
}
