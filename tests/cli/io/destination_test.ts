import { assert } from "../../assert.ts";
import { EXAMPLE_LAYOUT } from "../../helpers.ts";
import { commandTest, OPTIMUM, shellTest } from "../command.ts";

commandTest("an output replaces what a link points to, and keeps its mode", async (folder) => {
  Deno.symlinkSync("out.txt", `${folder.root}/link.txt`);
  Deno.chmodSync(`${folder.root}/out.txt`, 0o600);
  await folder.run("in.txt -o link.txt");
  assert.deepEqual([folder.read("out.txt"), Deno.statSync(`${folder.root}/out.txt`).mode! & 0o777], [OPTIMUM, 0o600]);
});

shellTest("a file that is open as one of our streams is added to, by whatever name", async (folder) => {
  const lines = [
    ["-o /dev/stdout >> log", ""],
    ["-o /dev/stderr 2>> log", ""],
    ["-o /proc/self/fd/1 >> log", ""],
    ["-o log >> log", "-RW"],
    ["-o link >> log", "-RW"],
    ["-o /dev/fd/3 3>> log", "-A"],
  ];
  for (const [line, denoFlags] of lines) {
    const { out, err } = await folder.shell(
      `echo old > log; ln -sf /dev/stdout link; $RELAY < in.txt ${line}; cat log`,
      denoFlags,
    );
    assert.deepEqual([line, out, err], [line, `old\n${OPTIMUM}`, ""]);
  }
});

shellTest("pipes and devices are written in place, in the named format or the default", async (folder) => {
  assert.equal((await folder.shell("$RELAY in.txt -o >(cat)")).out, OPTIMUM);
  assert.equal(JSON.parse((await folder.shell("$RELAY in.txt -o >(cat) --format json")).out).cost, 37);
  const named = await folder.shell("mkfifo pipe.1; timeout 20 cat pipe.1 & $RELAY in.txt -o pipe.1; test -p pipe.1");
  assert.deepEqual(named, { code: 0, out: OPTIMUM, err: "" });
  assert.deepEqual(await folder.shell("$RELAY in.txt -o /dev/null"), { code: 0, out: "", err: "" });
});

shellTest("a device that fails is reported, and costs no file", async (folder) => {
  const { code, err } = await folder.shell("$RELAY in.txt -o /dev/full -o plan.txt", "-A");
  assert.deepEqual([code, folder.read("plan.txt")], [2, OPTIMUM]);
  assert.match(err, /^error: Cannot write "\/dev\/full": No space left on device\n$/);
});

shellTest("paths that Deno guards get advice that works", async (folder) => {
  for (
    const line of [
      "/dev/fd/3 3< in.txt",
      "in.txt -o /dev/shm/$$.txt && rm /dev/shm/$$.txt",
      "in.txt -o /dev/fd/3 3> log",
    ]
  ) {
    for (const denoFlags of ["-R=in.txt", "-RW"]) {
      assert.match((await folder.shell(`$RELAY ${line}`, denoFlags)).err, /--allow-all \(-A\)/, line);
    }
    assert.equal((await folder.shell(`$RELAY ${line}`, "-A")).code, 0);
  }
});

shellTest("a replaced file keeps its mode under any umask, and a new one follows the umask", async (folder) => {
  const script = "umask 027; chmod 664 out.txt; $RELAY in.txt -o out.txt -o new.txt; stat -c %a out.txt new.txt";
  assert.equal((await folder.shell(script)).out, "664\n640\n");
});

shellTest("a link to a file that is not there yet stays a link", async (folder) => {
  const script = "mkdir -p a/b; ln -s a/b deep; ln -s ../new.txt a/b/link; $RELAY in.txt -o deep/link; cat a/new.txt";
  assert.equal((await folder.shell(`${script}; test -L a/b/link && echo link`)).out, `${OPTIMUM}link\n`);
  assert.match((await folder.shell("ln -s loop loop; $RELAY in.txt -o loop")).err, /^error: .*links/);
});

shellTest("two formats for one file are refused", async (folder) => {
  const { code, err } = await folder.shell("ln -s out.txt a.json; $RELAY in.txt -o out.txt -o a.json");
  assert.deepEqual([code, folder.read("out.txt")], [2, EXAMPLE_LAYOUT]);
  assert.match(err, /twice/);
});

shellTest("a descriptor that was not handed over for writing is refused", async (folder) => {
  // With a cache of its own, as Deno holds that open too. Its copies of the standard streams come after that.
  const script = "export DENO_DIR=$PWD/cache; for n in {3..20} 99; do $RELAY in.txt -o /dev/fd/$n 20< out.txt; done";
  const { out, err } = await folder.shell(script, "-A");
  assert.deepEqual([out, err.match(/^error: /gm)?.length, folder.read("out.txt")], ["", 19, EXAMPLE_LAYOUT]);
});
