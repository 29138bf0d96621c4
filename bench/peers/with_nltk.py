"""NLTK's side of the benchmark. The argument names a task, whose input and output are JSON."""

import json
import sys
from time import process_time

import nltk


def count(parser, words):
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return 0
    return sum(1 for _ in parser.parse(words))


def parse(grammar, sentences):
    with open(grammar, encoding="latin-1") as file:
        parser = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(file.read()))
    load = process_time()
    counts = [count(parser, sentence.split()) for sentence in sentences]
    return {"load": load, "parse": process_time() - load, "counts": counts}


def unify(structures, duration):
    program, query, clash = map(nltk.FeatStruct, structures)
    right = program.unify(clash) is None
    start = process_time()
    calls = 0
    while process_time() - start < duration:
        right &= program.unify(query) is not None
        calls += 1
    return {"time": (process_time() - start) / calls, "right": right}


result = {"parse": parse, "unify": unify}[sys.argv[1]](**json.load(sys.stdin))
print(json.dumps({"name": f"NLTK {nltk.__version__}", **result}))
