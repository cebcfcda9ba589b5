import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { asSentence } from "../../model/wording.ts";
import type { Remark } from "../engine/messages.ts";

/** Notices and refusals. A refusal scrolls into view. */
export function Messages({ remarks }: { remarks: readonly Remark[] }): VNode {
  const list = useRef<HTMLDivElement>(null);
  const refusal = remarks.find(({ isRefusal }) => isRefusal)?.text;
  useEffect(() => void (refusal && list.current?.scrollIntoView({ block: "nearest" })), [refusal]);
  return (
    <div ref={list} class="messages">
      {remarks.map(({ text, isRefusal, noLayout }) => (
        <div key={text} class={isRefusal ? "refusal" : "notice"} role={isRefusal ? "alert" : "note"}>
          {(isRefusal && !noLayout) || !text.includes("\n") ? asSentence(text) : <Folded text={text} />}
        </div>
      ))}
    </div>
  );
}

/** A message that goes on in a list of sites, which would push its remedy out of view. */
function Folded({ text }: { text: string }): VNode {
  const [lead, ...lines] = text.split("\n");
  return (
    <details>
      <summary>{asSentence(lead.replace(/:$/, ""))}</summary>
      {lines.join("\n")}
    </details>
  );
}
