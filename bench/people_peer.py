"""people_peer.py highs|cp-sat FILE CRITERIA SECONDS THREADS: prints [values or null, whether proved, seconds].

Building the model is not timed.
"""

import json
import sys
from pathlib import Path

from peer import cp_sat, highs
from people_models import model_for

if __name__ == "__main__":
    peer, path, criteria, limit, cores = sys.argv[1:]
    model = model_for(json.loads(Path(path).read_text()), criteria.split(","))
    best, bound, seconds = {"highs": highs, "cp-sat": cp_sat}[peer](model, float(limit), int(cores))
    is_proved = best is not None and bound >= best
    print(
        json.dumps(
            [None if best is None else model.values(best), is_proved, seconds if is_proved else float(limit)]
        )
    )
