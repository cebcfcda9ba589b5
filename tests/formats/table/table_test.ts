import { readTable, type Source, type TableOptions } from "../../../formats/mod.ts";
import { assert, assertClose } from "../../assert.ts";
import { endless, inChunks, latin1, utf16 } from "../../helpers.ts";
import { greatCircle } from "../sphere.ts";

const CLEAN = "name,x,y,demand\nZürich,-1.5,2,1200.5\nŠid,3,4.25,7\n";
const ROWS = [["Zürich", -1.5, 2, 1200.5], ["Šid", 3, 4.25, 7]];

async function read(source: Source, options: TableOptions = {}) {
  const notices: string[] = [];
  const { names, x, y, demand } = await readTable(source, { ...options, onNotice: (notice) => notices.push(notice) });
  return {
    rows: Array.from(x, (value, site) => [names?.[site], value, y[site], demand[site]]),
    notices: notices.join("\n"),
  };
}

async function demands(text: string, options?: TableOptions) {
  return Array.from((await readTable(text, options)).demand);
}

Deno.test("a table reads the same however it was saved", async () => {
  const saved = [
    CLEAN,
    `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    CLEAN.replaceAll("\n", "\r").trimEnd(),
    utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`),
    CLEAN.replaceAll(",", ";").replaceAll(".", ","),
    `sep=;\n${CLEAN.replaceAll(",", ";")}`,
    CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
    CLEAN.replaceAll("\n", ",,\n,,,,,\n\n"),
    CLEAN.replace("-", "\u2212").replace("1200.5", "1\u00a0200.5").replace("4.25", "\u00a04.25 "),
    CLEAN.replace("1200.5", '"1,200.50"').replace(",3,", ",+3.,").replace(",7", ",.7e1"),
    CLEAN.replace("4.25", "４．２５"),
    'Demand (GB);"Y\n[km]"; Site Name ;X_km;note\n1.200,5;2;Zürich;-1,5;"a\nb"\n7;4,25;Šid;3\n',
  ];
  for (const source of saved) {
    for (const size of [1, 5, 1000]) assert.deepEqual(await read(inChunks(source, size)), { rows: ROWS, notices: "" });
  }
});

Deno.test("whatever is assumed or skipped earns a notice", async () => {
  const titled = await read(`Sites, 2026\n\n${CLEAN}`);
  assert.deepEqual(titled.rows, ROWS);
  assert.match(titled.notices, /Skipped 1 row above the header in row 3/);
  const counted = await read("x,y,visits\n1,2,30\n");
  assert.deepEqual(counted.rows, [[undefined, 1, 2, 1]]);
  assert.match(counted.notices, /each site counts 1/);
});

Deno.test("another code page can be named", async () => {
  const source = latin1("name,x,y,load\n\xcc\xe8\xf0,1,2,3\n");
  assert.deepEqual(await read(source, { encoding: "windows-1251" }), { rows: [["Мир", 1, 2, 3]], notices: "" });
  await assert.rejects(read(source, { encoding: "runic" }), { name: "InputError", message: /no encoding/ });
});

Deno.test("a column settles its own decimal mark, or the user does", async () => {
  assert.deepEqual(await demands("x;y;load\n0;0;1,234\n0;0;5,5\n"), [1.234, 5.5]);
  assert.deepEqual(await demands("x;y;load\n0;0;1,234\n0;0;1,000,000\n"), [1234, 1e6]);
  assert.deepEqual(await demands("x;y;load\n0;0;1.001\n0;0;5,5\n"), [1001, 5.5]);
  assert.deepEqual(await demands("lat;lon;load\n46.1°;7.1°;1.23\n"), [1.23]);
  assert.deepEqual(await demands("x,y,load\n0,0,1.234\n"), [1.234]);
  assert.deepEqual(await demands("x;y;load\n0;0;1,234\n", { decimal: "." }), [1234]);
  assert.deepEqual(await demands("x;y;load\n0;0;1,234\n", { decimal: "," }), [1.234]);
  assert.equal((await readTable("lat;lon\n47,123;8,456\n")).origin?.latitude.toFixed(3), "47.123");
});

