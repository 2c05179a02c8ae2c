import { Injectable } from "./container";

export abstract class Clock {
  abstract now(): string;
}

@Injectable()
export class Log {
  readonly lines: string[] = [];

  constructor(private readonly clock: Clock) {}

  write(text: string) {
    this.lines.push(`${this.clock.now()} ${text}`);
  }
}

@Injectable("transient")
export class Job {
  constructor(readonly log: Log) {}
}

/** It inherits the constructor and the scope. */
export class Backup extends Job {
  run() {
    this.log.write("backed up");
  }
}

@Injectable()
export class Hen {
  constructor(readonly egg: Egg) {}
}

@Injectable()
export class Egg {
  constructor(readonly hen: Hen) {}
}
