/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

// @ts-types="@types/d3-array"
import { nice, ticks } from "d3-array";
import { render, type VNode } from "preact";
import { providePackages } from "../model/packages.ts";
import { SiteMap } from "./map/map.tsx";
import { Drawer } from "./panels/drawer.tsx";
import { TermsForm } from "./panels/form.tsx";
import { Header } from "./panels/header.tsx";
import { ResultPanel } from "./panels/result.tsx";
import { stepByKeys, stepByMenu } from "./panels/steps.tsx";
import { Toasts } from "./panels/toasts.tsx";
import { Welcome } from "./panels/welcome.tsx";
import { dropTarget } from "./parts/dropping.ts";
import { takeDropped } from "./state/opening.ts";
import { failure, loaded, scene, showsMap } from "./state/state.ts";
import { isUnsaved } from "./work/saving.ts";
import "./workers.ts";

function Page(): VNode {
  return (
    <div class="page" {...dropTarget(takeDropped)}>
      <Header />
      <main data-stage={showsMap.value ? "map" : loaded.value ? "tables" : "welcome"}>
        <TermsForm />
        {showsMap.value && <SiteMap scene={scene.value!} />}
        <ResultPanel />
        {loaded.value ? <Drawer loaded={loaded.value} /> : <Welcome />}
        <Toasts />
      </main>
    </div>
  );
}

addEventListener("keydown", stepByKeys);
addEventListener("beforeinput", stepByMenu);
addEventListener("beforeunload", (event) => void (isUnsaved.value && event.preventDefault()));
addEventListener("error", ({ error }) => void (error && (failure.value = String(error.message))));
addEventListener("unhandledrejection", ({ reason }) => failure.value = String(reason?.message ?? reason));
providePackages({ "d3-array": { nice, ticks } });
render(<Page />, document.getElementById("root")!);
