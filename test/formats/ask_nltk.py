"""Reads a JSON list of grammars with sentences, and writes NLTK's readings: for each, its root's meanings by path."""

import json
import sys

from nltk import FeatStruct, FeatureChartParser
from nltk.grammar import FeatureGrammar
from nltk.sem.logic import Expression


def meanings(structure, path=""):
    for feature, value in structure.items():
        if isinstance(value, FeatStruct):
            yield from meanings(value, f"{path}{feature}.")
        elif isinstance(value, (Expression, tuple, frozenset)):
            yield f"{path}{feature}", str(value)


def readings(parser, words):
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return []
    return [dict(meanings(tree.label())) for tree in parser.parse(words)]


def answer(grammar, sentences):
    parser = FeatureChartParser(FeatureGrammar.fromstring(grammar))
    return [readings(parser, sentence.split()) for sentence in sentences]


json.dump([answer(**job) for job in json.load(sys.stdin)], sys.stdout)
