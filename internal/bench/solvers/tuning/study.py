"""Lets another process drive a study of Optuna's TPE. Each line of input gets one line in answer.

    ask                         starts a trial
    choice NAME COUNT           answers a number from 0 to COUNT - 1
    int NAME LOW HIGH LOG       answers a whole number; LOG is true or false
    float NAME LOW HIGH LOG     answers a number
    tell COST                   ends the trial
    forbid                      ends a trial that could not be run

The only argument is the seed.
"""
import sys

import optuna

optuna.logging.set_verbosity(optuna.logging.ERROR)
study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=int(sys.argv[1])))
for line in sys.stdin:
    verb, *args = line.split()
    answer = 0
    if verb == "ask":
        trial = study.ask()
    elif verb == "choice":
        answer = trial.suggest_categorical(args[0], list(range(int(args[1]))))
    elif verb == "int":
        answer = trial.suggest_int(args[0], int(args[1]), int(args[2]), log=args[3] == "true")
    elif verb == "float":
        answer = trial.suggest_float(args[0], float(args[1]), float(args[2]), log=args[3] == "true")
    elif verb == "tell":
        study.tell(trial, float(args[0]))
    elif verb == "forbid":
        study.tell(trial, state=optuna.trial.TrialState.FAIL)
    else:
        sys.exit(f"unknown request {verb}")
    print(answer, flush=True)
