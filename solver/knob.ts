export function knob(name: string, usual: number): number {
  const v = (globalThis as any).KNOBS?.[name];
  return v === undefined ? usual : Number(v);
}
export const trace = (...a: unknown[]) => {
  if (knob("V", 0)) console.error((performance.now() / 1000).toFixed(3), ...a);
};
