"""Asks NLTK what tfslab has been asked. Reads a JSON list of jobs, and writes NLTK's answer to each."""

import json
import sys

from nltk import FeatStruct, FeatureChartParser
from nltk.grammar import FeatureGrammar
from nltk.sem.logic import Expression, Variable, VariableBinderExpression


def renamed(term, depth=0):
    """With each bound variable named after its depth."""
    if isinstance(term, VariableBinderExpression):
        sort = "F" if term.variable.name[0].isupper() else "z"
        term = term.alpha_convert(Variable(f"{sort}{900000 + depth}"))
        return type(term)(term.variable, renamed(term.term, depth + 1))
    try:
        return term.visit_structured(lambda part: renamed(part, depth), type(term))
    except NotImplementedError:
        return term


def meanings(structure, path=""):
    """The logic terms and tuples in a category, by path."""
    for feature, value in structure.items():
        if isinstance(value, FeatStruct):
            yield from meanings(value, f"{path}{feature}.")
        elif isinstance(value, (Expression, tuple)):
            yield f"{path}{feature}", value


def written(value):
    return str(renamed(value) if isinstance(value, Expression) else value)


def roots(parser, sentence):
    try:
        parser.grammar().check_coverage(sentence.split())
    except ValueError:
        return []
    return [tree.label() for tree in parser.parse(sentence.split())]


def answer(parser, sentence, ours=()):
    """`ours` has tfslab's values for each reading, by path. They are sent back as NLTK reads and writes them."""
    theirs = [dict(meanings(root)) for root in roots(parser, sentence)]
    kinds = {path: type(value) for reading in theirs for path, value in reading.items()}
    read = lambda path, text: Expression.fromstring(text) if issubclass(kinds[path], Expression) else text
    ours = [{path: read(path, text) for path, text in reading.items() if path in kinds} for reading in ours]
    listed = lambda readings: sorted(sorted([path, written(value)] for path, value in each.items()) for each in readings)
    return {"count": len(theirs), "theirs": listed(theirs), "ours": listed(ours)}


def job(grammar, items):
    parser = FeatureChartParser(FeatureGrammar.fromstring(grammar))
    return [answer(parser, **item) for item in items]


json.dump([job(**each) for each in json.load(sys.stdin)], sys.stdout)
