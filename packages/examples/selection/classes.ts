import { Marker, type Origin } from "./markers";

@Marker
export class Decorated {}

/** Chosen by its interface, so it needs no body for `getWrapper`. */
export class Explicit implements Origin {}

/** Chosen by the predicate in is-service.js. */
export class MailService {
  start() {}
}

export class IdleService {}

export class Ordinary {}
