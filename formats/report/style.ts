/** The report's style sheet. On a dark screen it also recolours the pictures, and paper is always light. */
export const STYLE = `
:root{--ink:#1b2430;--muted:#566272;--line:#e1e5ea;--paper:#fff;--accent:#2260c4;--notice:#6b4a00;--wash:#fdf5e1}
*{box-sizing:border-box;margin:0}
body{max-width:880px;margin:auto;padding:40px 20px;background:var(--paper);color:var(--ink);
font:15px/1.5 system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif;overflow-wrap:break-word;
print-color-adjust:exact;-webkit-print-color-adjust:exact}
h1{font-size:1.75em;line-height:1.2;letter-spacing:-.02em}
h2{margin:1.9em 0 .5em;font-size:1.2em;break-after:avoid}
a{color:var(--accent)}
.source,dt,small,figcaption,footer,th,.rest{color:var(--muted)}
.answer{margin:.5em 0 1em;font-size:1.2em}
.answer b{color:var(--accent);font-size:1.45em}
.facts{display:grid;grid-template-columns:repeat(auto-fit,minmax(130px,1fr));gap:12px;margin-bottom:1.2em}
.facts div{padding:10px 14px;border:1px solid var(--line);border-radius:9px}
.facts dt{font-size:.87em}
.facts dd{font-size:1.45em;font-weight:650;line-height:1.3}
.facts small{display:block;font-size:.6em;font-weight:400}
.conditions{display:grid;grid-template-columns:auto 1fr;gap:2px 24px}
.conditions div{display:contents}
.notice{margin:.7em 0;padding:7px 12px;border-radius:7px;background:var(--wash);color:var(--notice);font-size:.9em}
.note{margin-top:.6em;color:var(--muted);font-size:.87em}
section:not(:has(tr:nth-child(26))),figure,tr,.facts,.conditions,.notice{break-inside:avoid}
h2+p{break-after:avoid}
svg{display:block;width:100%;height:auto}
figcaption,footer,.rest{margin-top:.5em;font-size:.87em}
footer{margin-top:3em}
.table{overflow-x:auto}
table{width:100%;border-spacing:0;font-size:.93em;font-variant-numeric:tabular-nums}
th,td{padding:4px 0 4px 14px;border-bottom:1px solid var(--line);text-align:right;white-space:nowrap}
th{font-weight:550}
tr>:first-child{padding-left:0}
.words{text-align:left}
td.words:not(:has(a,i)){min-width:9em;white-space:normal;overflow-wrap:anywhere}
.swatch{display:inline-block;width:10px;height:10px;margin-right:7px;border-radius:50%;background:currentColor}
.square{border-radius:2px}
svg .paper{fill:var(--paper)}
@media screen and (prefers-color-scheme:dark){
:root{color-scheme:dark;--ink:#e6ebf1;--muted:#9ca9b8;--line:#2b3541;--paper:#151b23;--accent:#82b1ff;
--notice:#f0d28c;--wash:#2d2615}
svg text{fill:var(--muted)}
svg .name{fill:var(--ink);stroke:var(--paper)}
svg .value,svg g.mark text{fill:var(--ink)}
svg .mark :is(circle,rect){fill:var(--paper)}
svg .sea{fill:#0c1117}
svg .land{fill:#1b232d;stroke:#3a4656}
svg .backdrop{stroke:#56657a}
svg .unserved{color:#fff}
svg .scale{stroke:var(--ink)}
svg .level{stroke:var(--line)}
svg :is(.hub,.trend){filter:brightness(1.4)}
}
@media screen and (max-width:560px){h1{font-size:1.4em}.curve text{font-size:40px}table,thead,tbody{display:block}
tr{display:flex;flex-wrap:wrap;column-gap:10px;padding:4px 0;border-bottom:1px solid var(--line)}
tr::after{content:"";order:1;width:100%}tr>:is(th,td){padding:0;border:0}th{white-space:normal}
td.words:not(:has(a,i)){min-width:0}tr>:not(.words){order:2;flex:1 1 1px;font-size:.9em}}
@page{margin:15mm}
@media print{body{max-width:none;padding:0;font-size:10.5pt}.map svg{max-height:165mm}.table{overflow:visible}}
`;
