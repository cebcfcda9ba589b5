import { readCertificate, writeCertificate } from "../../../formats/mod.ts";
import { checkCertificate } from "../../../judge/mod.ts";
import { claimIn } from "../../../model/claim.ts";
import type { Instance } from "../../../model/instance.ts";
import { type Bound, bound, NoLayoutError } from "../../../solver/mod.ts";
import { assert } from "../../assert.ts";

/**
 * The bound of an instance, once the judge has accepted its certificate. There may be none only where brute force
 * found no layout either, or where the search says that it did not find one.
 */
export async function provedOf(instance: Instance, iterations: number, hasLayout: boolean): Promise<Bound | undefined> {
  const proved = await bound(instance, { iterations }).catch((error) => error);
  if (proved instanceof NoLayoutError) return void assert.ok(!proved.proved || !hasLayout, proved.message);
  if (proved instanceof Error) throw proved;
  const ruling = checkCertificate(instance, await readCertificate(writeCertificate(proved.certificate)));
  assert.deepEqual(ruling, { holds: true, ...claimIn(instance, proved), reason: null });
  return proved;
}

/** Whether a gap is small, or nothing for a draw that has no layout, and so shows nothing of a bound. */
export function isWithin(gap: number | undefined, most: number) {
  return gap === undefined ? undefined : gap < most;
}
