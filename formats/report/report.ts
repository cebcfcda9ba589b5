/** A plan as one page to read or print. It has no script, and makes no request. */

import { unservedIn } from "../../model/layout.ts";
import { figuresIn } from "../../model/result.ts";
import { asSentence, count, grouped, shareFigure } from "../../model/wording.ts";
import { drawCurve } from "../curve/chart.ts";
import { describeNextHub } from "../curve/measure.ts";
import type { Exhibit } from "../exhibit.ts";
import { colourHubs } from "../picture/colours.ts";
import { drawMap } from "../picture/svg.ts";
import { answerOf, describeAtSea, type Fact, mapLinkOf } from "../results/answer.ts";
import { describeBound, findingOf, sentencesOf } from "../results/finding.ts";
import { hubTableOf, soleDemandFor } from "../results/hubs.ts";
import { standsFree } from "../results/positions.ts";
import { conditionsOf, describeQuestion } from "../results/question.ts";
import { unservedTableOf } from "../results/unserved.ts";
import { type Content, Markup, markup, table } from "./html.ts";
import { STYLE } from "./style.ts";

/** The rows of the two lists. More would make a book. */
const MOST_HUBS = 1000;
const MOST_UNSERVED = 25;
const MOST_NAMED = 10;

export function writeReport(exhibit: Exhibit): string {
  const { instance, verdict, title = "Hub plan", credit, atlas, unanswered } = exhibit;
  const asked = unanswered?.instance ?? instance;
  const { headline, tagline, facts } = answerOf(instance, verdict);
  const credits = ["Made with relay-layout", credit, atlas && instance.origin && "Borders: Natural Earth"];
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${headline} ${tagline}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<p class="source">${title}</p>
<h1>${describeQuestion(asked)}</h1>
${unanswered && markup`<p class="notice">This plan does not answer the question: it ${unanswered.cause}.</p>`}
<p class="answer"><b>${headline}</b> ${tagline}.</p>
${factList("facts", facts)}
${seaNotice(exhibit)}
${mapOf(exhibit)}
${section("How good is it?", proofOf(exhibit))}
${section("What was asked", [factList("conditions", conditionsOf(asked)), noticesOf(exhibit)])}
${section("Is one more hub worth it?", curveOf(exhibit))}
${section("Hubs", hubsOf(exhibit))}
${section("Unserved sites", unservedOf(exhibit))}
</main>
<footer>${credits.filter(Boolean).join(" · ")}</footer>
</body>
</html>
`.text;
}

function section(heading: string, content: Content): Content {
  return content && markup`<section><h2>${heading}</h2>\n${content}</section>`;
}

function factList(kind: string, facts: readonly Fact[]): Markup {
  const items = facts.map(({ label, value, detail }) =>
    markup`<div><dt>${label}</dt><dd>${value}${detail && markup` <small>${detail}</small>`}</dd></div>`
  );
  return markup`<dl class="${kind}">${items}</dl>`;
}

function seaNotice({ instance: { origin, terrain }, verdict: { hubs }, atlas }: Exhibit): Content {
  const sea = origin && !terrain ? atlas?.coast.seaAbout(origin) : undefined;
  const atSea = [...hubs.keys()].filter((hub) => standsFree(hubs[hub]) && sea?.isOffshore(hubs[hub]));
  return atSea.length > 0 && markup`<p class="notice">${describeAtSea(atSea, MOST_NAMED)}</p>`;
}

function noticesOf({ instance, unanswered }: Exhibit): Content {
  const { notices = [], advice = [] } = unanswered?.instance ?? instance;
  return notices.map((notice) => {
    const ending = advice.find((ending) => notice.endsWith(ending)) ?? "";
    return markup`<p class="note">${asSentence(notice.slice(0, notice.length - ending.length))}</p>`;
  });
}

function mapOf(exhibit: Exhibit): Content {
  const { instance: { existing = [], candidates, areCandidatesPartial }, layout } = exhibit;
  if (exhibit.instance.isUnplaced) return undefined;
  const { svg, beyond } = drawMap(exhibit);
  const legend = [
    exhibit.coverage
      ? "Coloured ground has a link to the hub of that colour. A line joins each site to its hub."
      : exhibit.instance.links
      ? "A line joins each site to its hub. It is not the way there."
      : "Each disk reaches its hub's farthest site.",
    ...exhibit.backdrops?.some(({ isClosed }) => isClosed)
      ? ["A dashed outline marks an area that is closed to hubs."]
      : [],
    ...existing.length > 0 ? ["□ Existing hub."] : [],
    ...candidates && !areCandidatesPartial ? ["△ Unused candidate."] : [],
    ...unservedIn(layout) > 0 ? ["× Unserved site."] : [],
    ...beyond > 0 ? [`${count(beyond, "remote unserved site")} ${beyond === 1 ? "is" : "are"} off the map.`] : [],
  ];
  return markup`<figure class="map">${new Markup(svg)}<figcaption>${legend.join(" ")}</figcaption></figure>`;
}

function proofOf(exhibit: Exhibit): Content {
  if (exhibit.unanswered) {
    const { instance, claim = {} } = exhibit.unanswered;
    const bound = describeBound(instance, claim);
    return markup`<p><b>This plan does not answer the question.</b>${
      bound && ` ${bound} That is proved for the conditions below.`
    }</p>`;
  }
  const finding = findingOf(exhibit.instance, figuresIn(exhibit.verdict), exhibit);
  if (!finding && exhibit.optimal) return markup`<p><b>This plan is proved optimal.</b></p>`;
  if (!finding) return markup`<p>No bound was proved, so a better plan may exist.</p>`;
  const [lead, rest] = sentencesOf(finding);
  return markup`<p><b>${lead}</b> ${rest} That is proved for the conditions below.</p>`;
}

function curveOf({ curve, verdict }: Exhibit): Content {
  if (!curve) return undefined;
  const hubs = verdict.hubs.length;
  return markup`<p>Each point is the best plan that was found for its count. ${
    describeNextHub(curve, hubs)
  }</p><figure class="curve">${new Markup(drawCurve(curve, hubs))}</figure>`;
}

function hubsOf(exhibit: Exhibit): Content {
  const { instance: { origin }, verdict: { hubs } } = exhibit;
  const { titles, words, rows, more } = hubTableOf(exhibit, MOST_HUBS);
  const colours = colourHubs(hubs, exhibit.colours);
  const marked = rows.map(({ hub, cells }) =>
    cells.map((cell, column) =>
      column === 0
        ? markup`<i class="${hubs[hub].existing ? "swatch square" : "swatch"}" style="color:${
          colours[hub]
        }"></i>${cell}`
        : column === words - 1 && origin
        ? markup`<a href="${mapLinkOf(origin, hubs[hub])}" target="_blank" rel="noreferrer">${cell}</a>`
        : cell
    )
  );
  return [
    table("Hubs", titles, marked, words),
    theRest(more),
    markup`<p class="rest">${soleDemandFor(exhibit.instance).meaning}</p>`,
  ];
}

function unservedOf(exhibit: Exhibit): Content {
  const { instance, layout, verdict } = exhibit;
  const total = unservedIn(layout);
  if (total === 0) return markup`<p>None: every site has a hub.</p>`;
  const { titles, rows } = unservedTableOf(exhibit, MOST_UNSERVED);
  const others = !instance.countsSites && ` The others have ${shareFigure(verdict.servedShare)} of the demand.`;
  return [
    markup`<p>${count(total, "site")} ${total === 1 ? "has" : "have"} no hub.${others}</p>`,
    table("Unserved sites", titles, rows, 2),
    theRest(total - rows.length),
  ];
}

function theRest(rows: number): Content {
  return rows > 0 &&
    markup`<p class="rest">And ${grouped(rows)} more. The plan's CSV file and its workbook list all.</p>`;
}
