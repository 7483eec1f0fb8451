/** Colours for text and background. */
export type Theme = "light" | "dark";

export const THEMES: Record<Theme, { ink: string; paper: string }> = {
  light: { ink: "#1b1e23", paper: "#ffffff" },
  dark: { ink: "#e4e7eb", paper: "#16191d" },
};

/** A sphere keeps its colours in the dark, since readers take the darker quadrants for up. */
export const SPHERE = { face: "#ffffff", shade: "#c5d3e2", ink: "#1b1e23", cloud: "#3d5a80" };

/** From Okabe and Ito's palette for colour-blind readers. All show on white and on black. */
export const BLUE = "#0072b2";
export const SKY = "#56b4e9";
export const GREEN = "#009e73";
export const ORANGE = "#e69f00";
export const VERMILION = "#d55e00";
export const PURPLE = "#cc79a7";
export const GREY = "#868c95";

const GRADE_COLORS = new Map([["A", BLUE], ["B", SKY], ["C", ORANGE], ["D", VERMILION]]);

export function gradeColor(grade: string | undefined): string {
  return GRADE_COLORS.get(grade ?? "") ?? GREY;
}
