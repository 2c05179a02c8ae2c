import { once } from "node:events";
import type { Server } from "node:http";

/** Starts the server on a free loopback port, asks it for each path, and stops it. */
export async function ask(server: Server, ...paths: string[]): Promise<string[]> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  const port = typeof address === "object" && address?.port;
  const one = async (path: string) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`);
    return `${response.status} ${await response.text()}`;
  };
  return Promise.all(paths.map(one)).finally(() => server.close().closeAllConnections());
}
