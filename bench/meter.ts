/** Preloaded into a measured process: reports its CPU time and peak memory as it ends. */

import process from "node:process";

function peakKilobytes(): number {
  // On Linux, maxRSS starts from the parent's.
  if (Deno.build.os !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]);
}

addEventListener("unload", () => {
  const { user, system } = process.cpuUsage();
  console.error(JSON.stringify({ cpu: (user + system) / 1e6, megabytes: peakKilobytes() / 1024 }));
});
