import type { VNode } from "preact";
import { count, figure } from "../../model/wording.ts";
import { Button, FileButton, Slow } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";
import { download } from "../parts/files.ts";
import { openSample, SAMPLES } from "../samples.ts";
import { canRedo, canUndo } from "../state/history.ts";
import { openFiles } from "../state/opening.ts";
import { loaded, reading, scene, showsMap } from "../state/state.ts";
import { isDark } from "../state/theme.ts";
import { isUnsaved, saveWork } from "../work/saving.ts";
import { showTab } from "./file_entries.tsx";
import { StepButtons } from "./steps.tsx";

export function Header(): VNode {
  return (
    <header>
      <h1>
        <svg class="logo" viewBox="0 0 28 28" aria-hidden="true">
          <circle cx="11" cy="16" r="9.5" />
          <circle cx="20" cy="9" r="6.5" />
          <path d="M11 16h0M20 9h0" />
        </svg>
        relay-layout
      </h1>
      <FileButton onFiles={openFiles}>
        <Icon name="open" />Open sites
      </FileButton>
      <Summary />
      <NoticesButton />
      {!showsMap.value && (canUndo.value || canRedo.value) && (
        <div class="steps">
          <StepButtons />
        </div>
      )}
      {loaded.value && (
        <div class="samples" role="group" aria-label="Samples">
          <span aria-hidden="true">Samples</span>
          {SAMPLES.map((sample) => (
            <Button key={sample.title} class="quiet" onPress={() => openSample(sample)}>{sample.title}</Button>
          ))}
        </div>
      )}
      {loaded.value && (
        <Slow
          class={isUnsaved.value ? "save unsaved" : "save"}
          icon="save"
          onPress={() => saveWork().then(download)}
        >
          Save
        </Slow>
      )}
      <button
        type="button"
        class="button quiet theme"
        aria-label={isDark.value ? "Switch to light" : "Switch to dark"}
        onClick={() => isDark.value = !isDark.value}
      >
        <Icon name={isDark.value ? "sun" : "moon"} />
      </button>
    </header>
  );
}

/** On a narrow screen the notices lie far below. */
function NoticesButton(): VNode | null {
  const notices = scene.value ? loaded.value!.remarks.length : 0;
  return notices === 0
    ? null
    : <Button class="notices" onPress={() => showTab("sites")}>Read {count(notices, "notice")}</Button>;
}

function Summary(): VNode {
  const name = (reading.value?.table === "sites" ? reading.value : loaded.value?.source)?.file.name;
  const sites = scene.value;
  const facts = reading.value
    ? "Reading…"
    : sites
    ? count(sites.demand.length, "site") + (sites.countsSites ? "" : ` · demand ${figure(sites.totalDemand)}`)
    : "Not read";
  return (
    <p class="summary" role="status">
      {name && (
        <>
          <b>{name}</b> <span>{facts}</span>
        </>
      )}
    </p>
  );
}
