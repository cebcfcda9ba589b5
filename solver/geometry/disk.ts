export interface Disk {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}
