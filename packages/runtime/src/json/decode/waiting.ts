/**
 * Lets the same, synchronous decoders wait for promises. Each container and each member with a check is
 * a task. A task that meets a promise fails for now, without an issue, and so do the tasks around it.
 * When all that a task waits for has settled, it runs again, and finds the outcomes of its own tasks in
 * the order that it started them. So no part is decoded twice, and no constructor runs twice.
 */
import { isPromise } from "../../is-promise.js";
import { Code, WrapsmithError } from "../../errors.js";
import { mostIssues, type JsonOptions } from "../options.js";
import { failed, Run, type Decoder, type Outcome, type Trial, type Wait } from "./run.js";

/** A promise that a check has given, and what for. */
export interface Asked {
  readonly ask: unknown;
  readonly input: unknown;
  readonly promise: PromiseLike<unknown>;
}

/** What a run that cannot wait throws at the first promise. */
export class MustWait extends WrapsmithError {
  readonly #asked: Asked;

  constructor(place: string, asked: Asked) {
    const mend = `Await schemaOf(..)["~standard"].validate(data) instead`;
    super(
      `WS${Code.Asynchronous}`,
      `A check on ${place} is asynchronous, and decode() cannot wait. ${mend}.`,
    );
    this.#asked = asked;
    asked.promise.then(undefined, ignore);
  }

  get asked(): Asked {
    return this.#asked;
  }
}

const ignore = () => undefined;

/** A task's outcome, or a check's result. */
interface Slot<Value = unknown> {
  state: { readonly value: Value } | { readonly settled: PromiseLike<unknown> };
}

/** What all tasks of one input share. */
interface Job {
  readonly options: JsonOptions;
  /** A promise from before it was known that this input needs waiting. */
  early: Asked | undefined;
  readonly sizes: Trial["sizes"];
  /** The tasks of unions, by decoder and object, since several alternatives may lead to one. */
  readonly shared: Map<Decoder, Map<unknown, Slot<Outcome>>>;
}

/** One attempt of one task. */
class Attempt extends Run {
  readonly awaited: PromiseLike<unknown>[] = [];
  private next = 0;

  constructor(
    readonly job: Job,
    private readonly slots: Slot[],
  ) {
    super(job.options);
  }

  /** The value of the next slot, which `start` makes on the first attempt that gets this far. */
  take<Value>(start: () => Slot<Value>): Value | typeof failed {
    const { state } = (this.slots[this.next++] ??= start()) as Slot<Value>;
    if ("value" in state) return state.value;
    this.awaited.push(state.settled);
    return this.failWith([]);
  }

  override wait: Wait = <Value>(
    ask: (value: unknown) => Value | PromiseLike<Value>,
    value: unknown,
    input: unknown,
  ) =>
    this.take(() => {
      const { early } = this.job;
      const isAsked = early?.ask === ask && early.input === input;
      if (isAsked) this.job.early = undefined;
      const answer = isAsked ? (early.promise as PromiseLike<Value>) : ask(value);
      if (!isPromise(answer)) return { state: { value: answer } };
      const slot: Slot<Value> = pending(answer.then((it) => void (slot.state = { value: it })));
      return slot;
    });
}

/** If an earlier part throws, nobody is left to await this one. */
function pending(settled: PromiseLike<unknown>): Slot<never> {
  settled.then(undefined, ignore);
  return { state: { settled } };
}

type Context = Pick<Run, "isPrepared"> & { readonly isTried: boolean };

function start(
  job: Job,
  decoder: Decoder,
  value: unknown,
  depth: number,
  context: Context,
): Slot<Outcome> {
  const slots: Slot[] = [];
  const task = {} as Slot<Outcome>;
  function attempt(): PromiseLike<unknown> | undefined {
    const run = new Attempt(job, slots);
    run.isPrepared = context.isPrepared;
    if (context.isTried) run.trial = { dropped: 0, outcomes: new Map(), sizes: job.sizes };
    const made = decoder.decode(value, run, depth);
    if (run.awaited.length > 0) return Promise.all(run.awaited).then(attempt);
    const { failure, room, trial } = run;
    task.state = {
      value: { made, failure, issues: mostIssues - room, dropped: trial?.dropped ?? 0 },
    };
    return undefined;
  }
  // Deep input goes on in a later tick, on an empty stack.
  const settled = depth % 64 === 63 ? Promise.resolve().then(attempt) : attempt();
  return settled ? Object.assign(task, pending(settled)) : task;
}

/** Makes a decoder a task. With `isShared`, it is one task for each object, wherever that is met. */
export function once(decoder: Decoder, isShared = false): Decoder {
  return {
    decode(value, given, depth) {
      const run = given as Attempt;
      const { job, isPrepared, trial } = run;
      const fresh = () => start(job, decoder, value, depth, { isPrepared, isTried: !!trial });
      const outcome = run.take(() => {
        if (!isShared || !trial || typeof value !== "object") return fresh();
        const tasks = job.shared.get(decoder) ?? job.shared.set(decoder, new Map()).get(decoder)!;
        return tasks.get(value) ?? tasks.set(value, fresh()).get(value)!;
      });
      return outcome === failed ? failed : run.replay(outcome);
    },
  };
}

/** A promise only if some check has given one, or the input is deep. */
export function decodeWaiting(
  decoder: Decoder,
  value: unknown,
  options: JsonOptions,
  early?: Asked,
) {
  const job = { options, early, sizes: new Map(), shared: new Map() };
  const task = start(job, decoder, value, 0, { isTried: false });
  const outcome = () => (task.state as { value: Outcome }).value;
  return "value" in task.state ? outcome() : Promise.resolve(task.state.settled).then(outcome);
}
