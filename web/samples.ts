import italy from "../fixtures/italy.csv" with { type: "text" };
import villages from "../fixtures/villages.csv" with { type: "text" };
import world from "../fixtures/world.csv" with { type: "text" };
import { openSites } from "./state/inputs.ts";
import { ownFiles } from "./state/state.ts";

const GEONAMES = "Towns: GeoNames, CC BY 4.0";

export interface Sample {
  readonly title: string;
  readonly about: string;
  readonly file: File;
  readonly credit: string;
}

export const SAMPLES: readonly Sample[] = [
  {
    title: "Villages",
    about: "Twelve sites, solved exactly",
    file: new File([villages], "villages.csv"),
    credit: "Invented villages",
  },
  { title: "Italy", about: "Towns of 4,000 people or more", file: new File([italy], "italy.csv"), credit: GEONAMES },
  { title: "World", about: "Cities of 300,000 or more", file: new File([world], "world.csv"), credit: GEONAMES },
];

export function openSample({ file, credit }: Sample): Promise<void> {
  ownFiles.add(file);
  return openSites(file, credit);
}
