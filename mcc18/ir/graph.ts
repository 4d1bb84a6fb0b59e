// Orders, dominators, loops and cycles of any directed graph. Nothing here recurses, so depth costs no stack.

import { appendTo, required } from "./functions.js";

export interface Graph<Node> {
  /** Reverse postorder: a node comes before its successors, except along the back edges of cycles. */
  readonly order: readonly Node[];
  readonly position: ReadonlyMap<Node, number>;
  /** The positions of the predecessors of the node at each position. */
  readonly sources: readonly (readonly number[])[];
  /** How many of the roots no earlier root leads to. */
  readonly rootCount: number;
  /** A graph never changes, so what is worked out from it is kept with it. */
  readonly known: { dominators: Dominators<Node> | undefined; loops: Loops<Node> | undefined };
  successors(node: Node): readonly Node[];
  predecessors(node: Node): readonly Node[];
}

interface Vertex<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  readonly sources: Vertex<Node>[];
  unvisited: number;
  position: number;
}

/** The part of a graph that `roots` reach. `successorsOf` must not repeat a node. */
export function explore<Node>(roots: readonly Node[], successorsOf: (node: Node) => readonly Node[]): Graph<Node> {
  const numbers = new Map<Node, number>();
  const found: Vertex<Node>[] = [];
  const ordered: Vertex<Node>[] = [];
  const stack: Vertex<Node>[] = [];
  const enter = (node: Node, sources: Vertex<Node>[]): void => {
    const successors = successorsOf(node);
    const vertex = { node, successors, sources, unvisited: successors.length, position: 0 };
    numbers.set(node, found.length);
    found.push(vertex);
    stack.push(vertex);
  };
  let rootCount = 0;
  for (const root of roots) {
    if (numbers.has(root)) continue;
    enter(root, []);
    rootCount++;
    const finished: Vertex<Node>[] = [];
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top.unvisited === 0) {
        finished.push(top);
        stack.pop();
        continue;
      }
      // Taking the last successor first puts the first one next in the reversed order.
      const next = top.successors[--top.unvisited];
      const number = numbers.get(next);
      if (number === undefined) enter(next, [top]);
      else found[number].sources.push(top);
    }
    for (let index = finished.length - 1; index >= 0; index--) ordered.push(finished[index]);
  }
  ordered.forEach((vertex, position) => {
    vertex.position = position;
    numbers.set(vertex.node, position);
  });
  return graphOver(ordered, numbers, rootCount);
}

function graphOver<Node>(
  vertices: readonly Vertex<Node>[],
  position: ReadonlyMap<Node, number>,
  rootCount: number,
): Graph<Node> {
  const nodeOf = (vertex: Vertex<Node>): Node => vertex.node;
  const positionOf = (vertex: Vertex<Node>): number => vertex.position;
  const successors = vertices.map((vertex) => vertex.successors);
  const predecessors = vertices.map((vertex) => vertex.sources.map(nodeOf));
  return {
    order: vertices.map(nodeOf),
    position,
    sources: vertices.map((vertex) => vertex.sources.map(positionOf)),
    rootCount,
    known: { dominators: undefined, loops: undefined },
    successors: (node) => successors[position.get(node) ?? -1] ?? [],
    predecessors: (node) => predecessors[position.get(node) ?? -1] ?? [],
  };
}

export function findDominators<Node>(graph: Graph<Node>): Dominators<Node> {
  graph.known.dominators ??= computeDominators(graph);
  return graph.known.dominators;
}

/** Natural loops only: a cycle with two ways in is not reported. */
export function findLoops<Node>(graph: Graph<Node>): Loops<Node> {
  graph.known.loops ??= computeLoops(graph);
  return graph.known.loops;
}

export interface Dominators<Node> {
  /** The nearest other node on every path to this one; undefined for a root. */
  parent(node: Node): Node | undefined;
  dominates(above: Node, below: Node): boolean;
}

