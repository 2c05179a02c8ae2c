// Each case is a disagreement that the differential test once found, made small.
import { behaves, throws } from "../harness";

const pair = (onSetter: string) => `const A = annotation("A");
  const M = wrapper<{ n: number }>().bind({ n: property(member(A), setter(A)) });
  @M class C { v = 1; @A get #n() { return this.v; } ${onSetter} set #n(v) { this.v = v; } }
  const w = new C().getWrapper();
  w.n = 2;
  export const result = w.n;`;

behaves("a #private pair with a decorator on each half", pair("@Types(Number)"), 2);
behaves("a #private pair with one decorator", pair(""), 2, { only: /^compiled(, T.*)?$/ });
throws("plain mode says that it sees half a #private pair", pair(""), /the other half/, {
  only: /^plain$/,
});
