/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

import { render, type VNode } from "preact";
import { SiteMap } from "./map/map.tsx";
import { Drawer } from "./panels/drawer.tsx";
import { TermsForm } from "./panels/form.tsx";
import { Header } from "./panels/header.tsx";
import { ResultPanel } from "./panels/result.tsx";
import { Welcome } from "./panels/welcome.tsx";
import { Button } from "./parts/button.tsx";
import { dropTarget } from "./parts/dropping.ts";
import { takeDropped } from "./state/inputs.ts";
import { failure, loaded, scene } from "./state/state.ts";

function Page(): VNode {
  return (
    <div class="page" {...dropTarget(takeDropped)}>
      <Header />
      <main data-stage={scene.value ? "map" : loaded.value ? "refused" : "welcome"}>
        <TermsForm />
        {scene.value && <SiteMap scene={scene.value} />}
        <ResultPanel />
        {loaded.value ? <Drawer loaded={loaded.value} /> : <Welcome />}
      </main>
      {failure.value && (
        <div class="failure refusal" role="alert">
          <p>Something went wrong in the page, not in your file: {failure.value}</p>
          <Button onPress={() => failure.value = undefined}>Close</Button>
        </div>
      )}
    </div>
  );
}

addEventListener("error", ({ error }) => void (error && (failure.value = String(error.message))));
addEventListener("unhandledrejection", ({ reason }) => failure.value = String(reason?.message ?? reason));
render(<Page />, document.getElementById("root")!);
