/** The signs by which a service's reply says that it holds only some of its records. */

import { count, grouped, quote } from "../../model/wording.ts";
import { listIn } from "../shapes/shape.ts";
import { asObject, isObject, type Json } from "../text/json.ts";

/** Keys that count all records. A bare total may be a sum of something else, unless the reply speaks of pages. */
const ALL_RECORDS = /^(numberMatched|nhits|total_?(count|features|records|results|elements|items)|@odata\.count)$/i;
const BARE_TOTAL = /^(total|count)$/i;
const PAGING = /^(limit|offset|page|per_?page|page_?size|next|previous|_?links)$/i;
const GOES_ON = /^(exceededTransferLimit|has_?more|has_?next(_?page)?|truncated|incomplete_results)$/i;
const NEXT_PAGE = /^(next|next_?(page|url|link|cursor|page_?token)|@odata\.nextLink)$/i;
/** Objects beside the records that speak of the reply itself. */
const ABOUT = /^(_?meta(data)?|pag(e|ing|ination)(_?info)?|properties|_?links)$/i;

/** Why a reply with `size` records is only a part, if it says so. `holders` are the objects around the last of them. */
export function signOfPart(holders: readonly Json[], size: number): string | undefined {
  const entries = holders.flatMap((holder) => Object.entries(holder))
    .flatMap((
      [key, value],
    ) => [[key, value] as const, ...ABOUT.test(key) && isObject(value) ? Object.entries(value) : []]);
  const remark = entries.find(([key, value]) => key === "remark" && /error|timed out/i.test(`${value}`));
  if (remark) return `it has the remark ${quote(String(remark[1]), 100)}`;
  const hasPages = entries.some(([key]) => PAGING.test(key));
  const totals = entries.filter(([key, value]) =>
    Number.isInteger(value) && (ALL_RECORDS.test(key) || (hasPages && BARE_TOTAL.test(key)))
  );
  const total = totals.find(([, value]) => Number(value) > size);
  if (total) return `it has ${count(size, "record")}, but its ${quote(total[0])} is ${grouped(Number(total[1]))}`;
  // Some services link to a next page even from the last. A bare count may be that of the page.
  const isWhole = totals.some(([key]) => key.toLowerCase() !== "count");
  const sign = entries.find(([key, value]) =>
    (GOES_ON.test(key) && value === true) || (!isWhole && leadsOn(key, value))
  );
  return sign && `its ${quote(sign[0])} says that there are more records`;
}

function leadsOn(key: string, value: unknown): boolean {
  if (key === "links" && listIn(value).some((link) => asObject(link).rel === "next")) return true;
  return NEXT_PAGE.test(key) && (typeof value === "string" ? value !== "" : isObject(value) && "href" in value);
}
