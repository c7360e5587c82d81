// The baseline that a researcher would write alone: tree-thirds on every arrival order of a growing tree, with undo.
// Usage: walk EDGES. Prints the worst ALG (in thirds), its OPT, and the number of moves.
#include <cstdio>
#include <cstdlib>

namespace {
constexpr int kMost = 32;
int edges, parent[kMost], share[kMost], load[kMost];  // An edge has the number of its child.
int unstable[kMost];                                  // The edge of 2/3 or more at a vertex, or 0.
int freeChildren[kMost];                              // Children that a greedy matching from the leaves leaves free.
int alg, opt, worstAlg = 3, worstOpt = 1;
long long moves;

// A vertex is matched downwards when it has a free child, and each such change flips one count further up.
void addFreeChild(int vertex, int change) {
  for (; vertex >= 0; vertex = parent[vertex], change = -change) {
    freeChildren[vertex] += change;
    if (freeChildren[vertex] != (change > 0)) return;
    opt += change;
  }
}

void setShare(int edge, int value) {
  const int change = value - share[edge];
  share[edge] = value;
  load[edge] += change;
  load[parent[edge]] += change;
  alg += change;
  if (value > 1) unstable[edge] = unstable[parent[edge]] = edge;
  else if (value - change > 1) unstable[edge] = unstable[parent[edge]] = 0;
}

void walk(int leaf) {
  for (int u = 0; u < leaf; u++) {
    const int old = unstable[u], before = share[old];
    if (old) setShare(old, 1);
    parent[leaf] = u;
    setShare(leaf, 3 - load[u]);
    addFreeChild(u, 1);
    moves++;
    if (alg * worstOpt < worstAlg * opt) worstAlg = alg, worstOpt = opt;
    if (leaf < edges) walk(leaf + 1);
    addFreeChild(u, -1);
    setShare(leaf, 0);
    if (old) setShare(old, before);
  }
}
}  // namespace

int main(int argc, char** argv) {
  edges = argc == 2 ? std::atoi(argv[1]) : 0;
  if (edges < 1 || edges >= kMost) return 2;
  parent[0] = -1;
  walk(1);
  std::printf("%d %d %lld\n", worstAlg, worstOpt, moves);
}
