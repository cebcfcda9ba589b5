/** Nothing imports this. It names, for `deno compile`, the packages that the command needs and the library does not. */

import "d3-array";
import "d3-contour";
import "fast-png";
import "topojson-client";
