import { assert } from "../../assert.ts";
import { assertPlaces, assertRefused, read } from "../table/read.ts";

const [A, B] = [{ name: "A", lat: 46.5, lon: 7.1 }, { name: "B", lat: 46.6, lon: 7.25 }];
const PLACES = [[46.5, 7.1], [46.6, 7.25]];
const each = (change: (site: typeof A) => unknown) => [A, B].map(change);
const rows = each(Object.values);

Deno.test("records are found by their shape", async () => {
  const values = [
    { ttl: 1, data: { stations: each((site) => ({ ...site, name: [{ text: site.name, language: "en" }] })) } },
    {
      elements: [{ lat: 46.5, lon: 7.1, tags: { name: "A" } }, {
        center: { lat: 46.6, lon: 7.25 },
        tags: { name: "B" },
      }],
    },
    { north: A, south: B },
    { name: ["A", "B"], lat: [46.5, 46.6], lon: [7.1, 7.25] },
    { name: { 0: "A", 1: "B" }, lat: { 0: 46.5, 1: 46.6 }, lon: { 0: 7.1, 1: 7.25 } },
    [Object.keys(A), ...rows],
    { meta: { view: { columns: Object.keys(A).map((name) => ({ name })) } }, data: rows },
    { regions: each((site) => ({ places: [site] })) },
    each(({ name, lat, lon }) => ({ name, where: { type: "Point", coordinates: [lon, lat] } })),
    each(({ name, lat, lon }) => ({ name, location: { latitude: `${lat}`, longitude: `${lon}` } })),
    { features: each((attributes) => ({ attributes })) },
    { type: "FeatureCollection", features: each((properties) => ({ type: "Feature", geometry: null, properties })) },
    {
      result: {
        spatialReference: { wkid: 4326 },
        features: each(({ name, lat, lon }) => ({ attributes: { name }, geometry: { x: lon, y: lat } })),
      },
    },
    each((site) => ({ ...site, outline: Array(9).fill({ lat: 1, lon: 2 }) })),
  ];
  for (
    const text of [
      ...values.map((value) => JSON.stringify(value)),
      each((site) => `\x1e${JSON.stringify(site, null, 1)}\n`).join(""),
    ]
  ) {
    const { places, names, said } = await read(text);
    assert.deepEqual([text, places, names, said], [text, PLACES, ["A", "B"], ""]);
  }
  await assertPlaces(JSON.stringify(A), [PLACES[0]]);
});

Deno.test("keys keep the file's order, and long ids their digits", async () => {
  const { ids, places } = await read(`{"9": ${JSON.stringify(A)}, "3": ${JSON.stringify(B)}}`);
  assert.deepEqual([ids, places], [["9", "3"], PLACES]);
  const long = await read(
    '[{"id": 617700169958293503, "name": ": 617700169958293503,", "x": 0.12345678901234567, "y": 2}]',
  );
  assert.deepEqual([long.ids, long.names, long.x[0]], [
    ["617700169958293503"],
    [": 617700169958293503,"],
    0.12345678901234567,
  ]);
});

Deno.test("a doubt among records is refused", async () => {
  const two = JSON.stringify({ depots: [A], shops: [A, B] });
  await assertRefused(two, /places in "shops" and "depots".*options.layer/);
  await assertPlaces(two, [PLACES[0]], { layer: "depots" });
  const trips = JSON.stringify([{ from: A, to: B }]);
  await assertRefused(trips, /"from.lon".*"to.lon".*both fit/);
  await assertPlaces(trips, [PLACES[1]], { columns: { latitude: "to.lat", longitude: "to.lon", name: "to.name" } });
  await assertRefused('[{"name": "A", "at": [7.1, 46.5]}]', /no position.*"name" and "at"/);
  await assertRefused(`${JSON.stringify(A)}\n{"name": \n`, /line 2/);
  await assertRefused('[{"x": 1, "y": 2, "z": NaN}, {"x": NaN, "y": 2}]', /^Cannot read record 2.*"NaN"/);
  await assertRefused(JSON.stringify([A, { name: "B" }]), /record 2/);
  await assertRefused(JSON.stringify({ exceededTransferLimit: true, list: [A] }), /only a part/);
});
