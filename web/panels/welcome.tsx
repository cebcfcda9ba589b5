import type { VNode } from "preact";
import { Button, FileButton } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";
import { openSample, SAMPLES } from "../samples.ts";
import { openFiles } from "../state/opening.ts";
import { reading } from "../state/state.ts";

/** A made-up layout: each disk's centre, radius and colour. */
const DISKS = [[78, 78, 58, "#2b6cb0"], [172, 56, 44, "#2f9e6e"], [240, 94, 40, "#dd6b20"]] as const;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function Welcome(): VNode {
  return (
    <section class="welcome">
      <svg viewBox="0 0 300 150" aria-hidden="true">
        {DISKS.map(([x, y, radius, colour]) => (
          <g key={colour} style={{ color: colour }}>
            <circle class="disk" cx={x} cy={y} r={radius} />
            <path d={spiral(x, y, radius)} />
            <circle class="hub" cx={x} cy={y} r="5" />
          </g>
        ))}
      </svg>
      <h2>Where should the hubs go?</h2>
      <p>
        Drop a table of sites here, with a position and a demand for each. CSV, Excel, KML, GeoJSON, shapefiles and
        GeoPackages all work, and so does work that you have saved.
      </p>
      <FileButton class="primary" onFiles={openFiles}>{reading.value ? "Reading…" : "Choose a file"}</FileButton>
      <h3>Or try a sample</h3>
      <div class="cards">
        {SAMPLES.map((sample) => (
          <Button key={sample.title} class="card" onPress={() => openSample(sample)}>
            <b>{sample.title}</b> <span>{sample.about}</span>
          </Button>
        ))}
      </div>
      <p class="promise">
        <Icon name="lock" />Your file stays on this computer. The page has no access to the network.
      </p>
    </section>
  );
}

/** Dots that fill a disk, the last of them on its rim. */
function spiral(x: number, y: number, radius: number): string {
  const count = Math.round(radius / 4);
  return Array.from({ length: count }, (_, dot) => {
    const distance = radius * Math.sqrt((dot + 2) / (count + 1));
    return `M${x + distance * Math.cos(x + dot * GOLDEN_ANGLE)} ${y + distance * Math.sin(x + dot * GOLDEN_ANGLE)}h0`;
  }).join("");
}
