"""Scores a rule file, for OpenEvolve or any other program that evolves code.

    python3 evaluator.py rule.ts                  prints the score as JSON
    openevolve-run rule.ts evaluator.py ...       calls evaluate(path) for each candidate

A rule runs with your rights. This guards against its mistakes, and is no sandbox.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from fractions import Fraction

# All of the model is given here, so that what a rule declares cannot ease its task. Add --no-disposal to forbid that.
MODEL = ["--graph", "forest", "--max-degree", "none", "--claim", "0"]
WEIGHTS = "1"
# For the proof, and again for the search. Each of the three commands is killed at twice this and 5 more.
SECONDS = float(os.environ.get("EDGEDUEL_SECONDS", 10))
# A search only bounds a ratio from above, so in full it would reward rules for being hard to prove.
UNPROVED_PART = 0.5

EDGEDUEL = shutil.which("edgeduel", path=os.path.abspath("node_modules/.bin")) or shutil.which("edgeduel")
if not EDGEDUEL:
    raise RuntimeError("edgeduel is not found. Run this in the project where it is installed, or put it on PATH.")


class Failed(Exception):
    pass


def run(folder, command, *flags):
    """What a command prints. It exits with 1 at an illegal move, and with 3 at a limit."""
    words = [EDGEDUEL, command, "./rule.ts", *flags]
    try:
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", errors="replace", timeout=2 * SECONDS + 5)
    except subprocess.TimeoutExpired:
        raise Failed("The rule did not answer in time.") from None
    if done.returncode not in (0, 1, 3):
        raise Failed(done.stderr[-2000:] or "The rule ended the process.")
    return done.stdout


def judge(folder):
    """The status, the ratio, and the worst game in words."""
    asked = [*MODEL, "--weights", WEIGHTS, "--time", str(SECONDS), "--json"]
    proof = json.loads(run(folder, "prove", *asked, "--out-instance", "prove.json") or "{}")
    found = {"prove.json": proof}
    if "atLeast" not in proof and "illegal" not in proof:
        search = ["--strategy", "mcts", "--max-edges", "40", "--workers", "1", "--out", "search.json"]
        found["search.json"] = json.loads(run(folder, "search", *asked, *search) or "{}")
    # An illegal move has no ratio, and counts as the worst.
    games = [(-1 if "illegal" in result else Fraction(result.get("atMost") or result.get("ratio", 1)), file)
             for file, result in found.items() if os.path.exists(os.path.join(folder, file))]
    if not games and "atLeast" not in proof:
        raise Failed("No game was played to its end.")
    for result in found.values():
        if "roundedOnly" in result:
            raise Failed(result["roundedOnly"])
    ratio, file = min(games, default=(1, None))
    game = run(folder, "play", *MODEL, "--instance", file, "--steps")[:4000] if file else ""
    if ratio < 0:
        return "illegal", 0, game
    return ("proved", Fraction(proof["atLeast"]), game) if "atLeast" in proof else ("found", ratio, game)


def score(path):
    """`status` is proved (at all sizes), found (the worst of a search), illegal or failed."""
    with tempfile.TemporaryDirectory() as folder:
        # The candidate may come under any name, even one that ends in .py.
        shutil.copyfile(path, os.path.join(folder, "rule.ts"))
        try:
            status, ratio, feedback = judge(folder)
        except (Failed, json.JSONDecodeError) as error:
            status, ratio, feedback = "failed", 0, str(error)
    part = 1 if status == "proved" else UNPROVED_PART
    return {"status": status, "ratio": str(ratio), "score": float(ratio * part), "feedback": feedback}


def evaluate(program_path):
    from openevolve.evaluation_result import EvaluationResult

    result = score(program_path)
    metrics = {"combined_score": result.pop("score"), "proved": float(result["status"] == "proved")}
    return EvaluationResult(metrics=metrics, artifacts=result)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(json.dumps(score(sys.argv[1]), indent=2))
