import farms from "../fixtures/farms.csv" with { type: "text" };
import hills from "../fixtures/hills.asc" with { type: "text" };
import italy from "../fixtures/italy.csv" with { type: "text" };
import villages from "../fixtures/villages.csv" with { type: "text" };
import world from "../fixtures/world.csv" with { type: "text" };
import type { Form } from "./question/form.ts";
import { openSites } from "./state/inputs.ts";
import { solve } from "./state/solving.ts";
import { ownFiles } from "./state/state.ts";

const GEONAMES = "Towns: GeoNames, CC BY 4.0";

export interface Sample {
  readonly title: string;
  readonly about: string;
  readonly file: File;
  readonly credit: string;
  /** A sample that has these is solved at once. */
  readonly entries?: Form;
}

export const SAMPLES: readonly Sample[] = [
  {
    title: "Villages",
    about: "Twelve sites, solved exactly",
    file: new File([villages], "villages.csv"),
    credit: "Invented villages",
  },
  {
    title: "Hills",
    about: "Farms that need a line of sight",
    file: new File([farms], "farms.csv"),
    credit: "Invented hills and farms",
    entries: {
      fields: { maxHubs: "8", maxRadius: "6", hubHeight: "20" },
      terrain: [new File([hills], "hills.asc")],
    },
  },
  { title: "Italy", about: "Towns of 4,000 people or more", file: new File([italy], "italy.csv"), credit: GEONAMES },
  { title: "World", about: "Cities of 300,000 or more", file: new File([world], "world.csv"), credit: GEONAMES },
];

export async function openSample({ file, credit, entries }: Sample): Promise<void> {
  for (const own of [file, ...entries?.terrain ?? []]) ownFiles.add(own);
  await openSites(file, credit, entries);
  if (entries) await solve();
}
