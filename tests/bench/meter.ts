/** Preloaded into a measured process: reports its CPU time and peak memory as it ends. */

import process from "node:process";

addEventListener("unload", () => {
  const { user, system } = process.cpuUsage();
  console.error(JSON.stringify({ cpu: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 }));
});
