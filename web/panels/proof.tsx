import type { VNode } from "preact";
import { boundFigure, gapFigure } from "../../formats/results/summary.ts";
import { gapOf } from "../../model/layout.ts";
import type { Claim } from "../../model/result.ts";
import { count } from "../../model/wording.ts";
import { Button } from "../parts/button.tsx";
import { prove } from "../state/runs.ts";
import { isBusy, proving, type Run } from "../state/state.ts";

/** The seconds of a first proof, and how many times as long each next one is. */
const FIRST_PROOF = 10;
const LENGTHENING = 3;
/** A proof ends at this gap. */
const CLOSED_GAP = 2e-6;

export function ProofBox({ run }: { run: Run }): VNode {
  const proof = run.proof.value;
  const live = proving.value?.run === run ? proving.value : undefined;
  const claim = live?.claim ?? proof;
  const { cost, hubs } = run.trace.at(-1)!;
  const seconds = proof ? LENGTHENING * proof.seconds : FIRST_PROOF;
  const isClosed = proof !== undefined && (proof.leastHubs === hubs || gapOf(cost, proof.lowerBound ?? 0) < CLOSED_GAP);
  const share = run.isFewest ? (claim?.leastHubs ?? 0) / hubs : 1 - gapOf(cost, claim?.lowerBound ?? 0);
  return (
    <section class="proof">
      <div class="title">
        <h2>How good is it?</h2>
        <Button isOff={isBusy.value || isClosed} onPress={() => prove(run, seconds)}>
          {isClosed ? "Proved" : proof ? `Prove for ${seconds} s` : "Prove the gap"}
        </Button>
      </div>
      {claim && (
        <div class="gauge">
          <i style={{ width: `${100 * share}%` }} />
        </div>
      )}
      <p class="hint" role="status" aria-busy={live !== undefined}>
        {claim
          ? describe(claim, run, live !== undefined)
          : `Finds a ${run.isFewest ? "count" : "cost"} that no plan can beat, within ${seconds} s.`}
      </p>
    </section>
  );
}

function describe({ lowerBound, leastHubs }: Claim, { trace, isFewest }: Run, isLive: boolean): VNode | string {
  const { cost, hubs } = trace.at(-1)!;
  if (isFewest && leastHubs) {
    return (
      <>
        <b>Every plan needs at least {count(leastHubs, "hub")}</b>
        {leastHubs === hubs && ", so these are the fewest"}.
      </>
    );
  }
  if (isFewest || lowerBound === undefined || (lowerBound === 0 && cost > 0)) {
    return isLive ? "Proving…" : "The time was too short to prove a bound.";
  }
  return (
    <>
      <b>The gap is at most {gapFigure(cost, lowerBound)}.</b> No plan costs less than {boundFigure(lowerBound)}.
    </>
  );
}
