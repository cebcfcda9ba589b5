import { sniff } from "../../../formats/table/sniff.ts";
import { readingOf, readTableWith } from "../../../formats/table/table.ts";
import { assert } from "../../assert.ts";
import { assertPlaces, assertRefused, read } from "./read.ts";

const PARIS = [[48.85, 2.35]];

Deno.test("positions and names are found in the main languages, and as words of longer headers", async () => {
  const headers = [
    "Name,Breitengrad,Längengrad",
    "Bezeichnung,geogr. Breite,geogr. Länge",
    "Nom,Ylatitude,Xlongitude",
    "Nombre,Latitud,Longitud",
    "NM_NOME,VL_LATITUDE,VL_LONGITUDE",
    "Nome,Latitudine,Longitudine",
    "Naam,Breedtegraad,Lengtegraad",
    "Nazwa,Szerokość geograficzna,Długość geograficzna",
    "Название,Широта,Долгота",
    "站点名称,纬度,经度",
    "施設名,緯度,経度",
    "이름,위도,경도",
    "stationName,decimalLatitude,decimalLongitude",
    "name,Y (latitude),X (longitude)",
  ];
  for (const header of headers) {
    for (const saved of [header, header.normalize("NFD"), `Sites by latitude, longitude\n${header}`]) {
      const { places, names } = await read(`${saved}\nA,48.85,2.35\n`);
      assert.deepEqual([saved, places, names], [saved, PARIS, ["A"]]);
    }
  }
});

Deno.test("an exact name beats a partial one, and separate columns beat a combined one", async () => {
  await assertPlaces("old_lat,lat,old_lon,lon\n1,48.85,1,2.35\n", PARIS);
  await assertPlaces("old_lat,Breite,old_lon,Länge\n1,48.85,1,2.35\n", PARIS);
  await assertPlaces('coordinates,geo_lat,geo_lon\n"1.5, 1.5",48.85,2.35\n', PARIS);
  await assertPlaces("route_long_name,stop_lat,stop_lon\nCircle,48.85,2.35\n", PARIS);
  assert.deepEqual((await read("x,y,Breite,Länge\n1,2,3,4\n")).places, [[1, 2]]);
  assert.deepEqual((await read("X (longitude),Y (latitude)\n652000,6862000\n")).places, [[652000, 6862000]]);
  assert.deepEqual((await read("POINT_X,POINT_Y\n5,6\n")).places, [[5, 6]]);
  await assertRefused("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", /"from_lon" .* and "to_lon" .* both fit/);
  await assertRefused('from,to\n"1.5, 2.5","3.5, 4.5"\n', /both fit. Pick one with options.columns.position/);
});

Deno.test("a doubtful name is left out with a notice, and plain headers keep their meaning", async () => {
  const doubtful = await read("city_name,state_name,lat,lon\nA,B,1,2\n");
  assert.equal(doubtful.names, undefined);
  assert.match(doubtful.said, /both fit. Pick one with options.columns.name/);
  assert.deepEqual((await read("zone_id,stop_id,stop_name,stop_lat,stop_lon\nZ,22,A,1,2\n")).ids, ["22"]);
  const plain = "name,zone_id,lat,lon\nA,Z,1,2\n";
  assert.equal((await read(plain)).ids, undefined);
  assert.deepEqual((await read(plain, { columns: { id: "zone_id" } })).ids, ["Z"]);
});

Deno.test("a word that may be the demand is only suggested", async () => {
  const { demand, notices } = await read("x,y,Haushalte,floors\n1,2,30,4\n");
  assert.deepEqual(demand, [1]);
  assert.match(notices![0], /perhaps you mean options.columns.demand = "Haushalte"$/);
});

Deno.test("units in a header count", async () => {
  await assertPlaces("Latitude (°S),Longitude (°E)\n33.87,151.21\n", [[-33.87, 151.21]]);
  await assertPlaces("lat,Longitude (W)\n40,-105\n", [[40, -105]]);
  await assertPlaces("北纬,西经\n40,105\n", [[40, -105]]);
  await assertPlaces("lat,Longitude (W)\n51,1 E\n51,1\n", [[51, 1], [51, -1]]);
  for (const label of ["Latitude (N/S)", "Latitude (south is negative)", "lat (d m s)", "Latitude(s)"]) {
    await assertPlaces(`${label},lon\n48.85,2.35\n`, PARIS);
  }
  await assertPlaces(`lat (rad),lon (rad)\n${Math.PI / 4},${Math.PI / 2}\n`, [[45, 90]]);
  await assertRefused("lat,Longitude (W)\n40,105\n40,-105\n", /row 2 is positive and row 3 negative/);
  await assertRefused("x_ft,y [metres]\n1,2\n", /different units/);
  assert.match(
    (await read("lat_deg,lat_min,lon_deg,lon_min\n46.2,12,6.1,8\n")).said,
    /Left out "lat_min" and "lon_min"/,
  );
});

Deno.test("a row of data is never the header", async () => {
  await assertRefused("A,10,20\nB,30,40\n", /holds data.*noHeader/, { columns: { x: "10", y: "20" } });
  await assertRefused('A,"48.85, 2.35"\nB,"48.87, 2.30"\nC,"48.8, 2.4"\n', /noHeader/);
  await assertPlaces("first,last,geo_lat,geo_lon\nLat,Long,48.85,2.35\nx,y,48.85,2.35\n", [...PARIS, ...PARIS]);
  assert.deepEqual((await read("x,y,2020\n1,2,3\n")).places, [[1, 2]]);
  assert.deepEqual((await read("E95,N95\n5,6\n", { columns: { x: "E95", y: "N95" } })).places, [[5, 6]]);
  assert.deepEqual((await read("0,1\n5,6\n", { columns: { x: "0", y: "1" } })).places, [[5, 6]]);
});

Deno.test("without a header, columns go by number under any delimiter", async () => {
  const options = { noHeader: true, columns: { latitude: "2", longitude: "3" } };
  for (const text of ["A;48,85;2,35\n", "sep=;\nA;48.85;2.35\n", "\nA\t48.85\t2.35"]) {
    await assertPlaces(text, PARIS, options);
  }
  await assertRefused("A,1\n", /"3".*columns 1 to 2/, options);
  await assertRefused("A,1,2\n", /columns' numbers/, { noHeader: true });
});

Deno.test("a long list of columns keeps those that may be the answer", async () => {
  const labels = Array.from({ length: 40 }, (_, column) => `note${column}`);
  await assertRefused(`${labels},up,across\n${labels},1,2\n`, /"up" and "across"/);
  const { notices } = await read(`${labels},x,y,kW\n${labels},1,2,3\n`);
  assert.match(notices![0], /among "kW" and 42 more/);
});

Deno.test("the preview of a table without a header is cut at its delimiter, and not at its decimal commas", async () => {
  const rows = [["Altbach", "9,38", "48,72"], ["9,38", "48,72"], ["Au, Ost", "9,3", "48,7", "1,5"]];
  const tables = [
    ...rows.flatMap((cells) => [";", "\t", "|"].map((mark) => [cells, mark] as const)),
    [["a;b", "9", "48"], ","] as const,
  ];
  for (const [cells, mark] of tables) {
    let labels: readonly string[] | undefined;
    const reading = { ...readingOf({}), onPreview: (part: { labels?: readonly string[] }) => labels ??= part.labels };
    await assert.rejects(readTableWith(await sniff(`${cells.join(mark)}\n`.repeat(3), "it"), reading));
    assert.deepEqual(labels, cells);
  }
});
