/** What the command gives of a proof. */

import { writeCertificate } from "../../formats/results/certificate.ts";
import { describeProof } from "../../formats/results/finding.ts";
import type { Instance } from "../../model/instance.ts";
import type { Proved } from "../../planner/proving.ts";
import type { Parcel } from "../io/delivery.ts";
import { tell } from "../io/streams.ts";

export function certificatesOf({ certificate }: Proved, paths: readonly string[]): Parcel[] {
  return paths.map((path) => ({ path, content: writeCertificate(certificate) }));
}

/** This is the answer, so it is told even where there is no terminal. */
export function tellProof(instance: Instance, proved: Proved): void {
  tell(`${describeProof(instance, { ...proved, ...proved.claim })}\n`);
}
