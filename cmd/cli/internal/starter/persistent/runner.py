#!/usr/bin/env python3
# Stays alive, reads a line of JSON for each run, and answers with one.
import json, random, sys

def cost(parameters, instance, seed):  # put your own function here
    wanted = float(open(instance).read())
    guess = parameters["x"] + (parameters["shift"] if parameters["shape"] == "shifted" else 0)
    return (guess - wanted) ** 2 + random.Random(seed).random()

for line in sys.stdin:
    run = json.loads(line)
    try:
        answer = {"cost": float(cost(run["parameters"], run["instance"], run["seed"]))}
    except Exception as error:
        answer = {"error": repr(error)}
    print(json.dumps({"id": run["id"], **answer}), flush=True)
