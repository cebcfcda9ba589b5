/** Nothing imports this. It names, for `deno compile`, the package that the command needs and the library does not. */

import "world-atlas/countries-10m.json" with { type: "json" };
