/** The files of the packages that go into the page, from Deno's cache. */

import { join } from "node:path";

interface Package {
  readonly name: string;
  readonly version: string;
  readonly dependencies: readonly string[];
  readonly localPath: string;
}

/** The part of `deno info --json` that is read here. */
interface Graph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Record<string, Package>;
}

/** What a command of Deno's prints, when it is run in the project. */
export async function deno(...args: string[]): Promise<string> {
  const cwd = new URL("../", import.meta.url);
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd }).output();
  if (!success) throw new Error(`deno ${args.join(" ")} failed:\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** The packages that a module imports or lies in, and those that these need in turn. Deno fetches any that it lacks. */
export async function packagesOf(specifier: string): Promise<Package[]> {
  const { modules, npmPackages }: Graph = JSON.parse(await deno("info", "--json", specifier));
  const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of ids) for (const dependency of npmPackages[id].dependencies) ids.add(dependency);
  return [...ids].map((id) => npmPackages[id]).filter(({ name }) => !name.startsWith("@types/"));
}

/** Each package's licence, which must travel with a copy of its code. */
export function licencesOf(packages: readonly Package[]): string {
  const texts = packages.map(({ name, version, localPath }) => {
    const file = [...Deno.readDirSync(localPath)].find(({ name }) => /^licen[cs]e/i.test(name));
    const read = (name: string): string => Deno.readTextFileSync(join(localPath, name)).trim();
    const { license, author } = JSON.parse(read("package.json"));
    if (!file && !license) throw new Error(`The package ${name} names no licence`);
    return `${name} ${version}\n\n${
      file ? read(file.name) : `By ${author?.name ?? author}, under the ${license} licence.`
    }\n`;
  });
  return [...new Set(texts)].sort().join("\n\n");
}
