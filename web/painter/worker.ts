import { expose } from "comlink";
// @ts-types="@types/d3-geo"
import * as d3Geo from "d3-geo";
import { providePackages } from "../../model/packages.ts";
import { Painter } from "./painter.ts";

providePackages({ "d3-geo": d3Geo }, { "topojson-client": () => import("topojson-client") });
expose(new Painter());
