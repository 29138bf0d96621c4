% A little of what TRALE adds.
signature(signature).
:- multifile (~~>)/2.
root_symbol(@top).
hidden_feat(dtr).
>>> phon.
top := phrase.
cased(Case) := (word, case:Case).

(phrase, dtr:case:nom) *> case:nom.
word *> (case:C) goal when(C = nom, true).
fun append(+, +, -).
append([], L, L) if true.
append([H | T], L, [H | R]) if append(T, L, R).

owl ---> @cased(nom_or_acc), phon:[(a_ owl)].
hoot ---> cased(acc_or_dat), phon:[(a_ hoot)].
pair rule (phrase, dtr:D, phon:append(A, B)) ===> cat> (D, case:C, phon:A), cat> (case:C, phon:B).
t(1, "owl hoot.", @top, 1, 'a pair').
