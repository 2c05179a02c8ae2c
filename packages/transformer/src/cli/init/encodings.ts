import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** A byte-order mark is not part of it. */
  readonly text: string;
  /** Gives a changed text the bytes that the file's own encoding would. */
  readonly encode: (text: string) => Buffer;
}

/** Reads the encodings that TypeScript does. Any other is kept byte for byte, as Latin-1. */
export function decode(bytes: Buffer): Decoded {
  const isBigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  const isWide =
    bytes.length % 2 === 0 && (isBigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe));
  const encoding = isWide ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  const ordered = (buffer: Buffer) =>
    isWide && isBigEndian ? Buffer.from(buffer).swap16() : buffer;
  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith("\uFEFF") ? "\uFEFF" : "";
  return {
    text: whole.slice(mark.length),
    encode: (text) => ordered(Buffer.from(mark + text, encoding)),
  };
}
