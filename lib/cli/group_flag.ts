import type { Flags } from "./command.ts";

export const GROUP_FLAG: Flags = {
  by: {
    value: "WHAT",
    help: "split the events into groups by depth, magnitude, time, grade, type, or a column " +
      "of your table; set the limits between groups as in depth:5/10 or time:2019-07-06",
  },
};
