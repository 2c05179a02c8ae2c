/** What `wrapsmith worker` writes, and what `init` makes Wrangler's `main`. */
export const workerFile = ".wrapsmith/worker.js";
