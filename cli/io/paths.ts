/** What a path says by its name alone, which takes no permission to learn. */

/** The name that stands for standard input or output. */
export const STANDARD = "-";
export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const STREAM_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** The open descriptor that a path such as /dev/stdout or /dev/fd/3 names, if any. */
export function descriptorOf(path: string): number | undefined {
  if (STREAM_PATHS.includes(path)) return STREAM_PATHS.indexOf(path);
  const match = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path);
  return match ? Number(match[1]) : undefined;
}

export function isStandardInput(path: string): boolean {
  return path === STANDARD || descriptorOf(path) === STDIN;
}

/** Standard output or error, if the path names one. */
export function outputStreamOf(path: string): number | undefined {
  const descriptor = path === STANDARD ? STDOUT : descriptorOf(path);
  return descriptor === STDOUT || descriptor === STDERR ? descriptor : undefined;
}

/** Whether Deno may want all permissions for a path, whatever -R and -W say: the system's, and a network's. */
export function isGuarded(path: string): boolean {
  return /^(\/(dev|proc|sys)\/|\\\\)/.test(path) && path !== "/dev/null";
}

/** Whether a file has other parts beside it. */
export function isShapefile(path: string): boolean {
  return /\.shp$/i.test(path);
}
