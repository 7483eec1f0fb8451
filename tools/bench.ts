// deno task bench NAME [ARGUMENTS] runs bench/NAME.ts, whose first comment says what it takes.
// To add a benchmark, add a file there. It times with bench/support/timer.ts and with nothing else.

const names = Array.from(Deno.readDirSync(new URL("bench/", import.meta.url)))
  .flatMap(({ name }) => /^(.*)\.ts$/.exec(name)?.[1] ?? []).sort();
if (names.includes(Deno.args[0])) await import(`./bench/${Deno.args[0]}.ts`);
else {
  console.error(`Name one of the benchmarks: ${names.join(", ")}.`);
  Deno.exitCode = 2;
}
