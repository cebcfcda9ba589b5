/** Candidates and the lists' own flags, through the real command. */

import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import { assert } from "../assert.ts";
import { sheetsOf } from "../formats/workbook/books.ts";
import { commandTest } from "./command.ts";

const ON_ROOFS = "sites.csv --candidates roofs.csv";
const OWN = "--price-column price --range-column range --capacity-column capacity";

commandTest(
  "every output names each hub's candidate, and the plan can be judged, frozen and extended",
  async (folder) => {
    folder.write("roofs.csv", ROOFS.replace("Tarn dam", "=Tarn <dam>"));
    const question = `${OWN} --goal most-demand --budget 30000`;
    const outputs = ["json", "txt", "csv", "svg", "xlsx", "geojson"].map((extension) => `-o plan.${extension}`).join(
      " ",
    );
    const { code, err } = await folder.run(`${ON_ROOFS} ${question} ${outputs} --prove 2 --certificate proof.json`);
    assert.equal(code, 0);
    assert.match(err, /demand 455 served; no layout serves more than 455 .* optimal\n$/);
    const { hubs, optimal } = JSON.parse(folder.read("plan.json"));
    assert.deepEqual([optimal, hubs[0].candidateRow, hubs[0].name, hubs[0].latitude], [
      true,
      2,
      "Alder school",
      46.515,
    ]);
    assert.match(folder.read("plan.csv"), /hub_name,hub_candidate_row,reason\n[^]*,'=Tarn <dam>,8,\n/);
    assert.match(folder.read("plan.svg"), /class="candidates"[^]*=Tarn &(lt|#60);dam/);
    assert.match(folder.read("plan.geojson"), /"candidateRow":8,"name":"=Tarn <dam>"/);
    assert.ok(sheetsOf(Deno.readFileSync(`${folder.root}/plan.xlsx`))[1][2].includes("=Tarn <dam>"));
    for (const layout of ["plan.json", "plan.txt"]) {
      const judged = await folder.run(`judge ${ON_ROOFS} ${layout} ${question} --certificate proof.json`);
      assert.match(judged.out, /^Feasible[^]*"Alder school" \(row 2\)/);
    }
    assert.equal((await folder.run(`judge ${ON_ROOFS} plan.json ${question.replace("30000", "29999")}`)).code, 1);

    const more = await folder.run(
      `${ON_ROOFS} ${OWN} --goal most-demand --budget 7000 --existing plan.json --threads 2 --format json`,
    );
    assert.match(more.err, /An existing hub stands on "Alder school"/);
    assert.deepEqual([JSON.parse(more.out).servedDemand, JSON.parse(more.out).hubs[2].name], [520, "Kiln chimney"]);
    const again = await folder.run(
      "sites.csv --candidates plan.xlsx --goal most-demand --hubs 1 --max-radius 1 --format json",
    );
    assert.match(again.err, /Each keeps its own price, range and capacity/);
    assert.equal(JSON.parse(again.out).servedDemand, 345);
  },
);

commandTest("a site that no candidate reaches is named, with its distance and a way out that works", async (folder) => {
  folder.write("roofs.csv", ROOFS);
  const { code, out, err } = await folder.run(`${ON_ROOFS} --max-radius 10`);
  assert.deepEqual([code, out], [1, ""]);
  assert.match(
    err,
    /perhaps with --price-column price[^]*"Lone Pine": the nearest candidate is 15\.94 km away\n {2}--serve 99 /,
  );
  assert.equal(JSON.parse((await folder.run(`${ON_ROOFS} --max-radius 10 --serve 99 --format json`)).out).newHubs, 3);
});

commandTest("the sites can be their own candidates, and a backup is listed though it serves none", async (folder) => {
  folder.write("one.csv", "name,x,y\nA,0,0\n");
  folder.write("two.csv", "name,x,y\nNear,1,0\nFar,2,0\n");
  const { out } = await folder.run(
    "one.csv --candidates two.csv --max-radius 2 --redundancy 2 --fixed-cost 5 --goal fewest-hubs --format json",
  );
  const { cost, newHubs, hubs } = JSON.parse(out);
  assert.deepEqual([cost, newHubs, hubs[1].name, hubs[1].backup], [10, 2, "Far", true]);
  assert.equal((await folder.run("two.csv --candidates two.csv --max-radius 1")).out.split("\n")[0], "1");
});

commandTest("flags that make no sense together say what is missing", async (folder) => {
  folder.write("roofs.csv", ROOFS);
  const wrong = {
    "sites.csv --max-radius 5 --redundancy 2": /--redundancy.*--candidates/,
    "sites.csv --hubs 2 --candidate-sheet 2": /--candidate-sheet.*--candidates/,
    [`${ON_ROOFS} --fixed-cost 2 --redundancy 2`]: /--redundancy.*--max-radius/,
    [`${ON_ROOFS} --max-radius 20 --goal fewest-hubs --fixed-cost 1 --budget 5`]: /--budget.*most-demand/,
    [`${ON_ROOFS} --hubs 2 --price-column rent`]: /"rent" for --price-column: the candidates have .*"price"/,
    [`${ON_ROOFS} --hubs 2 --candidate-column colour=h`]: /ROLE=HEADER/,
    [`${ON_ROOFS} --hubs 2 -o roofs.csv`]: /roofs\.csv.*input/,
  };
  for (const [line, message] of Object.entries(wrong)) {
    const { code, out, err } = await folder.run(line);
    assert.deepEqual([line, code, out], [line, 2, ""]);
    assert.match(err, message);
  }
});

commandTest("a list never falls back to other columns for a bad row, and can have its own", async (folder) => {
  folder.write(
    "grids.csv",
    "name,X,Y,E2,N2\nAlder,-202000,6890000,412300,287100\nBirch,-197700,6893800,414900,289400\n",
  );
  folder.write("masts.csv", "name,X,Y,E2,N2\nOld mast,-201000,6892000,413000,288300\nNew mast,-199000,6891000,,\n");
  folder.write("other.csv", "a,b\n413000,288300\n");
  const sites = "grids.csv --x-column E2 --y-column N2 --max-radius 5000";
  assert.match(
    (await folder.run(`${sites} --existing masts.csv`)).err,
    /In the existing hubs: Cannot read row 3, column "E2"/,
  );
  for (
    const list of [
      "--existing masts.csv --skip-invalid",
      "--existing other.csv --existing-column x=a --existing-column y=b",
      "--candidates other.csv --candidate-column x=a --candidate-column y=b",
    ]
  ) assert.equal((await folder.run(`${sites} ${list}`)).out, "1\n413000 288300\n1 1\n");
});

commandTest("each table has its own encoding", async (folder) => {
  const inCp1251 = (text: string) =>
    Uint8Array.from(text, (letter) => letter.charCodeAt(0) - (letter > "z" ? 0x350 : 0));
  folder.write("old.csv", inCp1251("name,x,y\nМачта,1,1\n"));
  folder.write("new.csv", "name,x,y\nВышка,1,1\n");
  const rowOf = async (line: string) => (await folder.run(`${line} --hubs 1 --format csv`)).out.split("\n")[1];
  assert.equal(await rowOf("old.csv --encoding windows-1251 --existing new.csv"), "Мачта,1,1,1,0,yes,Вышка");
  assert.equal(await rowOf("old.csv --encoding windows-1251 --existing old.csv"), "Мачта,1,1,1,0,yes,Мачта");
  assert.equal(await rowOf("new.csv --candidates old.csv --candidate-encoding windows-1251"), "Вышка,1,1,1,0,Мачта,2");
});
