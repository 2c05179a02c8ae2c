import { camel } from "./text.js";

/** The values that an adapter takes from the runtime once, ahead of its class. */
export class Constants {
  readonly declarations: string[] = [];
  private readonly byExpression = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  /** Declares a constant, once. The first word is ours, so no user's name can make it a keyword. */
  name(words: readonly string[], expression: string): string {
    let name = this.byExpression.get(expression);
    if (name === undefined) {
      const wish = camel(...words);
      const count = this.counts.get(wish) ?? 0;
      this.counts.set(wish, count + 1);
      name = count ? `${wish}$${count}` : wish;
      this.byExpression.set(expression, name);
      this.declarations.push(`const ${name} = ${expression};`);
    }
    return name;
  }
}
