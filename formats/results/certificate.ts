import { type Certificate, CERTIFICATE_VERSION } from "../../model/certificate.ts";
import { InputError } from "../../model/errors.ts";
import { parseJson } from "../text/json.ts";
import { type Source, textBytes } from "../text/source.ts";

/**
 * Writes a certificate as JSON.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readCertificate, writeCertificate } from "@relay-layout/relay-layout/formats";
 * import { bound } from "@relay-layout/relay-layout/solver";
 *
 * const instance = { x: [0, 4], y: [0, 0], demand: [2, 1], maxHubs: 1, fixedCost: 10, radiusCost: 1, loadCost: 0.5 };
 * const { certificate } = await bound(instance);
 * assert.deepEqual(await readCertificate(writeCertificate(certificate)), certificate);
 * ```
 */
export function writeCertificate(certificate: Certificate): string {
  // One line a part, where indenting would give each site a line.
  const parts = Object.entries(certificate).map(([key, part]) => `  ${JSON.stringify(key)}: ${JSON.stringify(part)}`);
  return `{\n${parts.join(",\n")}\n}\n`;
}

/**
 * Reads a certificate as it stands. Whether it is complete, and true, is for the judge's `checkCertificate` to say.
 *
 * @throws {InputError} If the source is not JSON, or is of a later version.
 */
export async function readCertificate(source: Source): Promise<Certificate> {
  const certificate = await parseJson<Certificate>(textBytes(source, "the certificate"), "the certificate");
  const version: unknown = certificate?.version;
  if (typeof version !== "number" || version <= CERTIFICATE_VERSION) return certificate;
  const versions = `its "version" is ${version}, but this release reads up to ${CERTIFICATE_VERSION}`;
  throw new InputError(`Cannot read the certificate: ${versions}`);
}
