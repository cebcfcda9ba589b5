import { assert, assertAtMost, assertClose } from "../../assert.ts";
import { EXAMPLE, EXAMPLE_CERTIFICATE } from "../../helpers.ts";
import { commandTest, feed, MEDIUM, OPTIMUM, TERMS } from "../command.ts";

const PROVED = "no layout costs less than 36.9999; gap at most";

commandTest("bound writes a certificate that the judge accepts, for any layout", async (folder) => {
  const piped = await folder.run("bound - --iterations 9000", EXAMPLE, "");
  assert.deepEqual([piped.code, piped.err], [0, `cost 37; ${PROVED} 0.0001%\n`]);
  const filed = await folder.run("bound in.txt out.txt --iterations 9000 -o proof.json");
  assert.deepEqual(filed, { code: 0, out: "", err: `cost 37.1111; ${PROVED} 0.3%\n` });

  const judged = await folder.run("judge in.txt out.txt --certificate proof.json --json");
  const { cost, lowerBound, gap } = JSON.parse(judged.out);
  assert.equal(lowerBound, JSON.parse(folder.read("proof.json")).lowerBound);
  assertClose(gap, (cost - lowerBound) / cost);
  folder.write("best.txt", OPTIMUM);
  const { code, out } = await folder.run("judge in.txt best.txt --certificate -", piped.out);
  assert.equal(code, 0);
  assert.match(out, /\nLower bound {4}36\.9999\d*\nGap {12}at most 0\.0001%\n$/);
});

commandTest("a refused certificate gets status 1 and the reason, and an unreadable one status 2", async (folder) => {
  const judge = (text: string, flags = "") => folder.run(`judge in.txt out.txt --certificate - ${flags}`, text);
  const raised = await judge(EXAMPLE_CERTIFICATE.replace("36.79", "37.1"), "--json");
  const { feasible, lowerBound, gap, reason } = JSON.parse(raised.out);
  assert.deepEqual([raised.code, feasible, lowerBound, gap], [1, true, null, null]);
  assert.match(reason, /^The certificate does not hold/);
  const other = await judge(EXAMPLE_CERTIFICATE, "--fixed-cost 11");
  assert.equal(other.code, 1);
  assert.match(other.out, /\nRefused: The certificate is for another instance/);
  for (const text of [EXAMPLE_CERTIFICATE.slice(0, 90), '{"version":3}']) {
    const { code, out, err } = await judge(text);
    assert.deepEqual([code, out], [2, ""]);
    assert.match(err, /^error: Cannot read the certificate.*\n$/);
  }
});

commandTest("solve --prove puts the bound into the JSON, the picture and a certificate", async (folder) => {
  const flags = "--iterations 4000 --prove 4 --certificate proof.json -o plan.json -o map.svg";
  const { code, err } = await folder.run(`solve sites.csv ${TERMS} ${flags}`);
  assert.equal(code, 0);
  assert.match(err, /^cost [\d,.]+; no layout costs less, so this layout is optimal\n$/m);
  const { cost, lowerBound, gap, version } = JSON.parse(folder.read("plan.json"));
  assert.equal(version, 2);
  assertAtMost(lowerBound, cost, 0);
  assertAtMost(gap, 0.01);
  assert.match(folder.read("map.svg"), /no layout costs less · this layout is optimal/);
  const judged = JSON.parse(
    (await folder.run(`judge sites.csv plan.json ${TERMS} --certificate proof.json --json`)).out,
  );
  assert.deepEqual([judged.lowerBound, judged.gap], [lowerBound, gap]);
});

commandTest("a certificate never takes the place of an input or of the layout", async (folder) => {
  const before = folder.list();
  const lines = [
    ["bound in.txt out.txt -o out.txt", /it is an input/],
    ["in.txt --prove 1 --certificate in.txt", /it is an input/],
    ["in.txt --prove 1 --certificate a.json -o ./a.json", /the layout goes there too/],
    ["in.txt --prove 1 --certificate -", /the layout goes there too/],
    ["in.txt --certificate a.json", /needs --prove/],
    ["judge in.txt - --certificate -", /from standard input/],
  ] as const;
  for (const [line, message] of lines) {
    const { code, out, err } = await folder.run(line);
    assert.deepEqual([line, code, out], [line, 2, ""]);
    assert.match(err, message);
  }
  assert.deepEqual(folder.list(), before);
});

commandTest("Ctrl-C ends an endless proof with the bound so far", async (folder) => {
  folder.write("medium.txt", MEDIUM);
  // A signal that comes before the work kills the process, so each try waits longer.
  let early = true;
  for (let wait = 400; early; wait *= 2) {
    const child = folder.spawn("bound medium.txt --time-limit 1e6 -o proof.json");
    await Promise.all([feed(child, ""), new Promise((resolve) => setTimeout(resolve, wait))]);
    child.kill("SIGINT");
    early = (await child.output()).signal === "SIGINT";
  }
  await folder.run("baseline medium.txt -o plan.txt");
  assert.equal((await folder.run("judge medium.txt plan.txt --certificate proof.json")).code, 0);
}, Deno.build.os === "windows");
