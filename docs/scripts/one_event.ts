// Solves one event from lists of angles and first motions. It needs no permission.
//   deno run one_event.ts

import { auxiliaryPlane, solveEvent } from "@hashfm/hashfm";

const { solutions, rejection } = solveEvent({
  // Clockwise from north.
  azimuth: [10, 35, 60, 80, 100, 125, 150, 170, 190, 215, 240, 260, 280, 305, 330, 350],
  // From straight up. For angles from down, as ObsPy and QuakeML give them, use 180 - angle.
  takeoff: [80, 45, 95, 65, 85, 40, 100, 60, 70, 35, 90, 55, 75, 50, 95, 65],
  polarity: [1, 1, 1, 1, -1, -1, -1, -1, 1, 1, 1, 1, -1, -1, -1, -1],
});

if (rejection) console.log(`No solution: ${rejection.message}`);
for (const solution of solutions) {
  const planes = [solution, auxiliaryPlane(solution)]
    .map(({ strike, dip, rake }) => [strike, dip, rake].map(Math.round).join("/"));
  console.log(`${planes.join(" and ")}, grade ${solution.grade}`);
}
