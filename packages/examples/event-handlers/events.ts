import {
  annotation,
  converters,
  listOf,
  member,
  param,
  Void,
  WeakRegistry,
  wrapper,
} from "@wrapsmith/runtime";

export const Process = annotation("Process");

const convert = converters()
  .add(String, Number, (text) => Number.parseInt(text, 10))
  .add(Void, Boolean, () => true)
  .add(Number, Boolean, (n) => n >= 0)
  .add(String, Boolean, (text) => text.toLowerCase() === "yes");

interface Listener {
  getProcessors(): readonly ((event: string) => boolean)[];
}

const listeners = new WeakRegistry<Listener>();

export const Listens = wrapper<Listener>().bind(
  {
    getProcessors: listOf(
      Process,
      member({ args: [param(0, { convert: convert.from(String) })], result: convert.to(Boolean) }),
    ),
  },
  { onCreate: (listener) => listeners.add(listener) },
);

/** Sends the event to every live listener, and returns their answers. */
export function notify(event: string): boolean[] {
  return [...listeners].flatMap((listener) =>
    listener.getProcessors().map((process) => process(event)),
  );
}
