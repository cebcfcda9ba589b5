import { signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { commandLine, judgeWords, type Shell, SHELLS, solveWords } from "../command_line.ts";
import { Button } from "../parts/button.tsx";
import { download } from "../parts/files.ts";
import { Icon } from "../parts/icon.tsx";
import { ownFiles } from "../state/state.ts";
import { isPlainSearch, type Run } from "../state/work.ts";

/** Milliseconds for which a button says that it has copied. */
const COPIED_FOR = 2000;
/** What cmd.exe acts on when it runs a .cmd file, however PowerShell has quoted it. */
const READ_BY_CMD = /["&|<>^%]/;

const shell = signal<Shell>(/Windows/.test(navigator.userAgent) ? "powershell" : "bash");

/** The command that repeats a search. Any other plan it can only check. */
export function CommandLine({ run }: { run: Run }): VNode {
  const { query, outcome, loaded: { source: { file } }, proof } = run;
  const isRepeatable = isPlainSearch(run);
  const words = isRepeatable
    ? solveWords(file, { ...query.given, prove: proof?.seconds.toString() })
    : judgeWords(file, { ...query.given, ...outcome.easing?.given });
  const line = commandLine(words, shell.value);
  const named = [
    file,
    query.existing,
    query.candidates,
    query.matrix,
    ...query.terrain ?? [],
    ...query.avoid ?? [],
    isRepeatable && query.given.start ? run.form.start : undefined,
  ];
  const lacking = [...new Set(named)].filter((file) => file !== undefined).filter((file) => ownFiles.has(file));
  const isCopied = useSignal(false);
  async function copy(): Promise<void> {
    // Where the clipboard is closed to the page, the selection is ready for Ctrl-C.
    getSelection()?.selectAllChildren(document.getElementById("command-line")!);
    isCopied.value = await navigator.clipboard?.writeText(line).then(() => true, () => false) ?? false;
    setTimeout(() => isCopied.value = false, COPIED_FOR);
  }
  return (
    <section class="command">
      <h2>{isRepeatable ? "The same run, as a command" : "Check the JSON, with the command"}</h2>
      <div class="title">
        <div class="menu">
          <select
            aria-label="Shell"
            value={shell.value}
            onChange={({ currentTarget }) => shell.value = currentTarget.value as Shell}
          >
            {Object.entries(SHELLS).map(([name, { title }]) => <option key={name} value={name}>For {title}</option>)}
          </select>
        </div>
        <Button class="quiet" onPress={copy}>{isCopied.value ? "Copied" : "Copy"}</Button>
      </div>
      <code id="command-line">{line.split(/(?<= )(?=--)/).map((word, place) => <span key={place}>{word}</span>)}</code>
      {shell.value === "powershell" && words.some((word) => READ_BY_CMD.test(word)) && (
        <p class="notice">
          Where the command is installed as a .cmd file, Windows acts on " & | {"< >"}{" "}
          ^ % even within quotes. Take them out of the names first.
        </p>
      )}
      {lacking.map((file) => (
        <Button key={file} class="lacking" onPress={() => download(file)}>
          <Icon name="save" />
          <span>Get {file.name}, which it reads</span>
        </Button>
      ))}
      {isRepeatable && <p class="hint">A search against the clock can end a little differently each time.</p>}
    </section>
  );
}
