/**
 * Lets the same, synchronous decoders wait for promises. Each container and each member with a check is
 * a task. A task that meets a promise fails for now, without an issue, and so do the tasks around it.
 * When all that a task waits for has settled, it runs again, and finds the outcomes of its own tasks in
 * the order that it started them. So no part is decoded twice, and no constructor runs twice.
 */
import { isPromise } from "../../is-promise.js";
import { Code, WrapsmithError } from "../../errors.js";
import { mostIssues, type JsonOptions } from "../options.js";
import { failed, Run, type Asked, type Decoder, type Outcome, type Trial } from "./run.js";

/** What a run that cannot wait throws at the first promise. */
export class MustWait extends WrapsmithError {
  constructor(place: string, promise: PromiseLike<unknown>) {
    const mend = `Await schemaOf(..)["~standard"].validate(data) instead`;
    super(
      `WS${Code.Asynchronous}`,
      `A check on ${place} is asynchronous, and decode() cannot wait. ${mend}.`,
    );
    promise.then(undefined, ignore);
  }
}

const ignore = () => undefined;

/** What all tasks of one input share. */
interface Job {
  readonly options: JsonOptions;
  /** What was answered before it was known that this input needs waiting, by function and input. */
  readonly early: Map<unknown, Map<unknown, unknown[]>>;
  readonly sizes: Trial["sizes"];
  /** The tasks of unions, by decoder and object, since several alternatives may lead to one. */
  readonly shared: Map<Decoder, Map<unknown, Task>>;
  /** These are set once the first attempt has found that it must wait. */
  finish?: () => void;
  abort?: (error: unknown) => void;
}

/** A check's result, or a task's outcome. A long input has one for each item, so it is kept small. */
class Slot<Value = unknown> {
  value: Value | undefined = undefined;
  /** The tasks that wait for it. Undefined once it has its value. */
  waiters: Task[] | undefined = noTasks;

  fill(value: Value): void {
    const { waiters = noTasks } = this;
    [this.value, this.waiters] = [value, undefined];
    for (const task of waiters) if (--task.unfilled === 0) task.attempt();
  }
}

const noTasks: Task[] = [];

class Task extends Slot<Outcome> {
  /** In the order that its decoder asks for them. */
  slots: Slot[] | undefined = undefined;
  unfilled = 0;

  constructor(
    readonly job: Job,
    private readonly decoder: Decoder,
    private readonly input: unknown,
    private readonly depth: number,
    private readonly context: Pick<Run, "isPrepared" | "trial">,
  ) {
    super();
  }

  attempt(): void {
    const { job, context } = this;
    const run = new Attempt(this);
    run.isPrepared = context.isPrepared;
    if (context.trial) run.trial = { dropped: 0, outcomes: undefined, sizes: job.sizes };
    const made = this.decoder.decode(this.input, run, this.depth);
    if (this.unfilled > 0) {
      // An array that has grown has room for more, and a copy has none.
      this.slots = this.slots?.slice();
      return;
    }
    this.slots = undefined;
    const { failure, room, trial } = run;
    this.fill({ made, failure, issues: mostIssues - room, dropped: trial?.dropped ?? 0 });
    if (context === outermost) job.finish?.();
  }
}

const outermost = {};
const plainly = {};

/** One attempt of one task. */
class Attempt extends Run {
  private next = 0;

  constructor(readonly task: Task) {
    super(task.job.options);
  }

  /** The value of the next slot, which `start` makes on the first attempt that gets this far. */
  take<Value>(start: () => Slot<Value>): Value | typeof failed {
    const { task } = this;
    const slot = ((task.slots ??= [])[this.next++] ??= start()) as Slot<Value>;
    if (!slot.waiters) return slot.value!;
    slot.waiters = slot.waiters.concat(task);
    task.unfilled++;
    return this.failWith([]);
  }

  override wait<Value>(
    ask: (value: unknown) => Value | PromiseLike<Value>,
    value: unknown,
    input: unknown,
  ) {
    const { job } = this.task;
    return this.take(() => {
      const early = job.early.get(ask)?.get(input)?.pop() as ReturnType<typeof ask> | undefined;
      const answer = early ?? ask(value);
      const slot = new Slot<Value>();
      if (isPromise(answer)) later(job, answer, (it) => slot.fill(it));
      else slot.fill(answer);
      return slot;
    });
  }
}

function later<Value>(job: Job, promise: PromiseLike<Value>, work: (value: Value) => void): void {
  const abort = (error: unknown) => job.abort?.(error);
  promise.then((value) => {
    try {
      // Without `abort`, the first attempt has thrown, and nobody waits any more.
      if (job.abort) work(value);
    } catch (error) {
      abort(error);
    }
  }, abort);
}

/** Makes a decoder a task. With `isShared`, it is one task for each object, wherever that is met. */
export function once(decoder: Decoder, isShared = false): Decoder {
  return {
    decode(value, given, depth) {
      const run = given as Attempt;
      const { task, isPrepared, trial } = run;
      const { job } = task;
      function start(): Task {
        const context = isPrepared || trial ? { isPrepared, trial } : plainly;
        const started = new Task(job, decoder, value, depth, context);
        // Deep input goes on in a later tick, on an empty stack.
        if (depth % 64 === 63) later(job, Promise.resolve(), () => started.attempt());
        else started.attempt();
        return started;
      }
      const outcome = run.take(() => {
        if (!isShared || !trial || typeof value !== "object") return start();
        const tasks = job.shared.get(decoder) ?? job.shared.set(decoder, new Map()).get(decoder)!;
        return tasks.get(value) ?? tasks.set(value, start()).get(value)!;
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
  asked: readonly Asked[],
) {
  const early: Job["early"] = new Map();
  // Reversed, since each is taken from the end.
  for (const { ask, input, answer } of [...asked].reverse()) {
    const answers = early.get(ask) ?? early.set(ask, new Map()).get(ask)!;
    (answers.get(input) ?? answers.set(input, []).get(input)!).push(answer);
  }
  const job: Job = { options, early, sizes: new Map(), shared: new Map() };
  const task = new Task(job, decoder, value, 0, outermost);
  task.attempt();
  return (
    task.value ??
    new Promise<Outcome>((resolve, reject) => {
      [job.finish, job.abort] = [() => resolve(task.value!), reject];
    })
  );
}