/** The iterative method of Cooper, Harvey and Kennedy, under an imaginary node above all roots. */
function computeDominators<Node>(graph: Graph<Node>): Dominators<Node> {
  const { order, position } = graph;
  const ABOVE_ROOTS = -1;
  const UNSET = -2;
  const parents = new Array<number>(order.length).fill(UNSET);
  // Latest first, so that a chain of predecessors is walked once and not once for each link.
  const sources = graph.sources.map((each) => (each.length > 8 ? each.toSorted((a, b) => b - a) : each));
  const meet = (first: number, second: number): number => {
    let a = first;
    let b = second;
    while (a !== b) {
      if (a > b) a = parents[a];
      else b = parents[b];
    }
    return a;
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = 0; index < order.length; index++) {
      let parent = UNSET;
      let isRoot = true;
      for (const source of sources[index]) {
        isRoot &&= source >= index;
        if (parents[source] !== UNSET) parent = parent === UNSET ? source : meet(parent, source);
      }
      if (isRoot) parent = ABOVE_ROOTS;
      changed ||= parents[index] !== parent;
      parents[index] = parent;
    }
  }

  // Each subtree takes a run of numbers, so that dominance is a comparison.
  const sizes = new Array<number>(order.length).fill(1);
  for (let index = order.length - 1; index >= 0; index--)
    if (parents[index] >= 0) sizes[parents[index]] += sizes[index];
  const starts = new Array<number>(order.length).fill(0);
  const nextChild = new Array<number>(order.length + 1).fill(0);
  for (let index = 0; index < order.length; index++) {
    starts[index] = nextChild[parents[index] + 1];
    nextChild[parents[index] + 1] += sizes[index];
    nextChild[index + 1] = starts[index] + 1;
  }
  return {
    parent(node) {
      const parent = parents[required(position, node)];
      return parent === ABOVE_ROOTS ? undefined : order[parent];
    },
    dominates(above, below) {
      const a = required(position, above);
      const b = required(position, below);
      return starts[a] <= starts[b] && starts[b] < starts[a] + sizes[a];
    },
  };
}

export interface Loop<Node> {
  readonly header: Node;
  /** The nodes that jump back to the header. */
  readonly latches: readonly Node[];
  /** Those of inner loops too. */
  readonly body: ReadonlySet<Node>;
  parent?: Loop<Node>;
  isInnermost: boolean;
  /** 1 for an outermost loop. */
  depth: number;
}

export interface Loops<Node> {
  /** Outer loops before the loops in them. */
  readonly all: readonly Loop<Node>[];
  /** The innermost loop around each node that is in one. */
  readonly around: ReadonlyMap<Node, Loop<Node>>;
}

function computeLoops<Node>(graph: Graph<Node>): Loops<Node> {
  const all: Loop<Node>[] = [];
  const around = new Map<Node, Loop<Node>>();
  const { order, sources } = graph;
  for (let index = 0; index < order.length; index++) {
    const header = order[index];
    const latches: Node[] = [];
    for (const source of sources[index])
      if (source >= index && findDominators(graph).dominates(header, order[source])) latches.push(order[source]);
    if (latches.length === 0) continue;
    const body = new Set<Node>([header, ...latches]);
    for (const node of body) if (node !== header) for (const source of graph.predecessors(node)) body.add(source);
    const parent = around.get(header);
    if (parent) parent.isInnermost = false;
    const loop: Loop<Node> = { header, latches, body, parent, isInnermost: true, depth: (parent?.depth ?? 0) + 1 };
    for (const node of body) around.set(node, loop);
    all.push(loop);
  }
  return { all, around };
}

/** The strongly connected components, each after all those that it leads to. */
export function componentsOf<Node>(nodes: readonly Node[], successorsOf: (node: Node) => readonly Node[]): Node[][] {
  // Under one root, the order is a single reverse postorder, as Kosaraju's method requires.
  const root = Symbol("root");
  const graph = explore<Node | typeof root>([root], (node) => (node === root ? nodes : successorsOf(node)));
  const assigned = new Set<Node | typeof root>([root]);
  const components: Node[][] = [];
  for (const node of graph.order) {
    if (assigned.has(node)) continue;
    assigned.add(node);
    const component: (Node | typeof root)[] = [node];
    for (const member of component) {
      for (const source of graph.predecessors(member)) {
        if (!assigned.has(source)) component.push(source);
        assigned.add(source);
      }
    }
    components.push(component as Node[]);
  }
  return components.reverse();
}

/**
 * What is live at the end of the node at each position, given the numbered items that each node reads before writing
 * them, and the one node that writes each. A list is in the order of the reads that its items are live for.
 */
export function solveLiveness(
  { sources }: Pick<Graph<unknown>, "sources">,
  exposed: readonly (readonly number[])[],
  writerOf: (item: number) => number | undefined,
): number[][] {
  const reads = exposed.flatMap((items, node) => items.map((item) => ({ item, node })));
  const readsOf = new Map<number, number[]>();
  reads.forEach(({ item }, read) => void appendTo(readsOf, item, read));
  const liveFor = sources.map((): number[] => []);
  const stopsAt = new Array<number>(sources.length).fill(-1);
  const reachedBy = new Array<number>(sources.length).fill(-1);
  readsOf.forEach((own, item) => {
    const writer = writerOf(item);
    for (const read of own) stopsAt[reads[read].node] = item;
    for (const read of own) {
      const work = [reads[read].node];
      for (let node = work.pop(); node !== undefined; node = work.pop()) {
        for (const source of sources[node]) {
          if (reachedBy[source] === item) continue;
          reachedBy[source] = item;
          liveFor[source].push(read);
          if (source !== writer && stopsAt[source] !== item) work.push(source);
        }
      }
    }
  });
  return liveFor.map((list) => list.sort((a, b) => a - b).map((read) => reads[read].item));
}
