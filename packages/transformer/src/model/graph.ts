/** Walks over directed graphs. None recurses, since a chain of imports can be thousands long. */

type Next<Node> = (node: Node) => Iterable<Node>;

/** The nodes and all that they lead to, nearest first. */
export function reachable<Node>(starts: Iterable<Node>, next: Next<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const each of next(node)) reached.add(each);
  return reached;
}

/**
 * Makes a search for the nearest node at which `find` gives something. It remembers where there was
 * nothing, so that searching from every node of a clean graph takes linear time.
 */
export function searcher<Node, Found>(
  next: Next<Node>,
  find: (node: Node) => Found | undefined,
): (start: Node) => Found | undefined {
  const clean = new Set<Node>();
  return (start) => {
    const reached = new Set(clean.has(start) ? [] : [start]);
    for (const node of reached) {
      const found = find(node);
      if (found !== undefined) return found;
      for (const each of next(node)) if (!clean.has(each)) reached.add(each);
    }
    for (const node of reached) clean.add(node);
    return undefined;
  };
}

/** Gives a node's strongly connected component: itself, and the nodes in a cycle with it (Tarjan). */
export function components<Node>(next: Next<Node>): (node: Node) => ReadonlySet<Node> {
  const known = new Map<Node, ReadonlySet<Node>>();
  return (start) => {
    const open: Node[] = [];
    const places = new Map<Node, number>();
    const enter = (node: Node) => {
      places.set(node, open.length);
      return { node, lowest: open.push(node) - 1, edges: next(node)[Symbol.iterator]() };
    };
    const path = known.has(start) ? [] : [enter(start)];
    for (let top; (top = path.at(-1));) {
      const edge = top.edges.next();
      if (!edge.done) {
        const place = places.get(edge.value);
        if (known.has(edge.value)) continue;
        if (place === undefined) path.push(enter(edge.value));
        else top.lowest = Math.min(top.lowest, place);
        continue;
      }
      path.pop();
      if (top.lowest < places.get(top.node)!) {
        path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, top.lowest);
        continue;
      }
      const component = new Set(open.splice(top.lowest));
      for (const node of component) known.set(node, component);
    }
    return known.get(start)!;
  };
}
