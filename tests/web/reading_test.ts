/// <reference lib="dom" />

import { fileURLToPath } from "node:url";
import { assert } from "../assert.ts";
import { workbook } from "../formats/workbook/books.ts";
import { utf16 } from "../helpers.ts";
import { judgedDownload, pageTests, runShownCommand } from "./visit.ts";

const GIS = fileURLToPath(new URL("../../fixtures/gis/", import.meta.url));
const FAULTS = fileURLToPath(new URL("../../fixtures/faults/files/", import.meta.url));
const MARKUP = "<img src=x onerror=alert(1)>";
const ROWS = [["name", "lat", "lon", "demand"], ["Zürich", 47.37, 8.54, 3], ["Genève", 46.2, 6.14, 4]];
const POINTS = ROWS.slice(1).map(([name, lat, lon, demand]) => ({
  type: "Feature",
  properties: { name, demand },
  geometry: { type: "Point", coordinates: [lon, lat] },
}));

pageTests("reading in the page", {
  async "every kind of file is read as the command reads it"(driver, folder) {
    const files = {
      "plain.csv": ROWS.join("\n"),
      "german.csv": ROWS.map((row) => row.join(";").replaceAll(".", ",")).join("\r\n"),
      "unicode.tsv": utf16(`\ufeff${ROWS.map((row) => row.join("\t")).join("\r\n")}`),
      "book.xlsx": workbook({ Notes: [["None"]], Sites: ROWS }),
      "points.geojson": JSON.stringify({ type: "FeatureCollection", features: POINTS }),
      "nodes.vrp":
        "NAME : a\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 6 8\nDEMAND_SECTION\n1 3\n2 4\nEOF",
    };
    for (const [name, content] of Object.entries(files)) {
      await driver.open(folder.write(name, content));
      await driver.sees(".summary", "2 sites · demand 7");
      await driver.sees(".first-rows", name === "nodes.vrp" ? "demand" : "Zürich");
      await driver.solve({ Hubs: "1" });
      await judgedDownload(driver, folder, name, "--hubs 1");
    }
  },

  async "a GIS file is put on the Earth, and a shapefile's parts are picked together"(driver, folder) {
    Deno.symlinkSync(GIS, `${folder.root}/gis`);
    for (const name of ["wards.kmz", "wards.zip", "wards.geojson", "wards.shp", "wards.gpkg"]) {
      const parts = name === "wards.shp" ? ["shx", "dbf", "prj", "cpg"].map((part) => `wards.${part}`) : [];
      await driver.page.locator("input[type=file]").first().setInputFiles([...parts, name].map((file) => GIS + file));
      await driver.sees("header", name);
      const flags = name === "wards.gpkg" ? " --layer wards" : "";
      if (flags) await driver.field("Layer").selectOption("wards");
      await driver.sees(".summary", "3 sites · demand 59.5");
      await driver.sees(".first-rows", "Łódź 東京");
      await driver.solve({ Hubs: "1" });
      await judgedDownload(driver, folder, `gis/${name}`, `--hubs 1${flags}`);
    }
    assert.match(folder.read(await driver.download("KML", folder.root)), /<name>Łódź 東京<\/name>/);
  },

  async "a grid goes on the Earth once its system is typed"(driver, folder) {
    await driver.open(folder.write("grid.csv", "name,easting,northing\nA,412300,287100\nB,414900,289400\n"));
    await driver.sees(".sites", "“Coordinate system” names the grid");
    await driver.field("Coordinate system").fill("27700");
    await driver.field("Coordinate system").press("Enter");
    await driver.page.locator(".sites", { hasNotText: "names the grid" }).waitFor();
    await driver.solve({ Hubs: "1" });
    const { hubs: [{ crsX, crsY }] } = await judgedDownload(driver, folder, "grid.csv", "--hubs 1 --crs 27700");
    assert.deepEqual([Math.round(crsX), Math.round(crsY)], [413_600, 288_250]);
  },

  async "files are read where a worker can read no blob, as in WebKit"(driver, folder) {
    while (driver.page.workers().length < 2) await driver.page.waitForEvent("worker");
    for (const worker of driver.page.workers()) {
      await worker.evaluate('for (const way of ["arrayBuffer", "bytes", "stream", "text"]) delete Blob.prototype[way]');
    }
    await driver.open(folder.write("book.xlsx", workbook({ Sites: ROWS })));
    await driver.solve({ Hubs: "1" });
    await judgedDownload(driver, folder, "book.xlsx", "--hubs 1");
  },

  async "a file that has changed on the disk is kept as it was, until it is chosen again"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    Deno.utimeSync(folder.write("sites.csv", ROWS.join("\n")), 0, 0);
    await driver.field("Skip bad rows").check();
    await driver.solve({ Time: "0" });
    await driver.sees(".summary", "12 sites");
    await driver.download("Save", folder.root);
    await driver.open(`${folder.root}/sites.csv`);
    await driver.sees(".summary", "2 sites");
  },

  async "each sample is solved with no entry but the time"(driver) {
    for (const [title, sites] of [["Villages", "12"], ["Italy", "2,372"], ["World", "1,3"]]) {
      await driver.button(new RegExp(`^${title}`)).click();
      await driver.sees(".summary", `${title.toLowerCase()}.csv ${sites}`);
      await driver.solve({ Time: "0" });
      await driver.sees(".credit", title === "Villages" ? "Natural Earth" : "GeoNames");
    }
  },

  async "a dropped file becomes the sites, the existing hubs or the earlier plan"(driver, folder) {
    await driver.drop(".welcome", "dropped.csv", ROWS.join("\n"));
    await driver.sees(".summary", "dropped.csv 2 sites");
    await driver.drop("#existing", "mast.csv", "lat,lon\n47,8\n");
    await driver.sees(".chosen", "mast.csv 1 hub");
    await driver.solve();
    await driver.drop(".map", "saved.json", folder.read(await driver.download("JSON", folder.root)));
    await driver.sees(".entry:has(#start) .chosen", "saved.json");
    await driver.sees(".summary", "dropped.csv 2 sites");
  },

  async "a refusal names the row and the page's own remedy, which works"(driver, folder) {
    await driver.open(folder.write("gaps.csv", "x,y\n0,0\nn/a,1\n6,8\n"));
    const refusal = await driver.page.locator(".sites .refusal").textContent();
    assert.match(refusal!, /row 3, column "x".*“Skip bad rows”/s);
    assert.doesNotMatch(refusal!, /--/);
    assert.equal(await driver.button("Solve").isDisabled(), true);
    await driver.field("Skip bad rows").check();
    await driver.sees(".sites .notice", "row 3");
    await driver.solve({ Hubs: "1" });
    assert.equal((await judgedDownload(driver, folder, "gaps.csv", "--hubs 1 --skip-invalid")).cost, 25);
  },

  async "what is no table is refused with its cause"(driver, folder) {
    const files = [
      ["empty.csv", "", /empty/],
      ["noise.csv", new Uint8Array(99).map((_, at) => at % 7), /binary/],
      ["short.txt", "3 2\n1 1 1\n0 0 1\n", /sensor 2/],
      ["cut.xlsx", workbook({ Sites: ROWS }).slice(0, 900), /damaged/],
    ] as const;
    for (const [name, content, cause] of files) {
      await driver.open(folder.write(name, content));
      assert.match((await driver.page.locator(".sites .refusal").textContent())!, cause);
    }
  },

  async "refused existing hubs keep a search from running without them"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.field("Existing hubs").setInputFiles(folder.write("masts.csv", "lat,lon\n95,7\n"));
    await driver.sees(".sites .refusal", "row 2");
    await driver.button("Solve").click();
    await driver.sees(".no-plan .refusal", "row 2");
    await driver.button("Remove masts.csv").click();
    await driver.solve();
    assert.equal(await driver.page.locator(".runs li").count(), 1);
  },

  async "the columns that were taken are shown, and can be changed"(driver, folder) {
    await driver.open(folder.write("two.csv", "x,y,east,load\n0,0,0,1\n2,0,10,1\n"));
    const taken = () => driver.page.locator(".first-rows th.taken").allTextContents();
    assert.deepEqual(await taken(), ["xx", "yy", "loaddemand"]);
    await driver.field("X column").selectOption("east");
    await driver.sees(".first-rows th.taken", "east");
    assert.deepEqual(await taken(), ["yy", "eastx", "loaddemand"]);
    await driver.solve({ Hubs: "1" });
    assert.equal((await judgedDownload(driver, folder, "two.csv", "--hubs 1 --x-column east")).cost, 25);
  },

  async "a table without a header, and another sheet, can be chosen"(driver, folder) {
    await driver.open(folder.write("bare.csv", ROWS.slice(1).join("\n")));
    await driver.field("No header row").check();
    await driver.sees(".first-rows thead", /Row1234/);
    await driver.field("Latitude column").selectOption("2");
    await driver.field("Longitude column").selectOption("3");
    await driver.sees(".summary", "2 sites");

    await driver.open(folder.write("book.xlsx", workbook({ Both: ROWS, One: ROWS.slice(0, 2) })));
    await driver.button('Use "One" as “Sheet”').click();
    await driver.sees(".summary", "1 site ·");
  },

  async "each list has a preview and menus of its own"(driver, folder) {
    await driver.open(`${folder.root}/sites.csv`);
    await driver.choose("Existing hubs", folder.write("masts.csv", "X,Y,call sign\n7.15,46.53,Tower\n"));
    await driver.button("Read X and Y as degrees").click();
    await driver.sees(".chosen", "1 hub");
    await driver.field("Name column").selectOption("call sign");
    await driver.sees(".first-rows th.taken", "call signname");

    await driver.choose("Candidates", folder.write("roofs.csv", "46.7;7.6;45\n46.8;7.15;1\n"));
    await driver.field("No header row").check();
    await driver.sees(".first-rows thead", /Row123/);
    for (const [role, column] of Object.entries({ Latitude: "1", Longitude: "2", Range: "3" })) {
      await driver.field(`${role} column`).selectOption(column);
    }
    await driver.sees(".first-rows th.taken", "3range");
    await driver.solve({ Range: "10" });
    await driver.sees(".hub-table", "Tower");
    assert.deepEqual(await driver.column("Latitude"), ["46.53000", "46.70000"]);
    await runShownCommand(driver, folder);
  },

  async "each doubt has its remedy in one click"(driver, folder) {
    await driver.open(folder.write("xy.csv", "x,y\n8.54,47.37\n6.14,46.2\n"));
    await driver.sees(".sites .refusal", "look like degrees");
    await driver.button("Read X and Y as degrees").click();
    await driver.sees(".credit", "Natural Earth");
    await driver.solve({ Hubs: "1" });
    await driver.sees(".headline b", "112 km");

    const clicks = [
      ["cp1250.csv", /^Łódź Żabia.*Central European/, ".first-rows", "Łódź Żabia"],
      ["half-fix.csv", /Skip bad rows/, ".summary", "12 sites"],
      ["load-in-words.csv", /"none"/, ".summary", /12 sites$/],
      ["two-names.csv", /"4"/, ".names", "x2"],
    ] as const;
    for (const [file, remedy, place, text] of clicks) {
      await driver.open(FAULTS + file);
      await driver.button(remedy).click();
      await driver.sees(place, text);
    }

    await driver.open(`${FAULTS}towns.csv`);
    await driver.fill({ Hubs: "", Range: "5000" });
    await driver.button("Solve").click();
    await driver.button(/"5000m"/).click();
    await driver.result(2);
    await driver.sees(".headline", "4 hubs");

    await driver.open(folder.write("homes.csv", "lat,lon,households\n48.1,11.5,900\n48.3,11.9,800\n"));
    await driver.choose("Existing hubs", folder.write("mast.csv", "x,y\n11.5,48.1\n"));
    await driver.fill({ Range: "", Capacity: "1000" });
    await driver.button("Solve").click();
    await driver.page.locator(".no-plan").getByText("Read X and Y as degrees").click();
    await driver.button(/"households"/).click();
    await driver.result(3);
    assert.equal((await driver.facts())["Hubs to buy"].trim()[0], "1");
  },

  async 'a column "existing" fills both lists'(driver, folder) {
    await driver.open(folder.write("pair.csv", "x,y\n0,1\n5,1\n"));
    await driver.choose("Existing hubs", `${FAULTS}mixed-status.csv`);
    await driver.sees(".chosen", "1 place");
    await driver.solve({ Range: "2" });
    await driver.sees(".hub-table", /built.*idea/);
  },

  async "markup in names, headers, files and entries stays text"(driver, folder) {
    const { page } = driver;
    async function assertText(selector: string) {
      await driver.sees(selector, MARKUP.slice(0, 20));
      assert.equal(await page.locator("img").count(), 0);
    }
    await driver.open(folder.write(`${MARKUP}.csv`, `name,x,y,${MARKUP}\n${MARKUP},0,0,1\nB,9,9,1\nC,${MARKUP},0,1\n`));
    for (const selector of [".summary", ".refusal", ".first-rows th", ".first-rows td"]) await assertText(selector);
    await driver.field("Skip bad rows").check();
    await assertText(".names");
    await driver.fill({ Range: MARKUP });
    await assertText(".fault");
    await driver.field("Existing hubs").setInputFiles(folder.write(`${MARKUP}.tsv`, `name\tx\ty\n${MARKUP}\t1\t1\n`));
    await driver.solve({ Range: "" });
    await driver.sees(".result .notice", MARKUP.slice(0, 20));
    await page.locator('.mark[data-hub="0"]').first().hover();
    for (const selector of [".chosen", ".hub-table", ".tooltip", ".runs", "#command-line"]) await assertText(selector);
    assert.doesNotMatch(folder.read(await driver.download("SVG", folder.root)), /<img/);
  },

  async "the policy lets neither the page nor a worker reach a server"(driver) {
    let requests = 0;
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => {
      requests++;
      return new Response();
    });
    const outcomes = await driver.page.evaluate(async (url) => {
      const attempt = `fetch("${url}", { mode: "no-cors" }).then(() => "sent", () => "blocked").then(postMessage)`;
      const worker = new Worker(URL.createObjectURL(new Blob([attempt])));
      const fromWorker = new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data));
      await Object.assign(new Image(), { src: url }).decode().catch(() => {});
      return [await fetch(url, { mode: "no-cors" }).then(() => "sent", () => "blocked"), await fromWorker];
    }, `http://127.0.0.1:${server.addr.port}/`);
    assert.deepEqual([outcomes, requests], [["blocked", "blocked"], 0]);
    assert.match(driver.mishaps.splice(0).join(), /Content Security Policy/);
  },
});
