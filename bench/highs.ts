/** The general solver HiGHS, as the native program: `highs` on the path, or the one that `HIGHS` names. */

export interface Solved {
  /** Of the best solution that it found, if any. */
  readonly objective?: number;
  readonly values: ReadonlyMap<string, number>;
  /** Without those for reading the model. */
  readonly seconds: number;
}

/** Solves a model in LP format, with some of HiGHS's own options. */
export async function highs(model: string, options: Readonly<Record<string, number>>): Promise<Solved> {
  const folder = await Deno.makeTempDir();
  const [modelPath, optionsPath, solutionPath] = ["model.lp", "options.txt", "solution.txt"].map((name) =>
    `${folder}/${name}`
  );
  try {
    await Deno.writeTextFile(modelPath, model);
    await Deno.writeTextFile(
      optionsPath,
      Object.entries(options).map(([name, value]) => `${name} = ${value}\n`).join(""),
    );
    const { stdout } = await new Deno.Command(Deno.env.get("HIGHS") ?? "highs", {
      args: [modelPath, "--options_file", optionsPath, "--solution_file", solutionPath],
      cwd: folder,
    }).output();
    const [log, solution] = [new TextDecoder().decode(stdout), await Deno.readTextFile(solutionPath)];
    const objective = /^Objective (\S+)/m.exec(solution)?.[1];
    const columns = solution.split(/^# Columns.*\n|^# Rows/m)[1]?.trim().split("\n") ?? [];
    return {
      objective: objective === undefined ? undefined : Number(objective),
      values: new Map(columns.map((line) => line.split(" ")).map(([name, value]) => [name, Number(value)])),
      seconds: Number(/^\s*Timing\s+(\S+)/m.exec(log)![1]),
    };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
