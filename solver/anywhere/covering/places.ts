/** Where new hubs may stand. The searches know them only by this. */
export interface Places {
  /** The move that was found last: the hub, and by about how much less weight is then missed. */
  readonly hub: number;
  readonly gain: number;
  /** Its place, once `findReached` has been called. */
  readonly centre: Float64Array;
  /** Finds the best place that reaches `pivot`, for the hub `idlest` or with `mayOthersMove` for any. */
  findMove(pivot: number, idlest: number, mayOthersMove: boolean): void;
  /** Lists the targets that the move's place reaches in `Reach.found`, and returns their count. */
  findReached(): number;
}
