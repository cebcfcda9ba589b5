/** Nothing imports this. It names, for `deno compile`, the packages that the command needs and the library does not. */

import "d3-array";
import "topojson-client";
import "world-atlas/countries-10m.json" with { type: "json" };
