import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

export const ROOT = resolve(import.meta.dirname, "../../..");

export function anabranch(...words) {
  return execFileSync(`${ROOT}/anabranch`, words, { encoding: "utf8" }).trim();
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A real `anabranch serve` on loopback. */
export async function serve(folder) {
  const [port, kafkaPort] = [await freePort(), await freePort()];
  let child;
  const server = {
    address: `127.0.0.1:${port}`,
    async start(settings = {}) {
      const env = { ...process.env, ...settings, JAVA_OPTS: "-XX:TieredStopAtLevel=1" };
      child = spawn(
        `${ROOT}/anabranch`,
        ["serve", "--port", port, "--kafka-port", kafkaPort, "--data", `${folder}/data`],
        { stdio: "ignore", env },
      );
      while (
        !(await fetch(`http://${server.address}/q/health/ready`).then(
          ({ ok }) => ok,
          () => false,
        ))
      ) {
        if (child.exitCode !== null) throw new Error("The server did not start.");
        await setTimeout(300);
      }
    },
    async kill() {
      child.kill("SIGKILL");
      await once(child, "exit");
    },
  };
  await server.start();
  return server;
}
