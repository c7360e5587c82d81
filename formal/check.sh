#!/usr/bin/env bash
# Checks every proof in this folder with Coq 8.16, and fails if one rests on more than the standard library.
set -euo pipefail

for program in coqc coqdep coqchk; do
  command -v "$program" >/dev/null || { echo "$program is missing. On Debian: apt-get install coq" >&2; exit 2; }
done

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
cp "$(dirname "$0")"/*.v "$build"
cd "$build"

# Stated here, so that a theorem cannot be weakened or removed in the file that proves it.
cat >Verdict.v <<'END'
From Edgeduel Require Statements FourSevenths Bound TwoThirds AnyWeightsStatement AnyWeights.
Definition theorems := (
  FourSevenths.theorem_1 : Statements.statement_1,
  Bound.theorem_2 : Statements.statement_2,
  TwoThirds.theorem_3 : Statements.statement_3,
  AnyWeights.any_weights : AnyWeightsStatement.any_weights_statement).
Print Assumptions theorems.
END

modules=()
for file in $(coqdep -Q . Edgeduel -sort ./*.v); do
  name=$(basename "$file" .v)
  echo "coqc $name.v"
  coqc -q -Q . Edgeduel "$name.v"
  modules+=(-norec "Edgeduel.$name")
done

# Unlike Print Assumptions, Coq's separate checker covers every lemma of every file, and gives full names.
echo coqchk
coqchk -silent -o -bytecode-compiler yes -Q . Edgeduel "${modules[@]}" >summary 2>&1 || { cat summary >&2; exit 1; }
allowed='^ *$|^CONTEXT SUMMARY$|^=+$|^\* Theory: (Set is predicative)?$|^\* Axioms:$|: <none>$|^ +Coq\.[^ ]+$'
if grep -Ev "$allowed" summary >&2 || ! grep -q '^\* Axioms:' summary; then
  echo 'The proofs assume what is listed above, which the standard library does not provide.' >&2
  exit 1
fi
echo 'Coq accepts the theorems, with nothing admitted and no axiom beyond the standard library.'