Deno.test("picks name columns, and an id stays beside a name", async () => {
  const text = "id,name,e,n,weight,load\nA7,Mill,1,2,3,4\n";
  const { ids, names, x, y, demand } = await readTable(text, { columns: { x: "E", y: "n", demand: "load" } });
  assert.deepEqual([ids, names, x[0], y[0], demand[0]], [["A7"], ["Mill"], 1, 2, 4]);
});

Deno.test("ambiguous and bad tables are refused with the place and the cause", async () => {
  const refusals: [Source, RegExp, TableOptions?][] = [
    ["", /empty/],
    ["x,y\n", /no sites/],
    ["1,2,3\n4,5,6\n", /no row names the columns/],
    ["x,y,weight,Population\n1,2,3,4\n", /"weight" \(column 3\) and "Population" \(column 4\) both fit/],
    ["x,y,lat,lon\n1,2,3,4\n", /which coordinates/],
    [CLEAN, /Cannot find the column "kW"/, { columns: { demand: "kW" } }],
    [CLEAN, /Cannot find the column "east"/, { columns: { x: "east" } }],
    ['x,y,demand\n0,0,5\n0,0,"1,234"\n', /row 3, column "demand": it is "1,234", which may mean 1.234 or 1234/],
    ["x;y;demand\n0,5;0;1.234\n", /row 2, column "demand".*may mean/],
    ["x;y\n1,5;0\n2.5;0\n", /row 3, column "x".*"1,5" in row 2 has a decimal comma/],
    [`${CLEAN}\nBern,1,1,\n`, /row 5, column "demand": it is empty/],
    [`${CLEAN}Bern,1,1,-1\n`, /must not be negative/],
    [`${CLEAN}Bern,0x1,1,1\n`, /column "x": it is "0x1"/],
    [`${CLEAN}Bern,10²,1,1\n`, /column "x": it is "10²"/],
    [`${CLEAN}Bern,1 2,1,1\n`, /column "x": it is "1 2"/],
    [`${CLEAN}Total,,,1207.5\n`, /row 4, column "name": "Total" marks a totals row/],
    [`${CLEAN}Total,1.5,6.25,1207.5\n`, /totals row/],
    [`${CLEAN}Bern,1,1,1\n,2.5,7.25,1208.5\n`, /row 5: each number is the sum/],
    [`${CLEAN}Bern,1,1,1,5\n`, /row 4: "5" is in column 5/],
    [`${CLEAN}"Bern,1,1,1\nThun,2,2,2\n`, /row 4: a quotation mark/],
    [`${CLEAN}"Bern,1,1,1\n"Thun",2,2,2\n`, /row 4: a quotation mark/],
    ["lat,lon\n139.7,35.7\n", /row 2, column "lat".*swapped/],
    [endless("x,y\n", "1"), /longer than/],
    [endless('x,y\n"', "1\n"), /none closes it within/],
  ];
  for (const [source, message, options] of refusals) {
    await assert.rejects(readTable(source, options), { name: "InputError", message });
  }
});

Deno.test("a clean table is quiet, however wide its span", async () => {
  for (const span of [27, 29, 180]) {
    const notices: string[] = [];
    const { x } = await readTable(`lat,lon,load\n0,0,1\n0,${span},1\n`, { onNotice: (notice) => notices.push(notice) });
    assert.deepEqual(notices, []);
    assertClose(Math.abs(x[1] - x[0]), greatCircle([0, 0], [span, 0]));
  }
});

Deno.test("the library's advice names its own options, and no flag", async () => {
  assert.match((await read("x,y,visits\n1,2,30\n")).notices, /; options\.columns\.demand names one$/);
  await assert.rejects(read(latin1("name,x,y,load\nSüd,1,2,3\n")), /line 2.*options\.encoding = "windows-1252"/);
  await assert.rejects(read('x,y,demand\n0,0,"1,234"\n'), { message: /^(?!.*--).*options\.decimal = ","/ });
});

Deno.test("a row that is not as wide as the first costs no error object", async () => {
  const { captureStackTrace } = Error;
  let errors = 0;
  Error.captureStackTrace = () => void errors++;
  try {
    for (const top of ["A title\n", "sep=,\n", ""]) {
      const { x } = await readTable(`${top}x,y,note\n${"1,2\n\n3,4,a\n".repeat(100)}`);
      assert.deepEqual([x.length, errors], [200, 0]);
    }
  } finally {
    Error.captureStackTrace = captureStackTrace;
  }
});
