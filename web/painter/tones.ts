/** The colours that the painter needs, which cannot read a style sheet. The sea is the map's background. */

/** How much white a hub's colour takes on a dark map. */
const LIGHTENING = 0.3;

export interface Tones {
  readonly isDark: boolean;
  readonly land: string;
  readonly border: string;
  /** Of a backdrop. */
  readonly line: string;
  readonly area: string;
  readonly closed: string;
  /** Of a site before there is a plan, and of one that the plan leaves out. */
  readonly site: string;
  readonly unserved: string;
}

export const LIGHT: Tones = {
  isDark: false,
  land: "#fcfbf8",
  border: "#c0c8d0",
  line: "#a3afbc",
  area: "#8f948826",
  closed: "#c53030",
  site: "#54677f",
  unserved: "#11181f",
};

export const DARK: Tones = {
  isDark: true,
  land: "#1b232d",
  border: "#3a4656",
  line: "#526175",
  area: "#a3a89c1f",
  closed: "#fc8181",
  site: "#93a7bf",
  unserved: "#ffffff",
};

const known = new Map<string, string>();

/** A hub's colour, "#rrggbb", for a dark map. */
export function lightened(colour: string): string {
  const lighter = known.get(colour) ?? colour.replace(/\w\w/g, (pair) => {
    const channel = parseInt(pair, 16);
    return Math.round(channel + LIGHTENING * (255 - channel)).toString(16);
  });
  known.set(colour, lighter);
  return lighter;
}
