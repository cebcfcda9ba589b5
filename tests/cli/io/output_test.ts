import { assert } from "../../assert.ts";
import { commandTest, TERMS } from "../command.ts";

commandTest("a table goes to every format at once, and judge and plot agree with the JSON", async (folder) => {
  assert.deepEqual(await folder.run(`sites.csv ${TERMS} -o a.json -o a.csv -o a.geojson -o a.svg`), {
    code: 0,
    out: "",
    err: "",
  });
  assert.deepEqual(folder.list(), ["a.csv", "a.geojson", "a.json", "a.svg", "in.txt", "out.txt", "sites.csv"]);
  const verdict = JSON.parse((await folder.run(`judge - a.json --json ${TERMS}`, folder.read("sites.csv"))).out);
  assert.equal(Number(verdict.cost), JSON.parse(folder.read("a.json")).cost);
  assert.equal((await folder.run(`plot sites.csv a.json ${TERMS}`)).out, folder.read("a.svg"));
});
