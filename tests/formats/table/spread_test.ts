/** Angles over several columns, headers over several rows, and columns that are aligned with spaces. */

import { assert } from "../../assert.ts";
import { latin1, utf16 } from "../../helpers.ts";
import { assertPlaces, assertRefused, read } from "./read.ts";

Deno.test("degrees, minutes, seconds and hemispheres are joined, whatever their headers", async () => {
  const headers = [
    "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW",
    "lat_d,lat_m,lat_s,lat_h,lon_d,lon_m,lon_s,lon_h",
    "Latitude (deg),Latitude (min),Latitude (sec),N/S,Longitude (deg),Longitude (min),Longitude (sec),E/W",
    "Latitude,Min,Sec,Dir,Longitude,Min,Sec,Dir",
    "Latitude,,,,Longitude,,,",
    "Latitude,,,,Longitude,,,\n°,',″,,°,',″,",
    "Breite Grad,Breite Minuten,Breite Sekunden,NS,Länge Grad,Länge Minuten,Länge Sekunden,EW",
    "纬度度,纬度分,纬度秒,NS,经度度,经度分,经度秒,EW",
  ];
  for (const header of headers) {
    await assertPlaces(`${header}\n33,6,36,S,0,12,0,West\n34,30,,n,1,0,18,E\n`, [[-33.11, -0.2], [34.5, 1.005]]);
  }
  await assertPlaces("lat;lat_min;lon;lon_min\n-0;30,6;7E+00;6\n", [[-0.51, 7.1]]);
  await assertRefused("lat,NS,lon,EW\n1,N,2,W\n1,N,2,O\n1,,2,W\n", /row 3.*"O".*E or W\n.*row 4.*empty/);
  await assertRefused("lat,lat_min,lon,lon_min\n1,2,3,4\n1,2,3,4\n1,61,3,4\n", /row 4/);
});

Deno.test("what only looks like the part of an angle is left alone", async () => {
  await assertPlaces("lat,lon,direction\n46.5,7.1,W\n", [[46.5, 7.1]]);
  assert.deepEqual((await read("lat,lon,lat_min,lat_max\n46,7,45,47\n")).places, [[46, 7]]);
  assert.deepEqual((await read("lat,lon,EW\n46.5,-7.1,E\n46.5,-7.2,W\n")).places, [[46.5, -7.1], [46.5, -7.2]]);
});

Deno.test("a header over two rows keeps its demand, and a title stays a title", async () => {
  const headers = [
    "Name,Position,,Demand\n,Lat,Lon,",
    "Site,Position,,Demand\nName,Lat,Lon,GB",
    "Plan\nName,Lat,Lon,Demand",
  ];
  for (const header of headers) {
    const { names, demand } = await read(`${header}\nA,46.5,7.1,30\n`);
    assert.deepEqual([names, demand], [["A"], [30]]);
  }
  assert.equal((await read("Name\n,lat,lon\n0,46.5,7.1\n")).names, undefined);
  await assertRefused("name,lat,lon,demand,\n,,,day,night\nA,46.5,7.1,3,4\n", /"demand \(day\)".*"demand \(night\)"/);
});

Deno.test("radians are taken on the user's word, and only for angles", async () => {
  await assertPlaces("lat,NS,lon,EW\n0.5,S,1,W\n", [[-28.64789, -57.29578]], { angles: "radians" });
  await assertPlaces("lat,lon\n0.123,1.234\n", [[0.123, 1.234]], { angles: "degrees" });
  await assertRefused("lat,lon\n46,7\n", /row 2/, { angles: "radians" });
  await assertRefused("x,y\n1,2\n", /no latitude/, { angles: "radians" });
});

Deno.test("spaces part the columns, but not a name", async () => {
  const tables = [
    "Site name      lat    lon\nUpper Mill 2   46.5   7.1\nFord           46.6   7.25\n",
    'name lat lon\n"Upper Mill 2" 46.5 7.1\nFord 46.6 7.25\n',
    "Stations\n# name       lat  lon\n------------ ---- ----\nUpper Mill 2 46.5 7.1\nFord         46.6 7.25\n",
    "name          note   lat   lon\nUpper Mill 2        46,5   7,1\nFord          deep  46,6  7,25\n",
    "lat lon name\n46.5 7.1  Upper Mill 2\n46.6 7.25 Ford",
  ];
  for (const table of tables) {
    const { names, places } = await read(table);
    assert.deepEqual([table, names, places], [table, ["Upper Mill 2", "Ford"], [[46.5, 7.1], [46.6, 7.25]]]);
  }
  await assertRefused("name lat lon\nFord 46.6 7.25\nUpperton Mill 2 46.5 7.1\n", /row 3: it has 5 words/);
});

Deno.test("code pages go by their usual names, and UTF-16 without its mark by its own", async () => {
  const names = [["cp932", "\x93\x8c", "東"], ["CP936", "\xb6\xab", "东"], ["cp850", "\x9a", "Ü"], [
    "latin-1",
    "\xdc",
    "Ü",
  ]];
  for (const [encoding, bytes, name] of [...names, ["utf-8-sig", "\xc3\x9c", "Ü"], ["1251", "\xc6", "Ж"]]) {
    assert.deepEqual((await read(latin1(`name,x,y\n${bytes},1,2\n`), { encoding })).names, [name]);
  }
  for (const isLittle of [true, false]) {
    await assertPlaces(utf16("名称,纬度,经度\n一,39.9,116.4\n", isLittle), [[39.9, 116.4]], {
      encoding: isLittle ? "utf-16le" : "utf-16be",
    });
  }
});
